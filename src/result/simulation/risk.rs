use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::operation_times::OperationTimes;
use super::replay::Replay;
use super::runs::Runs;
use crate::model::Shop;
use crate::time::Lanes;
use crate::{Error, LeadTime, Result, Schedule, Simulation, Solution};

/// What a simulation found. A percentile p is the least simulated value that p% of the runs do
/// not exceed.
#[derive(Clone, Debug)]
pub struct Risk {
    simulation: Simulation,
    /// What was simulated.
    solution: Solution,
    rank: usize,
    makespans: Vec<f64>,
    objectives: Vec<f64>,
    /// All runs of the first job, then of the next.
    completions: Vec<f64>,
    runs_on_time: Vec<u32>,
    /// Each job's, added up over the runs.
    tardiness: Vec<f64>,
    operation_times: OnceLock<Arc<Result<OperationTimes>>>,
    lead_times: OnceLock<Result<Vec<LeadTime>>>,
    runs_critical: Vec<u32>,
}

impl Risk {
    pub(super) fn new(simulation: Simulation, schedule: Schedule<'_>) -> Self {
        let instance = schedule.instance();
        Self {
            makespans: Vec::with_capacity(simulation.runs),
            objectives: Vec::with_capacity(simulation.runs),
            completions: vec![0.0; simulation.runs * instance.jobs.len()],
            tardiness: vec![0.0; instance.jobs.len()],
            operation_times: OnceLock::new(),
            lead_times: OnceLock::new(),
            runs_on_time: vec![0; instance.jobs.len()],
            runs_critical: vec![0; instance.operation_count()],
            simulation,
            solution: schedule.solution.clone(),
            rank: schedule.rank,
        }
    }

    /// Takes as many of the batch's runs as `runs` has.
    pub(super) fn record(&mut self, runs: Range<usize>, shop: &Shop, replay: &Replay<'_>) {
        let wanted = (1 << runs.len()) - 1;
        for (count, critical) in self.runs_critical.iter_mut().zip(&replay.critical) {
            *count += (critical & wanted).count_ones();
        }
        for (index, (job, &done)) in shop.jobs.iter().zip(&replay.done).enumerate() {
            let tardiness = job.tardiness(done);
            self.tardiness[index] +=
                tardiness.0[..runs.len()].iter().map(|&late| shop.scale.value(late)).sum::<f64>();
            let on_time = Runs::ZERO.where_at_least(tardiness);
            self.runs_on_time[index] += (on_time & wanted).count_ones();
            for (run, done) in runs.clone().zip(done.0) {
                self.completions[index * self.simulation.runs + run] = shop.scale.value(done);
            }
        }
        for (makespan, cost) in replay
            .makespan
            .0
            .into_iter()
            .zip(shop.costs(&replay.done, replay.setup_time))
            .take(runs.len())
        {
            self.makespans.push(shop.scale.value(makespan));
            self.objectives.push(shop.cost_value(cost));
        }
    }

    /// The settings that gave these figures.
    pub fn simulation(&self) -> Simulation {
        self.simulation
    }

    /// The makespan of each run.
    pub fn makespans(&self) -> &[f64] {
        &self.makespans
    }

    /// A percentile of the makespan, for `percent` from 0 to 100.
    pub fn makespan_percentile(&self, percent: f64) -> Result<f64> {
        check_percent(percent).map(|()| percentile(&self.makespans, percent))
    }

    /// A percentile of the objective.
    pub fn objective_percentile(&self, percent: f64) -> Result<f64> {
        check_percent(percent).map(|()| percentile(&self.objectives, percent))
    }

    /// The mean of the objective.
    pub fn objective_mean(&self) -> f64 {
        // Adding up differences keeps the digits of a clock time, and a certain value exact.
        let first = self.objectives[0];
        first
            + self.objectives.iter().map(|value| value - first).sum::<f64>()
                / self.simulation.runs as f64
    }

