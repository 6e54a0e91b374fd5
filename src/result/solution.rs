use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::evaluate::{Plan, Score, Timing};
use crate::model::{Cost, Shop};
use crate::time::Quarters;
use crate::{CriticalPaths, Instance};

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
    pub(crate) instance: Arc<Instance>,
    pub(crate) shop: Arc<Shop>,
    pub(crate) ranked: Arc<[Ranked]>,
    pub(crate) report: SearchReport,
}

/// One schedule. What is large or slow is worked out when it is first read.
pub(crate) struct Ranked {
    pub plan: Plan,
    pub score: Score,
    pub moved: Option<usize>,
    /// The simulated mean, unless the criterion is `fuzzy` or nothing is uncertain.
    pub mean: Option<f64>,
    pub timing: OnceLock<Timing>,
    pub paths: OnceLock<CriticalPaths>,
}

#[derive(Clone, Copy)]
pub(crate) struct SearchReport {
    pub algorithm: &'static str,
    pub stop_reason: StopReason,
    pub seconds: f64,
    pub work: u64,
    pub bound: Quarters<Cost>,
    pub epsilon: f64,
    pub path_limit: usize,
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

    /// The warnings of the instance: see [`Instance::warnings`].
    pub fn warnings(&self) -> Vec<String> {
        self.instance.warnings()
    }

    /// The instance as it was when the search started.
    pub fn instance(&self) -> &Instance {
        &self.instance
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
