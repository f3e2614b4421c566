use serde::{Deserialize, Serialize};

use super::LinkBudget;

/// A disk has no decibels of its own, so lossy walls shorten it as at this path-loss exponent.
const DISK_EXPONENT: f64 = 3.0;

/// Decides which nodes can hear each other.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "model", rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Radio {
    /// Two nodes link when their distance is at most the smaller of their ranges.
    #[non_exhaustive]
    Disk {
        /// Metres, for nodes with no range of their own.
        range: f64,
        /// Metres, for relays placed anywhere; `range` if absent.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        relay_range: Option<f64>,
        /// The share of every range to leave unused, for safety: 0.1 keeps links within 90%.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        margin: Option<f64>,
    },
    /// Two nodes link when enough of the signal is left.
    LinkBudget(LinkBudget),
    /// Exactly these pairs link.
    #[non_exhaustive]
    Listed {
        /// Each works both ways.
        #[cfg_attr(target_arch = "wasm32", tsify(type = "[string, string, number?][]"))]
        links: Vec<Link>,
    },
}

/// The ids of two nodes that hear each other, and the link's quality if it is known.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Link(
    pub String,
    pub String,
    #[serde(default, skip_serializing_if = "Option::is_none")] pub Option<f64>,
);

impl Radio {
    /// A disk radio with this range in metres.
    pub fn disk(range: f64) -> Self {
        Self::Disk { range, relay_range: None, margin: None }
    }

    /// A radio with exactly these links.
    pub fn listed(links: Vec<Link>) -> Self {
        Self::Listed { links }
    }

    /// The metres that a node with no range of its own reaches with no wall in the way: a disk's
    /// `range`, before its `margin`, or what a link budget gives. `None` for listed links.
    pub fn range(&self) -> Option<f64> {
        match self {
            Self::Disk { range, .. } => Some(*range),
            Self::LinkBudget(budget) => Some(budget.range()),
            Self::Listed { .. } => None,
        }
    }

    /// The path-loss exponent, which turns a wall's decibels into range.
    pub(crate) fn exponent(&self) -> f64 {
        match self {
            Self::LinkBudget(budget) => budget.exponent,
            _ => DISK_EXPONENT,
        }
    }

    /// The share of a range that links may use.
    pub(crate) fn usable_share(&self) -> f64 {
        match self {
            Self::Disk { margin: Some(margin), .. } => 1.0 - margin,
            _ => 1.0,
        }
    }

    /// The range of a relay placed anywhere.
    pub(crate) fn relay_range(&self) -> Option<f64> {
        match self {
            Self::Disk { relay_range: Some(range), .. } => Some(*range),
            _ => self.range(),
        }
    }
}
