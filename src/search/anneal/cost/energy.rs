//! What annealing minimises: the objective, smoothed, as a sum over the jobs and the setups.
//!
//! A job costs a little before it is late, all jobs that end near the makespan share its cost, and
//! every job is worth ending early. That gives the objective's plateaus a slope.

use crate::evaluate::{Hinge, Slopes};
use crate::model::{ByJob, JobId, OperationId, Shop};
use crate::search::parameters::tuning::{LATE_SPAN, TIE_WEIGHTS, WALK};
use crate::time::FloatLanes;

/// How far the energy strays from the objective.
#[derive(Clone, Copy)]
pub(crate) struct Blur {
    /// In mean durations: the widths over which tardiness and the makespan set in, and the lateness
    /// at which a late job has half its cost.
    pub tardiness_width: f64,
    pub makespan_width: f64,
    pub late_width: f64,
    /// What each completion costs beside a typical job's lateness, and their mean beside the makespan.
    pub completion_weight: f64,
    pub mean_completion_weight: f64,
    /// What the machines' mean load, of work and setups, costs beside the makespan.
    pub load_weight: f64,
    /// What a tick of setup costs beside a typical job's lateness. A resource's walk to another
    /// machine counts as a short setup.
    pub tidiness: f64,
    /// In mean durations. Causes that are ready within this time of each other share a price.
    pub softness: f64,
}

#[derive(Clone, Copy)]
struct JobTerms {
    /// From now.
    due: f32,
    tardiness: f32,
    flow: f32,
    late: f32,
}

pub(crate) struct Energy<F> {
    pub mean_duration: f64,
    /// A typical changeover, in mean durations.
    pub setup_share: f64,
    slopes: Slopes,
    jobs: ByJob<JobTerms>,
    makespan_per_load: f64,
    counts_late_jobs: bool,
    /// The objective has reached its bound, and only its ties are left to break.
    pub is_settled: bool,
    tardiness: Hinge,
    makespan: Hinge,
    late_width: f32,
    makespan_weight: f32,
    completion_weight: f32,
    /// What a tick of setup and of work costs. The first is never the smaller, so where it is zero
    /// neither needs counting.
    pub setup_weight: f32,
    pub work_weight: f32,
    pub walk_cost: f32,
    pub softness: f32,
    /// In the present scenarios: the makespan, and what each job near it counts.
    latest: F,
    shared_weight: F,
}

/// Without routes the machines share the load. A changeover or a slow mode costs little at first on
/// a machine that ends early, but is hard to win back. The longer the machines wait for releases,
/// the less their load matters.
fn makespan_per_load(shop: &Shop, mean_duration: f64) -> f64 {
    if shop.has_routes() {
        return 0.0;
    }
    let machines = shop.used_machines().count() as f64;
    let releases = shop.operations.iter().map(|it| it.earliest.likely() - shop.now);
    let waiting = releases.fold(0, Ord::max) as f64;
    let load = shop.len() as f64 * mean_duration / machines;
    (1.0 - waiting / load).max(0.0) / machines
}

impl<F: FloatLanes> Energy<F> {
    /// It has no meaning until [`Self::set_blur`] and [`Self::focus`].
    pub fn new(shop: &Shop) -> Self {
        let mean_duration = shop.mean_duration();
        let slopes = Slopes::new(shop, LATE_SPAN * mean_duration);
        let jobs = shop.jobs.iter().zip(&slopes.jobs).map(|(job, slopes)| {
            let due = job.due.map_or(0, |due| due - shop.now) as f64;
            JobTerms {
                // A job that is late already costs the same for each further tick, however late it is.
                due: due.max(-16.0 * mean_duration) as f32,
                tardiness: slopes.tardiness as f32,
                flow: slopes.flow as f32,
                late: if due < 0.0 {
                    0.0
                } else {
                    (slopes.late * LATE_SPAN * mean_duration) as f32
                },
            }
        });
        let jobs: ByJob<_> = jobs.collect();
        let changeover = |(id, other): (OperationId, &OperationId)| {
            let machine = shop.modes[id][0].machine;
            shop.changeover(machine, Some(*other), id).expected().0 as f64 / 4.0
        };
        let changeovers =
            shop.ids().zip(shop.order.iter().cycle().skip(shop.len() / 2)).map(changeover);
        Self {
            mean_duration,
            makespan_per_load: makespan_per_load(shop, mean_duration),
            setup_share: changeovers.sum::<f64>() / (shop.len() as f64 * mean_duration),
            counts_late_jobs: jobs.iter().any(|job| job.late > 0.0),
            jobs,
            is_settled: false,
            tardiness: Hinge { width: 1.0 },
            makespan: Hinge { width: 1.0 },
            late_width: 1.0,
            makespan_weight: 0.0,
            completion_weight: 0.0,
            setup_weight: 0.0,
            work_weight: 0.0,
            walk_cost: 0.0,
            softness: 1.0,
            slopes,
            latest: F::default(),
            shared_weight: F::default(),
        }
    }

