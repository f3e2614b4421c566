//! Keeps a plan small enough to be read back.

use super::Requirement;
use crate::network::{Network, NodeIndex};
use crate::scenario::json::written_length;
use crate::scenario::limits::{self, PLAN_IDS};
use crate::scenario::{Goal, Plan, Scenario};
use crate::{Error, Result};

/// More than the bytes that the names, numbers and brackets round any one item take.
const FRAME: u64 = 80;

/// What a plan's file holds so far. The bytes are never too few.
#[derive(Default)]
pub struct Room {
    ids: usize,
    bytes: u64,
}

impl Room {
    /// What `plan` takes without its needs.
    pub fn taken_by(plan: &Plan) -> Self {
        let mut room = Self::default();
        plan.routes.values().flatten().flatten().for_each(|id| room.add_id(id));
        let unserved = plan.unserved.iter().flat_map(|missed| [&missed.sensor, &missed.reason]);
        let added = plan.added.iter().map(|relay| &relay.id);
        let items = plan.routes.keys().chain(&plan.selected).chain(added).chain(unserved);
        items.for_each(|text| room.add_item(text));
        room
    }

    /// An id in a route or in the needs.
    pub fn add_id(&mut self, id: &str) {
        self.ids += 1;
        self.bytes += written_length(id) + 2;
    }

    /// Any other text of the plan.
    pub fn add_item(&mut self, text: &str) {
        self.bytes += written_length(text) + FRAME;
    }

    /// Each id of these routes.
    pub fn add_routes(&mut self, scenario: &Scenario, routes: &[Vec<NodeIndex>]) {
        routes.iter().flatten().for_each(|&node| self.add_id(&scenario.nodes[node as usize].id));
    }

    pub fn check(&self) -> Result<()> {
        check_ids(self.ids)?;
        limits::check_size(self.bytes + 10 * FRAME, "written out, the plan")
    }
}

/// Fails before any search if even the shortest routes over all sites would not fit a plan.
pub fn check_route_lengths(network: &Network, goal: &Goal) -> Result<()> {
    if network.sensors().len().saturating_mul(network.node_count()) <= PLAN_IDS.most {
        return Ok(());
    }
    let requirement = Requirement::new(network, goal);
    // This goal builds no route for a sensor that has none.
    let sites = if matches!(goal, Goal::Centrality { .. }) { &[] } else { network.sites() };
    let deployment = requirement.deploy(network, sites);
    let hops = network.sensors().iter().map(|&sensor| deployment.hops(sensor));
    let lengths = hops.filter(|&hops| hops <= requirement.limit()).map(|hops| hops as usize + 1);
    check_ids(lengths.fold(0, usize::saturating_add))
}

fn check_ids(count: usize) -> Result<()> {
    PLAN_IDS.allows(count).map_err(|cause| {
        Error::new(format!("the routes are {cause}; add sinks, or plan the site in parts"))
    })
}
