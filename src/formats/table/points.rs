//! A table's rows as nodes.

use std::collections::{HashMap, HashSet};

use super::axes;
use super::cells::{self, Decimals};
use super::columns::Columns;
use super::header::Unit;
use super::positions::Positions;
use super::vocabulary::{FOOT, NAMES, has};
use super::{Row, Table, lines, note_skipped};
use crate::formats::{Field, Purpose, ReadOptions, Units, details, globe};
use crate::scenario::spelling::nearest;
use crate::scenario::{Node, Role, Scenario, limits};
use crate::words::{comparable, listed, quoted};
use crate::{Error, Result};

/// What made-up ids start with.
pub fn id_stem(role: Role) -> &'static str {
    match role {
        Role::Sensor => "s",
        Role::Sink => "sink",
        Role::Relay => "relay",
        Role::RelaySite => "site",
        Role::SinkSite => "sink-site",
    }
}

pub fn read(
    table: &Table,
    mut columns: Columns,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Scenario> {
    limits::NODES.check(table.rows.len(), "rows")?;
    columns.check_unique(table)?;
    let positions = Positions::find(table, &mut columns, options.units, notes);
    let is_list_of_ids = columns.get(Field::Id).is_some()
        && columns.get(Field::X).or(columns.get(Field::Y)).is_none()
        && columns.unused(table).is_empty();
    if positions.is_none() && !is_list_of_ids {
        return Err(Columns::missing(table, "positions", "x and y, or lon and lat"));
    }
    note_reading(table, &columns, positions.as_ref(), notes);
    let positions = positions.filter(|p| !table.rows.iter().all(|row| p.is_missing(row)));
    let mut scenario = Scenario::new(Vec::with_capacity(table.rows.len()));
    if let Some(positions) = &positions {
        positions.cross_check(table, &columns, notes);
        scenario.coordinates = positions.coordinates();
    } else if columns.get(Field::Id).is_some() {
        notes.push("no row has a position, so only measured links can join these nodes".into());
    } else {
        return Err(Error::new("no row has a position"));
    }

    let rows = rows_of_points(table, &columns, positions.as_ref(), notes);
    let numeric = [Field::X, Field::Y, Field::Z, Field::Mast, Field::Cost, Field::Range];
    let numbers = rows.iter().flat_map(|row| numeric.map(|field| columns.cell(row, field)));
    let stated_length = if options.units == Some(Units::Feet) { FOOT } else { 1.0 };
    let reader = NodeReader {
        table,
        columns: &columns,
        decimals: Decimals::of(numbers),
        usual_length: positions.as_ref().map_or(stated_length, |p| p.usual_length),
        positions,
        purpose: options.purpose,
    };
    for row in &rows {
        table.check_width(row)?;
        let node = reader.node(row).and_then(|node| scenario.check_node(&node).map(|()| node));
        scenario.nodes.push(node.map_err(|cause| row.fault(cause))?);
    }
    settle_ids(&mut scenario.nodes, &rows, table, &columns, notes)?;
    let others = other_columns(table, &columns);
    let names: Vec<_> = others.iter().map(|&column| table.name(column)).collect();
    details::keep(&mut scenario.nodes, &names, |row, other| rows[row].cell(others[other]), notes);
    Ok(scenario)
}

/// Those with a header and no field, but not what our own list says of an earlier plan.
fn other_columns(table: &Table, columns: &Columns) -> Vec<usize> {
    let mut others = columns.unused_columns(table);
    let is_our_list = others.iter().any(|&column| table.name(column) == "must_reach");
    others.retain(|&column| {
        let is_of_a_plan = ["status", "must_reach", "unserved"].contains(&table.name(column));
        table.header_row.is_some() && !(is_our_list && is_of_a_plan)
    });
    others
}

/// Says how the columns were taken, wherever there was a choice.
fn note_reading(table: &Table, columns: &Columns, at: Option<&Positions>, notes: &mut Vec<String>) {
    let name = |field| columns.get(field).map(|column| table.name(column));
    let units = match at.map(|positions| positions.unit) {
        Some(Unit::Degrees) => "degrees",
        Some(Unit::Length(metres)) if globe::same_foot(metres, FOOT) == FOOT => "feet",
        Some(Unit::Length(1.0)) => "metres",
        _ => "the header's unit",
    };
    let unused = columns.unused(table);
    for header in &unused {
        let optional = [
            (Field::Role, "role"),
            (Field::Cost, "cost"),
            (Field::Range, "range"),
            (Field::Forwards, "forwards"),
        ];
        // With another first letter, as in "pole" or "post", it is likely a word of its own.
        let may_be_meant = |&(field, known): &(Field, &str)| {
            name(field).is_none()
                && !columns.given.contains(&field)
                && header.to_lowercase().starts_with(&known[..1])
        };
        let meant =
            nearest(header, optional.into_iter().filter(may_be_meant).map(|(_, known)| known));
        notes.extend(
            meant.map(|meant| format!("did you mean \"{meant}\" for the column \"{header}\"?")),
        );
    }
    if table.header_row.is_none() && columns.given.is_empty() {
        let mut fields: Vec<_> = columns.fields.iter().collect();
        fields.sort_by_key(|(_, column)| **column);
        let label = |field: &Field| match (field, units) {
            (Field::X, "degrees") => "longitude".to_owned(),
            (Field::Y, "degrees") => "latitude".to_owned(),
            _ => format!("{field:?}").to_lowercase(),
        };
        let fields = listed(fields.iter().map(|(field, _)| label(field)));
        notes.push(format!("no header, so the columns are read as {fields}, in {units}"));
    } else if let (Some(x), Some(y), false) = (name(Field::X), name(Field::Y), unused.is_empty()) {
        let ids = name(Field::Id).map_or(String::new(), |id| format!("; ids are \"{id}\""));
        let rivals = axes::pairs(&table.headers).into_iter().flatten().map(|c| table.name(c));
        let rivals: Vec<_> = rivals.filter(|name| unused.contains(name)).collect();
        let rest = unused.iter().filter(|name| !rivals.contains(name));
        let unused = quoted(rivals.iter().chain(rest));
        notes.push(format!(
            "positions are \"{x}\" and \"{y}\", in {units}{ids}; not used: {unused}"
        ));
    }
}

/// Leaves out, with a note, rows with no position and a closing row of totals.
fn rows_of_points<'a>(
    table: &Table<'a>,
    columns: &Columns,
    positions: Option<&Positions>,
    notes: &mut Vec<String>,
) -> Vec<&'a Row> {
    let (unplaced, mut rows): (Vec<&Row>, Vec<&Row>) =
        table.rows.iter().partition(|row| positions.is_some_and(|p| p.is_missing(row)));
    let ids = unplaced.iter().map(|row| columns.cell(row, Field::Id)).filter(|id| !id.is_empty());
    let why = match quoted(ids) {
        ids if ids.is_empty() => "with no position".to_owned(),
        ids => format!("with no position: {ids}"),
    };
    note_skipped(unplaced, &why, notes);
    let is_total =
        |row: &Row| columns.cell(row, Field::Role).is_empty() && row.cells().any(cells::is_total);
    if rows.len() > 1 {
        note_skipped(rows.pop_if(|row| is_total(row)), "a row of totals", notes);
    }
    rows
}

