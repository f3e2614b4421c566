//! Where the rims of discs cross, and the area that equal discs cover together.

use std::f64::consts::TAU;

use rstar::RTree;

use super::Point;

#[derive(Clone, Copy)]
pub struct Disc {
    pub centre: Point,
    pub radius: f64,
}

impl Disc {
    /// Of discs that meet; `None` if one lies within the other.
    pub fn rims_cross(self, other: Self) -> Option<[Point; 2]> {
        let (gap, r, s) = (self.centre.distance(other.centre), self.radius, other.radius);
        if gap <= (r - s).abs() {
            return None;
        }
        let way = (other.centre - self.centre) * (1.0 / gap);
        let along = (gap * gap + r * r - s * s) / (2.0 * gap);
        let aside = Point::new(-way.y, way.x) * (r * r - along * along).max(0.0).sqrt();
        let foot = self.centre + way * along;
        Some([foot + aside, foot - aside])
    }
}

/// Exact, by Green's theorem over the arcs that no other disc covers.
pub fn covered_area(centres: &[Point], radius: f64) -> f64 {
    let mut places: Vec<[f64; 2]> = centres.iter().map(|&at| (at - centres[0]).into()).collect();
    places.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    places.dedup();
    let tree = RTree::bulk_load(places.clone());
    let mut twice = 0.0;
    for place in places {
        let centre = Point::from(place);
        let mut arcs = vec![(0.0, TAU)];
        for &other in tree.nearest_neighbor_iter(place).filter(|&&other| other != place) {
            let offset = Point::from(other) - centre;
            if arcs.is_empty() || offset.length() >= 2.0 * radius {
                break;
            }
            let half = libm::acos(offset.length() / (2.0 * radius));
            let bearing = libm::atan2(offset.y, offset.x);
            for middle in [bearing, bearing + TAU] {
                let rest = |(from, to): (f64, f64)| {
                    [(from, to.min(middle - half)), (from.max(middle + half), to)]
                };
                arcs = arcs.into_iter().flat_map(rest).filter(|(from, to)| from < to).collect();
            }
        }
        let on_rim = |angle: f64| Point::new(libm::cos(angle), libm::sin(angle)) * radius;
        for (from, to) in arcs {
            twice += radius * radius * (to - from) + centre.cross(on_rim(to) - on_rim(from));
        }
    }
    twice / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overlaps_count_once() {
        let centres = [[5.0, 5.0], [5.0, 5.0], [5.0, 3.0], [50.0, 0.0]].map(Point::from);
        let lens = 4.0 * (TAU / 3.0 - 3.0_f64.sqrt() / 2.0);
        assert!((covered_area(&centres, 2.0) - (6.0 * TAU - lens)).abs() < 1e-9);
    }
}
