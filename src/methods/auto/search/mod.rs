//! Looks for cheaper plans. The kinds of move compete for work by what they gain.

mod account;
mod covering;
mod rebuild;
mod region;
mod relay_chains;
mod sampling;
mod swapping;
mod weighting;

use super::ring::{Laid, RingSearch};
use super::solver::Shared;
use super::tree::{Graph, TreeSearch};
use super::tuning::search::{
    CHAIN_HOPE, DIRECT_HOPE, FIRST_TURN_WORK, GOOD_RING, POOR_RING, PREPARING_SHARE, SAMPLE_SHARE,
    SAMPLE_WORK, SITE_HOPE, TREE_HOPE,
};
use account::{Account, Accounts};
use covering::Covering;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Move {
    /// A site or a few at a time: best where a relay closes a gap of one hop.
    Sites,
    Chains,
    Trees,
    Rings,
    /// All of those, on a sample of the sites.
    Samples,
    /// The same on the sites that the prover's relaxation has used lately.
    Favourites,
}

pub struct Search {
    covering: Covering,
    trees: TreeSearch,
    rings: Option<RingSearch>,
    /// For each kind of move that suits the goal.
    accounts: Accounts<Move>,
    /// From 0 to 1: how much is expected of moves over long chains on the whole network.
    pub spread: f64,
}

impl Search {
    pub fn new(shared: &Shared) -> Self {
        let instance = shared.instance;
        let relays_each =
            (shared.best.sites.len() as f64 / instance.demands.len().max(1) as f64).min(1.0);
        let spread = relays_each * relays_each * relays_each * relays_each;
        let is_dense = sampling::suits(instance);
        let direct = if is_dense { DIRECT_HOPE } else { 1.0 };
        let trees = if instance.is_a_tree_problem() { TREE_HOPE } else { 1.0 };
        let kinds = [
            (Move::Sites, true, direct * (1.0 - (1.0 - SITE_HOPE) * spread)),
            (Move::Chains, true, direct * CHAIN_HOPE * spread / trees),
            (Move::Trees, Graph::suits(instance), direct * trees * spread),
            (Move::Rings, RingSearch::suits(instance), direct * spread),
            (Move::Samples, is_dense, 1.0),
            (
                Move::Favourites,
                !instance.is_a_sample && !shared.oracle.context.is_watched(),
                spread,
            ),
        ];
        // A first turn is dear, so a small problem should be solved before it comes.
        let first_turn = FIRST_TURN_WORK * instance.network.node_count() as f64;
        let open =
            |(kind, suits, hope): (_, bool, _)| suits.then(|| Account::new(kind, hope, first_turn));
        Self {
            covering: Covering::default(),
            trees: TreeSearch::default(),
            rings: None,
            accounts: Accounts { all: kinds.into_iter().filter_map(open).collect(), work: 0.0 },
            spread: direct * spread,
        }
    }

    /// Must follow any change to the pool's numbering.
    pub fn forget_rows(&mut self) {
        self.covering = Covering::default();
    }

    /// Does about this much `work`.
    pub async fn advance(&mut self, shared: &mut Shared<'_>, work: u64) {
        let end = shared.oracle.work() + work;
        while shared.oracle.work() < end && !shared.best.sites.is_empty() {
            let turn = self.accounts.next();
            let sample_work =
                (self.accounts.work * SAMPLE_SHARE).clamp(SAMPLE_WORK.0, SAMPLE_WORK.1) as u64;
            let (started, before, to_beat) =
                (shared.oracle.work(), shared.best.cost, shared.cutoff());
            let (account, mut granted) = (&mut self.accounts.all[turn], None);
            match account.kind {
                Move::Sites => self.covering.step(shared, work).await,
                Move::Chains => relay_chains::lay_anew(shared).await,
                Move::Trees => self.trees.step(&*shared.graph().await, shared).await,
                Move::Rings => {
                    let rings = self.rings.get_or_insert_with(|| RingSearch::new(shared.instance));
                    match rings.step(shared).await {
                        Some(Laid::Good) => account.discourage(GOOD_RING),
                        Some(Laid::Poor) => account.discourage(POOR_RING),
                        None => {}
                    }
                    // Rings gain nothing until the first is laid, and then often the most.
                    let promise = PREPARING_SHARE * account.expected() * account.expected();
                    granted = (rings.is_preparing() && promise > 1.0).then_some(promise);
                }
                Move::Samples => sampling::search_a_sample(shared, sample_work).await,
                Move::Favourites if shared.favourites.is_empty() => {
                    self.accounts.pass(turn, work as f64);
                    continue;
                }
                Move::Favourites => sampling::solve_favourites(shared, sample_work).await,
            }
            shared.oracle.spend(1_000).await;
            let gain = if shared.best.cost <= to_beat { before - shared.best.cost } else { 0.0 };
            self.accounts.settle(turn, (shared.oracle.work() - started) as f64, gain, granted);
        }
    }
}
