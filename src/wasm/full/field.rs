//! Protocols, surveys, and how a plan will fare in the field.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::analysis::calibration::{self, Calibration};
use crate::analysis::field::{self, Chances, Fitness, Table};
use crate::formats::survey;
use crate::{Plan, Scenario};

const MOST_ROWS: usize = 200;

fn read(scenario: &str, plan: Option<String>) -> crate::Result<(Scenario, Option<Plan>)> {
    Ok((Scenario::from_json(scenario)?, plan.as_deref().map(Plan::from_json).transpose()?))
}

/// The scenario with a protocol's radio, devices, hop limit and design rules.
#[wasm_bindgen(js_name = withProtocol)]
pub fn with_protocol(scenario: &str, name: &str) -> Result<String, JsError> {
    let mut scenario = Scenario::from_json(scenario)?;
    scenario.set_protocol(name)?;
    Ok(scenario.to_json())
}

#[derive(Serialize, Tsify)]
struct FitnessShown {
    fitness: Fitness,
    load: Table,
}

/// The design rules, and the load and life of each device; null with no protocol.
#[wasm_bindgen(unchecked_return_type = "FitnessShown | null")]
pub fn fitness(scenario: &str, plan: Option<String>) -> Result<JsValue, JsError> {
    let (scenario, plan) = read(scenario, plan)?;
    let shown = |fitness: Fitness| FitnessShown { load: fitness.load_table(MOST_ROWS), fitness };
    to_js(&field::fitness(&scenario, plan.as_ref())?.map(shown))
}

#[derive(Serialize, Tsify)]
struct ChancesShown {
    chances: Chances,
    summary: String,
    sensors: Table,
}

/// Each sensor's chances, and the links most worth measuring.
#[wasm_bindgen(unchecked_return_type = "ChancesShown")]
pub fn chances(scenario: &str, plan: Option<String>) -> Result<JsValue, JsError> {
    let (scenario, plan) = read(scenario, plan)?;
    let chances = field::chances(&scenario, plan.as_ref())?;
    to_js(&ChancesShown { summary: chances.summary(), sensors: chances.table(MOST_ROWS), chances })
}

#[derive(Serialize, Tsify)]
struct SurveyTaken {
    json: String,
    calibration: Option<Calibration>,
    notes: Vec<String>,
}

/// What a survey's file would make of the scenario.
#[wasm_bindgen(js_name = takeSurvey, unchecked_return_type = "SurveyTaken")]
pub fn take_survey(
    scenario: &str,
    plan: Option<String>,
    file_name: &str,
    bytes: &[u8],
) -> Result<JsValue, JsError> {
    let (scenario, plan) = read(scenario, plan)?;
    let survey::Surveyed { scenario, calibration, notes } =
        survey::take(&scenario, plan.as_ref(), file_name, bytes)?;
    to_js(&SurveyTaken { json: scenario.to_json(), calibration, notes })
}

/// The scenario with the dBm that were measured between two nodes; with none, nothing was heard.
#[wasm_bindgen(js_name = withReading)]
pub fn with_reading(
    scenario: &str,
    plan: Option<String>,
    a: &str,
    b: &str,
    rssi: Option<f64>,
) -> Result<String, JsError> {
    let (scenario, plan) = read(scenario, plan)?;
    Ok(calibration::record(&scenario, plan.as_ref(), [a, b], rssi)?.to_json())
}
