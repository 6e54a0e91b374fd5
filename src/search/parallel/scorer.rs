//! The samples of the `simulated` criterion.

use crate::evaluate::{Candidate, Mean, Sample, SampledShop, Score};
use crate::model::Shop;
use crate::search::parameters::{Kernel, Settings};
use crate::time::DRAWS;
use crate::{Criterion, Instance, Result};

/// A sample times about this many operations and needs for each second of the time limit, so that
/// scoring leaves most of a short search to its moves.
const OPERATIONS_PER_SECOND: f64 = 3e5;
/// The least and the most operations of a sample, and batches.
const OPERATIONS: (f64, f64) = (1.5e5, 1e6);
const BATCHES: (usize, usize) = (2, 128);
/// So many samples tell whether one plan beats another.
const COMPARISONS: usize = 4;

/// The search chooses among finished plans by one sample. The other is only for the result, which
/// therefore does not flatter the search.
pub(crate) struct SampleScorer {
    pub sampled: SampledShop,
    choosing: Sample,
    reporting: Sample,
}

impl SampleScorer {
    /// `None` if the three scenarios say all there is to say.
    pub fn new(instance: &Instance, whole: &Shop, settings: &Settings) -> Result<Option<Self>> {
        // A plan whose orders could take every upset is too wary for a shop that plans again.
        let busy =
            whole.mean_duration() * whole.len() as f64 / whole.used_machines().count() as f64;
        let is_replanned =
            settings.replan_every.is_some_and(|it| it * whole.scale.per_unit() < busy);
        let is_certain = whole.is_certain() && (is_replanned || !whole.has_breakdowns());
        if instance.criterion == Criterion::Fuzzy || is_certain {
            return Ok(None);
        }
        let calm = (is_replanned && instance.may_exceed_high()).then(|| instance.without_upsets());
        let instance = calm.as_ref().unwrap_or(instance);
        let instructions = settings.kernel.instructions();
        let sampled =
            SampledShop::new(instance, whole, instructions, settings.kernel == Kernel::Scalar)?;
        let size = whole.len() + whole.by_assignment(()).len();
        let time = settings.time_limit.filter(|_| settings.work_limit.is_none());
        let operations = time.map_or(f64::MAX, |it| OPERATIONS_PER_SECOND * it.as_secs_f64());
        let operations = operations.clamp(OPERATIONS.0, OPERATIONS.1) as usize;
        let batches = (operations / (DRAWS * size.max(1))).clamp(BATCHES.0, BATCHES.1);
        // A power of two spreads the common factors most evenly.
        let sample = |seed| Sample { seed, batches: 1 << batches.ilog2() };
        Ok(Some(Self {
            sampled,
            choosing: sample(2 * settings.seed),
            reporting: sample(2 * settings.seed + 1),
        }))
    }

    pub fn score(&self, Candidate { plan, score }: Candidate) -> Candidate {
        Candidate {
            score: Score { mean: Some(self.sampled.mean(&plan, &score, self.choosing)), ..score },
            plan,
        }
    }

    pub fn report(&self, candidate: &Candidate) -> Mean {
        self.sampled.mean(&candidate.plan, &candidate.score, self.reporting)
    }

    /// By how much the second plan's mean objective is lower, less the standard error of that. The
    /// draws are fresh, since those that a plan was chosen by would flatter it.
    pub fn sure_gain(&self, plans: [&Candidate; 2]) -> f64 {
        let gains: [f64; COMPARISONS] = std::array::from_fn(|index| {
            let seed = self.reporting.seed.wrapping_add(1 + index as u64);
            let sample = Sample { seed, ..self.reporting };
            let [before, after] = plans.map(|it| self.sampled.mean(&it.plan, &it.score, sample));
            before.objective - after.objective
        });
        less_standard_error(&gains)
    }
}

/// The mean of the values, less its standard error.
fn less_standard_error(values: &[f64]) -> f64 {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let squares: f64 = values.iter().map(|it| (it - mean) * (it - mean)).sum();
    mean - (squares / (count * (count - 1.0))).sqrt()
}

#[test]
fn a_gain_on_one_sample_alone_is_not_sure() {
    assert_eq!(less_standard_error(&[0.0, 0.0, 400.0, 0.0]), 0.0);
    assert_eq!(less_standard_error(&[100.0; 4]), 100.0);
}