    /// Each job's mean of max(0, done − due), without its weight, in order of first mention.
    pub fn mean_tardiness(&self) -> Vec<f64> {
        self.tardiness.iter().map(|sum| sum / self.simulation.runs as f64).collect()
    }

    /// The means of [`Schedule::lead_times`]. They come from the first runs only: 200,000 divided by
    /// the operations, at least 16 and at most 1,000.
    pub fn lead_times(&self) -> Result<Vec<LeadTime>> {
        let schedule = self.solution.schedule(self.rank)?;
        self.lead_times.get_or_init(|| self.simulation.lead_times(schedule)).clone()
    }

    /// A percentile of each operation's start, by number. In a large shop it comes from the first
    /// runs only: 2,000,000 divided by the operations, and at least 20.
    pub fn start_percentiles(&self, percent: f64) -> Result<Vec<f64>> {
        self.operation_percentiles(percent, |times| &times.starts)
    }

    /// As [`Self::start_percentiles`], of each operation's end.
    pub fn end_percentiles(&self, percent: f64) -> Result<Vec<f64>> {
        self.operation_percentiles(percent, |times| &times.ends)
    }

    /// A percentile of each job's completion, in order of first mention.
    pub fn completion_percentiles(&self, percent: f64) -> Result<Vec<f64>> {
        check_percent(percent)?;
        Ok(self
            .completions
            .chunks(self.simulation.runs)
            .map(|runs| percentile(runs, percent))
            .collect())
    }

    /// Each job's chance of meeting its due date, in order of first mention; 1 without one.
    pub fn on_time_chances(&self) -> Vec<f64> {
        self.shares(&self.runs_on_time)
    }

    /// For each operation, the share of runs in which it lay on a path that set the makespan.
    pub fn criticality(&self) -> Vec<f64> {
        self.solution.by_number(self.shares(&self.runs_critical), f64::NAN)
    }

    /// See [`Solution::without_gaps`].
    pub(crate) fn without_gaps(&self) -> Self {
        Self { solution: self.solution.without_gaps(), ..self.clone() }
    }

    pub(crate) fn check_belongs_to(&self, schedule: Schedule<'_>) -> Result<()> {
        if Arc::ptr_eq(&self.solution.ranked, &schedule.solution.ranked)
            && self.rank == schedule.rank
        {
            return Ok(());
        }
        Err(Error::invalid("the risk figures were simulated for another schedule"))
    }

    fn operation_percentiles(
        &self,
        percent: f64,
        which: fn(&OperationTimes) -> &[f64],
    ) -> Result<Vec<f64>> {
        check_percent(percent)?;
        let schedule = self.solution.schedule(self.rank)?;
        let times = self
            .operation_times
            .get_or_init(|| Arc::new(OperationTimes::of(schedule, self.simulation)));
        let times = Result::as_ref(times).map_err(Error::clone)?;
        let rows = which(times).chunks(times.runs);
        let values = rows.map(|row| row[percentile_index(row.len(), percent)]).collect();
        Ok(self.solution.by_number(values, f64::NAN))
    }

    fn shares(&self, counts: &[u32]) -> Vec<f64> {
        counts.iter().map(|&count| f64::from(count) / self.simulation.runs as f64).collect()
    }
}

pub(crate) fn check_percent(percent: f64) -> Result<()> {
    if !(0.0..=100.0).contains(&percent) {
        return Err(Error::invalid(format!("a percentile runs from 0 to 100, not {percent}")));
    }
    Ok(())
}

fn percentile(values: &[f64], percent: f64) -> f64 {
    *values
        .to_vec()
        .select_nth_unstable_by(percentile_index(values.len(), percent), f64::total_cmp)
        .1
}

/// Among this many sorted values.
fn percentile_index(count: usize, percent: f64) -> usize {
    ((percent * count as f64 / 100.0).ceil() as usize).clamp(1, count) - 1
}
