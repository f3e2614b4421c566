//! Parts relays that stand on one spot, where one mishap would take them all.

use std::f64::consts::TAU;

use super::Choice;
use super::movable::{Movable, SAME_PLACE};
use crate::geometry::Point;
use crate::methods::auto::tuning::ties::{PARTING_LOSS, PARTING_SPAN, PARTING_STEPS, PARTING_WAYS};
use crate::methods::{Context, Proposal};
use crate::network::Antenna;
use crate::scenario::Role;

/// New positions for what `proposal` adds, at which each link of `choice` still holds and the
/// weakest is hardly weaker. Sinks stay, and so do the relays of the plan to start from.
pub fn part(context: &Context, proposal: &Proposal, choice: &Choice) -> Vec<Point> {
    let mut devices = Movable::new(context, proposal, choice);
    let margins = (0..).zip(devices.antennas()).map(|(index, own)| devices.weakest(index, own));
    let floor = margins.fold(f64::INFINITY, f64::min) - PARTING_LOSS;
    let relays = proposal.added.len() - proposal.sinks;
    devices.partners[relays..].iter_mut().for_each(Vec::clear);
    for home in context.start_positions(Role::Relay) {
        devices.take_back(devices.map.to_plane(home), SAME_PLACE);
    }
    for index in 0..relays {
        if let Some(moved) = aside(&devices, index, floor) {
            devices.set(index, moved);
        }
    }
    devices.positions(&proposal.added)
}

/// The longest step that leaves a relay further from all others, with margins above `floor`.
fn aside(devices: &Movable, index: usize, floor: f64) -> Option<Antenna> {
    let (from, span) = (devices.antennas()[index].on_map, devices.span(index).min(PARTING_SPAN));
    let is_clear = |at: Point, metres: f64| {
        let mut all = devices.antennas().iter().enumerate();
        all.all(|(other, device)| other == index || device.on_map.distance(at) > 0.9 * metres)
    };
    // The room between two tight links is a sliver across the line that joins their other ends.
    let [(_, first), (_, second)] = devices.two_weakest(index)?;
    let line = [second - first, from - first].into_iter().find(|line| line.length() > 0.0)?;
    let along = line * (1.0 / line.length());
    for step in PARTING_STEPS
        .into_iter()
        .map(|share| share * span)
        .take_while(|&step| !is_clear(from, step))
    {
        for way in 0..PARTING_WAYS {
            let (sin, cos) = libm::sincos(TAU * f64::from(way) / f64::from(PARTING_WAYS));
            let at = from + (Point::new(-along.y, along.x) * cos + along * sin) * step;
            let moved = devices.field.relay(at);
            if devices.beats(index, &moved, floor)
                && devices.fits(index, &moved)
                && is_clear(at, step)
            {
                return Some(moved);
            }
        }
    }
    None
}
