//! What users get wrong, and what the command line tells them.
#![cfg(feature = "cli")]

use relayplan::{Plan, Status};

use crate::run::{Desk, Run};

const JSON: &str = r#"{"version": 1,
"radio": {"model": "disk", "range": 10},
"goal": {"kind": "disjoint-paths", "k": 1, "max_hops": 4},
"nodes": [
{"id": "gate", "role": "sink", "x": 0, "y": 0},
{"id": "well", "role": "sensor", "x": 14, "y": 0},
{"id": "pole", "role": "relay-site", "x": 7, "y": 3}]}"#;
const CSV: &str = "id,x,y,role\ngate,0,0,sink\nwell,14,0,sensor\npole,7,3,relay-site\n";
const DISK: &str = r#""disk", "range": 10"#;
const NODES: &str = r#""nodes""#;

/// `side` is a second file, for flags to name.
fn plan(file: &str, flags: &str, side: &str) -> Run {
    let desk = Desk::new();
    desk.put("site", file);
    desk.put("side", side);
    Run::of(&mut desk.command(&format!("plan site --iterations 2 {flags}")))
}

#[track_caller]
fn assert_told(file: &str, flags: &str, side: &str, status: i32, words: &str) {
    let Run { status: found, out, said } = plan(file, flags, side);
    assert!(found == status && said.contains(words), "status {found}: {said}lacks: {words}");
    assert_eq!(out.is_empty(), status == 2, "{said}");
}

