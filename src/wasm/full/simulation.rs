//! A simulation that JavaScript drives run by run.

use wasm_bindgen::prelude::*;

use super::to_js;
use crate::analysis::Simulator;
use crate::{Plan, Scenario};

/// See [`Simulator`].
#[wasm_bindgen]
pub struct Simulating(Simulator);

#[wasm_bindgen]
impl Simulating {
    /// Checks the scenario, the plans and the options.
    #[wasm_bindgen(constructor)]
    pub fn new(
        scenario: &str,
        plans: Vec<String>,
        #[wasm_bindgen(unchecked_param_type = "SimulationOptions")] options: JsValue,
    ) -> Result<Simulating, JsError> {
        let plans: Vec<_> = plans.iter().map(|p| Plan::from_json(p)).collect::<Result<_, _>>()?;
        let options = serde_wasm_bindgen::from_value(options)?;
        Ok(Self(Simulator::new(&Scenario::from_json(scenario)?, &plans, &options)?))
    }

    /// Makes one more run, and tells whether any are left.
    pub fn advance(&mut self) -> bool {
        self.0.advance()
    }

    /// What the runs so far show.
    #[wasm_bindgen(unchecked_return_type = "Simulation")]
    pub fn result(&self) -> Result<JsValue, JsError> {
        to_js(&self.0.result())
    }
}

/// One run, step by step.
#[wasm_bindgen(unchecked_return_type = "ReplayStep[]")]
pub fn replay(
    scenario: &str,
    plan: Option<String>,
    #[wasm_bindgen(unchecked_param_type = "SimulationOptions")] options: JsValue,
    run: u32,
) -> Result<JsValue, JsError> {
    let plan = plan.as_deref().map(Plan::from_json).transpose()?;
    let options = serde_wasm_bindgen::from_value(options)?;
    to_js(&crate::analysis::replay(&Scenario::from_json(scenario)?, plan.as_ref(), &options, run)?)
}
