//! What was measured on site. A reading belongs to two places, so it lapses when a device moves,
//! and holds for a relay that a plan adds there.

use serde::{Deserialize, Serialize};

use super::radio::model::check_figures;
use super::{Node, Scenario, limits};

/// What was measured on site.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Measured {
    /// By how many dB predictions miss, as a standard deviation; 8 if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub spread: Option<f64>,
    /// These take the place of the prediction.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub readings: Vec<Reading>,
}

/// The signal between two antennas.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Reading {
    /// For each: x, y, and its height, which is its mast and, off terrain, its z.
    pub ends: [[f64; 3]; 2],
    /// The weaker direction's, in dBm; absent if nothing was heard.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rssi: Option<f64>,
}

impl Scenario {
    pub(crate) fn readings(&self) -> &[Reading] {
        self.measured
            .as_ref()
            .filter(|_| !cfg!(auto_only))
            .map_or(&[], |measured| &measured.readings)
    }

    /// As an end of a reading.
    pub(crate) fn end_at(&self, node: &Node) -> Option<[f64; 3]> {
        let mast = self.devices.at(node).mast.or(self.usual_mast()).unwrap_or(0.0);
        Some([node.x?, node.y?, mast + node.z.filter(|_| !self.is_on_terrain()).unwrap_or(0.0)])
    }

    pub(super) fn check_measured(&self) -> Result<(), String> {
        let spread = self.measured.as_ref().and_then(|measured| measured.spread);
        check_figures(&[("spread", spread.unwrap_or(1.0), 0.1, 50.0, " dB")])?;
        limits::READINGS.allows(self.readings().len())?;
        self.readings().iter().try_for_each(|Reading { ends, rssi }| {
            ends.iter().try_for_each(|&[x, y, _]| self.check_point([x, y].into()))?;
            check_figures(&[("rssi", rssi.unwrap_or(0.0), -200.0, 30.0, " dBm")])
        })
    }
}
