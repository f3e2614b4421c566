//! The command line: a thin shell over the library.

mod analyse;
mod experiment;
mod export;
mod field;
mod files;
mod generate;
mod input;
mod interrupt;
mod methods;
mod plan;
mod progress;
mod radio;
mod report;
mod runner;
mod simulate;
mod sources;
mod subject;
mod terrain;
mod time_links;
mod tradeoffs;
mod verify;
mod what_if;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};
use serde::de::{DeserializeOwned, IntoDeserializer};

use crate::Result;
use crate::advice::install;
use crate::scenario::{Failing, Role};

const EXAMPLES: &str = "\
Examples:
  relayplan plan points.csv --sink gate --range 30 --site-grid 10 -k 2 -o plan.json
  relayplan generate --sensors 25 -o scenario.json
  relayplan verify scenario.json plan.json

Exit status: 0 done, 1 the plan failed verify, 2 bad input or usage, 3 the plan is partial.";

/// Plans the cheapest relays and sinks for a fault-tolerant wireless sensor network.
#[derive(Parser)]
#[command(name = "relayplan", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find the cheapest relays and sinks that meet the goal
    Plan(plan::Arguments),
    #[command(hide = true)]
    TimeLinks(input::Input),
    /// Check a plan from anyone
    Verify(verify::Arguments),
    /// Find the weak spots of a network, or with --field its design rules, load and chances
    Analyse(analyse::Arguments),
    /// Fit the radio to measured signal strengths
    Calibrate(field::CalibrateArguments),
    /// Let nodes die and see who is cut off, or find the worst single failure
    WhatIf(what_if::Failures),
    /// Let nodes die over time, and set plans against no relays
    Simulate(simulate::Arguments),
    /// Set cost against the hop limit for each k, or against the centrality threshold
    Tradeoffs(tradeoffs::Arguments),
    /// Find the bottleneck of a partial plan, and changes that would meet the goal
    Remedies(what_if::Remedies),
    /// Write the scenario that `plan` would use
    Convert(Convert),
    /// Write a plan for other tools and for people
    Export(export::Arguments),
    /// Write a random scenario, laid out as in the papers
    Generate(generate::Arguments),
    /// Run one of the papers' experiments, or list them
    Experiment(experiment::Arguments),
    /// Tell whether two nodes link: their distance, margin, and what is in the way
    Link(radio::LinkArguments),
    /// List the radio presets, their ranges and their sources
    Radios(report::Report),
    /// List the methods, their goals and their parameters
    Methods(report::Report),
}

#[derive(Args)]
struct Convert {
    #[command(flatten)]
    output: files::Output,
    /// Turn what this plan builds into installed relays and sinks, to extend them later
    #[arg(long, value_name = "PLAN")]
    installed: Option<PathBuf>,
    #[command(flatten)]
    input: input::Input,
}

/// The exit status.
#[derive(Clone, Copy)]
enum Outcome {
    Done = 0,
    InvalidPlan = 1,
    BadInput = 2,
    Partial = 3,
}

/// The whole of the `relayplan` program. Not part of the library's interface.
pub fn run_command_line() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Plan(arguments) => plan::run(&arguments),
        Command::TimeLinks(input) => time_links::run(&input),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Analyse(arguments) => analyse::run(&arguments),
        Command::Calibrate(arguments) => field::calibrate(&arguments),
        Command::WhatIf(arguments) => what_if::failures(&arguments),
        Command::Simulate(arguments) => simulate::run(&arguments),
        Command::Tradeoffs(arguments) => tradeoffs::run(&arguments),
        Command::Remedies(arguments) => what_if::remedies(&arguments),
        Command::Convert(arguments) => convert(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Experiment(arguments) => experiment::run(&arguments),
        Command::Link(arguments) => radio::link(&arguments),
        Command::Radios(report) => radio::list(&report),
        Command::Methods(report) => methods::run(&report),
    };
    ExitCode::from(outcome.unwrap_or_else(|error| {
        say(&format!("error: {error}"));
        Outcome::BadInput
    }) as u8)
}

fn convert(Convert { input, output, installed }: &Convert) -> Result<Outcome> {
    output.check(input.paths().chain(installed.as_deref()))?;
    let mut scenario = input.scenario()?;
    if let Some(path) = installed {
        scenario = install(&scenario, &subject::read_plan_for(&scenario, path)?)?;
    }
    // Only for its limit: what cannot be planned should not pass for converted.
    if !scenario.is_on_terrain() {
        crate::network::Network::new(&scenario)?;
    }
    if let Err(missing) = input::check_ready(&scenario) {
        say(&format!("note: not ready to plan: {missing}"));
    }
    output.write_scenario(scenario)?;
    Ok(Outcome::Done)
}

/// A line on standard error. Unlike `eprintln!`, it survives a closed pipe.
fn say(line: &str) {
    let _ = std::io::stderr().write_all((printable(line) + "\n").as_bytes());
}

/// Keeps control characters in a file's names from steering the terminal.
fn printable(line: &str) -> String {
    line.replace(char::is_control, "\u{fffd}")
}

/// Parses a flag's value by the name that it has in JSON.
fn by_name<T: DeserializeOwned>(name: &str) -> Result<T, String> {
    T::deserialize(name.into_deserializer())
        .map_err(|error: serde::de::value::Error| error.to_string().replace("variant", "value"))
}

/// Parses `relay=6`.
fn for_role<T: std::str::FromStr>(text: &str) -> Result<(Role, T), String> {
    let (role, number) = text.split_once('=').ok_or("write it as ROLE=NUMBER, like relay=6")?;
    let role = match by_name(role)? {
        Failing::Sensor => Role::Sensor,
        Failing::Relay => Role::Relay,
        Failing::Sink => Role::Sink,
    };
    Ok((
        role,
        number.trim().parse().map_err(|_| format!("\"{number}\" is not a number of that kind"))?,
    ))
}
