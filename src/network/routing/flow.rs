//! Node-disjoint routes of least total length: successive shortest paths on the split graph.

use super::buckets::Buckets;
use crate::network::{Deployment, FAR, Marks, NodeIndex, Route};

/// Node `v` is split into an entry `2v` and an exit `2v + 1`.
type Side = u32;

const fn entry(node: NodeIndex) -> Side {
    2 * node
}

const fn exit(node: NodeIndex) -> Side {
    2 * node + 1
}

const NONE: u32 = u32::MAX;

/// One unit of flow on one link.
#[derive(Debug, Clone, Copy)]
struct Unit {
    from: NodeIndex,
    to: NodeIndex,
    /// The unit that entered `to` before this one.
    earlier: u32,
}

/// The hops of any route on from a node, plus the `price` of each later node, come to at least
/// `onward`. Only nodes that routes compete for have a price.
#[derive(Debug, Clone, Copy)]
pub struct Toll {
    pub price: i32,
    pub onward: i32,
}

/// A min-cost flow from one sensor, one unit through each node that can fail.
///
/// Depths are the first potentials, so each search stays near the routes that it finds.
#[derive(Debug, Clone)]
pub struct RouteFlow {
    /// For each node, the newest of the units that enter it, or [`NONE`].
    arrivals: Vec<u32>,
    units: Vec<Unit>,
    /// What searches have added to each side's potential.
    lifts: Vec<i32>,
    lifted: Vec<Side>,
    seen: Marks,
    /// Reduced distance, and the side before.
    labels: Vec<(u32, Side)>,
    settled: Vec<Side>,
    open: Buckets,
    pub work: u64,
}

impl RouteFlow {
    pub fn new(node_count: usize) -> Self {
        Self {
            arrivals: vec![NONE; node_count],
            units: Vec::new(),
            lifts: vec![0; 2 * node_count],
            lifted: Vec::new(),
            seen: Marks::new(2 * node_count),
            labels: vec![(0, 0); 2 * node_count],
            settled: Vec::new(),
            open: Buckets::default(),
            work: 0,
        }
    }

    /// `wanted` routes of 2 or more hops that share no node that `can_fail`, or a smaller set of
    /// such nodes that cuts every route.
    ///
    /// Nodes that are `blocked`, or [`FAR`] in `depths`, are left out. `depths` are the
    /// deployment's or a corridor's.
    pub fn find(
        &mut self,
        deployment: &Deployment,
        depths: &[u32],
        blocked: &Marks,
        source: NodeIndex,
        wanted: usize,
        can_fail: impl Fn(NodeIndex) -> bool + Copy,
    ) -> Result<Vec<Route>, Vec<NodeIndex>> {
        for unit in self.units.drain(..) {
            self.arrivals[unit.to as usize] = NONE;
        }
        for side in self.lifted.drain(..) {
            self.lifts[side as usize] = 0;
        }
        let mut sinks = Vec::with_capacity(wanted);
        for _ in 0..wanted {
            let sink = self
                .search(deployment, depths, blocked, source, can_fail)
                .ok_or_else(|| self.cut())?;
            self.augment(source, sink);
            sinks.push(sink);
        }
        Ok(sinks.into_iter().map(|sink| self.take_route(sink)).collect())
    }

    /// After a [`find`](Self::find) that failed: the nodes on the source's side of the cut.
    pub fn stranded(&self) -> impl Iterator<Item = NodeIndex> {
        self.settled.iter().filter(|&&side| side % 2 == 1).map(|side| side / 2)
    }

    /// What the last flow's potentials prove about `node`, which is `depth` hops from a sink.
    pub fn toll(&self, node: NodeIndex, depth: u32) -> Toll {
        let [entering, leaving] =
            [entry(node), exit(node)].map(|side| depth as i32 + self.lifts[side as usize]);
        Toll { price: (entering - leaving).max(0), onward: leaving }
    }

