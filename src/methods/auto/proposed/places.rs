//! Proposes places: summits, points with a view of many nodes, and points round the best so far.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::bound::sinks_for_each;
use super::crossings::fullest;
use crate::geometry::{Disc, Point, Projection, SLACK};
use crate::methods::auto::tuning::proposed::{
    BLOCKS, BLOCKS_WITH_FREE_RELAYS, MOST_TENDED, MOST_WATCHERS, NEARBY, OUTSKIRTS, SUMMIT_POINTS,
    TRIES,
};
use crate::methods::{Context, Proposal, Random};
use crate::network::{Antenna, Field, NodeIndex};
use crate::scenario::Role;

/// A relay or a sink, at a position in the scenario's coordinates.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Place {
    pub role: Role,
    pub at: Point,
}

impl Place {
    pub fn all_in(plan: &Proposal) -> impl Iterator<Item = Self> {
        (0..).zip(&plan.added).map(|(number, &at)| Self { role: plan.role_of(number), at })
    }
}

pub struct Scout<'a> {
    context: &'a Context,
    pub field: Field,
    map: Projection,
    /// The box on the flat map in which places lie.
    land: (Point, Point),
    /// Whether relays need no proposals, since distance alone places them.
    pub has_free_relays: bool,
    /// The sensors that the last plan left short of the goal.
    pub missed: Vec<NodeIndex>,
    crossings: Option<Vec<Point>>,
    /// The nodes by which a place's view is judged in this round.
    watchers: Vec<Antenna>,
}

impl<'a> Scout<'a> {
    pub fn new(context: &'a Context) -> Self {
        let (scenario, field) = (&context.scenario, Field::new(&context.scenario));
        let (low, high) =
            Point::bounds(field.antennas.iter().map(|antenna| antenna.on_map)).unwrap_or_default();
        let least = if scenario.is_on_terrain() { OUTSKIRTS.1 } else { field.hop() / 2.0 };
        let spare = Point::new(1.0, 1.0) * (OUTSKIRTS.0 * low.distance(high)).max(least);
        let area = Point::bounds(field.border.iter().flatten().copied());
        Self {
            context,
            map: scenario.projection(),
            land: area.unwrap_or((low - spare, high + spare)),
            has_free_relays: scenario.adds(Role::Relay)
                && !scenario.is_on_terrain()
                && !scenario.has_capacity(),
            field,
            missed: Vec::new(),
            crossings: None,
            watchers: Vec::new(),
        }
    }

    /// Whether a device may stand at a position in the scenario's coordinates.
    pub fn allows(&self, position: Point) -> bool {
        let ground = self.field.propagation.ground();
        self.field.allows(self.map.to_plane(position))
            && ground.is_none_or(|ground| ground.height(position).is_some())
    }

    /// What the `plans` add, the best one first, and new places.
    pub async fn propose(
        &mut self,
        plans: [&Proposal; 2],
        round: u32,
        random: &mut Random,
    ) -> Vec<Place> {
        let (scenario, network) = (&self.context.scenario, &self.context.network);
        let has_free_relays = self.has_free_relays;
        let is_proposed = |role: Role| scenario.adds(role) && (role.is_sink() || !has_free_relays);
        let mut places: Vec<_> =
            Place::all_in(plans[0]).filter(|place| is_proposed(place.role)).collect();
        let chosen: Vec<_> = places
            .iter()
            .map(|place| self.antenna(place.role, self.map.to_plane(place.at)))
            .collect();
        let others = Place::all_in(plans[1])
            .filter(|place| is_proposed(place.role) && !places.contains(place));
        places.extend(others.collect::<Vec<_>>());
        let standing = network
            .nodes()
            .filter(|&node| !network.is_site(node) || plans[0].sites.contains(&node));
        let standing: Vec<_> =
            standing.map(|node| *self.field.antenna(node)).chain(chosen.iter().copied()).collect();
        self.watchers = standing.sample(random, MOST_WATCHERS).copied().collect();

        let roles: Vec<_> =
            [Role::Relay, Role::Sink].into_iter().filter(|&role| is_proposed(role)).collect();
        let most = if has_free_relays { BLOCKS_WITH_FREE_RELAYS } else { BLOCKS.1 / roles.len() };
        let blocks = (BLOCKS.0 << round.saturating_sub(1).min(8)).min(most);
        let tended = if self.missed.is_empty() { network.sensors() } else { &self.missed };
        let tended: Vec<_> = tended
            .sample(random, MOST_TENDED.min(most))
            .map(|&sensor| *self.field.antenna(sensor))
            .collect();
        for role in roles {
            let mut points = self.across_the_land(role, blocks, random).await;
            for sensor in &tended {
                // A sensor in a hollow may be heard only from close by.
                for _ in
                    0..if self.missed.is_empty() { 1 } else { 2 + sinks_for_each(self.context) }
                {
                    points.extend(self.near(role, sensor, true, random));
                }
                self.context.pause().await;
            }
            for device in
                chosen.iter().cycle().take((NEARBY.0 * chosen.len()).min(NEARBY.1).min(most))
            {
                points.extend(self.near(role, device, false, random));
                self.context.pause().await;
            }
            if role.is_sink() && !scenario.is_on_terrain() {
                let count = if has_free_relays { most } else { usize::MAX };
                points.extend(self.crossings().await.sample(random, count));
            }
            let positions = points.into_iter().map(|at| self.map.to_scenario(at));
            places.extend(positions.filter(|&at| self.allows(at)).map(|at| Place { role, at }));
        }
        places
    }

