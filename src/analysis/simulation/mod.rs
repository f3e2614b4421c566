//! Nodes die over time, and a shortest-path tree mends itself around them.
//!
//! It follows the evaluations of Sitanayah, Brown and Sreenan, but counts routes, not packets:
//! there is no MAC, interference or queue.

mod estimate;
mod report;
mod run;
#[cfg(test)]
mod tests;

pub use estimate::Estimate;
pub use report::{FailurePattern, ReplayStep, SimulatedStep, Simulation, SimulationOptions};

use crate::goal::Built;
use crate::network::NodeIndex;
use crate::scenario::{Plan, Scenario};
use crate::{Error, Result};
use estimate::Tally;
use run::Run;

/// Lets nodes die in the network with nothing built, and with each of `plans` built.
///
/// Fails if an option is out of range or a plan does not belong to the scenario.
pub fn simulate(
    scenario: &Scenario,
    plans: &[Plan],
    options: &SimulationOptions,
) -> Result<Simulation> {
    let mut simulator = Simulator::new(scenario, plans, options)?;
    while simulator.advance() {}
    Ok(simulator.result())
}

/// Who dies and how the tree changes in one run of [`simulate`], counted from 0, step by step.
pub fn replay(
    scenario: &Scenario,
    plan: Option<&Plan>,
    options: &SimulationOptions,
    run: u32,
) -> Result<Vec<ReplayStep>> {
    let built = build(scenario, plan, options)?;
    let id = |node: NodeIndex| built.id(node).to_owned();
    let mut run = Run::new(&built, options, run);
    let mut parents = vec![None; built.network.node_count()];
    let mut is_cut_off = vec![false; parents.len()];
    let describe = |step| {
        let died = if step == 0 { Vec::new() } else { run.step() };
        let mut lost: Vec<_> = run.sensors().filter(|&node| !run.tree.reaches(node)).collect();
        lost.retain(|&node| !std::mem::replace(&mut is_cut_off[node as usize], true));
        let before = std::mem::replace(&mut parents, run.tree.parents.clone());
        let moved = (0..).zip(&parents).filter(|&(node, now)| *now != before[node as usize]);
        ReplayStep {
            died: died.into_iter().map(id).collect(),
            cut_off: lost.into_iter().map(id).collect(),
            next_hop: moved.filter_map(|(node, &next)| Some((id(node), id(next?)))).collect(),
        }
    };
    Ok((0..=options.steps).map(describe).collect())
}

/// [`simulate`], a run at a time.
pub struct Simulator {
    options: SimulationOptions,
    networks: Vec<(Built, Vec<StepTally>)>,
    finished: u32,
}

#[derive(Clone, Default)]
struct StepTally {
    dead: u32,
    measures: [Tally; 4],
}

impl Simulator {
    /// Takes what [`simulate`] takes, and fails as it does.
    pub fn new(scenario: &Scenario, plans: &[Plan], options: &SimulationOptions) -> Result<Self> {
        let start = |plan| {
            let built = build(scenario, plan, options)?;
            Ok((built, vec![StepTally::default(); options.steps as usize + 1]))
        };
        let networks = [None].into_iter().chain(plans.iter().map(Some)).map(start);
        let networks = networks.collect::<Result<_>>()?;
        Ok(Self { options: options.clone(), networks, finished: 0 })
    }

    /// Makes one more run on every network. Returns whether any are left to make.
    pub fn advance(&mut self) -> bool {
        if self.finished == self.options.runs {
            return false;
        }
        for (built, steps) in &mut self.networks {
            let (mut run, mut dead) = (Run::new(built, &self.options, self.finished), 0);
            for (number, step) in steps.iter_mut().enumerate() {
                if number > 0 {
                    dead += run.step().len() as u32;
                }
                step.dead = dead;
                for (tally, value) in step.measures.iter_mut().zip(run.measures()) {
                    value.into_iter().for_each(|value| tally.add(value));
                }
            }
        }
        self.finished += 1;
        self.finished < self.options.runs
    }

    /// What the runs so far show.
    pub fn result(&self) -> Simulation {
        let summarise = |&StepTally { dead, measures }: &StepTally| {
            let [connectivity, delivery_ratio, latency, completeness] =
                measures.map(|tally| tally.estimate());
            SimulatedStep { dead, connectivity, delivery_ratio, latency, completeness }
        };
        let networks = self.networks.iter().map(|(_, steps)| steps.iter().map(summarise).collect());
        let options = SimulationOptions { runs: self.finished, ..self.options.clone() };
        Simulation { options, networks: networks.collect() }
    }
}

fn build(scenario: &Scenario, plan: Option<&Plan>, options: &SimulationOptions) -> Result<Built> {
    options.check()?;
    scenario.check_ready()?;
    let unplaced = scenario.nodes.iter().find(|node| !node.off && node.position().is_none());
    if let (FailurePattern::Region, Some(node)) = (options.pattern, unplaced) {
        let cause = format!("failure by region needs positions, and {} has none", node.id);
        return Err(Error::new(cause));
    }
    super::build(scenario, plan)
}
