use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::scenario::{AddedRelay, Plan};
use crate::{Error, Result};

/// Seconds that a run may take when neither a time limit nor an iteration budget is given.
const DEFAULT_SECONDS: f64 = 10.0;

/// Which method to run, and for how long.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// A name from [`methods`](crate::methods); `auto` by default.
    pub method: String,
    /// One seed and one iteration budget give one plan, on any machine. 1 by default.
    pub seed: u64,
    /// Seconds. If absent: 10, or no limit when `iterations` is given.
    pub time_limit: Option<f64>,
    /// How many iterations to run; the method's own default if absent.
    pub iterations: Option<u64>,
    /// Values for the method's [parameters](crate::MethodInfo::parameters).
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number>"))]
    pub parameters: BTreeMap<String, f64>,
    /// The most that the plan may cost. If that is too little for the goal, `auto` serves as many
    /// sensors as it can. The other methods take no budget.
    pub budget: Option<f64>,
    /// An earlier plan, perhaps for a scenario that has since been edited. `auto` starts from what
    /// is left of it, and changes it only to meet the goal or to save cost.
    pub start: Option<Start>,
    /// This planner's number among several that share their news, from 0.
    pub(crate) worker: u32,
    /// How many planners share their news; 1 by default.
    pub(crate) workers: u32,
}

/// What an earlier plan built.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Start {
    /// The ids of its sites. Those that are no longer sites are passed over.
    pub selected: Vec<String>,
    /// Its relays placed anywhere.
    pub added: Vec<AddedRelay>,
}

impl From<&Plan> for Start {
    fn from(plan: &Plan) -> Self {
        Self { selected: plan.selected.clone(), added: plan.added.clone() }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: "auto".to_owned(),
            seed: 1,
            time_limit: None,
            iterations: None,
            parameters: BTreeMap::new(),
            budget: None,
            start: None,
            worker: 0,
            workers: 1,
        }
    }
}

impl Settings {
    /// The time limit in force.
    pub(crate) fn seconds(&self) -> Option<f64> {
        self.time_limit.or(self.iterations.is_none().then_some(DEFAULT_SECONDS))
    }

    pub(crate) fn validate(&self) -> Result<()> {
        if let Some(seconds) = self.time_limit.filter(|seconds| seconds.is_nan() || *seconds <= 0.0)
        {
            return Err(Error::at("time limit", format!("{seconds} is not above 0 seconds")));
        }
        if self.iterations == Some(0) {
            return Err(Error::at("iterations", "there must be at least 1"));
        }
        if let Some(budget) = self.budget.filter(|budget| budget.is_nan() || *budget < 0.0) {
            return Err(Error::at("budget", format!("{budget} is not a cost of 0 or more")));
        }
        if self.worker >= self.workers {
            return Err(Error::at("worker", "its number must be below the number of workers"));
        }
        Ok(())
    }
}
