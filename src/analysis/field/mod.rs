//! Whether a plan will work in the field: its design rules, its load and batteries, and its chances.

mod airtime;
mod chance;
mod checklist;
mod load;
mod spreading;
mod tables;
#[cfg(test)]
mod tests;

use serde::Serialize;

pub use chance::{Chances, chances};
pub use checklist::Check;
pub use load::Load;
pub use tables::{Table, tables};

use crate::Result;
use crate::goal::{Built, Hints, assess};
use crate::network::{NodeIndex, Route};
use crate::scenario::protocols::{Preset, Source};
use crate::scenario::{Plan, Scenario};

/// How a network fares under its protocol.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Fitness {
    /// The protocol's name for people.
    pub protocol: String,
    pub checks: Vec<Check>,
    pub load: Load,
    /// Of the preset's figures, which the scenario may have changed.
    pub sources: Vec<Source>,
}

/// What stands, with each node's routes, shortest first.
struct Standing {
    built: Built,
    routes: Vec<Vec<Route>>,
    stands: Vec<bool>,
}

impl Standing {
    fn new(scenario: &Scenario, plan: Option<&Plan>) -> Result<Self> {
        scenario.check_ready()?;
        let built = super::build(scenario, plan)?;
        let network = &built.network;
        let given = |&sensor| built.routes(plan?, sensor).ok();
        let given: Vec<_> = network.sensors().iter().filter_map(given).flatten().collect();
        let mut routes = vec![Vec::new(); network.node_count()];
        for service in
            assess(&built.scenario, network, &built.sites, Hints { routes: &given, are_kept: true })
        {
            routes[service.sensor as usize] = service.routes;
        }
        let mut stands: Vec<_> = network.nodes().map(|node| !network.is_site(node)).collect();
        built.sites.iter().for_each(|&site| stands[site as usize] = true);
        Ok(Self { built, routes, stands })
    }

    fn has_sink(&self, node: NodeIndex) -> bool {
        self.stands[node as usize] && self.built.network.device(node).role.is_sink()
    }
}

/// `None` if the scenario has no protocol.
pub fn fitness(scenario: &Scenario, plan: Option<&Plan>) -> Result<Option<Fitness>> {
    let Some(protocol) = &scenario.protocol else { return Ok(None) };
    let standing = Standing::new(scenario, plan)?;
    let load = Load::of(&standing, protocol);
    let checks = protocol
        .rules
        .iter()
        .map(|rule| checklist::check(&standing, protocol, &load, rule))
        .collect();
    let preset = Preset::named(&protocol.name).ok();
    let (protocol, sources) =
        preset.map_or((protocol.name.clone(), Vec::new()), |p| (p.label, p.sources));
    Ok(Some(Fitness { protocol, checks, load, sources }))
}
