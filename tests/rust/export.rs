//! Exports read back to the same network, and users' text stays text in them.
#![cfg(feature = "cli")]

use std::collections::BTreeSet;

use relayplan::ExportFormat::{self, Cooja, Csv, GeoJson, GraphMl, Html, Kml, Ns2, Svg};
use relayplan::{
    Coordinates, ExportOptions, Plan, Radio, Role, Scenario, Settings, export, export_with, open,
    plan,
};
use serde_json::{Value, json};

use crate::run::Desk;

const AWKWARD: [&str; 5] = ["=1+1", "<b>&\"", "[exit]", "#a--> $b {é\\", "mast"];

/// A wall parts the sensor from the sink, and one of the sites is of no use. `step` is one unit.
fn yard(coordinates: &str, step: f64) -> Value {
    let node =
        |id, role, x: f64, y: f64| json!({"id": id, "role": role, "x": x * step, "y": y * step});
    let wall = [[3.0, -1.0], [5.0, -1.0], [5.0, 1.0], [3.0, 1.0]].map(|at| at.map(|v| v * step));
    let mut nodes = [
        node(AWKWARD[0], "sink-site", 0.0, 0.0),
        node(AWKWARD[1], "sensor", 8.0, 0.0),
        node(AWKWARD[2], "relay-site", 4.0, 4.0),
        node(AWKWARD[3], "relay", 4.0, -4.0),
        node(AWKWARD[4], "sensor", 8.0, 0.5),
        node("spare", "relay-site", 40.0, 0.0),
    ];
    nodes[2]["cost"] = json!(2.5);
    nodes[4]["z"] = json!(1.5);
    nodes[4]["forwards"] = json!(false);
    json!({
        "version": 1, "name": "A <yard> & -- more", "coordinates": coordinates, "nodes": nodes,
        "radio": {"model": "disk", "range": 10},
        "goal": {"kind": "disjoint-paths", "k": 2, "max_hops": 4},
        "obstacles": [{"kind": "opaque", "rings": [wall]}],
    })
}

fn planned(scenario: &Value) -> (Scenario, Plan) {
    let scenario = Scenario::from_json(&scenario.to_string()).unwrap();
    let plan = plan(&scenario, &Settings::default()).unwrap();
    assert!(plan.unserved.is_empty());
    (scenario, plan)
}

fn read_back(scenario: &Scenario, plan: &Plan, format: ExportFormat) -> Scenario {
    open("export", export(scenario, plan, format).unwrap().as_bytes()).unwrap().scenario
}

/// Each node's id, role, height and whether it forwards, in any order.
fn devices(scenario: &Scenario) -> BTreeSet<String> {
    let nodes = scenario.nodes.iter();
    nodes.map(|n| format!("{} {:?} {:?}", n.id, n.z, (n.role, n.forwards))).collect()
}

