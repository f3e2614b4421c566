//! With capacities, starts from the plan that heeds none. It may fit as it is, its bound holds, and
//! where it overloads a device, that is the place for a twin.

use super::places::{Place, Scout};
use crate::goal::capacity::loads;
use crate::goal::{Hints, Service, assess};
use crate::methods::auto::capacity::counting::by_sinks;
use crate::methods::auto::tuning::capacity::{MOST_DETOUR_PLACES, MOST_TWINS};
use crate::methods::{Bound, Context, Proposal, Settings, Start};
use crate::network::{Network, NodeIndex};
use crate::scenario::{AddedRelay, Addition, Level, Role, Scenario};

/// `careless` is that plan so far. Offers it as far as it fits, and gives places to relieve it.
pub async fn places(
    context: &Context,
    scout: &Scout<'_>,
    careless: &mut Option<Proposal>,
    (iterations, seed): (u64, u64),
) -> Vec<Place> {
    let scenario = &context.scenario;
    let mut free = scenario.clone();
    free.nodes.iter_mut().for_each(|node| node.capacity = None);
    free.devices.0.iter_mut().for_each(|(_, kind)| kind.capacity = None);
    let start = careless.as_ref().map(|plan| Start {
        selected: plan.sites.iter().map(|&site| scenario.nodes[site as usize].id.clone()).collect(),
        added: devices(scenario, plan),
    });
    let settings = Settings {
        seed,
        iterations: Some(iterations),
        start: start.or_else(|| context.settings.start.clone()),
        ..context.settings.clone()
    };
    let keep = |_: &Context, plan: &Proposal| *careless = Some(plan.clone());
    let bound = context.run_nested(free.clone(), context.network.clone(), settings, keep).await;
    let counted =
        Bound { cost: by_sinks(context, context.network.sensors().len()), left_out: Vec::new() };
    bound.into_iter().chain([counted]).for_each(|bound| context.prove(bound));
    let Some(plan) = careless.as_ref() else { return Vec::new() };
    let added = devices(scenario, plan);
    let built = scenario.with_relays(&added);
    let Ok(network) = Network::new(&built) else { return Vec::new() };
    let judged = |scenario: &Scenario| {
        assess(scenario, &network, &plan.sites, Hints { routes: &plan.routes, are_kept: true })
    };
    let (wanted, fitted) = (judged(&free.with_relays(&added)), judged(&built));
    let routes = fitted.iter().flat_map(|service| service.routes.clone()).collect();
    context.offer(Proposal { routes, shortfall: super::shortfall(&fitted), ..plan.clone() });

    let loads = loads(network.node_count(), wanted.iter().map(|service| &service.routes[..]));
    let capacities = built.capacities();
    let mut places = Vec::new();
    for ((node, load), most) in built.nodes.iter().zip(loads).zip(capacities) {
        let role = if node.role.is_sink() { Role::Sink } else { Role::Relay };
        let each = scenario.devices.of(role).capacity.unwrap_or(u32::MAX).max(1);
        let is_added = added.iter().any(|device| device.id == node.id);
        let twins =
            u32::from(is_added) + load.saturating_sub(most).div_ceil(each) + u32::from(load > most);
        let place = node.position().filter(|&at| scenario.adds(role) && scout.allows(at));
        places.extend(
            place.iter().flat_map(|&at| vec![Place { role, at }; MOST_TWINS.min(twins as usize)]),
        );
    }
    if scenario.adds(Role::Relay) && !scenario.is_on_terrain() {
        places.extend(detours(context, scout, &fitted));
    }
    places
}

/// Named so that no node of the user's is.
fn devices(scenario: &Scenario, plan: &Proposal) -> Vec<AddedRelay> {
    let (level, map) = (Level::of(scenario), scenario.projection());
    let device = |(number, Place { role, at }): (usize, Place)| AddedRelay {
        id: super::id_of(number),
        x: at.x,
        y: at.y,
        z: level.z(map.to_plane(at)),
        role: role.is_sink().then_some(Addition::Sink),
    };
    Place::all_in(plan).enumerate().map(device).collect()
}

/// Chains from each sensor that has no room to the nearest few sinks.
fn detours(context: &Context, scout: &Scout, services: &[Service]) -> Vec<Place> {
    let (network, field) = (&context.network, &scout.field);
    let mut sinks: Vec<_> = network.nodes().filter(|&n| network.device(n).role.is_sink()).collect();
    let mut places = Vec::new();
    for service in services.iter().filter(|service| service.shortfall.is_some()) {
        let from = field.antenna(service.sensor);
        let away = |sink: &NodeIndex| field.antenna(*sink).on_map.distance(from.on_map);
        sinks.sort_by(|a, b| away(a).total_cmp(&away(b)));
        for &sink in sinks.iter().take(4) {
            let chain = field.chain(
                from,
                field.antenna(sink),
                MOST_DETOUR_PLACES.saturating_sub(places.len()),
            );
            let points = chain.into_iter().flatten().map(|at| field.relay(at).position);
            places.extend(
                points.filter(|&at| scout.allows(at)).map(|at| Place { role: Role::Relay, at }),
            );
        }
    }
    places
}
