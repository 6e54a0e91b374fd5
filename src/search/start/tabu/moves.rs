//! One iteration's moves along machines, and the choice among them.

use std::hint::select_unpredictable;

use super::critical::Path;
use super::graph::{Graph, Kind, Move};
use super::lanes::FuzzyLanes;
use super::memory::{Memory, Pair};
use super::table::NodeId;
use super::tail::Tail;
use crate::random::Random;
use crate::time::{Quarters, Tick};

/// Above every estimate with its charge.
const REFUSED: Quarters = Quarters(Tick::MAX / 2);

#[derive(Default)]
pub(super) struct RatedMoves<'id> {
    moves: Vec<RatedMove<'id>>,
    count: usize,
}

#[derive(Clone, Copy, Default)]
pub(super) struct RatedMove<'id> {
    pub step: Move<'id>,
    /// The expected makespan that it is estimated to give, and once chosen also the memory's
    /// charge.
    pub cost: Quarters,
}

impl<'id> RatedMoves<'id> {
    /// Forgets all, and makes room for a path: it offers at most four moves for each operation on
    /// it.
    #[inline(always)]
    pub fn reset(&mut self, path: &Path<'id>) {
        let room = 4 * path.operations().len();
        if self.moves.len() < room {
            self.moves.resize(room, RatedMove::default());
        }
        self.count = 0;
    }

    #[inline(always)]
    pub fn push(
        &mut self,
        operation: NodeId<'id>,
        anchor: NodeId<'id>,
        kind: Kind,
        estimate: Quarters,
    ) {
        self.moves[self.count] =
            RatedMove { step: Move { operation, anchor, kind }, cost: estimate };
        self.count += 1;
    }

    /// The move with the least estimate and charge that closes no cycle.
    #[inline(always)]
    pub fn choose<L: FuzzyLanes, T: Tail<L>, const RULES: bool>(
        &mut self,
        graph: &Graph<'_, 'id, L, T, RULES>,
        memory: &Memory,
        random: &mut Random,
    ) -> Option<RatedMove<'id>> {
        let moves = &mut self.moves[..self.count];
        // Breaks ties at random with one draw: a move up to this index also beats its equals.
        let favoured = random.below(moves.len());
        for _ in 0..moves.len() {
            let (mut least, mut chosen) = (Quarters(Tick::MAX), 0);
            for (index, rated) in moves.iter().enumerate() {
                let cost =
                    rated.cost + memory.charge(Pair::new(rated.step.operation, rated.step.anchor));
                let wins = cost - Quarters(Tick::from(index <= favoured)) < least;
                (least, chosen) = (least.min(cost), select_unpredictable(wins, index, chosen));
            }
            let step @ Move { operation, anchor, kind } = moves[chosen].step;
            let is_feasible = if kind == Kind::Later {
                graph.can_follow(operation, anchor)
            } else {
                graph.can_precede(operation, anchor)
            };
            if is_feasible {
                return Some(RatedMove { step, cost: least });
            }
            moves[chosen].cost = REFUSED;
        }
        None
    }
}
