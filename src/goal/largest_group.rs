//! Under `connect`, picks the sensor that stands in for the sink.

use petgraph::unionfind::UnionFind;

use crate::network::{Network, NodeIndex};

/// Of the sensors that `count`, the first that most of them reach with `sites` built.
pub fn root(
    network: &Network,
    sites: &[NodeIndex],
    counts: &dyn Fn(NodeIndex) -> bool,
) -> Option<NodeIndex> {
    let mut stands: Vec<bool> = network.nodes().map(|node| !network.is_site(node)).collect();
    sites.iter().for_each(|&site| stands[site as usize] = true);
    let forwards = |node: NodeIndex| stands[node as usize] && network.device(node).forwards;
    let mut groups = UnionFind::new(network.node_count());
    for (a, b) in network.links().filter(|&(a, b)| forwards(a) && forwards(b)) {
        groups.union(a, b);
    }
    let groups = groups.into_labeling();
    // A sensor that does not forward belongs to every group that it hears.
    let heard_by = |leaf: NodeIndex| {
        let hosts = network.neighbours(leaf).iter().filter(|&&host| forwards(host));
        let mut heard: Vec<NodeIndex> = hosts.map(|&host| groups[host as usize]).collect();
        heard.sort_unstable();
        heard.dedup();
        heard
    };
    let sensors = || network.sensors().iter().copied().filter(|&sensor| counts(sensor));
    let mut sizes = vec![0_u32; network.node_count()];
    for sensor in sensors() {
        if forwards(sensor) {
            sizes[groups[sensor as usize] as usize] += 1;
        } else {
            heard_by(sensor).into_iter().for_each(|group| sizes[group as usize] += 1);
        }
    }
    let others = |group: NodeIndex| sizes[group as usize] - 1;
    // A leaf between two groups would join them if it were the sink, so forwarders come first.
    sensors().rev().max_by_key(|&sensor| match forwards(sensor) {
        true => (true, others(groups[sensor as usize])),
        false => (false, heard_by(sensor).into_iter().map(others).sum()),
    })
}

#[cfg(test)]
mod tests {
    use crate::methods::{Settings, plan};
    use crate::scenario::{Goal, Plan, Scenario};
    use crate::testing::{chains, node_named, open_field, verified_plan};

    fn unserved(scenario: &Scenario, plan: &Plan) -> Vec<String> {
        assert_eq!(crate::goal::verify(scenario, plan).unwrap().faults, [""; 0]);
        plan.unserved.iter().map(|missed| missed.sensor.clone()).collect()
    }

    #[test]
    fn sensors_that_do_not_forward_count_towards_their_group() {
        let mut scenario = chains("a-b c-d c-e", Goal::Connect {});
        for leaf in ["d", "e"] {
            node_named(&mut scenario, leaf).forwards = Some(false);
        }
        assert_eq!(unserved(&scenario, &verified_plan(&scenario)), ["a", "b"]);
    }

    #[test]
    fn a_budget_goes_to_the_largest_group() {
        let scenario = chains("a-1-b-2-3-c-d-e-4-f", Goal::Connect {});
        let settings = Settings { budget: Some(1.0), iterations: Some(5), ..Settings::default() };
        let found = plan(&scenario, &settings).unwrap();
        assert_eq!(unserved(&scenario, &found), ["a", "b"]);
        assert!(found.unserved.iter().all(|missed| missed.reason.starts_with("not found")));
        let needs = crate::analysis::explain(&scenario, &found).unwrap();
        assert_eq!((needs.len(), &needs[0].needed_by), (1, &vec!["f".to_owned()]));

        let field = open_field(&[0., 100., 105., 110., 128.].map(|x| [x, 0.]));
        assert_eq!(unserved(&field, &plan(&field, &settings).unwrap()), ["n0"]);
    }

    #[test]
    fn a_plan_from_anyone_may_serve_any_one_group() {
        let scenario = chains("a-b-c d-e", Goal::Connect {});
        let is_valid = |left_out: &str| {
            let entry = |id: char| serde_json::json!({"sensor": id, "reason": ""});
            let unserved: Vec<_> = left_out.chars().map(entry).collect();
            let plan = serde_json::json!({"version": 1, "status": "partial", "cost": 0, "unserved": unserved});
            let plan = serde_json::from_value(plan).unwrap();
            crate::goal::verify(&scenario, &plan).unwrap().is_valid()
        };
        assert_eq!(["de", "abc", "ab"].map(is_valid), [true, true, false]);
    }
}
