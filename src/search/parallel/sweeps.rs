//! The strategy for large shops: tabu search on one stretch of time after another.
//!
//! A move costs time in proportion to the operations that it re-times, but its effect is local. So
//! a window of about a thousand operations, with the rest reduced to heads and tails, makes the
//! same moves many times faster. Each thread sweeps its own stretch of one shared plan.

use std::ops::Range;
use std::sync::Arc;

use crate::evaluate::{Candidate, Plan};
use crate::model::Shop;
use crate::random::Random;
use crate::search::parallel::{Allowance, Budget, Control, LocalSearch, Strategy, Turns, WorkItem};
use crate::search::start::{Limits, Tabu, Window};
use crate::time::Quarters;

/// A window needs room on each machine for orders to change.
const OPERATIONS_PER_MACHINE: usize = 12;

pub(crate) struct Sweeps<'a> {
    control: &'a Control,
    sweep: Sweep<'a>,
    width: usize,
    current: Arc<Candidate>,
    /// Stretches of `current`. In every other round each is the whole plan.
    turns: Turns<Range<usize>, Part>,
    is_whole: bool,
    random: Random,
}

/// A stretch of the plan's order, and what one thread made of it.
type Part = (Range<usize>, Arc<Candidate>);

#[derive(Clone, Copy)]
struct Sweep<'a> {
    shop: &'a Shop,
    tabu: Tabu<'a>,
    /// Operations in a window, on average.
    size: usize,
    patience: u64,
    goal: Quarters,
}

impl<'a> Sweeps<'a> {
    /// A smaller shop is one window anyway, and on a middling one a population wins given time.
    pub fn suit(tabu: Tabu<'_>, budget: Budget) -> bool {
        let operations = tabu.shop.len();
        !tabu.is_by_job()
            && (operations >= 4_000
                || (operations >= 1_200
                    && budget.moves(2.0 * tabu.moves_per_second(operations))
                        < 5_000.0 * operations as f64))
    }

    pub fn new(control: &'a Control, tabu: Tabu<'a>, budget: Budget, random: Random) -> Self {
        let shop = tabu.shop;
        let size = (OPERATIONS_PER_MACHINE * shop.used_machines().count()).clamp(600, 2_000);
        let width = budget.width(control.settings.threads).min(shop.len() / size).max(1);
        // The moves go to about a dozen sweeps, in which windows overlap by half and a walk takes
        // twice its patience.
        let moves = budget.moves(width as f64 * tabu.moves_per_second(size));
        let patience =
            (moves * size as f64 / (48.0 * shop.len() as f64)).clamp(50.0, 30_000.0) as u64;
        let goal = tabu.goal(control);
        Self {
            control,
            sweep: Sweep { shop, tabu, size, patience, goal },
            width,
            current: control.best(),
            turns: Turns::new(Vec::new()),
            is_whole: false,
            random,
        }
    }

    /// Goes on from the best that the round gave: its stretches together, or one of them alone.
    pub fn join(&mut self) {
        let (control, mut parts) = (self.control, self.turns.take_results());
        if !self.is_whole && parts.len() > 1 {
            let mut joined = self.current.plan.clone();
            parts.iter().for_each(|(stretch, part)| {
                joined.splice(&control.shop, stretch.clone(), &part.plan)
            });
            let joined = control.candidate(joined);
            control.offer(joined.clone());
            parts.insert(0, (0..control.shop.len(), joined));
        }
        let best = parts.into_iter().map(|(_, part)| part).min_by_key(|part| part.score);
        if let Some(best) = best.filter(|best| best.score <= self.current.score) {
            self.current = best;
        }
    }

    fn open_round(&mut self) {
        let (shop, width) = (self.sweep.shop, self.width);
        self.is_whole = !self.is_whole;
        if self.is_whole {
            self.turns = Turns::new(vec![0..shop.len(); width]);
        } else {
            let plan = self.current.plan.clone().sorted_by_time(shop);
            self.current = Arc::new(Candidate { plan, score: self.current.score });
            let mut cut = |index| {
                index * shop.len() / width + self.random.below(self.sweep.size / 2)
                    - self.sweep.size / 4
            };
            let cuts: Vec<_> =
                [0].into_iter().chain((1..width).map(&mut cut)).chain([shop.len()]).collect();
            self.turns = Turns::new(cuts.windows(2).map(|pair| pair[0]..pair[1]).collect());
        }
    }
}

