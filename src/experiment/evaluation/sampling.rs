//! What some evaluations ask of a layout beyond its recipe.

use rand::SeedableRng;

use crate::analysis::components;
use crate::experiment::generate::stranded;
use crate::experiment::{Layout, LayoutKind, draw, generate};
use crate::geometry::Point;
use crate::methods::Random;
use crate::network::{Network, NodeIndex};
use crate::scenario::{Goal, Node, Obstacle, ObstacleKind, Radio, Role, Scenario, SinkRule};
use crate::{Error, Result};

const MOST_DRAWS: u32 = 1000;
const MOST_MOVES: u32 = 100;
/// With more sensors stranded than this, the sites are at fault and the whole draw is dropped.
const MOST_STRANDED: usize = 12;

/// Left, bottom, right and top, in the 500 m square. They leave lanes round the central sink.
const BUILDINGS: [[f64; 4]; 5] = [
    [60.0, 300.0, 210.0, 380.0],
    [280.0, 310.0, 350.0, 450.0],
    [330.0, 170.0, 450.0, 260.0],
    [190.0, 60.0, 290.0, 180.0],
    [70.0, 130.0, 140.0, 250.0],
];

#[derive(Clone, Copy)]
pub enum Sampling {
    /// As `generate` draws it.
    AsDrawn,
    /// What stands is one network. Where sinks are to be chosen, they alone can cover it.
    Connected,
    /// A node in every cell, connected, with the sink first. The last node has two routes, and may
    /// be the only sensor.
    FullGrid { has_one_source: bool },
    /// No point lies in a building, whether or not the buildings stand.
    Town { is_built: bool },
    /// Each point is moved to the nearest of the triangular grid's.
    OnLattice,
}

impl Sampling {
    pub fn draw(self, layout: Layout, seed: u64) -> Result<Scenario> {
        let layout = Layout { seed, ..layout };
        match self {
            Self::AsDrawn => generate(&layout),
            Self::Connected => connected(&layout, &mut Random::seed_from_u64(seed), draw::nodes),
            Self::FullGrid { has_one_source } => with_two_routes(&layout, has_one_source),
            Self::Town { is_built } => town(&layout, is_built),
            Self::OnLattice => generate(&layout).map(|drawn| snapped(drawn, layout.radio_range())),
        }
    }
}

fn too_rare() -> Error {
    Error::new(format!("{MOST_DRAWS} draws gave no layout as the paper's; try another seed"))
}

fn with_two_routes(layout: &Layout, has_one_source: bool) -> Result<Scenario> {
    let routes = |k| Goal::DisjointPaths { k, max_hops: None, sinks: SinkRule::Any };
    let unlimited = Layout { k: Some(1), max_hops: Some(layout.sensor_count()), ..layout.clone() };
    let random = &mut Random::seed_from_u64(layout.seed);
    for _ in 0..MOST_DRAWS {
        let all = Scenario { goal: routes(1), ..connected(&unlimited, random, full_grid)? };
        let mut corner = Scenario { goal: routes(2), ..all.clone() };
        if let [_, between @ .., _] = &mut corner.nodes[..] {
            between.iter_mut().for_each(|node| node.role = Role::Relay);
        }
        if stranded(&corner, 1)?.is_empty() {
            return Ok(if has_one_source { corner } else { all });
        }
    }
    Err(too_rare())
}

/// So sparse a draw is hardly ever connected, so sensors are moved in their cells until it is.
fn connected(
    layout: &Layout,
    random: &mut Random,
    nodes: fn(&Layout, &mut Random) -> Vec<Node>,
) -> Result<Scenario> {
    let radio = Some(Radio::disk(layout.radio_range()));
    let mut scenario = Scenario { radio, goal: layout.goal(), ..Scenario::new(Vec::new()) };
    for _ in 0..MOST_DRAWS {
        scenario.nodes = nodes(layout, random);
        for _ in 0..MOST_MOVES {
            let mut misplaced = apart(&scenario)?;
            if misplaced.is_empty() {
                misplaced = uncoverable(layout, &scenario)?;
                match misplaced.len() {
                    0 => return Ok(scenario),
                    1..=MOST_STRANDED => {}
                    _ => break,
                }
            }
            misplaced.retain(|&node| scenario.nodes[node as usize].role == Role::Sensor);
            if misplaced.is_empty() {
                break;
            }
            for sensor in misplaced {
                draw::nudge(&mut scenario.nodes[sensor as usize], random);
            }
        }
    }
    Err(too_rare())
}

