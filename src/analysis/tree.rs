//! The routing tree: shortest paths over the nodes that stand.

use crate::network::rerouting::parent;
use crate::network::{Deployment, FAR, Network, NodeIndex};

pub struct Tree {
    pub parents: Vec<Option<NodeIndex>>,
    /// [`FAR`] for what is dead or cut off.
    pub hops: Vec<u32>,
    /// How many sensors' readings each node sends or passes on.
    pub loads: Vec<u32>,
    /// The nodes that stand and have a route.
    pub nearest_first: Vec<NodeIndex>,
}

impl Tree {
    pub fn new(living: &Deployment) -> Self {
        let network = living.network();
        let distance = |node| if living.is_built(node) { living.hops(node) } else { FAR };
        let hops: Vec<_> = network.nodes().map(distance).collect();
        let mut nearest_first: Vec<_> =
            network.nodes().filter(|&node| hops[node as usize] < FAR).collect();
        nearest_first.sort_by_key(|&node| hops[node as usize]);
        let (mut parents, mut loads) = (vec![None; hops.len()], vec![0; hops.len()]);
        for &sensor in network.sensors() {
            loads[sensor as usize] = u32::from(hops[sensor as usize] < FAR);
        }
        for &node in nearest_first.iter().rev() {
            parents[node as usize] = parent(living, node);
            if let Some(next) = parents[node as usize] {
                loads[next as usize] += loads[node as usize];
            }
        }
        Self { parents, hops, loads, nearest_first }
    }

    pub fn reaches(&self, node: NodeIndex) -> bool {
        self.hops[node as usize] < FAR
    }

    /// How many other sensors' readings pass through `node`, or end at it.
    pub fn descendants(&self, network: &Network, node: NodeIndex) -> u32 {
        self.loads[node as usize].saturating_sub(network.is_sensor(node).into())
    }

    /// For each node, whether it or a node on its route is among the `dead`.
    pub fn behind(&self, dead: &[NodeIndex]) -> Vec<bool> {
        let mut is_behind = vec![false; self.hops.len()];
        dead.iter().for_each(|&node| is_behind[node as usize] = true);
        for &node in &self.nearest_first {
            if let Some(next) = self.parents[node as usize] {
                is_behind[node as usize] |= is_behind[next as usize];
            }
        }
        is_behind
    }
}
