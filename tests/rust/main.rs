//! The tests that use the crate and the command from outside, linked as one program.

mod api;
mod api_site;
mod cli;
mod export;
mod field;
mod hand_over;
mod layers;
mod mistakes;
mod other_tools;
mod papers;
mod run;
mod simulate;
mod terrain;
mod verify;
mod version_1;
