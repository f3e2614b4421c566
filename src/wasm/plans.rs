//! What the page asks of every plan that it shows.

use std::collections::HashSet;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::network::Network;
use crate::{Node, Plan, Scenario, SiteNeed};

/// Why each site is in a plan, and the plan's file with that added.
#[derive(Serialize, Tsify)]
struct Explanation {
    needs: Vec<SiteNeed>,
    json: String,
}

/// Works out why each site is in the plan.
#[wasm_bindgen(unchecked_return_type = "Explanation")]
pub fn explain(scenario: &str, plan: &str) -> Result<JsValue, JsError> {
    let mut plan = Plan::from_json(plan)?;
    plan.needs = crate::analysis::explain(&Scenario::from_json(scenario)?, &plan)?;
    to_js(&Explanation { json: plan.to_json(), needs: plan.needs })
}

/// The plan in a few sentences.
#[wasm_bindgen]
pub fn summarise(scenario: &str, plan: &str) -> Result<String, JsError> {
    Ok(crate::summarise(&Scenario::from_json(scenario)?, &Plan::from_json(plan)?))
}

/// Checks a plan.
#[wasm_bindgen(unchecked_return_type = "Verification")]
pub fn verify(scenario: &str, plan: &str) -> Result<JsValue, JsError> {
    to_js(&crate::verify(&Scenario::from_json(scenario)?, &Plan::from_json(plan)?)?)
}

/// The links between what stands, with the plan built if there is one: pairs of indexes into the
/// nodes and then the added relays.
#[wasm_bindgen(js_name = standingLinks)]
pub fn standing_links(scenario: &str, plan: Option<String>) -> Result<Vec<u32>, JsError> {
    let mut scenario = Scenario::from_json(scenario)?;
    let mut selected = HashSet::new();
    if let Some(plan) = plan.as_deref().map(Plan::from_json).transpose()? {
        scenario = scenario.with_relays(&plan.added);
        selected.extend(plan.selected);
    }
    // Unused sites have most of the links, so they go before any link is worked out.
    let stands = |node: &Node| !node.role.is_site() || selected.contains(&node.id);
    let (indexes, nodes): (Vec<u32>, _) =
        (0..).zip(scenario.nodes).filter(|(_, node)| stands(node)).unzip();
    scenario.nodes = nodes;
    let network = Network::new(&scenario)?;
    Ok(network.links().flat_map(|(a, b)| [indexes[a as usize], indexes[b as usize]]).collect())
}
