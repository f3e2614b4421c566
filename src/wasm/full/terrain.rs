//! Elevation files, pictures of the ground, and finding links over it.

use std::time::Duration;

use wasm_bindgen::prelude::*;

use super::reading::opened_file;
use super::to_js;
use crate::formats::elevation::{self, File, tiles_for};
use crate::network::{Found, Survey};
use crate::page::pictures;
use crate::{Plan, Scenario, clock};

/// The scenario over the heights of some files. `source` is its `terrain`, but for those.
#[wasm_bindgen(js_name = withTerrain, unchecked_return_type = "OpenedFile")]
pub fn with_terrain(
    scenario: &str,
    names: Vec<String>,
    contents: Vec<js_sys::Uint8Array>,
    source: &str,
) -> Result<JsValue, JsError> {
    let files =
        names.iter().zip(contents).map(|(name, bytes)| File::in_memory(name, bytes.to_vec()));
    opened_file(elevation::with_terrain(
        Scenario::from_json(scenario)?,
        files.collect(),
        serde_json::from_str(source)?,
    )?)
}

/// The zoom, x and y of the elevation tiles over a box.
#[wasm_bindgen(js_name = elevationTiles, unchecked_return_type = "[number, number, number][]")]
pub fn elevation_tiles(west: f64, south: f64, east: f64, north: f64) -> Result<JsValue, JsError> {
    to_js(&tiles_for([west, south, east, north]))
}

/// See [`pictures::relief`].
#[wasm_bindgen]
pub fn relief(
    scenario: &str,
    #[wasm_bindgen(unchecked_param_type = "Canvas")] canvas: JsValue,
) -> Result<Vec<u8>, JsError> {
    Ok(pictures::relief(&Scenario::from_json(scenario)?, serde_wasm_bindgen::from_value(canvas)?))
}

/// See [`pictures::coverage`].
#[wasm_bindgen]
pub fn coverage(
    scenario: &str,
    plan: Option<String>,
    of: Option<String>,
    #[wasm_bindgen(unchecked_param_type = "Canvas")] canvas: JsValue,
) -> Result<Vec<u8>, JsError> {
    let (scenario, plan) =
        (Scenario::from_json(scenario)?, plan.as_deref().map(Plan::from_json).transpose()?);
    Ok(pictures::coverage(
        &scenario,
        plan.as_ref(),
        of.as_deref(),
        serde_wasm_bindgen::from_value(canvas)?,
    ))
}

/// One worker's part in finding a scenario's links over terrain. Links cross as pairs of indexes.
#[wasm_bindgen]
pub struct Surveying {
    survey: Survey,
    found: Found,
    done: usize,
}

#[wasm_bindgen]
impl Surveying {
    /// Several that share the work must each start `afresh`, since they may know different links.
    #[wasm_bindgen(constructor)]
    pub fn new(scenario: &str, afresh: bool) -> Result<Surveying, JsError> {
        let survey = Survey::with_memory(&Scenario::from_json(scenario)?, !afresh)?;
        Ok(Self {
            survey: survey.ok_or_else(|| JsError::new("there is no terrain"))?,
            found: Found::default(),
            done: 0,
        })
    }

    /// How many nodes have links that are not known.
    #[wasm_bindgen(getter)]
    pub fn rows(&self) -> usize {
        self.survey.rows().len()
    }

    /// Works for about this long on one of some equal parts. Returns the share of it that is done.
    pub fn step(&mut self, milliseconds: u32, part: usize, parts: usize) -> Result<f64, JsError> {
        let end = clock::now() + Duration::from_millis(milliseconds.into());
        for row in self.survey.rows().skip(part).step_by(parts.max(1)).skip(self.done) {
            if clock::now() >= end {
                return Ok(self.survey.share_before(row));
            }
            self.survey.row(row, &mut self.found)?;
            self.done += 1;
        }
        Ok(1.0)
    }

    /// What it has found; if that `is_all` the rows, with what was known.
    pub fn links(&mut self, is_all: bool) -> Vec<u32> {
        let found = std::mem::take(&mut self.found.links);
        let links = if is_all { self.survey.keep(found) } else { found };
        links.into_iter().flat_map(|(a, b)| [a, b]).collect()
    }

    /// Takes all the links from elsewhere.
    pub fn adopt(&self, links: &[u32]) {
        self.survey
            .replace(&links.chunks_exact(2).map(|ends| (ends[0], ends[1])).collect::<Vec<_>>());
    }
}