/// What stands outside the first sink's part of the network, or with no sink, the largest part.
fn apart(scenario: &Scenario) -> Result<Vec<NodeIndex>> {
    let network = Network::new(scenario)?;
    let parts = components(&network, |node| !network.is_site(node));
    let standing = || network.nodes().filter(|&node| !network.is_site(node));
    let part = |node: NodeIndex| parts[node as usize];
    let size = |&node: &NodeIndex| parts.iter().filter(|&&other| other == part(node)).count();
    let root =
        standing().find(|&node| network.is_sink(node)).or_else(|| standing().max_by_key(size));
    Ok(standing().filter(|&node| Some(part(node)) != root.map(part)).collect())
}

fn uncoverable(layout: &Layout, scenario: &Scenario) -> Result<Vec<NodeIndex>> {
    let missed = stranded(scenario, MOST_STRANDED + 1)?;
    if !missed.is_empty() || layout.kind != LayoutKind::Msrp {
        return Ok(missed);
    }
    // Relay sites come last, so the sensors keep their numbers.
    let goal = Layout { kind: LayoutKind::Msp, ..layout.clone() }.goal();
    let mut sinks_alone = Scenario { goal, ..scenario.clone() };
    sinks_alone.nodes.retain(|node| node.role != Role::RelaySite);
    stranded(&sinks_alone, MOST_STRANDED + 1)
}

/// The lattice has rows along x, and passes through the sink, which is the last node.
fn snapped(mut scenario: Scenario, range: f64) -> Scenario {
    let sink = scenario.nodes.last().and_then(Node::position).unwrap_or_default();
    let rise = range * 0.75_f64.sqrt();
    for node in &mut scenario.nodes {
        let at = node.position().unwrap_or_default() - sink;
        let in_row = |row: f64| {
            let shift = row.rem_euclid(2.0) / 2.0;
            Point::new(((at.x / range - shift).round() + shift) * range, row * rise)
        };
        let [low, high] = [0.0, 1.0].map(|up| in_row((at.y / rise).floor() + up));
        let nearest = sink + if low.distance(at) <= high.distance(at) { low } else { high };
        (node.x, node.y) = (Some(nearest.x), Some(nearest.y));
    }
    scenario
}

fn full_grid(layout: &Layout, random: &mut Random) -> Vec<Node> {
    let across = layout.sensor_count().isqrt();
    let node = |cell: u32| {
        let [x, y] = [cell % across, cell / across].map(|line| f64::from(line * draw::SENSOR_CELL));
        let role = if cell == 0 { Role::Sink } else { Role::Sensor };
        let mut node = Node::new(format!("n{cell}"), role).at(x, y);
        draw::nudge(&mut node, random);
        node
    };
    (0..across * across).map(node).collect()
}

fn town(layout: &Layout, is_built: bool) -> Result<Scenario> {
    // The buildings cover a fifth of the ground, so this many points leave enough outside.
    let mut wanted = layout.sensor_count();
    let mut scenario = generate(&Layout { sensors: Some(4 * wanted + 20), ..layout.clone() })?;
    scenario.nodes.retain(|node| {
        let is_indoors = |&[left, bottom, right, top]: &[f64; 4]| {
            (node.position())
                .is_some_and(|at| (left..=right).contains(&at.x) && (bottom..=top).contains(&at.y))
        };
        let is_taken = node.role == Role::Sensor && wanted > 0 && !BUILDINGS.iter().any(is_indoors);
        wanted -= u32::from(is_taken);
        is_taken || node.role == Role::Sink
    });
    if is_built {
        scenario.obstacles.extend(BUILDINGS.map(|[left, bottom, right, top]| {
            let outline = vec![[left, bottom], [right, bottom], [right, top], [left, top]];
            Obstacle::new(ObstacleKind::Opaque, vec![outline])
        }));
    }
    Ok(scenario)
}
