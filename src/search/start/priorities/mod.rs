//! Where each operation ties up a machine and a resource at once, a good plan is a tight puzzle that
//! any single move breaks. This search anneals priorities instead, and lets dispatching close the gaps.

mod floor;

use std::sync::Arc;

use floor::Floor;

use crate::Result;
use crate::evaluate::{Candidate, Plan};
use crate::model::{ByOperation, Id, OperationId, Shop};
use crate::random::Random;
use crate::search::parallel::{Allowance, Budget, Control, RunProgress, best_of_runs};
use crate::search::parameters::tuning::{
    FEW_OPERATIONS, MOVES_BETWEEN_TURNS, PATIENCE, PRIORITIES_UP_TO, PRIORITY_RUN,
    PRIORITY_TEMPERATURE, between,
};
use crate::sort::{Sort, reorder};
use crate::time::Tick;

/// Playing this many operations takes about as long as a move of the annealing.
const STEPS_PER_MOVE: u64 = 25;

/// The share of the operations that are tied to a resource and have no choice. It is 0 if the search
/// does not suit the shop.
pub(crate) fn share_of_tied_work(shop: &Shop) -> f64 {
    if shop.has_routes()
        || shop.objective.is_weighted()
        || !(FEW_OPERATIONS..=PRIORITIES_UP_TO).contains(&shop.len())
        || !floor::fits(shop)
    {
        return 0.0;
    }
    let is_tied = |&id: &OperationId| {
        shop.modes[id].len() == 1
            && shop.only_crew(shop.first_mode(id)).is_some_and(|it| !it.is_empty())
    };
    shop.ids().filter(is_tied).count() as f64 / shop.len() as f64
}

/// Keeps the machines and crews of `start`.
pub(crate) fn by_priorities(
    control: &Control,
    start: &Plan,
    budget: Budget,
    random: Random,
) -> Result<Option<Arc<Candidate>>> {
    best_of_runs(control, budget, random, &|allowance, random| {
        run(control, start, (allowance, budget), random)
    })
}

/// Cools again and again, each time from a random list and with another patience.
fn run(
    control: &Control,
    start: &Plan,
    (allowance, budget): (&Allowance<'_>, Budget),
    mut random: Random,
) -> (Option<Plan>, u64) {
    let (shop, instructions) = (&*control.shop, control.settings.kernel.instructions());
    let (mut floor, mut spent) = (Floor::new(shop, start), RunProgress::new(allowance, budget));
    let (mut best, mut steps) = ((i32::MAX, shop.by_operation(0)), 0);
    let plan = |starts: &ByOperation<Tick>| Plan {
        order: shop.order_by(|id| starts[id]),
        ..start.clone()
    };
    let rounds = (PRIORITY_RUN * shop.len() as f64 / MOVES_BETWEEN_TURNS as f64).ceil() as usize;
    let (mut list, mut is_backwards, mut patience) = (Vec::new(), false, 0);
    for round in (0..rounds).cycle() {
        if spent.after(steps / STEPS_PER_MOVE).is_none() {
            break;
        }
        if round == 0 {
            list = random.permutation(shop.len()).into_iter().map(OperationId::from).collect();
            patience = (between(PATIENCE, random.unit()) as f32 * floor.mean_duration) as i32;
        }
        let temperature = floor.mean_duration
            * between(PRIORITY_TEMPERATURE, round as f64 / rounds as f64) as f32;
        instructions.run(
            #[inline(always)]
            || {
                let (mut cost, mut new) = (f32::MAX, list.clone());
                for number in 0..MOVES_BETWEEN_TURNS {
                    // The first play tells the list's cost, and the second tries it from the other end.
                    let is_turned = is_backwards != (number == 1);
                    new.copy_from_slice(&list);
                    match number {
                        0 => {}
                        1 => new.arrange_by_time(|id| -Tick::from(floor.ends[id.index()])),
                        _ => change(&mut new, &mut random),
                    }
                    let own = floor.play(&new, is_turned, patience);
                    if floor.makespan < best.0 {
                        best = (
                            floor.makespan,
                            shop.ids().map(|id| floor.turn(id, is_turned)).collect(),
                        );
                    }
                    if own <= cost + random.tolerance(temperature) {
                        std::mem::swap(&mut list, &mut new);
                        (cost, is_backwards) = (own, is_turned);
                    }
                }
            },
        );
        steps += MOVES_BETWEEN_TURNS * shop.len() as u64;
        spent.show(control, || plan(&best.1));
    }
    ((steps > 0).then(|| plan(&best.1)), (steps / STEPS_PER_MOVE).min(allowance.moves))
}

/// Swaps two operations, or takes one to another place.
fn change(list: &mut [OperationId], random: &mut Random) {
    let (from, to) = random.pair(list.len());
    reorder(list, from, to, random.chance(0.5));
}
