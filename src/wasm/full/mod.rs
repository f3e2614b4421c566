//! What only the full module exports.

mod analysis;
mod edits;
mod experiments;
mod export;
mod lessons;
mod reading;
mod simulation;
mod what_if;

use super::to_js;
