//! Small random scenarios, and answers by brute force that share no code with the planner.

mod brute_force;
mod by_hand;
#[cfg(feature = "formats")]
mod hills;
mod literal;
mod open_fields;
mod scenarios;

pub use brute_force::BruteForce;
pub use by_hand::{chains, node_named, routes_within, verified_plan, verified_run, verified_with};
#[cfg(feature = "formats")]
pub use hills::{on_ground, rolling};
pub use literal::{Literal, UNREACHED};
pub use open_fields::{awkward_field, open_field, rectangle, walled_field};
pub use scenarios::{centrality_scenario, chain_scenario, seeded, small_scenario};
