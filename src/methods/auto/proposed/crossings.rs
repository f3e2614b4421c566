//! The places from which a sink is within range of the most sensors.
//!
//! Discs that have a point in common have one at a centre or where two of their rims cross, so
//! those points stand for the whole plane.

use crate::geometry::{Disc, Point};
use crate::methods::Context;
use crate::methods::auto::tuning::proposed::MOST_CROSSINGS;

/// By which a crossing may seem outside a disc that it is on the rim of, as a share of the radius.
const ROUNDING: f64 = 1e-7;

/// Each point with the discs that hold it, in ascending order; none whose discs another has too.
/// `None` if there are too many to look at.
pub async fn fullest(context: &Context, discs: &[Disc]) -> Option<Vec<(Point, Vec<u32>)>> {
    let mut points = Vec::new();
    for (index, a) in discs.iter().enumerate() {
        let near = (0..).zip(discs).filter(|(_, b)| {
            a.centre.distance(b.centre) <= (a.radius + b.radius) * (1.0 + ROUNDING)
        });
        let near: Vec<(u32, _)> = near.collect();
        let earlier = near.iter().filter(|(other, _)| (*other as usize) < index);
        for at in earlier.flat_map(|(_, b)| a.rims_cross(**b)).flatten().chain([a.centre]) {
            let holding =
                near.iter().filter(|(_, b)| b.centre.distance(at) <= b.radius * (1.0 + ROUNDING));
            points.push((at, holding.map(|&(number, _)| number).collect::<Vec<_>>()));
        }
        if points.len() > MOST_CROSSINGS {
            return None;
        }
        context.pause().await;
    }
    points.sort_by_cached_key(|(_, held)| !(held.len() as u64));
    let (mut kept, mut kept_in) =
        (Vec::<(Point, Vec<u32>)>::new(), vec![Vec::<usize>::new(); discs.len()]);
    for (at, held) in points {
        let Some(rivals) =
            held.iter().map(|&disc| &kept_in[disc as usize]).min_by_key(|rivals| rivals.len())
        else {
            continue;
        };
        if !rivals
            .iter()
            .any(|&rival| held.iter().all(|disc| kept[rival].1.binary_search(disc).is_ok()))
        {
            held.iter().for_each(|&disc| kept_in[disc as usize].push(kept.len()));
            kept.push((at, held));
            context.pause().await;
        }
    }
    Some(kept)
}
