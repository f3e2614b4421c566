//! Adds relays to a plan until it meets the design rules on neighbours, greedily. The plan's bound
//! still holds, since these rules only add to the cost.

use super::tuning::top_up::{MOST_PLACES, PATIENCE, ROUNDS};
use crate::Result;
use crate::geometry::Point;
use crate::goal::rules::{Tally, share_lack};
use crate::methods::{Context, Proposal};
use crate::network::{Field, Network, NodeIndex};
use crate::scenario::protocol::Rule;
use crate::scenario::{AddedRelay, Level, Node, Role, Scenario};

/// `named` gives what a plan adds, as devices.
pub fn top_up(
    context: &Context,
    mut plan: Proposal,
    named: impl Fn(&Proposal) -> Vec<AddedRelay>,
) -> Result<Proposal> {
    let rules = context.scenario.protocol.as_ref().map_or(&[][..], |protocol| &protocol.rules);
    for _ in 0..ROUNDS {
        let mut scenario = context.scenario.with_relays(&named(&plan));
        let first_place = scenario.nodes.len();
        if scenario.adds(Role::Relay) {
            let places = places(&scenario, rules, &plan.sites)?;
            scenario.nodes.extend(places);
        }
        let network = Network::new(&scenario)?;
        let spent = context.cost(&plan);
        let chosen = choose(&network, rules, &plan.sites, |cost| context.affords(spent + cost));
        if chosen.is_empty() {
            break;
        }
        let (sites, places): (Vec<_>, Vec<_>) =
            chosen.iter().partition(|&&n| (n as usize) < first_place);
        plan.sites.extend(sites);
        // Added sinks are numbered last.
        let (relays, first_sink) =
            (plan.added.len() - plan.sinks, (first_place - plan.sinks) as NodeIndex);
        let on_routes = plan.routes.iter_mut().flatten().filter(|node| **node >= first_sink);
        on_routes.for_each(|node| *node += places.len() as NodeIndex);
        let positions = places
            .iter()
            .filter_map(|&place: &NodeIndex| scenario.nodes[place as usize].position());
        plan.added.splice(relays..relays, positions);
    }
    Ok(plan)
}

/// Sites in rings round each node that fails a rule.
fn places(scenario: &Scenario, rules: &[Rule], sites: &[NodeIndex]) -> Result<Vec<Node>> {
    let (network, field, level) =
        (Network::new(scenario)?, Field::new(scenario), Level::of(scenario));
    let tally = Tally::new(&network, sites);
    let mut places = Vec::new();
    for node in rules.iter().flat_map(|rule| tally.failures(rule)) {
        let antenna = field.antenna(node);
        let others = network.neighbours(node).iter().filter(|&&other| tally.stands(other));
        let between =
            others.clone().take(4).map(|&o| antenna.on_map.towards(field.antenna(o).on_map, 0.5));
        // Over terrain a range says little, so the longest link at hand is the measure.
        let longest =
            others.map(|&o| field.antenna(o).on_map.distance(antenna.on_map)).reduce(f64::max);
        let reach = longest.filter(|_| scenario.is_on_terrain()).unwrap_or(field.reach(antenna));
        let ring = (0..14).map(|step| {
            let (north, east) = libm::sincos(f64::from(step) * 2.4);
            antenna.on_map
                + Point::new(east, north) * (reach * [0.15, 0.45, 0.9][step as usize % 3])
        });
        for at in between.chain(ring).filter(|&at| field.allows(at)) {
            let relay = field.relay(at);
            if places.len() < MOST_PLACES
                && !relay.ground.0.is_nan()
                && field.links(antenna, &relay)
            {
                let site = Node::new(format!("top-up place {}", places.len()), Role::RelaySite);
                places.push(Node { z: level.z(at), ..site.at(relay.position.x, relay.position.y) });
            }
        }
    }
    Ok(places)
}

fn choose(
    network: &Network,
    rules: &[Rule],
    built: &[NodeIndex],
    affords: impl Fn(f64) -> bool,
) -> Vec<NodeIndex> {
    let mut tally = Tally::new(network, built);
    // What is lacking at a site and round it, and of the share, which `share` is without it.
    let lack_near = |tally: &Tally, site: NodeIndex, [near, all]: [u32; 2]| {
        let nodes = || network.neighbours(site).iter().chain([&site]);
        let own = u32::from(tally.stands(site));
        let share = [near + own * u32::from(tally.hears_a_sink(site)), all + own];
        let lack = |rule| {
            f64::from(nodes().map(|&n| tally.lack(rule, n)).sum::<u32>()) + share_lack(rule, share)
        };
        rules.iter().map(lack).sum::<f64>()
    };
    let gain = |tally: &mut Tally, site: NodeIndex, share| {
        let before = lack_near(tally, site, share);
        tally.set(site, true);
        let after = lack_near(tally, site, share);
        tally.set(site, false);
        before - after
    };
    let is_relay = |site: &&NodeIndex| network.device(**site).role == Role::RelaySite;
    let (mut chosen, mut kept, mut since) = (Vec::new(), 0, 0.0);
    while chosen.len() <= kept + PATIENCE {
        let failing: Vec<_> = rules.iter().flat_map(|rule| tally.failures(rule)).collect();
        let mut near: Vec<_> =
            failing.iter().flat_map(|&n| network.neighbours(n)).filter(is_relay).copied().collect();
        near.sort_unstable();
        near.dedup();
        let (share, spent) = (tally.share(), network.cost_of(&chosen));
        near.retain(|&site| !tally.stands(site) && affords(spent + network.cost(site)));
        let gains = near.into_iter().map(|site| (site, gain(&mut tally, site, share)));
        let worth = |&(site, gain): &(NodeIndex, f64)| {
            if gain > 0.0 { gain / network.cost(site) } else { gain }
        };
        let Some((site, gain)) = gains.max_by(|a, b| worth(a).total_cmp(&worth(b))) else { break };
        tally.set(site, true);
        chosen.push(site);
        since += gain;
        if since > 1e-9 {
            (kept, since) = (chosen.len(), 0.0);
        }
    }
    chosen.drain(kept..).for_each(|site| tally.set(site, false));
    // A later relay may have made an earlier one needless.
    chosen.retain(|&site| {
        tally.set(site, false);
        let share = tally.share();
        let is_needed = gain(&mut tally, site, share) > 1e-9;
        if is_needed {
            tally.set(site, true);
        }
        is_needed
    });
    chosen
}
