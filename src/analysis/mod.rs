//! What can be learnt from a network and its plan.

mod analyse;
#[cfg(feature = "formats")]
pub mod calibration;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod comparison;
#[cfg(feature = "formats")]
pub mod field;
mod graph;
mod highlights;
mod link;
mod measures;
mod needs;
#[cfg(feature = "formats")]
mod normal;
mod path_counts;
mod plan_metrics;
mod report;
mod segments;
mod simulation;
#[cfg(test)]
mod tests;
mod tree;
mod what_if;

pub use analyse::analyse;
pub use highlights::{Highlights, highlights};
#[cfg(any(test, target_arch = "wasm32"))]
pub use link::LinkReport;
pub use link::inspect_link;
pub use needs::explain;
pub use path_counts::{PathAlgorithm, PathCounts, count_paths};
pub use report::{Analysis, AnalysisOptions, Metric, PrimaryOrder, WeakEnd};
pub use segments::components;
pub use segments::segments;
pub use simulation::{
    Estimate, FailurePattern, ReplayStep, Simulation, SimulationOptions, Simulator, replay,
    simulate,
};
pub use what_if::{Fate, SensorFate, WhatIf, what_if, worst_failure};

use crate::Result;
use crate::goal::Built;
use crate::scenario::{Plan, Scenario};

/// `scenario` with `plan` carried out, or with nothing built if there is none.
fn build(scenario: &Scenario, plan: Option<&Plan>) -> Result<Built> {
    plan.map_or_else(|| Built::with(scenario, &[], &[]), |plan| Built::new(scenario, plan))
}
