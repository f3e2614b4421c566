//! Plans, bounds and reasons against brute force.

use proptest::prelude::*;

use super::super::instance::Instance;
use super::super::moats::Moats;
use super::super::oracle::Oracle;
use super::super::solver::Shared;
use super::super::tree::TreeBound;
use crate::analysis::explain;
use crate::goal::Requirement;
use crate::testing::{BruteForce, chain_scenario, seeded, small_scenario, verified_run};
use crate::{Goal, Plan, Planner, Role, Scenario, Settings, Status, verify};

fn planned(scenario: &Scenario) -> Plan {
    let found = verified_run(scenario, "auto", 40);
    assert!(found.unserved.iter().all(|missed| missed.reason.starts_with("impossible")));
    found
}

fn check_routes_goal(scenario: &Scenario) {
    let (found, brute) = (planned(scenario), BruteForce::new(scenario));
    let (selected, mut levels) = (brute.set_of(&found.selected), brute.levels(brute.sites));
    assert_eq!(brute.levels(selected), levels, "everyone gets all they can");
    assert!((found.cost - brute.cheapest(&levels)).abs() < 1e-6);

    levels.retain(|&(_, level)| level == brute.full_level());
    assert_eq!(found.unserved.len(), brute.sensors.count_ones() as usize - levels.len());
    assert!((found.lower_bound.unwrap() - brute.cheapest(&levels)).abs() < 1e-6);
    assert_eq!(found.status == Status::Optimal, found.unserved.is_empty());

    let needs = explain(scenario, &found).unwrap();
    assert_eq!(needs.len(), found.selected.len());
    for need in needs {
        let site = brute.set_of(&[need.site]);
        let changes = brute.levels(selected).into_iter().zip(brute.levels(selected & !site));
        let losers = changes.filter(|(with, without)| with != without);
        assert_eq!(
            brute.set_of(&need.needed_by),
            losers.map(|((sensor, _), _)| 1 << sensor).sum::<u64>()
        );
        assert!(!need.needed_by.is_empty(), "even a free site is built only if needed");
        let misses =
            |&(sensor, level): &(usize, u32)| brute.level(brute.sites & !site, sensor) < level;
        assert_eq!(need.essential, levels.iter().any(misses));
    }
}

fn check_connect(scenario: &Scenario) {
    let (found, brute) = (planned(scenario), BruteForce::new(scenario));
    let unserved: Vec<_> = found.unserved.iter().map(|missed| missed.sensor.clone()).collect();
    let (selected, served) =
        (brute.set_of(&found.selected), brute.sensors & !brute.set_of(&unserved));
    assert!(brute.is_joined(selected, served));
    assert_eq!(served.count_ones(), brute.largest_group(brute.sites));
    let optimum = brute.cheapest_where(|sites| brute.is_joined(sites, served));
    assert!(found.lower_bound.is_none_or(|bound| bound <= optimum + 1e-6));
    let is_leaf = |node: &crate::Node| node.forwards == Some(false) || unserved.contains(&node.id);
    let has_only_leaves =
        scenario.nodes.iter().filter(|node| node.role == Role::Sensor).all(is_leaf);
    if !has_only_leaves || found.status == Status::Optimal {
        assert!((found.cost - optimum).abs() < 1e-6);
        assert_eq!(found.lower_bound, Some(found.cost));
    }
    for site in &found.selected {
        let mut fewer = Plan { lower_bound: None, ..found.clone() };
        fewer.status = if unserved.is_empty() { Status::Feasible } else { Status::Partial };
        fewer.selected.retain(|other| other != site);
        fewer.cost = verify(scenario, &fewer).unwrap().cost;
        let holds = brute.is_joined(brute.set_of(&fewer.selected), served);
        assert_eq!(verify(scenario, &fewer).unwrap().is_valid(), holds);
    }
}

fn check(scenario: &Scenario) {
    if scenario.goal == Goal::connect() {
        check_connect(scenario)
    } else {
        check_routes_goal(scenario)
    }
}

/// Each ascent's bound by itself, given only a poor plan, so that no good one can cap it.
fn ascents(scenario: &Scenario) -> Vec<f64> {
    let planner = Planner::new(scenario, &Settings::default()).unwrap();
    let (context, mut bounds) = (&*planner.context, Vec::new());
    context.run_aside(u64::MAX, async {
        let (network, requirement) =
            (&context.network, Requirement::new(&context.network, &scenario.goal));
        let instance = Instance::new(context, network, &requirement, network.sensors()).await;
        let fresh = || {
            let mut oracle = Oracle::new(context, &instance);
            oracle.set_all(network.sites());
            Shared::new(&instance, oracle, context.random())
        };
        let (mut shared, mut tree) = (fresh(), TreeBound::default());
        while !tree.is_done {
            tree.step(&*shared.graph().await, &mut shared).await;
            bounds.push(tree.bound);
        }
        let (mut shared, mut moats) = (fresh(), Moats::new(&instance));
        while !moats.is_done && shared.best.cost > 0.0 {
            moats.step(&mut shared).await;
            bounds.push(moats.bound());
        }
    });
    bounds
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn finds_and_proves_the_optimum(seed: u64) {
        check(&small_scenario(seed));
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn finds_and_proves_the_optimum_over_long_chains(seed: u64) {
        check(&chain_scenario(seed));
    }

    #[test]
    fn joins_sensors_that_do_not_forward(seed: u64, forwarders in 0..2_usize) {
        let mut scenario = Scenario { goal: Goal::connect(), ..small_scenario(seed) };
        let sensors = scenario.nodes.iter_mut().filter(|node| node.role == Role::Sensor);
        sensors.skip(forwarders).for_each(|sensor| sensor.forwards = Some(false));
        check_connect(&scenario);
    }

    #[test]
    fn no_ascent_passes_the_optimum(seed: u64, has_chains: bool) {
        let mut scenario = if has_chains { chain_scenario(seed) } else { small_scenario(seed) };
        if scenario.goal == Goal::connect() {
            scenario.goal = Goal::disjoint_paths(1, crate::SinkRule::Any);
        }
        let brute = BruteForce::new(&scenario);
        let mut levels = brute.levels(brute.sites);
        levels.retain(|&(_, level)| level == brute.full_level());
        let (optimum, highest) = (brute.cheapest(&levels), ascents(&scenario).into_iter().fold(0.0, f64::max));
        prop_assert!(highest <= optimum + 1e-6, "{highest} over {optimum}");
        if brute.full_level() == 1 && scenario.goal.max_hops().is_none() {
            prop_assert!(highest >= optimum - 1e-6, "the exact programme stopped at {highest}");
        }
    }
}
