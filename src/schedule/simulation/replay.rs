use super::draw::{Distribution, Draws};
use crate::fuzzy::{Tick, Triple};
use crate::model::{NONE, Shop, Station};
use crate::random::Random;
use crate::schedule::{Plan, Timing};

/// One plan under one set of drawn durations: the reference evaluator for a single scenario.
pub(super) struct Replay<'a> {
    shop: &'a Shop,
    /// The work that has not begun, in the plan's order.
    steps: Vec<Step<'a>>,
    /// These three go by task, not by place, so that two plans meet the same draws.
    durations: Draws,
    setups: Draws,
    waits: Draws,
    /// For each task: when its machine was set up for it, when it could start, and its end.
    set_up: Vec<Tick>,
    ready: Vec<Tick>,
    end: Vec<Tick>,
    pub done: Vec<Tick>,
    pub makespan: Tick,
    pub is_critical: Vec<bool>,
}

struct Step<'a> {
    task: usize,
    previous: usize,
    earlier: &'a [u32],
    station: &'a Station,
    earliest: Tick,
    can_pause: bool,
}

impl<'a> Replay<'a> {
    pub fn new(shop: &'a Shop, plan: &Plan, distribution: Distribution) -> Self {
        let previous = Timing::of(shop, plan).previous;
        let mut setups = vec![Triple::ZERO; shop.len()];
        let steps = plan.order[shop.begun.len()..].iter().map(|&number| {
            let (task, machine) = (number as usize, plan.machine(shop, number));
            setups[task] = shop.setup(machine, previous[task], task);
            Step {
                task,
                // The slot past the last task stands for a machine that is free from now.
                previous: if previous[task] == NONE { shop.len() } else { previous[task] as usize },
                earlier: &shop.predecessors[task],
                station: &shop.stations[machine],
                earliest: shop.tasks[task].earliest[1],
                can_pause: shop.tasks[task].can_pause,
            }
        });
        let times = vec![shop.now; shop.len() + 1];
        Self {
            shop,
            steps: steps.collect(),
            durations: Draws::new(
                plan.modes.iter().map(|&mode| shop.mode(mode).duration),
                distribution,
            ),
            setups: Draws::new(setups.into_iter(), distribution),
            waits: Draws::new(shop.tasks.iter().map(|task| task.wait), distribution),
            set_up: times.clone(),
            ready: times.clone(),
            end: times,
            done: vec![0; shop.jobs.len()],
            makespan: 0,
            is_critical: vec![false; shop.len() + 1],
        }
    }

    pub fn play(&mut self, random: &mut Random) {
        for draws in [&mut self.durations, &mut self.setups, &mut self.waits] {
            draws.redraw(random);
        }
        self.time();
        self.mark_critical();
    }

    fn time(&mut self) {
        let shop = self.shop;
        let (durations, setups, waits) =
            (&self.durations.values, &self.setups.values, &self.waits.values);
        for fact in &shop.begun {
            let task = fact.task as usize;
            let station = &shop.stations[shop.modes[task][0].machine as usize];
            self.end[task] =
                fact.end.unwrap_or_else(|| station.run(shop.now, durations[task], true).1);
        }
        for &Step { task, previous, earlier, station, earliest, can_pause } in &self.steps {
            let set_up = station.run(self.end[previous].max(shop.now), setups[task], true).1;
            let mut ready = set_up.max(earliest);
            for &before in earlier {
                ready = ready.max(self.end[before as usize] + waits[before as usize]);
            }
            (self.set_up[task], self.ready[task]) = (set_up, ready);
            self.end[task] = station.run(ready, durations[task], can_pause).1;
        }
        self.done.fill(Tick::MIN);
        for ((task, end), wait) in shop.tasks.iter().zip(&self.end).zip(waits) {
            if task.ends_job {
                self.done[task.job as usize] = self.done[task.job as usize].max(end + wait);
            }
        }
        self.makespan = self.done.iter().copied().max().unwrap_or(0);
    }

    /// A task is critical if it ends the plan, or if a critical one was last waiting for it.
    fn mark_critical(&mut self) {
        let waits = &self.waits.values;
        for ((is_critical, end), wait) in self.is_critical.iter_mut().zip(&self.end).zip(waits) {
            *is_critical = end + wait == self.makespan;
        }
        for &Step { task, previous, earlier, .. } in self.steps.iter().rev() {
            if self.is_critical[task] {
                let ready = self.ready[task];
                self.is_critical[previous] |=
                    self.set_up[task] == ready && self.end[previous] >= self.shop.now;
                for before in earlier.iter().map(|&before| before as usize) {
                    self.is_critical[before] |= self.end[before] + waits[before] == ready;
                }
            }
        }
    }
}
