//! Pictures of the ground and of a radio's reach, for what the map shows.

use serde::Deserialize;

use crate::geometry::{Coordinates, Point};
use crate::network::Propagation;
use crate::scenario::{Node, Plan, Role, Scenario};

const MOST_PIXELS: u32 = 2048;
/// Each is asked about every pixel.
const MOST_DEVICES: usize = 400;
/// The steepest slopes in sight are drawn as if this steep, so that gentle land shows too.
const STEEP: f64 = 0.8;

/// A part of the map: Web Mercator for degrees.
#[derive(Debug, Clone, Copy, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Canvas {
    /// The west, south, east and north, in the scenario's coordinates.
    pub bounds: [f64; 4],
    pub width: u32,
    pub height: u32,
}

impl Canvas {
    /// The middle of each pixel, row by row from the top.
    fn positions(self, coordinates: Coordinates) -> impl Iterator<Item = Point> {
        let Self { bounds: [west, south, east, north], width, height } = self;
        let share = |pixel: u32, count: u32| (f64::from(pixel) + 0.5) / f64::from(count);
        let stretched = crate::geometry::mercator::north;
        (0..height.min(MOST_PIXELS)).flat_map(move |row| {
            let between = |top: f64, bottom: f64| top + (bottom - top) * share(row, height);
            let y = match coordinates {
                Coordinates::Metres => between(north, south),
                Coordinates::Degrees => {
                    libm::atan(libm::sinh(between(stretched(north), stretched(south)))).to_degrees()
                }
            };
            (0..width.min(MOST_PIXELS))
                .map(move |column| Point::new(west + (east - west) * share(column, width), y))
        })
    }
}

/// Hill shading, lit from the north-west: black and white, clear where the ground is level or unknown.
pub fn relief(scenario: &Scenario, canvas: Canvas) -> Vec<u8> {
    let Some(Ok(ground)) = scenario.terrain().and_then(|terrain| terrain.under(scenario, 1.0))
    else {
        return Vec::new();
    };
    let slopes: Vec<_> = canvas
        .positions(scenario.coordinates)
        .map(|at| ground.slope(at).unwrap_or_default())
        .collect();
    let mut steepness: Vec<_> =
        slopes.iter().step_by(17).map(|slope| slope.length()).filter(|&rise| rise > 0.0).collect();
    steepness.sort_by(f64::total_cmp);
    let steep = steepness.get(steepness.len() * 19 / 20).map_or(1.0, |&rise| rise.max(0.08));
    let pixel = |slope: &Point| {
        let Point { x, y } = *slope * (STEEP / steep);
        let light = (1.0 + (x - y) * 0.707) / (1.0 + x * x + y * y).sqrt() - 1.0;
        let (shade, strength) = if light > 0.0 { (255, 330.0) } else { (0, 150.0) };
        [shade, shade, shade, (light.abs() * strength).min(150.0) as u8]
    };
    slopes.iter().flat_map(pixel).collect()
}

/// For each pixel, whether a sensor there would link to 0, 1, or 2 or more devices: of those that take others' data
/// once `plan` is built, or only the one with the id `of`.
pub fn coverage(
    scenario: &Scenario,
    plan: Option<&Plan>,
    of: Option<&str>,
    canvas: Canvas,
) -> Vec<u8> {
    let built = scenario.with_added_by(plan);
    let stands = |node: &Node| {
        !node.role.is_site() || plan.is_some_and(|plan| plan.selected.contains(&node.id))
    };
    let counts = |node: &&Node| match of {
        Some(id) => node.id == id,
        None => !node.off && stands(node) && (node.role.is_sink() || built.forwards(node)),
    };
    let radio = Propagation::new(&built);
    let mut devices: Vec<_> = built.nodes.iter().filter(counts).collect();
    devices.sort_by_key(|node| node.role == Role::Sensor);
    let antennas: Vec<_> =
        devices.iter().take(MOST_DEVICES).map(|node| radio.antenna(node)).collect();
    let map = built.projection();
    let heard = |at: Point| {
        let sensor = radio.added(Role::Sensor, map.to_plane(at));
        antennas.iter().filter(|antenna| radio.links(&sensor, antenna)).take(2).count() as u8
    };
    canvas.positions(scenario.coordinates).map(heard).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::on_ground;

    #[test]
    fn a_ridge_has_a_lit_side_and_a_side_that_no_signal_reaches() {
        let ridge = |at: Point| (300.0 - (at.x - 3000.0).abs() / 3.0).max(0.0);
        let scenario = on_ground(ridge, vec![Node::new("g", Role::Sink).at(1000.0, 500.0)]);
        let canvas = Canvas { bounds: [1000.0, 0.0, 5000.0, 1000.0], width: 4, height: 1 };
        assert_eq!(coverage(&scenario, None, None, canvas), [1, 1, 0, 0]);
        let pixels = relief(&scenario, canvas);
        let shades: Vec<_> =
            pixels.chunks(4).map(|pixel| (pixel[3] > 0).then_some(pixel[0])).collect();
        assert_eq!(shades, [None, Some(255), Some(0), None]);
    }
}
