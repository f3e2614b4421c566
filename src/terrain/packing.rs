//! A raster as text, so that a scenario can carry its own ground.

use std::sync::{Arc, Mutex, PoisonError};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Crs, Frame, MOST_CELLS, Raster};

/// A grid of heights above the sea.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Packed {
    /// The EPSG code of its coordinates; 0 for the scenario's own metres.
    crs: u32,
    /// The outer corner of the first cell.
    north_west: [f64; 2],
    /// A cell's width and height.
    cell: [f64; 2],
    /// How many cells there are from west to east.
    columns: usize,
    /// How many there are from north to south.
    rows: usize,
    /// Base64 of one LEB128 number for each cell, row by row: 0 if it is unknown, or else 1 more
    /// than the zigzag code of its rise in centimetres from the last that is known.
    data: String,
}

/// A packed grid, and the raster that it unpacks to.
#[derive(Debug, Clone, PartialEq)]
pub struct Heights {
    packed: Arc<Packed>,
    pub raster: Arc<Raster>,
}

/// The page sends the same grid with every call. This spares unpacking it, and keeps its links.
static LAST: Mutex<Option<Heights>> = Mutex::new(None);

impl Heights {
    /// Rounds to centimetres.
    pub fn pack(raster: &Raster) -> Result<Self, String> {
        let (mut bytes, mut last) = (Vec::new(), 0);
        for height in raster.cells() {
            let mut code = height.map_or(0, |metres| {
                let centimetres = (f64::from(metres) * 100.0).round() as i32;
                let rise = centimetres - std::mem::replace(&mut last, centimetres);
                ((rise << 1) ^ (rise >> 31)) as u32 + 1
            });
            while code >= 0x80 {
                bytes.push(code as u8 | 0x80);
                code >>= 7;
            }
            bytes.push(code as u8);
        }
        let Frame { crs: Crs(crs), north_west, cell, columns, rows } = raster.frame;
        let (north_west, data) = (north_west.into(), STANDARD.encode(bytes));
        Self::unpack(Packed { crs, north_west, cell, columns, rows, data })
    }

    pub fn written_length(&self) -> usize {
        self.packed.data.len()
    }

    fn unpack(packed: Packed) -> Result<Self, String> {
        let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(same) = last.as_ref().filter(|known| *known.packed == packed) {
            return Ok(same.clone());
        }
        let Packed { crs, north_west, cell, columns, rows, .. } = packed;
        let frame = Frame { crs: Crs(crs), north_west: north_west.into(), cell, columns, rows };
        frame.check()?;
        let count = columns.saturating_mul(rows);
        if count > MOST_CELLS {
            return Err(format!(
                "it is over the limit of {} million cells",
                MOST_CELLS / 1_000_000
            ));
        }
        let heights = STANDARD.decode(&packed.data).ok().and_then(|bytes| heights(&bytes, count));
        let heights =
            heights.ok_or_else(|| format!("its data is not {columns} by {rows} heights"))?;
        let raster = Arc::new(Raster::new(frame, &heights));
        Ok(last.insert(Self { packed: Arc::new(packed), raster }).clone())
    }
}

fn heights(bytes: &[u8], count: usize) -> Option<Vec<f32>> {
    let (mut heights, mut last) = (Vec::new(), 0_i32);
    for number in bytes.split_inclusive(|&byte| byte < 0x80).take(count + 1) {
        if number.len() > 4 {
            return None;
        }
        let code = number.iter().rev().fold(0, |code, &byte| code << 7 | i32::from(byte & 0x7f));
        if code == 0 {
            heights.push(f32::NAN);
        } else {
            last = last.checked_add(((code - 1) >> 1) ^ -((code - 1) & 1))?;
            heights.push((f64::from(last) / 100.0) as f32);
        }
    }
    (heights.len() == count).then_some(heights)
}

impl Serialize for Heights {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.packed.serialize(to)
    }
}

impl<'de> Deserialize<'de> for Heights {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Self::unpack(Packed::deserialize(from)?).map_err(de::Error::custom)
    }
}
