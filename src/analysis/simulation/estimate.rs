//! A mean with its 95% confidence interval.

use serde::Serialize;

/// The mean of some samples.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Estimate {
    /// Their mean.
    pub mean: f64,
    /// Half the width of its 95% confidence interval, by Student's t. One sample has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub margin: Option<f64>,
    /// How many there are.
    pub samples: u32,
}

impl Estimate {
    /// `None` if there are no samples.
    pub fn of(samples: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut tally = Tally::default();
        samples.into_iter().for_each(|sample| tally.add(sample));
        tally.estimate()
    }
}

/// Takes samples one at a time, by Welford's method.
#[derive(Debug, Clone, Copy, Default)]
pub struct Tally {
    samples: u32,
    mean: f64,
    squares: f64,
}

impl Tally {
    pub fn add(&mut self, sample: f64) {
        self.samples += 1;
        let offset = sample - self.mean;
        self.mean += offset / f64::from(self.samples);
        self.squares += offset * (sample - self.mean);
    }

    pub fn estimate(&self) -> Option<Estimate> {
        let freedom = self.samples.checked_sub(1)?;
        let error = || (self.squares / f64::from(freedom) / f64::from(self.samples)).sqrt();
        let margin = (freedom > 0).then(|| student_t(freedom) * error());
        Some(Estimate { mean: self.mean, margin, samples: self.samples })
    }
}

/// The 97.5th percentile. From 6 degrees of freedom, Fisher's series in 1/n is within 0.001.
fn student_t(freedom: u32) -> f64 {
    const FIRST: [f64; 5] = [12.7062, 4.3027, 3.1824, 2.7764, 2.5706];
    const SERIES: [f64; 5] = [1.959_964, 2.372_271, 2.822_499, 2.555_850, 1.589_534];
    let series = || SERIES.iter().rfold(0.0, |sum, term| sum / f64::from(freedom) + term);
    FIRST.get(freedom as usize - 1).copied().unwrap_or_else(series)
}
