//! How far the errors of one week, and those of one order, go together.

use std::collections::BTreeMap;

use super::pooling::Sample;
use super::statistics::Mean;

/// Fewer weeks, or fewer pairs of one order, say nothing.
const LEAST_WEEKS: usize = 4;
const LEAST_PAIRS: f64 = 20.0;
/// An error counts as at most this many spreads, so that no single one decides.
const FARTHEST: f64 = 2.5;

/// The correlation of all work, and what the work of one order has beyond it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Correlations {
    pub common: Option<f64>,
    pub within_job: Option<f64>,
}

pub(super) fn correlations(errors: &[(Sample, f64)]) -> Correlations {
    let held = |error: f64| error.clamp(-FARTHEST, FARTHEST);
    let mean = Mean::of(errors.iter().map(|it| held(it.1))).value().unwrap_or(0.0);
    let errors = errors.iter().map(|(sample, error)| (sample, held(*error) - mean));
    let variance = Mean::of(errors.clone().map(|it| it.1 * it.1)).value().unwrap_or(0.0);
    if variance == 0.0 {
        return Correlations::default();
    }
    let products = |group_of: &dyn Fn(&Sample) -> Option<(i32, u32)>| {
        pairs(errors.clone().filter_map(|(sample, error)| Some((group_of(sample)?, error))))
    };
    let (of_weeks, weeks) = products(&|it| Some((it.week?, 0)));
    let (of_both, _) = products(&|it| Some((it.week.unwrap_or(0), it.order)));
    let of_others =
        Mean { sum: of_weeks.sum - of_both.sum, weight: of_weeks.weight - of_both.weight };
    let rounded = |covariance: f64, most: f64| {
        ((covariance / variance).clamp(0.0, most) * 100.0).floor() / 100.0
    };
    let common = of_others.value().filter(|_| weeks >= LEAST_WEEKS).map(|it| rounded(it, 1.0));
    let shared = common.unwrap_or(0.0);
    let within_job = of_both.value().filter(|_| of_both.weight >= LEAST_PAIRS);
    Correlations {
        common,
        within_job: within_job.map(|it| rounded(it - shared * variance, 1.0 - shared)),
    }
}

/// The mean product of two errors of one group, and the number of groups.
fn pairs(errors: impl Iterator<Item = ((i32, u32), f64)>) -> (Mean, usize) {
    let (mut groups, mut products) = (BTreeMap::<_, Mean>::new(), Mean::default());
    for (group, error) in errors {
        let earlier = groups.entry(group).or_default();
        products.sum += error * earlier.sum;
        products.weight += earlier.weight;
        earlier.add(error, 1.0);
    }
    (products, groups.len())
}
