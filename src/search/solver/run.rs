use std::sync::{Arc, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::evaluate::{Remaining, Score};
use crate::model::{Resolution, Shop};
use crate::result::{Earlier, Gaps, Ranked, SearchReport};
use crate::search::paper::check_scope;
use crate::search::parallel::{Archive, Control, Entry, SampleScorer};
use crate::search::parameters::Settings;
use crate::search::{engine, paper, replan};
use crate::shield::shielded;
use crate::sort::Sort;
use crate::{Error, Instance, Orders, Progress, Result, Solution, StopReason};

/// One search, from its snapshot of the instance to its solution.
pub(super) struct Run {
    instance: Arc<Instance>,
    gaps: Option<Arc<Gaps>>,
    remaining: Remaining,
    earlier: Option<Arc<Earlier>>,
    pub control: Control,
}

impl Run {
    /// Refuses a problem that has no schedule, or that the algorithm cannot take.
    pub fn prepare(given: &Instance, settings: Settings, orders: Option<&Orders>) -> Result<Self> {
        let started = Instant::now();
        let mut instance = given.clone().without_gaps();
        let mut whole = Shop::compile(&instance, Resolution::Exact)
            .map_err(|error| given.with_own_numbers(error))?;
        if paper::Variant::named(settings.algorithm).is_some() {
            check_scope(&instance, &whole, &settings, orders.is_some())?;
        }
        replan::warn_of_overtaking(&mut instance, &whole);
        let warm_start = orders.map(|orders| orders.as_warm_start(&instance, &whole));
        if let Some(until) = settings.freeze_until {
            let missing =
                || Error::invalid("freeze_until needs a warm start, whose plan it freezes");
            replan::freeze_until(
                until,
                warm_start.as_ref().ok_or_else(missing)?,
                &mut instance,
                &mut whole,
            )?;
        }
        let remaining = Remaining::new(Arc::new(whole));
        let scorer = SampleScorer::new(&instance, &remaining.whole, &settings)?;
        let of_remaining = warm_start
            .as_ref()
            .map(|it| replan::priced(it, &remaining, &settings, instance.clock()));
        let earlier =
            orders.zip(warm_start).map(|(orders, places)| Arc::new(orders.as_earlier(places)));
        let mut control = Control::new(remaining.shop.clone(), settings, of_remaining, started);
        control.scorer = scorer;
        let gaps = Gaps::of(given, &instance).map(Arc::new);
        Ok(Self { instance: Arc::new(instance), gaps, remaining, earlier, control })
    }

    /// Searches on this thread, and posts the outcome.
    pub fn search(&self) {
        let control = &self.control;
        let outcome = shielded(|| {
            let stop_reason = match paper::Variant::named(control.settings.algorithm) {
                Some(variant) => paper::search(control, variant),
                None => engine::search(control)?,
            };
            let archive = control.findings().archive.clone();
            Ok(self.solution(&archive, stop_reason))
        });
        control.findings().outcome = Some(outcome);
        control.changed.notify_all();
    }

    /// Times the given orders instead of searching.
    pub fn evaluate(&self, orders: &Orders) -> Result<Solution> {
        let given = self.gaps.as_ref().map_or(&*self.instance, |gaps| &gaps.instance);
        let plan = orders
            .as_plan(&self.instance, &self.remaining)
            .map_err(|error| given.with_own_numbers(error))?;
        self.control.offer(self.control.candidate(plan));
        self.control.tighten_bound();
        let archive = self.control.findings().archive.clone();
        Ok(self.solution(&archive, StopReason::Completed))
    }

    pub fn is_done(&self) -> bool {
        self.control.findings().outcome.is_some()
    }

    /// Whether the search ended in that time, or the error that ended it.
    pub fn wait(&self, time: Duration) -> Result<bool> {
        let waited =
            self.control.changed.wait_timeout_while(self.control.findings(), time, |findings| {
                findings.outcome.is_none()
            });
        let (findings, _) = waited.unwrap_or_else(PoisonError::into_inner);
        findings.outcome.clone().transpose().map(|solution| solution.is_some())
    }

    /// The final solution, or else the best so far, for which it waits if there is none yet.
    pub fn result(&self) -> Result<Solution> {
        let waited = self.control.changed.wait_while(self.control.findings(), |findings| {
            findings.outcome.is_none() && findings.archive.entries().is_empty()
        });
        let findings = waited.unwrap_or_else(PoisonError::into_inner);
        if let Some(outcome) = &findings.outcome {
            return outcome.clone();
        }
        let mut archive = findings.archive.clone();
        findings.interim.iter().for_each(|interim| archive.insert(interim.clone()));
        drop(findings);
        Ok(self.solution(&archive, StopReason::Running))
    }

    pub fn progress(&self) -> Progress {
        let (control, findings) = (&self.control, self.control.findings());
        let mut progress = Progress {
            is_running: findings.outcome.is_none(),
            seconds: control.started.elapsed().as_secs_f64(),
            work: control.work(),
            expected: None,
            lower_bound: control.shop.expected_value(findings.bound.objective),
        };
        if let Some(Ok(solution)) = &findings.outcome {
            (progress.seconds, progress.expected) =
                (solution.seconds(), Some(solution.best().expected()));
        } else {
            progress.work = progress.work.max(findings.interim_work);
            let entries = findings.archive.entries().iter().take(1).chain(&findings.interim);
            progress.expected = entries
                .map(|entry| entry.candidate.score)
                .min()
                .map(|best| control.shop.expected_value(best.expected()));
        }
        progress
    }

    /// Under the `simulated` criterion, the order goes by the means that the host is shown.
    fn ranked(&self, archive: &Archive, stop_reason: StopReason) -> Vec<Entry> {
        let mut entries = archive.entries().to_vec();
        let Some(scorer) = &self.control.scorer else { return entries };
        for entry in &mut entries {
            entry.reported.get_or_insert_with(|| scorer.report(&entry.candidate));
        }
        entries.arrange_by_key(|entry| Score { mean: entry.reported, ..entry.candidate.score });
        if stop_reason == StopReason::Target {
            let goal = self.control.goal();
            let first =
                entries.iter().position(|entry| goal.is_target_reached_by(&entry.candidate.score));
            entries.drain(..first.unwrap_or(0));
        }
        entries
    }

    fn solution(&self, archive: &Archive, stop_reason: StopReason) -> Solution {
        let Control { shop, settings, started, .. } = &self.control;
        let entries = self.ranked(archive, stop_reason);
        let best = entries[0].candidate.score.fuzzy(shop);
        let likely_enough = entries.iter().filter(|entry| {
            entry.candidate.score.fuzzy(shop).possibility_at_most(best) >= settings.min_possibility
        });
        let ranked = likely_enough.map(|entry| {
            let plan = self.remaining.whole_plan(&entry.candidate.plan);
            Ranked {
                plan,
                score: entry.candidate.score,
                mean: entry.reported.map(|mean| mean.objective),
                timing: OnceLock::new(),
                paths: Default::default(),
            }
        });
        let ranked = ranked.collect();
        let report = SearchReport {
            algorithm: settings.algorithm,
            stop_reason,
            seconds: started.elapsed().as_secs_f64(),
            work: self.control.work(),
            bound: self.control.findings().bound.objective,
            replan_every: settings.replan_every,
            epsilon: settings.epsilon,
            path_limit: settings.path_limit,
        };
        Solution {
            instance: self.instance.clone(),
            gaps: self.gaps.clone(),
            shop: self.remaining.whole.clone(),
            ranked,
            earlier: self.earlier.clone(),
            report,
        }
    }
}
