//! Elevation rasters. Each reader says where its grid lies, and then reads only a window of it.

mod ascii;
mod embed;
mod geotiff;
mod hgt;
mod mosaic;
mod terrarium;
#[cfg(test)]
mod tests;

use std::io::{BufRead, Cursor, Read, Seek};
use std::ops::Range;

#[cfg(target_arch = "wasm32")]
pub use embed::with_terrain;
pub use mosaic::{Wanted, read};
#[cfg(any(test, target_arch = "wasm32"))]
pub use terrarium::tiles_for;

use super::limits::MOST_BYTES;
use super::packed::{self, damaged};
use crate::terrain::Frame;
use crate::{Error, Result};

pub trait Source: BufRead + Seek {}
impl<T: BufRead + Seek> Source for T {}

pub struct File {
    pub name: String,
    pub source: Box<dyn Source>,
}

impl File {
    pub fn in_memory(name: &str, bytes: Vec<u8>) -> Self {
        Self { name: name.to_owned(), source: Box::new(Cursor::new(bytes)) }
    }
}

/// Some of a grid's cells.
#[derive(Debug, Clone)]
struct Window {
    columns: Range<usize>,
    rows: Range<usize>,
}

/// One file's grid.
struct Sheet {
    frame: Frame,
    /// Gives the window's heights row by row, with NaN for voids.
    read: Box<dyn FnOnce(Window) -> Result<Vec<f32>>>,
    /// Whether heights below 0 may be the sea's bed.
    has_depths: bool,
}

impl Window {
    fn len(&self) -> usize {
        self.columns.len().saturating_mul(self.rows.len())
    }

    /// Each cell's place in a grid that is so many `columns` wide.
    fn indexes(self, columns: usize) -> impl Iterator<Item = usize> {
        self.rows
            .flat_map(move |row| self.columns.clone().map(move |column| row * columns + column))
    }
}

/// `projection` is the text of the .prj file that came with it.
fn open(
    File { name, mut source }: File,
    projection: Option<&str>,
    may_be_packed: bool,
) -> Result<Sheet> {
    let mut start = Vec::new();
    source
        .by_ref()
        .take(64)
        .read_to_end(&mut start)
        .and_then(|_| source.rewind())
        .map_err(damaged)?;
    let unpacked = |name: &str, bytes| open(File::in_memory(name, bytes), projection, false);
    let sheet = match &start[..] {
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => geotiff::open(source),
        [0x89, b'P', b'N', b'G', ..] => terrarium::open_png(&name, source),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => {
            terrarium::open_webp(&name, source)
        }
        [b'P', b'K', 3, 4, ..] if may_be_packed => {
            let bytes = whole(source)?;
            let mut zip = packed::Zip::new(&bytes)?;
            let rasters: Vec<_> = zip.names.iter().filter(|n| is_raster_name(n)).cloned().collect();
            let [inner] = &rasters[..] else {
                return Err(Error::new(format!(
                    "it holds {} rasters, not one; unzip it",
                    rasters.len()
                )));
            };
            unpacked(inner, zip.unpack(inner)?)
        }
        [0x1f, 0x8b, 8, ..] if may_be_packed => unpacked(&name, packed::gunzip(&whole(source)?)?),
        _ if ascii::is_grid(&start) => ascii::open(source, projection),
        _ if name.to_lowercase().contains(".hgt") => hgt::open(&name, source),
        _ => Err(Error::new(
            "this is no elevation raster that can be read; give a GeoTIFF, an SRTM .hgt, an ESRI \
             ASCII grid, or Terrarium tiles",
        )),
    }?;
    sheet.frame.check().map_err(Error::new)?;
    Ok(sheet)
}

fn is_raster_name(name: &str) -> bool {
    [".hgt", ".tif", ".tiff", ".asc"].iter().any(|end| name.to_lowercase().ends_with(end))
}

fn whole(source: Box<dyn Source>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(damaged)?;
    super::limits::check_size(bytes.len() as u64, "the file")?;
    Ok(bytes)
}

/// Whether a file that begins so is a raster of heights, whatever its name.
pub fn is_raster(start: &[u8]) -> bool {
    start.starts_with(b"II*\0") || start.starts_with(b"MM\0*") || ascii::is_grid(start)
}
