//! `relayplan export`.

use std::path::PathBuf;

use clap::Args;

use super::files::Output;
use super::input::Changes;
use super::subject::{read_plan_for, read_scenario};
use super::{Outcome, by_name, say};
use crate::geometry::Coordinates;
use crate::{ExportFormat, ExportOptions, Result, export_with, verify};

#[derive(Args)]
#[group(id = "export")]
pub struct Arguments {
    /// The scenario, or the points and flags that `plan` was given
    scenario: PathBuf,
    /// The plan to write out
    plan: PathBuf,
    /// geojson, kml, csv (an installer's list), graphml, cooja, ns2, svg or html (a report)
    #[arg(long, value_name = "FORMAT", value_parser = by_name::<ExportFormat>)]
    to: ExportFormat,
    /// Where x = 0, y = 0 lies on the globe, to write a scenario in metres as degrees
    #[arg(long, value_name = "LAT,LON", value_parser = origin, allow_hyphen_values = true)]
    origin: Option<[f64; 2]>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    changes: Changes,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { scenario, plan, to, origin, output, changes } = arguments;
    let scenario = read_scenario(scenario, changes, std::slice::from_ref(plan), output)?;
    let plan = read_plan_for(&scenario, plan)?;
    let text =
        export_with(&scenario, &plan, *to, &ExportOptions { origin: *origin, simulation: None })?;
    if let Some(fault) = verify(&scenario, &plan)?.faults.first() {
        say(&format!("warning: the plan is not valid: {fault}"));
    }
    let is_in_metres = scenario.coordinates == Coordinates::Metres && origin.is_none();
    if *to == ExportFormat::GeoJson && is_in_metres {
        say("note: the coordinates are metres, but maps expect degrees; --origin gives those");
    }
    output.write(&text)?;
    Ok(Outcome::Done)
}

/// Latitude first, as maps show it.
fn origin(text: &str) -> Result<[f64; 2], &'static str> {
    let number = |part: &str| part.trim().parse().ok();
    let point = text.split_once(',').and_then(|(lat, lon)| Some([number(lon)?, number(lat)?]));
    point.ok_or("give a latitude and a longitude, such as 51.89,-8.49")
}
