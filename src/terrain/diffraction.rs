//! The median diffraction loss of Recommendation ITU-R P.1812, section 4.3: delta-Bullington.
//! Lengths are in metres. Of a point on a path, `u` and `v` are the distances to the two ends.

use std::f64::consts::LN_10;

use libm::{cbrt, log10, pow};

/// Below this, an edge is clear of the signal.
pub const CLEAR: f64 = -0.78;

pub fn wavelength(megahertz: f64) -> f64 {
    299.8 / megahertz
}

/// What a signal travels in and over. Plans use only [`Medium::usual`]; the rest is there so that
/// the code can be held to the standard's validation set.
#[derive(Debug, Clone, Copy)]
pub struct Medium {
    pub megahertz: f64,
    /// The earth's, as the air's bending makes it seem.
    pub radius: f64,
    pub is_vertical: bool,
    /// The share of the path that is over sea.
    pub sea: f64,
}

/// How a surface stands to the straight ray: maxima, over the inner points, of its rise `z` above it.
#[derive(Debug, Clone, Copy)]
pub struct Clearance {
    /// `z`
    pub highest: f64,
    /// `z / u` and `z / v`
    pub horizons: [f64; 2],
    /// `z |z| / (u v)`
    pub intrusion: f64,
}

/// All that the loss takes from a profile.
pub struct Profile {
    pub length: f64,
    /// The ground at the ends, and the antennas above it.
    pub ends: [f64; 2],
    pub masts: [f64; 2],
    /// Of the surface with the earth's bulge, and of the bare ground without.
    pub top: Clearance,
    pub bare: Clearance,
    /// The mean height, and six times the mean of height times the share of the way.
    pub moments: [f64; 2],
}

impl Clearance {
    /// `points` are the `u` and height of each inner point; `tops`, the antennas' heights.
    pub fn of(
        points: impl Iterator<Item = (f64, f64)>,
        length: f64,
        tops: [f64; 2],
        radius: f64,
    ) -> Self {
        let low = f64::NEG_INFINITY;
        points.fold(
            Self { highest: low, horizons: [low; 2], intrusion: low },
            |most, (u, height)| {
                let v = length - u;
                let z = height + u * v / (2.0 * radius) - (tops[0] * v + tops[1] * u) / length;
                Self {
                    highest: most.highest.max(z),
                    horizons: [most.horizons[0].max(z / u), most.horizons[1].max(z / v)],
                    intrusion: most.intrusion.max(z * z.abs() / (u * v)),
                }
            },
        )
    }
}

impl Profile {
    /// `ground` has the `u` and height of every point, and `cover` what stands on each.
    pub fn of(
        ground: &[(f64, f64)],
        cover: impl Fn(usize) -> f64,
        masts: [f64; 2],
        radius: f64,
    ) -> Self {
        let last = ground.len() - 1;
        let (length, ends) = (ground[last].0, [ground[0].1, ground[last].1]);
        let tops = [ends[0] + masts[0], ends[1] + masts[1]];
        let covered = (1..last).map(|at| (ground[at].0, ground[at].1 + cover(at)));
        let mut moments = [0.0; 2];
        for (&(x, g), &(next_x, next_g)) in ground.iter().zip(&ground[1..]) {
            let share = (next_x - x) / length;
            moments[0] += share * (g + next_g) / 2.0;
            moments[1] += share * (next_g * (2.0 * next_x + x) + g * (next_x + 2.0 * x)) / length;
        }
        let top = Clearance::of(covered, length, tops, radius);
        let bare = Clearance::of(ground[1..last].iter().copied(), length, tops, f64::INFINITY);
        Self { length, ends, masts, top, bare, moments }
    }

    /// The antennas' heights above a straight line fitted to the ground.
    pub fn effective_masts(&self) -> [f64; 2] {
        let ([mean, weighted], Clearance { highest, horizons, .. }) = (self.moments, self.bare);
        let line = [4.0 * mean - weighted, weighted - 2.0 * mean];
        [0, 1].map(|end| {
            let lowered = if highest > 0.0 {
                highest * horizons[end] / (horizons[0] + horizons[1])
            } else {
                0.0
            };
            self.masts[end] + (self.ends[end] - line[end] + lowered).max(0.0)
        })
    }
}

/// The loss at one sharp edge, by how far it reaches into the signal's way.
pub fn knife_edge(nu: f64) -> f64 {
    if nu > CLEAR { 6.9 + 20.0 / LN_10 * libm::asinh(nu - 0.1) } else { 0.0 }
}

