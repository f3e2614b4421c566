//! Shuts a site, and lets its sensors find room among the others, or on one that is no dearer.

use std::cell::RefCell;
use std::rc::Rc;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::goal::capacity::{Need, Router};
use crate::methods::auto::instance::Instance;
use crate::methods::auto::tuning::capacity::{
    FEW_SENSORS, MOST_RISES, MOVES, MOVES_PER_RIDER, RISE_CHANCE, STRAYING,
};
use crate::methods::context::COST_TOLERANCE;
use crate::methods::{Context, Proposal, Random};
use crate::network::{NodeIndex, Route};

/// The cheapest plan that meets all needs, which the search and the prover both add to.
#[derive(Clone)]
pub struct Best<'a> {
    context: &'a Context,
    /// Of the sensors that the sites alone would serve, so many have no room.
    crowded_out: u32,
    plan: Rc<RefCell<(f64, Vec<Route>)>>,
}

impl Best<'_> {
    /// `router` meets all needs.
    pub fn offer(&self, router: &Router) {
        let (sites, network) = (router.sites_in_use(), &self.context.network);
        let cost = network.cost_of(&sites);
        if cost >= self.plan.borrow().0 - COST_TOLERANCE {
            return;
        }
        self.plan.replace((cost, router.all_routes()));
        let mut plan = Proposal {
            sites,
            routes: router.all_routes(),
            shortfall: self.crowded_out,
            ..Proposal::default()
        };
        if !self.context.affords(cost) {
            self.cut_to_budget(&mut plan, router);
        }
        self.context.offer(plan);
    }

    /// Drops the sites that carry fewest for their cost, and the sensors that they carry.
    fn cut_to_budget(&self, plan: &mut Proposal, router: &Router) {
        let network = &self.context.network;
        let worth = |site: NodeIndex| router.riders(site).len() as f64 / network.cost(site);
        plan.sites.sort_by(|&a, &b| worth(b).total_cmp(&worth(a)));
        let mut lost: Vec<NodeIndex> = Vec::new();
        while !self.context.affords(network.cost_of(&plan.sites))
            && let Some(site) = plan.sites.pop()
        {
            lost.extend(router.riders(site));
        }
        lost.sort_unstable();
        lost.dedup();
        plan.routes.retain(|route| lost.binary_search(&route[0]).is_err());
        plan.sites
            .retain(|&site| router.riders(site).iter().any(|s| lost.binary_search(s).is_err()));
        plan.shortfall += lost.len() as u32;
    }
}

pub struct Search<'a> {
    instance: &'a Instance<'a>,
    pub router: Router<'a>,
    needs: &'a [Need],
    pub best: Best<'a>,
    /// The best cost when the router last had that plan.
    seen: f64,
    favourites: Vec<NodeIndex>,
    random: Random,
}

impl<'a> Search<'a> {
    /// `router` meets all `needs`.
    pub fn new(
        context: &'a Context,
        instance: &'a Instance<'a>,
        router: Router<'a>,
        needs: &'a [Need],
        seed: u64,
    ) -> Self {
        let whole = needs.iter().filter(|need| need.1 == instance.requirement.level).count();
        let crowded_out = (instance.network.sensors().len() - whole) as u32;
        let best = Best { context, crowded_out, plan: Rc::new((f64::INFINITY, Vec::new()).into()) };
        best.offer(&router);
        let (favourites, random) = (Vec::new(), Random::seed_from_u64(seed));
        Self { instance, router, needs, best, seen: f64::INFINITY, favourites, random }
    }

    pub fn best_cost(&self) -> f64 {
        self.best.plan.borrow().0
    }

    pub fn favour(&mut self, sites: Vec<NodeIndex>) {
        if !sites.is_empty() {
            self.favourites = sites;
        }
    }

    /// Goes on from the best plan, if the prover or another planner has found it.
    pub fn catch_up(&mut self) {
        let context = self.best.context;
        let heard =
            context.best().filter(|heard| context.cost(heard) < self.best_cost() - COST_TOLERANCE);
        if let Some(heard) = heard.filter(|heard| heard.shortfall == self.best.crowded_out) {
            self.load(&heard.routes);
            if self.router.waiting(self.needs).is_empty() {
                self.best.offer(&self.router);
            }
            self.seen = f64::INFINITY;
        }
        if self.best_cost() < self.seen {
            self.go_back();
        }
    }

