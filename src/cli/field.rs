//! `relayplan calibrate`, `analyse --field`, and the flags for a protocol, capacities and a survey.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::PossibleValuesParser;
use serde::Serialize;

use super::files::{self, Output};
use super::input::Changes;
use super::report::{Align, Report, table};
use super::{Outcome, for_role, printable, say};
use crate::analysis::field::{self, Chances, Fitness};
use crate::formats::{open_plan, survey};
use crate::scenario::protocols::NAMES;
use crate::scenario::radio::models::LinkBudget;
use crate::scenario::{Plan, Radio, Role, Scenario, json};
use crate::words::rounded;
use crate::{Error, Result};

/// What a survey is fitted to when no radio is given.
const USUAL_RADIO: LinkBudget = LinkBudget::new(14.0, -124.0, 868.0, 3.0);

#[derive(Args)]
#[command(next_help_heading = "In the field")]
pub struct FieldFlags {
    /// Take this protocol's radio, devices, hop limit and design rules; other flags override them
    #[arg(long, value_name = "NAME", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(NAMES.iter().map(|known| known[0])))]
    protocol: Option<String>,
    /// The most other sensors with a route through a sensor or relay, or to a sink; repeat for several
    #[arg(long, value_name = "ROLE=N", value_parser = for_role::<u32>)]
    capacity: Vec<(Role, u32)>,
    /// Add relays until the protocol's rules on neighbours hold
    #[arg(long)]
    meet_rules: bool,
    /// The size of each sensor's message
    #[arg(long, value_name = "BYTES")]
    message: Option<u32>,
    /// The time between a sensor's messages
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    period: Option<f64>,
    /// Fit the radio to these signal strengths, and let those between nodes replace the prediction
    #[arg(long, value_name = "FILE")]
    survey: Vec<PathBuf>,
    /// The plan whose added relays the survey names
    #[arg(long, value_name = "PLAN", requires = "survey")]
    surveyed_plan: Option<PathBuf>,
}

impl FieldFlags {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.survey.iter().chain(&self.surveyed_plan).map(PathBuf::as_path)
    }

    /// Before the flags for the radio and the goal.
    pub fn apply_protocol(&self, scenario: &mut Scenario) -> Result<()> {
        if let Some(name) = &self.protocol {
            let own = scenario.radio.clone();
            scenario.set_protocol(name)?;
            if own.is_some() && own != scenario.radio {
                say("note: --protocol replaces the scenario's own radio");
            }
        }
        for &(role, most) in &self.capacity {
            scenario.devices.change(role, |kind| kind.capacity = Some(most));
        }
        let Some(protocol) = &mut scenario.protocol else {
            let is_needed = self.meet_rules || self.message.is_some() || self.period.is_some();
            let cause =
                "--meet-rules, --message and --period need a protocol; give --protocol NAME";
            return if is_needed { Err(Error::new(cause)) } else { Ok(()) };
        };
        protocol.meet_rules |= self.meet_rules;
        protocol.message.bytes = self.message.unwrap_or(protocol.message.bytes);
        protocol.message.period = self.period.unwrap_or(protocol.message.period);
        if self.meet_rules && !scenario.meets_rules() {
            say("note: no rule of this protocol can be met by building more");
        }
        Ok(())
    }

    /// Once the radio and the terrain are known. A fade margin that is `given` stays.
    pub fn apply_surveys(&self, scenario: &mut Scenario, given: Option<f64>) -> Result<()> {
        let plan =
            self.surveyed_plan.as_deref().map(|path| files::read(path, open_plan)).transpose()?;
        for path in &self.survey {
            let taken = read_survey(path, scenario, plan.as_ref())?;
            *scenario = taken.scenario;
            if let Some(mut found) = taken.calibration {
                found.fade_margin = given.unwrap_or(found.fade_margin);
                found.apply(scenario);
                say(&format!(
                    "note: {} The fade margin is {} dB.",
                    found.summary[0], found.fade_margin
                ));
            }
        }
        Ok(())
    }
}

