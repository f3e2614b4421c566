//! A plan for the open field, and the networks that points in the field make.

use crate::geometry::Point;
use crate::goal::Requirement;
use crate::methods::auto::within_budget;
use crate::methods::context::COST_TOLERANCE;
use crate::methods::{Context, Proposal};
use crate::network::{AntennaIndex, Device, Field, Network, NodeIndex, Route};
use crate::scenario::{Failing, Goal, Role, limits};

/// What one sensor gets.
#[derive(Debug, Clone, Default)]
pub struct SensorRoutes {
    pub level: u32,
    pub routes: Vec<Route>,
}

/// Sites and added relays. In routes, the relays are numbered after the scenario's nodes.
#[derive(Debug, Clone)]
pub struct Draft {
    pub sites: Vec<NodeIndex>,
    /// On the flat map.
    pub points: Vec<Point>,
    /// One for each sensor.
    pub routing: Vec<SensorRoutes>,
    pub cost: f64,
    /// The levels that sensors lack, added up.
    pub shortfall: u32,
}

impl Draft {
    /// Builds nothing, and is worse than any other.
    pub fn empty(context: &Context) -> Self {
        let routing = vec![SensorRoutes::default(); context.network.sensors().len()];
        Self { sites: Vec::new(), points: Vec::new(), routing, cost: 0.0, shortfall: u32::MAX }
    }

    /// What is left of the plan to start from, with nothing known of its routes.
    pub fn earlier(land: &Land) -> Self {
        let (context, map) = (land.context, land.context.scenario.projection());
        let points = context.start_positions(Role::Relay).map(|at| map.to_plane(at));
        let points =
            points.filter(|&at| at.length() < limits::MAGNITUDE && land.field.allows(at)).collect();
        Self { sites: context.start_sites(), points, ..Self::empty(context) }
    }

    /// The draft of those sites and `points` that the routes use.
    pub fn new(land: &Land, points: &[Point], mut routing: Vec<SensorRoutes>) -> Self {
        let network = &land.context.network;
        let first = network.node_count() as NodeIndex;
        let (mut sites, mut kept) = (Vec::new(), Vec::new());
        let mut numbers = vec![None; points.len()];
        for node in routing.iter_mut().flat_map(|routed| &mut routed.routes).flatten() {
            match node.checked_sub(first) {
                None => sites.extend(network.is_site(*node).then_some(*node)),
                Some(index) => {
                    *node = *numbers[index as usize].get_or_insert_with(|| {
                        kept.push(points[index as usize]);
                        first + kept.len() as NodeIndex - 1
                    });
                }
            }
        }
        sites.sort_unstable();
        sites.dedup();
        let shortfall = routing.iter().map(|routed| land.level() - routed.level).sum();
        Self {
            cost: land.context.scenario.cost_with_added(network.cost_of(&sites), kept.len(), 0),
            sites,
            points: kept,
            routing,
            shortfall,
        }
    }

    pub fn size(&self) -> usize {
        self.sites.len() + self.points.len()
    }

    pub fn beats(&self, other: &Self) -> bool {
        (self.shortfall, self.cost + COST_TOLERANCE) < (other.shortfall, other.cost)
    }

    /// The indices of the `count` relays nearest to `centre`.
    pub fn nearest(&self, centre: Point, count: usize) -> Vec<usize> {
        let mut indices: Vec<_> = (0..self.points.len()).collect();
        indices.sort_by_cached_key(|&index| self.points[index].distance(centre).to_bits());
        indices.truncate(count);
        indices
    }

    pub fn proposal(&self, land: &Land) -> Proposal {
        Proposal {
            sinks: 0,
            sites: self.sites.clone(),
            added: self.points.iter().map(|&at| land.field.relay(at).position).collect(),
            routes: self.routing.iter().flat_map(|routed| &routed.routes).cloned().collect(),
            shortfall: self.shortfall,
        }
    }
}

/// What stays the same through a run.
pub struct Land<'a> {
    pub context: &'a Context,
    pub field: Field,
    pub index: AntennaIndex,
    /// Corners and edges of obstacles and of the area, just on the free side.
    pub landmarks: Vec<Point>,
    /// Fixes where routes end.
    first_requirement: Requirement,
}