struct NodeReader<'a> {
    table: &'a Table<'a>,
    columns: &'a Columns,
    positions: Option<Positions>,
    decimals: Decimals,
    usual_length: f64,
    purpose: Purpose,
}

impl NodeReader<'_> {
    /// A row with no id gets a stand-in, until [`settle_ids`].
    fn node(&self, row: &Row) -> Result<Node, String> {
        let cell = |field| Some(self.columns.cell(row, field)).filter(|c| !cells::is_blank(c));
        let number = |field| {
            let (Some(cell), Some(column)) = (cell(field), self.columns.get(field)) else {
                return Ok(None);
            };
            let value = match self.table.headers[column].unit {
                _ if field == Field::Cost => self.decimals.price(cell),
                Some(Unit::Length(metres)) => self.decimals.length(cell, metres),
                _ => self.decimals.length(cell, self.usual_length),
            };
            value.map(Some).map_err(|cause| format!("{} {cause}", self.table.name(column)))
        };
        let role = cell(Field::Role).map_or(Ok(self.purpose.usual_role()), cells::role);
        let role = role.or_else(|cause| self.purpose.role().ok_or(cause))?;
        let is_leaf = cell(Field::Role).is_some_and(cells::is_leaf)
            && self.purpose.usual_role() == Role::Sensor;
        let at =
            self.positions.as_ref().map(|p| p.read(self.table, row, self.decimals)).transpose()?;
        Ok(Node {
            x: at.map(|point| point.x),
            y: at.map(|point| point.y),
            z: number(Field::Z)?,
            mast: number(Field::Mast)?,
            cost: number(Field::Cost)?,
            range: number(Field::Range)?,
            forwards: cell(Field::Forwards)
                .map(cells::forwards)
                .transpose()?
                .or(is_leaf.then_some(false)),
            ..Node::new("?", role)
        })
    }
}

/// A repeated id is a fault, but a repeated name or an empty cell gets an id made up.
fn settle_ids(
    nodes: &mut [Node],
    rows: &[&Row],
    table: &Table,
    columns: &Columns,
    notes: &mut Vec<String>,
) -> Result<()> {
    let column = columns.get(Field::Id);
    let are_names = column.is_some_and(|column| has(NAMES, &table.headers[column].key()));
    let mut taken: HashSet<_> =
        rows.iter().map(|r| columns.cell(r, Field::Id).to_owned()).collect();
    let mut first_lines = HashMap::new();
    let mut made_up = Vec::new();
    for ((node, row), ordinal) in nodes.iter_mut().zip(rows).zip(1..) {
        let id = columns.cell(row, Field::Id);
        limits::ID_BYTES.allows(id.len()).map_err(|cause| row.fault(cause))?;
        let first = *first_lines.entry(comparable(id)).or_insert(row.line);
        node.id = if id.is_empty() {
            format!("{}{ordinal}", id_stem(node.role))
        } else if first == row.line {
            id.clone_into(&mut node.id);
            continue;
        } else if are_names {
            format!("{id}-{ordinal}")
        } else {
            let advice = "if that column holds no ids, assign the columns";
            return Err(
                row.fault(format!("{} {first} has the same id, \"{id}\"; {advice}", row.noun()))
            );
        };
        while !taken.insert(node.id.clone()) {
            node.id.push('+');
        }
        made_up.push(*row);
    }
    if column.is_some() && !made_up.is_empty() {
        notes.push(format!(
            "ids are made up for {}, with a missing or repeated name",
            lines(&made_up)
        ));
    }
    Ok(())
}
