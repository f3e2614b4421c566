//! A plan for other tools and for people.

use wasm_bindgen::prelude::*;

use super::to_js;
use crate::{Plan, Scenario};

/// Every format that a plan can be written as.
#[wasm_bindgen(js_name = exportFormats, unchecked_return_type = "ExportInfo[]")]
pub fn export_formats() -> Result<JsValue, JsError> {
    to_js(&crate::formats::export::export_formats())
}

/// The network as it stands once the plan is built.
#[wasm_bindgen(js_name = exportPlan)]
pub fn export_plan(
    scenario: &str,
    plan: &str,
    #[wasm_bindgen(unchecked_param_type = "ExportFormat")] format: JsValue,
    #[wasm_bindgen(unchecked_param_type = "ExportOptions")] options: JsValue,
) -> Result<String, JsError> {
    let (scenario, plan) = (Scenario::from_json(scenario)?, Plan::from_json(plan)?);
    let format = serde_wasm_bindgen::from_value(format)?;
    Ok(crate::export_with(&scenario, &plan, format, &serde_wasm_bindgen::from_value(options)?)?)
}
