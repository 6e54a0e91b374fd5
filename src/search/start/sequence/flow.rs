//! Plays jobs one after the other, each behind all that came before it on its machines. Sixteen
//! lanes hold sixteen sequences that differ in the place of one job.

use std::ops::Range;

use super::places::{Costs, PLACES, Times};
use crate::evaluate::Slopes;
use crate::model::{ByJob, Id, JobId, ModeId, OperationId, Rule, Shop};
use crate::search::parameters::tuning::SEQUENCE_COMPLETION_WEIGHT;
use crate::search::start::short_time::{LONGEST, ShortTime};
use crate::time::{Lanes, Tick, Triple};

/// A machine's last operation, if it has had none.
const NOTHING: i32 = -1;

/// The relaxation in 32 bits, on expected durations from now. A job's operations form a chain.
pub(super) struct Flow<'a> {
    pub shop: &'a Shop,
    pub jobs: ByJob<Job>,
    steps: Vec<Step>,
    /// Each mode's machine and duration.
    modes: Vec<(u32, i32)>,
    /// Every step has one mode, no setup and no wait, and only a job's first has a release.
    is_plain: bool,
    has_setups: bool,
    time: ShortTime,
    pub makespan_slope: f32,
    pub mean_duration: f32,
}

pub(super) struct Job {
    pub steps: Range<usize>,
    release: i32,
    due: i32,
    tardiness_slope: f32,
    flow_slope: f32,
}

struct Step {
    operation: OperationId,
    modes: Range<u32>,
    earliest: i32,
    wait: i32,
}

/// What the jobs so far have left behind.
pub(super) struct State {
    pub free: Vec<Times>,
    /// Each machine's last operation. Empty without setups.
    pub last: Vec<Times>,
    pub cost: Costs,
    pub makespan: Times,
}

impl<'a> Flow<'a> {
    pub fn new(shop: &'a Shop) -> Self {
        let mut flow = Self {
            shop,
            jobs: ByJob::new(),
            steps: Vec::new(),
            modes: Vec::new(),
            is_plain: !shop.uses(Rule::Setups),
            has_setups: shop.uses(Rule::Setups),
            time: ShortTime::new(shop),
            makespan_slope: 0.0,
            mean_duration: 0.0,
        };
        let (slopes, routes) = (Slopes::new(shop, 1.0), shop.routes());
        let pull = SEQUENCE_COMPLETION_WEIGHT * slopes.makespan / shop.jobs.len() as f64;
        for (id, job) in shop.jobs.iter_enumerated() {
            let first = flow.steps.len();
            routes[id].iter().for_each(|&operation| flow.add_step(operation));
            let steps = &flow.steps[first..];
            let release = steps.first().map_or(0, |step| step.earliest);
            let is_plain =
                |it: &Step| it.modes.len() == 1 && it.wait == 0 && it.earliest <= release;
            flow.is_plain &= steps.iter().all(is_plain);
            flow.jobs.push(Job {
                steps: first..flow.steps.len(),
                release,
                due: flow.time.moment(Triple::crisp(job.due.unwrap_or(shop.now))),
                tardiness_slope: slopes.jobs[id].tardiness as f32,
                flow_slope: (slopes.jobs[id].flow + pull) as f32,
            });
        }
        let durations = flow.modes.iter().map(|it| f64::from(it.1));
        flow.mean_duration = (durations.sum::<f64>() / flow.modes.len() as f64).max(1.0) as f32;
        Self { makespan_slope: slopes.makespan as f32, ..flow }
    }

    fn add_step(&mut self, operation: OperationId) {
        let (shop, first) = (self.shop, self.modes.len() as u32);
        for mode in &shop.modes[operation] {
            self.modes.push((mode.machine.index() as u32, self.time.length(mode.duration)));
        }
        self.steps.push(Step {
            operation,
            modes: first..self.modes.len() as u32,
            earliest: self.time.moment(shop.operations[operation].earliest),
            wait: self.time.length(shop.operations[operation].wait),
        });
    }

    pub fn before_any_job(&self) -> State {
        let machines = &self.shop.machines;
        State {
            free: machines.iter().map(|it| Times::all(self.time.moment(it.free_from))).collect(),
            last: vec![Times::all(NOTHING); if self.has_setups { machines.len() } else { 0 }],
            cost: [0.0; PLACES],
            makespan: Times::all(0),
        }
    }

