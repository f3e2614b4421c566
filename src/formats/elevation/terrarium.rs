//! Web Mercator tiles with heights in their colours, placed by their names.

use std::f64::consts::TAU;

use super::{Sheet, Source, Window, damaged};
use crate::geometry::{Point, mercator};
use crate::terrain::{Crs, Frame};
use crate::{Error, Result};

const WORLD: f64 = TAU * mercator::RADIUS;
const MOST_PIXELS: u32 = 4096;

pub fn open_png(name: &str, source: Box<dyn Source>) -> Result<Sheet> {
    let mut decoder = png::Decoder::new(source);
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().map_err(damaged)?;
    let (colour, depth) = reader.output_color_type();
    let channels = if depth == png::BitDepth::Eight { colour.samples() } else { 0 };
    sheet(name, reader.info().size(), channels, move |pixels| {
        reader.next_frame(pixels).map(drop).map_err(damaged)
    })
}

pub fn open_webp(name: &str, source: Box<dyn Source>) -> Result<Sheet> {
    let mut decoder = image_webp::WebPDecoder::new(source).map_err(damaged)?;
    if decoder.is_lossy() || decoder.is_animated() {
        return Err(Error::new(
            "it is lossy, so its colours are no longer heights; give the lossless tile",
        ));
    }
    let channels = 3 + usize::from(decoder.has_alpha());
    sheet(name, decoder.dimensions(), channels, move |pixels| {
        decoder.read_image(pixels).map_err(damaged)
    })
}

fn sheet(
    name: &str,
    (width, height): (u32, u32),
    channels: usize,
    decode: impl FnOnce(&mut [u8]) -> Result<()> + 'static,
) -> Result<Sheet> {
    let not_terrarium = || {
        Error::new("it is no Terrarium tile, whose height is 256 red + green + blue / 256 − 32768")
    };
    if width != height || width > MOST_PIXELS || channels < 3 {
        return Err(not_terrarium());
    }
    let unnamed =
        "only its name says where a tile lies; end it with the zoom, x and y, as in 11_385_803.png";
    let [zoom, x, y] = address(name).ok_or_else(|| Error::new(unnamed))?;
    let (span, side) = (WORLD / f64::from(1 << zoom), width as usize);
    let north_west =
        Point::new(f64::from(x) * span - WORLD / 2.0, WORLD / 2.0 - f64::from(y) * span);
    let frame = Frame {
        crs: Crs::WEB_MERCATOR,
        north_west,
        cell: [span / side as f64; 2],
        columns: side,
        rows: side,
    };
    let read = move |window: Window| {
        let mut pixels = vec![0; side * side * channels];
        decode(&mut pixels)?;
        let metres = |index: usize| match pixels[index * channels..][..channels] {
            [_, _, _, 0] | [0, 0, 0, ..] => Ok(f32::NAN),
            // No ground is 12 km from the sea's level, so the colours mean something else.
            [red @ 81..=174, green, blue, ..] => {
                Ok(f32::from(red) * 256.0 + f32::from(green) - 32768.0 + f32::from(blue) / 256.0)
            }
            _ => Err(not_terrarium()),
        };
        window.indexes(side).map(metres).collect()
    };
    Ok(Sheet { frame, read: Box::new(read), has_depths: true })
}

/// The last three numbers of a name or a path.
fn address(name: &str) -> Option<[u32; 3]> {
    let mut numbers =
        name.rsplit(|letter: char| !letter.is_ascii_digit()).filter(|part| !part.is_empty());
    let mut next = || numbers.next()?.parse::<u32>().ok();
    let (y, x, zoom) = (next()?, next()?, next()?);
    (zoom <= 24 && x.max(y) < 1 << zoom).then_some([zoom, x, y])
}

/// The zoom, x and y of the tiles over a box of west, south, east and north: with cells of about
/// 30 m if they have 256 pixels, or coarser for a box that would take too many.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn tiles_for([west, south, east, north]: [f64; 4]) -> Vec<[u32; 3]> {
    const MOST_TILES: usize = 36;
    let down = |degrees: f64| 0.5 - mercator::north(degrees.clamp(-85.0, 85.0)) / TAU;
    let at_zoom = |zoom: u32| {
        let tile = |share: f64| ((share * f64::from(1 << zoom)) as u32).min((1 << zoom) - 1);
        let across = tile(west / 360.0 + 0.5)..=tile(east / 360.0 + 0.5);
        let tiles = (tile(down(north))..=tile(down(south)))
            .flat_map(|y| across.clone().map(move |x| [zoom, x, y]));
        tiles.take(MOST_TILES + 1).collect::<Vec<_>>()
    };
    let finest = if south.abs().min(north.abs()) > 58.0 { 11 } else { 12 };
    (0..=finest).rev().map(at_zoom).find(|tiles| tiles.len() <= MOST_TILES).unwrap_or_default()
}
