//! Decides which jobs go first, and which must be late so that the others are not. Moves of single
//! operations are slow to revise that, so this search moves whole jobs, on expected durations.
//!
//! It tunes a priority rule, and then ruins and recreates: a few jobs that compete for the same
//! machines are cancelled, and booked again in another order.

use std::sync::Arc;

use super::dispatcher::Dispatcher;
use super::timetable::{Charges, Timetable};
use crate::Result;
use crate::evaluate::{Candidate, Hinge, JobSlopes, Plan, Slopes};
use crate::model::{ByJob, Job, JobId, OperationId};
use crate::random::Random;
use crate::search::parallel::{Allowance, Budget, Control, RunProgress, independent_runs};
use crate::search::parameters::tuning::{
    FAR, JOB_COMPLETION_WEIGHT, JOB_GRACE, JOB_ORDER_NOISE, JOB_TEMPERATURE, MOVES_PER_JOB, RIVALS,
    RULE_TUNING_SHARE, WHOLE_JOBS_SHARE,
};
use crate::sort::Sort;
use crate::time::{Lanes, Triple};

/// Booking this many operations takes about as long as a move of the annealing.
const BOOKINGS_PER_MOVE: u64 = 12;

/// One plan for each thread, the best first, from the first part of a budget of about this many
/// moves. None if the budget is too small to book every job.
pub(crate) fn whole_job_starts(
    control: &Control,
    dispatcher: &Dispatcher<'_>,
    (budget, moves): (Budget, f64),
    random: Random,
) -> Result<Vec<Arc<Candidate>>> {
    let runs = budget.width(control.settings.threads);
    let enough = MOVES_PER_JOB[1] * (runs * control.shop.jobs.len()) as f64;
    let budget = budget.first(WHOLE_JOBS_SHARE.min(enough / moves));
    independent_runs(control, budget, random, &|allowance, random| {
        by_whole_jobs(dispatcher, allowance, budget, random)
    })
}

/// One run. Returns its plan, unless it was interrupted before it had one, and the number of moves.
pub(crate) fn by_whole_jobs(
    dispatcher: &Dispatcher<'_>,
    allowance: &Allowance<'_>,
    budget: Budget,
    random: Random,
) -> (Option<Plan>, u64) {
    JobSearch::new(dispatcher, random).run(allowance, budget)
}

/// On the dispatcher's clock, from now.
struct JobFacts {
    due: f64,
    work: f64,
    slopes: JobSlopes,
    release: f64,
}

struct JobSearch<'a> {
    dispatcher: &'a Dispatcher<'a>,
    facts: ByJob<JobFacts>,
    mean_work: f64,
    timetable: Timetable<'a>,
    /// What a job's work, weight and release count beside its due date, and the two charges.
    factors: [f64; 5],
    costs: ByJob<f64>,
    bookings: u64,
    wanted: Vec<OperationId>,
    random: Random,
}

impl<'a> JobSearch<'a> {
    fn new(dispatcher: &'a Dispatcher<'a>, random: Random) -> Self {
        let shop = dispatcher.shop;
        let since_now =
            |time| (dispatcher.clock(time) - dispatcher.clock(Triple::crisp(shop.now))) as f64;
        let latest = shop.jobs.iter().filter_map(|job| job.due).max().unwrap_or(shop.now);
        let of = |job: &Job| JobFacts {
            due: since_now(Triple::crisp(job.due.unwrap_or(latest))).max(0.0),
            work: 0.0,
            slopes: JobSlopes::default(),
            release: f64::MAX,
        };
        let mut facts: ByJob<_> = shop.jobs.iter().map(of).collect();
        for (id, operation) in shop.operations.iter_enumerated() {
            let job = &mut facts[operation.job];
            job.work += dispatcher.clock(shop.shortest(id)) as f64;
            job.release = job.release.min(since_now(operation.earliest));
        }
        let mean_work =
            (facts.iter().map(|job| job.work).sum::<f64>() / facts.len() as f64).max(1.0);
        let slopes = Slopes::new(shop, mean_work / dispatcher.clock(Triple::crisp(1)) as f64);
        facts.iter_mut().zip(&slopes.jobs).for_each(|(job, &slopes)| job.slopes = slopes);
        Self {
            dispatcher,
            mean_work,
            costs: vec![0.0; facts.len()].into(),
            facts,
            timetable: Timetable::new(dispatcher),
            factors: [0.0, 1.0, 0.0, 2.0, 2.0],
            bookings: 0,
            wanted: Vec::new(),
            random,
        }
    }

