//! Fits the radio to a survey of measured signal strengths.

mod fit;
mod readings;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use serde::Serialize;

use crate::geometry::{Coordinates, Point, Projection};
use crate::network::Propagation;
use crate::scenario::{Radio, Role, Scenario};
use crate::words::{counted, rounded};
use crate::{Error, Result};
use fit::{Fit, Sample};
pub use readings::keep_readings;
#[cfg(any(test, target_arch = "wasm32"))]
pub use readings::record;

/// Fewer say too little of a spread.
pub const LEAST_SAMPLES: usize = 12;
const FOLDS: usize = 5;
/// In metres: places closer than this have much the same surroundings.
const BLOCK: f64 = 1000.0;
/// A smaller site is cut into about this many blocks each way.
const BLOCKS_ACROSS: f64 = 6.0;
/// Nine links in ten are no further below the mean, in standard deviations.
const NINE_IN_TEN: f64 = 1.2816;
const MOST_BANDS: usize = 14;

/// What a survey's file holds.
pub struct Survey {
    /// `None` if it gives only distances, whose ends stand nowhere on the site.
    pub coordinates: Option<Coordinates>,
    pub rows: Vec<Observation>,
}

pub struct Observation {
    pub ends: [End; 2],
    /// In dBm; `None` if nothing was heard.
    pub rssi: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    /// An index among the nodes that the survey was read with.
    Node(usize),
    /// Where the usual device of a role stood.
    At(Role, Point),
}

/// A radio as a survey finds it.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Calibration {
    /// Over terrain it stays 2, since the ground gives the rest of the loss.
    pub exponent: f64,
    /// In dB, added to every link.
    pub excess_loss: f64,
    /// In dB: the standard deviation of all links round the fit, the unheard too.
    pub spread: f64,
    /// In dB: of what was heard, at places that the fit did not see.
    pub rms_error: f64,
    /// The same for the radio as it was.
    pub rms_error_before: f64,
    /// In dB: what keeps nine in ten of the links at the very limit working.
    pub fade_margin: f64,
    pub samples: usize,
    /// In dBm: below this, packets are taken to have gone unheard.
    pub cut_off: f64,
    /// The side of the blocks that were held out, in metres.
    pub block: f64,
    /// For a plot, the nearest first.
    pub bands: Vec<Band>,
    pub summary: Vec<String>,
}

/// The samples of about one distance. All but that are in dBm.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Band {
    pub metres: f64,
    /// The tenth, the mean and the ninth tenth of what was heard.
    pub heard: [f64; 3],
    /// What the fit expects to be heard.
    pub fitted: f64,
    /// What it expects of all packets, the unheard too.
    pub fitted_for_all: f64,
    pub before: f64,
}

/// A sample, with what the fit does not need.
struct Measurement {
    sample: Sample,
    metres: f64,
    at: Point,
    before: f64,
}

/// `scenario` has the nodes that the survey was read with. `None` with too few samples.
pub fn calibrate(scenario: &Scenario, survey: &Survey) -> Result<Option<Calibration>> {
    let (exponent, excess) = match &scenario.radio {
        Some(Radio::LinkBudget(budget)) => (Some(budget.exponent), budget.excess_loss),
        Some(Radio::Terrain(radio)) => (None, radio.excess_loss),
        _ => return Err(Error::new(NEEDS_DECIBELS)),
    };
    let all = measurements(scenario, survey, exponent.unwrap_or(0.0), excess)?;
    if all.len() < LEAST_SAMPLES {
        return Ok(None);
    }
    let fit_to = |counts: &dyn Fn(usize) -> bool| {
        let samples = all.iter().enumerate().filter(|(index, _)| counts(*index));
        Fit::of(&samples.map(|(_, one)| one.sample).collect::<Vec<_>>(), exponent)
    };
    let (fit, (block, folds)) = (fit_to(&|_| true), folds(&all));
    let held_out: Vec<_> = (0..FOLDS).map(|fold| fit_to(&|index| folds[index] != fold)).collect();
    let rms = |expected: &dyn Fn(usize) -> f64| {
        let squares =
            all.iter().enumerate().map(|(index, one)| (one.sample.rssi - expected(index)).powi(2));
        tidy((squares.sum::<f64>() / all.len() as f64).sqrt(), 100.0)
    };
    let mut found = Calibration {
        exponent: exponent.map_or(2.0, |_| tidy(fit.exponent, 1000.0)),
        excess_loss: tidy(fit.excess_loss, 100.0),
        spread: tidy(fit.spread, 10.0),
        rms_error: rms(&|index| held_out[folds[index]].heard(&all[index].sample)),
        rms_error_before: rms(&|index| all[index].before),
        fade_margin: (NINE_IN_TEN * fit.spread).ceil(),
        samples: all.len(),
        cut_off: tidy(fit.cut_off, 10.0),
        block: tidy(block, 10.0),
        bands: bands(all, &fit),
        summary: Vec::new(),
    };
    found.summary = found.sentences(exponent.is_some(), fit.doubt);
    Ok(Some(found))
}

const NEEDS_DECIBELS: &str = "signal strengths need a radio with a power and a sensitivity; choose a protocol or a kind of radio first";

fn tidy(value: f64, steps: f64) -> f64 {
    (value * steps).round() / steps + 0.0
}

