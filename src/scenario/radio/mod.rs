//! Which nodes hear each other: as a model predicts, or as listed.

mod disk;
#[cfg_attr(
    not(feature = "cli"),
    allow(dead_code, reason = "some builds have no report or remedies")
)]
pub mod model;

use serde::{Deserialize, Serialize};

pub use disk::Disk;
use model::RadioModel;

/// Declares each model's module, and its place in [`Radio`], the scenario file and the public API.
macro_rules! radio_models {
    ($($(#[$attribute:meta])* $variant:ident($module:ident::$model:ident): $summary:literal,)*) => {
        $(mod $module;)*

        pub mod models {
            $(pub use super::$module::$model;)*
        }
        use models::*;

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
            $(
                #[doc = $summary]
                $(#[$attribute])*
                $variant($model),
            )*
            /// Exactly these pairs link.
            #[non_exhaustive]
            Listed {
                /// Each works both ways.
                #[cfg_attr(target_arch = "wasm32", tsify(type = "[string, string, number?][]"))]
                links: Vec<Link>,
            },
        }

        impl Radio {
            /// `None` for listed links, which nothing predicts.
            pub(crate) fn model(&self) -> Option<Box<dyn RadioModel>> {
                match self {
                    &Self::Disk { range, relay_range, margin } => {
                        Some(Box::new(Disk { range, relay_range, margin }))
                    }
                    $(Self::$variant(model) => Some(Box::new(model.clone())),)*
                    Self::Listed { .. } => None,
                }
            }
        }
    };
}

radio_models! {
    LinkBudget(link_budget::LinkBudget): " Two nodes link when enough of the signal is left.",
    #[cfg_attr(not(feature = "formats"), serde(skip))]
    Terrain(terrain::TerrainRadio): " The same, with the loss over the scenario's `terrain`.",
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
    /// `range`, before its `margin`, or what a link budget gives; over terrain, in free space.
    /// `None` for listed links.
    pub fn range(&self) -> Option<f64> {
        self.model().map(|model| model.range().0)
    }

    /// The range of a relay placed anywhere.
    pub(crate) fn relay_range(&self) -> Option<f64> {
        self.model().map(|model| model.relay_range().0)
    }

    /// Whether it predicts signal strengths, and not only a range.
    #[cfg(feature = "formats")]
    pub(crate) fn shows_decibels(&self) -> bool {
        self.model().is_some_and(|model| model.shows_decibels())
    }

    /// None unless it lists them.
    pub(crate) fn listed_links(&self) -> &[Link] {
        if let Self::Listed { links } = self { links } else { &[] }
    }
}
