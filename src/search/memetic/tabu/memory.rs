use super::lanes::Lanes;
use super::network::{Kind, Move, Network};

/// Few arcs are tabu at a time, so a small table seldom confuses two, and that is harmless.
const SLOTS: usize = 4096;

/// The arcs that recent moves reversed, and the machines that they left.
pub(super) struct Memory {
    expiry: Box<[u32; SLOTS]>,
    pub iteration: u32,
}

impl Memory {
    pub fn new() -> Self {
        Self { expiry: Box::new([0; SLOTS]), iteration: 0 }
    }

    /// Whether the move would bring back an arc or a machine that is tabu.
    #[inline(always)]
    pub fn forbids<L: Lanes, const RULES: bool>(
        &self,
        network: &Network<'_, L, RULES>,
        step: Move,
    ) -> bool {
        if let Kind::Across(choice) = step.kind {
            let machine = network.choices.items()[choice as usize].machine;
            return self.expiry[slot(step.task, machine)] > self.iteration;
        }
        any_reversed(network, step, |from, to| self.expiry[slot(to, from)] > self.iteration)
    }

    /// To be called before the move is made.
    #[inline(always)]
    pub fn remember<L: Lanes, const RULES: bool>(
        &mut self,
        network: &Network<'_, L, RULES>,
        step: Move,
        tenure: u32,
    ) {
        let expiry = self.iteration + tenure + 1;
        if let Kind::Across(_) = step.kind {
            self.expiry[slot(step.task, network.machine[step.task])] = expiry;
            return;
        }
        any_reversed(network, step, |from, to| {
            self.expiry[slot(from, to)] = expiry;
            false
        });
    }
}

#[inline(always)]
fn slot(from: u32, to: u32) -> usize {
    (from.wrapping_mul(0x9E37_79B1).wrapping_add(to.wrapping_mul(0x85EB_CA6B))
        >> (32 - SLOTS.ilog2())) as usize
}

/// Visits the present arcs that a move on one machine reverses, until `test` holds for one.
#[inline(always)]
fn any_reversed<L: Lanes, const RULES: bool>(
    network: &Network<'_, L, RULES>,
    Move { task, after, kind }: Move,
    mut test: impl FnMut(u32, u32) -> bool,
) -> bool {
    let mut other = task;
    if kind == Kind::Later {
        while other != after {
            other = network.nodes[other].next;
            if test(task, other) {
                return true;
            }
        }
    } else {
        while network.nodes[other].previous != after {
            other = network.nodes[other].previous;
            if test(other, task) {
                return true;
            }
        }
    }
    false
}