    /// What 1 of the energy is in the host's unit of the objective.
    pub fn unit(&self) -> f64 {
        self.slopes.unit
    }

    pub fn set_blur(&mut self, blur: Blur) {
        let Slopes { makespan, setup, of_jobs, of_due_dates, .. } = self.slopes;
        let load = blur.load_weight * makespan * self.makespan_per_load;
        let tidiness = blur.tidiness * of_due_dates;
        (self.setup_weight, self.work_weight) = ((setup + load + tidiness) as f32, load as f32);
        self.walk_cost = (tidiness * WALK * self.mean_duration) as f32;
        let tie = if self.is_settled { TIE_WEIGHTS[1] } else { TIE_WEIGHTS[0] };
        let makespan = makespan.max(tie * of_jobs.max(setup));
        let mut completion_weight = blur.mean_completion_weight * makespan / self.jobs.len() as f64;
        if !self.is_settled {
            completion_weight += blur.completion_weight * of_due_dates;
        }
        let ticks = |durations: f64| (durations * self.mean_duration) as f32;
        (self.tardiness.width, self.makespan.width) =
            (ticks(blur.tardiness_width), ticks(blur.makespan_width));
        (self.late_width, self.softness) = (ticks(blur.late_width), ticks(blur.softness));
        (self.makespan_weight, self.completion_weight) =
            (makespan as f32, completion_weight as f32);
    }

    /// Fits the energy to the times from now at which the jobs are done.
    #[inline(always)]
    pub fn focus(&mut self, latest: F, done: impl Iterator<Item = F>) {
        let mut slopes = F::default();
        for done in done {
            slopes = slopes + (done - latest).map(|late| self.makespan.slope(late));
        }
        (self.latest, self.shared_weight) =
            (latest, slopes.map(|slope| self.makespan_weight / slope));
    }

    /// What one tick's delay of the job costs beside a typical job that is late, if only its due
    /// date counts.
    #[inline(always)]
    pub fn urgency(&self, job: JobId, done: F) -> F {
        let JobTerms { due, tardiness, late, .. } = self.jobs[job];
        let slope = done.map(|done| self.tardiness.slope(done - due));
        slope.times((tardiness + late) / self.slopes.of_due_dates.max(1e-30) as f32)
    }

    /// What it costs if the job is done at `new` and not at `old`.
    #[inline(always)]
    pub fn rise(&self, job: JobId, old: F, new: F) -> F {
        self.hinged(job, new) - self.hinged(job, old)
            + (new - old).times(self.completion_weight + self.jobs[job].flow)
    }

    /// What one tick's delay of the job costs.
    #[inline(always)]
    pub fn price(&self, job: JobId, done: F) -> F {
        let JobTerms { due, tardiness, flow, late } = self.jobs[job];
        let lateness = done - F::all(due);
        let slope = lateness.map(|it| self.tardiness.slope(it));
        let mut price = slope.times(tardiness)
            + (done - self.latest).map(|it| self.makespan.slope(it)) * self.shared_weight
            + F::all(self.completion_weight + flow);
        if self.counts_late_jobs {
            let sum = lateness.map(|it| self.tardiness.value(it) + self.late_width);
            price = price + slope * sum.map(|sum| late * (self.late_width / sum) / sum);
        }
        price
    }

    #[inline(always)]
    fn hinged(&self, job: JobId, done: F) -> F {
        let JobTerms { due, tardiness, late, .. } = self.jobs[job];
        let lateness = done.map(
            #[inline(always)]
            |done| self.tardiness.value(done - due),
        );
        let mut cost = lateness.times(tardiness)
            + (done - self.latest).map(
                #[inline(always)]
                |it| self.makespan.value(it),
            ) * self.shared_weight;
        if self.counts_late_jobs {
            cost = cost + lateness.map(|it| late * (it / (it + self.late_width)));
        }
        cost
    }
}