/// Bullington's loss for an edge's, on a path of this `length`.
pub fn corrected(edge: f64, length: f64) -> f64 {
    edge + (1.0 - libm::exp(-edge / 6.0)) * (10.0 + length / 50_000.0)
}

impl Medium {
    /// Vertical antennas over land, in usual air.
    pub fn usual(megahertz: f64) -> Self {
        Self { megahertz, radius: 4.0 / 3.0 * 6_371_000.0, is_vertical: true, sea: 0.0 }
    }

    /// The whole loss beyond that of free space; see [`Profile::of`].
    pub fn loss(
        &self,
        ground: &[(f64, f64)],
        cover: impl Fn(usize) -> f64,
        masts: [f64; 2],
    ) -> f64 {
        let profile = Profile::of(ground, cover, masts, self.radius);
        let (length, masts) = (profile.length, profile.effective_masts());
        let level = ground[1..ground.len() - 1].iter().map(|&(u, _)| (u, 0.0));
        let level = self.bullington(&Clearance::of(level, length, masts, self.radius), length);
        self.bullington(&profile.top, length) + (self.smooth_earth(masts, length) - level).max(0.0)
    }

    /// The loss at the one edge that stands for all.
    pub fn bullington(&self, clearance: &Clearance, length: f64) -> f64 {
        let Clearance { highest, horizons: [first, second], intrusion } = *clearance;
        let square = if highest < 0.0 { intrusion } else { first * second };
        let nu = (2.0 * length / wavelength(self.megahertz) * square.abs()).sqrt();
        corrected(knife_edge(nu.copysign(square)), length)
    }

    pub fn smooth_earth(&self, masts @ [first, second]: [f64; 2], length: f64) -> f64 {
        let grazing = length * length / (2.0 * (first.sqrt() + second.sqrt()).powi(2));
        if grazing >= self.radius {
            return self.first_mode(self.radius, masts, length);
        }
        let tilt = (first - second) / (first + second);
        let m = length * length / (4.0 * self.radius * (first + second));
        let w = (3.0 * m / (m + 1.0)).sqrt();
        let angle = libm::asin((1.5 * tilt * w / (m + 1.0)).clamp(-1.0, 1.0));
        let u = length / 2.0 * (1.0 + 2.0 / w * libm::sin(angle / 3.0));
        let v = length - u;
        let clear = (first * v + second * u) / length - u * v / (2.0 * self.radius);
        let needed =
            17.456 * (u * v * wavelength(self.megahertz) / (1000.0 * length)).max(0.0).sqrt();
        if clear > needed {
            return 0.0;
        }
        (1.0 - clear / needed) * self.first_mode(grazing, masts, length).max(0.0)
    }

    /// The loss round a sphere. The standard's own units here are GHz and km.
    fn first_mode(&self, radius: f64, masts: [f64; 2], length: f64) -> f64 {
        let (f, r, d) = (self.megahertz / 1000.0, radius / 1000.0, length / 1000.0);
        // The one cube root from which the standard's three follow.
        let root = cbrt(r * f);
        let over = |permittivity: f64, conductivity: f64| {
            let s = 18.0 * conductivity / f;
            let mut k = 0.036 / root / ((permittivity - 1.0).powi(2) + s * s).sqrt().sqrt();
            if self.is_vertical {
                k *= (permittivity * permittivity + s * s).sqrt();
            }
            let (k2, k4) = (k * k, k.powi(4));
            let beta = (1.0 + 1.6 * k2 + 0.67 * k4) / (1.0 + 4.5 * k2 + 1.53 * k4);
            let x = 21.88 * beta * root / r * d;
            let distance = match x >= 1.6 {
                true => 11.0 + 10.0 * log10(x) - 17.6 * x,
                false => -20.0 * log10(x) - 5.6488 * pow(x, 1.425),
            };
            let least = 2.0 + 20.0 * log10(k);
            let gains = masts.map(|mast| match 0.9575 * beta * beta * f / root * mast {
                y if y > 2.0 => 17.6 * (y - 1.1).sqrt() - 5.0 * log10(y - 1.1) - 8.0,
                y => 20.0 * log10(y + 0.1 * y.powi(3)),
            });
            -distance - gains[0].max(least) - gains[1].max(least)
        };
        let sea = if self.sea > 0.0 { self.sea * over(80.0, 5.0) } else { 0.0 };
        (1.0 - self.sea) * over(22.0, 0.003) + sea
    }
}
