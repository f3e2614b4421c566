//! The most that a scenario or a plan may hold. Each is well above real use, and low enough that
//! what is allowed loads in 1 GB. docs/files.md states them all.

use std::fmt;

use crate::{Error, Result};

/// A stated maximum. Displays as "limit of 2,000 columns".
#[derive(Debug, Clone, Copy)]
pub struct Limit {
    pub most: usize,
    what: &'static str,
}

pub const NODES: Limit = Limit::new(350_000, "nodes");
/// Every pair of them is tried.
pub const NODES_ON_TERRAIN: Limit = Limit::new(30_000, "nodes on terrain");
pub const DEVICES: Limit = Limit::new(100, "kinds of device");
pub const READINGS: Limit = Limit::new(20_000, "readings");
pub const ID_BYTES: Limit = Limit::new(500, "bytes in an id");
pub const LISTED_LINKS: Limit = Limit::new(1_000_000, "listed links");
/// Counted before heights and obstacles are looked at, which takes far longer.
pub const LINKS: Limit = Limit::new(10_000_000, "links");
pub const POLYGON_POINTS: Limit = Limit::new(500_000, "polygon points");
pub const GRID_POINTS: Limit = Limit::new(200_000, "grid points");
/// Of the papers' methods that place relays anywhere.
pub const ADDED_RELAYS: Limit = Limit::new(10_000, "added relays");
pub const ROUTES: Limit = Limit::new(16, "separate routes");
pub const FAILURES: Limit = Limit::new(8, "failures at once");
pub const PLAN_IDS: Limit = Limit::new(5_000_000, "ids in a plan's routes and needs");
/// A route has two ids or more, so only a plan from elsewhere can have too many.
pub const PLAN_ROUTES: Limit = Limit::new(PLAN_IDS.most / 2, "routes");
pub const NESTING: Limit = Limit::new(100, "levels of nesting");
pub const JSON_VALUES: Limit = Limit::new(10_000_000, "JSON values");

/// Of any file that is read, and so of any scenario or plan that is written.
pub const MOST_BYTES: usize = 128 << 20;

/// The largest coordinate, range or cost. Beyond it, rounding outgrows the tolerances.
pub const MAGNITUDE: f64 = 1e9;

impl Limit {
    pub const fn new(most: usize, what: &'static str) -> Self {
        Self { most, what }
    }

    pub fn check(&self, count: usize, place: &str) -> Result<()> {
        self.allows(count).map_err(|cause| Error::at(place, cause))
    }

    /// As [`Self::check`], for a caller that words the place only if it must. The error is a cause.
    pub fn allows(&self, count: usize) -> Result<(), String> {
        if count > self.most { Err(format!("over the {self}")) } else { Ok(()) }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut digits = self.most.to_string();
        for place in (1..digits.len()).rev().skip(2).step_by(3) {
            digits.insert(place, ',');
        }
        write!(out, "limit of {digits} {}", self.what)
    }
}

/// `what` is the subject of "is over the limit".
pub fn check_size(bytes: u64, what: &str) -> Result<()> {
    if bytes > MOST_BYTES as u64 {
        return Err(Error::new(format!("{what} is over the limit of {} MiB", MOST_BYTES >> 20)));
    }
    Ok(())
}
