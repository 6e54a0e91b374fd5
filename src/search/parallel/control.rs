//! What every algorithm shares with the solver that runs it: limits in, schedules out.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use super::archive::{Archive, Entry};
use super::pace::Pace;
use super::scorer::SampleScorer;
use crate::evaluate::{Bound, Candidate, MoveCost, Plan, Score, WarmStart};
use crate::model::{Cost, Shop};
use crate::search::parameters::Settings;
use crate::shield::lock;
use crate::time::{Quarters, Tick};
use crate::{Objective, Result, Solution, StopReason};

/// The time that a search gets when no limit is set.
const DEFAULT_TIME: Duration = Duration::from_secs(10);

/// How often a long run shows its best schedule to a host that polls.
pub(crate) const BETWEEN_INTERIM_RESULTS: Duration = Duration::from_millis(40);

pub(crate) struct Control {
    /// The work that has not begun.
    pub shop: Arc<Shop>,
    pub settings: Settings,
    pub warm_start: Option<WarmStart>,
    /// Under the `simulated` criterion.
    pub scorer: Option<SampleScorer>,
    pub started: Instant,
    pub deadline: Option<Instant>,
    pub pace: Pace,
    cancelled: AtomicBool,
    work: AtomicU64,
    findings: Mutex<Findings>,
    /// Signals the first schedule, and the end.
    pub changed: Condvar,
}

pub(crate) struct Findings {
    pub archive: Archive,
    /// The best of work still under way. It depends on timing, so a final result never uses it.
    pub interim: Option<Entry>,
    pub interim_work: u64,
    pub bound: Bound,
    pub outcome: Option<Result<Solution>>,
}

/// What would end the search early, fixed so that hot loops need no lock.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    bound: Bound,
    target: Option<Quarters<Cost>>,
    /// What one tick of the makespan costs, and at least 1.
    makespan_factor: Cost,
}

impl Goal {
    pub fn reached_by(&self, score: &Score) -> Option<StopReason> {
        // The bound says nothing of a mean over draws, or of moves.
        if score.mean.is_none() && score.moves.value == 0.0 && self.bound.is_met_by(score) {
            return Some(StopReason::Optimal);
        }
        self.is_target_reached_by(score).then_some(StopReason::Target)
    }

    pub fn is_target_reached_by(&self, score: &Score) -> bool {
        self.target.is_some_and(|target| score.expected() <= target)
    }

    /// As [`Self::expected`], for a search on the makespan.
    pub fn makespan(&self) -> Quarters {
        Quarters(
            self.expected()
                .0
                .div_euclid(self.makespan_factor)
                .clamp(Tick::MIN.into(), Tick::MAX.into()) as Tick,
        )
    }

    /// The expected objective that is good enough.
    pub fn expected(&self) -> Quarters<Cost> {
        self.target.map_or(self.bound.objective, |target| target.max(self.bound.objective))
    }
}

impl Control {
    pub fn new(
        shop: Arc<Shop>,
        settings: Settings,
        warm_start: Option<WarmStart>,
        started: Instant,
    ) -> Self {
        let time = settings.time_limit.or(settings.work_limit.is_none().then_some(DEFAULT_TIME));
        let findings = Findings {
            archive: Archive::new(settings.alternatives, shop.len()),
            interim: None,
            interim_work: 0,
            bound: Bound::of_paths(&shop),
            outcome: None,
        };
        let deadline = time.map(|time| started + time);
        let pace = Pace::new(settings.work_limit, started, deadline);
        Self {
            shop,
            settings,
            warm_start,
            scorer: None,
            started,
            deadline,
            pace,
            cancelled: AtomicBool::new(false),
            work: AtomicU64::new(0),
            findings: Mutex::new(findings),
            changed: Condvar::new(),
        }
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    pub fn interruption(&self) -> Option<StopReason> {
        if self.is_cancelled() {
            return Some(StopReason::Cancelled);
        }
        self.deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
            .then_some(StopReason::TimeLimit)
    }

    /// Why the search should end before its budget does, if it should.
    pub fn early_end(&self) -> Option<StopReason> {
        let best = self.best();
        self.goal().reached_by(&best.score).or(self.interruption())
    }

    pub fn add_work(&self, moves: u64) {
        self.work.fetch_add(moves, Relaxed);
    }

    pub fn work(&self) -> u64 {
        self.work.load(Relaxed)
    }

    pub fn findings(&self) -> MutexGuard<'_, Findings> {
        lock(&self.findings)
    }

