//! The rows that count: sensors need enough capacity among the sites that they can reach.

use super::search::{Best, Search};
use crate::goal::Requirement;
use crate::goal::capacity::{Count, Fit, Flow, Need, Router};
use crate::methods::Context;
use crate::methods::auto::prover::Coupling;
use crate::methods::auto::tuning::capacity::{COUNTS_ADDED, COUNTS_KEPT, SHRUNK, VIOLATED};
use crate::network::{Network, NodeIndex};
use crate::scenario::{Goal, Role, SinkRule};

pub struct Counting<'a> {
    network: &'a Network,
    requirement: &'a Requirement,
    capacities: &'a [u32],
    needs: &'a [Need],
    best: Best<'a>,
    flow: Flow,
    /// All that have been found, since the relaxation drops those that lie idle.
    pool: Vec<Count>,
    work: u64,
}

impl<'a> Counting<'a> {
    pub fn new(search: &Search<'a>, needs: &'a [Need]) -> Self {
        let Router { requirement, capacities, ref deployment, .. } = search.router;
        let flow = Flow::new(&search.router, needs);
        let pool = flow.total().iter().flat_map(roundings).collect();
        let (network, best) = (deployment.network(), search.best.clone());
        Self { network, requirement, capacities, needs, best, flow, pool, work: 0 }
    }
}

/// The least that sinks cost which can take so many sensors, wherever they stand.
pub fn by_sinks(context: &Context, sensors: usize) -> f64 {
    let scenario = &context.scenario;
    let sinks_each = match scenario.goal {
        Goal::DisjointPaths { k, sinks, max_hops }
            if sinks == SinkRule::Different || max_hops == Some(1) =>
        {
            k
        }
        _ => 1,
    };
    let mut left = sensors as f64 * f64::from(sinks_each);
    let room = |capacity: u32| f64::from(capacity).min(sensors as f64);
    let sinks =
        scenario.nodes.iter().zip(scenario.capacities()).filter(|(node, _)| node.role.is_sink());
    let mut offers: Vec<_> =
        sinks.map(|(node, most)| (scenario.price(node).0, room(most))).collect();
    if scenario.adds(Role::Sink) {
        let each = room(scenario.devices.of(Role::Sink).capacity.unwrap_or(u32::MAX));
        let count = (left / each.max(1.0)).ceil() as usize;
        offers.extend(std::iter::repeat_n((scenario.usual_cost(Role::Sink).0, each), count));
    }
    offers.retain(|&(price, room)| {
        left -= if price == 0.0 { room } else { 0.0 };
        price > 0.0 && room > 0.0
    });
    // So many at the lowest prices, or else the best bargains, of which the last is paid in part.
    let most = offers.iter().map(|offer| offer.1).fold(1.0, f64::max);
    offers.sort_by(|a, b| a.0.total_cmp(&b.0));
    let whole: f64 =
        offers.iter().take((left / most).ceil().max(0.0) as usize).map(|offer| offer.0).sum();
    offers.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
    let in_part = offers.iter().map(|&(price, room)| {
        left -= room;
        price * (1.0 + left / room).clamp(0.0, 1.0)
    });
    whole.max(in_part.sum::<f64>() * (1.0 - 1e-12)) + 0.0
}

/// How far `shares` fall short, in its largest weights.
fn shortfall(count: &Count, shares: &[f64]) -> f64 {
    let cover: f64 = count.terms.iter().map(|&(site, weight)| weight * shares[site as usize]).sum();
    (count.need - cover) / count.terms.iter().map(|term| term.1).fold(1.0, f64::max)
}

/// The count, and what follows from it since sites are built whole: its mixed-integer rounding by
/// its largest weight and by its smallest but 1.
fn roundings(count: &Count) -> Vec<Count> {
    let weights = || count.terms.iter().map(|term| term.1).filter(|&weight| weight > 1.0);
    let mut divisors = [weights().reduce(f64::max), weights().reduce(f64::min)].to_vec();
    divisors.dedup();
    let rounded = divisors.into_iter().flatten().filter(|d| count.need % d > 0.5).map(|divisor| {
        // All three are whole numbers, so this is exact.
        let rest = count.need % divisor;
        let weigh = |weight: f64| (weight / divisor).floor() * rest + (weight % divisor).min(rest);
        let terms = count.terms.iter().map(|&(site, weight)| (site, weigh(weight))).collect();
        Count { terms, need: weigh(count.need) }
    });
    rounded.chain([count.clone()]).collect()
}

impl Coupling for Counting<'_> {
    fn violated(&mut self, shares: &[f64], depth: u32) -> Vec<Count> {
        let is_violated = |count: &Count| shortfall(count, shares) > VIOLATED;
        self.work += self.pool.iter().map(|count| count.terms.len() as u64).sum::<u64>();
        let mut found: Vec<_> =
            self.pool.iter().filter(|count| is_violated(count)).cloned().collect();
        for shrunk in [1.0].into_iter().chain(SHRUNK).take(if depth == 0 { usize::MAX } else { 2 })
        {
            if found.is_empty() && !self.flow.carries_all(&|site| shrunk * shares[site as usize]) {
                found.extend(self.flow.counts().iter().flat_map(roundings).filter(is_violated));
                self.pool.extend(found.iter().cloned());
            }
        }
        self.pool.drain(..self.pool.len().saturating_sub(COUNTS_KEPT));
        found.sort_by(|a, b| shortfall(b, shares).total_cmp(&shortfall(a, shares)));
        found.truncate(COUNTS_ADDED);
        found
    }

    fn judge(&mut self, sites: &[NodeIndex]) -> Fit {
        let deployment = self.requirement.deploy(self.network, sites);
        let mut router = Router::new(self.requirement, deployment, self.capacities);
        let fit = router.fill(self.needs, &[]);
        if fit == Fit::All {
            self.best.offer(&router);
        }
        self.work += router.work;
        fit
    }

    fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work) + std::mem::take(&mut self.flow.work)
    }
}
