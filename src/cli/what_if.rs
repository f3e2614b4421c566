//! `relayplan what-if` and `relayplan remedies`: questions about a finished plan.

use std::path::PathBuf;

use clap::Args;

use super::input::Changes;
use super::report::Report;
use super::subject::{plan_path, read_plan_for, read_scenario};
use super::{Outcome, say};
use crate::advice::diagnose;
use crate::analysis::{Fate, SensorFate, WhatIf, what_if, worst_failure};
use crate::goal::verify;
use crate::words::counted;
use crate::{Error, Result};

#[derive(Args)]
pub struct Failures {
    /// The scenario, or the points and flags that `plan` was given
    scenario: PathBuf,
    /// Ask with this plan built
    plan: Option<PathBuf>,
    #[command(flatten)]
    report: Report,
    /// A node that dies; repeat for several [default: the one whose death does most harm]
    #[arg(long, value_name = "ID")]
    dead: Vec<String>,
    /// How many of the sensors affected to list
    #[arg(long, value_name = "N", default_value_t = 20, conflicts_with = "json")]
    top: usize,
    #[command(flatten)]
    changes: Changes,
}

#[derive(Args)]
pub struct Remedies {
    /// The scenario or project, or the points and flags that `plan` was given
    scenario: PathBuf,
    /// The partial plan [default: the project's]
    plan: Option<PathBuf>,
    #[command(flatten)]
    report: Report,
    /// Help only this unserved sensor
    #[arg(long = "for", value_name = "ID")]
    sensor: Option<String>,
    /// Write the scenario with the remedy of this number applied
    #[arg(long, value_name = "N", conflicts_with = "json")]
    apply: Option<usize>,
    #[command(flatten)]
    changes: Changes,
}

pub fn failures(arguments: &Failures) -> Result<Outcome> {
    let Failures { scenario, plan, report, dead, top, changes } = arguments;
    let scenario = read_scenario(scenario, changes, plan.as_slice(), &report.output)?;
    let plan = plan.as_deref().map(|path| read_plan_for(&scenario, path)).transpose()?;
    let (found, heading) = match dead.is_empty() {
        true => (worst_failure(&scenario, plan.as_ref())?, "The worst single failure. "),
        false => (what_if(&scenario, plan.as_ref(), dead)?, ""),
    };
    let mut affected: Vec<_> = found.sensors.iter().filter(|s| s.fate <= Fate::Rerouted).collect();
    affected.sort_by_key(|sensor| sensor.fate);
    let mut lines = vec![format!("{heading}{}", found.summary)];
    lines.extend(affected.iter().take(*top).map(|sensor| describe(&found, sensor)));
    if affected.len() > *top {
        lines.push(format!("  and {} more; --top N lists them", affected.len() - top));
    }
    report.write(&found, &lines)
}

fn describe(found: &WhatIf, SensorFate { sensor, fate, hops_before, hops }: &SensorFate) -> String {
    let Some((before, after)) = hops_before.zip(*hops) else {
        return format!("  {sensor}: cut off");
    };
    let over = if *fate == Fate::OverLimit { "over the limit, " } else { "" };
    let (hops, route) = (counted(after as usize, "hop"), found.route(sensor).join(" > "));
    format!("  {sensor}: {over}{hops} (was {before}): {route}")
}

pub fn remedies(arguments: &Remedies) -> Result<Outcome> {
    let Remedies { scenario: path, plan, report, sensor, apply, changes } = arguments;
    let scenario = read_scenario(path, changes, plan.as_slice(), &report.output)?;
    let plan = plan_path(path, plan.as_deref())?;
    let (name, plan) = (plan.to_string_lossy(), read_plan_for(&scenario, plan)?);
    // The search takes the plan's word for who is served.
    if let Some(fault) = verify(&scenario, &plan)?.faults.first() {
        let cause = format!("the plan is not valid for this scenario and these flags: {fault}");
        return Err(Error::new(cause).in_file(&name));
    }
    let found = diagnose(&scenario, &plan, sensor.as_deref())?;
    let Some(number) = apply else {
        let numbered = (1..).zip(&found.remedies).map(|(n, r)| format!("  {n}. {}", r.summary));
        let lines: Vec<_> = [found.summary.clone()].into_iter().chain(numbered).collect();
        return report.write(&found, &lines);
    };
    let remedy = found.remedies.get(number.wrapping_sub(1)).ok_or_else(|| {
        let count = found.remedies.len();
        Error::at("--apply", format!("there is no remedy {number}; the search found {count}"))
    })?;
    report.output.write_scenario(remedy.change.apply(&scenario)?)?;
    say(&format!("Applied: {}", remedy.summary));
    Ok(Outcome::Done)
}
