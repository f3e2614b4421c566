//! Edits that the core makes to a scenario.

use wasm_bindgen::prelude::*;

use crate::{Node, Rings, Scenario};

/// The scenario without the devices inside a polygon. Its sites stay.
#[wasm_bindgen(js_name = wipeOut)]
pub fn wipe_out(
    scenario: &str,
    #[wasm_bindgen(unchecked_param_type = "[number, number][][]")] region: JsValue,
) -> Result<String, JsError> {
    let mut scenario = Scenario::from_json(scenario)?;
    let region: Rings = serde_wasm_bindgen::from_value(region)?;
    let (map, region) = (scenario.projection(), scenario.polygon_set([&region].into_iter()));
    let is_hit = |node: &Node| node.position().is_some_and(|at| region.covers(map.to_plane(at)));
    scenario.nodes.retain(|node| node.role.is_site() || !is_hit(node));
    Ok(scenario.to_json())
}

/// The scenario once a plan is carried out.
#[wasm_bindgen]
pub fn install(scenario: &str, plan: &str) -> Result<String, JsError> {
    let plan = crate::Plan::from_json(plan)?;
    Ok(crate::goal::install(&Scenario::from_json(scenario)?, &plan)?.to_json())
}
