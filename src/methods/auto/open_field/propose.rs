//! Proposes points for relays: lattices, straight chains, obstacle corners, range-circle crossings
//! and Steiner points.

use std::f64::consts::TAU;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::draft::{Draft, Land};
use crate::geometry::{Disc, Point, WALL_THICKNESS};
use crate::methods::Random;
use crate::methods::auto::tuning::open_field::{
    LARGEST_SPANNING_TREE, LATTICE_POINTS, MOST_POINTS, MOST_REPLACED, NEARBY_CORNERS,
    NEARBY_PAIRS, POINTS_PER_RELAY,
};
use crate::network::{Antenna, Field, NodeIndex};
use crate::scenario::limits::Limit;

const POINT_LIMIT: Limit = Limit::new(MOST_POINTS, "candidate points");

/// Points all over the field, enough to serve most sensors.
pub async fn everywhere(land: &mut Land<'_>, random: &mut Random) -> Vec<Point> {
    let hop = land.field.hop();
    let Some((low, high)) = Point::bounds(land.field.antennas.iter().map(|antenna| antenna.on_map))
    else {
        return Vec::new();
    };
    if land.landmarks.is_empty() {
        land.landmarks = landmarks(land).await;
    }
    let field = &land.field;
    let rim = Point::new(hop, hop) * if land.landmarks.is_empty() { 0.3 } else { 1.0 };
    let (low, high) = (low - rim, high + rim);
    let spacing = ((high.x - low.x) * (high.y - low.y) / 0.866 / LATTICE_POINTS)
        .sqrt()
        .clamp(hop / 3.01, hop);
    // A whole number of steps to a hop wastes no range along the lattice's lines.
    let mut points = lattice(low, high, hop / (hop / spacing).floor() * 0.999_999, random);
    let copies = if points.is_empty() { land.level() } else { 1 };
    let tree = spanning_tree(land).await;
    for &(a, b) in &tree {
        let chain = field.chain(
            field.antenna(a),
            field.antenna(b),
            MOST_POINTS.saturating_sub(points.len()),
        );
        for _ in 0..copies {
            points.extend(chain.iter().flatten());
        }
        points.extend(std::iter::repeat_n(field.antenna(b).on_map, copies as usize - 1));
        land.context.pause().await;
    }
    if land.separate_chains() < 2.0 {
        points.extend(junctions(field, &tree, MOST_POINTS.saturating_sub(points.len())));
    }
    points.retain(|&at| field.allows(at));
    points.extend(thinned(&land.landmarks, hop / 8.0, random));
    points
}

/// Wherever a junction of three chains needs fewer relays than two edges of `tree` that meet: the
/// junction and its chains, up to `most` points.
fn junctions(field: &Field, tree: &[(NodeIndex, NodeIndex)], most: usize) -> Vec<Point> {
    let mut ends: Vec<_> =
        tree.iter().flat_map(|&(a, b)| [(a, b), (b, a)]).filter(|(a, b)| a != b).collect();
    ends.sort_unstable();
    let mut points = Vec::new();
    for edges in ends.chunk_by(|a, b| a.0 == b.0) {
        for (first, second) in (0..edges.len().min(6)).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let three = [edges[0].0, edges[first].1, edges[second].1].map(|end| field.antenna(end));
            let junction = field.relay(steiner_point(three.map(|end| end.on_map)));
            let by_junction: f64 =
                three.iter().map(|end| field.relays_between(end, &junction)).sum();
            let by_edges: f64 =
                three[1..].iter().map(|end| field.relays_between(three[0], end)).sum();
            if by_junction < by_edges && points.len() as f64 + by_junction < most as f64 {
                points.push(junction.on_map);
                points.extend(
                    three.iter().filter_map(|end| field.chain(end, &junction, most)).flatten(),
                );
            }
        }
    }
    points
}

/// The place of `node`, and two circles of points within its reach.
pub fn round(field: &Field, node: NodeIndex) -> Vec<Point> {
    let antenna = field.antenna(node);
    let at = |step: u32| {
        let (y, x) = libm::sincos(f64::from(step) * TAU / 12.0);
        antenna.on_map + Point::new(x, y) * (field.reach(antenna) * f64::from(1 + step / 12) * 0.49)
    };
    [antenna.on_map].into_iter().chain((0..24).map(at)).filter(|&at| field.allows(at)).collect()
}

