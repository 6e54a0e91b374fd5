//! The objective as searches weigh it: in floats, and in a unit that no scaling of the weights or
//! the factors changes.

use crate::Objective;
use crate::model::{ByJob, Job, Shop};

/// A tick of a typical job's delay, of the makespan or of a setup costs 1, whichever costs most.
pub(crate) struct Slopes {
    pub jobs: ByJob<JobSlopes>,
    pub makespan: f64,
    pub setup: f64,
    /// The mean over the jobs that cost anything: of the terms with due dates, and of all.
    pub of_due_dates: f64,
    pub of_jobs: f64,
    /// What 1 in these slopes is in the host's unit of the objective.
    pub unit: f64,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct JobSlopes {
    pub tardiness: f64,
    pub flow: f64,
    /// The cost of being late at all, spread over the span.
    pub late: f64,
}

impl JobSlopes {
    pub fn total(self) -> f64 {
        self.tardiness + self.flow + self.late
    }
}

impl Slopes {
    /// `span` is about how many ticks a search can make up of a job's lateness.
    pub fn new(shop: &Shop, span: f64) -> Self {
        let mut slopes = Self {
            jobs: ByJob::new(),
            makespan: 0.0,
            setup: 0.0,
            of_due_dates: 0.0,
            of_jobs: 0.0,
            unit: 1.0 / shop.objective.per_unit,
        };
        let mut of_weight = JobSlopes::default();
        for &(term, factor) in &shop.objective.terms {
            let factor = factor as f64;
            match term {
                Objective::Makespan => slopes.makespan = factor,
                Objective::Tardiness => of_weight.tardiness = factor,
                Objective::LateJobs => of_weight.late = factor / span,
                Objective::FlowTime => of_weight.flow = factor,
                Objective::SetupTime => slopes.setup = factor,
            }
        }
        let of_job = |job: &Job, unit: f64| {
            let weight = job.weight as f64 / unit;
            let if_due = job.due.map_or(0.0, |_| weight);
            JobSlopes {
                tardiness: of_weight.tardiness * if_due,
                flow: of_weight.flow * weight,
                late: of_weight.late * if_due,
            }
        };
        let unscaled = shop.jobs.iter().map(|job| of_job(job, 1.0));
        let counted = unscaled.clone().filter(|job| job.total() > 0.0).count().max(1) as f64;
        let of_jobs = unscaled.clone().map(JobSlopes::total).sum::<f64>() / counted;
        let of_due_dates = unscaled.map(|job| job.tardiness + job.late).sum::<f64>() / counted;
        let unit = of_jobs.max(slopes.makespan).max(slopes.setup);
        if unit == 0.0 {
            // Nothing can cost anything, so only the makespan tells schedules apart.
            return Self {
                jobs: vec![JobSlopes::default(); shop.jobs.len()].into(),
                makespan: 1.0,
                ..slopes
            };
        }
        Self {
            jobs: shop.jobs.iter().map(|job| of_job(job, unit)).collect(),
            makespan: slopes.makespan / unit,
            setup: slopes.setup / unit,
            of_due_dates: of_due_dates / unit,
            of_jobs: of_jobs / unit,
            unit: unit * slopes.unit,
        }
    }
}
