use proptest::prelude::*;

use super::remedy::Diagnosis;
use super::tradeoffs::{TradeoffAxis, TradeoffPoint, tradeoffs};
use super::*;
use crate::scenario::wall::{Material, Wall};
use crate::testing::{
    centrality_scenario, chains, node_named, routes_within, seeded, small_scenario, verified_plan,
};
use crate::{Goal, LinkBudget, Node, Placement, Radio, Role};

/// Each point's series, label and cost.
fn chart(scenario: &Scenario, axis: TradeoffAxis) -> Vec<String> {
    let describe = |TradeoffPoint { series, label, goal, .. }| {
        let cost = verified_plan(&Scenario { goal, ..scenario.clone() }).cost;
        format!("{series}, {label}: {cost}")
    };
    tradeoffs(scenario, axis).unwrap().into_iter().map(describe).collect()
}

/// A sink at 0 and sensors along a line, with a range of 10 m.
fn line(places: &[f64], goal: Goal) -> Scenario {
    let sensors = ('a'..).zip(places).map(|(id, &x)| Node::new(id, Role::Sensor).at(x, 0.0));
    let nodes = [Node::new("G", Role::Sink).at(0.0, 0.0)].into_iter().chain(sensors).collect();
    Scenario { radio: Some(Radio::disk(10.0)), goal, ..Scenario::new(nodes) }
}

/// Applies each remedy and plans again, to see that it keeps its word.
fn proven(scenario: &Scenario, sensor: Option<&str>) -> Diagnosis {
    let plan = verified_plan(scenario);
    let found = diagnose(scenario, &plan, sensor).unwrap();
    for remedy in &found.remedies {
        for missed in verified_plan(&remedy.change.apply(scenario).unwrap()).unserved {
            assert!(!remedy.serves.contains(&missed.sensor), "{}", remedy.summary);
            assert!(plan.unserved.iter().any(|known| known.sensor == missed.sensor));
        }
    }
    found
}

fn sentences(found: &Diagnosis) -> Vec<&str> {
    found.remedies.iter().map(|remedy| remedy.summary.as_str()).collect()
}

#[test]
fn hop_limits_run_from_the_least_possible_to_where_they_stop_mattering() {
    let scenario = chains("G-a-b-c G-1-c", routes_within(2, None));
    let costs = chart(&scenario, TradeoffAxis::Hops);
    let expected = [
        "1 route, 2 hops: 1",
        "1 route, 3 hops: 0",
        "1 route, no limit: 0",
        "2 routes, 4 hops: 1",
        "2 routes, no limit: 1",
    ];
    assert_eq!(costs[..5], expected);
}

#[test]
fn in_the_open_field_the_least_limit_is_set_by_distance() {
    let scenario = Scenario { placement: Placement::Anywhere, ..line(&[30.0], Goal::default()) };
    assert_eq!(chart(&scenario, TradeoffAxis::Hops)[0], "1 route, 3 hops: 2");
}

#[test]
fn thresholds_run_from_0_to_where_nothing_is_built() {
    // Of the 2 other sensors, a cuts off both and b cuts off one.
    let scenario = chains("G-a-b-c G-1-b G-2-c", routes_within(1, None));
    let expected = ["centrality, 0%: 1", "centrality, 50%: 1", "centrality, 100%: 0"];
    assert_eq!(chart(&scenario, TradeoffAxis::Threshold), expected);
}

#[test]
fn a_gap_is_closed_by_range_or_by_a_site_or_a_sink() {
    let found = proven(&line(&[8.0, 22.34], routes_within(1, None)), None);
    let [site, range, sink] = sentences(&found)[..] else { panic!("{found:?}") };
    assert!(site.starts_with("Add 1 relay site at ("), "{site}");
    let expected = "Raise the range from 10 m to 14.4 m to serve b (the least that does, in steps \
                    of 0.1 m).";
    assert_eq!(range, expected);
    assert_eq!(sink, "Add a sink at (25.3, 0) to serve b.");
}

#[test]
fn a_sink_is_not_put_in_a_wall() {
    let mut scenario = line(&[8.0, 22.34], routes_within(1, None));
    let points = vec![[25.3, -1.0], [25.3, 1.0]];
    scenario.walls.push(Wall { material: Material::Glass, loss: None, points });
    let found = proven(&scenario, None);
    assert_eq!(sentences(&found).last(), Some(&"Add a sink at (22.3, 3) to serve b."));
}