#[test]
fn slips_in_a_scenario() {
    let bow_tie =
        r#""obstacles": [{"kind": "opaque", "rings": [[[0,5],[4,9],[4,5],[0,9]]]}], "nodes""#;
    for (right, wrong, status, words) in [
        (r#""sink""#, r#""sensor""#, 2, "there is no sink yet; make one node the sink"),
        (r#""sensor""#, r#""relay""#, 2, "there are no sensors"),
        ("pole", "well", 2, r#"site: node 3 ("well"): node 2 has the same id"#),
        (DISK, r#""listed", "links": [["gate", "wel"]]"#, 2, r#"link 1: there is no node "wel""#),
        (DISK, r#""listed", "links": [["gate"]]"#, 2, r#"a link is ["a", "b"]"#),
        (r#"7, "y": 3"#, r#"14, "y": 0"#, 3, "no chain of links leads from well to a sink"),
        ("10}", "0}", 2, "site: radio: range is 0; it must be above 0 metres"),
        ("10}", "0.01}", 3, "the range is 0.01 m, but a typical sensor is 7.6 m from its nearest"),
        ("10}", "10000}", 0, "the range is 10000 m, but the whole site is 14.3 m across"),
        ("10}", r#""10 m"}"#, 2, r#"(radio): found string "10 m", expected a number"#),
        ("14", "NaN", 2, "line 6, column 39 (nodes[1].x): NaN is not a number"),
        ("14", "nan", 2, "(nodes[1].x): nan is not a number"),
        ("14", "-Infinity", 2, "(nodes[1].x): -Infinity is not a number"),
        ("14", "null", 2, r#"node 2 ("well"): it has only one of x and y"#),
        ("14", "14,5", 2, "is that a decimal comma?"),
        ("14", "1e12", 2, "x is 1e12, over the limit of 1e9"),
        (NODES, bow_tie, 2, "obstacle 1: ring 1 crosses itself at (2, 7)"),
        (NODES, r#""area": [[[0, 0, 5]]], "nodes""#, 2, "(area[0][0]): a corner is [x, y]"),
        (DISK, r#""listed", "links": [["gate", "well", 1, 1]]"#, 2, r#"a link is ["a", "b"]"#),
        ("range", "rnage", 2, "unknown field `rnage`; did you mean `range`?"),
        ("max_hops", "maxHops", 2, "unknown field `maxHops`; did you mean `max_hops`?"),
        (
            NODES,
            r#""node""#,
            2,
            "line 4, column 6 (node): unknown field `node`; did you mean `nodes`?",
        ),
        (r#""y": 3"#, r#""y": 3, "price": 2"#, 2, "unknown field `price`, expected one of `id`, "),
        ("relay-site", "Relay Site", 2, "unknown value `Relay Site`; did you mean `relay-site`?"),
        (r#""k": 1"#, r#""k": 1.5"#, 2, "expected a whole number"),
        ("{\"version", "// yard\n{\"version", 2, "line 1, column 1: the JSON is broken"),
        ("3}]", "3},]", 2, "remove the comma after the last item"),
        ("0},\n", "0}\n", 2, "is a comma missing?"),
        ("3}]}", "3", 2, "the scenario ends too early; is the file cut off?"),
        (": 1,\n", ": 2, \"terrain\": [],\n", 2, "version 2, from a newer Relayplan"),
    ] {
        assert!(JSON.contains(right), "{right}");
        assert_told(&JSON.replace(right, wrong), "", "", status, words);
    }
}

#[test]
fn slips_in_a_table() {
    for (right, wrong, range, status, words) in [
        (",sink", ",sensor", "10", 2, "(--sink ID, --sinks FILE, --sink-sites FILE,"),
        (",sensor", ",relay", "10", 2, "there are no sensors"),
        ("pole", "well", "10", 2, r#"site: line 4: line 3 has the same id, "well""#),
        ("14,0,sensor\npole,7,3", "0,0,sensor\npole,0,0", "10", 0, "all nodes stand at one point"),
        ("", "", "0", 2, "range is 0; it must be above 0 metres"),
        ("", "", "NaN", 2, "range is not a number"),
        ("", "", "0.01", 3, "are the range and the positions both in metres?"),
        ("", "", "1000", 0, "the whole site is 14.3 m across; is it in metres?"),
        (
            "14,0,sensor\npole,7,3",
            "0.002,0,sensor\npole,0.001,0",
            "10",
            0,
            "are the positions degrees?",
        ),
        ("14", "NaN", "10", 2, r#"site: line 3: x is "NaN", which is not a plain number"#),
        ("14", "", "10", 2, "site: line 3: x is empty"),
        ("role", "roel", "10", 2, r#"did you mean "role" for the column "roel"?"#),
        (",y,", ",yy,", "10", 2, "add a header with x and y"),
        (",sink", ",snik", "10", 2, r#"line 2: the role is "snik"; it must be sensor, sink"#),
    ] {
        assert!(CSV.contains(right), "{right}");
        assert_told(
            &CSV.replace(right, wrong),
            &format!("-k 1 --range {range}"),
            "",
            status,
            words,
        );
    }
}

#[test]
fn slips_in_a_second_file() {
    let newer = r#"{"version": 2, "status": "better"}"#;
    for (flag, side, status, words) in [
        ("--links", "from,to\ngate,pole\npole,wel\n", 3, "left out wel, with 1 link"),
        ("--links", "from,to\n1,2\n", 2, "its ids (1 and 2) match none of the nodes'"),
        ("--area", "x,y\n0,5\n4,9\n4,5\n0,9\n", 2, "side: area: ring 1 crosses itself at (2, 7)"),
        ("--sensors", r#"{"type": "Point", "coordinates": [NaN, 1]}"#, 2, "column 35: NaN is not"),
        ("--link-threshold 0.5 --sensors", "x,y\n1,1\n", 2, "there are no measured links"),
        ("--start", newer, 2, "side: version: this plan is version 2, from a newer Relayplan"),
    ] {
        assert_told(JSON, &format!("{flag} side"), side, status, words);
    }
}

#[test]
fn a_sound_file_gets_no_note() {
    for (file, flags) in [(JSON, ""), (CSV, "-k 1 --range 10")] {
        let Run { status, said, .. } = plan(file, flags, "");
        assert!(status == 0 && !said.contains("note"), "{said}");
    }
}

#[test]
fn a_method_names_the_limit_that_it_ran_into() {
    let ends = "id,x,y,role\ngate,0,0,sink\nwell,50000,0,sensor\n";
    let sensors = ends.replace(",sink", ",sensor");
    for (file, flags, limit) in [
        (ends, "-k 1", "40,000 candidate points"),
        (ends, "-k 1 --method straight-line", "10,000 added relays"),
        (ends, "-k 1 --method steiner-point", "10,000 added relays"),
        (&sensors, "--connect --method smst", "10,000 added relays"),
    ] {
        let words = format!("not found by this method, which reached its limit of {limit}");
        assert_told(file, &format!("--anywhere --range 1 {flags}"), "", 3, &words);
    }
}

#[test]
fn the_date_line_is_crossed_the_short_way() {
    // 222 m apart, with a shed on the line between them.
    let site = "id,x,y,role\ngate,179.9990,0.0000,sink\nwell,-179.9990,0,sensor\n";
    let shed = r#"{"type": "Polygon", "coordinates":
        [[[179.9999, -0.0001], [-179.9999, -0.0001], [-179.9999, 0.0001], [179.9999, 0.0001]]]}"#;
    for (flags, cost) in [
        ("--range 230", 0.0),
        ("--range 120 --site-grid 111", 1.0),
        ("--range 230 --anywhere --obstacles side", 1.0),
    ] {
        let Run { out, said, .. } = plan(site, &format!("-k 1 {flags}"), shed);
        let found = Plan::from_json(&out).unwrap();
        assert!(found.status != Status::Partial && found.cost == cost, "{flags}: {said}");
        assert!(found.added.iter().all(|relay| (179.99..=180.0).contains(&relay.x.abs())));
    }
}
