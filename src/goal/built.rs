use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use crate::network::{Network, NodeIndex, Route};
use crate::scenario::{AddedRelay, Plan, Scenario};
use crate::{Error, Result};

/// A scenario with a plan carried out, and the plan's ids resolved. Says nothing of the goal.
pub struct Built {
    /// Has the plan's added relays after those of its own nodes that are on, as installed relays.
    pub scenario: Scenario,
    /// Still has every site, built or not.
    pub network: Network,
    /// The sites that the plan selects.
    pub sites: Vec<NodeIndex>,
    index: HashMap<String, NodeIndex>,
}

impl Built {
    /// Fails if the plan does not belong to the scenario.
    pub fn new(scenario: &Scenario, plan: &Plan) -> Result<Self> {
        Self::with(scenario, &plan.selected, &plan.added)
    }

    /// As [`Self::new`], from only what a plan builds.
    pub fn with(scenario: &Scenario, selected: &[String], added: &[AddedRelay]) -> Result<Self> {
        // With added relays, it is validated once they stand in it.
        if added.is_empty() {
            scenario.validate()?;
        }
        Self::within_limits(scenario, selected, added)?
    }

    /// Validates only if relays are added. The outer error is a network over a limit; the inner,
    /// a plan that does not belong.
    pub(super) fn within_limits(
        scenario: &Scenario,
        selected: &[String],
        added: &[AddedRelay],
    ) -> Result<Result<Self>> {
        let mut scenario = scenario.with_relays(added);
        if !added.is_empty()
            && let Err(fault) = scenario.validate()
        {
            return Ok(Err(fault));
        }
        let ids: HashSet<&String> = selected.iter().collect();
        if let Some(site) = scenario.nodes.iter().find(|n| n.off && ids.contains(&n.id)) {
            return Ok(Err(Error::at("selected", format!("{} is switched off", site.id))));
        }
        if let Cow::Owned(reduced) = scenario.switched_on() {
            scenario = reduced;
        }
        let network = Network::new(&scenario)?;
        let index: HashMap<_, NodeIndex> =
            scenario.nodes.iter().map(|node| node.id.clone()).zip(0..).collect();
        let mut is_selected = vec![false; network.node_count()];
        let site = |id: &String| match index.get(id).filter(|&&node| network.is_site(node)) {
            Some(&site) if !std::mem::replace(&mut is_selected[site as usize], true) => Ok(site),
            Some(_) => Err(Error::at("selected", format!("{id} is there twice"))),
            None => Err(Error::at("selected", format!("{id} is no site of this scenario"))),
        };
        let sites = selected.iter().map(site).collect::<Result<_>>();
        Ok(sites.map(|sites| Self { scenario, network, sites, index }))
    }

    pub fn id(&self, node: NodeIndex) -> &str {
        &self.scenario.nodes[node as usize].id
    }

    pub fn is_required(&self, node: NodeIndex) -> bool {
        self.scenario.nodes[node as usize].is_required()
    }

    pub fn node(&self, id: &str) -> Option<NodeIndex> {
        self.index.get(id).copied()
    }

    /// The routes that `plan` gives for `sensor`, or why they cannot be read.
    pub fn routes(&self, plan: &Plan, sensor: NodeIndex) -> Result<Vec<Route>, String> {
        let node = |id: &String| {
            self.node(id).ok_or_else(|| format!("a route passes {id}, which is no node"))
        };
        let resolve = |route: &Vec<String>| match route.first() {
            Some(first) if first == self.id(sensor) => route.iter().map(node).collect(),
            _ => Err("a route does not start at the sensor".to_owned()),
        };
        plan.routes.get(self.id(sensor)).into_iter().flatten().map(resolve).collect()
    }
}
