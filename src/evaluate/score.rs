use std::cmp::Ordering;

use super::objective::makespan;
use crate::Fuzzy;
use crate::model::{ByJob, Cost, Shop};
use crate::time::{Quarters, Triple};

/// How good a schedule is. Less is better: by the mean if there is one, and then by the three-step
/// ranking of the objective and of the makespan.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Score {
    pub objective: [Cost; 3],
    pub makespan: Triple,
    /// It does not rank, since a replan's moves break a tie first.
    pub setup_time: Triple,
    /// Under the `simulated` criterion, over the sample that the search chooses by.
    pub mean: Option<Mean>,
    pub moves: MoveCost,
}

/// What a replan pays for its moves. It adds to whatever ranks first.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct MoveCost {
    /// In the host's unit, and in that of an expected objective.
    pub value: f64,
    quarters: Cost,
}

impl MoveCost {
    pub fn new(shop: &Shop, value: f64) -> Self {
        Self { value, quarters: (4.0 * value * shop.objective.per_unit).ceil().min(1e36) as Cost }
    }
}

/// The means over a sample of the objective, in the host's unit, and of the makespan, which breaks
/// its ties. Neither is ever NaN.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Mean {
    pub objective: f64,
    pub(super) makespan: f64,
}

impl Eq for Mean {}

impl Score {
    /// From the time at which each job is done.
    pub fn of(shop: &Shop, done: &ByJob<Triple>, setup_time: Triple) -> Self {
        Self {
            objective: shop.costs(done, setup_time),
            makespan: makespan(done),
            setup_time,
            mean: None,
            moves: Default::default(),
        }
    }

    pub fn expected(&self) -> Quarters<Cost> {
        Quarters::expected(self.objective)
    }

    /// What ranks first, in the host's unit.
    pub fn value(&self, shop: &Shop) -> f64 {
        self.mean.map_or(shop.expected_value(self.expected()), |mean| mean.objective)
            + self.moves.value
    }

    pub fn fuzzy(&self, shop: &Shop) -> Fuzzy {
        Fuzzy::from_parts(self.objective.map(|cost| shop.cost_value(cost)))
    }
}

impl Ord for Score {
    fn cmp(&self, other: &Self) -> Ordering {
        let rank = |score: &Self| {
            let [low, likely, high] = score.objective;
            (
                score.expected().0 + score.moves.quarters,
                score.expected(),
                likely,
                high - low,
                score.makespan.rank(),
            )
        };
        let mean = |score: &Self| score.mean.map(|it| (it.objective + score.moves.value, it));
        let by_mean = mean(self).partial_cmp(&mean(other)).unwrap_or(Ordering::Equal);
        by_mean.then_with(|| rank(self).cmp(&rank(other)))
    }
}

impl PartialEq for Score {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Score {}

impl PartialOrd for Score {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
