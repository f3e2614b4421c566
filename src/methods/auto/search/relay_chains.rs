//! Tears out whole chains of relays and lays them anew, perhaps between other sensors.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::region::sites_around;
use crate::methods::auto::solver::Shared;
use crate::methods::auto::tuning::oracle::EFFORT;
use crate::methods::auto::tuning::search::{LONGEST_CHAIN, MOST_CHAINS};
use crate::network::NodeIndex;

pub async fn lay_anew(shared: &mut Shared<'_>) {
    let Shared { instance, oracle, best, random, .. } = shared;
    oracle.load(best);
    let Some(&centre) = best.sites.choose(random) else { return };
    let mut near =
        sites_around(&oracle.deployment, centre, LONGEST_CHAIN as usize, &mut oracle.meter);
    near.retain(|&site| oracle.deployment.is_built(site));
    let mut start = centre;
    for _ in 0..random.random_range(1..=MOST_CHAINS) {
        // A chain runs from one thing that stands anyway to the next; a long one goes in part.
        let (mut chain, mut torn) = (vec![start], 0);
        let length = 1 + random.random_range(0..LONGEST_CHAIN) as usize;
        while let Some(&site) = chain.get(torn).filter(|_| torn < length) {
            torn += 1;
            oracle.set(site, instance.network.cost(site) == 0.0);
            let is_new =
                |next: &&NodeIndex| instance.network.cost(**next) > 0.0 && !chain.contains(next);
            let further: Vec<_> =
                oracle.deployment.next_hops(site).iter().filter(is_new).copied().collect();
            chain.extend(further);
        }
        near.retain(|&site| oracle.deployment.is_built(site));
        let reach = 1 + random.random_range(0..LONGEST_CHAIN) as usize;
        let Some(&next) = near[..reach.min(near.len())].choose(random) else { break };
        start = next;
    }
    let kept = oracle.deployment.built_sites();
    oracle.repair_by_flow(random, EFFORT).await;
    let mut built = oracle.deployment.built_sites();
    built.retain(|site| kept.binary_search(site).is_err());
    // A new chain makes old relays spare where it ends, and so do its own at times.
    near.extend(built.iter().flat_map(|&site| oracle.deployment.next_hops(site)));
    near.retain(|&site| instance.network.cost(site) > 0.0);
    near.sort_unstable();
    near.dedup();
    oracle.prune(near, random, EFFORT).await;
    shared.accept();
}
