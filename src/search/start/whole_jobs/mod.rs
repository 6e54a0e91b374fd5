//! Decides which jobs go first, and which must be late so that the others are not. Moves of single
//! operations are slow to revise that, so this search moves whole jobs, on expected durations.
//!
//! It tunes a priority rule, and then ruins and recreates: a few jobs that compete for the same
//! machines are cancelled, and booked again in another order.

mod gap;
mod queue;
mod rota;
mod rule;
mod timetable;

use std::sync::Arc;
use std::time::Instant;

use rule::{JobFacts, Rule};
use timetable::Timetable;

use super::dispatcher::Dispatcher;
use super::haste::Haste;
use super::kept::Kept;
use super::scarcity::Scarcity;
use super::steady::{Steadier, Tight, steady};
use crate::Result;
use crate::evaluate::{Candidate, Hinge, Plan};
use crate::model::{ByJob, Id, JobId, ModeId, OperationId};
use crate::random::Random;
use crate::search::parallel::{Allowance, Budget, Control, RunProgress, independent_runs};
use crate::search::parameters::tuning::{
    FAR, FIRST_TIMETABLE_SHARE, JOB_COMPLETION_WEIGHT, JOB_GRACE, JOB_ORDER_NOISE, JOB_TEMPERATURE,
    JOBS_IN_SIGHT, MOVES_PER_JOB, RIVALS, RULE_TUNING_SHARE, STEADY_SHARE, WHOLE_JOBS_SHARE,
    between,
};
use crate::sort::Sort;
use crate::time::{Lanes, Narrow, Tick, Triple};

/// Booking this many operations takes about as long as a move of the annealing.
const BOOKINGS_PER_MOVE: u64 = 12;

/// One plan for each thread, the best first, from the first part of a budget of about this many
/// moves. None if the search ends before every job is booked.
pub(crate) fn whole_job_starts(
    control: &Control,
    (dispatcher, kept): (&Dispatcher<'_>, Option<&Kept<'_>>),
    (budget, moves): (Budget, f64),
    random: Random,
) -> Result<Vec<Arc<Candidate>>> {
    let runs = budget.width(control.settings.threads);
    let enough = MOVES_PER_JOB[1] * (runs * control.shop.jobs.len()) as f64;
    let budget = budget.first(WHOLE_JOBS_SHARE.min(enough / moves));
    independent_runs(control, budget, random, &|allowance, random| {
        by_whole_jobs(control, (dispatcher, kept), allowance, budget, random)
    })
}

/// One run. Returns its plan, unless it was interrupted before it had one, and the number of moves.
pub(crate) fn by_whole_jobs(
    control: &Control,
    (dispatcher, kept): (&Dispatcher<'_>, Option<&Kept<'_>>),
    allowance: &Allowance<'_>,
    budget: Budget,
    random: Random,
) -> (Option<Plan>, u64) {
    let (shop, scarcity) = (dispatcher.shop, Scarcity::new(dispatcher));
    let rates: Vec<_> =
        ModeId::first(shop.modes.items().len()).map(|mode| scarcity.of_mode(shop, mode)).collect();
    let mut search =
        JobSearch::new(dispatcher, Timetable::new(dispatcher, &scarcity, &rates), random);
    let is_booked = search.run(control, allowance, budget);
    (
        is_booked.then(|| search.best_plan(control, kept, budget)),
        search.moves().min(allowance.moves),
    )
}

/// When this share of all the time that is left has passed. `None` under a budget of moves, where the
/// clock must not change the plan.
fn after_share(share: f64, control: &Control, budget: Budget) -> Option<Instant> {
    Budget::Until(budget.end().and(control.deadline)?).first(share).end()
}

struct JobSearch<'a> {
    dispatcher: &'a Dispatcher<'a>,
    facts: ByJob<JobFacts>,
    mean_work: f64,
    timetable: Timetable<'a>,
    rule: Rule,
    /// By the rule: the least is booked first.
    keys: ByJob<f64>,
    costs: ByJob<f64>,
    bookings: u64,
    wanted: Vec<OperationId>,
    random: Random,
}

impl<'a> JobSearch<'a> {
    fn new(dispatcher: &'a Dispatcher<'a>, timetable: Timetable<'a>, random: Random) -> Self {
        let (facts, mean_work) =
            JobFacts::of_all(dispatcher, timetable.rates, timetable.scarcity.span);
        Self {
            dispatcher,
            facts,
            mean_work,
            timetable,
            rule: Rule::FIRST[0],
            keys: ByJob::new(),
            costs: ByJob::new(),
            bookings: 0,
            wanted: Vec::new(),
            random,
        }
    }

