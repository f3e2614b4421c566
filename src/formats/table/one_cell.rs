//! Both coordinates in one cell, which become two columns before anything else is read.

use super::angles::{Angle, is_written_as_angle};
use super::header::Header;
use super::vocabulary::{DEGREES, PLACES, PLANE, has};
use super::{Grid, HEADER_DEPTH, axes, cells};
use crate::formats::{Field, ReadOptions};
use crate::{Error, Result};

/// Shapes in well-known text that are no point. Their rows have no position.
const OTHER_SHAPES: [&str; 5] = ["LINESTRING", "POLYGON", "MULTI", "GEOMETRY", "POINT"];

/// What one cell says.
struct Pair {
    parts: [String; 2],
    /// Its notation puts east first.
    is_east_first: bool,
    system: Option<String>,
}

impl Pair {
    /// Whole numbers are a position only under a header that says so.
    fn parse(cell: &str, is_named: bool) -> Option<Self> {
        let cell = Some(cell).filter(|cell| cell.len() < 200)?;
        Self::well_known(cell).or_else(|| Self::binary(cell)).or_else(|| {
            let geojson =
                cell.split_once("\"coordinates\"").map(|(_, rest)| rest.split(']').next());
            let bare = geojson.flatten().unwrap_or(cell).trim_start_matches("geo:");
            let parts = split(bare.trim_matches(|letter| ":([ ])".contains(letter)))?;
            let is_fine = |part: &str| {
                is_written_as_angle(part)
                    || part.rsplit_once(['.', ',']).is_some_and(|(_, tail)| tail.len() >= 3)
            };
            (is_named || parts.iter().all(|part| is_fine(part))).then(|| Self {
                parts: parts.map(str::to_owned),
                is_east_first: geojson.is_some(),
                system: None,
            })
        })
    }

    /// `POINT (9.2 47.1)`, `SRID=4326;POINT Z (9.2 47.1 500)`.
    fn well_known(cell: &str) -> Option<Self> {
        let cell = cell.to_uppercase();
        let named = cell.strip_prefix("SRID=").and_then(|rest| rest.split_once(';'));
        let shape = named.map_or(cell.as_str(), |(_, shape)| shape);
        let inside = shape.trim_start_matches("MULTI").strip_prefix("POINT")?.split_once('(')?.1;
        let mut numbers = inside.trim_matches(['(', ')', ' ']).split_whitespace().map(String::from);
        let parts = [numbers.next()?, numbers.next()?];
        let system = named.map(|(code, _)| code.to_owned());
        (!inside.contains(',')).then_some(Self { parts, is_east_first: true, system })
    }

    /// A point as PostGIS prints it, in hexadecimal.
    fn binary(cell: &str) -> Option<Self> {
        const HAS_SYSTEM: u64 = 0x20;
        let field = |at: usize, bytes: usize| {
            let digits = cell.get(2 * at..2 * (at + bytes))?;
            Some(u64::from_str_radix(digits, 16).ok()?.swap_bytes() >> (64 - 8 * bytes))
        };
        let has_system = field(4, 1).filter(|_| cell.starts_with("01010000"))? & HAS_SYSTEM != 0;
        let start = if has_system { 9 } else { 5 };
        let parts = [field(start, 8)?, field(start + 8, 8)?].map(f64::from_bits);
        let system = field(5, 4).filter(|_| has_system).map(|code| code.to_string());
        Some(Self { parts: parts.map(|number| number.to_string()), is_east_first: true, system })
    }
}

/// At the one separator that leaves a coordinate on each side. A third number is a height.
fn split(text: &str) -> Option<[&str; 2]> {
    let is_coordinate = |part: &str| cells::is_number(part) || is_written_as_angle(part);
    let both = |(a, b): (&'_ str, &'_ str)| is_coordinate(a.trim()) && is_coordinate(b.trim());
    let by_mark = [";", ", ", "/", ","].into_iter().find_map(|mark| {
        let parts: Vec<_> = text.split(mark).collect();
        let has_points = mark != "," || parts.iter().take(2).all(|part| part.contains('.'));
        (has_points && (2..=3).contains(&parts.len())).then(|| (parts[0], parts[1]))
    });
    let by_space = || {
        let gaps = text.match_indices(' ').map(|(at, _)| text.split_at(at));
        let is_lettered = |part: &str| Angle::parse(part.trim()).map(|angle| angle.side.is_some());
        gaps.filter(|&parts| both(parts)).find(|(a, b)| is_lettered(a) == is_lettered(b))
    };
    by_mark.filter(|&parts| both(parts)).or_else(by_space).map(|(a, b)| [a.trim(), b.trim()])
}

fn names_a_place(name: &str) -> bool {
    cells::words(name).any(|word| has(PLACES, &word))
}

