//! The tabu search for large shops: on one window of time after another.
//!
//! A move costs time in proportion to the operations that it re-times, but its effect is local. So
//! a window of about a thousand operations, with the rest reduced to heads and tails, makes the
//! same moves many times faster.

use super::search::Tabu;
use super::walk::Limits;
use super::window::Window;
use crate::evaluate::Plan;
use crate::model::Shop;
use crate::random::Random;
use crate::search::parallel::{Allowance, Budget, Draft, LocalSearch, Round, SliceSearch, Turn};
use crate::search::parameters::tuning::WINDOW_PER_MACHINE;
use crate::time::Quarters;

pub(crate) struct Sweeps<'a> {
    tabu: &'a Tabu<'a>,
    /// Operations in a window, on average.
    size: usize,
    slices: usize,
    patience: u64,
}

impl<'a> Sweeps<'a> {
    /// `None` for a shop that is one window anyway, and for a middling one on which a population
    /// wins given the time.
    pub fn new(tabu: &'a Tabu<'a>, budget: Budget, threads: usize) -> Option<Self> {
        let (shop, operations) = (tabu.shop(), tabu.shop().len());
        let is_hurried = budget.moves(2.0 * tabu.moves_per_second()) < 5_000.0 * operations as f64;
        if tabu.is_by_job() || operations < if is_hurried { 1_200 } else { 4_000 } {
            return None;
        }
        let size = (WINDOW_PER_MACHINE * shop.used_machines().count()).clamp(600, 2_000);
        let slices = budget.width(threads).min(operations / size).max(1);
        // The moves go to about a dozen sweeps, in which windows overlap by half and a walk takes
        // twice its patience.
        let moves = budget.moves(slices as f64 * tabu.moves_per_second_on(size));
        let patience = (moves * size as f64 / (48.0 * operations as f64)).clamp(50.0, 30_000.0);
        Some(Self { tabu, size, slices, patience: patience as u64 })
    }

    /// Changes only the turn's slice of a plan that is sorted by time.
    fn sweep(&self, plan: Plan, turn: &Turn<'_>, random: &mut Random) -> (Plan, u64) {
        let Turn { slice, allowance, .. } = turn;
        // The edges fall elsewhere in each sweep.
        let step = self.size / 4 + random.below(self.size / 2);
        let mut window = Window::at_start(self.shop(), plan);
        window.advance(0..slice.start);
        let (mut begin, mut end, mut moves) =
            (slice.start, slice.start + step + random.below(step), 0);
        while moves < allowance.moves && !(allowance.is_interrupted)() {
            window.advance(begin..end.min(slice.end));
            let allowance = Allowance { moves: allowance.moves - moves, ..**allowance };
            let limits = Limits { patience: self.patience, goal: Quarters::MIN, allowance };
            moves += self.tabu.walk(&mut window, &limits, random);
            if end >= slice.end {
                break;
            }
            (begin, end) = (end - step, end + step);
        }
        (window.plan, moves)
    }
}

impl SliceSearch for Sweeps<'_> {
    const IS_GREEDY: bool = true;

    fn shop(&self) -> &Shop {
        self.tabu.shop()
    }

    /// Where one machine's long queue decides, the moves that help reach past any window. So every
    /// other round takes the whole plan.
    fn round(&self, number: usize, _: f64) -> Round {
        let (length, slices) =
            (self.shop().len() / self.slices, (number % 2 == 1).then_some(self.slices));
        let windows = slices.map_or(1, |_| 2 * length / self.size + 1);
        Round {
            slices,
            unevenness: 0.25 * self.size.min(length) as f64 / length as f64,
            moves: 10 * self.patience * windows as u64,
            share_of_time: None,
            is_scored: true,
        }
    }

    fn improve(&self, draft: &mut Draft, turn: &Turn<'_>, random: &mut Random) -> u64 {
        let (plan, moves) = match (std::mem::take(&mut draft.plan), turn.round.slices) {
            (plan, Some(_)) => self.sweep(plan, turn, random),
            (plan, None) => self.tabu.walk_whole(plan, self.patience / 2, turn.allowance, random),
        };
        draft.plan = plan;
        moves
    }

    fn lift(&self, plan: Plan) -> Plan {
        self.tabu.relaxation.lift(plan)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::time::Instant;

    use super::*;
    use crate::evaluate::Candidate;
    use crate::model::Resolution;
    use crate::search::parallel::Control;
    use crate::search::parameters::{Parameters, Settings};
    use crate::{Fuzzy, Instance};

    /// They must gain on what a walk on the whole shop leaves.
    #[test]
    fn windows_improve_a_large_shop() {
        let (mut instance, mut random) = (Instance::new(), Random::new(1));
        for operation in 0..3_000 {
            let duration = Fuzzy::crisp(1.0 + random.below(99) as f64);
            instance.add_operation(operation % 50, random.below(50) as u32, duration).unwrap();
        }
        let shop = Arc::new(Shop::compile(&instance, Resolution::Exact).unwrap());
        let settings = Settings::new(&Parameters::default(), &instance).unwrap();
        let control = Control::new(shop.clone(), settings, None, Instant::now());
        let start = Plan::new(&shop, shop.order.clone());
        control.offer(control.candidate(start.clone()));
        let tabu = Tabu::new(&control);
        let sweeps = Sweeps::new(&tabu, Budget::Moves(100_000), 1).unwrap();

        let allowance =
            &Allowance { moves: 100_000, is_interrupted: &|| false, pace: &control.pace };
        let walked = tabu.walk_whole(start, sweeps.patience / 2, allowance, &mut random).0;
        let turn =
            Turn { round: sweeps.round(1, 0.0), slice: 0..shop.len(), progress: 0.0, allowance };
        let swept = sweeps.sweep(walked.clone().sorted_by_time(&shop), &turn, &mut random).0;
        assert!(Candidate::new(&shop, swept).score < Candidate::new(&shop, walked).score);
    }
}
