//! Against a brute force that tries every choice of sites, and every route of every sensor.

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};

use crate::methods::Random;
use crate::testing::{
    chains, node_named, open_field, routes_within, seeded, verified_plan, verified_with,
};
use crate::{
    Goal, Link, Node, Placement, Plan, Radio, Role, Scenario, Settings, SinkRule, Status, plan,
    verify,
};

fn crowded(seed: u64) -> Scenario {
    let random = &mut Random::seed_from_u64(seed);
    let counts =
        [(Role::Sensor, 3..6), (Role::Sink, 0..2), (Role::SinkSite, 2..4), (Role::RelaySite, 1..5)];
    let mut nodes = Vec::new();
    for (role, count) in counts {
        for _ in 0..random.random_range(count) {
            let mut node = Node::new(format!("n{}", nodes.len()), role);
            node.cost =
                role.is_site().then(|| [0.0, 1.0, 1.0, 2.0, 3.5][random.random_range(0..5)]);
            node.capacity = random.random_bool(0.85).then(|| {
                random.random_range(0..3) + u32::from(role.is_sink()) * random.random_range(1..3)
            });
            node.forwards = (role == Role::Sensor && random.random()).then_some(false);
            nodes.push(node);
        }
    }
    let pairs = (0..nodes.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let links = pairs
        .filter(|_| random.random_bool(0.6))
        .map(|(a, b)| Link(format!("n{a}"), format!("n{b}"), None));
    let radio = Some(Radio::listed(links.collect()));
    let sinks = if random.random() { SinkRule::Any } else { SinkRule::Different };
    let max_hops = Some(random.random_range(1..5)).filter(|&hops| hops < 4);
    let goal = Goal::DisjointPaths { k: random.random_range(1..3), max_hops, sinks };
    Scenario { radio, goal, ..Scenario::new(nodes) }
}

/// The sets of nodes, as bits, on which a sensor can have its routes.
fn ways(scenario: &Scenario, sensor: usize) -> Vec<u32> {
    let Goal::DisjointPaths { k, max_hops, sinks } = scenario.goal else { unreachable!() };
    let nodes = &scenario.nodes;
    let are_linked = |a: usize, b: usize| {
        let ids = [&nodes[a].id, &nodes[b].id];
        scenario.listed_links().iter().any(|link| ids.contains(&&link.0) && ids.contains(&&link.1))
    };
    let (mut routes, mut open) = (Vec::new(), vec![(sensor, 0_u32)]);
    while let Some((at, passed)) = open.pop() {
        let is_new =
            |&next: &usize| next != sensor && passed >> next & 1 == 0 && are_linked(at, next);
        for next in
            (0..nodes.len()).filter(is_new).filter(|_| passed.count_ones() < max_hops.unwrap_or(99))
        {
            match nodes[next].role.is_sink() {
                true => routes.push((passed, 1 << next)),
                false if nodes[next].forwards != Some(false) => {
                    open.push((next, passed | 1 << next))
                }
                false => {}
            }
        }
    }
    routes.sort_unstable();
    routes.dedup();
    let are_apart = |a: &(u32, u32), b: &(u32, u32)| {
        a != b && a.0 & b.0 == 0 && (sinks == SinkRule::Any || a.1 != b.1)
    };
    let mut ways: Vec<u32> = match k {
        1 => routes.iter().map(|a| a.0 | a.1).collect(),
        _ => routes
            .iter()
            .flat_map(|a| {
                routes.iter().filter(move |b| are_apart(a, b)).map(move |b| a.0 | a.1 | b.0 | b.1)
            })
            .collect(),
    };
    ways.sort_by_key(|way| way.count_ones());
    ways.into_iter().fold(Vec::new(), |mut least, way| {
        least.extend(least.iter().all(|other| other & !way != 0).then_some(way));
        least
    })
}

/// The least cost at which all of these sensors fit; infinite if they do not.
fn cheapest(nodes: &[Node], ways: &[Vec<u32>], loads: &mut [u32], best: &mut f64) {
    let cost: f64 = nodes
        .iter()
        .zip(&*loads)
        .filter(|(_, load)| **load > 0)
        .filter_map(|(node, _)| node.cost)
        .sum();
    if cost >= *best
        || nodes
            .iter()
            .zip(&*loads)
            .any(|(node, &load)| node.capacity.is_some_and(|most| load > most))
    {
        return;
    }
    let Some((first, rest)) = ways.split_first() else { return *best = cost };
    for way in first {
        (0..loads.len()).for_each(|node| loads[node] += way >> node & 1);
        cheapest(nodes, rest, loads, best);
        (0..loads.len()).for_each(|node| loads[node] -= way >> node & 1);
    }
}

fn least_cost(scenario: &Scenario, counts: impl Fn(&Node) -> bool) -> f64 {
    let sensors = (0..scenario.nodes.len())
        .filter(|&at| scenario.nodes[at].role == Role::Sensor && counts(&scenario.nodes[at]));
    let (ways, mut best) =
        (sensors.map(|sensor| ways(scenario, sensor)).collect::<Vec<_>>(), f64::INFINITY);
    cheapest(&scenario.nodes, &ways, &mut vec![0; scenario.nodes.len()], &mut best);
    best
}

fn planned(scenario: &Scenario, settings: Settings) -> Plan {
    verified_with(scenario, &Settings { iterations: Some(30), ..settings })
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn plans_and_bounds_agree_with_brute_force(seed: u64) {
        let scenario = crowded(seed);
        let found = planned(&scenario, Settings::default());
        let optimum = least_cost(&scenario, |_| true);
        if optimum.is_finite() {
            prop_assert_eq!((found.status, found.cost, found.lower_bound), (Status::Optimal, optimum, Some(optimum)));
        } else {
            let for_served = least_cost(&scenario, |node| found.unserved.iter().all(|missed| missed.sensor != node.id));
            prop_assert!(found.status == Status::Partial && for_served <= found.cost);
            prop_assert!(found.lower_bound.is_none_or(|bound| bound <= for_served + 1e-6));
            for missed in found.unserved.iter().filter(|missed| missed.reason.starts_with("impossible")) {
                prop_assert!(least_cost(&scenario, |node| node.id == missed.sensor).is_infinite());
            }
        }
    }
}

#[test]
fn the_verifier_counts_the_routes_and_a_paper_method_declines() {
    let mut scenario = chains("G-1-a 1-b G-2-3-b", routes_within(1, None));
    let careless = verified_plan(&scenario);
    node_named(&mut scenario, "1").capacity = Some(1);
    let faults = verify(&scenario, &careless).unwrap().faults;
    assert_eq!(faults, ["1 carries 2 sensors, over its capacity of 1"]);
    assert_eq!(verified_plan(&scenario).cost, 3.0);
    let paper = Settings { method: "grasp-arp".into(), ..Settings::default() };
    assert!(plan(&scenario, &paper).unwrap_err().to_string().contains("cannot honour capacities"));
    let thrifty = planned(&scenario, Settings { budget: Some(1.0), ..Settings::default() });
    assert_eq!((thrifty.cost, thrifty.unserved.len()), (1.0, 1));
    node_named(&mut scenario, "G").capacity = Some(1);
    assert!(verified_plan(&scenario).unserved[0].reason.contains("no room for all sensors"));
}

#[test]
fn what_is_placed_anywhere_is_doubled_where_it_is_full() {
    let mut scenario = open_field(&[[0.0, 0.0], [18.0, 0.0], [18.0, 1.0], [18.0, -1.0]]);
    (scenario.goal, scenario.placement) = (routes_within(1, Some(2)), Placement::Anywhere);
    scenario.nodes[0].role = Role::Sink;
    scenario.devices.change(Role::Relay, |relay| relay.capacity = Some(2));
    let doubled = planned(&scenario, Settings::default());
    assert_eq!((doubled.cost, doubled.unserved.len()), (2.0, 0));

    scenario.nodes[0].role = Role::Sensor;
    (scenario.goal, scenario.add) =
        (routes_within(1, Some(1)), Some(vec![crate::scenario::Addition::Sink]));
    scenario.devices.change(Role::Sink, |sink| sink.capacity = Some(1));
    let each_its_own = planned(&scenario, Settings::default());
    assert_eq!((each_its_own.cost, each_its_own.status), (4.0, Status::Optimal));
}
