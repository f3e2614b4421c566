//! Measuring a network, and comparing its plans.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::analysis::comparison::{self, Column};
use crate::{Plan, Scenario};

/// Measures the network, with the plan built if there is one.
#[wasm_bindgen(unchecked_return_type = "Analysis")]
pub fn analyse(
    scenario: &str,
    plan: Option<String>,
    #[wasm_bindgen(unchecked_param_type = "AnalysisOptions")] options: JsValue,
) -> Result<JsValue, JsError> {
    let plan = plan.as_deref().map(Plan::from_json).transpose()?;
    let options = serde_wasm_bindgen::from_value(options)?;
    to_js(&crate::analysis::analyse(&Scenario::from_json(scenario)?, plan.as_ref(), &options)?)
}

/// Figures for plans of one scenario.
#[derive(Serialize, Tsify)]
struct Figures {
    general: Vec<Column>,
    papers: Vec<Column>,
}

/// Sets plans of the scenario side by side.
#[wasm_bindgen(unchecked_return_type = "Figures")]
pub fn compare(scenario: &str, plans: Vec<String>) -> Result<JsValue, JsError> {
    let plans = plans.iter().map(|plan| Plan::from_json(plan)).collect::<Result<Vec<_>, _>>()?;
    let papers = comparison::paper_metrics(&Scenario::from_json(scenario)?, &plans)?;
    to_js(&Figures { general: comparison::compare(&plans), papers })
}

/// Whether two nodes link, and why. With a plan, either may be one of its added relays.
#[wasm_bindgen(js_name = inspectLink, unchecked_return_type = "LinkReport")]
pub fn inspect_link(
    scenario: &str,
    plan: Option<String>,
    a: &str,
    b: &str,
) -> Result<JsValue, JsError> {
    let plan = plan.as_deref().map(Plan::from_json).transpose()?;
    to_js(&crate::analysis::inspect_link(&Scenario::from_json(scenario)?, plan.as_ref(), a, b)?)
}
