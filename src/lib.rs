//! Plans the cheapest relays and sinks that make a wireless sensor network fault-tolerant.
//!
//! ```
//! use relayplan::{Scenario, Settings, plan, verify};
//!
//! let scenario = Scenario::from_json(r#"{
//!     "version": 1,
//!     "radio": {"model": "disk", "range": 10},
//!     "goal": {"kind": "disjoint-paths", "k": 2},
//!     "nodes": [
//!         {"id": "gate", "role": "sink", "x": 0, "y": 0},
//!         {"id": "well", "role": "sensor", "x": 14, "y": 0},
//!         {"id": "north", "role": "relay-site", "x": 7, "y": 3},
//!         {"id": "south", "role": "relay-site", "x": 7, "y": -3}
//!     ]
//! }"#)?;
//! let plan = plan(&scenario, &Settings::default())?;
//! assert_eq!(plan.selected, ["north", "south"]);
//! assert!(verify(&scenario, &plan)?.is_valid());
//! # Ok::<(), relayplan::Error>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | describe a network | [`Scenario::from_json`], [`open`] for a table or a map file, or [`Scenario::new`] |
//! | give it devices, a protocol and hills | [`Scenario::device_mut`], `Scenario::set_protocol`, `Scenario::set_terrain` |
//! | plan | [`plan()`]; or a [`Planner`], to see progress and stop at any time |
//! | check a plan from anyone | [`verify`] |
//! | pass it on | [`Plan::to_json`], [`summarise`], and `export` |
//!
//! The feature `formats` adds terrain, protocols and `export`, and lets [`open`] read more than JSON and Unicode tables.
//! The default feature, `cli`, includes it and builds the command.
//!
//! All that is documented here keeps working in later releases.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(any(feature = "cli", all(target_arch = "wasm32", feature = "formats")))]
mod advice;
#[cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "only the command uses all of it")
)]
mod analysis;
#[cfg(feature = "cli")]
mod cli;
mod clock;
mod error;
#[cfg(any(feature = "cli", all(target_arch = "wasm32", feature = "formats")))]
mod experiment;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command uses all of it"))]
mod formats;
mod geometry;
mod goal;
#[cfg(any(test, all(target_arch = "wasm32", feature = "formats")))]
mod lessons;
mod methods;
mod network;
#[cfg(any(test, target_arch = "wasm32"))]
mod page;
mod scenario;
#[cfg_attr(
    not(all(feature = "formats", target_arch = "wasm32")),
    allow(dead_code, unused_imports, reason = "only the page uses all of it")
)]
mod terrain;
#[cfg(test)]
mod testing;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod words;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;
pub use error::{Error, Result};
#[cfg(feature = "formats")]
pub use formats::export::{ExportFormat, ExportOptions, export, export_with};
pub use formats::{Opened, open, open_plan};
pub use geometry::Coordinates;
pub use goal::{Verification, verify};
pub use methods::{
    MethodInfo, Parameter, Planner, Progress, Settings, Start, methods, plan, summarise,
};
pub use scenario::devices::DeviceKind;
pub use scenario::radio::models::*;
pub use scenario::{
    AddedRelay, Failing, Goal, Link, Node, Obstacle, ObstacleKind, Placement, Plan, Radio, Rings,
    Role, Scenario, SinkRule, SiteNeed, Status, Unserved, UnservedKind,
};
