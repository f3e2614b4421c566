//! Reads each row's position, once its two columns are known.

use super::angles::Angle;
use super::axes::{
    angles, choose_unit, has_minutes, is_swapped, pairs, stated_unit, whole_numbers_per_degree,
};
use super::cells::{self, Decimals};
use super::columns::Columns;
use super::header::Unit;
use super::vocabulary::{FOOT, O_IS_EAST};
use super::{Row, Table};
use crate::formats::{Field, Units, globe, no_fix};
use crate::geometry::{Coordinates, Point};
use crate::words::{listed, quoted};

/// How a table gives its positions.
pub struct Positions {
    pair: [usize; 2],
    pub unit: Unit,
    /// Metres in the unit of heights and ranges that name none.
    pub usual_length: f64,
    /// Metres in the unit of each coordinate, or else how many of it make a degree.
    scales: [f64; 2],
    drops_fillers: bool,
    o_is_east: bool,
}

impl Positions {
    /// `None` if the two columns are not known. Swaps them in `columns` if the cells call for it.
    pub fn find(
        table: &Table,
        columns: &mut Columns,
        units: Option<Units>,
        notes: &mut Vec<String>,
    ) -> Option<Self> {
        let mut pair = [columns.get(Field::X)?, columns.get(Field::Y)?];
        let unit = choose_unit(table, pair, units, notes);
        let is_given = columns.given.contains(&Field::X) || columns.given.contains(&Field::Y);
        if unit == Unit::Degrees && !is_given && is_swapped(table, pair, notes) {
            pair.reverse();
            columns.fields.extend([(Field::X, pair[0]), (Field::Y, pair[1])]);
        }
        let o_is_east = table.headers[pair[0]].mentions(O_IS_EAST);
        let has_o = |cell| Angle::parse(cell).is_some_and(|angle| angle.side == Some('O'));
        if unit == Unit::Degrees && table.filled(pair[0]).any(has_o) {
            let side = if o_is_east { "east" } else { "west" };
            notes.push(format!("\"O\" is read as {side}; write E or W to be sure"));
        }
        let per_degree = whole_numbers_per_degree(table, pair).filter(|_| unit == Unit::Degrees);
        notes.extend(per_degree.map(|per| format!("whole numbers are read as {per} to a degree")));
        let usual_length = match unit {
            Unit::Length(metres) => metres,
            Unit::Degrees if units == Some(Units::Feet) => FOOT,
            Unit::Degrees => 1.0,
        };
        let scales = pair.map(|column| match table.headers[column].unit {
            _ if unit == Unit::Degrees => per_degree.unwrap_or(1.0),
            Some(Unit::Length(metres)) if units.is_none() => globe::same_foot(metres, usual_length),
            _ => usual_length,
        });
        let places = table.rows.iter().filter_map(|row| angles(row, pair, false));
        let drops_fillers = no_fix::fillers_are_missing(places, unit == Unit::Degrees);
        Some(Self { pair, unit, usual_length, scales, drops_fillers, o_is_east })
    }

    pub fn coordinates(&self) -> Coordinates {
        if self.unit == Unit::Degrees { Coordinates::Degrees } else { Coordinates::Metres }
    }

    pub fn is_missing(&self, row: &Row) -> bool {
        let is_blank = |cell: &str| cells::is_blank(cell) || cell.eq_ignore_ascii_case("nan");
        self.pair.iter().all(|&column| is_blank(row.cell(column)))
            || self.drops_fillers && angles(row, self.pair, false).is_some_and(no_fix::is_filler)
    }

    pub fn read(&self, table: &Table, row: &Row, decimals: Decimals) -> Result<Point, String> {
        let [x, y] = [0, 1].map(|axis| {
            let cell = row.cell(self.pair[axis]);
            let value = match self.unit {
                _ if cell.is_empty() => Err("is empty".to_owned()),
                Unit::Length(_) => decimals.length(cell, self.scales[axis]),
                Unit::Degrees => (Angle::parse(cell))
                    .filter(|angle| angle.is_latitude() != Some(axis == 0))
                    .map(|angle| angle.degrees(self.o_is_east) / self.scales[axis])
                    .ok_or_else(|| {
                        format!(
                            "is \"{cell:.40}\", which is no {}",
                            ["longitude", "latitude"][axis]
                        )
                    }),
            };
            value.map_err(|cause| format!("{} {cause}", table.name(self.pair[axis])))
        });
        Ok(Point::new(x?, y?))
    }

    /// Where a table has both decimals and minutes, names the rows in which the two differ by
    /// more than a second of arc.
    pub fn cross_check(&self, table: &Table, columns: &Columns, notes: &mut Vec<String>) {
        let is_twin = |other: &[usize; 2]| {
            self.unit == Unit::Degrees
                && has_minutes(table, *other) != has_minutes(table, self.pair)
                && stated_unit(table, *other) == Some(Unit::Degrees)
        };
        let Some(other) = pairs(&table.headers).into_iter().find(is_twin) else { return };
        let o_is_east = table.headers[other[0]].mentions(O_IS_EAST);
        let differing = table.rows.iter().filter_map(|row| {
            let (a, b) = (angles(row, self.pair, self.o_is_east)?, angles(row, other, o_is_east)?);
            ((a.x - b.x).abs().max((a.y - b.y).abs()) > 1.0 / 3600.0).then(|| {
                let metres = Coordinates::Degrees.distance(a, b);
                let id = columns.cell(row, Field::Id);
                let id = if id.is_empty() { String::new() } else { format!(" ({id})") };
                format!("{} {}{id} by {metres:.0} m", row.noun(), row.line)
            })
        });
        let differing = listed(differing);
        if !differing.is_empty() {
            let names = quoted(other.map(|column| table.name(column)));
            notes.push(format!("{names} disagree with the positions used: {differing}"));
        }
    }
}
