use serde::{Deserialize, Serialize};

use super::Role;
use crate::words::{counted, percent};

/// What a plan must achieve. `max_hops` counts links; absent means no limit.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Goal {
    /// Every sensor has `k` routes that share no other node.
    #[non_exhaustive]
    DisjointPaths {
        /// How many routes.
        k: u32,
        /// The longest that a route may be.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        max_hops: Option<u32>,
        /// Whether the routes may share a sink.
        #[serde(default)]
        sinks: SinkRule,
    },
    /// Every living sensor keeps a route after any `failures` or fewer nodes die.
    #[non_exhaustive]
    Survive {
        /// How many nodes may die at once.
        failures: u32,
        /// Which kinds of node may die.
        failing: Vec<Failing>,
        /// The longest that a route may be.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        max_hops: Option<u32>,
    },
    /// No sensor's relative l-CC or l-RC is above its threshold. It asks no route for a sensor
    /// that has none within `max_hops`.
    #[non_exhaustive]
    Centrality {
        /// The longest that a route may be.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        max_hops: Option<u32>,
        /// The share of the other sensors that one sensor's failure may push over the limit.
        #[serde(default)]
        connectivity_threshold: f64,
        /// How far over the limit it may push them, as a relative l-RC; 0.02 is 2%.
        #[serde(default)]
        rerouting_threshold: f64,
    },
    /// All sensors are in one component; no sink is needed.
    #[non_exhaustive]
    Connect {},
}

/// Whether a sensor's routes may end at the same sink.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SinkRule {
    /// They may; a direct link counts once.
    #[default]
    Any,
    /// Each route has its own sink.
    Different,
}

/// A kind of node that may die.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Failing {
    /// Sensors.
    Sensor,
    /// Relays, installed or planned.
    Relay,
    /// Sinks, installed or planned.
    Sink,
}

impl Failing {
    pub(crate) fn of(role: Role) -> Self {
        match role {
            Role::Sensor => Self::Sensor,
            Role::Relay | Role::RelaySite => Self::Relay,
            Role::Sink | Role::SinkSite => Self::Sink,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Sensor => "sensor",
            Self::Relay => "relay",
            Self::Sink => "sink",
        }
    }
}

impl Default for Goal {
    fn default() -> Self {
        Self::disjoint_paths(2, SinkRule::Any)
    }
}

impl Goal {
    /// `k` routes that share no other node, with no hop limit.
    pub fn disjoint_paths(k: u32, sinks: SinkRule) -> Self {
        Self::DisjointPaths { k, max_hops: None, sinks }
    }

    /// A route after any `failures` nodes of the `failing` kinds die, with no hop limit.
    pub fn survive(failures: u32, failing: &[Failing]) -> Self {
        Self::Survive { failures, failing: failing.to_vec(), max_hops: None }
    }

    /// No sensor above these thresholds of l-CC and l-RC, with no hop limit.
    pub fn centrality(connectivity_threshold: f64, rerouting_threshold: f64) -> Self {
        Self::Centrality { max_hops: None, connectivity_threshold, rerouting_threshold }
    }

    /// All sensors in one component.
    pub fn connect() -> Self {
        Self::Connect {}
    }

    /// The longest that a route may be.
    pub fn max_hops(&self) -> Option<u32> {
        match self {
            Self::DisjointPaths { max_hops, .. }
            | Self::Survive { max_hops, .. }
            | Self::Centrality { max_hops, .. } => *max_hops,
            Self::Connect {} => None,
        }
    }

    /// This goal with another hop limit, if it is of a kind that has one.
    #[must_use]
    pub fn with_max_hops(&self, limit: Option<u32>) -> Self {
        let mut goal = self.clone();
        if let Self::DisjointPaths { max_hops, .. }
        | Self::Survive { max_hops, .. }
        | Self::Centrality { max_hops, .. } = &mut goal
        {
            *max_hops = limit;
        }
        goal
    }

    /// Whether a sensor's disjoint routes may share a sink.
    pub(crate) fn sink_rule(&self) -> SinkRule {
        match *self {
            Self::DisjointPaths { sinks, .. } => sinks,
            Self::Survive { .. } | Self::Centrality { .. } | Self::Connect {} => SinkRule::Any,
        }
    }

    pub(crate) fn needs_sink(&self) -> bool {
        match self {
            Self::DisjointPaths { .. } | Self::Survive { .. } | Self::Centrality { .. } => true,
            Self::Connect {} => false,
        }
    }

    /// What the goal promises of a sensor, to follow "Every sensor".
    pub(crate) fn promise(&self) -> String {
        let within = self.within();
        match self {
            Self::DisjointPaths { k: 1, .. } => format!("has a route{within} to a sink"),
            Self::DisjointPaths { k, sinks: SinkRule::Any, .. } => {
                format!("has {k} separate routes{within}")
            }
            Self::DisjointPaths { k, sinks: SinkRule::Different, .. } => {
                format!("has {k} separate routes{within} to different sinks")
            }
            Self::Survive { failures: 0, .. } => format!("has a route{within} to a sink"),
            Self::Survive { failures, failing, .. } => {
                let (plural, verb) = if *failures == 1 { ("", "fails") } else { ("s", "fail") };
                let kinds: Vec<_> =
                    failing.iter().map(|f| format!("{}{plural}", f.name())).collect();
                format!("keeps a route{within} when any {failures} {} {verb}", kinds.join(" or "))
            }
            Self::Centrality { connectivity_threshold, rerouting_threshold, .. } => format!(
                "is safe from critical sensors (l-CC above {} or l-RC above {})",
                percent(*connectivity_threshold),
                percent(*rerouting_threshold),
            ),
            Self::Connect {} => "is joined to the others".to_owned(),
        }
    }

    /// " of at most 10 hops", or nothing.
    pub(crate) fn within(&self) -> String {
        self.max_hops().map_or_else(String::new, |hops| {
            format!(" of at most {}", counted(hops as usize, "hop"))
        })
    }
}
