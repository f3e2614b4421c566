//! Judges a paper's claim by the layouts that both of its sides were run on.

use std::collections::BTreeMap;

use serde::Serialize;

use super::case::Case;
use super::measure::PARTIAL;
use super::{Experiment, TrialSample};
use crate::analysis::Estimate;
use crate::words::{rounded, whole_percent};

/// Two means this close, as a share, are much the same.
const ALIKE: f64 = 0.1;

/// A setting, the value of what is varied, and a method.
pub type Side = (&'static str, f64, &'static str);

#[derive(Debug, Clone, Copy, Serialize)]
pub struct Claim {
    pub says: &'static str,
    #[serde(skip)]
    pub quantity: &'static str,
    /// The first is `change` from the second.
    #[serde(skip)]
    pub sides: [Side; 2],
    #[serde(skip)]
    pub change: Change,
}

/// By a share, or by 0 if the paper gives no figure.
#[derive(Debug, Clone, Copy)]
pub enum Change {
    Lower(f64),
    Higher(f64),
    Alike,
}

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Finding {
    pub says: &'static str,
    /// Our measurement, in words.
    pub found: String,
    pub verdict: &'static str,
}

/// By what share one mean exceeds another, with its 95% interval.
#[derive(Debug, Clone, Copy)]
struct Excess {
    means: [f64; 2],
    share: f64,
    margin: f64,
}

impl Excess {
    /// The interval of a ratio by the delta method: that of what each pair leaves unexplained.
    fn of(pairs: &[[f64; 2]]) -> Option<Self> {
        let mean =
            |side: usize| pairs.iter().map(|pair| pair[side]).sum::<f64>() / pairs.len() as f64;
        let means = [mean(0), mean(1)];
        let ratio = Some(means[0] / means[1]).filter(|ratio| ratio.is_finite())?;
        let margin = Estimate::of(pairs.iter().map(|[a, b]| (a - ratio * b) / means[1]))?.margin?;
        Some(Self { means, share: ratio - 1.0, margin })
    }

    fn verdict(self, change: Change) -> &'static str {
        let (gain, claimed) = match change {
            Change::Lower(share) => (-self.share, share),
            Change::Higher(share) => (self.share, share),
            Change::Alike if self.share.abs() + self.margin <= ALIKE => return "Holds",
            Change::Alike if self.share.abs() - self.margin > ALIKE => return "Fails",
            Change::Alike => return "Unsettled",
        };
        let reaches = gain + self.margin >= claimed.max(1e-9);
        match (gain - self.margin > 1e-9, reaches) {
            (true, true) if gain >= claimed => "Holds",
            (true, true) => "Roughly",
            (true, false) => "In part",
            (false, true) => "Unsettled",
            (false, false) => "Fails",
        }
    }

    fn words(self) -> String {
        let Self { means: [own, other], share, margin } = self;
        let signed =
            |share: f64| format!("{:+.0}%", (100.0 * share).round() + 0.0).replace('-', "−");
        let [low, mean, high] = [share - margin, share, share + margin].map(signed);
        format!("{} against {}: {mean} ({low} to {high}).", rounded(own), rounded(other))
    }
}

impl Claim {
    pub(super) fn judge(
        &self,
        experiment: &Experiment,
        cases: &[Case],
        samples: &[TrialSample],
    ) -> Finding {
        let by_layout = |quantity: &str, (setting, x, method): Side| -> BTreeMap<_, _> {
            let column = experiment.quantities.iter().position(|one| one.name == quantity);
            let value = |sample: &TrialSample| {
                let case = &cases[sample.trial % cases.len()];
                let is_meant = (&*case.setting, sample.x, case.entrants[sample.entrant].label)
                    == (setting, x, method);
                Some((sample.trial / cases.len(), sample.values[column.filter(|_| is_meant)?]?))
            };
            samples.iter().filter_map(value).collect()
        };
        let [own, other] = self.sides.map(|side| by_layout(self.quantity, side));
        let pairs: Vec<_> =
            own.iter().filter_map(|(layout, &a)| Some([a, *other.get(layout)?])).collect();
        let Some(excess) = Excess::of(&pairs) else {
            let found = "It takes at least two layouts.".to_owned();
            return Finding { says: self.says, found, verdict: "Unsettled" };
        };
        let partial = self.sides.map(|side| {
            Estimate::of(by_layout(PARTIAL.name, side).into_values())
                .map_or(0.0, |e| e.mean / 100.0)
        });
        let mut found = excess.words();
        if partial != [0.0; 2] {
            let [own, other] = partial.map(whole_percent);
            found += &format!(" Partial plans: {own} against {other}.");
        }
        Finding { says: self.says, found, verdict: excess.verdict(self.change) }
    }
}

#[cfg(test)]
mod tests {
    use super::Change::{Alike, Higher, Lower};
    use super::*;

    #[test]
    fn pairing_takes_out_what_the_layouts_differ_by() {
        let steady = Excess::of(&[[8.0, 10.0], [80.0, 100.0], [40.0, 50.0]]).unwrap();
        assert_eq!(steady.words(), "42.7 against 53.3: −20% (−20% to −20%).");
        // They leave −0.1, 0 and 0.1, and Student's t for three is 4.3027.
        let noisy = Excess::of(&[[7.0, 10.0], [8.0, 10.0], [9.0, 10.0]]).unwrap();
        assert!((noisy.margin - 0.43027 / 3.0_f64.sqrt()).abs() < 1e-4);
        let verdicts = [Lower(0.15), Lower(0.35), Higher(0.0), Alike].map(|c| steady.verdict(c));
        assert_eq!(verdicts, ["Holds", "In part", "Fails", "Fails"]);
        assert_eq!([Lower(0.0), Alike].map(|change| noisy.verdict(change)), ["Unsettled"; 2]);
        let close = Excess::of(&[[7.9, 10.0], [8.0, 10.0], [8.1, 10.0]]).unwrap();
        assert_eq!(close.verdict(Lower(0.21)), "Roughly");
        assert!(Excess::of(&[[1.0, 2.0]]).is_none());
    }
}