    /// False if it was interrupted before all jobs were booked.
    fn run(&mut self, control: &Control, allowance: &Allowance<'_>, budget: Budget) -> bool {
        let mut spent = RunProgress::new(allowance, budget);
        let latest = after_share(FIRST_TIMETABLE_SHARE, control, budget)
            .filter(|_| control.shop.has_needs());
        let mut progress = |search: &Self| spent.after(search.moves());
        let (mut best, mut first) = (None::<(f64, Rule, Timetable<'a>)>, Rule::FIRST.into_iter());
        while best.is_none() || progress(self).is_some_and(|progress| progress < RULE_TUNING_SHARE)
        {
            let known = best.as_ref().map_or(self.rule, |best| best.1);
            let rule = first.next().unwrap_or_else(|| known.varied(&mut self.random));
            self.follow(rule);
            self.timetable.clear();
            // In a large shop the first timetable gains more than the rest of the search could.
            let is_interrupted = || {
                if best.is_none() {
                    control.interruption().is_some() || latest.is_some_and(|it| Instant::now() > it)
                } else {
                    (allowance.is_interrupted)()
                }
            };
            if !self.book(&self.facts.keys().collect::<Vec<_>>(), 0.0, &is_interrupted) {
                break;
            }
            let cost: f64 = self.facts.keys().map(|job| self.cost(job)).sum();
            if best.as_ref().is_none_or(|best| cost < best.0) {
                best = Some((cost, rule, self.timetable.clone()));
            }
        }
        let Some((_, rule, timetable)) = best else { return false };
        self.follow(rule);
        self.timetable = timetable;
        self.timetable.commit();
        self.costs = self.facts.keys().map(|job| self.cost(job)).collect();
        while let Some(progress) = progress(self) {
            let temperature = self.mean_work * between(JOB_TEMPERATURE, progress);
            (0..8).for_each(|_| self.ruin_and_recreate(temperature));
        }
        true
    }

    fn follow(&mut self, rule: Rule) {
        (self.rule, self.keys) = (rule, rule.keys(&self.facts, self.mean_work));
    }

    /// The timetable's own orders, or those of a steady plan after it if they score better. In a calm
    /// replan there is a second steady plan, around the work that is `kept`.
    fn best_plan(&self, control: &Control, kept: Option<&Kept<'_>>, budget: Budget) -> Plan {
        let (shop, plan) = (self.dispatcher.shop, self.timetable.plan());
        if shop.is_certain() && !shop.has_needs() && kept.is_none() {
            return plan;
        }
        let [now, tick] = [shop.now, 1].map(|it| self.dispatcher.clock(Triple::crisp(it)));
        let tight = |ticks: f64, kept| {
            let starts = self
                .timetable
                .booked
                .iter()
                .flatten()
                .map(|it| (it.start - now) as f64 * ticks / tick as f64);
            Tight { plan: &plan, starts: starts.collect(), scarcity: self.timetable.scarcity, kept }
        };
        let (own, is_interrupted) =
            (control.candidate(plan.clone()), &|| control.interruption().is_some());
        let sampled = control.scorer.as_ref().map(|it| &it.sampled);
        let sampled = sampled.filter(|it| it.fits_narrow_lanes(&own.score, 4));
        let haste = || Haste::new(after_share(STEADY_SHARE, control, budget));
        let steadied = |kept| match sampled {
            Some(sampled) => {
                let choose = |steadier: &mut Steadier<'_, _>, operation| {
                    sampled.instructions.run(
                        #[inline(always)]
                        || steadier.best_choice(operation),
                    )
                };
                let tight = tight(sampled.refinement, kept);
                steady(&sampled.batch::<Narrow>(0, 0), &tight, choose, haste(), is_interrupted)
            }
            None => steady(shop, &tight(1.0, kept), Steadier::best_choice, haste(), is_interrupted),
        };
        let others = kept.map(Some).into_iter().chain([None]).filter_map(steadied);
        let others = others.map(|it| control.candidate(it));
        others.fold(own, |best, it| if it.score < best.score { it } else { best }).plan.clone()
    }

    fn moves(&self) -> u64 {
        self.bookings / BOOKINGS_PER_MOVE
    }

    fn cost(&self, job: JobId) -> f64 {
        let now = self.dispatcher.clock(Triple::crisp(self.dispatcher.shop.now));
        let done = (self.timetable.completion(job) - now) as f64;
        let late = ((done - self.facts[job].due) / self.mean_work - JOB_GRACE) as f32;
        let hinge = Hinge { width: 1.2 };
        let (slopes, late) = (self.facts[job].slopes, f64::from(hinge.value(late)));
        self.mean_work
            * (slopes.tardiness * late + slopes.late * late / (late + f64::from(hinge.width)))
            + (JOB_COMPLETION_WEIGHT + slopes.flow) * done
    }

    /// Books these jobs by the priority rule, which errs by up to `blur` jobs' work. False if it
    /// was interrupted.
    fn book(&mut self, jobs: &[JobId], blur: f64, is_interrupted: &dyn Fn() -> bool) -> bool {
        let key =
            |&job: &JobId| (blur * self.random.noise() * self.mean_work + self.keys[job], job);
        let mut keyed: Vec<_> = jobs.iter().map(key).collect();
        keyed.arrange_by(|one, other| one.0.total_cmp(&other.0));
        // The gaps far behind the latest bookings are of no use, and looking at all would take long.
        let (mut floor, mut finished) = (Tick::MIN, 0);
        for batch in keyed.chunks(JOBS_IN_SIGHT) {
            for &(_, job) in batch.iter().take_while(|_| !is_interrupted()) {
                self.timetable.book(job, self.rule.charges(), &mut self.wanted);
                self.bookings += 1 + self.timetable.routes[job].len() as u64;
                finished += 1;
            }
            let busy =
                batch.iter().map(|it| it.1).filter(|&job| !self.timetable.routes[job].is_empty());
            self.timetable.floor = floor;
            floor = busy.map(|job| self.timetable.completion(job)).min().unwrap_or(floor);
        }
        self.timetable.floor = Tick::MIN;
        finished == jobs.len()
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
        if rise + (self.timetable.load - load) > -temperature * libm::log(1.0 - self.random.unit())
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