impl<'a> Strategy<'a> for Sweeps<'a> {
    fn width(&self) -> usize {
        self.width
    }

    fn issue(&mut self) -> Option<WorkItem<'a>> {
        if self.turns.are_over() {
            self.join();
            self.open_round();
        }
        let (stretch, slot) = self.turns.issue()?;
        let Self { control, sweep, is_whole, .. } = *self;
        let (start, mut random) = (self.current.clone(), self.random.fork());
        let windows = if is_whole { 1 } else { 2 * stretch.len() / sweep.size + 1 } as u64;
        let work = move |allowance: &Allowance<'_>| {
            let plan = start.plan.clone();
            let (plan, moves) = if is_whole {
                sweep.walk_whole(plan, allowance, &mut random)
            } else {
                sweep.run(plan, stretch.clone(), allowance, &mut random)
            };
            let candidate = control.candidate(plan);
            slot.put((stretch, candidate.clone()));
            (Some(candidate), moves)
        };
        Some(WorkItem { most_moves: 10 * sweep.patience * windows, work: Box::new(work) })
    }

    fn accept(&mut self, _: Option<Arc<Candidate>>, _: f64) {
        self.turns.accept();
    }
}

impl Sweep<'_> {
    /// Where one machine's long queue decides, the moves that help reach past any window.
    fn walk_whole(self, plan: Plan, allowance: &Allowance<'_>, random: &mut Random) -> (Plan, u64) {
        let mut whole = Window::whole(self.shop, plan);

        let limits = Limits { patience: self.patience / 2, goal: self.goal, allowance: *allowance };
        let moves = self.tabu.walk(&mut whole, &limits, random);
        (whole.plan, moves)
    }

    /// Changes only this stretch of a plan that is sorted by time.
    fn run(
        self,
        plan: Plan,
        stretch: Range<usize>,
        allowance: &Allowance<'_>,
        random: &mut Random,
    ) -> (Plan, u64) {
        // The edges fall elsewhere in each sweep.
        let step = self.size / 4 + random.below(self.size / 2);
        let mut window = Window::at_start(self.shop, plan);
        window.advance(0..stretch.start);
        let (mut begin, mut end, mut moves) =
            (stretch.start, stretch.start + step + random.below(step), 0);
        while moves < allowance.moves && !(allowance.is_interrupted)() {
            window.advance(begin..end.min(stretch.end));
            let allowance = Allowance { moves: allowance.moves - moves, ..*allowance };
            let limits = Limits { patience: self.patience, goal: Quarters::MIN, allowance };
            moves += self.tabu.walk(&mut window, &limits, random);
            if end >= stretch.end {
                break;
            }
            (begin, end) = (end - step, end + step);
        }
        (window.plan, moves)
    }
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use super::*;
    use crate::model::Resolution;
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
        let settings = Settings::new(&Parameters::default()).unwrap();
        let (tabu, budget) = (Tabu::new(&shop, settings.kernel), Budget::Moves(100_000));
        let control = Control::new(shop.clone(), settings, None, Instant::now());
        let start = Plan::new(&shop, shop.order.clone());
        control.offer(Arc::new(Candidate::new(&shop, start.clone())));
        assert!(Sweeps::suit(tabu, budget));

        let sweep = Sweeps::new(&control, tabu, budget, random).sweep;
        let allowance =
            Allowance { moves: 100_000, is_interrupted: &|| false, pace: &control.pace };
        let walked = sweep.walk_whole(start, &allowance, &mut Random::new(1)).0;
        let swept = sweep
            .run(
                walked.clone().sorted_by_time(&shop),
                0..shop.len(),
                &allowance,
                &mut Random::new(1),
            )
            .0;
        assert!(Candidate::new(&shop, swept).score < Candidate::new(&shop, walked).score);
    }
}
