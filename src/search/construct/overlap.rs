//! Packs a large shop by letting operations overlap, and pressing them apart.
//!
//! Each operation has a time that suits its job and one that suits its machine, both within the
//! lower bound. The alternating direction method of multipliers draws the two together. Where
//! jobs and machines can all be busy nearly throughout, that finds what no local move reaches.

use crate::evaluate::{Candidate, Plan};
use crate::model::{ByOperation, OperationId, Shop};
use crate::time::{Quarters, Tick};

/// The share of a disagreement that is added to its multiplier, and the share of that which stays.
const STEP: f64 = 0.5;
const MEMORY: f64 = 0.995;
/// It looks at the plan after this many steps, and gives up if that is not the best so far.
const STEPS_PER_LOOK: usize = 20;
const MOST_LOOKS: usize = 15;

/// Operations that follow each other without a gap.
struct Block {
    /// The sum of the shifts that they wish for.
    wishes: f64,
    count: usize,
}

struct Packing {
    lengths: ByOperation<f64>,
    horizon: f64,
    blocks: Vec<Block>,
}

/// A plan with the modes of `rival` and a better score, if it finds one.
pub(crate) fn by_overlap(
    shop: &Shop,
    rival: &Candidate,
    bound: Quarters,
    is_interrupted: &dyn Fn() -> bool,
) -> Option<Plan> {
    let plan = &rival.plan;
    let lengths = plan.modes.iter().map(|&mode| shop.mode(mode).duration.expected().0 as f64);
    let horizon = (bound - Quarters::crisp(shop.now)).0 as f64;
    let mut packing = Packing { lengths: lengths.collect(), horizon, blocks: Vec::new() };
    let routes = shop.routes();
    let mut queues = shop.by_machine(Vec::new());
    shop.ids().for_each(|id| queues[plan.machine(shop, id)].push(id));

    let [mut in_job, mut on_machine, mut multipliers, mut wished] =
        [(); 4].map(|()| shop.by_operation(0.0));
    routes.iter().for_each(|route| packing.spread(route, &mut in_job));
    let mut best = None;
    for _ in 0..MOST_LOOKS {
        for _ in (0..STEPS_PER_LOOK).take_while(|_| !is_interrupted()) {
            shop.ids().for_each(|id| wished[id] = in_job[id] + multipliers[id]);
            for queue in &mut queues {
                queue.sort_by(|&one, &other| wished[one].total_cmp(&wished[other]));
                packing.press_apart(queue, &wished, &mut on_machine);
            }
            shop.ids().for_each(|id| wished[id] = on_machine[id] - multipliers[id]);
            routes.iter().for_each(|route| packing.press_apart(route, &wished, &mut in_job));
            shop.ids().for_each(|id| {
                multipliers[id] = MEMORY * multipliers[id] + STEP * (in_job[id] - on_machine[id])
            });
        }
        let order = shop.order_by(|id| in_job[id] as Tick);
        let candidate = Candidate::new(shop, Plan { order, ..plan.clone() });
        if candidate.score < best.as_ref().unwrap_or(rival).score {
            best = Some(candidate);
        } else if best.is_none() || is_interrupted() {
            break;
        }
    }
    best.map(|best| best.plan)
}

impl Packing {
    /// Puts the middles of a route at an even pace over the horizon.
    fn spread(&self, route: &[OperationId], middles: &mut ByOperation<f64>) {
        let (total, mut done) =
            (route.iter().map(|&id| self.lengths[id]).sum::<f64>().max(1.0), 0.0);
        for &id in route {
            middles[id] = (done + self.lengths[id] / 2.0) * self.horizon / total;
            done += self.lengths[id];
        }
    }

    /// The middles nearest to the wished ones at which these operations follow each other, by
    /// pooling adjacent violators.
    fn press_apart(
        &mut self,
        order: &[OperationId],
        wished: &ByOperation<f64>,
        middles: &mut ByOperation<f64>,
    ) {
        let mut work = 0.0;
        for &id in order {
            let mut block = Block { wishes: wished[id] - self.lengths[id] / 2.0 - work, count: 1 };
            while let Some(ahead) = self
                .blocks
                .pop_if(|it| it.wishes * block.count as f64 > block.wishes * it.count as f64)
            {
                block =
                    Block { wishes: block.wishes + ahead.wishes, count: block.count + ahead.count };
            }
            self.blocks.push(block);
            work += self.lengths[id];
        }
        let (room, mut done, mut order) = ((self.horizon - work).max(0.0), 0.0, order.iter());
        for Block { wishes, count } in self.blocks.drain(..) {
            for &id in order.by_ref().take(count) {
                middles[id] =
                    (wishes / count as f64).clamp(0.0, room) + done + self.lengths[id] / 2.0;
                done += self.lengths[id];
            }
        }
    }
}
