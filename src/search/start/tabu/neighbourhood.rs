//! The moves along machines that a critical path moves, each estimated in all lanes.

use super::critical::Path;
use super::graph::{Graph, Kind};
use super::lanes::FuzzyLanes;
use super::moves::RatedMoves;
use super::table::NodeId;
use super::tail::Tail;
use crate::random::Random;
use crate::time::Quarters;

impl<'id, L: FuzzyLanes, T: Tail<L>, const RULES: bool> Graph<'_, 'id, L, T, RULES> {
    #[inline(always)]
    pub fn gather(&self, path: &Path<'id>, random: &mut Random, found: &mut RatedMoves<'id>) {
        found.reset(path);
        let mut begin = 0;
        for &cut in path.cuts() {
            let mut block = &path.operations()[begin..cut as usize];
            // A block that starts the schedule cannot start earlier, whoever goes first.
            let opens = block.last().is_some_and(|&first| {
                self.nodes[first].end.is_nowhere_above(self.nodes[first].duration)
            });
            let last = &self.nodes[block[0]];
            let closes = last.tail.is_within(T::default().after(last.duration));
            begin = cut as usize;
            // With setups the order inside a block matters too, so parts of it take turns.
            if RULES && self.extras.has_setups && block.len() > 3 && random.chance(0.5) {
                let (one, other) = random.pair(block.len());
                block = &block[one.min(other)..=one.max(other)];
            }
            if block.len() > 1 {
                let (front, back) =
                    (RULES || T::IS_BY_JOB || !opens, RULES || T::IS_BY_JOB || !closes);
                if front {
                    self.gather_at_front(block, found);
                }
                if back {
                    self.gather_at_back(block, front, found);
                }
            }
        }
    }

    /// In a lane where neither operation is critical, exchanging them cannot shorten the
    /// schedule.
    #[inline(always)]
    fn held(&self, estimate: T, one: T, other: T) -> Quarters {
        estimate.longer(self.lengths.where_longer(one.longer(other))).cost(&self.weights)
    }

    /// Each operation to the front of the block, and the first one behind each other. `block` is
    /// reversed.
    #[inline(always)]
    fn gather_at_front(&self, block: &[NodeId<'id>], found: &mut RatedMoves<'id>) {
        let first = block[block.len() - 1];
        let (machine, previous, through) =
            (self.machine[first], self.nodes[first].previous, self.through(first));
        let opener = self.segment(first);
        let (mut ahead, mut behind) = (opener, None);
        for &operation in block[..block.len() - 1].iter().rev() {
            let (own, next) = (self.segment(operation), self.nodes[operation].next);
            let pulled = self.between(machine, previous, self.join(machine, own, ahead), next);
            found.push(
                operation,
                first,
                Kind::Earlier,
                self.held(pulled, through, self.through(operation)),
            );
            ahead = self.join(machine, ahead, own);
            let Some(passed) = behind else {
                behind = Some(own);
                continue;
            };
            let passed = self.join(machine, passed, own);
            let pushed = self.between(machine, previous, self.join(machine, passed, opener), next);
            found.push(
                first,
                operation,
                Kind::Later,
                self.held(pushed, through, self.through(operation)),
            );
            behind = Some(passed);
        }
    }

    /// The mirror image. If the front's moves are known, those of the first operation are among
    /// them.
    #[inline(always)]
    fn gather_at_back(&self, block: &[NodeId<'id>], has_front: bool, found: &mut RatedMoves<'id>) {
        let last = block[0];
        let (machine, next, through) =
            (self.machine[last], self.nodes[last].next, self.through(last));
        let closer = self.segment(last);
        let (mut behind, mut ahead) = (closer, None);
        for &operation in &block[1..block.len() - usize::from(has_front)] {
            let (own, previous) = (self.segment(operation), self.nodes[operation].previous);
            let pushed = self.between(machine, previous, self.join(machine, behind, own), next);
            found.push(
                operation,
                last,
                Kind::Later,
                self.held(pushed, through, self.through(operation)),
            );
            behind = self.join(machine, own, behind);
            let Some(passed) = ahead else {
                ahead = Some(own);
                continue;
            };
            let passed = self.join(machine, own, passed);
            let pulled = self.between(machine, previous, self.join(machine, closer, passed), next);
            found.push(
                last,
                operation,
                Kind::Earlier,
                self.held(pulled, through, self.through(operation)),
            );
            ahead = Some(passed);
        }
    }
}
