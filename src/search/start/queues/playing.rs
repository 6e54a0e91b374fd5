//! One queue for each group of like machines. Whichever is free first takes the next step in it.

use super::groups::{FORWARDS, Groups, Step};
use crate::search::parameters::tuning::MEAN_END_WEIGHT;
use crate::search::start::short_time::turn;
use crate::sort::Sort;
use crate::time::Tick;

/// The end of a step that has not been played.
const UNKNOWN: i32 = -1;

#[derive(Clone)]
pub(super) struct Queues {
    pub way: usize,
    /// Each group's queue stands where its steps' numbers do.
    pub order: Vec<u32>,
    /// By step, and a 0 for no step.
    pub ends: Vec<i32>,
    /// For each group: the makespan as far as it can tell, and the mean end of its machines.
    outcomes: Vec<(i32, f32)>,
}

/// What playing needs beside the queues.
#[derive(Default)]
pub(super) struct Scratch {
    free: Vec<Vec<i32>>,
    next: Vec<usize>,
}

impl Queues {
    /// `start` must rise along each job.
    pub fn new(groups: &Groups, start: impl Fn(usize) -> Tick) -> Self {
        let count = groups.operations.len();
        let mut queues = Self {
            way: FORWARDS,
            order: (0..count as u32).collect(),
            ends: vec![0; count + 1],
            outcomes: vec![(0, 0.0); groups.all.len()],
        };
        queues.arrange(groups, start);
        queues
    }

    fn arrange(&mut self, groups: &Groups, time: impl Fn(usize) -> Tick) {
        for group in &groups.all {
            self.order[group.steps.clone()].arrange_by_time(|&step| time(step as usize));
        }
    }

    pub fn copy(&mut self, other: &Self) {
        self.way = other.way;
        self.order.copy_from_slice(&other.order);
        self.ends.copy_from_slice(&other.ends);
        self.outcomes.copy_from_slice(&other.outcomes);
    }

    pub fn start(&self, groups: &Groups, step: usize) -> i32 {
        self.ends[step] - groups.steps[self.way][step].duration
    }

    /// Sorts the queues by the times, for the other way. Played so, no step lies further from the
    /// plan's far end than it did, and many close up.
    pub fn reverse(&mut self, groups: &Groups) {
        let ends = std::mem::take(&mut self.ends);
        groups.all.iter().for_each(|group| self.order[group.steps.clone()].reverse());
        self.arrange(groups, |step| turn(ends[step], groups.steps[FORWARDS][step].duration, true));
        (self.ends, self.way) = (ends, 1 - self.way);
    }

    pub fn makespan(&self) -> i32 {
        self.outcomes.iter().map(|it| it.0).max().unwrap_or(0)
    }

    /// Many plans share a makespan, so the machines that jobs leave from all count.
    pub fn cost(&self, groups: &Groups) -> f32 {
        let ends =
            groups.all.iter().zip(&self.outcomes).map(|(it, end)| it.last_steps[self.way] * end.1);
        (1.0 - MEAN_END_WEIGHT) * self.makespan() as f32 + MEAN_END_WEIGHT * ends.sum::<f32>()
    }

    /// Times the steps again, after a change in the queues from the group `changed[0]` to
    /// `changed[1]`. Gives how many it timed, or `None` if the queues wait for each other.
    pub fn play(
        &mut self,
        groups: &Groups,
        changed: [usize; 2],
        scratch: &mut Scratch,
    ) -> Option<usize> {
        let (way, last) = (self.way, groups.all.len() - 1);
        let [from, to] = match (groups.is_one_way, way) {
            (false, _) => [0, last],
            (true, FORWARDS) => [changed[0], last],
            (true, _) => [0, changed[1]],
        };
        let steps = groups.all[from].steps.start..groups.all[to].steps.end;
        self.ends[steps.clone()].fill(UNKNOWN);
        scratch.free.resize(last + 1, Vec::new());
        scratch.next.resize(last + 1, 0);
        for number in from..=to {
            scratch.free[number].clone_from(&groups.all[number].free[way]);
            (scratch.next[number], self.outcomes[number].0) = (groups.all[number].steps.start, 0);
        }
        let mut left = steps.len();
        while left > 0 {
            let before = left;
            for turn in 0..=to - from {
                let number = if way == FORWARDS { from + turn } else { to - turn };
                let queue = &self.order[scratch.next[number]..groups.all[number].steps.end];
                let (served, makespan) =
                    serve(&groups.steps[way], queue, &mut self.ends, &mut scratch.free[number]);
                self.outcomes[number].0 = self.outcomes[number].0.max(makespan);
                scratch.next[number] += served;
                left -= served;
            }
            if left == before {
                return None;
            }
        }
        for number in from..=to {
            let (free, outcome) = (&scratch.free[number], &mut self.outcomes[number]);
            let ends = free.iter().zip(groups.all[number].free[1 - way].iter().rev());
            let ends = ends.map(|(end, beyond)| end + beyond);
            outcome.0 = ends.clone().fold(outcome.0, i32::max);
            outcome.1 = ends.map(|it| it as f32).sum::<f32>() / free.len() as f32;
        }
        Some(steps.len())
    }
}

