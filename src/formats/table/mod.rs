//! From a grid of cells, whatever file it came from, to points or links.
//!
//! Every row is used, is named in a note, or fails the file.

mod angles;
mod axes;
pub(super) mod cells;
mod columns;
mod header;
mod headerless;
mod links;
mod one_cell;
mod points;
mod positions;
mod preview;
mod row;
#[cfg(feature = "formats")]
pub(super) mod survey;
pub(super) mod vocabulary;

pub use cells::is_number;
pub use header::Unit;
#[cfg(feature = "formats")]
pub use links::scale_named;
#[cfg(feature = "formats")]
pub use one_cell::holds_position;
pub use points::id_stem;
pub use preview::Preview;
pub use row::{Row, RowBuilder};
pub use vocabulary::FOOT;

use super::{Opened, Purpose, ReadOptions};
use crate::words::{counted, listed};
use crate::{Error, Result};
use columns::Columns;
use header::Header;

/// How far down a header may stand, below titles and comments.
const HEADER_DEPTH: usize = 100;

/// The rows that hold anything.
#[derive(Default)]
pub struct Grid {
    pub rows: Vec<Row>,
    /// White space separates, so that a missing cell shifts those after it.
    pub is_spaced: bool,
    /// A k7 trace, which has no rows for what was not heard.
    pub is_trace: bool,
    /// The rows are JSON records below a header, and have members that are none of our business.
    pub is_records: bool,
    /// The coordinate system that the file names.
    pub system: Option<String>,
    /// The unit of the coordinate system that counts.
    pub unit: Option<Unit>,
    /// The workbook's sheets or the JSON's lists, and which of them this is.
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
}

/// Whether these cells name a position's two columns, or a link's two ends.
pub fn names_columns<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let headers: Vec<_> = cells.take(super::limits::COLUMNS.most).map(Header::new).collect();
    !axes::pairs(&headers).is_empty() || columns::names_ends(&headers)
}

impl Grid {
    /// The row that names the columns which the purpose needs.
    pub fn known_header(&self, options: &ReadOptions) -> Option<usize> {
        self.rows.iter().take(HEADER_DEPTH).position(|row| {
            let headers: Vec<_> = row.cells().map(Header::new).collect();
            let has_points = || !axes::pairs(&headers).is_empty();
            columns::are_named_in(&headers, options)
                || match options.purpose {
                    Purpose::Links => columns::names_ends(&headers),
                    Purpose::Everything => has_points() || columns::names_ends(&headers),
                    _ => has_points(),
                }
        })
    }

    /// The header's row, if there is one, and the first row after all titles.
    fn find_start(&self, options: &ReadOptions) -> (Option<usize>, usize) {
        if let Some(index) = self.known_header(options).or(self.is_records.then_some(0)) {
            return (Some(index), index + 1);
        }
        let top = || self.rows.iter().take(HEADER_DEPTH);
        let least = if options.purpose == Purpose::Links { 1 } else { 2 };
        let Some(first) = top().position(|row| !row.is_comment() && row.count_numbers() >= least)
        else {
            let ids = top().position(|row| row.cells().any(|cell| Header::new(cell).is_id()));
            return (ids, ids.map_or(0, |index| index + 1));
        };
        let is_header = |&index: &usize| {
            let row = &self.rows[index];
            !row.is_comment() && row.width() > 1 && row.count_numbers() == 0
        };
        (first.checked_sub(1).filter(is_header), first)
    }
}

/// A grid, told into its header and its rows of data.
struct Table<'a> {
    grid: &'a Grid,
    header_row: Option<&'a Row>,
    /// Numbered, where the table has none.
    headers: Vec<Header>,
    rows: Vec<&'a Row>,
}

impl<'a> Table<'a> {
    fn new(grid: &'a Grid, options: &ReadOptions, notes: &mut Vec<String>) -> Self {
        let (header, start) = grid.find_start(options);
        let header_row = header.map(|index| &grid.rows[index]);
        let below = &grid.rows[start..];
        // If every row starts with #, that is how the ids are written.
        let has_comments = !grid.is_records && !below.iter().all(Row::is_comment);
        let (comments, rows): (Vec<_>, Vec<_>) =
            below.iter().partition(|row| has_comments && row.is_comment());
        let (repeats, mut rows): (Vec<_>, Vec<_>) =
            rows.into_iter().partition(|row| header_row.is_some_and(|h| h.repeats(row)));
        let top = if header.is_some() { "above the header" } else { "above the table" };
        note_skipped(&grid.rows[..header.unwrap_or(start)], top, notes);
        note_skipped(comments, "starting with #", notes);
        note_skipped(repeats, "repeating the header", notes);

        let width = rows.first().map_or(0, |row| row.width());
        let mut names = header_row
            .map_or_else(|| vec![String::new(); width], |h| h.cells().map(String::from).collect());
        // A header that ends in a separator has a last column with no name.
        let widest = rows.iter().map(|row| row.width()).max().unwrap_or(0);
        let written = header_row.map_or(0, |header| header.written_width().min(widest));
        names.resize(names.len().max(written), String::new());
        // In "# id x y" the mark is no column, but in "#,x,y" it is.
        if grid.is_spaced && names.first().is_some_and(|name| name == "#") && width < names.len() {
            names.remove(0);
        }
        if header.is_some() && rows.first().is_some_and(|row| header::are_units(row)) {
            for (name, unit) in names.iter_mut().zip(rows.remove(0).cells()) {
                *name = format!("{name} {unit}").trim().to_owned();
            }
        }
        let headers = names.iter().zip(1..).map(|(name, number)| Header::numbered(name, number));
        Self { grid, header_row, headers: headers.collect(), rows }
    }

    fn name(&self, column: usize) -> &str {
        &self.headers[column].name
    }

    fn filled(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cells::is_blank(cell))
    }

    /// A row may leave out its last cells, if a header and separators show which those are.
    fn check_width(&self, row: &Row) -> Result<()> {
        let (found, width) = (row.width(), self.headers.len());
        let may_be_short = self.header_row.is_some() && !self.grid.is_spaced;
        // In a workbook, no stray separator can shift cells.
        if found == width || (found < width && may_be_short) || self.grid.sheet.is_some() {
            return Ok(());
        }
        let advice =
            if found > width { "; put quotes round a cell that holds the separator" } else { "" };
        Err(row
            .fault(format!("it has {}, but the table has {width}{advice}", counted(found, "cell"))))
    }
}

pub fn read(grid: &Grid, options: &ReadOptions) -> Result<Opened> {
    let mut opened = Opened::default();
    let notes = &mut opened.notes;
    let table = Table::new(grid, options, notes);
    if table.rows.is_empty() {
        return Err(Error::new("the table has no rows"));
    }
    let columns = Columns::assign(&table, options)?;
    opened.has_measured_links = columns.holds_links;
    opened.scenario = match columns.holds_links {
        true => links::read(&table, &columns, options.link_threshold, notes)?,
        false => points::read(&table, columns, options, notes)?,
    };
    Ok(opened)
}

fn note_skipped<'a>(rows: impl IntoIterator<Item = &'a Row>, why: &str, notes: &mut Vec<String>) {
    let rows: Vec<_> = rows.into_iter().collect();
    if !rows.is_empty() {
        notes.push(format!("skipped {}, {why}", lines(&rows)));
    }
}

/// "line 3", "lines 3 and 7".
fn lines(rows: &[&Row]) -> String {
    let (noun, plural) = (rows[0].noun(), if rows.len() == 1 { "" } else { "s" });
    format!("{noun}{plural} {}", listed(rows.iter().map(|row| row.line.to_string())))
}