#[test]
fn each_far_group_gets_a_sink_that_the_plan_pays_for() {
    let scenario = line(&[8.0, 100.0, 108.0, 116.0, -200.0], routes_within(1, None));
    let remedy = proven(&scenario, None).remedies.pop().unwrap();
    assert_eq!((remedy.action.as_str(), remedy.serves.len()), ("Add 2 sinks", 4));
    assert_eq!(verified_plan(&remedy.change.apply(&scenario).unwrap()).cost, 2.0);
}

#[test]
fn a_link_budget_is_raised_in_decibels() {
    // Twice the range takes 6.02 dB in free space.
    let radio = Radio::LinkBudget(LinkBudget::new(0.0, -80.0, 2400.0, 2.0));
    let far = 2.0 * radio.range().unwrap();
    let scenario = Scenario { radio: Some(radio), ..line(&[far], routes_within(1, None)) };
    assert!(sentences(&proven(&scenario, None))[1].starts_with("Add 6.1 dB of power"));
}

#[test]
fn remedies_are_for_one_sensor_or_for_all() {
    let scenario = chains("G-a-b-c-d lone", routes_within(1, Some(2)));
    let for_all = "Raise the hop limit from 2 to 4 to serve c and d (the least that does).";
    assert_eq!(sentences(&proven(&scenario, None)), [for_all]);
    let for_one = "Raise the hop limit from 2 to 3 to serve c (the least that does).";
    assert_eq!(sentences(&proven(&scenario, Some("c"))), [for_one]);
    assert!(proven(&scenario, Some("lone")).summary.ends_with("was found to help."));
    assert!(diagnose(&scenario, &verified_plan(&scenario), Some("a")).is_err());
}

#[test]
fn a_bottleneck_is_named_and_a_forbidden_site_gets_round_it() {
    let mut scenario = chains("G-a-b G-c-a G-1-b G-2-c", routes_within(2, None));
    for id in ["1", "2"] {
        node_named(&mut scenario, id).off = true;
    }
    let found = proven(&scenario, None);
    assert_eq!(found.bottleneck, ["a"]);
    assert_eq!(sentences(&found), ["Switch on 1 to serve b."]);
}

#[test]
fn nothing_is_changed_where_only_the_budget_was_short() {
    let scenario = chains("G-1-a", routes_within(1, None));
    let settings = Settings { budget: Some(0.0), iterations: Some(5), ..Settings::default() };
    let found = diagnose(&scenario, &crate::plan(&scenario, &settings).unwrap(), None).unwrap();
    assert_eq!(found.summary, "More time, a larger budget or another method can serve a.");
    assert_eq!(found.remedies, []);
}

#[test]
fn the_open_field_gets_no_claim_of_proof() {
    let scenario =
        Scenario { placement: Placement::Anywhere, ..line(&[35.0], routes_within(1, Some(2))) };
    let expected = "Raise the hop limit from 2 to 4 to serve a (the least found).";
    assert_eq!(sentences(&proven(&scenario, None))[0], expected);
}

#[test]
fn under_the_centrality_goal_the_bottleneck_is_the_critical_sensor() {
    let goal = Goal::Centrality {
        max_hops: Some(2),
        connectivity_threshold: 0.0,
        rerouting_threshold: 1.0,
    };
    let found = proven(&chains("G-a-b G-1-2-b", goal), None);
    assert_eq!(found.bottleneck, ["a"]);
    assert_eq!(
        sentences(&found),
        ["Raise the hop limit from 2 to 3 to serve b (the least found)."]
    );
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn every_remedy_keeps_its_word(seed: u64) {
        let mut scenario = small_scenario(seed);
        proven(&scenario, None);
        scenario.radio = Some(Radio::disk(0.3));
        proven(&scenario, None);
    }

    #[test]
    fn the_last_threshold_needs_nothing_built(seed: u64) {
        let mut scenario = centrality_scenario(seed);
        scenario.goal = tradeoffs(&scenario, TradeoffAxis::Threshold).unwrap().pop().unwrap().goal;
        prop_assume!(!matches!(scenario.goal, Goal::Centrality { rerouting_threshold: 1.0, .. }));
        let plan = verified_plan(&scenario);
        prop_assert_eq!((plan.cost, plan.unserved.len()), (0.0, 0));
    }
}
