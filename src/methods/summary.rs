//! A plan in a few sentences, the same on the page and on the command line.

use std::collections::HashSet;

use crate::goal::{Criterion, out_of_reach};
use crate::scenario::{Plan, Role, Scenario, Status, sinks_among};
use crate::words::{counted, floored};

/// Says what `plan` achieves, what it builds, and what is proven of its cost.
///
/// For example: "Every sensor has 2 separate routes of at most 10 hops. 7 relays: proven minimum."
pub fn summarise(scenario: &Scenario, plan: &Plan) -> String {
    let scenario = &*scenario.switched_on();
    let text = format!(
        "{}{} {}{}",
        achieved(scenario, plan),
        longest_route(scenario, plan),
        built(scenario, plan),
        reach_of_proof(scenario, plan)
    );
    match Criterion::of(&scenario.goal) {
        Criterion::Routes => text,
        Criterion::Centrality(_) => with_those_out_of_reach(text, scenario, plan),
    }
}

fn with_those_out_of_reach(text: String, scenario: &Scenario, plan: &Plan) -> String {
    let sensors = scenario.nodes.iter().filter(|node| node.role == Role::Sensor);
    let routeless = sensors.clone().filter(|sensor| !plan.routes.contains_key(&sensor.id)).count();
    match out_of_reach(scenario, routeless) {
        Some(warning) if routeless == sensors.count() && plan.cost == 0.0 => warning,
        Some(warning) => format!("{warning} {}", text.replacen("Every sensor", "Every other", 1)),
        None => text,
    }
}

fn achieved(scenario: &Scenario, plan: &Plan) -> String {
    let promise = scenario.goal.promise();
    let sensors = scenario.nodes.iter().filter(|node| node.role == Role::Sensor).count();
    match plan.unserved.len() {
        0 => format!("Every sensor {promise}."),
        missed if missed >= sensors => format!("No sensor {promise}."),
        1 => format!("1 of {sensors} sensors misses the goal. Every other {promise}."),
        missed => format!("{missed} of {sensors} sensors miss the goal. Every other {promise}."),
    }
}

/// With no hop limit, the cheapest plan can be one long ring.
fn longest_route(scenario: &Scenario, plan: &Plan) -> String {
    let is_free = scenario.goal.needs_sink() && scenario.goal.max_hops().is_none();
    let longest = plan.routes.values().flatten().map(Vec::len).max().filter(|_| is_free);
    longest.map_or_else(String::new, |nodes| {
        format!(" The longest route has {}.", counted(nodes.saturating_sub(1), "hop"))
    })
}

/// Over terrain a cheaper plan may hide on any knoll that was not tried.
fn reach_of_proof(scenario: &Scenario, plan: &Plan) -> &'static str {
    let is_open = plan.lower_bound.is_none_or(|bound| bound < plan.cost) && plan.cost > 0.0;
    match scenario.is_on_terrain() && scenario.needs_proposals() && is_open {
        true => " It is the best found among the places tried.",
        false => "",
    }
}

fn built(scenario: &Scenario, plan: &Plan) -> String {
    let selected: HashSet<&str> = plan.selected.iter().map(String::as_str).collect();
    let sites = || scenario.nodes.iter().filter(|node| node.role.is_site());
    let sinks =
        sites().filter(|site| site.role.is_sink() && selected.contains(site.id.as_str())).count()
            + sinks_among(&plan.added);
    let relays = plan.selected.len() + plan.added.len() - sinks;
    let mut text = match (relays, sinks) {
        (0, 0) if plan.status == Status::Partial => return "Nothing is added.".to_owned(),
        (0, 0) => return "No relays are needed.".to_owned(),
        (_, 0) => counted(relays, "relay"),
        (0, _) => counted(sinks, "sink"),
        _ => format!("{} and {}", counted(relays, "relay"), counted(sinks, "sink")),
    };
    let cost_is_count = scenario.cost_is_count();
    if !cost_is_count {
        text += &format!(", costing {}", plan.cost);
    }
    let bound = plan.lower_bound.filter(|&bound| bound > 0.0);
    let shown = bound.map_or(0.0, floored);
    match bound {
        _ if plan.status == Status::Optimal => format!("{text}: proven minimum."),
        Some(bound) if bound >= plan.cost => format!("{text}: proven minimum for those."),
        Some(_) if plan.status == Status::Partial => {
            format!("{text}; serving only those takes at least {shown}.")
        }
        Some(_) if cost_is_count => format!("{text}; no plan has fewer than {shown}."),
        Some(_) => format!("{text}; no plan costs less than {shown}."),
        None => format!("{text}."),
    }
}
