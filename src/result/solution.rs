use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, OnceLock};

use super::gaps::Gaps;
use super::placement::Placement;
use crate::evaluate::{Plan, Score, Timing, WarmStart};
use crate::model::{Cost, Shop};
use crate::time::Quarters;
use crate::{Clock, CriticalPaths, Instance};

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// It has not: this is the best schedule so far.
    Running,
    /// The best schedule meets the lower bound.
    Optimal,
    /// The parameter `target` was reached.
    Target,
    /// Time was up.
    TimeLimit,
    /// The parameter `work_limit` was used up.
    WorkLimit,
    /// With no limit set, the search no longer improved.
    Converged,
    /// The caller cancelled it.
    Cancelled,
    /// The algorithm ran all its steps, or given orders were timed.
    Completed,
}

impl StopReason {
    /// The name that the result JSON uses, such as `time_limit`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Running => "running",
            Self::Optimal => "optimal",
            Self::Target => "target",
            Self::TimeLimit => "time_limit",
            Self::WorkLimit => "work_limit",
            Self::Converged => "converged",
            Self::Cancelled => "cancelled",
            Self::Completed => "completed",
        }
    }
}

/// The result of a search: distinct schedules, best first. It is immutable, cheap to clone, and
/// independent of the instance and the solver that made it.
#[derive(Clone)]
pub struct Solution {
    /// Its operations are numbered without gaps.
    pub(crate) instance: Arc<Instance>,
    pub(crate) gaps: Option<Arc<Gaps>>,
    pub(crate) shop: Arc<Shop>,
    pub(crate) ranked: Arc<[Ranked]>,
    pub(crate) report: SearchReport,
    pub(crate) earlier: Option<Arc<Earlier>>,
}

/// One schedule. What is large or slow is worked out when it is first read.
pub(crate) struct Ranked {
    pub plan: Plan,
    pub score: Score,
    /// The simulated mean, unless the criterion is `fuzzy` or nothing is uncertain.
    pub mean: Option<f64>,
    pub timing: OnceLock<Timing>,
    /// Without the gaps among the numbers, and with them.
    pub paths: [OnceLock<CriticalPaths>; 2],
}

#[derive(Clone, Copy)]
pub(crate) struct SearchReport {
    pub algorithm: &'static str,
    pub stop_reason: StopReason,
    pub seconds: f64,
    pub work: u64,
    pub bound: Quarters<Cost>,
    pub replan_every: Option<f64>,
    pub epsilon: f64,
    pub path_limit: usize,
}

/// What a schedule said of its jobs, for a later one to compare itself with.
#[derive(Clone, Debug)]
pub(crate) enum Dates {
    /// In a file: by job, and on that file's clock.
    Told(ToldDates),
    /// A schedule of this rank, which can still be simulated.
    Of(Solution, usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ToldDates {
    pub likely_ends: HashMap<String, f64>,
    /// With their confidence, in percent.
    pub promises: Option<(f64, HashMap<String, f64>)>,
}

impl Default for Dates {
    fn default() -> Self {
        Self::Told(ToldDates::default())
    }
}

/// The warm start of a solution, and what it means in the whole shop.
pub(crate) struct Earlier {
    pub placements: Vec<Placement>,
    pub clock: Option<Clock>,
    pub dates: Dates,
    pub places: WarmStart,
}

impl Solution {
    /// A value that no schedule's expected objective is below.
    pub fn lower_bound(&self) -> f64 {
        self.shop.expected_value(self.report.bound)
    }

    /// Why the search ended.
    pub fn stop_reason(&self) -> StopReason {
        self.report.stop_reason
    }

    /// How long the search took, set-up included.
    pub fn seconds(&self) -> f64 {
        self.report.seconds
    }

    /// The search's moves, as `work_limit` counts them.
    pub fn work(&self) -> u64 {
        self.report.work
    }

    /// Those of [`Instance::warnings`], and what showed when the search was prepared, such as work
    /// that could not be frozen.
    pub fn warnings(&self) -> Vec<String> {
        self.instance.warnings()
    }

    /// The instance as it was when the search started.
    pub fn instance(&self) -> &Instance {
        self.gaps.as_ref().map_or(&self.instance, |gaps| &gaps.instance)
    }

    /// The host's number for one of the solution's operations.
    pub(crate) fn number_of(&self, index: usize) -> usize {
        self.gaps.as_ref().map_or(index, |gaps| gaps.numbers[index])
    }

    /// A value for each of the solution's operations, by the host's numbers.
    pub(crate) fn by_number<T: Clone>(&self, values: Vec<T>, in_gaps: T) -> Vec<T> {
        let Some(gaps) = &self.gaps else { return values };
        let mut all = vec![in_gaps; gaps.instance.operation_count()];
        gaps.numbers.iter().zip(values).for_each(|(&number, value)| all[number] = value);
        all
    }

    /// For reports, which go by name.
    pub(crate) fn without_gaps(&self) -> Self {
        Self { gaps: None, ..self.clone() }
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Solution")
            .field("objective", &self.best().objective())
            .field("stop_reason", &self.stop_reason())
            .finish_non_exhaustive()
    }
}
