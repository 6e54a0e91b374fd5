//! How well the earlier orders of a history foretell the later ones.

use super::estimator::{Estimator, SHARES};
use super::pooling::Sample;
use super::statistics::Mean;

/// Fewer later operations would say nothing.
const LEAST_TESTED: usize = 10;

#[derive(Clone, Debug)]
pub(crate) struct Backtest {
    pub tested: usize,
    pub below_low: f64,
    pub above_high: f64,
    /// The mean pinball loss of the three percentiles, on logarithms.
    pub loss: f64,
}

impl Backtest {
    /// Learns from the first two thirds.
    pub(super) fn of(samples: &[Sample], power: f64) -> Option<Self> {
        let mut orders: Vec<_> = samples.iter().map(|it| it.order).collect();
        orders.sort_unstable();
        let cut = *orders.get(2 * orders.len() / 3)?;
        let (past, later): (Vec<_>, Vec<_>) = samples.iter().partition(|it| it.order < cut);
        let estimator = Estimator::new(&past, power).filter(|_| later.len() >= LEAST_TESTED)?;
        let [mut below, mut above, mut loss] = [Mean::default(); 3];
        for sample in &later {
            let forecast = estimator.forecast(sample.groups, sample.log_quantity.map(libm::exp));
            let errors = estimator
                .triple(forecast, 0.0)
                .parts()
                .map(|it| sample.log_duration - libm::log(it));
            below.add(f64::from(errors[0] < 0.0), 1.0);
            above.add(f64::from(errors[2] > 0.0), 1.0);
            for (share, error) in SHARES.into_iter().zip(errors) {
                loss.add((share * error).max((share - 1.0) * error), 1.0);
            }
        }
        let (below_low, above_high) = (below.value()?, above.value()?);
        Some(Self { tested: later.len(), below_low, above_high, loss: loss.value()? })
    }
}
