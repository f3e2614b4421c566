use super::super::ties::{Choice, part};
use crate::geometry::Point;
use crate::goal::Service;
use crate::methods::Proposal;
use crate::testing::{chains, open_field, routes_within, verified_run};
use crate::{Node, Placement, Plan, Planner, Radio, Role, Scenario, Settings, plan, summarise};

/// Two chains of two sites lead from the sensor to the sink. The northern has the shorter links.
fn two_chains() -> Scenario {
    let sites = [("s1", 7.0, -7.0), ("s2", 16.9, -7.0), ("n1", 8.0, 4.0), ("n2", 16.0, 4.0)];
    let mut nodes =
        vec![Node::new("G", Role::Sink).at(0.0, 0.0), Node::new("a", Role::Sensor).at(24.0, 0.0)];
    nodes.extend(sites.map(|(id, x, y)| Node::new(id, Role::RelaySite).at(x, y)));
    Scenario {
        radio: Some(Radio::disk(10.0)),
        goal: routes_within(1, None),
        ..Scenario::new(nodes)
    }
}

fn selected(scenario: &Scenario, seed: u64, start: &[&str]) -> Vec<String> {
    let selected = start.iter().map(|&id| id.to_owned()).collect();
    let start = (!start.is_empty()).then(|| crate::Start { selected, added: Vec::new() });
    plan(scenario, &Settings { seed, start, ..Settings::default() }).unwrap().selected
}

#[test]
fn the_stronger_chain_wins_unless_the_other_is_in_hand_or_cheaper() {
    let mut scenario = two_chains();
    for seed in 0..20 {
        assert_eq!(selected(&scenario, seed, &[]), ["n1", "n2"]);
        assert_eq!(selected(&scenario, seed, &["s1", "s2"]), ["s1", "s2"]);
    }
    scenario.nodes[2].cost = Some(0.999);
    assert_eq!(selected(&scenario, 1, &[]), ["s1", "s2"]);
}

#[test]
fn shorter_routes_win_unless_a_link_is_then_weaker() {
    let mut scenario = chains("G-b-c-d-1-a G-2-a", routes_within(1, None));
    assert!((0..20).all(|seed| selected(&scenario, seed, &[]) == ["2"]));
    let summary = summarise(&scenario, &verified_run(&scenario, "auto", 5));
    assert!(summary.contains(" The longest route has 3 hops. "), "{summary}");

    let Some(Radio::Listed { links }) = &mut scenario.radio else { unreachable!() };
    links.iter_mut().for_each(|link| link.2 = Some(if link.0 == "2" { 0.8 } else { 0.9 }));
    assert!((0..20).all(|seed| selected(&scenario, seed, &[]) == ["1"]));
}

#[test]
fn a_relay_placed_anywhere_stands_where_its_weakest_link_is_strongest() {
    // The three stand 8 m from (0, 0), and no other point is as near to all.
    let mut scenario = open_field(&[[0.0, 8.0], [-6.93, -4.0], [6.93, -4.0]]);
    (scenario.nodes[0].role, scenario.goal) = (Role::Sink, routes_within(1, None));
    assert_eq!(scenario.placement, Placement::Anywhere);
    let found = verified_run(&scenario, "auto", 20);
    assert_eq!(found.added.len(), 1);
    assert!(found.added[0].x.hypot(found.added[0].y) < 0.2, "{:?}", found.added);
}

/// A sink at the origin, and `k` routes for each of the other `points`.
fn far_apart(points: &[[f64; 2]], range: f64, k: u32) -> Scenario {
    let mut scenario = open_field(&[&[[0.0, 0.0]], points].concat());
    scenario.nodes[0].role = Role::Sink;
    Scenario { radio: Some(Radio::disk(range)), goal: routes_within(k, Some(4)), ..scenario }
}

fn least_gap(plan: &Plan) -> f64 {
    let pairs = (0..plan.added.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let gap = |(a, b): (usize, usize)| {
        (plan.added[a].x - plan.added[b].x).hypot(plan.added[a].y - plan.added[b].y)
    };
    pairs.map(gap).fold(f64::INFINITY, f64::min)
}

#[test]
fn relays_of_separate_routes_stand_apart_and_their_links_hardly_longer() {
    for k in [2, 3] {
        let found = verified_run(&far_apart(&[[1200.0, 1200.0]], 1000.0, k), "auto", 20);
        assert_eq!(found.cost, f64::from(k));
        assert!(least_gap(&found) > 20.0, "{:?}", found.added);
        for relay in &found.added {
            let longer = relay.x.hypot(relay.y).max((relay.x - 1200.0).hypot(relay.y - 1200.0));
            assert!(longer < 1.02 * 600.0_f64.hypot(600.0), "{relay:?}");
        }
    }
}

#[test]
fn relays_with_little_room_use_what_they_have() {
    let found = verified_run(&far_apart(&[[9000.0, 0.0], [0.0, 7200.0]], 4030.6, 2), "auto", 20);
    assert_eq!(found.cost, 4.0);
    assert!(least_gap(&found) > 5.0, "{:?}", found.added);
}

#[test]
fn a_relay_that_shares_the_load_of_another_stands_apart_from_it() {
    let mut scenario = far_apart(&[[1800.0, 0.0], [1800.0, 10.0]], 1000.0, 1);
    scenario.devices.change(Role::Relay, |relay| relay.capacity = Some(1));
    scenario.goal = routes_within(1, Some(2));
    let found = verified_run(&scenario, "auto", 5);
    assert_eq!((found.cost, found.unserved.len()), (2.0, 0));
    assert!(least_gap(&found) > 20.0, "{:?}", found.added);
}

#[test]
fn only_relays_that_are_new_step_aside() {
    let scenario = far_apart(&[[1600.0, 0.0]], 1000.0, 2);
    let mut earlier = verified_run(&scenario, "auto", 20);
    earlier.added.iter_mut().for_each(|relay| (relay.x, relay.y) = (800.0, 0.0));
    for kept in [2, 1] {
        earlier.added.truncate(kept);
        let settings = Settings { start: Some((&earlier).into()), ..Settings::default() };
        let found = plan(&scenario, &Settings { iterations: Some(20), ..settings }).unwrap();
        let at_home = found.added.iter().filter(|relay| (relay.x, relay.y) == (800.0, 0.0));
        assert_eq!((found.added.len(), at_home.count()), (2, kept));
        assert!(kept == 2 || least_gap(&found) > 20.0, "{:?}", found.added);
    }
}

#[test]
fn a_relay_at_the_very_edge_of_two_ranges_steps_in_between_them() {
    let scenario = far_apart(&[[1996.0, 0.0]], 1000.0, 2);
    let planner = Planner::new(&scenario, &Settings::default()).unwrap();
    let tip = Point::new(998.0, (1000.0_f64.powi(2) - 998.0_f64.powi(2)).sqrt());
    let routes = vec![vec![1, 2, 0], vec![1, 3, 0]];
    let services = vec![Service { sensor: 1, routes, shortfall: None }];
    let proposal = Proposal { added: vec![tip; 2], ..Proposal::default() };
    let parted = part(&planner.context, &proposal, &Choice { sites: Vec::new(), services });
    assert!(parted[0].distance(parted[1]) > 20.0, "{parted:?}");
    assert!(parted.iter().all(|at| at.x.max(1996.0 - at.x).hypot(at.y) < 1_000.000_001));
}
