//! Lower bounds that hold wherever devices stand, and not only among the places proposed.

use super::crossings::fullest;
use crate::geometry::{Disc, SLACK};
use crate::goal::{Criterion, Effort, Probe, Requirement};
use crate::methods::auto::tuning::proposed::PROVING_ROUNDS;
use crate::methods::auto::{Instance, Solver};
use crate::methods::{Bound, Context};
use crate::network::{Device, Field, Network, NodeIndex};
use crate::scenario::{Goal, Role, SinkRule};

/// Each route that a sensor lacks with all that is free must pass something that is bought.
pub async fn by_missing_routes(context: &Context) {
    let (scenario, network) = (&context.scenario, &context.network);
    if !asks_routes_to_sinks(&scenario.goal) {
        return;
    }
    let (free, paid): (Vec<_>, Vec<_>) =
        network.sites().iter().partition(|&&site| network.cost(site) == 0.0);
    let addable = [Role::Relay, Role::Sink].into_iter().filter(|&role| scenario.adds(role));
    let prices = addable.map(|role| scenario.usual_cost(role).0);
    let price =
        prices.chain(paid.iter().map(|&site| network.cost(site))).fold(f64::INFINITY, f64::min);
    let buys_sinks =
        scenario.adds(Role::Sink) || paid.iter().any(|&site| network.device(site).role.is_sink());
    // Separate routes may share a sink, and nothing else.
    let shares_nothing = match scenario.goal {
        Goal::DisjointPaths { sinks, .. } => sinks == SinkRule::Different || !buys_sinks,
        Goal::Survive { .. } | Goal::Centrality { .. } | Goal::Connect {} => false,
    };
    let requirement = Requirement::new(network, &scenario.goal);
    let deployment = requirement.deploy(network, &free);
    let (mut probe, mut most) = (Probe::new(&requirement, network.node_count()), 0);
    for &sensor in network.sensors() {
        let mut lacks = |routes: u32| {
            probe
                .decide(&deployment, sensor, requirement.level + 1 - routes, Effort::THOROUGH)
                .is_missed()
        };
        while most < requirement.level && (most == 0 || shares_nothing) && lacks(most + 1) {
            most += 1;
        }
        context.pause().await;
    }
    context.prove(Bound { cost: price * f64::from(most), left_out: Vec::new() });
}

fn asks_routes_to_sinks(goal: &Goal) -> bool {
    matches!(Criterion::of(goal), Criterion::Routes) && goal.needs_sink()
}

/// Where sinks must hear the sensors themselves, by distance: a network with a sink site for every
/// largest group that one could hear if nothing were in the way. No plan is cheaper than its best.
pub struct Hearing {
    network: Network,
    requirement: Requirement,
}

impl Hearing {
    pub async fn of(context: &Context, field: &Field) -> Option<Self> {
        let (scenario, own) = (&context.scenario, &context.network);
        let is_by_distance = scenario.adds(Role::Sink) && !scenario.is_on_terrain();
        if !is_by_distance
            || scenario.goal.max_hops() != Some(1)
            || !asks_routes_to_sinks(&scenario.goal)
            || context.settings.worker > 0
        {
            return None;
        }
        let (origin, sink) =
            (field.antenna(0).position, field.propagation.added(Role::Sink, Default::default()));
        let disc = |&sensor: &NodeIndex| Disc {
            centre: scenario.coordinates.flattened(field.antenna(sensor).position, origin),
            radius: field.antenna(sensor).range_with(&sink).0 + 2.0 * SLACK,
        };
        let groups = fullest(context, &own.sensors().iter().map(disc).collect::<Vec<_>>()).await?;
        let (mut devices, mut links): (Vec<_>, Vec<_>) =
            (own.nodes().map(|node| own.device(node)).collect(), own.links().collect());
        let site = Device {
            role: Role::SinkSite,
            cost: scenario.usual_cost(Role::Sink).0,
            forwards: false,
        };
        for _ in 0..sinks_for_each(context) {
            for (_, heard) in &groups {
                links.extend(
                    heard.iter().map(|&sensor| {
                        (own.sensors()[sensor as usize], devices.len() as NodeIndex)
                    }),
                );
                devices.push(site);
            }
        }
        let network = Network::from_links(devices, &links);
        Some(Self { requirement: Requirement::new(&network, &scenario.goal), network })
    }

    pub async fn instance(&self, context: &Context) -> Instance<'_> {
        Instance::new(context, &self.network, &self.requirement, self.network.sensors()).await
    }
}

/// The most sinks that a sensor can have a use for.
pub fn sinks_for_each(context: &Context) -> u32 {
    Requirement::new(&context.network, &context.scenario.goal).level
}

/// Works for a while on the bound of a [`Hearing`].
pub async fn by_hearing<'a>(
    prover: &mut Option<Solver<'a>>,
    context: &'a Context,
    instance: &'a Instance<'a>,
) {
    let solver = match prover {
        Some(solver) => solver,
        None => prover.insert(Solver::new(context, instance, context.random(), &[]).await),
    };
    for _ in 0..PROVING_ROUNDS {
        if !solver.is_finished() {
            solver.round_alone().await;
        }
        context.prove(solver.bound());
    }
}
