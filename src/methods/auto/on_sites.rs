//! `auto` on sites, for the goals that building more never hurts.

use super::instance::Instance;
use super::pairs;
use super::solver::Solver;
use super::tuning::solver::MOST_ROOTS;
use super::within_budget::{self, BudgetSearch};
use crate::goal::Requirement;
use crate::methods::events::Proof;
use crate::methods::{Context, Proposal};
use crate::network::NodeIndex;

pub async fn run(context: &Context) {
    let network = &context.network;
    let requirement = within_budget::requirement(context, network);
    let Some(members) = pairs::members(network, &requirement) else {
        return solve(context, &requirement, None).await;
    };
    for &root in members.iter().take(MOST_ROOTS) {
        solve(context, &requirement.ending_at(network, root), Some(&members)).await;
        if context.is_proven() {
            return;
        }
    }
}

/// `in_pairs` has the sensors of which every two must be joined besides.
async fn solve(context: &Context, requirement: &Requirement, in_pairs: Option<&[NodeIndex]>) {
    let network = &context.network;
    let instance = Instance::new(context, network, requirement, network.sensors()).await;
    // Ranked below any pruned plan, which may cost the same and yet use fewer free sites.
    context.offer(Proposal { shortfall: 1, ..instance.proposal(&instance.fallback) });
    let start = context.start_sites();
    if let Some(members) = in_pairs.filter(|_| !start.is_empty()) {
        offer_in_pairs(context, members, start.clone()).await;
    }
    let mut solver = Solver::new(context, &instance, context.random(), &start).await;
    let mut budget_search = None;
    let mut offered = f64::INFINITY;
    loop {
        if solver.best().cost < offered {
            offered = solver.best().cost;
            context.note(|| Proof::Best(solver.best().sites.clone()).into());
            let solution = solver.best_near(&start).await;
            match in_pairs {
                None => context.offer(instance.proposal(&solution)),
                Some(members) => offer_in_pairs(context, members, solution.sites).await,
            }
        }
        context.prove(solver.bound());
        if context.is_shared() {
            solver.exchange().await;
        }
        let is_short = !context.affords(solver.best().cost);
        let is_hopeless = solver.is_finished() || !context.affords(solver.bound().cost);
        let has_ended = match &budget_search {
            _ if !is_short => solver.is_finished(),
            // The first planner to end stops the others, so only one of them gives up.
            Some(search) => {
                is_hopeless && BudgetSearch::is_stuck(search) && context.settings.worker == 0
            }
            None => false,
        };
        if has_ended || !context.begin_iteration().await {
            return;
        }
        if is_short {
            let search = budget_search.get_or_insert_with(|| BudgetSearch::new(context, &instance));
            if let Some(proposal) = search.round(solver.best()).await {
                context.offer(proposal);
            }
        }
        if !(is_short && is_hopeless) {
            solver.round().await;
        }
    }
}

async fn offer_in_pairs(context: &Context, members: &[NodeIndex], sites: Vec<NodeIndex>) {
    // A budget may not stretch to the rest.
    context.offer(Proposal { sites: sites.clone(), shortfall: 1, ..Proposal::default() });
    if let Some(sites) = pairs::join(context, &context.network, members, sites).await {
        context.offer(Proposal { sites, ..Proposal::default() });
    }
}
