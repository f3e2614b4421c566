use proptest::prelude::*;

use crate::analysis::explain;
use crate::testing::{Literal, centrality_scenario, seeded};
use crate::{Plan, Scenario, Settings, Status, plan, summarise, verify};

fn planned(scenario: &Scenario, method: &str) -> Plan {
    let settings = Settings { method: method.into(), iterations: Some(10), ..Settings::default() };
    plan(scenario, &settings).unwrap()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_claim_holds_against_brute_force(seed: u64) {
        let scenario = centrality_scenario(seed);
        let choices = Literal::every_choice(&scenario);
        let [auto, grasp] = ["auto", "grasp-abp"].map(|method| planned(&scenario, method));
        for found in [&auto, &grasp] {
            prop_assert_eq!(verify(&scenario, found).unwrap().faults, Vec::<String>::new());
            let unserved: Vec<_> = found.unserved.iter().map(|u| u.sensor.clone()).collect();
            prop_assert_eq!(&unserved, &Literal::new(&scenario, &found.selected).harmed());
            for missed in found.unserved.iter().filter(|u| u.reason.starts_with("impossible")) {
                prop_assert!(choices.iter().all(|choice| choice.harmed.contains(&missed.sensor)));
            }
            let needs = explain(&scenario, found).unwrap();
            for rival in choices.iter().filter(|c| c.harmed.iter().all(|id| unserved.contains(id))) {
                prop_assert!(found.lower_bound.unwrap_or(0.0) <= rival.cost + 1e-6);
                prop_assert!(needs.iter().all(|need| !need.essential || rival.sites.contains(&need.site)));
            }
        }
        let best = choices.iter().map(|c| (c.harmed.len(), c.cost + 1e-6)).min_by(|a, b| a.partial_cmp(b).unwrap());
        prop_assert!((auto.unserved.len(), auto.cost) <= best.unwrap());
    }

    #[test]
    fn the_verifier_refuses_a_plan_that_hides_a_harmed_sensor(seed: u64) {
        let scenario = centrality_scenario(seed);
        let empty = Plan::from_json(r#"{"version": 1, "status": "feasible", "cost": 0}"#).unwrap();
        let faults = verify(&scenario, &empty).unwrap().faults;
        prop_assert_eq!(faults.len(), Literal::new(&scenario, &[]).harmed().len());
    }
}

#[test]
fn sensors_out_of_reach_are_announced() {
    let scenario = Scenario::from_json(
        r#"{"version": 1, "radio": {"model": "listed", "links": []},
            "goal": {"kind": "centrality", "max_hops": 3},
            "nodes": [{"id": "gate", "role": "sink"}, {"id": "well", "role": "sensor"}]}"#,
    )
    .unwrap();
    let found = planned(&scenario, "auto");
    assert_eq!(found.status, Status::Optimal);
    let summary = summarise(&scenario, &found);
    assert!(summary.starts_with("1 sensor has no route of at most 3 hops"), "{summary}");
    assert_eq!(verify(&scenario, &found).unwrap().warnings, [summary]);
}

#[test]
fn a_start_is_kept_unless_it_can_be_bettered() {
    let goal = serde_json::from_str(r#"{"kind": "centrality"}"#).unwrap();
    let scenario = crate::testing::chains("G-a-b G-1-b G-2-b G-3-4-b", goal);
    let from = |sites: &[&str]| {
        let selected = sites.iter().map(|&site| site.to_owned()).collect();
        let start = Some(crate::methods::Start { selected, added: Vec::new() });
        plan(&scenario, &Settings { start, iterations: Some(10), ..Settings::default() }).unwrap()
    };
    assert_eq!([from(&["1"]).selected, from(&["2"]).selected], [["1"], ["2"]]);
    assert_eq!(from(&["3", "4"]).cost, 1.0);
}
