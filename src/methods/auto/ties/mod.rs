//! The last pass, among plans of equal cost: keep what the plan to start from had, then make the
//! weakest link stronger, then make the longest route shorter.
//!
//! It asks the solver for a plan that is no dearer, on the network without its weakest links or
//! under a tighter hop limit. It gets a small share of the run's work, and may not find the best.

mod movable;
mod parting;
mod spacing;
mod strengthen;

pub use parting::part;
pub use spacing::space_evenly;
pub use strengthen::strengthen;

use super::instance::Instance;
use super::solver::Solver;
use super::tuning::ties::{LEAST_WORK, LINK_WORK, MOST_WORK, SHARE_OF_RUN};
use crate::goal::{Criterion, Hints, Requirement, Service, assess};
use crate::methods::Context;
use crate::methods::context::COST_TOLERANCE;
use crate::network::{Device, Network, NodeIndex, Strengths};
use crate::scenario::{Goal, Role, Scenario};

/// Sites, and how the sensors fare with them.
pub struct Choice {
    pub sites: Vec<NodeIndex>,
    pub services: Vec<Service>,
}

impl Choice {
    fn links(&self) -> impl Iterator<Item = (NodeIndex, NodeIndex)> {
        let routes = self.services.iter().flat_map(|service| &service.routes);
        routes.flat_map(|route| route.windows(2)).map(|hop| (hop[0], hop[1]))
    }

    pub fn weakest(&self, strengths: &Strengths) -> f64 {
        let mut links: Vec<_> = self.links().collect();
        links.sort_unstable();
        links.dedup();
        links.into_iter().map(|(a, b)| strengths.of(a, b)).fold(f64::INFINITY, f64::min)
    }

    fn longest(&self) -> u32 {
        let routes = self.services.iter().flat_map(|service| &service.routes);
        routes.map(|route| route.len() as u32 - 1).max().unwrap_or(0)
    }

    pub fn serves_all(&self) -> bool {
        self.services.iter().all(|service| service.shortfall.is_none())
    }
}

/// The work that the pass may take.
fn allowance(context: &Context) -> u64 {
    (context.work.get() / SHARE_OF_RUN).clamp(LEAST_WORK, MOST_WORK)
}

/// Makes `choice` better if it can, and never dearer.
pub fn settle(context: &Context, scenario: &Scenario, network: &Network, choice: &mut Choice) {
    let work = allowance(context);
    let can_try = match Criterion::of(&scenario.goal) {
        Criterion::Routes => choice.serves_all() && LINK_WORK * network.link_count() as u64 <= work,
        // Its scores count every link, however weak.
        Criterion::Centrality(_) => false,
    };
    if can_try {
        let in_hand = context.start_sites();
        let mut ties =
            Ties { context, scenario, network, in_hand, choice, links: Vec::new(), dropped: 0 };
        let strengths = Strengths::new(scenario);
        ties.links = network.links().map(|(a, b)| (strengths.of(a, b), (a, b))).collect();
        ties.links.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        ties.drop_links_under(ties.choice.weakest(&strengths));
        context.run_aside(work * 2 / 3, ties.drop_weak_links(&strengths));
        context.run_aside(work / 3, ties.shorten());
    }
}

struct Ties<'a> {
    context: &'a Context,
    scenario: &'a Scenario,
    network: &'a Network,
    /// The sites of the plan to start from. Those that are still chosen stay.
    in_hand: Vec<NodeIndex>,
    choice: &'a mut Choice,
    /// By strength, and how many of the weakest the choice does without.
    links: Vec<(f64, (NodeIndex, NodeIndex))>,
    dropped: usize,
}

impl Ties<'_> {
    fn drop_links_under(&mut self, strength: f64) {
        self.dropped = self.links.partition_point(|link| link.0 < strength);
    }

    /// Drops ever more links while that works, and then ever fewer.
    async fn drop_weak_links(&mut self, strengths: &Strengths) {
        let (mut stride, mut too_many) = (1, self.links.len());
        while self.dropped < too_many {
            let last = (self.dropped + stride - 1).min((self.dropped + too_many) / 2);
            let (strength, goal) = (self.links[last].0, &self.scenario.goal);
            let dropped = self.links.partition_point(|link| link.0 <= strength);
            if strength.is_finite() && self.try_without(dropped, goal).await {
                self.drop_links_under(self.choice.weakest(strengths));
                stride = 4 * stride + self.links.len() / 100;
            } else {
                too_many = self.links.partition_point(|link| link.0 < strength);
            }
        }
    }

    async fn shorten(&mut self) {
        let goal = &self.scenario.goal;
        while let limit @ 1.. = self.choice.longest().saturating_sub(1)
            && goal.needs_sink()
            && self.try_without(self.dropped, &goal.with_max_hops(Some(limit))).await
        {}
    }

    /// Takes a plan that is no dearer, and meets `goal` without so many of the weakest links.
    async fn try_without(&mut self, dropped: usize, goal: &Goal) -> bool {
        let (context, whole) = (self.context, self.network);
        let (kept, free): (Vec<_>, Vec<_>) =
            self.choice.sites.iter().partition(|site| self.in_hand.binary_search(site).is_ok());
        let mut devices: Vec<_> = whole.nodes().map(|node| whole.device(node)).collect();
        for &site in &kept {
            let role = if whole.is_sink(site) { Role::Sink } else { Role::Relay };
            devices[site as usize] = Device { role, cost: 0.0, ..whole.device(site) };
        }
        // A site that costs nothing is still a device to put up, so none is added for this.
        let mut is_barred: Vec<_> =
            whole.nodes().map(|node| whole.is_site(node) && whole.cost(node) == 0.0).collect();
        self.choice.sites.iter().for_each(|&site| is_barred[site as usize] = false);
        let mut links: Vec<_> = self.links[dropped..].iter().map(|link| link.1).collect();
        links.retain(|&(a, b)| !is_barred[a as usize] && !is_barred[b as usize]);
        context.count_work(LINK_WORK * links.len() as u64).await;
        let network = Network::from_links(devices, &links);
        let requirement = Requirement::new(&network, goal);
        let instance = Instance::new(context, &network, &requirement, network.sensors()).await;
        if !instance.left_out.is_empty() {
            return false;
        }
        let most = whole.cost_of(&free) + COST_TOLERANCE / 16.0;
        let mut solver = Solver::new(context, &instance, context.random(), &free).await;
        while solver.best().cost > most {
            if solver.bound().cost > most || solver.is_finished() {
                return false;
            }
            solver.round_alone().await;
        }
        let found = instance.proposal(solver.best());
        let hints = Hints { routes: &found.routes, are_kept: false };
        let scenario = Scenario { goal: goal.clone(), ..self.scenario.clone() };
        let services = assess(&scenario, &network, &found.sites, hints);
        let other = Choice { sites: [kept, found.sites].concat(), services };
        let is_valid = other.serves_all();
        if is_valid {
            *self.choice = other;
        }
        is_valid
    }
}
