//! What only the page asks of the core. It stands below the wasm shell, where `cargo test` reaches.

#[cfg(any(all(test, feature = "cli"), all(feature = "formats", target_arch = "wasm32")))]
pub mod pictures;
pub mod standing_links;
pub mod stored_plan;
#[cfg(feature = "formats")]
pub mod wipe_out;
