//! What a plan adds, while the last pass moves it about.

use super::Choice;
use crate::geometry::{Point, Projection};
use crate::methods::{Context, Proposal};
use crate::network::{Antenna, Field, NodeIndex};

/// A device within these metres of one of the plan to start from is that device.
pub const SAME_PLACE: f64 = 1e-3;

/// Its devices are numbered as in the proposal, from 0.
pub struct Movable {
    /// Their antennas follow the scenario's.
    pub field: Field,
    pub map: Projection,
    first: usize,
    /// For each: the nodes that routes link it to. Empty once it must stay.
    pub partners: Vec<Vec<NodeIndex>>,
}

impl Movable {
    pub fn new(context: &Context, proposal: &Proposal, choice: &Choice) -> Self {
        let (mut field, map) = (Field::new(&context.scenario), context.scenario.projection());
        let first = field.antennas.len();
        for (index, &at) in proposal.added.iter().enumerate() {
            field.antennas.push(field.propagation.added(proposal.role_of(index), map.to_plane(at)));
        }
        let mut partners = vec![Vec::new(); proposal.added.len()];
        for (node, other) in choice.links().flat_map(|(a, b)| [(a, b), (b, a)]) {
            if let Some(list) = (node as usize).checked_sub(first).map(|index| &mut partners[index])
                && !list.contains(&other)
            {
                list.push(other);
            }
        }
        Self { field, map, first, partners }
    }

    pub fn antennas(&self) -> &[Antenna] {
        &self.field.antennas[self.first..]
    }

    pub fn set(&mut self, index: usize, antenna: Antenna) {
        self.field.antennas[self.first + index] = antenna;
    }

    /// The other ends of a device's links.
    pub fn ends(&self, index: usize) -> impl Iterator<Item = &Antenna> {
        self.partners[index].iter().map(|&other| self.field.antenna(other))
    }

    /// Whether the device may stand as `moved` does, and keeps its links there.
    pub fn fits(&self, index: usize, moved: &Antenna) -> bool {
        self.field.allows(moved.on_map) && self.ends(index).all(|end| self.field.links(moved, end))
    }

    /// Whether each of its links would have more than this `margin`.
    pub fn beats(&self, index: usize, moved: &Antenna, margin: f64) -> bool {
        self.ends(index).all(|end| self.field.propagation.margin(moved, end).0 > margin)
    }

    /// The margin of its weakest link, were it to stand as `moved` does.
    pub fn weakest(&self, index: usize, moved: &Antenna) -> f64 {
        let margins = self.ends(index).map(|end| self.field.propagation.margin(moved, end).0);
        margins.fold(f64::INFINITY, f64::min)
    }

    /// The margin and the other end of its weakest link, and of its next weakest.
    pub fn two_weakest(&self, index: usize) -> Option<[(f64, Point); 2]> {
        let (radio, own) = (&self.field.propagation, &self.antennas()[index]);
        let mut ends: Vec<_> =
            self.ends(index).map(|end| (radio.margin(own, end).0, end.on_map)).collect();
        ends.sort_by_cached_key(|end| end.0.max(0.0).to_bits());
        ends.first_chunk().copied()
    }

    /// The metres of its longest link, and at least 1.
    pub fn span(&self, index: usize) -> f64 {
        let at = self.antennas()[index].on_map;
        self.ends(index).map(|end| end.on_map.distance(at)).fold(1.0, f64::max)
    }

    /// Puts the nearest relay that is free to move, and within `metres`, at `home` for good, if its
    /// links hold there.
    pub fn take_back(&mut self, home: Point, metres: f64) -> bool {
        let there = self.field.relay(home);
        let away = |index: usize| self.antennas()[index].on_map.distance(home);
        let free = (0..self.partners.len()).filter(|&index| !self.partners[index].is_empty());
        let Some(index) = free.min_by(|&a, &b| away(a).total_cmp(&away(b))) else { return false };
        let fits = away(index) <= metres && self.fits(index, &there);
        if fits {
            self.set(index, there);
            self.partners[index].clear();
        }
        fits
    }

    /// In the scenario's coordinates. Those that have not moved keep the digits that they `had`.
    pub fn positions(&self, had: &[Point]) -> Vec<Point> {
        let position = |(now, &was): (&Antenna, &Point)| {
            if now.on_map.distance(self.map.to_plane(was)) == 0.0 { was } else { now.position }
        };
        self.antennas().iter().zip(had).map(position).collect()
    }
}
