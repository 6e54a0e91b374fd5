//! The two samples of the `simulated` criterion.

use crate::evaluate::{Candidate, Mean, Sample, SampledShop, Score};
use crate::model::Shop;
use crate::search::parameters::{Kernel, Settings};
use crate::time::DRAWS;
use crate::{Criterion, Instance, Result};

/// A sample times about this many operations and needs in all, within these numbers of batches.
const OPERATIONS_PER_SAMPLE: usize = 1_000_000;
const BATCHES: (usize, usize) = (2, 128);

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
        match instance.criterion {
            Criterion::Fuzzy => return Ok(None),
            Criterion::Simulated if whole.is_certain() && !whole.has_breakdowns() => {
                return Ok(None);
            }
            Criterion::Simulated => {}
        }
        let instructions = settings.kernel.instructions();
        let sampled =
            SampledShop::new(instance, whole, instructions, settings.kernel == Kernel::Scalar)?;
        let size = whole.len() + whole.by_assignment(()).len();
        let batches = (OPERATIONS_PER_SAMPLE / (DRAWS * size.max(1))).clamp(BATCHES.0, BATCHES.1);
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
}
