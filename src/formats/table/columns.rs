//! Which column holds what.

use std::collections::{BTreeMap, HashSet};

use super::header::{self, Header};
use super::vocabulary::{
    ADDRESSES, CODES, ENDS, ID_ENDINGS, IDS, LAND_SURVEY, MEASURES, NAMES, NO_IDS, POINT_FIELDS,
    SERIALS, TYPES, has,
};
use super::{Row, Table, axes, cells, headerless};
use crate::formats::{Field, Purpose, ReadOptions};
use crate::words::quoted;
use crate::{Error, Result};

#[derive(Default)]
pub struct Columns {
    pub holds_links: bool,
    pub fields: BTreeMap<Field, usize>,
    /// The fields whose columns the user named.
    pub given: Vec<Field>,
}

pub fn names_ends(headers: &[Header]) -> bool {
    ENDS.iter().all(|(_, names)| header::find(headers, names).is_some())
}

/// Whether these headers hold the names that the user gave for a position or a link's ends.
pub fn are_named_in(headers: &[Header], options: &ReadOptions) -> bool {
    [[Field::X, Field::Y], [Field::From, Field::To]].iter().any(|pair| {
        pair.iter()
            .all(|field| options.columns.get(field).is_some_and(|n| by_name(headers, n).is_some()))
    })
}

fn by_name(headers: &[Header], name: &str) -> Option<usize> {
    if name.is_empty() || name.parse::<usize>().is_ok() {
        return None;
    }
    let loosely = |header: &Header| header.name.to_lowercase() == name.trim().to_lowercase();
    headers.iter().position(|h| h.name == name).or_else(|| headers.iter().position(loosely))
}

impl Columns {
    /// The user's choices, and guesses for the other fields. Some that are needed may be missing.
    pub fn assign(table: &Table, options: &ReadOptions) -> Result<Self> {
        let mut columns = Self::guess(table, options);
        let holds_links = columns.holds_links;
        for (&field, name) in options.columns.iter().filter(|(f, _)| f.is_of_link() == holds_links)
        {
            columns.fields.remove(&field);
            columns.given.push(field);
            if name.is_empty() {
                continue;
            }
            let number = name.parse().ok().filter(|n| (1..=table.headers.len()).contains(n));
            let column = number.map(|n| n - 1).or_else(|| by_name(&table.headers, name));
            let column = column.ok_or_else(|| {
                let names = quoted(table.headers.iter().map(|header| &header.name));
                Error::new(format!("there is no column \"{name}\"; the columns are {names}"))
            })?;
            columns.fields.retain(|other, used| *used != column || columns.given.contains(other));
            columns.fields.insert(field, column);
        }
        Ok(columns)
    }

    pub fn guess(table: &Table, options: &ReadOptions) -> Self {
        let is_given = |field| options.columns.get(&field).is_some_and(|name| !name.is_empty());
        let has_position = is_given(Field::X) || !axes::pairs(&table.headers).is_empty();
        let has_ends = is_given(Field::From) || names_ends(&table.headers);
        let holds_links = options.purpose == Purpose::Links
            || (options.purpose == Purpose::Everything && has_ends && !has_position);
        let fields = match (table.header_row, holds_links) {
            (None, true) => headerless::link_fields(table),
            (None, false) => headerless::point_fields(table),
            (Some(_), true) => link_fields(&table.headers),
            (Some(_), false) => point_fields(table, options),
        };
        Self { holds_links, fields, given: Vec::new() }
    }

    pub fn get(&self, field: Field) -> Option<usize> {
        self.fields.get(&field).copied()
    }

