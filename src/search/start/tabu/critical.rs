//! One longest path of one lane.

use std::hint::select_unpredictable;

use super::graph::Graph;
use super::lanes::FuzzyLanes;
use super::table::NodeId;
use super::tail::Tail;
use crate::random::Random;

/// A path's operations from last to first, cut into blocks that each run on one machine without a
/// break.
pub(super) struct Path<'id> {
    operations: Vec<NodeId<'id>>,
    /// Where each block ends in `operations`.
    cuts: Vec<u32>,
    length: usize,
    block_count: usize,
}

impl<'id> Path<'id> {
    /// No path visits an operation twice, so this is room for any.
    pub fn new(operations: u32) -> Self {
        let (operations, cuts) =
            (vec![NodeId::default(); operations as usize], vec![0; operations as usize]);
        Self { operations, cuts, length: 0, block_count: 0 }
    }

    pub fn operations(&self) -> &[NodeId<'id>] {
        &self.operations[..self.length]
    }

    pub fn cuts(&self) -> &[u32] {
        &self.cuts[..self.block_count]
    }
}

impl<'id, L: FuzzyLanes, T: Tail<L>, const RULES: bool> Graph<'_, 'id, L, T, RULES> {
    /// Ties between paths are broken at random. The path is empty if no operation sets the
    /// length.
    #[inline(always)]
    pub fn trace(&self, lane: usize, random: &mut Random, path: &mut Path<'id>) {
        let (mut length, mut blocks) = (0, 0);
        let last = self.last_critical(lane, random);
        let mut coins = random.bits();
        let Some(mut operation) = last else { return (path.length, path.block_count) = (0, 0) };
        while self.is_operation(operation) {
            path.operations[length] = operation;
            length += 1;
            let node = &self.nodes[operation];
            let start = node.end.lane(lane) - node.duration.lane(lane);
            let gap = if RULES {
                self.gap(self.machine[operation], node.previous, operation).lane(lane)
            } else {
                0
            };
            let by_machine = self.nodes[node.previous].end.lane(lane) + gap == start;
            let mut in_job = node.job_previous;
            let mut by_job = self.nodes[in_job].end.lane(lane) == start;
            if RULES {
                for &predecessor in &self.extras.predecessors[operation.index()] {
                    if (self.nodes[predecessor].end + self.extras.wait[predecessor]).lane(lane)
                        == start
                    {
                        (in_job, by_job) = (predecessor, true);
                    }
                }
            }
            coins = coins.rotate_left(1);
            let stays = by_machine & (!by_job | (coins & 1 == 0));
            operation = select_unpredictable(stays, node.previous, in_job);
            path.cuts[blocks] = length as u32;
            blocks += usize::from(!stays | !self.is_operation(operation));
        }
        (path.length, path.block_count) = (length, blocks);
    }

    #[inline(always)]
    fn last_critical(&self, lane: usize, random: &mut Random) -> Option<NodeId<'id>> {
        let (mut chosen, mut seen) = (None, 0);
        let mut consider = |operation: NodeId<'id>, time: L, exit: NodeId<'id>| {
            if self.nodes[exit].tail.completes(time, &self.lengths, lane) {
                seen += 1;
                if seen == 1 || random.below(seen) == 0 {
                    chosen = Some(operation);
                }
            }
        };
        for &operation in &self.exits {
            consider(operation, self.nodes[operation].end, self.nodes[operation].job_next);
        }
        for &machine in &self.machine_exits {
            consider(self.nodes[machine].previous, self.leaving(machine), machine);
        }
        chosen
    }
}