    fn go_back(&mut self) {
        let (cost, routes) = self.best.plan.borrow().clone();
        self.load(&routes);
        self.seen = cost;
    }

    fn load(&mut self, routes: &[Route]) {
        self.router.clear();
        self.router.adopt(self.needs, routes);
    }

    /// Tries `sites`, with whatever more the capacities call for.
    pub async fn adopt(&mut self, sites: &[NodeIndex], routes: &[Route], most_work: u64) {
        let Router { requirement, capacities, .. } = self.router;
        let mut within =
            Router::new(requirement, requirement.deploy(self.instance.network, sites), capacities);
        match self.needs.len() <= FEW_SENSORS {
            true => _ = within.fill(self.needs, routes),
            false => within.adopt(self.needs, routes),
        }
        self.load(&within.all_routes());
        self.set_prices(0.0);
        sites.iter().for_each(|&site| self.router.prices[site as usize] = 0.0);
        self.router.ceiling = f64::INFINITY;
        self.router.is_thrifty = self.needs.len() <= FEW_SENSORS;
        let mut work = 0;
        for need in self.router.waiting(self.needs) {
            let is_seated = self.router.seat(&[need], 0) || self.router.seat(&[need], MOVES);
            work += self.pause().await;
            if !is_seated || work > most_work {
                return self.go_back();
            }
        }
        self.keep();
        if self.instance.network.cost_of(&self.router.sites_in_use()) > STRAYING * self.seen {
            self.go_back();
        }
    }

    fn set_prices(&mut self, noise: f64) {
        let network = self.instance.network;
        for &site in network.sites() {
            self.router.prices[site as usize] =
                network.cost(site) * (1.0 + noise * self.random.random::<f64>());
        }
        for &site in &self.favourites {
            self.router.prices[site as usize] *= 1.0 - noise;
        }
        self.router.work += 10 * network.sites().len() as u64;
    }

    async fn pause(&mut self) -> u64 {
        let work = std::mem::take(&mut self.router.work);
        self.best.context.count_work(work).await;
        work
    }

    pub async fn advance(&mut self, mut work: u64) {
        let network = self.instance.network;
        let rising = (MOST_RISES / self.router.sites_in_use().len() as f64).min(RISE_CHANCE);
        while work > 0 {
            self.set_prices(0.5);
            let used = self.router.sites_in_use();
            // Of two at random, the one that is less trouble to empty.
            let Some(&site) =
                used.sample(&mut self.random, 2).min_by_key(|&&s| self.router.riders(s).len())
            else {
                break;
            };
            let cost = network.cost_of(&used);
            // Copying a large plan is slow, so it is kept only before it may be lost.
            let may_rise =
                cost <= self.best_cost() + COST_TOLERANCE && self.random.random_bool(rising);
            if may_rise {
                self.keep();
            }
            self.router.ceiling = match self.random.random_bool(0.4) {
                _ if may_rise => cost + network.cost(site) + COST_TOLERANCE,
                true => self.instance.below(cost),
                false => cost + COST_TOLERANCE,
            };
            self.router.is_thrifty = self.random.random();
            self.shut(site);
            work = work.saturating_sub(self.pause().await + 1000);
        }
        self.keep();
    }

    fn keep(&mut self) {
        self.best.offer(&self.router);
        self.seen = self.best_cost();
    }

    /// Sometimes a site that shares a sensor's neighbourhood is emptied too, so that one may stand
    /// in for both.
    fn shut(&mut self, site: NodeIndex) {
        let network = self.instance.network;
        let mut riders: Vec<_> = self.router.riders(site).iter().copied().collect();
        let near = riders
            .choose(&mut self.random)
            .and_then(|&s| network.neighbours(s).choose(&mut self.random));
        if let Some(&other) =
            near.filter(|&&other| network.is_site(other) && self.random.random_bool(0.5))
        {
            riders.extend(self.router.riders(other));
            self.router.prices[other as usize] = 0.0;
        }
        riders.sort_unstable();
        riders.dedup();
        let turn = self.random.random_range(0..riders.len());
        riders.rotate_left(turn);
        let needs: Vec<Need> =
            riders.iter().map(|&s| (s, self.router.routes(s).len() as u32)).collect();
        self.router.prices[site as usize] = f64::INFINITY;
        self.router.seat(&needs, MOVES + MOVES_PER_RIDER * needs.len());
    }
}
