//! The tabu search's main loop.

use super::critical::Path;
use super::lanes::Lanes;
use super::memory::Memory;
use super::neighbourhood::Neighbourhood;
use super::network::{Kind, Move, Network};
use super::{Effort, Frame};
use crate::fuzzy::{Tick, Triple};
use crate::random::Random;
use crate::schedule::Timing;

/// With this many paths in a row that offer no move, none is likely to.
const MOST_BARREN_PATHS: u32 = 12;
/// The clock is read after about this many tasks have been timed.
const TASKS_BETWEEN_CHECKS: u32 = 40_000;

/// Leaves the best orders found in the frame, and returns the number of moves.
#[inline(always)]
pub(super) fn walk<L: Lanes, const RULES: bool>(
    frame: &mut Frame<'_>,
    effort: &Effort<'_>,
    random: &mut Random,
) -> u64 {
    let mut network = Network::<L, RULES>::new(frame);
    network.retime(0, network.count - 1);
    let (mut memory, mut path, mut found) =
        (Memory::new(), Path::new(network.count), Neighbourhood::default());
    let mut best = (network.makespan.triple(), network.order.0.clone(), network.modes.0.clone());
    let goal = effort.goal.saturating_sub(4 * frame.shop.now);
    let most_moves = effort.most_moves.min(u64::from(u32::MAX / 2)) as u32;
    let check_mask = (TASKS_BETWEEN_CHECKS / network.count).next_power_of_two() - 1;
    let (mut improved_at, mut barren) = (0, 0);
    while memory.iteration < most_moves
        && u64::from(memory.iteration - improved_at) < effort.patience
        && best.0.weighted() > goal
        && barren < MOST_BARREN_PATHS
        && (memory.iteration & check_mask != 0 || !(effort.is_interrupted)())
    {
        memory.iteration += 1;
        network.trace(random.scenario(), random, &mut path);
        network.gather(&path, random, &mut found);
        let Some(step) = choose(&network, &mut found, &memory, best.0.weighted(), random) else {
            barren += 1;
            continue;
        };
        barren = 0;
        let tenure = match step.kind {
            Kind::Across(_) => 3 + random.below(6),
            _ => 5 + random.below(6),
        };
        memory.remember(&network, step, tenure as u32);
        network.apply(step);
        if network.makespan.weighted() <= best.0.weighted()
            && network.makespan.triple().rank() < best.0.rank()
        {
            best.0 = network.makespan.triple();
            best.1.copy_from_slice(&network.order.0);
            best.2.copy_from_slice(&network.modes.0);
            improved_at = memory.iteration;
        }
    }
    frame.adopt(&best.1, &best.2);
    debug_assert!(!frame.is_whole() || agrees_with_reference(frame, best.0));
    memory.iteration.into()
}

/// The best move that is allowed or promises a new best; failing that, any that closes no cycle.
#[inline(always)]
fn choose<L: Lanes, const RULES: bool>(
    network: &Network<'_, L, RULES>,
    found: &mut Neighbourhood,
    memory: &Memory,
    best: Tick,
    random: &mut Random,
) -> Option<Move> {
    let (mut fallback, mut forbidden) = (None, 0);
    let count = found.moves.len();
    let offset = random.below(count);
    for _ in 0..count {
        let least = found.estimates.iter().copied().min()?;
        let (early, late) = found.estimates.split_at(offset);
        let index = match late.iter().position(|&estimate| estimate == least) {
            Some(index) => offset + index,
            None => early.iter().position(|&estimate| estimate == least)?,
        };
        found.estimates[index] = Tick::MAX;
        let step = found.moves[index];
        let is_feasible = match step.kind {
            Kind::Later => network.can_follow(step.task, step.after),
            Kind::Earlier => network.can_precede(step.task, network.nodes[step.after].next),
            Kind::Across(_) => true,
        };
        if !is_feasible {
            continue;
        }
        if least < best || !memory.forbids(network, step) {
            return Some(step);
        }
        forbidden += 1;
        if random.below(forbidden) == 0 {
            fallback = Some(step);
        }
    }
    fallback
}

fn agrees_with_reference(frame: &Frame<'_>, makespan: Triple) -> bool {
    let reference = Timing::of(frame.shop, &frame.plan).score(frame.shop).makespan;
    reference == makespan + Triple::crisp(frame.shop.now)
}
