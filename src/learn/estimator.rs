//! From the model's median and spread to percentiles. Their shape comes from the errors that the
//! model makes on orders which it has not seen.

use super::keys::Groups;
use super::pooling::{Forecast, Pooling, Sample};
use super::statistics::{quantile, sorted};
use crate::Fuzzy;
use crate::model::SCORE_OF_HIGH;

/// The orders are cut into this many stretches of time, and each is forecast from the others.
const FOLDS: usize = 5;
/// A duration is absurd if it is this many spreads and this many times away from its forecast.
const ABSURD: (f64, f64) = (5.0, 20.0);
/// The normal distribution's shape counts as this many errors.
const BELIEF: f64 = 10.0;
pub(super) const SHARES: [f64; 3] = [0.1, 0.5, 0.9];

pub(super) struct Estimator {
    model: Pooling,
    /// Of each sample that was forecast without its order, the error in spreads.
    pub errors: Vec<(Sample, f64)>,
    /// The same errors, rising.
    shape: Vec<f64>,
    pub absurd: usize,
}

impl Estimator {
    /// `None` without samples. `power` is as for [`Pooling::fit`].
    pub fn new(samples: &[Sample], power: f64) -> Option<Self> {
        let mut errors = unseen_errors(samples, power);
        let is_sound = |(_, error, spread): &(Sample, f64, f64)| {
            error.abs() < ABSURD.0 * spread || error.abs() < libm::log(ABSURD.1)
        };
        let count = errors.len();
        errors.retain(is_sound);
        // Where most look absurd, they are just unlike each other.
        let absurd = if 2 * errors.len() > count { count - errors.len() } else { 0 };
        let sound: Vec<_> = errors.iter().map(|it| it.0).collect();
        let errors: Vec<_> =
            errors.iter().map(|&(it, error, spread)| (it, error / spread)).collect();
        let model = (!samples.is_empty())
            .then(|| Pooling::fit(if absurd > 0 { &sound } else { samples }, power))?;
        Some(Self { model, shape: sorted(errors.iter().map(|it| it.1)), errors, absurd })
    }

    pub fn forecast(&self, groups: Groups, quantity: Option<f64>) -> Forecast {
        self.model.forecast(groups, quantity.map(libm::log))
    }

    pub fn has_seen(&self, level: usize, groups: Groups) -> bool {
        self.model.has_seen(level, groups)
    }

    /// The 10th, 50th and 90th percentile of work that takes no time at all with the chance `spared`.
    pub fn triple(&self, forecast: Forecast, spared: f64) -> Fuzzy {
        Fuzzy::from_parts(SHARES.map(|share| match (share - spared) / (1.0 - spared) {
            share if share > 0.0 => {
                libm::exp(forecast.median + self.score(share) * forecast.spread())
            }
            _ => 0.0,
        }))
    }

    fn score(&self, share: f64) -> f64 {
        // The logistic distribution with the normal one's 90th percentile.
        let believed = SCORE_OF_HIGH * libm::log(share / (1.0 - share)) / libm::log(9.0);
        let count = self.shape.len() as f64;
        let seen = if count > 0.0 { quantile(&self.shape, share) } else { 0.0 };
        (count * seen + BELIEF * believed) / (count + BELIEF)
    }
}

/// Each sample with its error and the spread that was forecast. None if all are of one order.
fn unseen_errors(samples: &[Sample], power: f64) -> Vec<(Sample, f64, f64)> {
    let orders = samples.iter().map(|it| it.order as usize);
    let (first, last) = (orders.clone().min().unwrap_or(0), orders.max().unwrap_or(0));
    let fold_of = |sample: &Sample| (sample.order as usize - first) * FOLDS / (last + 1 - first);
    let mut errors = Vec::new();
    for fold in (0..FOLDS).filter(|_| first < last) {
        let (unseen, seen): (Vec<_>, Vec<_>) = samples.iter().partition(|it| fold_of(it) == fold);
        let model = Pooling::fit(&seen, power);
        errors.extend(unseen.into_iter().map(|sample| {
            let forecast = model.forecast(sample.groups, sample.log_quantity);
            (sample, sample.log_duration - forecast.median, forecast.spread())
        }));
    }
    errors
}
