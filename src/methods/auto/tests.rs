use std::time::Duration;

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use proptest::{prop_assert, prop_assert_eq, proptest};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::analysis::explain;
use crate::experiment::{Layout, LayoutKind, generate};
use crate::goal::Requirement;
use crate::methods::Random;
use crate::network::{Duty, Network};
use crate::testing::{BruteForce, seeded, small_scenario};
use crate::{
    Goal, Link, Node, Plan, Planner, Radio, Role, Scenario, Settings, SinkRule, Status, plan,
    verify,
};

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn finds_and_proves_the_brute_force_optimum(seed: u64) {
        let scenario = small_scenario(seed);
        let found = plan(&scenario, &Settings { iterations: Some(40), ..Settings::default() }).unwrap();
        prop_assert_eq!(verify(&scenario, &found).unwrap().faults, Vec::<String>::new());

        let network = Network::new(&scenario).unwrap();
        let requirement = Requirement::new(&network, &scenario.goal);
        let bare = requirement.deploy(&network, &[]);
        let sensors = || network.sensors().iter().map(|&sensor| sensor as usize);
        let root = sensors().find(|&sensor| bare.duty(sensor as u32) == Duty::Sink);
        let brute = BruteForce::new(&scenario);
        let levels_with = |sites| sensors().map(|sensor| (sensor, brute.level(sites, sensor, root))).collect::<Vec<_>>();
        let mut levels = levels_with(brute.having(Role::is_site));
        prop_assert_eq!(&levels_with(brute.set_of(&found.selected)), &levels, "everyone gets all they can");
        prop_assert!((found.cost - brute.cheapest(&levels, root)).abs() < 1e-6);

        levels.retain(|&(_, level)| level == requirement.level);
        prop_assert_eq!(found.unserved.len(), network.sensors().len() - levels.len());
        prop_assert!(found.unserved.iter().all(|missed| missed.reason.starts_with("impossible")));
        prop_assert!((found.lower_bound.unwrap() - brute.cheapest(&levels, root)).abs() < 1e-6);
        prop_assert_eq!(found.status == Status::Optimal, found.unserved.is_empty());

        let (selected, all) = (brute.set_of(&found.selected), brute.having(Role::is_site));
        let needs = explain(&scenario, &found).unwrap();
        prop_assert_eq!(needs.len(), found.selected.len());
        for need in needs {
            let site = brute.set_of(&[need.site]);
            let losers = levels_with(selected).into_iter().zip(levels_with(selected & !site)).filter(|(with, without)| with != without);
            prop_assert_eq!(brute.set_of(&need.needed_by), losers.map(|((sensor, _), _)| 1 << sensor).sum::<u64>());
            prop_assert!(!need.needed_by.is_empty(), "even a free site is built only if needed");
            let is_essential = levels.iter().any(|&(sensor, level)| brute.level(all & !site, sensor, root) < level);
            prop_assert_eq!(need.essential, is_essential);
        }
    }
}