impl<'a> Land<'a> {
    pub fn new(context: &'a Context) -> Self {
        let field = Field::new(&context.scenario);
        let index = AntennaIndex::new(&field.propagation, &field.antennas);
        let first_requirement = Requirement::new(&context.network, &context.scenario.goal);
        Self { context, field, index, landmarks: Vec::new(), first_requirement }
    }

    pub fn level(&self) -> u32 {
        self.first_requirement.level
    }

    /// How many routes of a sensor share no relay.
    pub fn separate_chains(&self) -> f64 {
        let relays_fail = match &self.context.scenario.goal {
            Goal::DisjointPaths { .. } => true,
            Goal::Survive { failing, .. } => failing.contains(&Failing::Relay),
            Goal::Centrality { .. } | Goal::Connect {} => false,
        };
        if relays_fail { self.level().into() } else { 1.0 }
    }

    /// Under `connect`, picks the sensor that routes end at: one that `points` can join to most.
    pub async fn settle_root(&mut self, points: &[Point]) {
        if !self.context.scenario.goal.needs_sink()
            && let Some(network) = self.network(points).await
        {
            self.first_requirement = within_budget::requirement(self.context, &network);
        }
    }

    /// The nodes at which routes may end.
    pub fn sinks(&self) -> Vec<NodeIndex> {
        self.context
            .network
            .nodes()
            .filter(|&node| self.first_requirement.ends_routes(node))
            .collect()
    }

    pub fn requirement(&self, network: &Network) -> Requirement {
        Requirement::new(network, &self.context.scenario.goal).ending_as(&self.first_requirement)
    }

    /// The scenario's devices, then `count` relay sites.
    pub fn devices(&self, count: usize) -> Vec<Device> {
        let own = self.context.network.nodes().map(|node| self.context.network.device(node));
        own.chain(std::iter::repeat_n(self.relay_site(), count)).collect()
    }

    /// A point at which a relay may be added.
    pub fn relay_site(&self) -> Device {
        let cost = self.context.scenario.added_relay_cost().0;
        Device { role: Role::RelaySite, cost, forwards: true }
    }

    /// The scenario's network with a relay site at each of `points`, unless that has too many links.
    pub async fn network(&self, points: &[Point]) -> Option<Network> {
        let links = self.links(points).await?;
        Some(Network::from_links(self.devices(points.len()), &links))
    }

    pub async fn links(&self, points: &[Point]) -> Option<Vec<(NodeIndex, NodeIndex)>> {
        let (field, first) = (&self.field, self.context.network.node_count() as NodeIndex);
        let relays: Vec<_> = points.iter().map(|&at| field.relay(at)).collect();
        let index = AntennaIndex::new(&field.propagation, &relays);
        let mut links: Vec<_> = self.context.network.links().collect();
        for (a, relay) in (0..).zip(&relays) {
            let nodes =
                self.index.near(relay).filter(|&node| field.links(field.antenna(node), relay));
            let others =
                index.near(relay).filter(|&b| b < a && field.links(&relays[b as usize], relay));
            links.extend(nodes.chain(others.map(|b| first + b)).map(|node| (node, first + a)));
            if !self.context.is_within(limits::LINKS, links.len() <= limits::LINKS.most) {
                return None;
            }
            self.context.pause().await;
        }
        Some(links)
    }

    /// Turns a proposal for the [`network`](Self::network) of `points` into one for the scenario.
    pub fn proposal(&self, points: &[Point], proposal: Proposal) -> Proposal {
        let is_own = |&site: &NodeIndex| (site as usize) < self.field.antennas.len();
        let (sites, added): (Vec<_>, Vec<_>) = proposal.sites.into_iter().partition(is_own);
        let added =
            added.into_iter().map(|node| self.field.relay(self.place(points, node)).position);
        Proposal { sites, added: added.collect(), routes: Vec::new(), ..proposal }
    }

    /// Where a node of a draft stands on the map.
    pub fn place(&self, points: &[Point], node: NodeIndex) -> Point {
        match (node as usize).checked_sub(self.field.antennas.len()) {
            Some(index) => points[index],
            None => self.field.antenna(node).on_map,
        }
    }
}
