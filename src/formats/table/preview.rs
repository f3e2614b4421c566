//! What a user needs to see in order to correct how a table is read.

use serde::Serialize;

use super::columns::Columns;
use super::header::Unit;
use super::positions::Positions;
use super::vocabulary::FOOT;
use super::{Grid, Row, Table};
use crate::formats::globe::same_foot;
use crate::formats::{Field, ReadOptions, Units};

const SHOWN_ROWS: usize = 8;

/// The start of a table, and how its columns are taken.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Preview {
    /// A workbook's sheets or a JSON file's lists; none for other text.
    pub sheets: Vec<String>,
    /// The sheet that is shown.
    pub sheet: Option<String>,
    /// Each column's header, or "column 3" if it has none.
    pub headers: Vec<String>,
    /// What each column is taken for.
    pub fields: Vec<Option<Field>>,
    /// The first rows of data, each as wide as the headers.
    pub rows: Vec<Vec<String>>,
    /// How many rows of data there are in all.
    pub row_count: usize,
    /// Whether the rows are links, not points.
    pub holds_links: bool,
    /// Whether they are signal strengths to fit the radio to, and can be nothing else.
    pub is_survey: bool,
    /// The positions' units; absent without positions, or if the header names another length.
    pub units: Option<Units>,
}

impl Preview {
    pub(in crate::formats) fn of(grid: &Grid, options: &ReadOptions) -> Self {
        let notes = &mut Vec::new();
        let table = Table::new(grid, options, notes);
        let mut columns =
            Columns::assign(&table, options).unwrap_or_else(|_| Columns::guess(&table, options));
        let positions = Positions::find(&table, &mut columns, options.units, notes);
        let all = || 0..table.headers.len();
        let field = |column| columns.fields.iter().find(|(_, c)| **c == column).map(|(f, _)| *f);
        let cells = |row: &&Row| all().map(|column| row.cell(column).to_owned()).collect();
        Self {
            sheets: grid.sheets.clone(),
            sheet: grid.sheet.clone(),
            headers: all().map(|column| table.name(column).to_owned()).collect(),
            fields: all().map(field).collect(),
            rows: table.rows.iter().take(SHOWN_ROWS).map(cells).collect(),
            row_count: table.rows.len(),
            holds_links: columns.holds_links,
            #[cfg(feature = "formats")]
            is_survey: super::survey::is_survey(&table),
            #[cfg(not(feature = "formats"))]
            is_survey: false,
            units: positions.and_then(|positions| match positions.unit {
                Unit::Degrees => Some(Units::Degrees),
                Unit::Length(metres) if same_foot(metres, FOOT) == FOOT => Some(Units::Feet),
                Unit::Length(1.0) => Some(Units::Metres),
                Unit::Length(_) => None,
            }),
        }
    }
}
