//! Which two columns give the position, in which order, and in what unit.

use super::angles::{Angle, is_written_as_angle};
use super::header::{Header, Unit};
use super::vocabulary::{DEGREES, DEGREES_OR_SIZES, FOOT, PLANE, Words, has};
use super::{Row, Table};
use crate::formats::{Units, globe, no_fix};
use crate::geometry::Point;
use crate::words::quoted;

/// Every two columns that are named as an east and a north, the likeliest first.
pub fn pairs(headers: &[Header]) -> Vec<[usize; 2]> {
    let mut found = Vec::new();
    for (rank, axes) in [DEGREES, PLANE, DEGREES_OR_SIZES].into_iter().enumerate() {
        let [easts, norths] = axes.map(|names| with_other_words(headers, names));
        for (x, tag) in &easts {
            // "lon_start" goes with "lat_start".
            let partner = norths
                .iter()
                .find(|(y, other)| y != x && other == tag && headers[*x].unit == headers[*y].unit);
            let partner =
                partner.or_else(|| norths.iter().find(|(y, other)| y != x && other == tag));
            found.extend(partner.map(|&(y, _)| ((!tag.is_empty(), rank), [*x, y])));
        }
    }
    found.sort_by_key(|&(rank, _)| rank);
    found.into_iter().map(|(_, pair)| pair).collect()
}

/// The columns that mention an axis, each with the rest of its header.
fn with_other_words(headers: &[Header], axis: Words) -> Vec<(usize, String)> {
    let is_side = |word: &str| has("n s e w east north", word);
    let rest = |header: &Header| {
        header.words.iter().filter(|word| !has(axis, word) && !is_side(word)).cloned().collect()
    };
    let columns = headers.iter().enumerate().filter(|(_, header)| header.mentions(axis));
    // A long one is a title or a remark.
    columns.filter(|(_, h)| h.words.len() <= 4).map(|(column, h)| (column, rest(h))).collect()
}

/// The first pair that is filled, suits the units, and has decimals rather than minutes.
pub fn best_pair(table: &Table, units: Option<Units>) -> Option<[usize; 2]> {
    let pairs = pairs(&table.headers);
    let any_has_minutes = pairs.iter().any(|&pair| has_minutes(table, pair));
    pairs.into_iter().min_by_key(|&pair| {
        let is_angular =
            stated_unit(table, pair) == Some(Unit::Degrees) || resemble_degrees(table, pair);
        let wants_degrees = units.map(|units| units == Units::Degrees);
        let wants_degrees = wants_degrees.or(table.grid.unit.map(|unit| unit == Unit::Degrees));
        let is_unsuited = wants_degrees.is_some_and(|wanted| wanted != is_angular);
        let is_empty = table.filled(pair[0]).next().is_none();
        (is_empty, is_unsuited, !is_angular && any_has_minutes, has_minutes(table, pair))
    })
}

pub fn has_minutes(table: &Table, [x, _]: [usize; 2]) -> bool {
    table.filled(x).take(100).filter_map(Angle::parse).any(|angle| angle.has_minutes)
}

/// What the headers or the cells say outright.
pub fn stated_unit(table: &Table, pair: [usize; 2]) -> Option<Unit> {
    let mut names = DEGREES.into_iter().chain(DEGREES_OR_SIZES);
    let is_named = names.any(|names| table.headers[pair[0]].mentions(names));
    let is_written = table.filled(pair[0]).take(100).any(is_written_as_angle);
    let stated = pair.iter().find_map(|&column| table.headers[column].unit);
    stated.or((is_named || is_written).then_some(Unit::Degrees))
}

/// The corners of the box round all cells that could be angles, sides and fillers aside.
fn bounds(table: &Table, pair: [usize; 2]) -> Option<(Point, Point)> {
    let places = || table.rows.iter().filter_map(|row| angles(row, pair, false));
    let drops_fillers = no_fix::fillers_are_missing(places(), true);
    Point::bounds(places().filter(|&at| !(drops_fillers && no_fix::is_filler(at))))
}

/// With four decimals or more: as degrees, to 10 m.
pub fn is_finely_written(cell: &str) -> bool {
    cell.rsplit_once(['.', ',']).is_some_and(|(_, tail)| tail.len() >= 4)
}

/// Devices send degrees as whole numbers, of which this many make one.
pub fn whole_numbers_per_degree(table: &Table, pair: [usize; 2]) -> Option<f64> {
    let cells = || pair.into_iter().flat_map(|column| table.filled(column));
    let (low, high) = bounds(table, pair).filter(|_| cells().all(|c| c.parse::<i32>().is_ok()))?;
    let [east, north] = reach((low, high));
    let header = &table.headers[pair[0]];
    match () {
        _ if header.mentions("e6") => Some(1e6),
        _ if header.mentions("i e7") || east > 180e6 || north > 90e6 => Some(1e7),
        _ => None,
    }
}

