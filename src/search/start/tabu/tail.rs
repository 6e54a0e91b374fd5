//! What a walk minimises: the longest path of all, or a cost of the longest path to each job's end.

use super::lanes::FuzzyLanes;
use super::window::Window;
use crate::model::JobId;
use crate::random::Random;
use crate::time::{Quarters, Tick, Triple};

/// The longest paths from some point on, with a lane for each that the objective depends on. From
/// the start of the schedule they are its lengths.
pub(super) trait Tail<L: FuzzyLanes>: Copy + Default {
    /// Whether paths to the ends of different jobs are told apart.
    const IS_BY_JOB: bool;
    /// What it takes to turn lengths into a cost.
    type Weights;

    fn weights(window: &Window<'_>) -> Self::Weights;
    /// A path that leaves the graph, and perhaps ends a job after this time.
    fn leaving(time: Triple, job: Option<JobId>) -> Self;

    fn after(self, time: L) -> Self;
    fn longer(self, other: Self) -> Self;
    fn is_within(self, other: Self) -> bool;
    /// Itself in the lanes where it is longer than `other`, and zero in the rest.
    fn where_longer(self, other: Self) -> Self;
    /// Whether after `time` it makes up all of the length in this lane.
    fn completes(&self, time: L, lengths: &Self, lane: usize) -> bool;

    fn cost(self, weights: &Self::Weights) -> Quarters;
    /// The cost, and what breaks its ties.
    fn rank(self, weights: &Self::Weights) -> (Quarters, Tick, Tick);
    /// A lane that is worth shortening.
    fn choose_lane(&self, weights: &Self::Weights, random: &mut Random) -> usize;
    /// Whether these are the lengths that the shared rules give for the window's plan.
    fn agrees_with(self, window: &Window<'_>) -> bool;
}

/// For the makespan, with a lane for each scenario.
#[derive(Clone, Copy, Default)]
pub(super) struct Longest<L>(L);

impl<L: FuzzyLanes> Tail<L> for Longest<L> {
    const IS_BY_JOB: bool = false;
    type Weights = ();

    fn weights(_: &Window<'_>) {}

    #[inline(always)]
    fn leaving(time: Triple, _: Option<JobId>) -> Self {
        Self(L::from_triple(time))
    }

    #[inline(always)]
    fn after(self, time: L) -> Self {
        Self(self.0 + time)
    }

    #[inline(always)]
    fn longer(self, other: Self) -> Self {
        Self(self.0.later(other.0))
    }

    #[inline(always)]
    fn is_within(self, other: Self) -> bool {
        self.0.is_nowhere_above(other.0)
    }

    #[inline(always)]
    fn where_longer(self, other: Self) -> Self {
        Self(self.0.where_above(other.0))
    }

    #[inline(always)]
    fn completes(&self, time: L, lengths: &Self, lane: usize) -> bool {
        (self.0 + time).lane(lane) == lengths.0.lane(lane)
    }

    #[inline(always)]
    fn cost(self, (): &()) -> Quarters {
        self.0.expected()
    }

    #[inline(always)]
    fn rank(self, (): &()) -> (Quarters, Tick, Tick) {
        self.0.triple().rank()
    }

    #[inline(always)]
    fn choose_lane(&self, (): &(), random: &mut Random) -> usize {
        random.scenario()
    }

    fn agrees_with(self, window: &Window<'_>) -> bool {
        window.longest_path().is_none_or(|longest| longest == self.0.triple())
    }
}
