//! What a walk remembers of its moves.
//!
//! A ban on the last few moves only stops short cycles. The walk would still spend most of its
//! moves on a few pairs of operations that are cheap to exchange. So a move is also charged for how
//! often its pair moved lately, and the walk gets further.

use super::graph::{Graph, Kind, Move};
use super::lanes::FuzzyLanes;
use super::table::NodeId;
use super::tail::Tail;
use crate::search::parameters::tuning::{FADING_PERIOD, PENALTIES, TENURE};
use crate::time::{Quarters, Tick};

/// Few pairs move at a time, so a small table seldom confuses two, and that is harmless.
const SLOTS: usize = 4096;
/// Each pair has a penalty in units of 240/65,536, or about 1/270, of the mean duration.
const UNIT_IN_65536THS: u64 = 240;
/// A ban is a penalty so high that it is seldom paid while another move is left.
const BAN: u16 = 1 << 15;

/// Two operations that change places on a machine, or an operation and a machine, in either order.
#[derive(Clone, Copy, Default)]
pub(super) struct Pair(u32);

impl Pair {
    #[inline(always)]
    pub fn new(one: NodeId<'_>, other: NodeId<'_>) -> Self {
        let (one, other) = (one.number(), other.number());
        Self(one.wrapping_add(other).wrapping_mul(73).wrapping_add(one ^ other))
    }

    #[inline(always)]
    fn slot(self) -> usize {
        self.0 as usize % SLOTS
    }
}

pub(super) struct Memory {
    penalties: Box<[u16; SLOTS]>,
    banned: [Pair; TENURE],
    moves: usize,
    /// A unit of penalty, in 65,536ths of a quarter tick.
    unit: u64,
}

impl Memory {
    pub fn new<L: FuzzyLanes, T: Tail<L>, const RULES: bool>(
        graph: &Graph<'_, '_, L, T, RULES>,
    ) -> Self {
        let durations =
            graph.order.iter().map(|&operation| graph.nodes[operation].duration.expected());
        let mean_duration = durations.sum::<Quarters>().0 / Tick::from(graph.count);
        // A move shifts the ends of about two jobs that count.
        let jobs_moved = if T::IS_BY_JOB { 2 } else { 1 };
        // The upper limit keeps the sum of a charge and an estimate below 2^62.
        let unit = UNIT_IN_65536THS * jobs_moved * mean_duration.clamp(1, 1 << 50) as u64;
        Self { penalties: Box::new([0; SLOTS]), banned: [Pair::default(); TENURE], moves: 0, unit }
    }

    /// What a move of this pair must gain to be worth as much as a fresh one.
    #[inline(always)]
    pub fn charge(&self, pair: Pair) -> Quarters {
        Quarters(((u128::from(self.penalties[pair.slot()]) * u128::from(self.unit)) >> 16) as Tick)
    }

    /// To be called before the move is made.
    #[inline(always)]
    pub fn remember<'id, L: FuzzyLanes, T: Tail<L>, const RULES: bool>(
        &mut self,
        graph: &Graph<'_, 'id, L, T, RULES>,
        step: Move<'id>,
    ) {
        let (pair, rise) = match step.kind {
            Kind::Across(_) => {
                (Pair::new(step.operation, graph.machine[step.operation]), PENALTIES[1])
            }
            _ => (Pair::new(step.operation, step.anchor), PENALTIES[0]),
        };
        self.moves += 1;
        let freed = std::mem::replace(&mut self.banned[self.moves % TENURE], pair);
        self.penalties[freed.slot()] &= !BAN;
        self.penalties[pair.slot()] = (self.penalties[pair.slot()] + rise) | BAN;
        if self.moves.is_multiple_of(FADING_PERIOD) {
            self.penalties.iter_mut().for_each(|penalty| *penalty -= (*penalty & !BAN).div_ceil(4));
        }
    }
}
