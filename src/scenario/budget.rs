//! A radio described by its data sheet, under log-distance path loss.

use serde::{Deserialize, Serialize};

use super::limits::MAGNITUDE;

/// The distance in metres up to which the loss is that of free space, and below which it falls
/// no further.
pub const REFERENCE_DISTANCE: f64 = 1.0;

const SPEED_OF_LIGHT: f64 = 299_792_458.0;

/// Two nodes link when the signal, less path loss, walls and fade margin, meets the sensitivity.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct LinkBudget {
    /// In dBm.
    pub transmit_power: f64,
    /// Of the sender's antenna, in dBi; 0 if absent.
    #[serde(default)]
    pub transmit_gain: f64,
    /// Of the receiver's antenna, in dBi; 0 if absent.
    #[serde(default)]
    pub receive_gain: f64,
    /// The weakest signal that can be received, in dBm.
    pub sensitivity: f64,
    /// In MHz.
    pub frequency: f64,
    /// The path-loss exponent: 2 in free space, more among clutter.
    pub exponent: f64,
    /// Decibels to leave unused, for safety; 0 if absent.
    #[serde(default)]
    pub fade_margin: f64,
}

impl LinkBudget {
    /// A budget in dBm, dBm and MHz, with no gains and no fade margin.
    pub const fn new(transmit_power: f64, sensitivity: f64, frequency: f64, exponent: f64) -> Self {
        let (transmit_gain, receive_gain, fade_margin) = (0.0, 0.0, 0.0);
        Self {
            transmit_power,
            transmit_gain,
            receive_gain,
            sensitivity,
            frequency,
            exponent,
            fade_margin,
        }
    }

    /// The metres at which nothing is left to spare, with no wall in the way.
    pub(crate) fn range(&self) -> f64 {
        let wavelength = SPEED_OF_LIGHT / (self.frequency * 1e6);
        let first_metre =
            20.0 * libm::log10(4.0 * std::f64::consts::PI * REFERENCE_DISTANCE / wavelength);
        let sent = self.transmit_power + self.transmit_gain + self.receive_gain;
        let spare = sent - self.sensitivity - self.fade_margin - first_metre;
        REFERENCE_DISTANCE * libm::exp10(spare / (10.0 * self.exponent))
    }

    /// The bounds are wide: they are there to catch a wrong unit or a lost sign.
    pub(crate) fn check(&self) -> Result<(), String> {
        for (name, value, least, most, unit) in [
            ("transmit_power", self.transmit_power, -60.0, 60.0, " dBm"),
            ("transmit_gain", self.transmit_gain, -60.0, 60.0, " dBi"),
            ("receive_gain", self.receive_gain, -60.0, 60.0, " dBi"),
            ("sensitivity", self.sensitivity, -200.0, 0.0, " dBm"),
            ("frequency", self.frequency, 10.0, 100_000.0, " MHz (2.4 GHz is 2400)"),
            ("exponent", self.exponent, 1.0, 10.0, " (free space is 2)"),
            ("fade_margin", self.fade_margin, 0.0, 100.0, " dB"),
        ] {
            if !(least..=most).contains(&value) {
                return Err(format!("{name} is {value}; it must be from {least} to {most}{unit}"));
            }
        }
        match self.range() {
            ..REFERENCE_DISTANCE => Err("this link budget does not reach even 1 m".into()),
            MAGNITUDE.. => Err(format!("this link budget reaches over {MAGNITUDE:e} m")),
            _ => Ok(()),
        }
    }
}
