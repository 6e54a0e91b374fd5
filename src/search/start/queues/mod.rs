//! Among like machines it does not matter which takes an operation, so a search that picks them
//! wastes most of its moves. This one anneals a single queue for each group of them.

mod groups;
mod moves;
mod playing;

use std::sync::Arc;

pub(crate) use groups::has_like_machines;
use groups::{FORWARDS, Groups};
use moves::make_move;
use playing::{Queues, Scratch};

use super::crews::staffed;
use super::short_time::turn;
use super::tabu::Relaxation;
use crate::Result;
use crate::evaluate::{Candidate, Plan, Timing};
use crate::random::Random;
use crate::search::parallel::{Allowance, Budget, Control, RunProgress, best_of_runs};
use crate::search::parameters::tuning::{
    MOVES_BETWEEN_TURNS, OPERATIONS_BETWEEN_CHECKS, QUEUE_TEMPERATURE, between,
};

/// Playing this many operations takes about as long as a move of the annealing.
const STEPS_PER_MOVE: u64 = 500;

/// Starts from the order in which `start` begins the operations.
pub(crate) fn by_queues(
    control: &Control,
    relaxation: &Relaxation<'_>,
    start: &Plan,
    budget: Budget,
    random: Random,
) -> Result<Option<Arc<Candidate>>> {
    let (shop, groups) = (&*relaxation.shop, Groups::new(&relaxation.shop));
    let (starts, mut start) = (Timing::of(&control.shop, start).start, start.clone());
    start.sort_by_time(&control.shop, 0..shop.len(), |id| starts[id].expected().0);
    let places = start.places();
    let queues = Queues::new(&groups, |step| places[groups.operations[step]].into());
    let search = Search { control, relaxation, groups, queues, budget };
    best_of_runs(control, budget, random, &|allowance, random| search.run(allowance, random))
}

struct Search<'a> {
    control: &'a Control,
    relaxation: &'a Relaxation<'a>,
    groups: Groups,
    queues: Queues,
    budget: Budget,
}

impl Search<'_> {
    fn run(&self, allowance: &Allowance<'_>, mut random: Random) -> (Option<Plan>, u64) {
        let (groups, mut scratch, mut now) =
            (&self.groups, Scratch::default(), self.queues.clone());
        let all = [0, groups.all.len() - 1];
        // Where a job's operations form no chain, the start may not fit the one that stands for them.
        if now.play(groups, all, &mut scratch).is_none() {
            return (None, 0);
        }
        let (mut best, mut new) = (now.clone(), now.clone());
        let (mut spent, mut steps, mut moves) = (RunProgress::new(allowance, self.budget), 0, 0);
        let size = groups.all.iter().map(|it| it.size() * it.steps.len()).sum::<usize>();
        let unit = groups.mean_duration * groups.operations.len() as f32 / size as f32;
        while let Some(progress) = spent.after(steps / STEPS_PER_MOVE) {
            let temperature = unit * between(QUEUE_TEMPERATURE, progress) as f32;
            let until = steps + 4 * OPERATIONS_BETWEEN_CHECKS as u64;
            while steps < until {
                new.copy(&now);
                moves += 1;
                let is_turn = moves % MOVES_BETWEEN_TURNS == 0;
                let changed = if is_turn {
                    new.reverse(groups);
                    Some(all)
                } else {
                    make_move(groups, &now, &mut new, &mut random)
                };
                let played = changed.and_then(|it| new.play(groups, it, &mut scratch));
                steps += played.unwrap_or(groups.operations.len() / 2 + 1) as u64;
                let tolerance = random.tolerance(temperature);
                if played.is_some() && (is_turn || new.cost(groups) <= now.cost(groups) + tolerance)
                {
                    std::mem::swap(&mut now, &mut new);
                    if now.makespan() < best.makespan() {
                        best.copy(&now);
                    }
                }
            }
            spent.show(self.control, || self.plan(&best));
        }
        (Some(self.plan(&best)), (steps / STEPS_PER_MOVE).min(allowance.moves))
    }

    /// In the order of their starts, the operations each take the machine on which they end first.
    fn plan(&self, queues: &Queues) -> Plan {
        let (shop, groups) = (&*self.relaxation.shop, &self.groups);
        let mut starts = shop.by_operation(0);
        for (step, &id) in groups.operations.iter().enumerate() {
            let duration = groups.steps[FORWARDS][step].duration;
            starts[id] = turn(queues.ends[step], duration, queues.way != FORWARDS);
        }
        self.relaxation.lift(staffed(shop, shop.order_by(|id| starts[id]), |_| None))
    }
}
