//! A regular grid of sites, for those who have no list of their own.

use std::collections::HashSet;

use super::limits::{self, GRID_POINTS, MAGNITUDE};
use super::{Level, Node, Role, Scenario};
use crate::geometry::{Point, SLACK};
use crate::{Error, Result};

const PLACE: &str = "site grid";

impl Scenario {
    /// Lays relay sites `spacing_metres` apart, from the lower-left corner of the nodes' bounding
    /// box to its upper right, in place of any earlier grid. None stands inside an obstacle,
    /// outside the area or off the terrain, and each is as high as the nodes round it. Returns how
    /// many were laid.
    ///
    /// Their ids are `grid:COLUMN:ROW`. A grid of over 200,000 points is refused, and a refusal
    /// changes nothing.
    pub fn lay_site_grid(&mut self, spacing_metres: f64) -> Result<usize> {
        self.lay_grid(Role::RelaySite, spacing_metres)
    }

    /// The same for either kind of site. Those for sinks are `sink-grid:COLUMN:ROW`.
    pub(crate) fn lay_grid(&mut self, role: Role, spacing_metres: f64) -> Result<usize> {
        let is_replaced = |node: &Node| node.role == role && is_grid_site(node);
        if !(spacing_metres > 0.0 && spacing_metres <= MAGNITUDE) {
            let cause = format!(
                "the spacing is {spacing_metres}; it must be above 0 and at most {MAGNITUDE} metres"
            );
            return Err(Error::at(PLACE, cause));
        }
        let others = || self.nodes.iter().filter(|node| !is_replaced(node));
        let map = self.projection();
        let (low, high) =
            Point::bounds(others().filter_map(Node::position).map(|at| map.to_plane(at)))
                .ok_or_else(|| Error::at(PLACE, "no node has a position to lay it around"))?;
        let size = high - low;
        let [columns, rows] =
            [size.x, size.y].map(|side| ((side + SLACK) / spacing_metres).floor() + 1.0);
        if columns * rows > GRID_POINTS.most as f64 {
            let cause = format!(
                "this spacing over {:.0} by {:.0} m is over the {GRID_POINTS}; use a wider spacing",
                size.x, size.y
            );
            return Err(Error::at(PLACE, cause));
        }

        let obstacles = self.off_limits();
        let area = self.polygon_set(self.area.iter());
        let taken: HashSet<&str> = others().map(|node| node.id.as_str()).collect();
        let (level, ground) = (Level::among(self, |node| !is_grid_site(node)), self.ground());
        let mut sites = Vec::new();
        for row in 0..rows as u32 {
            for column in 0..columns as u32 {
                let flat = low + Point::new(column.into(), row.into()) * spacing_metres;
                if obstacles.containing(flat).is_some() || !(area.is_empty() || area.covers(flat)) {
                    continue;
                }
                let at = map.to_scenario(flat);
                let at = Point::new(tidy(at.x), tidy(at.y));
                if ground.as_ref().is_some_and(|ground| ground.height(at).is_none()) {
                    continue;
                }
                let mut id = format!("{}{}:{}", prefix(role), column + 1, row + 1);
                while taken.contains(id.as_str()) {
                    id.push('+');
                }
                let z = level.z(flat).map(|metres| (metres * 1e3).round() / 1e3);
                sites.push(Node { z, ..Node::new(id, role).at(at.x, at.y) });
            }
        }
        let count = sites.len();
        limits::NODES.check(others().count() + count, PLACE)?;
        self.nodes.retain(|node| !is_replaced(node));
        self.nodes.append(&mut sites);
        Ok(count)
    }

    /// Removes the relay sites that [`lay_site_grid`](Self::lay_site_grid) laid.
    pub fn clear_site_grid(&mut self) {
        self.nodes.retain(|node| node.role != Role::RelaySite || !is_grid_site(node));
    }
}

fn prefix(role: Role) -> &'static str {
    if role.is_sink() { "sink-grid:" } else { "grid:" }
}

/// Told by the id, so that a grid is still known after a trip through a file.
fn is_grid_site(node: &Node) -> bool {
    let cell = node
        .id
        .strip_prefix(prefix(node.role))
        .and_then(|id| id.trim_end_matches('+').split_once(':'));
    node.role.is_site()
        && cell.is_some_and(|(column, row)| [column, row].iter().all(|n| n.parse::<u32>().is_ok()))
}

/// Drops rounding noise, so that 3 × 0.1 reads 0.3. Even in degrees it moves far less than `SLACK`.
fn tidy(coordinate: f64) -> f64 {
    // `str::parse` would add its 10 kB table to the first download.
    serde_json::from_str(&format!("{coordinate:.13}")).unwrap_or(coordinate)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Coordinates, Obstacle, ObstacleKind};

    fn between(a: [f64; 2], b: [f64; 2]) -> Scenario {
        let sensor = |id, [x, y]: [f64; 2]| Node::new(id, Role::Sensor).at(x, y);
        Scenario::new(vec![sensor("a", a), sensor("grid:1:1", b)])
    }

    #[test]
    fn a_grid_spans_the_nodes_and_replaces_the_last() {
        let bare = between([0.5, 1.0], [40.5, 31.0]);
        let mut scenario = bare.clone();
        assert_eq!(scenario.lay_site_grid(3.0), Ok(14 * 11));
        assert_eq!(scenario.nodes[2].position(), Some(Point::new(0.5, 1.0)));
        assert_eq!(scenario.validate(), Ok(()), "no id clashes");
        assert_eq!(scenario.lay_site_grid(10.0), Ok(5 * 4));
        for spacing in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e-3, 1e-300] {
            assert!(scenario.lay_site_grid(spacing).is_err(), "{spacing}");
        }
        assert_eq!(scenario.nodes.len(), 22);
        scenario.clear_site_grid();
        assert_eq!(scenario, bare);
    }

    #[test]
    fn nodes_on_a_line_get_one_row() {
        let mut scenario = between([0.0, 5.0], [0.3, 5.0]);
        assert_eq!(scenario.lay_site_grid(0.1), Ok(4));
        assert_eq!(scenario.nodes[5].x, Some(0.3));
    }

    #[test]
    fn sites_keep_out_of_obstacles_and_inside_the_area() {
        let block = |x: f64, y: f64| vec![vec![[0.0, 0.0], [x, 0.0], [x, y], [0.0, y]]];
        let mut scenario = between([0.0, 0.0], [4.0, 4.0]);
        scenario.obstacles.push(Obstacle::new(ObstacleKind::Transparent, block(2.0, 2.0)));
        scenario.area = Some(block(4.0, 2.0));
        assert_eq!(scenario.lay_site_grid(1.0), Ok(5 * 3 - 1));
    }

    #[test]
    fn the_spacing_is_in_metres_on_the_globe() {
        let mut scenario = between([179.999, 60.0], [-179.999, 60.001]);
        scenario.coordinates = Coordinates::Degrees;
        assert_eq!(scenario.lay_site_grid(50.0), Ok(9));
        let at = |index: usize| scenario.nodes[index].position().unwrap();
        assert!((Coordinates::Degrees.distance(at(3), at(4)) - 50.0).abs() < 0.01);
    }
}
