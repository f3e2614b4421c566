//! Moves devices that were chosen among proposed places to where their weakest link is stronger.

use super::Choice;
use super::movable::{Movable, SAME_PLACE};
use crate::geometry::Point;
use crate::methods::auto::tuning::proposed::{APART, MOST_MARGINS, STRIDES};
use crate::methods::{Context, Proposal};
use crate::network::Antenna;
use crate::scenario::Role;

const COMPASS: [[f64; 2]; 8] = [
    [1.0, 0.0],
    [0.7, 0.7],
    [0.0, 1.0],
    [-0.7, 0.7],
    [-1.0, 0.0],
    [-0.7, -0.7],
    [0.0, -1.0],
    [0.7, -0.7],
];

/// New positions for what `proposal` adds, at which each link of `choice` still holds. Devices of
/// the plan to start from stay.
pub fn strengthen(context: &Context, proposal: &Proposal, choice: &Choice) -> Vec<Point> {
    let mut devices = Movable::new(context, proposal, choice);
    let fixed = context.start_positions(Role::Relay).chain(context.start_positions(Role::Sink));
    let fixed: Vec<_> = fixed.map(|at| devices.map.to_plane(at)).collect();
    let (count, mut margins) = (proposal.added.len(), 0);
    for stride in STRIDES {
        for index in 0..count {
            let (role, from) = (proposal.role_of(index), devices.antennas()[index].on_map);
            if margins > MOST_MARGINS || fixed.iter().any(|at| at.distance(from) < SAME_PLACE) {
                continue;
            }
            let span = devices.span(index);
            let others =
                (count - proposal.sinks..count).filter(|&other| other != index && role.is_sink());
            let others: Vec<_> = others.map(|other| devices.antennas()[other].on_map).collect();
            // Two sinks on one pole would fail together, so parting them comes first.
            let mut worth = |antenna: &Antenna| {
                margins += devices.partners[index].len();
                let gaps =
                    others.iter().map(|other| other.distance(antenna.on_map) / (APART * span));
                (gaps.fold(1.0, f64::min), devices.weakest(index, antenna))
            };
            let mut best = devices.antennas()[index];
            let mut best_worth = worth(&best);
            for way in COMPASS {
                let at = from + Point::from(way) * (stride * span);
                let moved = devices.field.propagation.added(role, at);
                if devices.fits(index, &moved)
                    && let found = worth(&moved)
                    && found > best_worth
                {
                    (best, best_worth) = (moved, found);
                }
            }
            devices.set(index, best);
        }
    }
    devices.positions(&proposal.added)
}
