use crate::{Goal, Link, Node, Plan, Radio, Role, Scenario, Settings, SinkRule, plan, verify};

/// The goal of `k` routes that may share a sink.
pub fn routes_within(k: u32, max_hops: Option<u32>) -> Goal {
    Goal::DisjointPaths { k, max_hops, sinks: SinkRule::Any }
}

/// Listed links from chains such as "G-a-b G-1-b". Capitals are sinks, digits are relay sites,
/// and other ids are sensors.
pub fn chains(text: &str, goal: Goal) -> Scenario {
    let (mut nodes, mut links) = (Vec::<Node>::new(), Vec::new());
    for chain in text.split(' ') {
        let ids: Vec<&str> = chain.split('-').collect();
        links.extend(ids.windows(2).map(|ends| Link(ends[0].into(), ends[1].into(), None)));
        for id in ids {
            let role = match id.as_bytes()[0] {
                b'A'..=b'Z' => Role::Sink,
                b'0'..=b'9' => Role::RelaySite,
                _ => Role::Sensor,
            };
            if nodes.iter().all(|node| node.id != id) {
                nodes.push(Node::new(id, role));
            }
        }
    }
    Scenario { radio: Some(Radio::listed(links)), goal, ..Scenario::new(nodes) }
}

/// The node with this id, to edit.
pub fn node_named<'a>(scenario: &'a mut Scenario, id: &str) -> &'a mut Node {
    scenario.nodes.iter_mut().find(|node| node.id == id).unwrap()
}

/// A short run of `auto`, which must pass the verifier.
pub fn verified_plan(scenario: &Scenario) -> Plan {
    verified_run(scenario, "auto", 20)
}

/// A run of any method, which must pass the verifier.
pub fn verified_run(scenario: &Scenario, method: &str, iterations: u64) -> Plan {
    let settings =
        Settings { method: method.into(), iterations: Some(iterations), ..Settings::default() };
    verified_with(scenario, &settings)
}

/// A run with any settings, which must pass the verifier.
pub fn verified_with(scenario: &Scenario, settings: &Settings) -> Plan {
    let plan = plan(scenario, settings).unwrap();
    assert_eq!(verify(scenario, &plan).unwrap().faults, [""; 0], "{}", settings.method);
    plan
}
