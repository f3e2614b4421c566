//! Rows for disjoint routes that fail a hop limit though no small cut shows it.
//!
//! Give the nodes weights such that every short enough route weighs at least `q`. Then `k` disjoint
//! routes need nodes that weigh `k q`. The best weights are the prices of a fractional packing of
//! routes: Botton, Fortz, Gouveia and Poss, "Benders decomposition for the hop-constrained
//! survivable network design problem".

mod labels;
mod packing;

use super::Side;
use crate::methods::auto::instance::{Demand, Instance, common_divisor};
use crate::methods::auto::meter::Meter;
use crate::methods::auto::tuning::oracle::{
    LARGEST_PACKING, LEAST_SHORTAGE, MOST_PACKED_ROUTES, MOST_WEIGHED_LINKS,
};
use crate::methods::row::Row;
use crate::network::{Duty, NodeIndex};
use labels::{INWARD, Labels, MOST_HOPS, OUTWARD, SHUT, Vicinity, Weight};
use packing::Packing;

/// A price of 1, while routes are looked for.
const FINE: f32 = 10_000.0;

/// A row that is violated where each site is built to the `amount` given, if it finds one.
pub async fn weighted_row(
    instance: &Instance<'_>,
    demand: Demand,
    amount: impl Fn(NodeIndex) -> f64,
    side: Side,
    meter: &mut Meter<'_>,
) -> Option<Row> {
    let (network, requirement, all_built) =
        (instance.network, instance.requirement, &instance.all_built);
    let limit = requirement.max_hops.filter(|&hops| hops <= MOST_HOPS && requirement.disjoint)?;
    // A direct link counts once, which no weight on a node can say.
    if all_built.next_hops(demand.sensor).iter().any(|&next| all_built.duty(next) == Duty::Sink) {
        return None;
    }
    let carries = |node| if requirement.can_fail(node) { 1 } else { demand.level };
    let amount = |node| if network.is_site(node) { amount(node) } else { 1.0 };
    let open = Vicinity::new(all_built, demand.sensor, limit, |node| amount(node) > 0.0);
    let capacities = open.nodes.iter().map(|&node| amount(node) as f32 * carries(node) as f32);
    let prices = prices(&open, capacities, demand.level, meter).await?;

    let whole = Vicinity::new(all_built, demand.sensor, limit, |_| true);
    meter.spend(4 * whole.link_count()).await;
    if whole.link_count() > MOST_WEIGHED_LINKS {
        return None;
    }
    // Most prices are halves, thirds and the like, and a row's need must fit a byte.
    let unit = [60, 12, 1].into_iter().find(|unit| unit * demand.level <= 255)? as f32;
    let mut weight_of = vec![SHUT; network.node_count()];
    for (&node, price) in open.nodes.iter().zip(prices) {
        weight_of[node as usize] = (price.min(1.0) * unit - 0.05).ceil() as Weight;
    }
    let mut weights: Vec<_> = whole.nodes.iter().map(|&node| weight_of[node as usize]).collect();
    let mut shut: Vec<_> = (0..weights.len()).filter(|&number| weights[number] == SHUT).collect();
    // The nodes that are opened last get the weight.
    if side == Side::Sensor {
        shut.reverse();
    }
    shut.sort_by_cached_key(|&number| !amount(whole.nodes[number]).to_bits());
    let least = open_up(&whole, &mut weights, &shut, unit as Weight, meter).await;

    let (mut need, mut terms) = (demand.level as i32 * i32::from(least), Vec::new());
    for (&node, &weight) in whole.nodes.iter().zip(&weights).filter(|(_, weight)| **weight > 0) {
        let weight = i32::from(weight) * carries(node) as i32;
        if network.is_site(node) { terms.push((node, weight as u32)) } else { need -= weight }
    }
    let row = reduced(terms, u32::try_from(need).ok().filter(|&need| need > 0)?, instance, demand);
    (row.shortfall(amount) > 0.0).then_some(row)
}

/// By node of `open`: its price in the largest packing, unless that has room for `level` routes.
async fn prices(
    open: &Vicinity,
    capacities: impl Iterator<Item = f32>,
    level: u32,
    meter: &mut Meter<'_>,
) -> Option<Vec<f32>> {
    meter.spend(10 * open.link_count()).await;
    if open.nodes.len() > LARGEST_PACKING {
        return None;
    }
    let (mut packing, mut labels) = (Packing::new(capacities), Labels::<OUTWARD>::new(open));
    for _ in 0..MOST_PACKED_ROUTES {
        meter
            .spend((std::mem::take(&mut packing.work) + std::mem::take(&mut labels.work)) as usize)
            .await;
        if packing.total > level as f32 - LEAST_SHORTAGE {
            return None;
        }
        if !packing.release() {
            let weights: Vec<_> = packing
                .prices
                .iter()
                .map(|price| (price.clamp(0.0, 1.0) * FINE + 0.5) as Weight)
                .collect();
            labels.reset(&weights);
            let lightest =
                labels.lightest(&weights).filter(|route| f32::from(route.0) < 0.998 * FINE);
            if !lightest.is_some_and(|(_, sink)| packing.send(&labels.route(&weights, sink))) {
                break;
            }
        }
    }
    Some(packing.prices.into_iter().map(|price| price.max(0.0)).collect())
}

/// Gives each of the `shut` nodes in turn the least weight that makes no route lighter than the
/// lightest so far. Returns that weight, which is at most `most`.
async fn open_up(
    whole: &Vicinity,
    weights: &mut [Weight],
    shut: &[usize],
    most: Weight,
    meter: &mut Meter<'_>,
) -> Weight {
    let (mut outward, mut inward) = (Labels::<OUTWARD>::new(whole), Labels::<INWARD>::new(whole));
    outward.reset(weights);
    inward.reset(weights);
    let least = outward.lightest(weights).map_or(most, |route| route.0.min(most));
    for &number in shut {
        weights[number] = (least - outward.through(&inward, number)).max(0);
        outward.lighten(number, weights);
        inward.lighten(number, weights);
        meter
            .spend(
                40 + (std::mem::take(&mut outward.work) + std::mem::take(&mut inward.work))
                    as usize,
            )
            .await;
    }
    least
}

/// The row in its lowest terms. Sites are whole, so the need is rounded up.
fn reduced(
    mut terms: Vec<(NodeIndex, u32)>,
    need: u32,
    instance: &Instance,
    demand: Demand,
) -> Row {
    terms.sort_unstable();
    let partial = terms.iter().map(|term| term.1).filter(|&weight| weight < need);
    let divisor =
        partial.map(u64::from).reduce(common_divisor).map_or(need, |divisor| divisor as u32);
    let need = need.div_ceil(divisor);
    let terms =
        terms.into_iter().map(|(site, weight)| (site, weight.div_ceil(divisor).min(need) as u8));
    Row { terms: terms.collect(), need: need as u8, binds: Some(instance.scope_of(demand)) }
}
