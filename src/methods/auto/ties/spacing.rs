//! Moves relays that were placed anywhere off the edge of their range, where there is slack.

use super::movable::{Movable, SAME_PLACE};
use super::{Choice, allowance};
use crate::geometry::Point;
use crate::methods::auto::tuning::ties::{MARGIN_WORK, MOST_SWEEPS};
use crate::methods::{Context, Proposal};
use crate::network::Antenna;
use crate::scenario::Role;

/// New positions for the relays of `proposal`, at which each link of `choice` still holds and the
/// weakest of each relay is stronger. Relays of the plan to start from stay, or go back where they
/// can.
pub fn space_evenly(context: &Context, proposal: &Proposal, choice: &Choice) -> Vec<Point> {
    let mut relays = Movable::new(context, proposal, choice);
    let mut homes: Vec<_> =
        context.start_positions(Role::Relay).map(|at| relays.map.to_plane(at)).collect();
    for metres in [SAME_PLACE, f64::INFINITY] {
        homes.retain(|&home| !relays.take_back(home, metres));
    }
    let sweep_work = MARGIN_WORK * relays.partners.iter().map(Vec::len).sum::<usize>() as u64 + 1;
    for _ in 0..(allowance(context) / sweep_work).clamp(1, MOST_SWEEPS) {
        for index in 0..proposal.added.len() {
            if let Some(moved) = stronger(&relays, index) {
                relays.set(index, moved);
            }
        }
    }
    // With slack in the links, more may reach from where they stood.
    homes.retain(|&home| !relays.take_back(home, f64::INFINITY));
    relays.positions(&proposal.added)
}

fn stronger(relays: &Movable, index: usize) -> Option<Antenna> {
    let (field, relay) = (&relays.field, &relays.antennas()[index]);
    let [(weakest, first_end), (_, second_end)] = relays.two_weakest(index)?;
    // Between two links that are about as weak, only a step towards both gains.
    let targets = [first_end.towards(second_end, 0.5), first_end];
    let steps = [1.0, 0.2, 0.04, 0.008].into_iter();
    let trials = steps.flat_map(|share| targets.map(|target| relay.on_map.towards(target, share)));
    trials
        .map(|at| field.relay(at))
        .find(|moved| relays.beats(index, moved, weakest + 1e-6) && relays.fits(index, moved))
}
