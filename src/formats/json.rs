//! Scenario and plan files, and telling the user when one is given for the other.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::unknown_format;
use crate::scenario::{Plan, Scenario};
use crate::{Error, Result};

pub fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    // JSON pasted with a remark or a fence above it should be told so, not read as a table.
    let is_wrapped = ["//", "/*", "```"].iter().any(|mark| text.starts_with(mark))
        && text.lines().take(20).any(|line| line.starts_with('{'));
    // A table may start with a name in brackets.
    is_wrapped || text.starts_with('{') || (text.starts_with('[') && text.trim_end().ends_with(']'))
}

/// The table of a k7 trace, which follows one line of JSON.
pub fn after_trace_header(text: &str) -> Option<&str> {
    let (first, rest) = text.split_once('\n')?;
    let header = rest.lines().find(|line| !line.trim().is_empty())?;
    let is_trace = first.starts_with('{')
        && first.trim_end().ends_with('}')
        && ["src", "dst"].iter().all(|name| header.contains(name));
    is_trace.then_some(rest)
}

pub fn scenario(text: &str) -> Result<Scenario> {
    if text.trim_start().starts_with('[') {
        return Err(unknown_format("a JSON list"));
    }
    Scenario::from_json(text).map_err(|error| match kind(text) {
        Some(Kind::Plan) => Error::new(
            "this is a plan, not a scenario; give the scenario or the points that it was made from",
        ),
        Some(Kind::GeoJson) => unknown_format("GeoJSON"),
        _ => error,
    })
}

pub fn plan(text: &str) -> Result<Plan> {
    Plan::from_json(text).map_err(|error| match kind(text) {
        Some(Kind::Scenario) => Error::new("this is a scenario, not a plan"),
        _ if !is_json(text) => Error::new("this is not a plan, which is a JSON file"),
        _ => error,
    })
}

pub enum Kind {
    Scenario,
    Plan,
    GeoJson,
}

pub fn kind(text: &str) -> Option<Kind> {
    #[derive(Deserialize)]
    struct Marks {
        nodes: Option<IgnoredAny>,
        selected: Option<IgnoredAny>,
        status: Option<IgnoredAny>,
        features: Option<IgnoredAny>,
        geometry: Option<IgnoredAny>,
    }
    let marks: Marks = serde_json::from_str(text).ok()?;
    (marks.nodes.map(|_| Kind::Scenario))
        .or(marks.selected.or(marks.status).map(|_| Kind::Plan))
        .or(marks.features.or(marks.geometry).map(|_| Kind::GeoJson))
}
