//! The program as a user runs it.
#![cfg(feature = "cli")]

use std::process::Stdio;

use relayplan::{Plan, Scenario};
use serde_json::json;

use crate::run::Desk;

#[test]
fn a_preset_is_changed_by_flags_and_explains_a_link() {
    let desk = Desk::new();
    desk.put("two.csv", "id,x,y\na,0,0\nb,60,80\n");
    // 102 dB, less 10 for fading, 40.2 for the first metre and 40 for the rest.
    let (text, _) = desk.run("link two.csv a b --radio 802.15.4 --exponent 2", 0);
    assert_eq!(text, "a and b link: they are 100 m apart, with 11.8 dB to spare.\n");
    assert!(desk.run("link two.csv a c --range 5", 2).1.contains("no node \"c\""));
    assert!(desk.run("link two.csv a b --exponent 2", 2).1.contains("--radio PRESET"));
    assert!(
        desk.run("link two.csv a b --radio lora-sf7 --range 5", 2).1.contains("cannot be used")
    );
    assert!(desk.run("radios", 0).0.contains("WirelessHART: reaches 49 m"));
}

#[test]
fn a_table_is_planned_and_verified() {
    let desk = Desk::new();
    let (text, said) = desk.run("plan yard.csv --range 10 --iterations 50", 0);
    let mut plan = Plan::from_json(&text).unwrap();
    assert_eq!(plan.selected, ["north", "south"]);
    assert_eq!(plan.needs[0].needed_by, ["well"]);
    assert!(said.contains("2 relays, costing 3.5"), "{said}");

    desk.put("plan.json", &text);
    desk.run("convert yard.csv --range 10 -o yard.json", 0);
    assert!(desk.run("verify yard.json plan.json", 0).0.starts_with("Valid"));
    assert!(desk.run("verify plan.json yard.json", 2).1.contains("this is a plan"));
    plan.selected.pop();
    desk.put("plan.json", &plan.to_json());
    assert!(desk.run("verify yard.json plan.json", 1).0.contains("south, which is not selected"));
}

#[test]
fn a_partial_plan_is_written_and_explained() {
    let (text, said) = Desk::new().run("plan yard.csv --range 10 -k 4 --iterations 5", 3);
    assert_eq!(Plan::from_json(&text).unwrap().unserved[0].sensor, "well");
    assert!(said.contains("well: impossible"), "{said}");
}

#[test]
fn flags_override_only_their_part_of_the_goal() {
    let desk = Desk::new();
    desk.run("convert yard.csv -k 3 --max-hops 4 -o yard.json", 0);
    let goal = |flags: &str| desk.json(&format!("convert yard.json {flags}"))["goal"].take();
    assert_eq!(
        goal("--different-sinks"),
        json!({"kind": "disjoint-paths", "k": 3, "max_hops": 4, "sinks": "different"})
    );
    assert_eq!(
        goal("--survive 2 --failing sink"),
        json!({"kind": "survive", "failures": 2, "failing": ["sink"], "max_hops": 4})
    );
    assert_eq!(goal("--connect"), json!({"kind": "connect"}));
}

#[test]
fn role_files_need_no_input() {
    let desk = Desk::new();
    desk.put("sensors.txt", "0 0\n10 5\n");
    desk.put("sinks.txt", "5 5\n");
    let text = desk.run("convert --sensors sensors.txt --sinks sinks.txt --site-grid 5", 0).0;
    let nodes = Scenario::from_json(&text).unwrap().nodes;
    assert_eq!(nodes.len(), 3 + 6);
    assert_eq!(nodes[2].role, relayplan::Role::Sink);
}

