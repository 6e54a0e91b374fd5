//! The times and the objective of a sequence, or of its beginning.

use super::calendar::{self, Calendar};
use super::{Need, Operation, Oracle, Step, Triple};

pub struct Played {
    pub times: Vec<Times>,
    pub objective: f64,
    pub makespan: f64,
    pub setup_time: f64,
}

#[derive(Clone, Copy, Default)]
pub struct Times {
    pub setup: Option<(f64, f64)>,
    pub start: f64,
    pub end: f64,
    /// After its wait: the whole lot, and the first batch.
    leaves: f64,
    first_leaves: f64,
}

/// The objective, the makespan and the setup time.
pub type Score = [Triple; 3];

impl Oracle {
    /// The machine's calendar and those of the resources that a phase holds, and those resources.
    pub(super) fn phase(
        &self,
        step: &Step,
        holds: fn(&Need) -> bool,
    ) -> (Vec<&Calendar>, Vec<usize>) {
        let mode = self.mode(step);
        let held: Vec<_> =
            mode.needs.iter().zip(&step.crew).filter(|it| holds(it.0)).map(|it| *it.1).collect();
        let calendars = held.iter().map(|&resource| &self.resources[resource]);
        (calendars.chain([&self.machines[mode.machine].calendar]).collect(), held)
    }

    /// `draw` makes a number of each duration. It also gets an index below five times the
    /// operations, which is the same for that duration in any sequence.
    pub fn play(&self, sequence: &[Step], mut draw: impl FnMut(usize, Triple) -> f64) -> Played {
        let (now, mut setup_time) = (self.now as f64, 0.0);
        let mut times = vec![Times::default(); self.operations.len()];
        let (mut free, mut done) = (vec![now; self.resources.len()], vec![None; self.jobs.len()]);
        // When each is free, its family, and the work that it is set up for, with the setup under way.
        let mut machines = Vec::new();
        for machine in &self.machines {
            let last = machine.last.map(|number| (number, &self.operations[number]));
            let (mut ready, mut setup) = (now, None);
            if let Some((number, Operation { setting_up: Some((rest, setters)), place, .. })) = last
            {
                let calendars =
                    setters.iter().map(|&it| &self.resources[it]).chain([&machine.calendar]);
                ready = calendar::run(
                    &Vec::from_iter(calendars),
                    now,
                    draw(5 * number + 4, *rest),
                    true,
                )
                .1;
                setters.iter().for_each(|&it| free[it] = free[it].max(ready));
                setup = place.map(|(_, start)| (start as f64, ready));
            }
            let family = last.map_or(&machine.initial_family, |it| &it.1.family);
            machines.push((ready, family, machine.last.map(|number| (number, setup))));
        }
        for step in sequence {
            let (operation, mode) = (&self.operations[step.operation], self.mode(step));
            let (machine, (mut ready, family, set_up)) =
                (&self.machines[mode.machine], machines[mode.machine]);
            let mut draw = |kind, range| draw(5 * step.operation + kind, range);
            let (calendars, runners) = self.phase(step, |need| need.in_run);
            let (work, mut setup) = (draw(0, mode.duration), None);
            let (start, mut end) = if let Some((start, end)) = operation.begun {
                (
                    start as f64,
                    end.map_or_else(
                        || calendar::run(&calendars, now, work, true).1,
                        |end| end as f64,
                    ),
                )
            } else {
                let earliest =
                    self.now.max(self.jobs[operation.job].release).max(operation.not_before);
                let arrival = operation
                    .earlier
                    .iter()
                    .map(|&it| {
                        if operation.can_pause { times[it].first_leaves } else { times[it].leaves }
                    })
                    .fold(earliest as f64, f64::max);
                let change =
                    machine.setups.iter().find(|it| (&it.0, &it.1) == (family, &operation.family));
                let change = change.map_or([0; 3], |it| it.2);
                if let Some((_, under_way)) = set_up.filter(|it| it.0 == step.operation) {
                    setup = under_way;
                } else if change[2] + mode.setup[2] > 0 {
                    let (calendars, setters) = self.phase(step, |need| need.in_setup);
                    let part = machine.waits_for_part.then_some(arrival);
                    let begin =
                        setters.iter().map(|&it| free[it]).chain(part).fold(ready, f64::max);
                    let length = draw(1, change) + draw(2, mode.setup);
                    ready = setup.insert(calendar::run(&calendars, begin, length, true)).1;
                    setters.iter().for_each(|&it| free[it] = ready);
                    setup_time += length;
                }
                let begin = runners.iter().map(|&it| free[it]).fold(ready.max(arrival), f64::max);
                calendar::run(&calendars, begin, work, operation.can_pause)
            };
            let is_running = |it: &Operation| it.begun.is_some_and(|begun| begun.1.is_none());
            for (earlier, before) in
                operation.earlier.iter().map(|&it| (&self.operations[it], times[it]))
            {
                let binds =
                    operation.begun.is_none() || (is_running(operation) && is_running(earlier));
                if let Some(share) = earlier.send_ahead.filter(|_| binds) {
                    end = end.max(calendar::run(&calendars, before.leaves, share * work, true).1);
                }
            }
            let first =
                match operation.send_ahead.filter(|&share| share < 1.0 && mode.duration[2] > 0) {
                    Some(share) => calendar::run(&calendars, start.max(now), share * work, true).1,
                    None => end,
                };
            runners.iter().for_each(|&it| free[it] = free[it].max(end));
            machines[mode.machine] = match operation.begun {
                Some(_) => (ready.max(end), family, set_up),
                None => (ready.max(end), &operation.family, None),
            };
            let wait = draw(3, operation.wait);
            let leaves = end + wait;
            times[step.operation] = Times { setup, start, end, leaves, first_leaves: first + wait };
            done[operation.job] = Some(leaves.max(done[operation.job].unwrap_or(leaves)));
        }
        let makespan = done.iter().flatten().copied().reduce(f64::max).unwrap_or(0.0);
        let terms = self.terms.iter().map(|(term, factor)| {
            factor
                * match term.as_str() {
                    "makespan" => makespan,
                    "setup_time" => setup_time,
                    term => self.sum_over_jobs(term, &done),
                }
        });
        Played { objective: terms.sum(), times, makespan, setup_time }
    }

