//! Lists the pairs of nodes that link.

use std::collections::HashMap;

use super::NodeIndex;
use super::propagation::{Antenna, AntennaIndex, Propagation};
use crate::geometry::SLACK;
use crate::scenario::{Link, Radio, Scenario, limits};
use crate::{Error, Result};

type Pairs = Vec<(NodeIndex, NodeIndex)>;

pub fn of(scenario: &Scenario) -> Result<Pairs> {
    match &scenario.radio {
        None => Ok(Vec::new()),
        Some(Radio::Disk { .. } | Radio::LinkBudget(_)) => within_range(scenario),
        Some(Radio::Listed { links }) => Ok(listed(scenario, links)),
    }
}

fn listed(scenario: &Scenario, links: &[Link]) -> Pairs {
    let on = scenario.nodes.iter().zip(0..).filter(|(node, _)| !node.off);
    let index: HashMap<&str, NodeIndex> = on.map(|(node, at)| (node.id.as_str(), at)).collect();
    let ends = |link: &Link| Some((*index.get(link.0.as_str())?, *index.get(link.1.as_str())?));
    let mut pairs: Pairs =
        links.iter().filter_map(ends).map(|(a, b)| (a.min(b), a.max(b))).collect();
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

fn within_range(scenario: &Scenario) -> Result<Pairs> {
    let propagation = Propagation::new(scenario);
    let antennas: Vec<_> = scenario.nodes.iter().map(|node| propagation.antenna(node)).collect();
    let mut pairs = near_pairs(scenario, &propagation, &antennas)?;
    pairs.retain(|&(a, b)| propagation.links(&antennas[a as usize], &antennas[b as usize]));
    Ok(pairs)
}

/// The pairs that may link, going by the map alone, the lower index first.
///
/// Nodes are grouped by range, and each looks only among those of about its own range or more.
/// So the work follows the number of pairs, even if a few nodes reach the whole site.
fn near_pairs(scenario: &Scenario, propagation: &Propagation, all: &[Antenna]) -> Result<Pairs> {
    let class = |antenna: &Antenna| antenna.range.max(SLACK).to_bits() >> 52;
    let mut order: Vec<_> = all.iter().map(class).zip(0..).collect();
    order.retain(|&(_, node): &(u64, NodeIndex)| !scenario.nodes[node as usize].off);
    order.sort_unstable();
    let groups: Vec<_> = order.chunk_by(|a, b| a.0 == b.0).collect();
    let mut pairs = Vec::new();
    for (rank, group) in groups.iter().enumerate() {
        let members: Vec<_> = group.iter().map(|&(_, node)| all[node as usize]).collect();
        let index = AntennaIndex::new(propagation, &members);
        let is_even = members.iter().all(|member| member.range == members[0].range);
        for &(own, a) in groups[..=rank].iter().copied().flatten() {
            let antenna = &all[a as usize];
            for (other, b) in index.near(antenna).map(|member| group[member as usize]) {
                let far = &all[b as usize];
                let reaches_back = || {
                    let metres = scenario.coordinates.distance(antenna.position, far.position);
                    metres <= far.range + 2.0 * SLACK
                };
                if own < other || (a < b && (is_even || reaches_back())) {
                    pairs.push((a.min(b), a.max(b)));
                }
            }
            limits::LINKS.allows(pairs.len()).map_err(|cause| {
                let hint = "is it in metres, and do the nodes stand apart?";
                Error::at("radio", format!("the range puts the network {cause}; {hint}"))
            })?;
        }
    }
    Ok(pairs)
}
