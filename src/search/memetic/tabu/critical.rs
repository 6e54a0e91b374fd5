//! One longest path of one scenario.

use std::hint::select_unpredictable;

use super::lanes::Lanes;
use super::network::Network;
use super::table::Table;
use crate::model::NONE;
use crate::random::Random;

/// A path's tasks from last to first, cut into blocks that each run on one machine without a break.
pub(super) struct Path {
    tasks: Table<u32>,
    /// Where each block ends in `tasks`.
    cuts: Table<u32>,
    length: u32,
    block_count: u32,
}

impl Path {
    /// No path visits a task twice, so this is room for any.
    pub fn new(tasks: u32) -> Self {
        let room = Table(vec![0; tasks as usize + 1]);
        Self { tasks: room.clone(), cuts: room, length: 0, block_count: 0 }
    }

    pub fn tasks(&self) -> &[u32] {
        &self.tasks.0[..self.length as usize]
    }

    pub fn cuts(&self) -> &[u32] {
        &self.cuts.0[..self.block_count as usize]
    }
}

impl<L: Lanes, const RULES: bool> Network<'_, L, RULES> {
    /// Ties between paths are broken at random. The path is empty if no task sets the makespan.
    #[inline(always)]
    pub fn trace(&self, scenario: usize, random: &mut Random, path: &mut Path) {
        let (mut length, mut blocks) = (0, 0);
        let mut task = self.last_critical(scenario, random);
        let mut coins = random.bits();
        while task < self.count {
            path.tasks[length] = task;
            length += 1;
            let node = &self.nodes[task];
            let start = node.end.lane(scenario) - node.duration.lane(scenario);
            let gap = if RULES {
                self.gap(self.machine[task], node.previous, task).lane(scenario)
            } else {
                0
            };
            let by_machine = self.nodes[node.previous].end.lane(scenario) + gap == start;
            let mut in_job = node.job_previous;
            let mut by_job = self.nodes[in_job].end.lane(scenario) == start;
            if RULES {
                for &before in &self.extras.earlier[task as usize] {
                    if (self.nodes[before].end + self.extras.wait[before]).lane(scenario) == start {
                        (in_job, by_job) = (before, true);
                    }
                }
            }
            coins = coins.rotate_left(1);
            let stays = by_machine & (!by_job | (coins & 1 == 0));
            task = select_unpredictable(stays, node.previous, in_job);
            path.cuts[blocks] = length;
            blocks += u32::from(!stays | (task >= self.count));
        }
        (path.length, path.block_count) = (length, blocks);
    }

    #[inline(always)]
    fn last_critical(&self, scenario: usize, random: &mut Random) -> u32 {
        let makespan = self.makespan.lane(scenario);
        let (mut chosen, mut seen) = (NONE, 0);
        let mut consider = |task: u32, length: L| {
            if length.lane(scenario) == makespan {
                seen += 1;
                if seen == 1 || random.below(seen) == 0 {
                    chosen = task;
                }
            }
        };
        for &task in &self.exits {
            consider(task, self.nodes[task].end + self.nodes[self.nodes[task].job_next].tail);
        }
        for machine in self.machine_exits.clone() {
            consider(self.nodes[machine].previous, self.leaving(machine));
        }
        chosen
    }
}