    fn run(mut self, allowance: &Allowance<'_>, budget: Budget) -> (Option<Plan>, u64) {
        let mut spent = RunProgress::new(allowance, budget);
        let mut progress = |search: &Self| spent.after(search.moves());
        let mut best: Option<(f64, [f64; 5], Timetable<'_>)> = None;
        while progress(&self).is_some_and(|progress| progress < RULE_TUNING_SHARE) {
            if let Some((_, factors, _)) = &best {
                self.factors =
                    factors.map(|factor| factor + 2.0 * self.noise() * self.random.unit());
            }
            self.timetable.clear();
            if !self.book(&self.facts.keys().collect::<Vec<_>>(), 0.0, allowance.is_interrupted) {
                break;
            }
            let cost: f64 = self.facts.keys().map(|job| self.cost(job)).sum();
            if best.as_ref().is_none_or(|best| cost < best.0) {
                best = Some((cost, self.factors, self.timetable.clone()));
            }
        }
        let Some((_, factors, timetable)) = best else { return (None, 0) };
        (self.factors, self.timetable) = (factors, timetable);
        self.timetable.commit();
        self.costs = self.facts.keys().map(|job| self.cost(job)).collect();
        while let Some(progress) = progress(&self) {
            let temperature = self.mean_work
                * JOB_TEMPERATURE[0]
                * libm::pow(JOB_TEMPERATURE[1] / JOB_TEMPERATURE[0], progress);
            (0..8).for_each(|_| self.ruin_and_recreate(temperature));
        }
        (Some(self.timetable.plan()), self.moves().min(allowance.moves))
    }

    fn moves(&self) -> u64 {
        self.bookings / BOOKINGS_PER_MOVE
    }

    /// From -1 to 1, and mostly near 0.
    fn noise(&mut self) -> f64 {
        self.random.unit() - self.random.unit()
    }

    fn cost(&self, job: JobId) -> f64 {
        let now = self.dispatcher.clock(Triple::crisp(self.dispatcher.shop.now));
        let done = (self.timetable.completion(job) - now) as f64;
        let late = ((done - self.facts[job].due) / self.mean_work - JOB_GRACE) as f32;
        let hinge = Hinge { width: 0.5 };
        let (slopes, late) = (self.facts[job].slopes, f64::from(hinge.value(late)));
        self.mean_work
            * (slopes.tardiness * late + slopes.late * late / (late + f64::from(hinge.width)))
            + (JOB_COMPLETION_WEIGHT + slopes.flow) * done
    }

    /// Books these jobs by the priority rule, which errs by up to `blur` jobs' work. False if it
    /// was interrupted.
    fn book(&mut self, jobs: &[JobId], blur: f64, is_interrupted: &dyn Fn() -> bool) -> bool {
        let [by_work, by_weight, by_release, setup, work] = self.factors;
        let key = |&job: &JobId| {
            let error = blur * self.noise();
            let JobFacts { due, work, slopes, release } = self.facts[job];
            (
                due + by_work * work
                    + by_release * release.min(due)
                    + (by_weight / slopes.total().max(0.05) + error) * self.mean_work,
                job,
            )
        };
        let mut keyed: Vec<_> = jobs.iter().map(key).collect();
        keyed.arrange_by(|one, other| one.0.total_cmp(&other.0));
        for (_, job) in keyed {
            if is_interrupted() {
                return false;
            }
            self.timetable.book(
                job,
                Charges { setup: setup.abs(), work: work.abs() },
                &mut self.wanted,
            );
            self.bookings += 1 + self.timetable.routes[job].len() as u64;
        }
        true
    }

    fn ruin_and_recreate(&mut self, temperature: f64) {
        let (jobs, load) = (self.rivals(), self.timetable.load);
        if jobs.len() > FAR {
            self.bookings += jobs.len() as u64;
            return;
        }
        jobs.iter().for_each(|&job| self.timetable.cancel(job));
        self.book(&jobs, JOB_ORDER_NOISE, &|| false);
        let costs: Vec<_> = jobs.iter().map(|&job| self.cost(job)).collect();
        let rise: f64 = jobs.iter().zip(&costs).map(|(&job, cost)| cost - self.costs[job]).sum();
        if rise + (self.timetable.load - load) as f64
            > -temperature * libm::log(1.0 - self.random.unit())
        {
            return self.timetable.undo();
        }
        self.timetable.commit();
        jobs.into_iter().zip(costs).for_each(|(job, cost)| self.costs[job] = cost);
    }

    /// A job, some that hold its machines when it could use them, and all that wait for these.
    fn rivals(&mut self) -> Vec<JobId> {
        let (shop, timetable, random) = (self.dispatcher.shop, &self.timetable, &mut self.random);
        let [one, other] = [0, 1].map(|_| JobId::from(random.below(shop.jobs.len())));
        let first =
            if random.chance(0.5) && self.costs[other] > self.costs[one] { other } else { one };
        let (mut jobs, route) = (vec![first], &timetable.routes[first]);
        // The first job is one of the rivals.
        let others = 1 + random.below(RIVALS - 1);
        for _ in (0..others).filter(|_| !route.is_empty()) {
            let operation = route[random.below(route.len())];
            let Some(own) = timetable.booked[operation] else { continue };
            let bookings = &timetable.bookings
                [shop.modes[operation][random.below(shop.modes[operation].len())].machine];
            let last = bookings.partition_point(|booking| booking.start <= own.start);
            let reach = 2 << random.below(4);
            let rival = bookings
                .get(last.wrapping_sub(random.below(reach)))
                .map(|it| shop.operations[it.operation].job);
            jobs.extend(rival.filter(|rival| !jobs.contains(rival)));
        }
        let mut checked = 0;
        while let Some(&job) = jobs.get(checked) {
            checked += 1;
            for &successor in timetable.routes[job].iter().flat_map(|&id| &shop.successors[id]) {
                let waiting = shop.operations[successor].job;
                if jobs.len() <= FAR && !jobs.contains(&waiting) {
                    jobs.push(waiting);
                }
            }
        }
        jobs
    }
}