    fn sum_over_jobs(&self, term: &str, done: &[Option<f64>]) -> f64 {
        let costs = self.jobs.iter().zip(done).filter_map(|(job, &done)| {
            let cost = match term {
                "tardiness" => (done? - job.due? as f64).max(0.0),
                "late_jobs" => f64::from(done? > job.due? as f64),
                "flow_time" => (done? - job.release.max(self.now) as f64).max(0.0),
                _ => panic!("{term} is no term"),
            };
            Some(job.weight as f64 * cost)
        });
        costs.sum()
    }

    pub fn scenarios(&self, sequence: &[Step]) -> [Played; 3] {
        [0, 1, 2].map(|scenario| self.play(sequence, |_, range| range[scenario] as f64))
    }

    pub fn score(&self, sequence: &[Step]) -> Score {
        let values = self.scenarios(sequence).map(|it| [it.objective, it.makespan, it.setup_time]);
        [0, 1, 2].map(|figure| values.map(|scenario| scenario[figure] as i64))
    }

    /// The mean objective. Each run has a share from 0 to 1 for each of `play`'s indices.
    pub fn mean(&self, sequence: &[Step], runs: &[Vec<f64>]) -> f64 {
        let play =
            |shares: &Vec<f64>| self.play(sequence, |index, range| quantile(range, shares[index]));
        runs.iter().map(|shares| play(shares).objective).sum::<f64>() / runs.len() as f64
    }
}

fn quantile(range: Triple, share: f64) -> f64 {
    let [low, likely, high] = range.map(|part| part as f64);
    if share * (high - low) < likely - low {
        low + (share * (high - low) * (likely - low)).sqrt()
    } else {
        high - ((1.0 - share) * (high - low) * (high - likely)).sqrt()
    }
}
