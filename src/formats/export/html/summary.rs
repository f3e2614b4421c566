//! One page for whoever pays: what is bought, what it achieves, and what is not known.

use super::{Page, list, map, prose, section, tables, with_gateways};
use crate::Result;
use crate::analysis::{Highlights, highlights};
use crate::formats::export::escape::xml;
use crate::formats::export::svg::Look;
use crate::methods::summarise;
use crate::scenario::{Plan, Role, Scenario, Status};
use crate::words::{counted, floored, listed, shortened};

/// What leaves room for the rest on one sheet of A4 or Letter.
const MAP_HEIGHT: f64 = 400.0;

pub fn body(Page { network, scenario, plan, checked, .. }: &Page) -> Result<String> {
    let (summary, found) = (with_gateways(&summarise(scenario, plan)), highlights(scenario, plan)?);
    let given = [(Role::Sensor, "sensor"), (Role::Sink, "gateway"), (Role::Relay, "relay")]
        .map(|(role, noun)| (prose::count(scenario, role), noun));
    let given =
        listed(given.iter().filter(|it| it.0 > 0).map(|&(count, noun)| counted(count, noun)));
    let materials = tables::materials(network, checked.cost, with_gateways)
        + &format!(
            "<p class=\"aside\">Not in this cost: the {given} that the plan starts from.</p>\n"
        );
    let promises: Vec<_> =
        prose::guarantee(scenario, plan)[1..2].iter().map(|it| with_gateways(it)).collect();
    let look = Look { most_height: MAP_HEIGHT, wording: with_gateways, ..Look::PLAIN };
    let body = [
        format!("<p class=\"summary\">{}</p>\n", xml(&summary)),
        figures(plan, &found),
        map(network, &summary, look)?,
        "<div class=\"halves\">\n".to_owned(),
        section("What to buy", &materials),
        section("What the goal covers", &list(&[promises, cautions(plan, &found)].concat())),
        "</div>\n".to_owned(),
        section(
            "Before you buy",
            &list(&[radio(scenario), prose::LIMITS[0].to_owned(), prose::LIMITS[2].to_owned()]),
        ),
    ];
    Ok(format!("<div class=\"brief\">\n{}</div>\n", body.concat()))
}

fn figures(plan: &Plan, found: &Highlights) -> String {
    let proven = match plan.lower_bound.filter(|&bound| bound > 0.0) {
        _ if plan.status == Status::Optimal => "None is cheaper".to_owned(),
        Some(bound) => format!("At least {}", floored(bound)),
        None => "No bound on the cost".to_owned(),
    };
    let figures = [
        ("Cost", Some(prose::amount(plan.cost))),
        ("Proven by the planner", Some(proven)),
        ("Longest route", found.longest_route.as_ref().map(|it| counted(it.hops as usize, "hop"))),
        ("Weakest link", found.weakest_links.first().map(|link| link.strength.clone())),
    ];
    let cell = |(name, value): (&str, Option<String>)| {
        Some(format!("<div><dt>{name}</dt><dd>{}</dd></div>", xml(&value?)))
    };
    format!("<dl>{}</dl>\n", figures.into_iter().filter_map(cell).collect::<String>())
}

fn cautions(plan: &Plan, found: &Highlights) -> Vec<String> {
    let missed = listed(plan.unserved.iter().map(|missed| shortened(&missed.sensor, 24)));
    let missed = (!missed.is_empty()).then(|| format!("The goal is not met for {missed}."));
    let too_long =
        found.longest_route.as_ref().filter(|route| route.is_too_long).map(|route| {
            format!("A route of {} hops is more than many protocols allow.", route.hops)
        });
    missed.into_iter().chain(too_long).collect()
}

fn radio(scenario: &Scenario) -> String {
    scenario.radio.as_ref().map(prose::radio).unwrap_or_default()
}
