//! Points, polygons, distance and projection.
//!
//! Trigonometry comes from `libm`, so that native and wasm builds agree to the last bit.

mod discs;
#[cfg(feature = "formats")]
mod map_grid;
pub mod mercator;
mod point;
mod polygons;
mod self_crossing;
mod surface;
mod walls;

pub use discs::{Disc, covered_area};
#[cfg(feature = "formats")]
pub use map_grid::MapGrid;
pub use point::Point;
pub use polygons::{PolygonSet, WALL_THICKNESS};
pub use self_crossing::self_crossing;
pub use surface::{Coordinates, METRES_PER_DEGREE, Projection};
pub use walls::{Separation, Walls};

/// Metres of tolerance: a relay exactly one range away is in range, and grazing a wall is allowed.
pub const SLACK: f64 = 1e-6;
