use super::largest_group;
use crate::network::{Deployment, Duty, FAR, Network, NodeIndex};
use crate::scenario::{Failing, Goal, SinkRule};

/// A goal, restated for one network: each sensor needs `level` routes, or must outlast
/// `level - 1` failures.
#[derive(Debug, Clone)]
pub struct Requirement {
    pub level: u32,
    /// The most hops on a route; `None` for no limit.
    pub max_hops: Option<u32>,
    /// Whether the routes themselves must be disjoint, which is more than surviving failures.
    pub disjoint: bool,
    /// Whether a sensor stands in for the sink, as under `connect`.
    ends_at_a_sensor: bool,
    can_fail: Vec<bool>,
    duties: Vec<Duty>,
}

impl Requirement {
    pub fn new(network: &Network, goal: &Goal) -> Self {
        let mut duties = Duty::of_all(network);
        let (level, failing) = match goal {
            Goal::DisjointPaths { k, sinks, .. } => {
                let mut failing = vec![Failing::Sensor, Failing::Relay];
                failing.extend((*sinks == SinkRule::Different).then_some(Failing::Sink));
                (*k, failing)
            }
            Goal::Survive { failures, failing, .. } => (failures + 1, failing.clone()),
            // What it asks, at thresholds of 0, of each sensor that is within the limit.
            Goal::Centrality { .. } => (2, vec![Failing::Sensor]),
            Goal::Connect {} => {
                duties = duties_towards(
                    network,
                    largest_group::root(network, network.sites(), &|_| true),
                );
                (1, Vec::new())
            }
        };
        let can_fail = |node| failing.contains(&Failing::of(network.device(node).role));
        Self {
            level,
            // No route is longer than the network has nodes.
            max_hops: goal.max_hops().filter(|&hops| (hops as usize) < network.node_count()),
            disjoint: matches!(goal, Goal::DisjointPaths { .. }),
            ends_at_a_sensor: !goal.needs_sink(),
            can_fail: network.nodes().map(can_fail).collect(),
            duties,
        }
    }

    /// Makes routes end where `other`'s do. Under `connect` that depends on the links.
    #[must_use]
    pub fn ending_as(mut self, other: &Self) -> Self {
        self.duties.iter_mut().zip(&other.duties).for_each(|(duty, &theirs)| *duty = theirs);
        self
    }

    /// Makes routes end at `root`, and at no sink.
    #[must_use]
    pub fn ending_at(&self, network: &Network, root: NodeIndex) -> Self {
        Self { duties: duties_towards(network, Some(root)), ..self.clone() }
    }

    /// Under `connect`, routes end in the group that is largest with every site built. This moves
    /// their end if, with only `sites`, another group has more of the sensors that `count`.
    #[must_use]
    pub fn for_sites(
        self,
        network: &Network,
        sites: &[NodeIndex],
        counts: &dyn Fn(NodeIndex) -> bool,
    ) -> Self {
        let root = self.ends_at_a_sensor.then(|| largest_group::root(network, sites, counts));
        let Some(moved) = root.flatten().map(|root| self.ending_at(network, root)) else {
            return self;
        };
        let joined = |requirement: &Self| {
            let deployment = requirement.deploy(network, sites);
            network.sensors().iter().filter(|&&s| counts(s) && deployment.hops(s) < FAR).count()
        };
        if joined(&moved) > joined(&self) { moved } else { self }
    }

    pub fn ends_routes(&self, node: NodeIndex) -> bool {
        self.duties[node as usize] == Duty::Sink
    }

    /// The hop limit, or a number above any route's length and below [`FAR`].
    pub fn limit(&self) -> u32 {
        self.max_hops.unwrap_or(FAR - 1)
    }

    /// Whether `node` may die; for disjoint routes, whether only one route may use it.
    #[inline]
    pub fn can_fail(&self, node: NodeIndex) -> bool {
        self.can_fail[node as usize]
    }

    /// What stands already and `sites`, routed as this goal wants.
    pub fn deploy<'n>(&self, network: &'n Network, sites: &[NodeIndex]) -> Deployment<'n> {
        Deployment::new(network, self.duties.clone(), sites)
    }
}

/// Sensors are all joined when each has a route to one of them, the `root`. Real sinks never
/// forward, so they are of no use.
fn duties_towards(network: &Network, root: Option<NodeIndex>) -> Vec<Duty> {
    let duty = |node| match network.device(node).forwards {
        _ if Some(node) == root => Duty::Sink,
        true => Duty::Forwarder,
        false => Duty::Leaf,
    };
    network.nodes().map(duty).collect()
}
