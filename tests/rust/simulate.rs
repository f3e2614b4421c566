//! `relayplan simulate`, and its script for ns-2.
#![cfg(feature = "cli")]

use crate::run::Desk;

/// The line gate, near, far; the plan's two relays lead from far round to the gate.
const SCENARIO: &str = r#"{"version": 1, "radio": {"model": "disk", "range": 10}, "nodes": [
    {"id": "gate", "role": "sink", "x": 0, "y": 0},
    {"id": "near", "role": "sensor", "x": 9, "y": 0},
    {"id": "far", "role": "sensor", "x": 18, "y": 0},
    {"id": "spare", "role": "relay-site", "x": 50, "y": 0},
    {"id": "r1", "role": "relay-site", "x": 5, "y": 7},
    {"id": "r2", "role": "relay-site", "x": 13, "y": 7}]}"#;
const PLAN: &str = r#"{"version": 1, "status": "feasible", "cost": 2, "selected": ["r1", "r2"]}"#;

fn simulate(flags: &str, status: i32) -> (String, String) {
    let desk = Desk::new();
    desk.put("line.json", SCENARIO);
    desk.put("=plan.json", PLAN);
    desk.run(&format!("simulate line.json =plan.json --pattern worst {flags}"), status)
}

#[test]
fn csv_has_a_row_for_each_network_and_step() {
    let (csv, _) = simulate("--steps 1 --runs 1 --csv", 0);
    let rows: Vec<_> = csv.lines().collect();
    assert_eq!(rows.len(), 5);
    assert_eq!(rows[2], "no relays,1,1,0.000000,,0.666667,,,,0.000000,");
    assert_eq!(rows[4], "'=plan.json,1,1,0.500000,,0.966667,,3.000000,,1.000000,");
}

#[test]
fn bad_options_are_refused() {
    for (flags, cause) in [("--runs 0", "runs: must be from 1"), ("=plan.json --ns2", "one plan")] {
        assert!(simulate(flags, 2).1.contains(cause));
    }
}

#[test]
fn the_ns2_script_has_the_deaths_and_the_trees() {
    let (script, _) = simulate("--steps 1 --ns2", 0);
    assert!(script.contains("set sensors {1 2}\nset sinks {0}\n"));
    assert!(script.contains("steps {{} {2 1 1 0 3 0 4 1}}\nlappend steps {{1} {2 4 4 3}}\n"));
}
