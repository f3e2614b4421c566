//! The papers' experiments. JavaScript makes the plans that they ask for, so that it can stop them.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::experiment::evaluation::{self, Experiment, Job};
use crate::{Plan, Scenario, Settings};

/// A scenario's file, and how to plan it if it is to be planned.
#[derive(Serialize, Tsify)]
struct TrialJob {
    scenario: String,
    #[tsify(type = "Settings | null")]
    settings: Option<Settings>,
}

/// The files of a job's scenario and plan.
#[derive(Deserialize, Tsify)]
struct FinishedJob {
    scenario: String,
    plan: Option<String>,
}

/// Every experiment.
#[wasm_bindgen(unchecked_return_type = "Experiment[]")]
pub fn experiments() -> Result<JsValue, JsError> {
    to_js(&evaluation::experiments().collect::<Vec<_>>())
}

/// How many trials an experiment has with this many layouts.
#[wasm_bindgen(js_name = trialCount)]
pub fn trial_count(name: &str, layouts: u32) -> Result<usize, JsError> {
    Ok(Experiment::named(name)?.trials(layouts)?)
}

/// Draws a trial's layout.
#[wasm_bindgen(js_name = trialJobs, unchecked_return_type = "TrialJob[]")]
pub fn trial_jobs(name: &str, seed: u32, trial: usize) -> Result<JsValue, JsError> {
    let packed = |Job { scenario, settings }| TrialJob { scenario: scenario.to_json(), settings };
    to_js(&Experiment::named(name)?.jobs(seed, trial)?.into_iter().map(packed).collect::<Vec<_>>())
}

/// Measures a trial whose jobs are done.
#[wasm_bindgen(js_name = measureTrial, unchecked_return_type = "TrialSample[]")]
pub fn measure_trial(
    name: &str,
    seed: u32,
    trial: usize,
    #[wasm_bindgen(unchecked_param_type = "FinishedJob[]")] jobs: JsValue,
) -> Result<JsValue, JsError> {
    let jobs: Vec<FinishedJob> = serde_wasm_bindgen::from_value(jobs)?;
    let read = |FinishedJob { scenario, plan }: &FinishedJob| {
        Ok((Scenario::from_json(scenario)?, plan.as_deref().map(Plan::from_json).transpose()?))
    };
    let done = jobs.iter().map(read).collect::<crate::Result<Vec<_>>>()?;
    to_js(&Experiment::named(name)?.measure(seed, trial, &done)?)
}

/// Sums up the samples of any trials.
#[wasm_bindgen(js_name = resultTable, unchecked_return_type = "ResultTable")]
pub fn result_table(
    name: &str,
    #[wasm_bindgen(unchecked_param_type = "TrialSample[]")] samples: JsValue,
) -> Result<JsValue, JsError> {
    to_js(&Experiment::named(name)?.table(serde_wasm_bindgen::from_value(samples)?))
}
