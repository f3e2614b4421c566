//! Compressed files, unpacked only as far as the limit.

use std::fmt::Display;
use std::io::{self, Cursor, Read, Write};

use super::limits::{self, MOST_BYTES};
use crate::{Error, Result};

const UNPACKED: &str = "unpacked, the file";

pub fn damaged(cause: impl Display) -> Error {
    Error::new(format!("the file is damaged or cut short ({cause})"))
}

pub fn gunzip(bytes: &[u8]) -> Result<Vec<u8>> {
    unpack(flate2::read::MultiGzDecoder::new(bytes))
}

/// A zip archive, all of whose parts together must keep to the limit.
pub struct Zip<'a> {
    archive: zip::ZipArchive<Cursor<&'a [u8]>>,
    /// Those of its files, without what the system that packed it adds.
    pub names: Vec<String>,
    unpacked: u64,
}

impl<'a> Zip<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut names: Vec<String> = archive.file_names().flatten().map(String::from).collect();
        let is_hidden = |part: &str| {
            part.starts_with('.') && ![".", ".."].contains(&part) || part == "__MACOSX"
        };
        names.retain(|name| !name.ends_with('/') && !name.split('/').any(is_hidden));
        Ok(Self { archive, names, unpacked: 0 })
    }

    pub fn ending_in(&self, extension: &str) -> Vec<String> {
        self.names.iter().filter(|name| name.to_lowercase().ends_with(extension)).cloned().collect()
    }

    pub fn unpack(&mut self, name: &str) -> Result<Vec<u8>> {
        let part = self.archive.by_name(name).map_err(damaged)?;
        limits::check_size(part.size().saturating_add(self.unpacked), UNPACKED)?;
        let bytes = unpack(part)?;
        self.unpacked += bytes.len() as u64;
        Ok(bytes)
    }
}

/// Counts, since a stated size may be false.
fn unpack(source: impl Read) -> Result<Vec<u8>> {
    let mut plain = Vec::new();
    let size = source.take(MOST_BYTES as u64 + 1).read_to_end(&mut plain).map_err(damaged)?;
    limits::check_size(size as u64, UNPACKED)?;
    Ok(plain)
}

/// Whether a zip archive is an xlsx workbook. One that is too large to unpack is refused.
pub fn is_workbook(bytes: &[u8]) -> Result<bool> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("xl/workbook.xml").is_none() {
        return Ok(false);
    }
    // The sizes that an archive states may be wrong, so count.
    let (mut total, mut cells) = (0, CellCount::default());
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        limits::check_size(part.size().saturating_add(total), UNPACKED)?;
        let mut part = part.take(MOST_BYTES as u64 + 1 - total);
        let mut start = Vec::new();
        part.by_ref().take(4096).read_to_end(&mut start).map_err(damaged)?;
        total += io::copy(&mut start.as_slice().chain(part), &mut cells).map_err(damaged)?;
        limits::check_size(total, UNPACKED)?;
        limits::WORKBOOK_CELLS.allows(cells.count).map_err(Error::new)?;
        limits::CELLS.check(stated_strings(&String::from_utf8_lossy(&start)), "shared text")?;
    }
    Ok(true)
}

/// Counts the tags that end a cell, far faster than the workbook reader could.
#[derive(Default)]
struct CellCount {
    count: usize,
    last_bytes: u32,
}

impl Write for CellCount {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for &byte in bytes {
            self.last_bytes = self.last_bytes << 8 | u32::from(byte);
            self.count += usize::from(matches!(&self.last_bytes.to_be_bytes(), b"</c>" | b"x:c>"));
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The workbook reader sets memory aside for this many without looking.
fn stated_strings(xml: &str) -> usize {
    let digits = xml.split_once("uniqueCount").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    digits.and_then(|digits| digits.parse::<f64>().ok()).map_or(0, |count| count as usize)
}