    /// Scores a plan under the problem's criterion.
    pub fn candidate(&self, plan: Plan) -> Arc<Candidate> {
        let candidate = self.with_move_cost(Candidate::new(&self.shop, plan));
        Arc::new(match &self.scorer {
            Some(scorer) => scorer.score(candidate),
            None => candidate,
        })
    }

    /// The earlier schedule, if moving away from it costs something.
    pub fn priced_start(&self) -> Option<&WarmStart> {
        self.warm_start.as_ref().filter(|it| it.has_costs())
    }

    pub fn with_move_cost(&self, mut candidate: Candidate) -> Candidate {
        if let Some(old) = self.priced_start() {
            let cost = old.cost_without(&old.kept_at_least_cost(&self.shop, &candidate.plan));
            candidate.score.moves = MoveCost::new(&self.shop, old.price(cost));
        }
        candidate
    }

    pub fn offer(&self, candidate: Arc<Candidate>) {
        let is_beaten =
            self.findings().archive.worst_if_full().is_some_and(|worst| candidate.score > worst);
        if is_beaten || self.would_lose_target(&candidate.score) {
            return;
        }
        let reported = self.scorer.as_ref().map(|scorer| scorer.report(&candidate));
        let entry = Entry { reported, ..self.entry(candidate) };
        self.findings().archive.insert(entry);
        self.changed.notify_all();
    }

    /// Shows a schedule to a host that polls, without making it part of the result.
    pub fn show_interim(&self, candidate: Arc<Candidate>, new_moves: u64) {
        let entry = self.entry(candidate);
        let Findings { interim, interim_work, .. } = &mut *self.findings();
        *interim_work += new_moves;
        if interim.as_ref().is_none_or(|shown| entry.candidate.score < shown.candidate.score) {
            *interim = Some(entry);
        }
    }

    /// The best schedule offered. Every algorithm offers one before anything else.
    pub fn best(&self) -> Arc<Candidate> {
        self.findings().archive.entries()[0].candidate.clone()
    }

    /// Replaces the bound that a search starts with by the stronger one, if time allows.
    pub fn tighten_bound(&self) {
        if let Some(bound) = Bound::of_machines(&self.shop, || self.interruption().is_some()) {
            self.findings().bound = bound;
        }
    }

    pub fn goal(&self) -> Goal {
        let target = self.settings.target.map(|target| {
            let quarters = 4.0 * target * self.shop.objective.per_unit;
            // A target that equals a schedule's value as a decimal must not miss it by rounding.
            Quarters((quarters + quarters.abs() * 4.0 * f64::EPSILON).floor() as Cost)
        });
        let makespan_factor = self.shop.objective.factor(Objective::Makespan).max(1);
        Goal { bound: self.findings().bound, target, makespan_factor }
    }

    /// A better mean may come with a worse expected value, and a target once met must stay met.
    fn would_lose_target(&self, score: &Score) -> bool {
        let goal = self.goal();
        let best = self.findings().archive.score_at(0);
        best.is_some_and(|best| {
            *score < best && goal.is_target_reached_by(&best) && !goal.is_target_reached_by(score)
        })
    }

    pub fn entry(&self, candidate: Arc<Candidate>) -> Entry {
        let moved = self
            .warm_start
            .as_ref()
            .map(|warm_start| warm_start.moved(&self.shop, &candidate.plan).count());
        Entry { candidate, moved, reported: None }
    }
}
