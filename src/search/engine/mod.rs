//! The default engine, `auto`.

mod fuzzy;
mod simulated;
mod starts;

use std::sync::Arc;
use std::time::Instant;

use super::{replan, start};
use crate::evaluate::{Candidate, Plan};
use crate::model::Rule;
use crate::random::Random;
use crate::search::anneal::Annealing;
use crate::search::parallel::rounds::DRAWN_MOVES_PER_SECOND;
use crate::search::parallel::{Budget, Control, LocalSearch, run_on_threads};
use crate::search::start::{Dispatcher, Portfolio, Priority, Tabu, by_rule};
use crate::{Error, ErrorKind, Result, StopReason};

/// The shares of the time that are kept for breaking ties: in a replan, and where there are setups.
const RESTORING_SHARE: f64 = 0.05;
const TIDYING_SHARE: f64 = 0.005;

/// A search that must be cut short goes on from its best plan if it has made this share of its moves.
const WORTH_KEEPING: f64 = 0.25;

struct Engine<'a> {
    control: &'a Control,
    dispatcher: &'a Dispatcher<'a>,
    annealing: &'a Annealing<'a>,
    /// The tabu search, if the shop suits it. It can also work on windows.
    tabu: Option<Tabu<'a>>,
    /// The earlier schedule, in a replan.
    resumed: Option<Arc<Candidate>>,
    random: Random,
}

pub(super) fn search(control: &Control) -> Result<StopReason> {
    let (shop, settings) = (&*control.shop, &control.settings);
    let offer = |plan: Plan| control.offer(control.candidate(plan));
    let dispatcher = Dispatcher::new(shop);
    let mut rules = Priority::suited_to(shop).into_iter();

    // Nothing interrupts the first schedule, so every search has a result.
    let first = match &control.warm_start {
        Some(warm_start) => Some(replan::resume(shop, warm_start)),
        None => rules.next().and_then(|rule| by_rule(&dispatcher, rule, &|| false)),
    };
    first.into_iter().for_each(offer);
    let resumed = control.warm_start.as_ref().map(|warm_start| {
        let resumed = control.best();
        replan::redispatch(&dispatcher, warm_start, &|| control.interruption().is_some())
            .into_iter()
            .for_each(offer);
        resumed
    });
    run_on_threads(
        control,
        Budget::Moves(u64::MAX),
        &mut Portfolio { control, dispatcher: &dispatcher, rules },
    )?;
    control.tighten_bound();
    if settings.algorithm == "dispatch" {
        return Ok(control.interruption().unwrap_or(StopReason::Completed));
    }
    if shop.len() <= settings.exhaustive_up_to
        && start::prove(control)
        && (control.scorer.is_none() || shop.len() == 0)
    {
        return Ok(StopReason::Optimal);
    }

    let annealing = &Annealing::new(shop);
    if !annealing.supports(shop) {
        return Err(Error::new(ErrorKind::Internal, "no local search supports this shop"));
    }
    let open = shop.uses(Rule::Calendar).then(|| shop.on_open_clock()).flatten();
    let tabu = Tabu::suited_to(open.as_ref().unwrap_or(shop), settings.kernel);
    let random = Random::new(settings.seed);
    let stop_reason =
        Engine { control, dispatcher: &dispatcher, annealing, tabu, resumed, random }.improve()?;
    if control.warm_start.is_some() || replan::has_setups(shop) {
        offer(replan::break_ties(control));
    }
    Ok(stop_reason)
}

impl Engine<'_> {
    fn improve(&mut self) -> Result<StopReason> {
        let control = self.control;
        let reserve = match &control.warm_start {
            Some(_) => RESTORING_SHARE,
            None if replan::has_setups(&control.shop) => TIDYING_SHARE,
            None => 0.0,
        };
        let end = control
            .deadline
            .map(|deadline| deadline - (deadline - control.started).mul_f64(reserve));
        let spent = match (control.settings.work_limit, end) {
            (None, Some(end)) if control.settings.time_limit.is_none() => {
                self.until_converged(end)?
            }
            (None, Some(end)) => self.spend(Budget::Until(end)).map(|()| StopReason::TimeLimit)?,
            (moves, end) => {
                self.spend(Budget::Moves(moves.unwrap_or(0)))?;
                match control.pace.replan().zip(end) {
                    None => StopReason::WorkLimit,
                    Some((done, end)) => {
                        if done > WORTH_KEEPING {
                            self.resumed = Some(control.best());
                        }
                        self.spend(Budget::Until(end)).map(|()| StopReason::TimeLimit)?
                    }
                }
            }
        };
        Ok(self.early_end().unwrap_or(spent))
    }

    /// Searches anew with three times the moves, for as long as that finds something better.
    fn until_converged(&mut self, end: Instant) -> Result<StopReason> {
        let operations = self.control.shop.len();
        let rate = match (&self.control.scorer, self.tabu) {
            (Some(_), None) => DRAWN_MOVES_PER_SECOND,
            (None, None) => self.annealing.moves_per_second(operations),
            (_, Some(tabu)) => tabu.moves_per_second(operations),
        };
        let mut moves = (20 * (operations as u64).pow(2)).max(60_000);
        while moves as f64 / rate < end.saturating_duration_since(Instant::now()).as_secs_f64() {
            let before = self.control.best().score;
            self.spend(Budget::Moves(moves))?;
            if self.early_end().is_some() || self.control.best().score == before {
                return Ok(StopReason::Converged);
            }
            moves *= 3;
        }
        self.spend(Budget::Until(end)).map(|()| StopReason::TimeLimit)
    }

    fn spend(&mut self, budget: Budget) -> Result<()> {
        match &self.control.scorer {
            None => self.on_three_scenarios(budget),
            Some(scorer) => self.on_draws(&scorer.sampled, budget),
        }
    }

    fn early_end(&self) -> Option<StopReason> {
        let best = self.control.best();
        self.control.goal().reached_by(&best.score).or(self.control.interruption())
    }
}
