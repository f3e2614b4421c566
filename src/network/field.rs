//! The open field, where relays may stand anywhere.

use super::propagation::Propagation;
use super::{Antenna, NodeIndex};
use crate::geometry::{Coordinates, Point, PolygonSet, SLACK, WALL_THICKNESS};
use crate::scenario::Scenario;

/// Each try at a hop through walls is this share of the one before.
const STEP_BACK: f64 = 0.95;

/// What a method needs to place relays. Its points are metres on the scenario's flat map;
/// `relay(point).position` gives the scenario's own coordinates.
pub struct Field {
    pub propagation: Propagation,
    /// One for each node of the scenario.
    pub antennas: Vec<Antenna>,
    /// Each obstacle's rings, in the scenario's order.
    pub outlines: Vec<Vec<Vec<Point>>>,
    /// Each wall's points.
    pub walls: Vec<Vec<Point>>,
    /// The area's rings; none if relays may go anywhere.
    pub border: Vec<Vec<Point>>,
    obstacles: PolygonSet,
    area: PolygonSet,
    /// The most by which a length on the map understates the length on the ground.
    stretch: f64,
}

impl Field {
    pub fn new(scenario: &Scenario) -> Self {
        let (propagation, map) = (Propagation::new(scenario), scenario.projection());
        let antennas: Vec<_> =
            scenario.nodes.iter().map(|node| propagation.antenna(node)).collect();
        let outlines = scenario.outlines(|_| true);
        let border = scenario.area.as_ref().map_or_else(Vec::new, |rings| map.flatten(rings));
        let mut stretch = 1.0;
        if scenario.coordinates == Coordinates::Degrees
            && let Some((low, high)) = Point::bounds(antennas.iter().map(|antenna| antenna.on_map))
        {
            // Detours may lead well outside the nodes' box.
            let spare = 3.0 * propagation.relay_range().0 + (high - low).length() / 2.0;
            stretch = map.stretch(low.y - spare, high.y + spare);
        }
        let obstacles = scenario.off_limits();
        let area = PolygonSet::new(scenario.area.is_some().then(|| border.clone()));
        let walls = scenario.wall_lines();
        Self { propagation, antennas, outlines, walls, border, obstacles, area, stretch }
    }

    pub fn antenna(&self, node: NodeIndex) -> &Antenna {
        &self.antennas[node as usize]
    }

    pub fn relay(&self, at: Point) -> Antenna {
        self.propagation.relay(at)
    }

    /// Whether a device may be added here: in the area, and in no wall or forbidden obstacle.
    pub fn allows(&self, at: Point) -> bool {
        self.obstacle_at(at).is_none()
            && !self.propagation.is_in_wall(at)
            && (self.area.is_empty() || self.area.covers(at))
    }

    /// The index of an obstacle that `at` is inside and that keeps out relays.
    pub fn obstacle_at(&self, at: Point) -> Option<usize> {
        self.obstacles.containing(at)
    }

    /// The verifier's own test.
    pub fn links(&self, a: &Antenna, b: &Antenna) -> bool {
        self.propagation.links(a, b)
    }

    /// How far apart on the map two added relays can safely be.
    pub fn hop(&self) -> f64 {
        self.propagation.relay_range().0 / self.stretch
    }

    /// How far on the map an added relay can safely be from `antenna`.
    pub fn reach(&self, antenna: &Antenna) -> f64 {
        self.reach_between(antenna, &self.relay(antenna.on_map))
    }

    /// How far apart on the map two antennas can safely be, at the heights that they have.
    pub fn reach_between(&self, a: &Antenna, b: &Antenna) -> f64 {
        let (range, height) = (a.range_with(b).0, (a.height() - b.height()).0);
        (range * range - height * height).max(0.0).sqrt() / self.stretch
    }

    /// Few points on the straight line from `a` to `b` that would join them if only lossy walls
    /// and slopes were in the way; where those cannot be passed, if nothing were. `None` if that
    /// takes more than `most`.
    pub fn chain(&self, a: &Antenna, b: &Antenna, most: usize) -> Option<Vec<Point>> {
        let even = self.even_chain(a, b, most)?;
        let is_unbroken = || {
            let stops: Vec<_> =
                [*a].into_iter().chain(even.iter().map(|&at| self.relay(at))).chain([*b]).collect();
            stops.windows(2).all(|ends| self.propagation.reaches(&ends[0], &ends[1]))
        };
        if self.propagation.share_left(a.on_map, b.on_map) == 1.0
            && (self.propagation.is_level() || is_unbroken())
        {
            return Some(even);
        }
        Some(self.chain_through_walls(a, b, most).unwrap_or(even))
    }

    /// Each relay stands as far on as the one before can reach.
    fn chain_through_walls(&self, a: &Antenna, b: &Antenna, most: usize) -> Option<Vec<Point>> {
        let (mut chain, mut last) = (Vec::new(), *a);
        while !self.propagation.reaches(&last, b) {
            let left = last.on_map.distance(b.on_map);
            let longest = self.reach(&last).min(left);
            let shortest = (WALL_THICKNESS / 8.0).min(self.hop() / 8.0);
            let steps = std::iter::successors(Some(longest), |step| Some(step * STEP_BACK));
            last = (steps.take_while(|&step| step > shortest))
                .map(|step| self.relay(last.on_map.towards(b.on_map, step / left)))
                .find(|next| {
                    self.propagation.reaches(&last, next)
                        && !self.propagation.is_in_wall(next.on_map)
                })
                .filter(|_| chain.len() < most)?;
            chain.push(last.on_map);
        }
        Some(chain)
    }

    /// The fewest relays that would join two antennas with nothing in the way.
    pub fn relays_between(&self, a: &Antenna, b: &Antenna) -> f64 {
        let length = a.on_map.distance(b.on_map);
        let slant = Point::new(length * self.stretch, (a.height() - b.height()).0).length();
        if slant <= a.range_with(b).0 + SLACK / 2.0 {
            return 0.0;
        }
        ((length - self.reach(a) - self.reach(b) - SLACK / 2.0) / self.hop()).ceil().max(0.0) + 1.0
    }

    /// Those relays, evenly spread.
    fn even_chain(&self, a: &Antenna, b: &Antenna, most: usize) -> Option<Vec<Point>> {
        let (first, last, hop) = (self.reach(a), self.reach(b), self.hop());
        let count = self.relays_between(a, b);
        let span = (first + last + (count - 1.0) * hop).max(SLACK);
        let at = |index: usize| a.on_map.towards(b.on_map, (first + index as f64 * hop) / span);
        (count <= most as f64).then(|| (0..count as usize).map(at).collect())
    }
}