/// Sensors that do not forward, each in reach of a few sites beside the sink: a set multicover,
/// large enough that the prover must branch.
fn multicover(seed: u64) -> (Scenario, f64) {
    let random = &mut Random::seed_from_u64(seed);
    let (k, costs) =
        (random.random_range(1..=2), [[1.0; 3], [2.0, 3.0, 4.5], [0.7, 1.0 / 3.0, 1.1]]);
    let costs = costs.choose(random).unwrap();
    let mut program = Problem::new(OptimizationDirection::Minimize);
    let (mut nodes, mut links, mut sites) =
        (vec![Node::new("sink", Role::Sink)], Vec::new(), Vec::new());
    for id in (0..24).map(|site| format!("site{site}")) {
        let cost = *costs.choose(random).unwrap();
        nodes.push(Node { cost: Some(cost), ..Node::new(&id, Role::RelaySite) });
        links.push(Link(id.clone(), "sink".into(), None));
        sites.push((id, program.add_binary_var(cost)));
    }
    for id in (0..50).map(|sensor| format!("sensor{sensor}")) {
        nodes.push(Node { forwards: Some(false), ..Node::new(&id, Role::Sensor) });
        let near: Vec<_> = sites.sample(random, 4).collect();
        links.extend(near.iter().map(|site| Link(id.clone(), site.0.clone(), None)));
        program.add_constraint(
            near.iter().map(|site| (site.1, 1.0)).collect::<Vec<_>>(),
            ComparisonOp::Ge,
            f64::from(k),
        );
    }
    let goal = Goal::DisjointPaths { k, max_hops: None, sinks: SinkRule::Any };
    (
        Scenario { radio: Some(Radio::listed(links)), goal, ..Scenario::new(nodes) },
        program.solve().unwrap().into_solution().unwrap().objective(),
    )
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn agrees_with_an_integer_program_solver_at_every_round(seed: u64) {
        let (scenario, optimum) = multicover(seed);
        let settings = Settings { iterations: Some(200), ..Settings::default() };
        let mut planner = Planner::new(&scenario, &settings).unwrap();
        while !planner.step(Duration::ZERO).done {
            prop_assert!(planner.progress().lower_bound.unwrap_or(0.0) <= optimum + 1e-6);
        }
        let found = planner.plan().unwrap();
        prop_assert_eq!(found.status, Status::Optimal);
        prop_assert!((found.cost - optimum).abs() < 1e-6);
    }
}

fn field(sensors: u32) -> Scenario {
    generate(&Layout { kind: LayoutKind::Field, sensors: Some(sensors), ..Layout::default() })
        .unwrap()
}

#[test]
fn the_slice_size_does_not_change_the_plan() {
    let (scenario, settings) =
        (field(300), Settings { iterations: Some(15), ..Settings::default() });
    let mut planner = Planner::new(&scenario, &settings).unwrap();
    let slices = (0..).take_while(|_| !planner.step(Duration::ZERO).done).count();
    let (sliced, whole) = (planner.plan().unwrap(), plan(&scenario, &settings).unwrap());
    assert!(slices > 100);
    assert_eq!(Plan { seconds: 0.0, ..sliced }, Plan { seconds: 0.0, ..whole });
}

#[test]
fn a_planner_that_only_searches_ends_with_the_bound_that_it_hears() {
    let scenario = field(100);
    let settings =
        |worker| Settings { iterations: Some(500), worker, workers: 2, ..Settings::default() };
    let [mut prover, mut searcher] =
        [0, 1].map(|worker| Planner::new(&scenario, &settings(worker)).unwrap());
    while !searcher.step(Duration::ZERO).done {
        prover.step(Duration::ZERO);
        prover.hear(&searcher.take_news());
        searcher.hear(&prover.take_news());
    }
    let (shared, alone) =
        (searcher.plan().unwrap(), plan(&scenario, &Settings::default()).unwrap());
    assert_eq!((shared.status, shared.cost), (Status::Optimal, alone.cost));
    assert!(searcher.progress().iterations < 500);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_budget_serves_as_many_as_brute_force(seed: u64, share in 0.0..1.0) {
        let scenario = small_scenario(seed);
        let whole = plan(&scenario, &Settings::default()).unwrap();
        let budget = whole.cost * share;
        let found = plan(&scenario, &Settings { budget: Some(budget), iterations: Some(2), ..Settings::default() }).unwrap();
        prop_assert_eq!(verify(&scenario, &found).unwrap().faults, Vec::<String>::new());
        prop_assert!(found.cost <= budget + 1e-6);
        if scenario.goal.needs_sink() {
            let sensors = scenario.nodes.iter().filter(|node| node.role == Role::Sensor).count();
            prop_assert_eq!(sensors - found.unserved.len(), BruteForce::new(&scenario).most_served(budget));
        }
    }
}

#[test]
fn a_start_is_kept_unless_it_can_be_bettered() {
    let scenario = field(100);
    let run = |seed, start: Option<&Plan>| {
        plan(&scenario, &Settings { seed, start: start.map(Into::into), ..Settings::default() })
            .unwrap()
    };
    let first = run(1, None);
    assert_ne!(run(2, None).selected, first.selected);
    assert_eq!(run(2, Some(&first)).selected, first.selected);
}