/// Every link, as the GraphML of a plan that builds nothing has them.
fn links(scenario: &Scenario) -> BTreeSet<BTreeSet<String>> {
    let nothing = Plan::from_json(r#"{"version": 1, "status": "feasible", "cost": 0}"#).unwrap();
    let text = export(scenario, &nothing, GraphMl).unwrap();
    let graph = roxmltree::Document::parse(&text).unwrap();
    let edges = graph.descendants().filter(|node| node.has_tag_name("edge"));
    let ends = ["source", "target"];
    edges.map(|edge| ends.map(|end| edge.attribute(end).unwrap().to_owned()).into()).collect()
}

fn finished(scenario: &Scenario) -> Scenario {
    let mut finished = scenario.clone();
    finished.nodes.pop();
    (finished.nodes[0].role, finished.nodes[2].role) = (Role::Sink, Role::Relay);
    finished
}

#[test]
fn exports_read_back_to_the_same_network() {
    for (coordinates, step) in [("metres", 1.0), ("degrees", 1e-5)] {
        let (scenario, plan) = planned(&yard(coordinates, step));
        let expected = finished(&scenario);
        assert_eq!(links(&expected).len(), 7, "the wall cuts 3 of the 10 pairs");
        for format in [GeoJson, Kml, Csv, GraphMl, Cooja, Ns2] {
            if (format, coordinates) == (Kml, "metres") {
                continue;
            }
            let back = read_back(&scenario, &plan, format);
            assert_eq!(devices(&back), devices(&expected), "{format:?}");
            if format != Csv {
                assert_eq!(links(&back), links(&expected), "{format:?}");
                assert_eq!((&back.name, &back.goal), (&expected.name, &expected.goal));
            }
            if coordinates == "metres" || ![Cooja, Ns2].contains(&format) {
                assert_eq!(back.coordinates, expected.coordinates);
                for node in &expected.nodes {
                    let same = back.nodes.iter().find(|other| other.id == node.id).unwrap();
                    assert_eq!((same.x, same.y), (node.x, node.y), "{format:?}");
                }
            }
        }
    }
}

#[test]
fn listed_links_need_no_positions() {
    let (scenario, plan) = planned(&json!({
        "version": 1, "goal": {"kind": "disjoint-paths", "k": 1},
        "radio": {"model": "listed", "links": [["a", "b", 0.75], ["b", "c"], ["c", "spare"]]},
        "nodes": [
            {"id": "a", "role": "sensor"}, {"id": "b", "role": "relay-site"},
            {"id": "c", "role": "sink"}, {"id": "spare", "role": "relay-site"},
        ],
    }));
    let radio = json!({"model": "listed", "links": [["a", "b", 0.75], ["b", "c"]]});
    for format in [GeoJson, GraphMl, Cooja, Ns2] {
        assert_eq!(json!(read_back(&scenario, &plan, format).radio), radio, "{format:?}");
    }
    assert!(export(&scenario, &plan, Svg).unwrap().contains("Not to scale"));
    assert!(export(&scenario, &plan, Kml).unwrap_err().to_string().contains("needs positions"));
}

#[test]
fn cooja_gets_a_plain_range_where_that_gives_the_same_links() {
    let mut open_yard = yard("metres", 1.0);
    open_yard["obstacles"] = json!([]);
    let (scenario, plan) = planned(&open_yard);
    assert_eq!(read_back(&scenario, &plan, Cooja).radio, Some(Radio::disk(10.0)));
}

#[test]
fn an_origin_puts_metres_on_the_globe() {
    let (scenario, plan) = planned(&yard("metres", 1.0));
    assert!(export(&scenario, &plan, Kml).unwrap_err().to_string().contains("give an origin"));
    let mut options = ExportOptions::default();
    options.origin = Some([10.0, 60.0]);
    let kml = export_with(&scenario, &plan, Kml, &options).unwrap();
    let back = open("plan.kml", kml.as_bytes()).unwrap().scenario;
    assert_eq!(back.coordinates, Coordinates::Degrees);
    let sensor = back.nodes.iter().find(|node| node.id == AWKWARD[1]).unwrap();
    // At 60 degrees north, a degree of longitude is 55,597.5 m.
    assert!(((sensor.x.unwrap() - 10.0) * 55_597.5 - 8.0).abs() < 1e-3);
}

#[test]
fn names_stay_text() {
    let (scenario, plan) = planned(&yard("degrees", 1e-5));
    let written = |format| export(&scenario, &plan, format).unwrap();
    let svg = written(Svg);
    let picture = roxmltree::Document::parse(&svg).unwrap();
    for name in AWKWARD {
        assert!(picture.descendants().any(|part| part.text() == Some(name)), "{name}");
    }
    let list = written(Csv);
    let mut rows = csv::Reader::from_reader(list.as_bytes());
    let cells: Vec<_> = rows
        .records()
        .flat_map(|row| row.unwrap().deserialize::<Vec<String>>(None).unwrap())
        .collect();
    assert!(cells.contains(&"'=1+1".into()) && !cells.iter().any(|cell| cell.starts_with('=')));
    let script = written(Ns2);
    assert!(script.contains(r#"set name(2) "\[exit\]""#));
    assert!(script.contains(r##"set name(3) "#a--> \$b \{\u00e9\\""##));
}

#[test]
fn a_wrong_plan_is_refused_or_marked() {
    let (scenario, mut plan) = planned(&yard("metres", 1.0));
    plan.cost += 1.0;
    assert!(export(&scenario, &plan, Svg).unwrap().contains("This plan is not valid"));
    plan.selected.retain(|id| id != "[exit]");
    let error = export(&scenario, &plan, Csv).unwrap_err().to_string();
    assert_eq!(error, "the plan does not fit this scenario: [exit] is no built node");
}

/// Each piece of text in the report, which must be well formed and hold nothing that runs.
fn report(scenario: &Scenario, plan: &Plan) -> Vec<String> {
    let html = export(scenario, plan, Html).unwrap();
    let page = roxmltree::Document::parse(html.strip_prefix("<!DOCTYPE html>").unwrap()).unwrap();
    for part in page.descendants() {
        assert!(!["script", "b"].contains(&part.tag_name().name()));
        assert!(!part.has_attribute("src") && !part.has_attribute("href"));
    }
    let texts = page.descendants().filter(|part| part.is_text()).filter_map(|part| part.text());
    texts.filter(|text| !text.trim().is_empty()).map(str::to_owned).collect()
}

#[test]
fn the_report_lists_what_to_buy_and_where_it_goes() {
    let (scenario, plan) = planned(&yard("degrees", 1e-5));
    let text = report(&scenario, &plan).join("|");
    assert!(text.contains("A <yard> & -- more|Goal met"), "{text}");
    assert!(text.contains("New relay|1|2.5|2.5|New sink|1|1|1|Total|2|3.5"), "{text}");
    assert!(text.contains("[exit]|relay|0.0000400|0.0000400|=1+1, <b>&\", mast"), "{text}");
    assert!(text.contains("a sink's failure is not covered") && !text.contains("spare"), "{text}");
}

#[test]
fn the_report_claims_no_more_than_holds() {
    let (scenario, mut found) = planned(&yard("metres", 1.0));
    (found.status, found.lower_bound) = (relayplan::Status::Feasible, None);
    let text = report(&scenario, &found).concat();
    assert!(text.contains("a cheaper plan may exist") && !text.contains("least cost"));
    found.cost += 1.0;
    let text = report(&scenario, &found).concat();
    assert!(text.contains("the cost is 3.5, not 4.5") && !text.contains("Every sensor"));

    let mut far = scenario.clone();
    far.nodes[4].x = Some(500.0);
    let partial = plan(&far, &Settings::default()).unwrap();
    let text = report(&far, &partial).join("|");
    assert!(text.contains("Goal not met") && text.contains("the goal for 1 of 2 sensors"));
    assert!(text.contains(&format!("mast|{}", partial.unserved[0].reason)));
}

#[test]
fn the_command_writes_every_format() {
    let (scenario, plan) = planned(&yard("metres", 1.0));
    let desk = Desk::new();
    desk.put("s.json", &scenario.to_json());
    desk.put("p.json", &plan.to_json());
    let mut options = ExportOptions::default();
    options.origin = Some([18.4, -33.9]);
    for format in [Html, Csv, Svg, GeoJson, Kml, GraphMl, Cooja, Ns2] {
        let name = json!(format);
        let line =
            format!("export s.json p.json --origin -33.9,18.4 --to {}", name.as_str().unwrap());
        let expected = export_with(&scenario, &plan, format, &options).unwrap();
        assert_eq!(desk.run(&line, 0).0, expected, "{name}");
    }
}
