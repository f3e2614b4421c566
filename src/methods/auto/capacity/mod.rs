//! `auto` on sites with capacities. The plan that heeds none gives a start and a bound; a search
//! moves sensors off dear sites; and the prover gains rows that count.

pub mod counting;
mod search;
#[cfg(test)]
mod tests;

use rand::RngExt;

use super::instance::Instance;
use super::oracle::Oracle;
use super::prover::Prover;
use super::solver::{Shared, Solver};
use super::tuning::capacity::{
    FITTING_WORK, GIVE_UP_AFTER, MOST_PROOF_LINKS, MOST_PROOF_SITES, PROVING, ROUND_WORK,
};
use crate::goal::Requirement;
use crate::goal::capacity::{Fit, Need, Router};
use crate::methods::row::Scope;
use crate::methods::{Bound, Context};
use crate::network::NodeIndex;
use counting::Counting;
use search::Search;

pub async fn run(context: &Context) {
    let (network, capacities) = (&context.network, context.scenario.capacities());
    let requirement = Requirement::new(network, &context.scenario.goal);
    let mut instance = Instance::new(context, network, &requirement, network.sensors()).await;
    let mut router = Router::new(&requirement, instance.all_built.clone(), &capacities);
    let needs = those_that_fit(&instance, &mut router);
    let is_whole = |need: &&Need| need.1 == requirement.level;
    let served: Vec<_> = needs.iter().filter(is_whole).map(|need| need.0).collect();
    let mut left_out = network.sensors().to_vec();
    left_out.retain(|sensor| served.binary_search(sensor).is_err());
    if left_out != instance.left_out {
        let sensors: Vec<_> = needs.iter().map(|need| need.0).collect();
        instance = Instance::new(context, network, &requirement, &sensors).await;
    }
    // The prover's bound is for all needs, so it is told only if they are those of the served.
    let is_told = served.len() == needs.len();
    let by_sinks = instance.round_up(counting::by_sinks(context, served.len()));
    context.prove(Bound { cost: by_sinks, left_out: left_out.clone() });
    // Far below what the sinks alone must cost, a plan has another shape than any that fits.
    let is_alike = |cost: f64| cost >= by_sinks / 2.0;
    let mut random = context.random();
    let mut search = Search::new(context, &instance, router, &needs, random.random());
    let start = context.start_sites();
    let mut plain = Solver::new(context, &instance, context.random(), &start).await;
    if !start.is_empty() {
        search.adopt(&start, &[], u64::MAX).await;
    }
    if !is_alike(plain.best().cost) {
        search.adopt(&[], &[], u64::MAX).await;
    }
    let is_small =
        network.sites().len() <= MOST_PROOF_SITES && network.link_count() <= MOST_PROOF_LINKS;
    let mut proof = (is_small && context.settings.worker == 0).then(|| {
        let mut shared = Shared::new(&instance, Oracle::new(context, &instance), random);
        shared.coupling = Some(Box::new(Counting::new(&search, &needs)));
        (Prover::new(&instance, Scope::AllDemands), shared)
    });
    let (mut work, mut adopted, mut idle) = (ROUND_WORK.0, f64::INFINITY, 0);
    loop {
        let before = search.best_cost();
        if plain.best().cost < adopted && is_alike(plain.best().cost) {
            adopted = plain.best().cost;
            let routes: Vec<_> =
                plain.best().witnesses.iter().flat_map(|w| w.routes.clone()).collect();
            search.adopt(&plain.best().sites, &routes, FITTING_WORK).await;
        }
        let counted = proof.as_ref().map_or(0.0, |(prover, _)| prover.bound());
        let told = plain.bound().cost.max(if is_told { counted } else { 0.0 });
        context.prove(Bound { cost: told, left_out: left_out.clone() });
        let bound = counted.max(context.bound().map_or(told, |bound| bound.cost));
        let is_stuck = idle > GIVE_UP_AFTER && proof.as_ref().is_some_and(|(p, _)| p.is_done());
        if bound > instance.below(search.best_cost())
            || is_stuck
            || !context.begin_iteration().await
        {
            return;
        }
        // Once capacities are known to raise the cost, the plan without them has little to add.
        if !plain.is_finished() && bound < plain.best().cost {
            plain.round_alone().await;
        }
        search.advance(work).await;
        if let Some((prover, shared)) = &mut proof {
            shared.best.cost = search.best_cost();
            prover.advance(shared, PROVING * work).await;
            search.favour(std::mem::take(&mut shared.favourites));
        }
        search.catch_up();
        idle = if search.best_cost() < before { 0 } else { idle + 1 };
        work = (work * 5 / 4).min(ROUND_WORK.1);
    }
}

/// Routes as many sensors as fit with every site built, in ascending order. Those that the sites
/// leave short of the goal come last to the room.
fn those_that_fit(instance: &Instance, router: &mut Router) -> Vec<Need> {
    let is_whole = |sensor: &&NodeIndex| instance.left_out.binary_search(sensor).is_err();
    let whole = instance.network.sensors().iter().filter(is_whole);
    let mut needs: Vec<Need> = whole.map(|&sensor| (sensor, instance.requirement.level)).collect();
    if router.fill(&needs, &[]) != Fit::All {
        router.squeeze_in(&needs);
    }
    let short = instance.demands.iter().filter(|demand| demand.level < instance.requirement.level);
    let short: Vec<Need> = short.map(|demand| (demand.sensor, demand.level)).collect();
    router.squeeze_in(&short);
    needs.extend(short);
    needs.retain(|need| !router.routes(need.0).is_empty());
    needs.sort_unstable();
    needs
}
