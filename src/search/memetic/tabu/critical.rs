//! One longest path of one scenario.

use super::lanes::Lanes;
use super::network::Network;
use crate::model::NONE;
use crate::random::Random;

/// A path's tasks from last to first, cut into blocks that each run on one machine without a break.
#[derive(Default)]
pub(super) struct Path {
    pub tasks: Vec<u32>,
    /// Where each block ends in `tasks`.
    pub cuts: Vec<u32>,
}

impl<L: Lanes, const RULES: bool> Network<'_, L, RULES> {
    /// Ties between paths are broken at random. The path is empty if no task sets the makespan.
    #[inline(always)]
    pub fn trace(&self, scenario: usize, random: &mut Random, path: &mut Path) {
        path.tasks.clear();
        path.cuts.clear();
        let mut task = self.last_critical(scenario, random);
        let mut coins = random.bits();
        while task < self.count {
            path.tasks.push(task);
            let node = &self.nodes[task];
            let start = node.end.lane(scenario) - node.duration.lane(scenario);
            let gap = self.gap(self.machine[task], node.previous, task);
            let by_machine =
                self.nodes[node.previous].end.lane(scenario) + gap.lane(scenario) == start;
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
            task = if stays { node.previous } else { in_job };
            if !stays | (task >= self.count) {
                path.cuts.push(path.tasks.len() as u32);
            }
        }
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