fn measurements(
    scenario: &Scenario,
    survey: &Survey,
    exponent: f64,
    excess: f64,
) -> Result<Vec<Measurement>> {
    let mut site = Scenario { measured: None, ..scenario.clone() };
    let coordinates = survey.coordinates.unwrap_or(Coordinates::Metres);
    if survey.coordinates != Some(site.coordinates) {
        if site.is_on_terrain() {
            return Err(Error::new(
                "over terrain, a survey needs positions like those of the network",
            ));
        }
        let Scenario { radio, devices, .. } = site;
        site = Scenario { radio, devices, coordinates, ..Scenario::new(Vec::new()) };
    }
    let (radio, map) = (Propagation::new(&site), site.projection());
    let device = |end: End| match end {
        End::Node(index) => {
            (radio.antenna(&site.nodes[index]), site.devices.at(&site.nodes[index]))
        }
        End::At(role, at) => (radio.added(role, map.to_plane(at)), site.devices.of(role)),
    };
    let measurement = |row: &Observation| {
        let [(a, a_kind), (b, b_kind)] = row.ends.map(device);
        let sensitivity = radio.sensitivity(&a_kind)?.max(radio.sensitivity(&b_kind)?);
        let (metres, before) = (
            radio.distance(&a, &b).0,
            (radio.margin(&a, &b) + radio.fade_margin()).0 + sensitivity,
        );
        let distance = 10.0 * libm::log10(metres);
        let sample =
            Sample { rssi: row.rssi?, distance, lossless: before + excess + exponent * distance };
        (metres >= 1.0 && before.is_finite()).then_some(Measurement {
            sample,
            metres,
            at: a.position,
            before,
        })
    };
    let mut all: Vec<_> = survey.rows.iter().filter_map(measurement).collect();
    let map = Projection::around(coordinates, all.iter().map(|one| one.at));
    all.iter_mut().for_each(|one| one.at = map.to_plane(one.at));
    Ok(all)
}

/// The side of a block, and each measurement's fold. A block is held out whole.
fn folds(all: &[Measurement]) -> (f64, Vec<usize>) {
    let (low, high) = Point::bounds(all.iter().map(|one| one.at)).unwrap_or_default();
    let side = ((high - low).x.max((high - low).y) / BLOCKS_ACROSS).clamp(1e-3, BLOCK);
    let block =
        |one: &Measurement| [one.at.x - low.x, one.at.y - low.y].map(|along| (along / side) as u64);
    let mut blocks: BTreeMap<_, _> = all.iter().map(|one| (block(one), 0)).collect();
    blocks.values_mut().zip(0..).for_each(|(fold, number)| *fold = number % FOLDS);
    let folds: Vec<_> = all.iter().map(|one| blocks[&block(one)]).collect();
    let is_lopsided =
        (0..FOLDS).any(|fold| 2 * folds.iter().filter(|&&own| own != fold).count() < LEAST_SAMPLES);
    if is_lopsided {
        (0.0, (0..all.len()).map(|index| index % FOLDS).collect())
    } else {
        (side, folds)
    }
}

fn bands(mut all: Vec<Measurement>, fit: &Fit) -> Vec<Band> {
    all.sort_by(|a, b| a.metres.total_cmp(&b.metres));
    let band = |same: &[Measurement]| {
        let mean = |of: &dyn Fn(&Measurement) -> f64| {
            tidy(same.iter().map(of).sum::<f64>() / same.len() as f64, 10.0)
        };
        let mut heard: Vec<_> = same.iter().map(|one| one.sample.rssi).collect();
        heard.sort_by(f64::total_cmp);
        Band {
            metres: tidy(same[same.len() / 2].metres, 10.0),
            heard: [
                heard[same.len() / 10],
                mean(&|one| one.sample.rssi),
                heard[same.len() * 9 / 10],
            ],
            fitted: mean(&|one| fit.heard(&one.sample)),
            fitted_for_all: mean(&|one| fit.mean(&one.sample)),
            before: mean(&|one| one.before),
        }
    };
    all.chunks(all.len().div_ceil(MOST_BANDS).max(3)).map(band).collect()
}

impl Calibration {
    fn sentences(&self, has_exponent: bool, doubt: Option<&str>) -> Vec<String> {
        let Self { exponent, excess_loss, spread, fade_margin, cut_off, .. } = *self;
        let slope =
            if has_exponent { format!("an exponent of {exponent:.2} and ") } else { String::new() };
        let held_out = if self.block > 0.0 {
            format!("blocks of {} m", rounded(self.block))
        } else {
            "samples".into()
        };
        let mut lines = vec![
            format!(
                "{} give {slope}an excess loss of {} dB. Links scatter by {spread} dB round that.",
                counted(self.samples, "sample"),
                rounded(excess_loss)
            ),
            format!(
                "On held-out {held_out}, what is heard is missed by {:.1} dB (RMS); before the fit, by {:.1} dB.",
                self.rms_error, self.rms_error_before
            ),
            format!(
                "A fade margin of {fade_margin} dB keeps nine in ten links working even at the limit."
            ),
            format!(
                "The fit allows for packets below {cut_off} dBm, which went unheard. The excess loss also \
                 takes up any power, gain or mast that differs from the radio's."
            ),
        ];
        lines.extend(doubt.map(str::to_owned));
        lines
    }

    pub fn apply(&self, scenario: &mut Scenario) {
        match &mut scenario.radio {
            Some(Radio::LinkBudget(budget)) => {
                (budget.exponent, budget.excess_loss, budget.fade_margin) =
                    (self.exponent, self.excess_loss, self.fade_margin);
            }
            Some(Radio::Terrain(radio)) => {
                (radio.excess_loss, radio.fade_margin) = (self.excess_loss, self.fade_margin)
            }
            _ => {}
        }
        scenario.measured.get_or_insert_default().spread = Some(self.spread);
    }
}
