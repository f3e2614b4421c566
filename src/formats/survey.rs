//! A survey's file, and what it does to a scenario.

use super::content::{self, Content};
use super::{ReadOptions, table};
use crate::analysis::calibration::{Calibration, LEAST_SAMPLES, calibrate, keep_readings};
use crate::scenario::{Plan, Scenario};
use crate::words::counted;
use crate::{Error, Result};

pub struct Surveyed {
    /// With the fit and the measured links.
    pub scenario: Scenario,
    /// `None` if there are too few samples, but some measured links.
    pub calibration: Option<Calibration>,
    /// Each names its file.
    pub notes: Vec<String>,
}

/// The survey may name what `plan` adds.
pub fn take(
    scenario: &Scenario,
    plan: Option<&Plan>,
    file_name: &str,
    bytes: &[u8],
) -> Result<Surveyed> {
    let mut notes = Vec::new();
    let mut taken = || {
        let Content::Grid(grid) = content::of(bytes, &ReadOptions::default(), &mut notes)? else {
            return Err(Error::new("this is no table of signal strengths; save the survey as CSV"));
        };
        let (site, mut scenario) = (scenario.with_added_by(plan), scenario.clone());
        let survey = table::survey::read(&grid, &site, &mut notes)?;
        let calibration = calibrate(&site, &survey)?;
        calibration.iter().for_each(|found| found.apply(&mut scenario));
        let too_few = format!("a fit needs {LEAST_SAMPLES} signal strengths over 1 m or more");
        match keep_readings(&mut scenario, &site.nodes, &survey) {
            0 if calibration.is_none() => {
                return Err(Error::new(format!("{too_few}, and this has fewer")));
            }
            0 => {}
            links => notes.push(format!(
                "what was measured replaces the prediction for {}",
                counted(links, "link")
            )),
        }
        notes.extend(
            calibration.is_none().then(|| format!("the radio stays as it is, since {too_few}")),
        );
        let doubt = |error| {
            Error::new(format!(
                "the fit is no sound radio ({error}); are the power and the units right?"
            ))
        };
        scenario.validate().map_err(doubt)?;
        Ok((scenario, calibration))
    };
    let (scenario, calibration) = taken().map_err(|error| error.in_file(file_name))?;
    let notes = notes.iter().map(|note| format!("{file_name}: {note}")).collect();
    Ok(Surveyed { scenario, calibration, notes })
}