/// Plays a queue up to the first step whose part has not come. Gives how many steps that was, and
/// their latest end with its tail. A few machines' times stay in registers.
fn serve(steps: &[Step], queue: &[u32], ends: &mut [i32], free: &mut [i32]) -> (usize, i32) {
    fn few<const N: usize>(
        steps: &[Step],
        queue: &[u32],
        ends: &mut [i32],
        free: &mut [i32],
    ) -> (usize, i32) {
        let mut own: [i32; N] = std::array::from_fn(|it| free.get(it).copied().unwrap_or(i32::MAX));
        let outcome = serve_on(steps, queue, ends, &mut own);
        free.iter_mut().zip(own).for_each(|(time, own)| *time = own);
        outcome
    }
    match free.len() {
        1 => few::<1>(steps, queue, ends, free),
        2 | 3 => few::<3>(steps, queue, ends, free),
        4 | 5 => few::<5>(steps, queue, ends, free),
        _ => serve_on(steps, queue, ends, free),
    }
}

#[inline(always)]
fn serve_on(steps: &[Step], queue: &[u32], ends: &mut [i32], free: &mut [i32]) -> (usize, i32) {
    let mut makespan = 0;
    for (served, &number) in queue.iter().enumerate() {
        let Step { previous, wait, head, tail, duration } = steps[number as usize];
        let part = ends[previous as usize];
        if part == UNKNOWN {
            return (served, makespan);
        }
        let end = (part + wait).max(head).max(free[0]) + duration;
        (ends[number as usize], makespan) = (end, makespan.max(end + tail));
        // The first machine's new time sinks to its place.
        free[0] = end;
        for place in 1..free.len() {
            (free[place - 1], free[place]) =
                (free[place].min(free[place - 1]), free[place].max(free[place - 1]));
        }
    }
    (queue.len(), makespan)
}

#[test]
fn the_first_free_machine_takes_the_next_step_from_either_end() {
    use crate::model::{Id, Resolution, Shop};

    // Each job is cut on one of two saws, and then drilled.
    let mut instance = crate::Instance::new();
    for (job, [cut, drill]) in (0..).zip([[4.0, 1.0], [1.0, 3.0], [2.0, 2.0]]) {
        let operation = instance.add_operation(job, 0, crate::Fuzzy::crisp(cut)).unwrap();
        instance.add_mode(operation, 1, crate::Fuzzy::crisp(cut)).unwrap();
        instance.add_operation(job, 2, crate::Fuzzy::crisp(drill)).unwrap();
    }
    let groups = Groups::new(&Shop::compile(&instance, Resolution::Exact).unwrap());
    let turn_of_job = |step: usize| [2, 0, 1][groups.operations[step].index() / 2];
    let (mut queues, mut scratch) = (Queues::new(&groups, turn_of_job), Scratch::default());
    queues.play(&groups, [0, 1], &mut scratch).unwrap();
    // The cuts, and then the holes. The first job waits for the saw that is free at 1.
    assert_eq!((&queues.ends[..6], queues.makespan()), (&[5, 1, 2, 7, 4, 6][..], 7));
    queues.reverse(&groups);
    queues.play(&groups, [0, 1], &mut scratch).unwrap();
    assert_eq!((&queues.ends[..6], queues.makespan()), (&[5, 7, 5, 1, 6, 3][..], 7));
}
