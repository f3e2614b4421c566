//! Torrieri's Fast Pathfinding and Maximum Paths, as section 5 of the paper describes them: take
//! a shortest route, remove its nodes, and repeat. A bad choice is never undone.

use std::collections::BTreeMap;

use crate::network::{Deployment, Duty, Marks, NodeIndex, Route};
use crate::scenario::SinkRule;

/// The work cap: how many equally short routes Maximum Paths weighs for one choice. Their number
/// can grow exponentially with their length.
const MOST_CANDIDATES: usize = 1024;

pub struct Torrieri {
    rule: SinkRule,
    max_hops: u32,
    weighs_candidates: bool,
    removed: Marks,
    reached: Marks,
    hops: Vec<u32>,
    /// The most nodes that candidate routes have held at once.
    most_held: usize,
    /// Entries read so far, of neighbour lists and of the lists of candidates that pass a node.
    pub lookups: u64,
    /// Whether any choice so far had more candidates than were weighed.
    pub was_capped: bool,
}

impl Torrieri {
    /// Takes any shortest route.
    pub fn fast_pathfinding(node_count: usize, rule: SinkRule, max_hops: u32) -> Self {
        Self {
            rule,
            max_hops,
            weighs_candidates: false,
            removed: Marks::new(node_count),
            reached: Marks::new(node_count),
            hops: vec![0; node_count],
            most_held: 0,
            lookups: 0,
            was_capped: false,
        }
    }

    /// Takes the shortest route that excludes the fewest others of its length.
    pub fn maximum_paths(node_count: usize, rule: SinkRule, max_hops: u32) -> Self {
        Self { weighs_candidates: true, ..Self::fast_pathfinding(node_count, rule, max_hops) }
    }

    /// The entries in its tables, and in its longest list of candidates.
    pub fn storage(&self) -> usize {
        self.removed.room() + self.reached.room() + self.hops.len() + self.most_held
    }

    /// Up to `most` disjoint routes within the hop limit. More may exist.
    pub fn find(&mut self, deployment: &Deployment, source: NodeIndex, most: usize) -> Vec<Route> {
        self.removed.clear();
        let mut routes = Vec::new();
        while routes.len() < most {
            let sinks = self.nearest_sinks(deployment, source, &routes);
            let mut candidates = self.shortest_routes(deployment, &sinks);
            if candidates.is_empty() {
                break;
            }
            self.most_held = self.most_held.max(candidates.len() * candidates[0].len());
            let route = candidates.swap_remove(self.least_excluding(&candidates));
            self.removed.extend(self.unshared(&route));
            routes.push(route);
        }
        routes
    }

    /// The nodes of `route` that no other may use.
    fn unshared<'r>(&self, route: &'r Route) -> &'r [NodeIndex] {
        &route[1..route.len() - usize::from(self.rule == SinkRule::Any)]
    }

    /// Labels what remains with its hops from `source`, as far as the first sinks.
    fn nearest_sinks(
        &mut self,
        deployment: &Deployment,
        source: NodeIndex,
        taken: &[Route],
    ) -> Vec<NodeIndex> {
        self.reached.reset(&[source]);
        self.hops[source as usize] = 0;
        let (mut level, mut sinks, mut hops) = (vec![source], Vec::new(), 0);
        while sinks.is_empty() && !level.is_empty() && hops < self.max_hops {
            hops += 1;
            for from in std::mem::take(&mut level) {
                self.lookups += deployment.next_hops(from).len() as u64;
                for &next in deployment.next_hops(from) {
                    let is_taken = from == source && taken.iter().any(|route| route[1] == next);
                    if !is_taken && !self.removed.contains(next) && self.reached.insert(next) {
                        self.hops[next as usize] = hops;
                        let is_sink = deployment.duty(next) == Duty::Sink;
                        if is_sink { &mut sinks } else { &mut level }.push(next);
                    }
                }
            }
        }
        sinks
    }

    /// Walks back from `sinks` over the labels, depth first.
    fn shortest_routes(&mut self, deployment: &Deployment, sinks: &[NodeIndex]) -> Vec<Route> {
        let wanted = if self.weighs_candidates { MOST_CANDIDATES } else { 1 };
        let mut route =
            vec![0; sinks.first().map_or(0, |&sink| self.hops[sink as usize] as usize + 1)];
        let mut stack: Vec<_> = sinks.iter().rev().copied().collect();
        let mut routes = Vec::new();
        while routes.len() < wanted {
            let Some(node) = stack.pop() else { break };
            let hops = self.hops[node as usize];
            route[hops as usize] = node;
            if hops == 0 {
                routes.push(route.clone());
                continue;
            }
            let neighbours = deployment.network().neighbours(node);
            self.lookups += neighbours.len() as u64;
            let is_before = |&&other: &&NodeIndex| {
                self.reached.contains(other) && self.hops[other as usize] == hops - 1
            };
            stack.extend(neighbours.iter().rev().filter(is_before));
        }
        self.was_capped |= self.weighs_candidates && !stack.is_empty();
        routes
    }

    /// The place of the candidate that shares a node with the fewest others.
    fn least_excluding(&mut self, candidates: &[Route]) -> usize {
        if candidates.len() == 1 {
            return 0;
        }
        type Set = [u64; MOST_CANDIDATES / 64];
        let mut passing = BTreeMap::<NodeIndex, Set>::new();
        for (place, route) in candidates.iter().enumerate() {
            for &node in self.unshared(route) {
                passing.entry(node).or_default()[place / 64] |= 1 << (place % 64);
            }
        }
        let size = |set: &Set| set.iter().map(|word| u64::from(word.count_ones())).sum::<u64>();
        // A node's list is read once for each candidate on it.
        self.lookups += passing.values().map(|set| size(set).pow(2)).sum::<u64>();
        let excluded = |&place: &usize| {
            let sets = self.unshared(&candidates[place]).iter().map(|node| &passing[node]);
            size(&sets.fold(Set::default(), |all, set| std::array::from_fn(|at| all[at] | set[at])))
        };
        (0..candidates.len()).min_by_key(excluded).unwrap_or(0)
    }
}