pub fn angles(row: &Row, pair: [usize; 2], o_is_east: bool) -> Option<Point> {
    let [x, y] = pair.map(|column| Angle::parse(row.cell(column)).map(|a| a.degrees(o_is_east)));
    Some(Point::new(x?, y?))
}

/// The largest size of each coordinate.
fn reach((low, high): (Point, Point)) -> [f64; 2] {
    [high.x.max(-low.x), high.y.max(-low.y)]
}

fn fit_degrees(bounds: (Point, Point)) -> bool {
    let [x, y] = reach(bounds);
    x.max(y) <= 180.0 && x.min(y) <= 90.0
}

/// Finely written numbers, huddled far from zero: as metres, a site the size of a table top.
fn resemble_degrees(table: &Table, pair: [usize; 2]) -> bool {
    pair.iter().all(|&column| table.filled(column).any(is_finely_written))
        && bounds(table, pair).is_some_and(|(low, high)| {
            let is_by_the_date_line = |row| {
                angles(row, pair, false)
                    .is_none_or(|at| at.x.abs() > 178.5 || no_fix::is_filler(at))
            };
            let width = if table.rows.iter().copied().all(is_by_the_date_line) {
                0.0
            } else {
                high.x - low.x
            };
            let span = width.max(high.y - low.y);
            fit_degrees((low, high)) && span < 3.0 && low.length() > 5.0 * span.max(0.4)
        })
}

pub fn choose_unit(
    table: &Table,
    pair: [usize; 2],
    units: Option<Units>,
    notes: &mut Vec<String>,
) -> Unit {
    let names = quoted(pair.map(|column| table.name(column)));
    let stated = stated_unit(table, pair);
    let bounds = bounds(table, pair);
    let fit = bounds.is_some_and(fit_degrees);
    if let Some(of_system) = table.grid.unit {
        return match (of_system, stated) {
            (Unit::Length(own), Some(Unit::Length(metres))) => {
                Unit::Length(globe::same_foot(metres, own))
            }
            (_, Some(stated)) if fit || stated != Unit::Degrees => stated,
            _ => of_system,
        };
    }
    match (units, stated) {
        (Some(Units::Degrees), _) => Unit::Degrees,
        (Some(_), Some(Unit::Degrees)) if fit => {
            notes.push(format!(
                "{names} are degrees, so the units count for heights and ranges only"
            ));
            Unit::Degrees
        }
        (Some(Units::Feet), _) => Unit::Length(FOOT),
        (Some(Units::Metres), _) => Unit::Length(1.0),
        (None, Some(unit)) => {
            if matches!(unit, Unit::Length(metres) if metres != 1.0) {
                notes.push("lengths are changed to metres from the unit in the header".into());
            }
            unit
        }
        (None, None) if resemble_degrees(table, pair) => {
            notes.push(format!("{names} are read as degrees; if they are metres, set the units"));
            Unit::Degrees
        }
        (None, None) => {
            let is_tiny = |(low, high): (Point, Point)| low != high && low.distance(high) < 1.5;
            let is_fine = |cell: &str| cell.len() > 7;
            if fit && (bounds.is_some_and(is_tiny) || table.filled(pair[0]).all(is_fine)) {
                notes.push(format!(
                    "{names} are read as metres; if they are degrees, set the units"
                ));
            }
            Unit::Length(1.0)
        }
    }
}

/// Whether the column taken for longitude holds latitudes.
pub fn is_swapped(table: &Table, pair: [usize; 2], notes: &mut Vec<String>) -> bool {
    let lettered = table.filled(pair[0]).find_map(|cell| Angle::parse(cell)?.is_latitude());
    let [x, y] = bounds(table, pair).map_or([0.0; 2], reach);
    let [first, second] = pair.map(|column| table.name(column));
    // One wild latitude is a slip in its row, not a swap.
    let is_beyond = |cell| Angle::parse(cell).is_some_and(|a| a.degrees(false).abs() > 90.0);
    let beyond = table.filled(pair[1]).filter(|cell| is_beyond(cell)).count();
    let must_swap = x <= 90.0 && y <= 180.0 && 2 * beyond > table.filled(pair[1]).count();
    if lettered.unwrap_or(must_swap) {
        notes.push(format!(
            "\"{second}\" can only be the longitude, so \"{first}\" is the latitude"
        ));
        return true;
    }
    let is_unknown = lettered.is_none() && x <= 90.0 && table.header_row.is_none();
    if is_unknown {
        notes.push("latitude is taken to come first; if it does not, assign the columns".into());
    }
    is_unknown
}