    /// Plays a job in the lanes of a mask, or in all.
    #[inline(always)]
    pub fn play(&self, job: JobId, lanes: Option<Times>, state: &mut State) {
        let job = &self.jobs[job];
        let mut time = Times::all(job.release);
        if self.is_plain {
            let machines = &mut state.free[..];
            for &(machine, duration) in &self.modes[job.steps.clone()] {
                let free = &mut machines[machine as usize];
                time = time.later(*free).plus(duration);
                *free = if let Some(lanes) = lanes { lanes.choose(time, *free) } else { time };
            }
        } else {
            let lanes = lanes.unwrap_or(Times::all(-1));
            for step in &self.steps[job.steps.clone()] {
                time = self.play_step(step, time, lanes, state).0.plus(step.wait);
            }
        }
        let done = if let Some(lanes) = lanes { lanes.choose(time, Times::all(0)) } else { time };
        let late = done.plus(-job.due).later(Times::all(0));
        let (mut costs, slopes) = (state.cost, [job.tardiness_slope, job.flow_slope]);
        for (lane, cost) in costs.iter_mut().enumerate() {
            *cost += slopes[0] * late.0[lane] as f32 + slopes[1] * done.0[lane] as f32;
        }
        (state.cost, state.makespan) = (costs, state.makespan.later(done));
    }

    /// Gives its end, and which of its modes it takes: the one that ends first, and of those the one
    /// whose machine would be idle least.
    #[inline(always)]
    fn play_step(
        &self,
        step: &Step,
        arrival: Times,
        lanes: Times,
        state: &mut State,
    ) -> (Times, Times) {
        let modes = &self.modes[step.modes.start as usize..step.modes.end as usize];
        let arrival = arrival.later(Times::all(step.earliest));
        let [mut end, mut since, mut chosen] =
            [Times::all(i32::MAX - 1), Times::all(0), Times::all(0)];
        for (number, &(machine, duration)) in (0..).zip(modes) {
            let mut free = state.free[machine as usize];
            if self.has_setups {
                free = self.set_up(free, state.last[machine as usize], machine, step.operation);
            }
            let own = arrival.later(free).plus(duration);
            let wins = Times::mask(
                #[inline(always)]
                |it| own.0[it] < end.0[it] + i32::from(free.0[it] > since.0[it]),
            );
            (end, since) = (wins.choose(own, end), wins.choose(free, since));
            chosen = wins.choose(Times::all(number), chosen);
        }
        for (number, &(machine, _)) in (0..).zip(modes) {
            let taken = lanes.choose(
                Times::mask(
                    #[inline(always)]
                    |it| chosen.0[it] == number,
                ),
                Times::all(0),
            );
            let free = &mut state.free[machine as usize];
            *free = taken.choose(end, *free);
            if let Some(last) = state.last.get_mut(machine as usize) {
                *last = taken.choose(Times::all(step.operation.index() as i32), *last);
            }
        }
        (end, chosen)
    }

    /// When the machine has been changed over from its `last` operation. Most lanes have the same.
    #[inline(never)]
    fn set_up(&self, free: Times, last: Times, machine: u32, operation: OperationId) -> Times {
        let changeover = |last: i32| {
            let previous = (last != NOTHING).then(|| OperationId::from(last as usize));
            self.time.length(self.shop.changeover((machine as usize).into(), previous, operation))
        };
        let mut known = (last.0[0], changeover(last.0[0]));
        Times::each(|lane| {
            if last.0[lane] != known.0 {
                known = (last.0[lane], changeover(last.0[lane]));
            }
            // The scale does not allow for changeovers.
            free.0[lane].saturating_add(known.1).min(free.0[lane].max(2 * LONGEST as i32))
        })
    }

    /// Each operation with its mode, and twice the time of its middle.
    pub fn timed(&self, sequence: &[JobId]) -> Vec<(OperationId, ModeId, Tick)> {
        let (mut state, mut all) = (self.before_any_job(), Vec::new());
        for &job in sequence {
            let mut time = Times::all(0);
            for step in &self.steps[self.jobs[job].steps.clone()] {
                let (end, chosen) = self.play_step(step, time, Times::all(-1), &mut state);
                let number = chosen.0[0] as usize;
                let mode = self.shop.first_mode(step.operation).index() + number;
                let duration = self.modes[step.modes.start as usize + number].1;
                all.push((
                    step.operation,
                    mode.into(),
                    2 * Tick::from(end.0[0]) - Tick::from(duration),
                ));
                time = end.plus(step.wait);
            }
        }
        all
    }
}