fn read_survey(path: &Path, scenario: &Scenario, plan: Option<&Plan>) -> Result<survey::Surveyed> {
    let taken = files::read(path, |name, bytes| survey::take(scenario, plan, name, bytes))?;
    taken.notes.iter().for_each(|note| say(&format!("note: {note}")));
    Ok(taken)
}

#[derive(Args)]
#[group(id = "calibrate")]
#[command(after_help = "To plan with the fit, give `plan` or `convert` the same file as --survey.")]
pub struct CalibrateArguments {
    /// A table with rssi, and lat, lon, gw_lat and gw_lon; or from and to; or a distance
    #[arg(value_name = "SURVEY")]
    file: PathBuf,
    /// The network whose radio, terrain and nodes it is about
    scenario: Option<PathBuf>,
    #[command(flatten)]
    report: Report,
    #[command(flatten)]
    changes: Changes,
}

pub fn calibrate(
    CalibrateArguments { file, scenario, report, changes }: &CalibrateArguments,
) -> Result<Outcome> {
    report.output.check(changes.paths().chain([file.as_path()]).chain(scenario.as_deref()))?;
    let scenario =
        changes.applied_with(scenario.as_deref(), Some(Radio::LinkBudget(USUAL_RADIO)))?;
    let too_few =
        || Error::new("there are too few samples to fit").in_file(&file.to_string_lossy());
    let found = read_survey(file, &scenario, None)?.calibration.ok_or_else(too_few)?;
    let headings =
        ["Metres", "Heard (dBm)", "Fit", "Fit, unheard too", "Before"].map(String::from).to_vec();
    let bands = found.bands.iter().map(|band| {
        [band.metres, band.heard[1], band.fitted, band.fitted_for_all, band.before]
            .map(rounded)
            .to_vec()
    });
    let bands = table(&[headings].into_iter().chain(bands).collect::<Vec<_>>(), Align::Right);
    let lines = found.summary.iter().map(String::as_str).chain([""]).chain(bands.lines());
    report.write(&found, &lines.map(String::from).collect::<Vec<_>>())
}

#[derive(Serialize)]
struct InTheField {
    #[serde(flatten)]
    fitness: Option<Fitness>,
    chances: Option<Chances>,
}

/// Writes tables of at most `top` nodes, or else JSON.
pub fn analyse(
    scenario: &Scenario,
    plan: Option<&Plan>,
    top: Option<usize>,
    output: &Output,
) -> Result<Outcome> {
    let fitness = field::fitness(scenario, plan)?;
    let chances = match field::chances(scenario, plan) {
        Err(error) if fitness.is_none() => return Err(error),
        found => found.inspect_err(|error| say(&format!("note: {error}"))).ok(),
    };
    if fitness.is_none() {
        say("note: design rules, load and life need a protocol (--protocol NAME)");
    }
    let Some(top) = top else {
        return output
            .write(&json::write(&InTheField { fitness, chances }))
            .map(|()| Outcome::Done);
    };
    let written = field::tables(fitness.as_ref(), chances.as_ref(), top).into_iter().map(|found| {
        let headings = found.headings.iter().map(|heading| (*heading).to_owned()).collect();
        let rows = found.rows.iter().map(|row| row.iter().map(|cell| printable(cell)).collect());
        let rows: Vec<Vec<_>> =
            [headings].into_iter().filter(|_| !found.rows.is_empty()).chain(rows).collect();
        let notes: String = found.notes.iter().map(|note| format!("- {note}\n")).collect();
        format!("{}\n{}{notes}", printable(&found.title), table(&rows, Align::Left))
    });
    output.write(&written.collect::<Vec<_>>().join("\n")).map(|()| Outcome::Done)
}

/// After a plan, one line for each design rule that it fails.
pub fn warn(scenario: &Scenario, plan: &Plan) {
    let checks = field::fitness(scenario, Some(plan)).ok().flatten().map(|fitness| fitness.checks);
    for check in checks.iter().flatten().filter(|check| !check.holds) {
        let way = if check.can_be_built_for && !scenario.meets_rules() {
            "--meet-rules"
        } else {
            "analyse --field"
        };
        say(&format!("warning: a design rule fails. {}: {} ({way})", check.rule, check.finding));
    }
}