    /// Dijkstra's search of the residual graph for a sink with room; lifts the potentials after.
    fn search(
        &mut self,
        deployment: &Deployment,
        depths: &[u32],
        blocked: &Marks,
        source: NodeIndex,
        can_fail: impl Fn(NodeIndex) -> bool,
    ) -> Option<NodeIndex> {
        let usable = |node: NodeIndex| {
            depths[node as usize] < FAR && node != source && !blocked.contains(node)
        };
        let potential =
            |lifts: &[i32], side: Side| depths[side as usize / 2] as i32 + lifts[side as usize];
        self.seen.clear();
        self.settled.clear();
        self.open.clear();
        let firsts = || {
            let near = deployment.next_hops(source).iter().copied();
            near.filter(|&node| usable(node) && depths[node as usize] > 0).map(entry)
        };
        let least = firsts().map(|side| potential(&self.lifts, side)).min()?;
        for side in firsts() {
            self.reach(side, potential(&self.lifts, side) - least, exit(source));
        }
        while let Some((distance, side)) = self.open.pop() {
            if distance != self.labels[side as usize].0 {
                continue;
            }
            let node = side / 2;
            let carries = self.arrivals[node as usize] != NONE;
            let has_room = !carries || !can_fail(node);
            if side == entry(node) && has_room && depths[node as usize] == 0 {
                self.lift(distance);
                return Some(node);
            }
            self.settled.push(side);
            let base = distance as i32 - potential(&self.lifts, side);
            let step = |flow: &mut Self, to: Side, hops: i32| {
                flow.reach(to, base + hops + potential(&flow.lifts, to), side);
            };
            if side == exit(node) {
                self.work += 8 + 2 * deployment.next_hops(node).len() as u64;
                for &next in deployment.next_hops(node).iter().filter(|&&next| usable(next)) {
                    step(self, entry(next), 1);
                }
                if carries {
                    step(self, entry(node), 0);
                }
                continue;
            }
            if has_room {
                step(self, exit(node), 0);
            }
            let mut index = self.arrivals[node as usize];
            while let Some(&Unit { from, earlier, .. }) = self.units.get(index as usize) {
                if from != source {
                    step(self, exit(from), -1);
                }
                index = earlier;
            }
        }
        None
    }

    #[inline]
    fn reach(&mut self, side: Side, distance: i32, from: Side) {
        debug_assert!(distance >= 0);
        let distance = distance as u32;
        if self.seen.insert(side) || distance < self.labels[side as usize].0 {
            self.labels[side as usize] = (distance, from);
            self.open.push(distance, side);
        }
    }

    fn lift(&mut self, to_sink: u32) {
        for &side in &self.settled {
            self.lifts[side as usize] += (to_sink - self.labels[side as usize].0) as i32;
        }
        self.lifted.extend(&self.settled);
    }

    fn augment(&mut self, source: NodeIndex, sink: NodeIndex) {
        let mut side = entry(sink);
        while side != exit(source) {
            let before = self.labels[side as usize].1;
            let (node, other) = (side / 2, before / 2);
            if node != other && side == entry(node) {
                let earlier =
                    std::mem::replace(&mut self.arrivals[node as usize], self.units.len() as u32);
                self.units.push(Unit { from: other, to: node, earlier });
            } else if node != other {
                self.cancel(node, other);
            }
            side = before;
        }
    }

    /// Takes a unit off the link from `from` to `to`, which has one.
    fn cancel(&mut self, from: NodeIndex, to: NodeIndex) {
        let newest = self.arrivals[to as usize] as usize;
        let mut index = newest;
        while self.units[index].from != from {
            index = self.units[index].earlier as usize;
        }
        self.units[index].from = self.units[newest].from;
        self.arrivals[to as usize] = self.units[newest].earlier;
    }

    /// Takes a unit off the flow, from `sink` back to the source, which no unit enters.
    fn take_route(&mut self, sink: NodeIndex) -> Route {
        let (mut route, mut node) = (vec![sink], sink);
        while let Some(unit) = self.units.get(self.arrivals[node as usize] as usize) {
            self.arrivals[node as usize] = unit.earlier;
            node = unit.from;
            route.push(node);
        }
        route.reverse();
        route
    }

    /// After a failed search: the nodes that it entered and could not leave.
    fn cut(&self) -> Vec<NodeIndex> {
        let nodes = self.settled.iter().filter(|&&side| side % 2 == 0).map(|side| side / 2);
        nodes.filter(|&node| !self.seen.contains(exit(node))).collect()
    }
}
