//! How each job fares, as the summary, the report and the workbook tell it.

use super::Export;
use super::measure::Measure;
use crate::sort::Sort;
use crate::{Fuzzy, Instance, JobOutcome, LeadTime, Objective, Result, Risk};

/// What a person calls each of [`LeadTime::parts`].
pub(super) const PARTS: [&str; 5] = ["work", "setups", "waits", "closed", "queueing"];

pub(super) struct Outlook<'a> {
    /// Among the instance's jobs.
    pub index: usize,
    pub name: &'a str,
    pub outcome: JobOutcome,
    /// The simulated mean, or else that of the likely scenario.
    pub lead_time: LeadTime,
    /// After a simulation: of being on time, and the completion at the export's confidence.
    pub chance: Option<f64>,
    pub promise: Option<f64>,
    /// The simulated mean, or else the expected value.
    pub tardiness: f64,
    /// What its lateness adds to the objective, unless that takes no notice of single jobs.
    pub cost: Option<f64>,
    pub is_at_risk: bool,
}

/// Every job: first those at risk, by cost, and then by tardiness and due date.
pub(super) fn of_jobs(export: Export<'_>) -> Result<Vec<Outlook<'_>>> {
    let Export { schedule, risk, confidence, .. } = export;
    let instance = schedule.instance();
    let (chances, means) = (risk.map(Risk::on_time_chances), risk.map(Risk::mean_tardiness));
    let promises = risk.map(|risk| risk.completion_percentiles(confidence)).transpose()?;
    let lead_times = risk.map_or_else(|| Ok(schedule.lead_times()), Risk::lead_times)?;
    let jobs = schedule.jobs().into_iter().zip(lead_times).enumerate();
    let jobs = jobs.map(|(index, (outcome, lead_time))| {
        let [chance, mean, promise] =
            [&chances, &means, &promises].map(|it| Some(it.as_ref()?[index]));
        let tardiness = mean.unwrap_or_else(|| outcome.tardiness.expected());
        let is_late = outcome.tardiness.parts().map(|late| f64::from(late > 0.0));
        let lateness = chance.map_or_else(|| Fuzzy::from_parts(is_late).expected(), |it| 1.0 - it);
        Outlook {
            index,
            name: &instance.jobs.names()[index],
            outcome,
            lead_time,
            chance,
            promise,
            tardiness,
            cost: cost(instance, tardiness, lateness).map(|it| it * instance.jobs[index].weight),
            is_at_risk: chance.map_or(outcome.tardiness.high > 0.0, |it| it < confidence / 100.0),
        }
    });
    let mut jobs: Vec<_> = jobs.collect();
    let urgency = |job: &Outlook<'_>| {
        let due = job.outcome.due.unwrap_or(f64::INFINITY);
        if job.is_at_risk {
            [0.0, -job.cost.unwrap_or(0.0), -job.tardiness, due]
        } else {
            [1.0, 0.0, 0.0, due]
        }
    };
    jobs.arrange_by(|one, other| {
        urgency(one).partial_cmp(&urgency(other)).unwrap_or(std::cmp::Ordering::Equal)
    });
    Ok(jobs)
}

/// For a weight of 1. `lateness` is the chance of being late.
fn cost(instance: &Instance, tardiness: f64, lateness: f64) -> Option<f64> {
    let costs = instance.objective_terms().iter().filter_map(|&(term, factor)| match term {
        Objective::Tardiness | Objective::FlowTime => Some(factor * tardiness),
        Objective::LateJobs => Some(factor * lateness),
        Objective::Makespan | Objective::SetupTime => None,
    });
    costs.reduce(|sum, cost| sum + cost)
}

impl Outlook<'_> {
    /// The parts of the lead time that it has, the largest first.
    pub fn why(&self, instance: &Instance) -> String {
        let durations = Measure::of_durations(instance);
        let mut parts: Vec<_> = PARTS.into_iter().zip(self.lead_time.parts()).collect();
        parts.arrange_by(|one, other| other.1.total_cmp(&one.1));
        let parts = parts.iter().filter(|part| part.1 > 0.0);
        let parts: Vec<_> =
            parts.map(|&(name, time)| format!("{name} {}", durations.rough(time))).collect();
        match self.longest_queue(instance) {
            _ if parts.is_empty() => "nothing is left to do".into(),
            None => parts.join(", "),
            Some(queue) => format!("{}; queues longest for {queue}", parts.join(", ")),
        }
    }

    /// As in "saw (2 h)".
    pub fn longest_queue(&self, instance: &Instance) -> Option<String> {
        let (queue, time) = self.lead_time.longest_queue?;
        Some(format!("{} ({})", queue.name(instance), Measure::of_durations(instance).rough(time)))
    }
}
