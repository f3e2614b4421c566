//! Judges the centrality goal. A sensor misses it when it counts towards a score that is above
//! its threshold. One that has no route within the limit misses nothing on that account.

use super::assess::Service;
use super::reason::Shortfall;
use super::{Criticality, Requirement, Thresholds};
use crate::network::rerouting::{Detour, parent};
use crate::network::{Deployment, FAR, Network, NodeIndex};
use crate::scenario::{Placement, Scenario};
use crate::words::counted;

/// For each node, a critical sensor whose failure harms it, and how.
pub fn harms(
    scenario: &Scenario,
    deployment: &Deployment,
    thresholds: Thresholds,
) -> Vec<Option<String>> {
    let network = deployment.network();
    let mut criticality = Criticality::new(network, scenario.goal.max_hops(), thresholds);
    let mut harms = vec![None; network.node_count()];
    for &critical in network.sensors() {
        let culprit = &scenario.nodes[critical as usize].id;
        for Detour { sensor, before, after } in criticality.victims(deployment, critical) {
            harms[sensor as usize].get_or_insert_with(|| match after {
                FAR.. => format!("the failure of {culprit} cuts it off"),
                _ => format!("the failure of {culprit} takes it from {before} hops to {after}"),
            });
        }
    }
    harms
}

pub fn assess(
    scenario: &Scenario,
    network: &Network,
    sites: &[NodeIndex],
    thresholds: Thresholds,
) -> Vec<Service> {
    let requirement = Requirement::new(network, &scenario.goal);
    let deployment = requirement.deploy(network, sites);
    let not_found = |harm: Option<String>| Some(Shortfall::NotFound(format!(": {}", harm?)));
    let mut reasons: Vec<_> =
        harms(scenario, &deployment, thresholds).into_iter().map(not_found).collect();
    if scenario.placement == Placement::Sites && reasons.iter().any(Option::is_some) {
        let mut criticality = Criticality::new(network, scenario.goal.max_hops(), thresholds);
        let bare = requirement.deploy(network, &[]);
        let all_built = requirement.deploy(network, network.sites());
        let id = |node: NodeIndex| &scenario.nodes[node as usize].id;
        for &critical in network.sensors() {
            let lost = criticality.sure_victims(&bare, &all_built, critical);
            let others = match lost.len() {
                0 | 1 => String::new(),
                count => format!(" and {}", counted(count - 1, "other")),
            };
            for sensor in lost {
                reasons[sensor as usize] = Some(Shortfall::with_these_sites(&format!(
                    "the failure of {} leaves {}{others} with no route{}",
                    id(critical),
                    id(sensor),
                    scenario.goal.within(),
                )));
            }
        }
    }
    let service = |&sensor: &NodeIndex| {
        let route = || std::iter::successors(Some(sensor), |&n| parent(&deployment, n)).collect();
        let routes = (deployment.hops(sensor) <= requirement.limit()).then(route);
        let shortfall = reasons[sensor as usize].take();
        Service { sensor, routes: routes.into_iter().collect(), shortfall }
    };
    network.sensors().iter().map(service).collect()
}

/// What users must be told when the goal holds only because `count` sensors are out of reach.
pub fn out_of_reach(scenario: &Scenario, count: usize) -> Option<String> {
    let (verb, them) = if count == 1 { ("has", "it") } else { ("have", "them") };
    (count > 0).then(|| {
        format!(
            "{} {verb} no route{} even before a failure. This goal does not connect {them}; the \
             goal to survive a failure does.",
            counted(count, "sensor"),
            scenario.goal.within(),
        )
    })
}
