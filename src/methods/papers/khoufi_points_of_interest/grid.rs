//! The virtual grid: a triangular lattice one range apart, healed where walls break it.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::frame::Frame;
use super::placed::Placed;
use super::walls::Walls;
use crate::geometry::Point;
use crate::network::{Antenna, NodeIndex};
use crate::scenario::limits::Limit;

/// Healing stops at this many points in all, or this many links.
const POINTS: Limit = Limit::new(300_000, "points in the healed lattice");
const LINKS: Limit = Limit::new(5_000_000, "links in the healed lattice");
const MOST_POINTS_ON_A_SIDE: f64 = 2_000.0;

/// Why a point is in the grid. Among equally short routes, earlier kinds are preferred.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Lattice,
    Healing,
    /// Added for one route that the grid could not carry.
    Spare,
    /// A spare at the very place of another relay: the last resort.
    Twin,
}

#[derive(Clone)]
pub struct Vertex {
    pub kind: Kind,
    pub neighbours: Vec<NodeIndex>,
    /// No route from here to a sink has fewer hops.
    pub least_hops: u64,
}

/// Links between the sinks, the installed relays and the placed points.
pub struct Grid<'c> {
    pub placed: Placed<'c>,
    /// One for each node and placed point. Sensors have no neighbours.
    pub vertices: Vec<Vertex>,
    index: RTree<GeomWithData<[f64; 2], NodeIndex>>,
    link_count: usize,
    longest_link: f64,
}

impl<'c> Grid<'c> {
    /// A grid through the first sink, over `sensors`, the sinks and the ways round obstacles.
    pub async fn new(placed: Placed<'c>, sensors: &[NodeIndex]) -> Self {
        let (context, field) = (placed.context, placed.field);
        let standing: Vec<_> = placed.installed_relays().chain(placed.sinks.clone()).collect();
        let ranges = placed.installed_relays().map(|relay| placed.antenna(relay).range.0);
        let longest_link = ranges.fold(field.relay(Point::default()).range.0, f64::max);
        let unlinked = Vertex { kind: Kind::Lattice, neighbours: Vec::new(), least_hops: 0 };
        let vertices = vec![unlinked; placed.point_count()];
        let (origin, frame) = (placed.at(placed.sinks[0]), Frame::new(&placed, sensors));
        let mut grid = Self { placed, vertices, index: RTree::new(), link_count: 0, longest_link };
        for node in standing {
            grid.link(node);
            context.pause().await;
        }

        let (walls, mut lost) = (Walls::all(field), Vec::new());
        for at in frame.lattice(origin, field.hop()) {
            if !field.allows(at) {
                lost.push(at);
            } else if at != origin {
                grid.add(at, Kind::Lattice);
            }
            context.pause().await;
        }
        grid.heal(&walls, &lost, frame).await;
        grid
    }

    /// Adds points at the corners of walls, along them, and where they are nearest to `lost` points.
    async fn heal(&mut self, walls: &Walls, lost: &[Point], frame: Frame) {
        let (field, hop) = (self.placed.field, self.placed.field.hop());
        let corners = walls.sides.iter().filter(|side| side.juts).map(|side| side.from);
        let moved = (lost.iter())
            .filter_map(|&at| walls.nearest(at).filter(|wall| wall.distance(at) < hop));
        let along = walls.sides.iter().flat_map(|side| {
            let steps = (2.0 * side.from.distance(side.to) / hop).ceil().min(MOST_POINTS_ON_A_SIDE);
            (1..steps as u32).map(move |step| side.from.towards(side.to, f64::from(step) / steps))
        });
        for at in corners.chain(moved).chain(along) {
            let context = self.placed.context;
            if !context.is_within(POINTS, self.vertices.len() < POINTS.most)
                || !context.is_within(LINKS, self.link_count < LINKS.most)
            {
                return;
            }
            if frame.holds(at) && field.allows(at) {
                self.add(at, Kind::Healing);
            }
            self.placed.context.pause().await;
        }
    }

    pub fn add(&mut self, at: Point, kind: Kind) -> NodeIndex {
        let node = self.placed.add_point(at);
        self.vertices.push(Vertex { kind, neighbours: Vec::new(), least_hops: 0 });
        self.link(node);
        node
    }

    /// Takes away the points added since there were `count`.
    pub fn truncate(&mut self, count: usize) {
        for (node, vertex) in self.vertices.split_off(count).into_iter().enumerate().rev() {
            let node = (count + node) as NodeIndex;
            for &other in vertex.neighbours.iter().filter(|&&other| (other as usize) < count) {
                self.vertices[other as usize].neighbours.pop();
            }
            self.index.remove(&GeomWithData::new(self.placed.at(node).into(), node));
            self.placed.forget_point();
        }
    }

    /// The grid's nodes that link to `antenna`, in ascending order.
    pub fn heard_by(&self, antenna: &Antenna) -> Vec<NodeIndex> {
        // The map can overstate a distance a little.
        let reach = 1.05 * antenna.range.0;
        let near = self.index.locate_within_distance(antenna.on_map.into(), reach * reach);
        let links = |&node: &NodeIndex| self.placed.field.links(antenna, self.placed.antenna(node));
        let mut heard: Vec<_> = near.map(|found| found.data).filter(links).collect();
        heard.sort_unstable();
        heard
    }

    fn link(&mut self, node: NodeIndex) {
        let (placed, at) = (&self.placed, self.placed.at(node));
        let neighbours = self.heard_by(placed.antenna(node));
        for &other in &neighbours {
            self.vertices[other as usize].neighbours.push(node);
        }
        self.link_count += neighbours.len();
        let distances = placed.sinks.iter().map(|&sink| placed.at(sink).distance(at));
        let hops = distances.fold(f64::INFINITY, f64::min) / self.longest_link;
        let vertex = &mut self.vertices[node as usize];
        (vertex.neighbours, vertex.least_hops) = (neighbours, (hops - 1e-3).ceil().min(1e9) as u64);
        self.index.insert(GeomWithData::new(at.into(), node));
    }
}