/// More points for the sensors that `draft` does not fully serve: twins of the nodes on their
/// routes, straight chains to the nearest sinks, and all that lies close round them.
pub fn rescue(land: &Land, draft: &Draft, round: u32, random: &mut Random) -> Vec<Point> {
    let (field, level) = (&land.field, land.level() as usize);
    let (mut points, mut sinks) = (Vec::new(), land.sinks());
    let mut is_twinned = vec![false; field.antennas.len() + draft.points.len()];
    let mut short: Vec<_> = land.context.network.sensors().iter().zip(&draft.routing).collect();
    short.retain(|(_, routed)| routed.level < land.level());
    short.shuffle(random);
    for (&sensor, routed) in short {
        let antenna = field.antenna(sensor);
        if points.len() > MOST_POINTS / 8 {
            break;
        }
        for &node in routed.routes.iter().flatten() {
            if !std::mem::replace(&mut is_twinned[node as usize], true) {
                points.extend(std::iter::repeat_n(land.place(&draft.points, node), level));
            }
        }
        sinks.sort_by_cached_key(|&sink| {
            field.antenna(sink).on_map.distance(antenna.on_map).to_bits()
        });
        for sink in sinks.iter().take(level).map(|&sink| field.antenna(sink)) {
            let chain = field.chain(antenna, sink, MOST_POINTS / level);
            land.context.is_within(POINT_LIMIT, chain.is_some());
            let ends = [antenna.on_map, sink.on_map];
            points.extend(
                chain.iter().flatten().chain(&ends).flat_map(|&at| std::iter::repeat_n(at, level)),
            );
        }
        let reach = field.reach(antenna);
        points.extend((0..12 << round).map(|_| antenna.on_map + in_disc(random) * reach));
        if round > 0 {
            points.extend(
                land.landmarks
                    .iter()
                    .filter(|at| at.distance(antenna.on_map) < f64::from(round) * field.hop()),
            );
        }
    }
    points.retain(|&at| field.allows(at));
    points
}

/// A few relays that stand together, and points that might take their place.
pub fn nearby(land: &Land, draft: &Draft, random: &mut Random) -> (Vec<usize>, Vec<Point>) {
    let (field, hop) = (&land.field, land.field.hop());
    let any_node =
        field.antennas[random.random_range(0..field.antennas.len() as u32) as usize].on_map;
    let centre = draft.points.choose(random).copied().unwrap_or(any_node);
    let window = draft.nearest(centre, random.random_range(3..=MOST_REPLACED) as usize);
    let radius =
        window.last().map_or(0.0, |&index| draft.points[index].distance(centre)) + 1.5 * hop;
    let relays = draft.points.iter().map(|&at| field.relay(at));
    let mut anchors: Vec<Antenna> = field.antennas.iter().copied().chain(relays).collect();
    anchors.retain(|anchor| anchor.on_map.distance(centre) <= radius + hop);

    let mut points = Vec::new();
    for _ in 0..NEARBY_PAIRS {
        let Some([a, b, c]) = anchors.sample_array(random) else { break };
        let b = [b, c]
            .into_iter()
            .min_by_key(|other| other.on_map.distance(a.on_map).to_bits())
            .unwrap_or(b);
        points.extend(crossings(field, &a, &b).into_iter().flatten());
        if random.random_bool(0.3) {
            points.extend(field.chain(&a, &b, window.len()).into_iter().flatten());
        }
        if random.random_bool(0.1) {
            let meeting = field.relay(steiner_point([a.on_map, b.on_map, c.on_map]));
            points.push(meeting.on_map);
            points.extend(
                [a, b, c]
                    .iter()
                    .filter_map(|end| field.chain(end, &meeting, window.len()))
                    .flatten(),
            );
        }
    }
    for &index in &window {
        points.extend((0..POINTS_PER_RELAY).map(|_| draft.points[index] + in_disc(random) * hop));
    }
    let corner = Point::new(radius, radius);
    let spacing = if radius < 3.0 * hop { hop / 2.0 } else { hop };
    points.extend(lattice(
        centre - corner,
        centre + corner,
        (spacing * 0.999_999).max(radius / 12.0),
        random,
    ));
    points.retain(|&at| at.distance(centre) <= radius && field.allows(at));
    let mut corners: Vec<_> =
        land.landmarks.iter().filter(|at| at.distance(centre) <= radius).collect();
    corners.shuffle(random);
    points.extend(corners.into_iter().take(NEARBY_CORNERS));
    (window, points)
}

pub fn in_disc(random: &mut Random) -> Point {
    direction(random) * random.random::<f64>().sqrt()
}

fn direction(random: &mut Random) -> Point {
    let (y, x) = libm::sincos(random.random::<f64>() * TAU);
    Point::new(x, y)
}

/// The points of a triangular lattice, turned and shifted at random, that fall in a box.
fn lattice(low: Point, high: Point, spacing: f64, random: &mut Random) -> Vec<Point> {
    let steps = (low.distance(high) / spacing * 0.6).ceil() + 1.0;
    if (high.x - low.x) * (high.y - low.y) > 0.866 * spacing * spacing * MOST_POINTS as f64
        || steps > 2_000.0
    {
        return Vec::new();
    }
    let along = direction(random) * spacing;
    let across = Point::new(-along.y, along.x) * 0.75_f64.sqrt();
    let origin = low.towards(high, 0.5) + in_disc(random) * spacing;
    let span = -(steps as i32)..=steps as i32;
    let at = |row: i32, column: i32| {
        origin + across * f64::from(row) + along * (f64::from(column) + f64::from(row & 1) / 2.0)
    };
    let all = span.clone().flat_map(|row| span.clone().map(move |column| at(row, column)));
    all.filter(|at| (low.x..=high.x).contains(&at.x) && (low.y..=high.y).contains(&at.y)).collect()
}