#[cfg(feature = "formats")]
pub fn holds_position(name: &str, cell: &str) -> bool {
    Pair::parse(cell, names_a_place(name)).is_some()
}

impl Grid {
    /// With such a column made two, unless others give the position or the ends of links.
    pub fn with_positions_split(
        mut self,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let is_needless = self.is_spaced || self.known_header(options).is_some();
        let Some((header, column)) = self.find_pairs().filter(|_| !is_needless) else {
            return Ok(self);
        };
        let name = self.rows[header].cell(column).to_owned();
        let mut pairs = Vec::new();
        for row in &self.rows[header + 1..] {
            let cell = row.cell(column);
            let pair = Pair::parse(cell, true);
            let is_other = OTHER_SHAPES.iter().any(|shape| cell.to_uppercase().contains(shape));
            if pair.is_none() && !(is_other || cells::is_blank(cell) || row.is_comment()) {
                return Err(row.fault(format!("{name} is \"{cell:.40}\", which is no position")));
            }
            pairs.push(pair);
        }
        let mut systems = pairs.iter().flatten().filter_map(|pair| pair.system.as_ref());
        if let Some(first) = systems.next() {
            if systems.any(|other| other != first) {
                return Err(Error::at(name, "its rows are in different coordinate systems"));
            }
            self.system = Some(first.clone());
        }
        let is_given = options.columns.contains_key(&Field::X);
        let (names, doubt) = axis_names(&name, &pairs);
        notes.push(format!(
            "\"{name}\" is split into {} and {}{}",
            names[0],
            names[1],
            if doubt && !is_given {
                "; if that is the wrong way round, assign the columns"
            } else {
                ""
            }
        ));
        let mut pairs = pairs.iter();
        for (index, row) in self.rows.iter_mut().enumerate().skip(header) {
            let parts = match (index > header).then(|| pairs.next()).flatten() {
                Some(Some(Pair { parts: [a, b], .. })) => [a.as_str(), b],
                Some(None) if row.is_comment() => continue,
                Some(None) => ["-"; 2],
                None => names,
            };
            if let Some(split) = row.with_cells(column, parts) {
                *row = split;
            }
        }
        Ok(self)
    }

    /// The header's row and the column. One named as a place comes before any other.
    fn find_pairs(&self) -> Option<(usize, usize)> {
        let top = &self.rows[..self.rows.len().min(HEADER_DEPTH)];
        let is_header = |row: &super::Row| {
            !row.is_comment() && row.cells().all(|cell| Pair::parse(cell, false).is_none())
        };
        let width = top.iter().map(super::Row::width).max()?;
        let header = match self.is_records {
            true => 0,
            false => top.iter().position(|row| 2 * row.width() > width && is_header(row))?,
        };
        let name = |column| top[header].cell(column);
        let holds_pairs = |&column: &usize| {
            let filled = top[header + 1..].iter().map(|row| row.cell(column));
            let filled = filled.filter(|cell| !cells::is_blank(cell));
            let is_named = names_a_place(name(column));
            let pairs: Vec<_> = filled.map(|cell| Pair::parse(cell, is_named)).collect();
            pairs.iter().flatten().any(|pair| pair.is_east_first)
                || 2 * pairs.iter().flatten().count() > pairs.len()
        };
        let columns = (0..top[header].width()).filter(holds_pairs);
        Some((header, columns.min_by_key(|&column| !names_a_place(name(column)))?))
    }
}

/// What the two parts are, and whether their order is only the usual one.
fn axis_names(name: &str, pairs: &[Option<Pair>]) -> ([&'static str; 2], bool) {
    let pairs = || pairs.iter().flatten();
    let angles = || pairs().flat_map(|pair| &pair.parts).map(|part| Angle::parse(part));
    let is_small = |angle: Option<Angle>| angle.is_some_and(|a| a.degrees(false).abs() <= 180.0);
    let is_fine = |part: &String| is_written_as_angle(part) || axes::is_finely_written(part);
    let words: Vec<_> = cells::words(name).collect();
    let first = Header::new(name).key();
    let says_degrees = words.iter().any(|word| word.contains("lat") && word.len() <= 8)
        || first.starts_with("geo") && !first.starts_with("geom");
    let is_degrees = angles().all(is_small)
        && (says_degrees || pairs().flat_map(|pair| &pair.parts).any(is_fine));
    let starts_with = |axis: usize| {
        DEGREES[axis].split(' ').chain(PLANE[axis].split(' ')).any(|word| first.starts_with(word))
    };
    let is_east_first = pairs().any(|pair| pair.is_east_first) || starts_with(0);
    match (is_degrees, is_east_first) {
        (true, true) => (["longitude", "latitude"], false),
        (true, false) => (["latitude", "longitude"], !starts_with(1)),
        (false, false) if starts_with(1) => (["y", "x"], false),
        (false, _) => (["x", "y"], false),
    }
}