    /// The best view in each of about so many blocks.
    async fn across_the_land(&self, role: Role, blocks: usize, random: &mut Random) -> Vec<Point> {
        let (low, size) = (self.land.0, self.land.1 - self.land.0);
        let side =
            (size.x * size.y / blocks as f64).sqrt().max(size.length() / blocks as f64).max(SLACK);
        let [columns, rows] = [size.x, size.y].map(|length| (length / side).round().max(1.0));
        let mut points = Vec::new();
        for block in 0..(columns * rows) as u32 {
            let (column, row) = (f64::from(block) % columns, (f64::from(block) / columns).floor());
            let within = |[x, y]: [f64; 2]| {
                low + Point::new((column + x) * size.x / columns, (row + y) * size.y / rows)
            };
            let mut tries: Vec<_> = (0..TRIES).map(|_| within(random.random())).collect();
            tries.extend(self.summit(within, random.random()));
            points.extend(self.best_view(role, tries, None));
            self.context.pause().await;
        }
        points
    }

    /// The highest of some points of a block, which `within` gives by their shares of its sides.
    fn summit(&self, within: impl Fn([f64; 2]) -> Point, [x, y]: [f64; 2]) -> Option<Point> {
        let ground = self.field.propagation.ground()?;
        let share = |step: u32, shift: f64| (f64::from(step) + shift) / f64::from(SUMMIT_POINTS);
        let points = (0..SUMMIT_POINTS.pow(2))
            .map(|at| within([share(at % SUMMIT_POINTS, x), share(at / SUMMIT_POINTS, y)]));
        let heights = points
            .filter(|&at| self.field.allows(at))
            .filter_map(|at| Some((at, ground.height(self.map.to_scenario(at))?)));
        heights.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at)
    }

    /// A good view at some distance, from a stone's throw to a good part of the land.
    fn near(
        &self,
        role: Role,
        to: &Antenna,
        must_link: bool,
        random: &mut Random,
    ) -> Option<Point> {
        let furthest = (self.land.0.distance(self.land.1) / 6.0).min(to.range.0);
        let reach = furthest * libm::exp2(-7.0 * random.random::<f64>());
        let mut point = || {
            to.on_map
                + (Point::from(random.random::<[f64; 2]>()) * 2.0 - Point::new(1.0, 1.0)) * reach
        };
        self.best_view(role, (0..=TRIES).map(|_| point()).collect(), must_link.then_some(to))
    }

    /// The point that links to most watchers; of equals, the highest.
    fn best_view(
        &self,
        role: Role,
        points: Vec<Point>,
        must_reach: Option<&Antenna>,
    ) -> Option<Point> {
        let antennas =
            points.into_iter().filter(|&at| self.field.allows(at)).map(|at| self.antenna(role, at));
        let fitting = antennas.filter(|antenna| {
            !antenna.ground.0.is_nan()
                && must_reach.is_none_or(|other| self.field.links(antenna, other))
        });
        let view = |antenna: &Antenna| {
            let heard = self.watchers.iter().filter(|watcher| self.field.links(antenna, watcher));
            (heard.count(), antenna.ground.0 as i64)
        };
        fitting.max_by_key(view).map(|antenna| antenna.on_map)
    }

    /// On level ground, where the ranges of most sensors meet: each once for every sink that a
    /// sensor can use.
    async fn crossings(&mut self) -> &[Point] {
        if self.crossings.is_none() {
            let disc = |&sensor: &NodeIndex| {
                let antenna = self.field.antenna(sensor);
                let radius =
                    self.field.reach_between(antenna, &self.antenna(Role::Sink, antenna.on_map));
                Disc { centre: antenna.on_map, radius }
            };
            let discs: Vec<_> = self.context.network.sensors().iter().map(disc).collect();
            let points = fullest(self.context, &discs).await.unwrap_or_default();
            let points: Vec<_> = points.into_iter().map(|(at, _)| at).collect();
            self.crossings = Some(points.repeat(sinks_for_each(self.context) as usize));
        }
        self.crossings.as_deref().unwrap_or_default()
    }

    fn antenna(&self, role: Role, on_map: Point) -> Antenna {
        self.field.propagation.added(role, on_map)
    }
}
