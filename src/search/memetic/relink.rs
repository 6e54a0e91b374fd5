//! Path relinking: the distance between two plans, and a plan between them.

use crate::model::Shop;
use crate::random::Random;
use crate::schedule::Plan;

/// How far apart two plans are: how far each task's place on its machine differs, in sum, with a
/// fixed amount for a task on another machine.
pub(super) struct Signature {
    modes: Vec<u32>,
    positions: Vec<u32>,
}

const OTHER_MACHINE: u32 = 4;

impl Signature {
    pub fn new(shop: &Shop, plan: &Plan) -> Self {
        Self { modes: plan.modes.clone(), positions: plan.positions(shop) }
    }

    pub fn distance(&self, other: &Self) -> u64 {
        let modes = self.modes.iter().zip(&other.modes);
        let tasks = modes.zip(self.positions.iter().zip(&other.positions));
        let apart = tasks.map(
            |(modes, (&one, &other))| {
                if modes.0 == modes.1 { one.abs_diff(other) } else { OTHER_MACHINE }
            },
        );
        apart.map(u64::from).sum()
    }
}

/// Walks the given share of the way from one plan to the other, by exchanging neighbours in the
/// order that the other has reversed. Every step is feasible, and what both agree on is kept.
pub(super) fn relink(
    shop: &Shop,
    from: &Plan,
    towards: &Plan,
    share: f64,
    random: &mut Random,
) -> Plan {
    let mut child = from.clone();
    for (mode, &other) in child.modes.iter_mut().zip(&towards.modes) {
        if *mode != other && random.chance(share) {
            *mode = other;
        }
    }
    let goal = towards.places();
    let mut steps: Vec<_> = (from.order.iter())
        .map(|&task| (goal[task as usize], child.machine(shop, task) as u32))
        .collect();
    let reversed: usize = child.sequences(shop).iter().map(|queue| inversions(queue, &goal)).sum();
    let mut exchanges = (reversed as f64 * share).ceil() as usize;
    while exchanges > 0 {
        let mut coins = 0;
        for place in (random.below(2)..steps.len() - 1).step_by(2) {
            coins = if place % 128 < 2 { random.bits() } else { coins >> 1 };
            let (one, other) = (steps[place], steps[place + 1]);
            let is_rivals = one.1 == other.1;
            let exchange = (one.0 > other.0) & (coins & 1 == 1) & (exchanges > 0);
            (steps[place], steps[place + 1]) = if exchange { (other, one) } else { (one, other) };
            exchanges -= usize::from(exchange & is_rivals);
        }
    }
    child.order = steps.iter().map(|&(place, _)| towards.order[place as usize]).collect();
    child
}

/// The pairs of a machine's order that `goal` has the other way round.
fn inversions(queue: &[u32], goal: &[u32]) -> usize {
    let mut sorted = Vec::with_capacity(queue.len());
    let counts = queue.iter().map(|&task| {
        let place = sorted.partition_point(|&known| known < goal[task as usize]);
        sorted.insert(place, goal[task as usize]);
        sorted.len() - 1 - place
    });
    counts.sum()
}