/// Where the circles within which a relay can hear `a` and `b` cross.
fn crossings(field: &Field, a: &Antenna, b: &Antenna) -> Option<[Point; 2]> {
    let [a, b] = [a, b].map(|end| Disc { centre: end.on_map, radius: field.reach(end) });
    a.rims_cross(b).filter(|_| a.centre.distance(b.centre) < a.radius + b.radius)
}

/// The links of a shortest tree over the sensors and sinks, by Prim's algorithm.
async fn spanning_tree(land: &Land<'_>) -> Vec<(NodeIndex, NodeIndex)> {
    let network = &land.context.network;
    let ends = network.nodes().filter(|&node| network.is_sink(node) || !network.is_site(node));
    let mut outside: Vec<_> =
        ends.map(|node| (f64::INFINITY, node, node, land.field.antenna(node).on_map)).collect();
    let mut tree = Vec::new();
    let mut next = (outside.len() <= LARGEST_SPANNING_TREE).then_some(0);
    while let Some(place) = next {
        let (_, from, node, at) = outside.swap_remove(place);
        tree.push((from, node));
        for entry in outside.iter_mut().filter(|entry| entry.3.distance(at) < entry.0) {
            (entry.0, entry.1) = (entry.3.distance(at), node);
        }
        next = (0..outside.len()).min_by_key(|&place| outside[place].0.to_bits());
        land.context.pause().await;
    }
    tree
}

/// Points round both ends of each stretch of a wall, and on both of its faces.
fn beside(wall: &[Point], hop: f64) -> impl Iterator<Item = Point> {
    wall.windows(2).filter(|ends| ends[0] != ends[1]).flat_map(move |ends| {
        let (from, to, length) = (ends[0], ends[1], ends[0].distance(ends[1]));
        let along = (to - from) * (WALL_THICKNESS / length);
        let aside = Point::new(-along.y, along.x);
        let steps = (length / hop * 4.0).ceil().clamp(2.0, 20.0);
        let inner = (1..steps as u32).map(move |step| from.towards(to, f64::from(step) / steps));
        let faces = inner.chain([from + along, to - along, from - along, to + along]);
        faces.flat_map(move |at| [at + aside, at - aside]).chain([from - along, to + along])
    })
}

/// Points a hand's breadth off each corner that sticks out into the free space, and along walls.
async fn landmarks(land: &Land<'_>) -> Vec<Point> {
    let field = &land.field;
    let gap = (field.hop() / 100.0).min(0.2);
    let mut points = Vec::new();
    for wall in &field.walls {
        points.extend(beside(wall, field.hop()).filter(|&at| field.allows(at)));
        land.context.pause().await;
    }
    for ring in field.outlines.iter().flatten().chain(&field.border) {
        let mut corners = ring.clone();
        corners.dedup();
        corners.truncate(corners.len() - usize::from(corners.first() == corners.last()));
        for (index, &corner) in corners.iter().enumerate() {
            let [before, after] =
                [index + corners.len() - 1, index + 1].map(|at| corners[at % corners.len()]);
            let unit = |to: Point| (to - corner) * (1.0 / to.distance(corner));
            let inwards = unit(before) + unit(after);
            if inwards.length() > 0.02 {
                let off = corner - inwards * (gap / inwards.length());
                let is_sticking_out =
                    !field.allows(corner + inwards * (gap / 10.0 / inwards.length()));
                points.extend(
                    [off, corner].into_iter().find(|&at| is_sticking_out && field.allows(at)),
                );
            }
            let steps =
                (corner.distance(after) / field.hop() * 2.0).floor().min(MOST_POINTS as f64);
            let aside = Point::new(-unit(after).y, unit(after).x) * gap;
            for step in 1..=steps as u32 {
                let at = corner.towards(after, f64::from(step) / (steps + 1.0));
                points.extend([at + aside, at - aside].into_iter().filter(|&at| field.allows(at)));
            }
            land.context.pause().await;
        }
        if points.len() > 5 * MOST_POINTS {
            break;
        }
    }
    points
}

/// One of `points`, at random, from each square of this `side`.
fn thinned(points: &[Point], side: f64, random: &mut Random) -> Vec<Point> {
    let square = |at: &Point| ((at.x / side).floor() as i64, (at.y / side).floor() as i64);
    let mut points = points.to_vec();
    points.shuffle(random);
    points.truncate(MOST_POINTS);
    points.sort_by_cached_key(square);
    points.dedup_by_key(|at| square(at));
    points
}

/// The point with the least total distance to three others, by Weiszfeld's iteration.
fn steiner_point(ends: [Point; 3]) -> Point {
    let mut at = (ends[0] + ends[1] + ends[2]) * (1.0 / 3.0);
    for _ in 0..20 {
        let weights = ends.map(|end| 1.0 / end.distance(at).max(1e-9));
        at = (ends[0] * weights[0] + ends[1] * weights[1] + ends[2] * weights[2])
            * (1.0 / weights.iter().sum::<f64>());
    }
    at
}