#[test]
fn bad_usage_says_what_to_do() {
    let desk = Desk::new();
    for (line, advice) in [
        ("plan", "give a scenario"),
        ("plan gone.csv", "gone.csv: cannot read it"),
        ("plan yard.csv", "--range METRES"),
        ("plan --sensors yard.csv --range 9", "--sink ID"),
        ("plan yard.csv --sink door", "there is no node \"door\""),
        ("plan yard.csv --range -1", "above 0"),
        ("plan yard.csv --range 9 --param zeal=1", "no parameter \"zeal\""),
        ("plan yard.csv --range 9 --threads 0", "--threads"),
        ("plan yard.csv --range 9 -o ./yard.csv", "also an input"),
        ("plan yard.csv --range 9 -o gone/plan.json", "cannot write it"),
        ("convert yard.csv -k 2 --connect", "cannot be used with"),
        ("analyse yard.csv --range 9 --sensing-range 5", "give --connect"),
        ("simulate yard.csv --range 9 --ns2 --runs 5", "cannot be used with"),
        ("experiment --seed 2", "<NAME>"),
        ("experiment msp --chart out -o out", "the table goes there too"),
    ] {
        let (out, said) = desk.run(line, 2);
        assert!(out.is_empty() && said.contains(advice), "{line}: {said}");
    }
}

#[test]
fn threads_give_a_valid_plan_and_a_budget_gives_one_plan() {
    let desk = Desk::new();
    desk.run("generate arp --sensors 49 -o field.json", 0);
    let done = desk.command("plan field.json --threads 3 --time-limit 0.3 -o plan.json").output();
    // On a busy machine the time may run out first.
    assert!(matches!(done.unwrap().status.code(), Some(0 | 3)));
    desk.run("verify field.json plan.json", 0);
    let routes = || {
        Plan::from_json(&desk.run("plan field.json --iterations 2 --seed 7", 0).0).unwrap().routes
    };
    assert_eq!(routes(), routes());
}

#[test]
fn methods_are_listed() {
    let text = Desk::new().run("methods", 0).0;
    assert!(relayplan::methods().iter().all(|method| text.lines().any(|l| l == method.name)));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let desk = Desk::new();
    let mut command = desk.command("convert yard.csv");
    command.stdin(Stdio::null()).stdout(writer.try_clone().unwrap()).stderr(writer);
    assert_eq!(command.status().unwrap().code(), Some(0));
}

#[test]
fn a_network_is_analysed_before_and_after_a_centrality_plan() {
    let desk = Desk::new();
    desk.put("row.csv", "id,x,y,role\ngate,0,0,sink\n=a,8,0,\nb,16,0,\npole,8,3,relay-site\n");
    desk.run("convert row.csv --range 10 --connectivity-threshold 0.5 -o row.json", 0);
    desk.run("plan row.json --iterations 5 -o plan.json", 0);
    let critical = |files: &str| desk.json(&format!("analyse {files} --json"))["critical"].take();
    assert_eq!([critical("row.json"), critical("row.json plan.json")], [1, 0]);
    assert!(desk.run("analyse row.json --csv", 0).0.contains("\n'=a,1,1,1,1,1,1,"));
    assert!(desk.run("analyse row.json --sort hops --top 1", 0).0.contains("\nb  "));
    for (line, advice) in [
        ("analyse row.csv", "--range METRES"),
        ("analyse row.json --sort charm", "no measure \"charm\""),
        ("analyse yard.csv plan.json --range 9", "plan.json"),
        ("plan row.json --rerouting-threshold 2", "0.02 for 2%"),
        ("plan row.json --centrality -k 2", "cannot be used with"),
    ] {
        assert!(desk.run(line, 2).1.contains(advice), "{line}");
    }
}

#[test]
fn the_margin_and_the_relay_range_change_a_repair() {
    let desk = Desk::new();
    desk.put("ends.csv", "id,x,y\nwest,0,0\neast,60,0\n");
    let relays = |flags: &str| {
        let line = format!("plan ends.csv --range 10 --anywhere --connect --method smst {flags}");
        Plan::from_json(&desk.run(&line, 0).0).unwrap().added.len()
    };
    assert_eq!(["", "--margin 0.1", "--relay-range 20"].map(relays), [5, 6, 3]);
    assert!(desk.run("convert ends.csv --range 10 --margin 10", 2).1.contains("0.1 is 10%"));
    assert!(desk.run("convert ends.csv --margin 0.1", 2).1.contains("give --range"));
    let analysis = desk.run("analyse ends.csv --range 10 --connect --sensing-range 10", 0).0;
    assert!(analysis.lines().any(|line| line.starts_with("Coverage") && line.ends_with(" 628")));
}

