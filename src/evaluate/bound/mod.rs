//! Lower bounds on the expected objective.
//!
//! Bounds for the three scenarios add up with weights 1:2:1. And because a fixed order's makespan
//! is convex in the durations, a bound for the expected durations, calendars aside, holds too.

mod relaxation;
mod resources;

use relaxation::{Relaxation, play_earliest};

use super::scenarios::Scenarios;
use super::score::Score;
use crate::Objective;
use crate::model::{Cost, Shop};
use crate::time::{Lanes, Quarters, Tick, Triple};

/// Values that no schedule's expected objective and expected makespan are below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bound {
    pub objective: Quarters<Cost>,
    pub makespan: Quarters,
}

impl Bound {
    /// From the jobs' own paths, as if no two operations competed for a machine. Takes one pass.
    pub fn of_paths(shop: &Shop) -> Self {
        let mut line = shop.timeline();
        for &operation in &shop.order {
            play_earliest(shop, operation, &mut line);
        }
        let least_setup =
            |id| shop.mode_ids(id).map(|mode| shop.least_setup(id, mode)).reduce(Triple::earlier);
        let setup_time =
            shop.ids().filter_map(least_setup).fold(shop.setup_floor, |sum, setup| sum + setup);
        Self::at(&Score::of(shop, &shop.completions(&line.end), setup_time))
    }

    /// Adds the competition for machines and resources, unless `is_interrupted` says that time is up.
    pub fn of_machines(shop: &Shop, is_interrupted: impl Fn() -> bool) -> Option<Self> {
        let mut bound = Self::of_paths(shop);
        let (of_paths, mut makespans) = (bound.makespan, [0; 3]);
        for (scenario, makespan) in makespans.iter_mut().enumerate() {
            if is_interrupted() {
                return None;
            }
            let floors = shop.jobs.iter().map(|job| job.floor.lane(scenario));
            *makespan = floors.fold(Relaxation::new(shop, Some(scenario)).makespan(), Tick::max);
        }
        bound.makespan = bound.makespan.max(Quarters::expected(makespans));
        if !is_interrupted() {
            bound.makespan = bound.makespan.max(Quarters(Relaxation::new(shop, None).makespan()));
        }
        bound.objective.0 +=
            shop.objective.factor(Objective::Makespan) * (bound.makespan - of_paths).widened().0;
        Some(bound)
    }

    /// The bound that a proven optimum gives.
    pub fn at(score: &Score) -> Self {
        Self { objective: score.expected(), makespan: score.makespan.expected() }
    }

    /// Whether neither the objective nor the makespan, which breaks its ties, can be improved.
    pub fn is_met_by(&self, score: &Score) -> bool {
        score.expected() <= self.objective && score.makespan.expected() <= self.makespan
    }
}
