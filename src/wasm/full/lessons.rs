//! The lessons.

use wasm_bindgen::prelude::*;

use super::to_js;
use crate::Scenario;

/// Every lesson, in the order of a course.
#[wasm_bindgen(unchecked_return_type = "LessonInfo[]")]
pub fn lessons() -> Result<JsValue, JsError> {
    to_js(&crate::lessons::catalogue())
}

/// Runs a lesson's algorithm on the scenario.
#[wasm_bindgen(js_name = lessonSteps, unchecked_return_type = "Step[]")]
pub fn lesson_steps(name: &str, scenario: &str) -> Result<JsValue, JsError> {
    to_js(&crate::lessons::steps(name, &Scenario::from_json(scenario)?)?)
}
