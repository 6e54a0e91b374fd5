//! Anneals one sequence of jobs. A move takes a job out, and tries sixteen places for it at once.

use std::array::from_fn;

use super::flow::{Flow, State};
use super::places::{Costs, PLACES, Times};
use crate::model::JobId;
use crate::random::Random;
use crate::search::parameters::tuning::NEAR_PLACES;
use crate::sort::reorder;

pub(super) struct Insertion<'a> {
    flow: &'a Flow<'a>,
    sequence: Vec<JobId>,
    pub best: (f32, Vec<JobId>),
    state: State,
    /// One lane of the state before each place, as far as that is still right.
    before: Vec<i32>,
    pub temperature: f32,
    /// The operations played so far.
    pub steps: u64,
}

impl<'a> Insertion<'a> {
    pub fn new(flow: &'a Flow<'a>, sequence: Vec<JobId>) -> Self {
        let mut search = Self {
            flow,
            best: (f32::MAX, sequence.clone()),
            sequence,
            state: flow.before_any_job(),
            before: Vec::new(),
            temperature: 0.1 * flow.mean_duration,
            steps: 0,
        };
        search.remember();
        search
    }

    /// How many numbers one state takes.
    fn width(&self) -> usize {
        self.state.free.len() + self.state.last.len() + 2
    }

    fn remember(&mut self) {
        let State { free, last, cost, makespan } = &self.state;
        self.before.extend(free.iter().chain(last).map(|times| times.0[0]));
        self.before.extend([cost[0].to_bits() as i32, makespan.0[0]]);
    }

    /// Puts all lanes into the state before this place.
    #[inline(always)]
    fn rewind_to(&mut self, place: usize) {
        let width = self.width();
        let known = (self.before.len() / width - 1).min(place);
        let (State { free, last, cost, makespan }, saved) =
            (&mut self.state, &self.before[known * width..][..width]);
        free.iter_mut().chain(last).zip(saved).for_each(|(times, &time)| *times = Times::all(time));
        (*cost, *makespan) =
            ([f32::from_bits(saved[width - 2] as u32); PLACES], Times::all(saved[width - 1]));
        for place in known..place {
            self.play(self.sequence[place]);
            self.remember();
        }
    }

    #[inline(always)]
    fn play(&mut self, job: JobId) {
        self.flow.play(job, None, &mut self.state);
        self.steps += self.flow.jobs[job].steps.len() as u64 + 1;
    }

    /// Moves the job at `from`. Returns whether that made the sequence worse.
    #[inline(always)]
    pub fn try_job(&mut self, from: usize, random: &mut Random) -> bool {
        let count = self.sequence.len();
        let widest = count.div_ceil(PLACES);
        let stride = if random.chance(NEAR_PLACES) { 1 } else { 1 + random.below(widest) };
        // The places lie evenly around its own, and as far as possible within the sequence.
        let (most_before, most_after) = (from / stride, (count - 1 - from) / stride);
        let own = (PLACES / 2).max((PLACES - 1).saturating_sub(most_after)).min(most_before);
        let used = PLACES.min(own + 1 + most_after);
        let first = from - own * stride;
        let costs = self.costs(from, (first, stride, used));
        let least = costs[..used].iter().copied().fold(f32::MAX, f32::min);
        let bearable = least + random.tolerance(self.temperature);
        let mut lanes = (0..used).filter(|&lane| costs[lane] <= bearable);
        let lane = lanes.nth(random.below(lanes.clone().count().max(1))).unwrap_or(own);
        let to = first + lane * stride;
        if to != from {
            reorder(&mut self.sequence, from, to, false);
            self.before.truncate((from.min(to) + 1) * self.width());
        }
        if costs[lane] < self.best.0 {
            self.best.0 = costs[lane];
            self.best.1.clone_from(&self.sequence);
        }
        costs[lane] > costs[own]
    }

    /// With the job at `from` in each of `used` places.
    #[inline(always)]
    fn costs(&mut self, from: usize, (first, stride, used): (usize, usize, usize)) -> Costs {
        self.rewind_to(first);
        let (job, count, mut lane) = (self.sequence[from], self.sequence.len(), 0);
        for place in first..count {
            if lane < used && place == first + lane * stride {
                self.flow.play(job, Some(Times::mask(|it| it == lane)), &mut self.state);
                self.steps += self.flow.jobs[job].steps.len() as u64 + 1;
                lane += 1;
            }
            if place + 1 < count {
                self.play(self.sequence[place + usize::from(place >= from)]);
            }
        }
        let State { cost, makespan, .. } = &self.state;
        from_fn(|lane| cost[lane] + self.flow.makespan_slope * makespan.0[lane] as f32)
    }
}