    /// Empty if the table has no such column.
    pub fn cell<'a>(&self, row: &'a Row, field: Field) -> &'a str {
        self.get(field).map_or("", |column| row.cell(column))
    }

    /// Asks for the columns of `what`.
    pub fn missing(table: &Table, what: &str, headers: &str) -> Error {
        let row = table.header_row.unwrap_or(table.rows[0]);
        let cells = quoted(row.cells());
        row.fault(format!(
            "cannot tell the {what} from {cells}; add a header with {headers}, or assign the columns"
        ))
    }

    /// Refuses a guess between two columns of one name.
    pub fn check_unique(&self, table: &Table) -> Result<()> {
        let Some(row) = table.header_row else { return Ok(()) };
        for (_, &column) in self.fields.iter().filter(|(field, _)| !self.given.contains(field)) {
            let Header { name, words, unit } = &table.headers[column];
            let mut twins = table.headers.iter().filter(|h| h.words == *words && h.unit == *unit);
            if twins.nth(1).is_some() {
                let advice = "rename one, or assign the columns by number";
                return Err(row.fault(format!("two columns mean \"{name}\"; {advice}")));
            }
        }
        Ok(())
    }

    /// The names of those that hold anything.
    pub fn unused<'a>(&self, table: &'a Table) -> Vec<&'a str> {
        self.unused_columns(table).into_iter().map(|column| table.name(column)).collect()
    }

    pub fn unused_columns(&self, table: &Table) -> Vec<usize> {
        (0..table.headers.len())
            .filter(|column| !self.fields.values().any(|used| used == column))
            .filter(|&column| table.filled(column).next().is_some())
            .collect()
    }
}

fn link_fields(headers: &[Header]) -> BTreeMap<Field, usize> {
    let ends =
        ENDS.iter().filter_map(|&(field, names)| Some((field, header::find(headers, names)?)));
    let mut fields: BTreeMap<_, _> = ends.collect();
    // The ratio goes last, so that "signal quality (dBm)" is no ratio.
    for (field, names) in MEASURES.into_iter().rev() {
        let is_free = |column: &usize| !fields.values().any(|used| used == column);
        let mentions =
            |name| (0..headers.len()).filter(is_free).find(|&c| headers[c].mentions(name));
        let column = names.split(' ').find_map(mentions);
        fields.extend(column.map(|column| (field, column)));
    }
    fields
}

fn point_fields(table: &Table, options: &ReadOptions) -> BTreeMap<Field, usize> {
    let find = |names| header::find(&table.headers, names);
    let mut fields: BTreeMap<_, _> =
        POINT_FIELDS.iter().filter_map(|&(field, names)| Some((field, find(names)?))).collect();
    if let Some([x, y]) = axes::best_pair(table, options.units) {
        fields.extend([(Field::X, x), (Field::Y, y)]);
    }
    let holds_roles = |&column: &usize| table.filled(column).all(|cell| cells::role(cell).is_ok());
    if let Some(column) = find(TYPES).filter(holds_roles) {
        fields.entry(Field::Role).or_insert(column);
    }
    if find(LAND_SURVEY).is_some() {
        fields.remove(&Field::Range);
    }
    if table.grid.is_records {
        // Another tool's odd member may have one of our names.
        let is_sound = |field: Field, column: usize| match field {
            Field::Z | Field::Cost | Field::Range | Field::Mast => {
                table.rows.iter().all(|row| cells::is_number(row.cell(column)))
            }
            _ => true,
        };
        fields.retain(|&field, column| is_sound(field, *column));
    }
    fields.extend(id_column(table).map(|column| (Field::Id, column)));
    fields
}

fn id_column(table: &Table) -> Option<usize> {
    let find = |names| header::find(&table.headers, names);
    let is_unique =
        |&column: &usize| table.filled(column).collect::<HashSet<_>>().len() == table.rows.len();
    let named = find(IDS);
    let is_code = |&column: &usize| has(CODES, &table.headers[column].key());
    let rank = |&column: &usize| {
        let (header, key) = (&table.headers[column], table.headers[column].key());
        let last = header.words.last()?;
        let is_joined_id = last.ends_with("id") && !has(NO_IDS, last);
        [
            has(ID_ENDINGS, last) && !has(SERIALS, &key),
            (has(ADDRESSES, last) || is_joined_id) && !has(SERIALS, &key),
            has(SERIALS, &key),
        ]
        .iter()
        .position(|&fits| fits)
    };
    let mut others: Vec<_> = (0..table.headers.len()).filter(|c| rank(c).is_some()).collect();
    others.sort_by_key(rank);
    (named.filter(|column| !is_code(column) || is_unique(column)))
        .or_else(|| find(NAMES))
        .or_else(|| others.into_iter().find(is_unique))
        .or(named)
}
