//! `auto` anywhere on terrain, with sinks anywhere, and anywhere with capacities: propose places,
//! plan as if they were sites, propose more round those that were chosen, and so on.

mod bound;
mod crossings;
mod crowding;
mod places;
#[cfg(all(test, feature = "formats"))]
mod tests;

use rand::RngExt;

use super::tuning::proposed::{GIVE_UP_AFTER, ITERATIONS};
use crate::goal::{Hints, Service, assess};
use crate::methods::{Context, Proposal, Settings, Start};
use crate::network::{Found, Network, NodeIndex, Survey};
use crate::scenario::{AddedRelay, Level, Node, Placement, Role, Scenario};
use bound::Hearing;
use places::{Place, Scout};

pub async fn run(context: &Context) {
    let random = &mut context.random();
    let mut scout = Scout::new(context);
    let (mut last, mut idle) = (earlier(context, &scout), 0);
    let hearing = Hearing::of(context, &scout.field).await;
    let instance = match &hearing {
        Some(hearing) => Some(hearing.instance(context).await),
        None => None,
    };
    let (mut prover, mut careless) = (None, None);
    for round in 0.. {
        let best = context.best().map_or_else(|| last.clone(), |best| (*best).clone());
        let iterations = (ITERATIONS.0 * u64::from(round)).clamp(1, ITERATIONS.1);
        let mut places = scout.propose([&best, &last], round, random).await;
        if context.scenario.has_capacity() {
            let effort = (iterations, random.random());
            places.extend(crowding::places(context, &scout, &mut careless, effort).await);
            if context.is_proven() {
                return;
            }
        }
        // Starting afresh now and then finds plans of another shape.
        let start = (round < 2 || round % 2 == 0).then_some(&best);
        if let Some(found) =
            choose(context, &mut scout, &places, start, iterations, random.random()).await
        {
            last = found;
        }
        if round == 0 {
            bound::by_missing_routes(context).await;
        }
        if let Some(instance) = instance.as_ref().filter(|_| !context.is_proven()) {
            bound::by_hearing(&mut prover, context, instance).await;
        }
        idle = if context.best().is_some_and(|now| *now == best) { idle + 1 } else { 0 };
        // The first planner to end stops the others, so only one of them gives up.
        let gives_up = idle > GIVE_UP_AFTER && context.settings.worker == 0;
        if context.is_proven() || gives_up || !context.begin_iteration().await {
            return;
        }
    }
}

/// What is left of the plan to start from.
fn earlier(context: &Context, scout: &Scout) -> Proposal {
    let those = |role: Role| {
        context
            .start_positions(role)
            .filter(move |&at| context.scenario.adds(role) && scout.allows(at))
    };
    let added = those(Role::Relay).chain(those(Role::Sink)).collect();
    Proposal {
        sites: context.start_sites(),
        added,
        sinks: those(Role::Sink).count(),
        ..Proposal::default()
    }
}

/// Plans with `places` as sites, and offers what comes of it. Returns the last of that.
async fn choose(
    context: &Context,
    scout: &mut Scout<'_>,
    places: &[Place],
    start: Option<&Proposal>,
    iterations: u64,
    seed: u64,
) -> Option<Proposal> {
    let scenario = with_sites(&context.scenario, places, scout.has_free_relays);
    let network = network_of(context, &scenario).await?;
    let settings = Settings {
        seed,
        iterations: Some(iterations),
        start: start.map(|start| starting_from(start, &scenario, places)),
        ..context.settings.clone()
    };
    let mut last = None;
    let found = |inner: &Context, proposal: &Proposal| {
        let mut own = without_sites(proposal, context.network.node_count(), places);
        if !scout.has_free_relays {
            let hints = Hints { routes: &proposal.routes, are_kept: true };
            let services = assess(&inner.scenario, &inner.network, &proposal.sites, hints);
            let missed = || services.iter().filter(|service| service.shortfall.is_some());
            own.shortfall = shortfall(&services);
            scout.missed = missed().map(|service| service.sensor).collect();
        }
        context.offer(own.clone());
        last = Some(own);
    };
    context.run_nested(scenario, network, settings, found).await;
    last
}

/// One with no route at all is worse off than one with too few.
fn shortfall(services: &[Service]) -> u32 {
    let missed = services.iter().filter(|service| service.shortfall.is_some());
    missed.map(|service| 2 + u32::from(service.routes.is_empty())).sum()
}

/// It only picks out the start, so no harm comes of a node that has the same.
fn id_of(place: usize) -> String {
    format!("proposed place {place}")
}

fn with_sites(scenario: &Scenario, places: &[Place], has_free_relays: bool) -> Scenario {
    let (level, map) = (Level::of(scenario), scenario.projection());
    let mut scenario = scenario.clone();
    scenario.add = None;
    scenario.placement = if has_free_relays { Placement::Anywhere } else { Placement::Sites };
    scenario.nodes.extend(places.iter().enumerate().map(|(number, &Place { role, at })| {
        let role = if role.is_sink() { Role::SinkSite } else { Role::RelaySite };
        Node { z: level.z(map.to_plane(at)), ..Node::new(id_of(number), role).at(at.x, at.y) }
    }));
    scenario
}

/// Finds the links over terrain in slices first, so that the network has only to look them up.
async fn network_of(context: &Context, scenario: &Scenario) -> Option<Network> {
    if let Some(mut survey) = Survey::new(scenario).ok()? {
        let mut found = Found::default();
        for row in survey.rows() {
            survey.row(row, &mut found).ok()?;
            context.pause().await;
        }
        survey.keep(found.links);
    }
    Network::new(scenario).ok()
}

fn starting_from(plan: &Proposal, with_sites: &Scenario, places: &[Place]) -> Start {
    let own = plan.sites.iter().map(|&site| with_sites.nodes[site as usize].id.clone());
    let (mut start, mut is_taken) =
        (Start { selected: own.collect(), added: Vec::new() }, vec![false; places.len()]);
    for place in Place::all_in(plan) {
        match (0..places.len()).find(|&number| places[number] == place && !is_taken[number]) {
            Some(number) => {
                is_taken[number] = true;
                start.selected.push(id_of(number));
            }
            None => start.added.push(AddedRelay {
                id: String::new(),
                x: place.at.x,
                y: place.at.y,
                z: None,
                role: None,
            }),
        }
    }
    start
}

/// The same plan for the scenario whose nodes are only the `first`: chosen places become added.
fn without_sites(plan: &Proposal, first: usize, places: &[Place]) -> Proposal {
    let (sites, chosen): (Vec<_>, Vec<_>) =
        plan.sites.iter().partition(|&&site| (site as usize) < first);
    let place = |node: NodeIndex| places[node as usize - first];
    let (sinks, relays): (Vec<_>, Vec<_>) =
        chosen.iter().partition(|&&node| place(node).role.is_sink());
    let free = ((first + places.len()) as NodeIndex..).zip(plan.added.iter().copied());
    let placed = |&node: &NodeIndex| (node, place(node).at);
    let (nodes, added): (Vec<_>, Vec<_>) =
        relays.iter().map(placed).chain(free).chain(sinks.iter().map(placed)).unzip();
    let renumbered = |&node: &NodeIndex| match (node as usize) < first {
        true => Some(node),
        false => nodes.iter().position(|&other| other == node).map(|at| (first + at) as NodeIndex),
    };
    let routes =
        plan.routes.iter().filter_map(|route| route.iter().map(renumbered).collect()).collect();
    Proposal { sites, added, sinks: sinks.len(), routes, shortfall: plan.shortfall }
}
