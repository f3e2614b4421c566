//! Pages to print or to send: each is one file, with no script and nothing to fetch.

mod field;
mod prose;
mod sheet;
mod summary;
mod tables;

use super::escape::xml;
use super::finished::Finished;
use super::svg::{self, Look};
use crate::Result;
use crate::goal::{Verification, verify};
use crate::methods::summarise;
use crate::scenario::{Plan, Scenario, Status};

const STYLE: &str = include_str!("html/report.css");
/// A plan for another scenario has a fault for every sensor.
const MOST_FAULTS: usize = 20;
const NOT_VALID: &str = "This plan fails its check against the scenario, and guarantees nothing.";

/// A plan that has been checked, to be written as one kind of page.
pub struct Page<'a> {
    network: Finished,
    scenario: &'a Scenario,
    plan: &'a Plan,
    date: Option<&'a str>,
    checked: Verification,
}

impl<'a> Page<'a> {
    pub fn new(
        network: Finished,
        scenario: &'a Scenario,
        plan: &'a Plan,
        date: Option<&'a str>,
    ) -> Result<Self> {
        Ok(Self { checked: verify(scenario, plan)?, network, scenario, plan, date })
    }

    pub fn summary(&self) -> Result<String> {
        self.if_valid("Summary", summary::body)
    }

    pub fn sheet(&self) -> Result<String> {
        self.if_valid("Installer’s sheet", sheet::body)
    }

    pub fn report(&self) -> Result<String> {
        let Self { network, scenario, plan, checked, .. } = self;
        let (summary, claims) = if checked.is_valid() {
            let claims = section("The guarantee", &list(&prose::guarantee(scenario, plan)))
                + &section("What is proven", &list(&prose::proven(scenario, plan)));
            (summarise(scenario, plan), claims)
        } else {
            (NOT_VALID.to_owned(), section("Faults", &list(&first_faults(checked.faults.clone()))))
        };
        let body = [
            format!("<p class=\"summary\">{}</p>\n", xml(&summary)),
            map(network, &summary, Look::PLAIN)?,
            claims,
            section("Warnings", &list(&checked.warnings)),
            section("Sensors that miss the goal", &tables::unserved(network)),
            section("Bill of materials", &tables::materials(network, checked.cost, str::to_owned)),
            section("Where to install", &tables::devices(network, true)),
            if checked.is_valid() { field::sections(scenario, plan)? } else { String::new() },
            section("Assumptions", &list(&prose::assumptions(scenario))),
            section("Limits", &list(&prose::LIMITS)),
            section("Devices already in place", &tables::devices(network, false)),
        ];
        Ok(self.whole("Report", &body.concat()))
    }

    /// A wrong plan gets only its first fault, so that nobody buys or installs by it.
    fn if_valid(&self, kind: &str, body: fn(&Self) -> Result<String>) -> Result<String> {
        let body = match self.checked.faults.first() {
            Some(fault) => list(&[NOT_VALID, fault]),
            None => body(self)?,
        };
        Ok(self.whole(kind, &body))
    }

    fn whole(&self, kind: &str, body: &str) -> String {
        let (class, verdict) = match self.plan.status {
            _ if !self.checked.is_valid() => ("bad", "Not valid"),
            Status::Partial => ("bad", "Goal not met"),
            Status::Feasible => ("good", "Goal met"),
            Status::Optimal => ("good", "Goal met at the least cost"),
        };
        format!(
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:"/>
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<p class="kind">{kind}{date}</p>
<header><h1>{title}</h1><p class="verdict {class}">{verdict}</p></header>
{body}<footer>Written by Relayplan {version}.</footer>
</body>
</html>
"#,
            title = xml(self.network.title()),
            date = self.date.map(|date| format!(" · {}", xml(date))).unwrap_or_default(),
            version = env!("CARGO_PKG_VERSION"),
        )
    }
}

fn map(network: &Finished, summary: &str, look: Look) -> Result<String> {
    Ok(format!("<figure>{}</figure>\n", svg::untitled(&network.clone().on_plane()?, summary, look)))
}

/// For one of our own sentences, with none of the user's text in it.
fn with_gateways(sentence: &str) -> String {
    sentence.replace("sink", "gateway").replace("Sink", "Gateway")
}

fn first_faults(mut faults: Vec<String>) -> Vec<String> {
    if faults.len() > MOST_FAULTS {
        let more = faults.split_off(MOST_FAULTS - 1).len();
        faults.push(format!("and {more} more"));
    }
    faults
}

/// Nothing, if there is no `markup`.
fn section(heading: &str, markup: &str) -> String {
    if markup.is_empty() {
        return String::new();
    }
    format!("<section>\n<h2>{heading}</h2>\n{markup}</section>\n")
}

/// Nothing, if there are no `items`.
fn list(items: &[impl AsRef<str>]) -> String {
    if items.is_empty() {
        return String::new();
    }
    let items: Vec<_> = items.iter().map(|item| xml(item.as_ref())).collect();
    format!("<ul>\n<li>{}</li>\n</ul>\n", items.join("</li>\n<li>"))
}
