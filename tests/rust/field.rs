//! Protocols, capacities and surveys, through the command line.
#![cfg(feature = "cli")]

use std::fmt::Write;

use relayplan::Plan;
use serde_json::Value;

use crate::run::run_with;

const FARM: &[u8] = b"id,x,y,role\ngate,0,0,sink\nbarn,100,0,\n\
    near,50,0,relay-site\nfar,50,30,relay-site\n";
const RADIO: &str = "--radio 802.15.4 --fade-margin 7 -k 1";

fn json(line: &str, files: &[(&str, &[u8])]) -> Value {
    let run = run_with(line, files);
    assert_eq!(run.status, 0, "{}", run.said);
    serde_json::from_str(&run.out).unwrap()
}

#[test]
fn a_scenario_stores_its_protocols_figures_and_flags_override_them() {
    let files = [("farm.csv", FARM)];
    let stored = json("convert farm.csv --protocol meshtastic --period 60", &files);
    assert_eq!(stored["goal"]["max_hops"], 4);
    assert_eq!(stored["protocol"]["message"]["period"], 60.0);
    let changed = json("convert farm.csv --protocol meshtastic --max-hops 3", &files);
    assert_eq!(changed["goal"]["max_hops"], 3);
    let alone = run_with("convert farm.csv --period 60", &files);
    assert!(alone.status == 2 && alone.said.contains("--protocol"), "{}", alone.said);
}

#[test]
fn a_broken_rule_is_a_warning_that_analyse_explains() {
    let (files, flags) = ([("farm.csv", FARM)], "farm.csv --protocol lorawan --period 1");
    let planned = run_with(&format!("plan {flags}"), &files);
    assert!(planned.status == 0 && planned.said.contains("design rule"), "{}", planned.said);
    let found = json(&format!("analyse {flags} --field --json"), &files);
    let failing: Vec<_> =
        found["checks"].as_array().unwrap().iter().filter(|c| c["holds"] == false).collect();
    assert_eq!(failing.len(), 1);
    assert_eq!(failing[0]["failing"][0], "barn");
    assert_eq!(found["load"]["devices"][0]["spreading_factor"], 7);
}

#[test]
fn verify_finds_an_overload_and_a_papers_method_refuses_capacities() {
    let pair = b"id,x,y,role\ngate,0,0,sink\na,100,0,\nb,100,5,\n\
        near,50,0,relay-site\nfar,50,9,relay-site\n";
    let flags = "pair.csv --range 55 -k 1";
    let free = run_with(&format!("plan {flags}"), &[("pair.csv", pair)]).out;
    let files = [("pair.csv", &pair[..]), ("free.json", free.as_bytes())];
    assert_eq!(Plan::from_json(&free).unwrap().cost, 1.0);
    assert_eq!(json(&format!("plan {flags} --capacity relay=1"), &files)["cost"], 2.0);
    assert_eq!(run_with(&format!("verify {flags} free.json --capacity relay=1"), &files).status, 1);
    let paper = run_with(&format!("plan {flags} --capacity relay=1 --method grasp-arp"), &files);
    assert!(paper.status == 2 && paper.said.contains("capacit"), "{}", paper.said);
}

#[test]
fn a_link_that_was_not_heard_is_not_used() {
    let files = [("farm.csv", FARM), ("heard.csv", &b"from,to,rssi\nbarn,near,\n"[..])];
    assert_eq!(json(&format!("plan farm.csv {RADIO}"), &files)["selected"][0], "near");
    let surveyed = json(&format!("plan farm.csv {RADIO} --survey heard.csv"), &files);
    assert_eq!(surveyed["selected"][0], "far");
}

/// Distances and signal strengths, at an exponent of 2.5.
fn drive() -> String {
    let mut survey = "distance,rssi\n".to_owned();
    for step in 0..200 {
        let metres = 20.0 + 5.0 * f64::from(step / 2);
        let rssi = -20.0 - 25.0 * metres.log10() + [-2.0, 2.0][step as usize % 2];
        writeln!(survey, "{metres},{rssi:.1}").unwrap();
    }
    survey
}

#[test]
fn a_survey_of_distances_crosses_none_of_the_sites_walls() {
    let site = br#"{"version": 1, "nodes": [{"id": "gate", "role": "sink", "x": 0, "y": 0}],
        "walls": [{"material": "metal", "points": [[300, -5], [300, 5]]}]}"#;
    let survey = drive();
    let files = [("drive.csv", survey.as_bytes()), ("site.json", site)];
    let found = json("calibrate drive.csv site.json --json", &files);
    assert!((found["exponent"].as_f64().unwrap() - 2.5).abs() < 0.1, "{found}");
}

#[test]
fn calibrate_finds_the_exponent_and_names_a_bad_row() {
    let found = json("calibrate drive.csv --json", &[("drive.csv", drive().as_bytes())]);
    assert!((found["exponent"].as_f64().unwrap() - 2.5).abs() < 0.1, "{found}");
    let bad =
        run_with("calibrate drive.csv", &[("drive.csv", b"distance,rssi\n10,-50\n20,loud\n")]);
    assert!(bad.status == 2 && bad.said.contains("drive.csv") && bad.said.contains('3'));
}

#[test]
fn a_replan_after_a_reading_leaves_the_other_relays_where_they_are() {
    let farm = &b"id,x,y,role\ngate,0,0,sink\nbarn,130,0,\nwell,0,130,\n"[..];
    let flags = "farm.csv --radio 802.15.4 -k 1 --anywhere --iterations 20";
    let first = run_with(&format!("plan {flags}"), &[("farm.csv", farm)]).out;
    let before = Plan::from_json(&first).unwrap();
    let heard = format!("from,to,rssi\nbarn,{},\n", before.routes["barn"][0][1]);
    let files = [("farm.csv", farm), ("p.json", first.as_bytes()), ("heard.csv", heard.as_bytes())];
    let line = format!("plan {flags} --survey heard.csv --surveyed-plan p.json --start p.json");
    let after = Plan::from_json(&run_with(&line, &files).out).unwrap();
    let stays = |new: &&relayplan::AddedRelay| {
        before.added.iter().any(|old| (old.x - new.x).hypot(old.y - new.y) < 0.01)
    };
    assert_eq!(
        (after.cost, after.added.iter().filter(stays).count() + 1),
        (before.cost, before.added.len())
    );
}
