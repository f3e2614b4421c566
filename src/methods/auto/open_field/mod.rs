//! `auto` where relays may stand anywhere: propose points, choose among them, move relays to free
//! others, repeat.
//!
//! A bound over proposed points says nothing about the plane, so only a cost of 0 is proven.

mod backbone;
mod choose;
mod layout;
mod propose;
mod springs;
mod squeeze;
#[cfg(test)]
mod tests;

use rand::RngExt;

use super::instance::Solution;
use super::{Instance, Rationer};
use crate::goal::{Hints, Thresholds, assess};
use crate::methods::{Bound, Context, Proposal, Random};
use crate::network::NodeIndex;
use crate::scenario::{Node, Role};
use choose::choose;
use layout::{Ground, Layout};

/// How many times the first points are added to, for sensors that they do not serve.
const RESCUES: u32 = 3;

/// The search work for choosing among the first points, and among those of one neighbourhood.
const FIRST_WORK: u64 = 30_000_000;
const LOCAL_WORK: u64 = 1_500_000;

/// While the best layout is over the budget, it is cut down to fit once in this many iterations.
const RATION_EVERY: usize = 20;

pub async fn run(context: &Context) {
    let random = &mut context.random();
    let mut ground = Ground::new(context);
    context.prove(Bound { cost: 0.0, left_out: context.network.sensors().to_vec() });
    let earlier = Layout::earlier(&ground);
    let mut current = start(&mut ground, earlier, random).await;
    let mut best = current.clone();
    publish(&ground, &best).await;
    let (mut idle, mut stuck) = (0, 0);
    while best.cost > 0.0 && context.begin_iteration().await {
        // The first planner to end stops the others, so only one of them gives up.
        if idle > 200 + 100 * best.size() && context.settings.worker == 0 {
            return;
        }
        if !context.affords(best.cost) && idle % RATION_EVERY == 0 {
            ration(&ground, &best, random).await;
        }
        let found = if stuck > 30 + 4 * current.size() {
            stuck = 0;
            current = start(&mut ground, Layout::empty(context), random).await;
            None
        } else if random.random() {
            squeeze::free_a_relay(&ground, &current, random).await
        } else {
            let (window, points) = propose::nearby(&ground, &current, random);
            choose(&ground, &current, &window, points, LOCAL_WORK, random).await
        };
        (idle, stuck) = (idle + 1, stuck + 1);
        if let Some(layout) = found.filter(|layout| !current.beats(layout)) {
            if layout.beats(&current) {
                stuck = 0;
            }
            current = layout;
        }
        if current.beats(&best) {
            (best, idle) = (current.clone(), 0);
            publish(&ground, &best).await;
        }
    }
}

/// A first layout, from what `layout` has and points all over the field.
async fn start(ground: &mut Ground<'_>, mut layout: Layout, random: &mut Random) -> Layout {
    let is_fresh = layout.size() == 0;
    let mut points = propose::everywhere(ground, random).await;
    ground.settle_root(&points).await;
    for round in 0..=RESCUES {
        let window: Vec<_> = (0..layout.points.len()).collect();
        let work = if round == 0 { 0 } else { LOCAL_WORK };
        match choose(ground, &layout, &window, points.clone(), work, random).await {
            Some(found) if !layout.beats(&found) => layout = found,
            _ => {}
        }
        publish(ground, &layout).await;
        let rescue = propose::rescue(ground, &layout, round, random);
        if rescue.is_empty() {
            break;
        }
        points.extend(rescue);
    }
    if !is_fresh {
        return layout;
    }
    let window: Vec<_> = (0..layout.points.len()).collect();
    let work = FIRST_WORK * layout.size().min(50) as u64 / 50;
    choose(ground, &layout, &window, points, work, random)
        .await
        .filter(|found| !layout.beats(found))
        .unwrap_or(layout)
}

async fn publish(ground: &Ground<'_>, layout: &Layout) {
    let proposal = match Thresholds::of(&ground.context.scenario.goal) {
        Some(_) => trim(ground, layout).await,
        None => layout.proposal(ground),
    };
    ground.context.offer(proposal);
}

/// Layouts make every sensor survive one failure, which is more than the centrality goal asks.
/// This drops what that goal can do without.
async fn trim(ground: &Ground<'_>, layout: &Layout) -> Proposal {
    let context = ground.context;
    let first = context.network.node_count() as NodeIndex;
    let Some(network) = ground.network(&layout.points).await else {
        return layout.proposal(ground);
    };
    let mut scenario = context.scenario.clone();
    scenario.nodes.resize(network.node_count(), Node::new("", Role::RelaySite));
    let unserved = |sites: &[NodeIndex]| {
        let services = assess(&scenario, &network, sites, Hints::NONE);
        services.iter().filter(|service| service.shortfall.is_some()).count() as u32
    };
    let mut sites: Vec<_> =
        layout.sites.iter().copied().chain(first..network.nodes().end).collect();
    let mut shortfall = unserved(&sites);
    if unserved(&[]) <= shortfall {
        return Proposal { shortfall: unserved(&[]), ..Proposal::default() };
    }
    for place in (0..sites.len()).rev() {
        let site = sites.remove(place);
        match unserved(&sites) {
            count if count <= shortfall => shortfall = count,
            _ => sites.insert(place, site),
        }
        context.pause().await;
    }
    ground.proposal(&layout.points, Proposal { sites, shortfall, ..Proposal::default() })
}

/// Offers what the budget buys of the relays of `layout` and of points near them.
async fn ration(ground: &Ground<'_>, layout: &Layout, random: &mut Random) {
    let context = ground.context;
    let points = [layout.points.clone(), propose::nearby(ground, layout, random).1].concat();
    let Some(network) = ground.network(&points).await else { return };
    let requirement = ground.requirement(&network);
    let instance = Instance::new(context, &network, &requirement, network.sensors()).await;
    let first = context.network.node_count() as NodeIndex;
    let sites = layout.sites.iter().copied().chain((first..).take(layout.points.len())).collect();
    let whole = Solution { sites, ..instance.fallback.clone() };
    let mut rationer = Rationer::new(context, &instance);
    for _ in 0..4 {
        if let Some(proposal) = rationer.round(&whole).await {
            context.offer(ground.proposal(&points, proposal));
        }
    }
}
