//! Where a scenario's ground comes from.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Radio, Scenario};
use crate::terrain::{Ground, Heights, Raster};
use crate::{Error, Result};

const USUAL_STEP: f64 = 30.0;

/// The ground's heights, for the terrain radio.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Terrain {
    /// An elevation raster, or a list of some that lie side by side; relative to the scenario.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub file: Option<Files>,
    /// The URL of the elevation tiles that the page took the heights from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tiles: Option<String>,
    /// The west, south, east and north of what the page asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bounds: Option<[f64; 4]>,
    /// Whose data it is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub credit: Option<String>,
    /// The most metres between the points of a link's profile; 30 if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub step: Option<f64>,
    /// The heights themselves. With them, no file is read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Packed"))]
    #[cfg_attr(test, schemars(with = "Option<crate::terrain::Packed>"))]
    pub heights: Option<Heights>,
    /// What was read of the files.
    #[serde(skip)]
    pub read: Option<Arc<Raster>>,
}

/// One path, or several.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(untagged, expecting = "expected a file's path, or a list of them")]
pub enum Files {
    One(String),
    Several(Vec<String>),
}

impl Terrain {
    pub fn files(&self) -> &[String] {
        match &self.file {
            None => &[],
            Some(Files::One(path)) => std::slice::from_ref(path),
            Some(Files::Several(paths)) => paths,
        }
    }

    #[cfg(feature = "formats")]
    pub fn set_files(&mut self, paths: Vec<String>) {
        self.file = match &paths[..] {
            [] => None,
            [path] => Some(Files::One(path.clone())),
            _ => Some(Files::Several(paths)),
        };
    }

    pub fn raster(&self) -> Option<&Arc<Raster>> {
        self.heights.as_ref().map(|heights| &heights.raster).or(self.read.as_ref())
    }

    /// Its heights under `scenario`, if they are at hand and fit its coordinates.
    pub fn under(&self, scenario: &Scenario, megahertz: f64) -> Option<Result<Ground, String>> {
        let step = self.step.unwrap_or(USUAL_STEP);
        Some(Ground::new(Arc::clone(self.raster()?), scenario.coordinates, step, megahertz))
    }
}

impl Scenario {
    /// A build without the feature `formats` has none, and so leaves out all that works with it.
    pub(crate) fn terrain(&self) -> Option<&Terrain> {
        self.terrain.as_deref().filter(|_| cfg!(feature = "formats"))
    }

    /// Whether the shape of the ground decides the links.
    pub(crate) fn is_on_terrain(&self) -> bool {
        cfg!(feature = "formats") && matches!(self.radio, Some(Radio::Terrain(_)))
    }

    /// What the terrain radio works on; `None` under any other.
    pub(crate) fn ground(&self) -> Option<Ground> {
        let Some(Radio::Terrain(radio)) = &self.radio else { return None };
        self.terrain()?.under(self, radio.frequency)?.ok()
    }

    /// Turns a link budget into the terrain radio, and gives masts to the devices that have none.
    /// Returns what it has assumed.
    #[cfg(feature = "formats")]
    pub(crate) fn go_over_terrain(&mut self) -> Option<String> {
        use super::Role;
        let Some(Radio::LinkBudget(budget)) = &self.radio else { return None };
        self.radio = Some(Radio::Terrain(super::radio::models::TerrainRadio::like(budget)));
        let mut assumed = Vec::new();
        for (role, metres) in [(Role::Sensor, 2.0), (Role::Relay, 6.0), (Role::Sink, 10.0)] {
            if self.devices.of(role).mast.is_none() {
                self.devices.change(role, |kind| kind.mast = Some(metres));
                assumed.push(format!("{metres} m for a {}", role.device_name()));
            }
        }
        (!assumed.is_empty())
            .then(|| format!("masts are taken to be {}", crate::words::listed(assumed)))
    }

    pub(super) fn check_terrain(&self) -> Result<()> {
        let Some(terrain) = self.terrain() else { return Ok(()) };
        if let Some(step) = terrain.step.filter(|step| !(1.0..=1000.0).contains(step)) {
            return Err(Error::at(
                "terrain",
                format!("step is {step}; it must be from 1 to 1000 m"),
            ));
        }
        let fit = terrain.raster().map(|raster| raster.frame.projector(self.coordinates));
        fit.transpose().map(drop).map_err(|cause| Error::at("terrain", cause))
    }

    /// Under the terrain radio, that the heights are at hand under every node that is on.
    pub(crate) fn check_footing(&self) -> Result<()> {
        if !self.is_on_terrain() {
            return Ok(());
        }
        let Some(ground) = self.ground() else {
            let cause = match self.terrain().and_then(|terrain| terrain.files().first()) {
                Some(file) => format!("the heights are in {file}, which has not been opened"),
                None => {
                    "the terrain radio needs the ground's heights; add an elevation file".into()
                }
            };
            return Err(Error::at("terrain", cause));
        };
        let on = self.nodes.iter().filter(|node| !node.off);
        let mut faults = on.filter_map(|node| Some((node, ground.fault_at(node.position()?)?)));
        let Some((node, fault)) = faults.next() else { return Ok(()) };
        let others = match faults.count() {
            0 => String::new(),
            count => format!(" (and {count} more have no ground)"),
        };
        let cause =
            format!("{:.40} {fault}{others}; move it, or add heights that cover it", node.id);
        Err(Error::at("terrain", cause))
    }
}