#[test]
fn a_plan_is_questioned_installed_and_extended() {
    let desk = Desk::new();
    desk.run("plan yard.csv --range 10 -o two.json", 0);
    let (text, _) = desk.run("what-if yard.csv two.json --range 10 --dead north", 0);
    assert!(text.ends_with("  well: 2 hops (was 2): well > south > gate\n"), "{text}");
    assert!(desk.run("what-if yard.csv two.json --range 10 --dead spare", 2).1.contains("spare"));

    desk.run("plan yard.csv --range 10 -k 1 -o one.json", 0);
    let worst = desk.json("what-if yard.csv one.json --range 10 --json");
    assert_eq!(
        (&worst["dead"], &worst["sensors"][0]["fate"]),
        (&json!(["south"]), &json!("cut-off"))
    );

    desk.run("convert yard.csv --range 10 --installed one.json -o built.json", 0);
    let plan = Plan::from_json(&desk.run("plan built.json -k 2", 0).0).unwrap();
    assert_eq!((plan.selected, plan.cost), (vec!["north".to_owned()], 2.0));
}

#[test]
fn plan_keeps_to_a_budget_and_to_its_start() {
    let desk = Desk::new();
    assert!(desk.run("plan yard.csv --range 10 --budget 3", 3).1.contains("budget of 3"));
    desk.put("even.csv", &include_str!("../fixtures/yard.csv").replace("1.5", "2"));
    for site in ["north", "south"] {
        let start = json!({"version": 1, "status": "feasible", "cost": 2, "selected": [site]});
        desk.put("start.json", &start.to_string());
        let (text, _) = desk.run("plan even.csv --range 10 -k 1 --start start.json", 0);
        assert_eq!(Plan::from_json(&text).unwrap().selected, [site]);
    }
}

#[test]
fn tradeoffs_are_a_table() {
    let (text, _) = Desk::new().run("tradeoffs yard.csv --range 10 --csv", 0);
    let expected = "goal,max_hops,cost,lower_bound,status,unserved\n1 route,2,1.5,1.5,optimal,0\n\
                    1 route,,1.5,1.5,optimal,0\n2 routes,2,3.5,3.5,optimal,0\n";
    assert!(text.starts_with(expected), "{text}");
}

#[test]
fn a_remedy_is_listed_and_applied() {
    let desk = Desk::new();
    assert!(desk.run("plan yard.csv --range 7 -o plan.json", 3).1.contains("relayplan remedies"));
    let (text, _) = desk.run("remedies yard.csv plan.json --range 7", 0);
    assert!(text.contains("  2. Raise the range from 7 m to 7.85 m to serve well"), "{text}");
    for number in [1, 2] {
        desk.run(&format!("remedies yard.csv plan.json --range 7 --apply {number} -o new.json"), 0);
        desk.run("plan new.json", 0);
    }
    assert!(desk.run("remedies yard.csv plan.json --range 7 --apply 0", 2).1.contains("no remedy"));
    desk.run("plan yard.csv --range 10 -o whole.json", 0);
    assert!(desk.run("remedies yard.csv whole.json --range 7", 2).1.contains("is not valid"));
}

#[test]
fn an_experiment_is_listed_and_run() {
    let desk = Desk::new();
    assert!(desk.run("experiment", 0).0.lines().any(|line| line.starts_with("spider-range  ")));
    let (text, _) = desk.run("experiment paths --layouts 1 --csv --chart paths.svg", 0);
    assert!(text.starts_with("setting,sensors,method,layouts,lookups,lookups-margin,"), "{text}");
    assert_eq!(text.lines().count(), 1 + 3 * (8 + 4));
    assert!(desk.read("paths.svg").starts_with("<svg"));
}

#[test]
fn verify_says_that_it_takes_a_proof_on_trust() {
    let desk = Desk::new();
    desk.run("generate arp --sensors 25 -o arp.json", 0);
    desk.run("plan arp.json -o best.json", 0);
    let (text, _) = desk.run("verify arp.json best.json", 0);
    assert!(text.ends_with(" Its claim to be optimal was not checked.\n"), "{text}");
    desk.run("plan arp.json --method grasp-arp --iterations 1 -o other.json", 0);
    assert!(!desk.run("verify arp.json other.json", 0).0.contains("not checked"));
}
