//! A radio whose links the shape of the ground decides.

use serde::{Deserialize, Serialize};

use super::Radio;
use super::model::{Path, RadioModel, Upgrade, check_figures, share_left};
use crate::scenario::devices::DeviceKind;
use crate::scenario::units::{Decibels, Metres};
use crate::terrain::knife_edge;

/// What ranges are stated for where only the devices have figures: dBm sent, and dBm heard.
const REFERENCE: (f64, f64) = (14.0, -124.0);
const USUAL_CLUTTER_HEIGHT: f64 = 10.0;

/// Two nodes link when the signal is left after free space, diffraction over the ground, and the
/// clutter round each end.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TerrainRadio {
    /// In MHz.
    pub frequency: f64,
    /// In dBm, for devices that have none of their own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub transmit_power: Option<f64>,
    /// In dBm, for devices that have none of their own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sensitivity: Option<f64>,
    /// In dBi, for devices that have none of their own; 0 if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gain: Option<f64>,
    /// Decibels to leave unused, for safety; 0 if absent.
    #[serde(default)]
    pub fade_margin: f64,
    /// What stands round the antennas.
    #[serde(default)]
    pub(crate) clutter: Clutter,
    /// How tall that is, in metres; 10 if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) clutter_height: Option<f64>,
    /// Decibels added to every link's loss, as a survey of the site finds; 0 if absent.
    #[serde(default)]
    pub excess_loss: f64,
}

/// What stands round the antennas.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum Clutter {
    /// Fields, with a hedge or a house here and there.
    #[default]
    Open,
    /// Trees or buildings close by.
    Trees,
}

impl TerrainRadio {
    /// The same devices as under `budget`, over real ground.
    #[cfg(feature = "formats")]
    pub(crate) fn like(budget: &super::models::LinkBudget) -> Self {
        Self {
            frequency: budget.frequency,
            transmit_power: Some(budget.transmit_power),
            sensitivity: Some(budget.sensitivity),
            gain: Some(budget.transmit_gain.midpoint(budget.receive_gain)),
            fade_margin: budget.fade_margin,
            clutter: Clutter::Open,
            clutter_height: None,
            excess_loss: 0.0,
        }
    }

    /// What an antenna loses by standing below the clutter: Recommendation ITU-R P.2108.
    pub(crate) fn clutter_loss(&self, Metres(mast): Metres) -> f64 {
        let height = self.clutter_height.unwrap_or(USUAL_CLUTTER_HEIGHT);
        let gigahertz = self.frequency / 1000.0;
        match self.clutter {
            _ if mast >= height => 0.0,
            Clutter::Open => -(21.8 + 6.2 * libm::log10(gigahertz)) * libm::log10(mast / height),
            Clutter::Trees => {
                let angle = libm::atan((height - mast) / 27.0).to_degrees();
                knife_edge(0.342 * (gigahertz * (height - mast) * angle).sqrt()) - 6.03
            }
        }
    }

    /// Over the first metre.
    pub(crate) fn free_space_loss(&self) -> f64 {
        20.0 * libm::log10(self.frequency) - 27.55
    }

    fn usual(&self) -> [f64; 3] {
        let (power, sensitivity) = REFERENCE;
        [
            self.transmit_power.unwrap_or(power),
            self.sensitivity.unwrap_or(sensitivity),
            self.gain.unwrap_or(0.0),
        ]
    }
}

/// In free space, after walls.
fn reach(path: &Path) -> f64 {
    path.range.0 * share_left(path.walls, 2.0)
}

impl RadioModel for TerrainRadio {
    fn margin(&self, path: &Path) -> Decibels {
        let posts = path.ends.map(|end| &end.post);
        Decibels(
            path.ground().map_or(f64::NEG_INFINITY, |ground| ground.margin(posts, reach(path))),
        )
    }

    fn links(&self, path: &Path) -> bool {
        let posts = path.ends.map(|end| &end.post);
        path.ground().is_some_and(|ground| ground.links(posts, reach(path), &mut [2.0; 2]))
    }

    /// In free space.
    fn range(&self) -> Metres {
        let [power, sensitivity, gain] = self.usual();
        let budget = power - sensitivity + 2.0 * gain - self.fade_margin - self.excess_loss;
        Metres(libm::exp10((budget - self.free_space_loss()) / 20.0))
    }

    fn fade_margin(&self) -> Decibels {
        Decibels(self.fade_margin)
    }

    fn sensitivity(&self, device: &DeviceKind) -> Option<f64> {
        device.sensitivity.or(self.sensitivity)
    }

    fn advantage(&self, device: &DeviceKind, mast: Metres) -> [Decibels; 2] {
        device.advantage_over(self.usual()).map(|gain| gain - Decibels(self.clutter_loss(mast)))
    }

    fn exponent(&self) -> f64 {
        2.0
    }

    fn check(&self) -> Result<(), String> {
        let [power, sensitivity, gain] = self.usual();
        check_figures(&[
            ("transmit_power", power, -60.0, 60.0, " dBm"),
            ("sensitivity", sensitivity, -200.0, 0.0, " dBm"),
            ("gain", gain, -60.0, 60.0, " dBi"),
            ("frequency", self.frequency, 30.0, 6000.0, " MHz over terrain (2.4 GHz is 2400)"),
            ("fade_margin", self.fade_margin, 0.0, 100.0, " dB"),
            ("clutter_height", self.clutter_height.unwrap_or(0.0), 0.0, 200.0, " m"),
            ("excess_loss", self.excess_loss, -100.0, 100.0, " dB"),
        ])
    }

    fn describe(&self) -> String {
        format!(
            "Links at {} MHz are predicted over the ground's heights, by the diffraction of ITU-R \
             P.1812, with an allowance for {} {} m tall at each end and a fade margin of {} dB. \
             Such a prediction is often 8 dB out, or more.",
            self.frequency,
            if self.clutter == Clutter::Open { "scattered clutter" } else { "trees or buildings" },
            self.clutter_height.unwrap_or(USUAL_CLUTTER_HEIGHT),
            self.fade_margin
        )
    }

    /// Each step takes half a decibel from every link's loss, as better antennas would.
    fn upgrade(&self, steps: u32) -> Upgrade {
        let gain = f64::from(steps) / 2.0;
        Upgrade {
            radio: Radio::Terrain(Self { excess_loss: self.excess_loss - gain, ..*self }),
            action: format!("Gain {gain} dB on every link, by power or antennas"),
            step: "0.5 dB".to_owned(),
        }
    }

    fn steps_for(&self, growth: f64) -> u32 {
        (40.0 * libm::log10(growth)).ceil() as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From NTIA's test data for P.2108, at 1.5 GHz with an antenna 2 m up.
    #[test]
    fn clutter_takes_what_the_reference_says() {
        for (clutter, height, expected) in
            [("open", 10, 16.0), ("trees", 10, 20.5), ("trees", 20, 27.1)]
        {
            let text = format!(
                r#"{{"frequency": 1500, "clutter": "{clutter}", "clutter_height": {height}}}"#
            );
            let radio: TerrainRadio = serde_json::from_str(&text).unwrap();
            assert!((radio.clutter_loss(Metres(2.0)) - expected).abs() < 0.05, "{text}");
            assert_eq!(radio.clutter_loss(Metres(20.0)), 0.0);
        }
    }
}
