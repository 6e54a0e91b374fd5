//! How far a plant's standard times can be trusted, and a forecast that takes one in.

use super::estimator::Estimator;
use super::keys::Groups;
use super::pooling::Forecast;
use super::statistics::Mean;

/// Before any observation, a standard is believed to be right within this factor, as a logarithm.
const BELIEVED_ERROR: f64 = 0.25;
/// That counts as this many well observed steps.
const BELIEF: f64 = 2.0;
const LEAST_ERROR: f64 = 0.05;

/// What the plant's own system expects a piece of work to take.
#[derive(Clone, Copy, Debug)]
pub(super) struct Standard {
    pub groups: Groups,
    pub quantity: Option<f64>,
    pub duration: f64,
}

/// In logarithms: by how much real times exceed the standards, and the variance of that.
#[derive(Clone, Copy)]
pub(super) struct Trust {
    bias: f64,
    variance: f64,
}

impl Trust {
    pub fn of<'a>(standards: impl Iterator<Item = &'a Standard>, estimator: &Estimator) -> Self {
        let believed = BELIEVED_ERROR * BELIEVED_ERROR;
        let gaps = standards.map(|it| {
            let Forecast { median, doubt, .. } = estimator.forecast(it.groups, it.quantity);
            (median - libm::log(it.duration), doubt, believed / (believed + doubt))
        });
        let (gaps, mut bias, mut variance): (Vec<_>, _, _) =
            (gaps.collect(), Mean::default(), Mean::default());
        gaps.iter().for_each(|&(gap, _, weight)| bias.add(gap, weight));
        let bias = bias.beside(0.0, 1.0);
        for &(gap, doubt, weight) in &gaps {
            variance.add((gap - bias) * (gap - bias) - doubt, weight * weight);
        }
        Self { bias, variance: variance.beside(believed, BELIEF).max(LEAST_ERROR * LEAST_ERROR) }
    }

    /// For a step that has no observations. Other products say less of it than its standard does.
    pub fn alone(self, forecast: Forecast, standard: f64) -> Forecast {
        Forecast { median: libm::log(standard) + self.bias, doubt: self.variance, ..forecast }
    }

    /// The standard and the observations each count by their precision.
    pub fn blend(self, forecast: Forecast, standard: f64) -> Forecast {
        let share = forecast.doubt / (forecast.doubt + self.variance);
        let median = forecast.median + share * (libm::log(standard) + self.bias - forecast.median);
        Forecast { median, doubt: forecast.doubt * (1.0 - share), ..forecast }
    }
}
