//! Tells formats apart by what a file holds, never by its name.

use super::table::Grid;
use super::{Opened, ReadOptions, delimited, foreign, json, limits, ruled, text};
#[cfg(feature = "formats")]
use super::{archive, exchange, packed, project, records};
use crate::Result;
use crate::scenario::Scenario;

#[cfg(feature = "formats")]
pub const IS_RASTER: &str = "this is a raster, which has no nodes; add it as terrain";

pub enum Content {
    Grid(Grid),
    /// A file of our own.
    Scenario(Box<Scenario>),
    /// A map tool's or a simulator's file.
    #[cfg_attr(not(feature = "formats"), allow(dead_code, reason = "it has no such reader"))]
    Map(Box<Opened>),
}

impl From<Opened> for Content {
    fn from(opened: Opened) -> Self {
        Self::Map(opened.into())
    }
}

pub fn of(bytes: &[u8], options: &ReadOptions, notes: &mut Vec<String>) -> Result<Content> {
    limits::check_size(bytes.len() as u64, "the file")?;
    #[cfg(feature = "formats")]
    if bytes.starts_with(foreign::GZIP) {
        return of_plain(&packed::gunzip(bytes)?, options, notes);
    } else if bytes.starts_with(foreign::ZIP) {
        return archive::content(bytes, options, notes);
    }
    of_plain(bytes, options, notes)
}

pub fn of_plain(bytes: &[u8], options: &ReadOptions, notes: &mut Vec<String>) -> Result<Content> {
    #[cfg(feature = "formats")]
    if super::elevation::is_raster(bytes) {
        return Err(crate::Error::new(IS_RASTER));
    }
    foreign::check_bytes(bytes)?;
    let text = text::decode(bytes, options.encoding.as_deref(), notes)?;
    if let Some(rows) = json::after_trace_header(&text) {
        return Ok(Content::Grid(Grid { is_trace: true, ..delimited::grid(rows, 2)? }));
    }
    #[cfg(feature = "formats")]
    if project::is_project(&text) {
        return Ok(Content::Scenario(project::read(&text)?.scenario.into()));
    } else if let Some(opened) = exchange::read_text(&text, options) {
        return opened.map(Content::from);
    } else if let Some(grid) = records::grid(&text, options, notes)? {
        return Ok(Content::Grid(grid.with_positions_split(options, notes)?));
    }
    foreign::check_text(&text)?;
    if json::is_json(&text) {
        return Ok(Content::Scenario(json::scenario(&text)?.into()));
    }
    let text = ruled::without_colours(&text);
    let grid = ruled::grid(&text)?.map_or_else(|| delimited::grid(&text, 1), Ok)?;
    grid.with_positions_split(options, notes).map(Content::Grid)
}
