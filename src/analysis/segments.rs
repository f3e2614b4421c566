//! The pieces into which a network has fallen.

use petgraph::unionfind::UnionFind;

use crate::network::{Network, NodeIndex};

/// For each node, one that stands for all to which it is linked through nodes for which `joins` holds.
/// Any other stands for itself.
pub fn components(network: &Network, joins: impl Fn(NodeIndex) -> bool) -> Vec<NodeIndex> {
    let mut groups = UnionFind::new(network.node_count());
    for (a, b) in network.links().filter(|&(a, b)| joins(a) && joins(b)) {
        groups.union(a, b);
    }
    groups.into_labeling()
}

/// Each node's segment, numbered from 1 in the order of their first sensors. A segment is a group
/// of linked nodes with a sensor in it. Only nodes for which `stands` holds take part.
///
/// A node that does not forward belongs to a neighbour's segment and joins nothing, except that
/// a sink joins its neighbours if `sinks_join`.
pub fn segments(
    network: &Network,
    stands: impl Fn(NodeIndex) -> bool,
    sinks_join: bool,
) -> Vec<Option<u32>> {
    let joins = |node: NodeIndex| {
        let device = network.device(node);
        stands(node) && (device.forwards || (sinks_join && device.role.is_sink()))
    };
    let groups = components(network, joins);
    let mut has_sensor = vec![false; network.node_count()];
    for &sensor in network.sensors() {
        has_sensor[groups[sensor as usize] as usize] = true;
    }
    let group = |node: NodeIndex| {
        let hosts = network.neighbours(node).iter().filter(|&&host| !joins(node) && joins(host));
        let groups_near = hosts.map(|&host| groups[host as usize] as usize);
        groups_near.max_by_key(|&near| has_sensor[near]).unwrap_or(groups[node as usize] as usize)
    };
    let (mut numbers, mut count) = (vec![None; network.node_count()], 0);
    for &sensor in network.sensors() {
        numbers[group(sensor)].get_or_insert_with(|| {
            count += 1;
            count
        });
    }
    network.nodes().map(|node| numbers[group(node)].filter(|_| stands(node))).collect()
}
