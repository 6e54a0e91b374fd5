//! The searches, behind one call.

use std::sync::Arc;

use crate::Result;
use crate::evaluate::{Candidate, Plan};
use crate::model::{ModeId, Rule};
use crate::random::Random;
use crate::search::anneal::{Annealing, DRAWN_MOVES_PER_SECOND, anneal_on_draws};
use crate::search::parallel::{
    Budget, Control, Draft, Heat, LocalSearch, run_on_threads, share_plan,
};
use crate::search::parameters::tuning::{CHEAP_MOVES, TRIAL_SHARE};
use crate::search::recombine::{Evolution, has_job_order};
use crate::search::replan::Resumed;
use crate::search::start::{
    Dispatcher, Kept, Sweeps, Tabu, by_one_sequence, by_priorities, by_queues, has_like_machines,
    whole_job_starts,
};
use crate::sort::Sort;

type Found = Option<Arc<Candidate>>;
/// Plans to start from, and how much of them annealing may undo.
type Starts = (Vec<Arc<Candidate>>, Heat);

/// Each sees more of the problem than the one before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Search {
    /// One sequence of jobs for all machines, on a relaxation of the shop.
    Sequence,
    /// One queue for each group of like machines, on that relaxation.
    Queues,
    /// A list of priorities that is dispatched, with the machines and crews of its start.
    Priorities,
    /// Tabu search, on that relaxation.
    Tabu,
    /// Annealing under every rule, in the three scenarios.
    Scenarios,
    /// Annealing under every rule, on draws.
    Draws,
}

pub(super) struct Searches<'a> {
    pub control: &'a Control,
    dispatcher: &'a Dispatcher<'a>,
    tabu: Tabu<'a>,
    annealing: Annealing<'a>,
    /// The best plan before any search.
    pub dispatched: Arc<Candidate>,
    /// The earlier schedule, in a replan.
    pub resumed: Option<Arc<Candidate>>,
    /// Where its moves cost something.
    kept: Option<Kept<'a>>,
    /// The best member of the last run's population, which may have gone by another score.
    fittest: Option<Plan>,
    random: Random,
}

impl<'a> Searches<'a> {
    pub fn new(
        control: &'a Control,
        dispatcher: &'a Dispatcher<'a>,
        resumed: Option<&'a Resumed>,
    ) -> Self {
        Self {
            control,
            dispatcher,
            tabu: Tabu::new(control),
            annealing: Annealing::new(&control.shop),
            dispatched: control.best(),
            resumed: resumed.map(|it| it.mended.clone()),
            kept: control
                .priced_start()
                .zip(resumed)
                .map(|(old, it)| Kept::new(&control.shop, old, &it.unmoved.plan)),
            fittest: None,
            random: Random::new(control.settings.seed),
        }
    }

    /// The searches that have something to add.
    pub fn ladder(&self) -> Vec<Search> {
        let (shop, has_draws) = (&*self.control.shop, self.control.scorer.is_some());
        // Where jobs have routes, the tabu search is the best for all that it sees. And whole jobs
        // are a better start for draws than the three scenarios give.
        let needs_no_scenarios = (self.tabu.relaxation.is_exact
            && shop.has_routes()
            && self.control.priced_start().is_none())
            || (has_draws && has_job_order(shop));
        let searches = [
            (Search::Tabu, true),
            (Search::Scenarios, !needs_no_scenarios),
            (Search::Draws, has_draws),
        ];
        searches.into_iter().filter(|it| it.1).map(|it| it.0).collect()
    }

    /// How far a short trial can tell whether the searches before this one are worth their time,
    /// from 0 to 1. Some plans look good at first and lead nowhere: those that overlook shifts, and
    /// the tabu search's for a queue, whose order counts only through setups and due dates.
    pub fn trust_before(&self, search: Search) -> f64 {
        let shop = &*self.control.shop;
        let is_weighted = shop.objective.is_weighted();
        let is_ordered = search == Search::Scenarios && (is_weighted || shop.uses(Rule::Setups));
        let trust = if is_ordered { shop.share_of_routes() } else { 1.0 };
        if self.tabu.relaxation.has_exact_clock && !(search == Search::Draws && is_weighted) {
            return trust;
        }
        let has_shifts = |&mode: &ModeId| {
            shop.calendars(mode, shop.any_crew(mode))[1].is_some_and(|it| it.period().is_some())
        };
        let in_shifts = shop.first_modes().into_iter().filter(has_shifts).count();
        trust * (1.0 - 2.0 * in_shifts as f64 / shop.len() as f64).max(0.0)
    }

    /// Whether the queues can follow what matters most in the shop.
    pub fn suits_queues(&self) -> bool {
        let shop = &*self.tabu.relaxation.shop;
        !shop.objective.is_weighted() && has_like_machines(shop)
    }

    /// Of the searches that may get much of a budget.
    pub fn least_moves_per_second(&self) -> f64 {
        let ladder = self.ladder();
        let first = (1..ladder.len()).rfind(|&it| self.trust_before(ladder[it]) == 0.0);
        let rates = ladder[first.unwrap_or(0)..].iter().map(|&it| self.moves_per_second(it));
        rates.fold(f64::MAX, f64::min)
    }

    fn moves_per_second(&self, search: Search) -> f64 {
        match search {
            Search::Tabu => self.tabu.moves_per_second(),
            Search::Sequence | Search::Queues | Search::Priorities | Search::Scenarios => {
                self.annealing.moves_per_second()
            }
            Search::Draws => DRAWN_MOVES_PER_SECOND,
        }
    }

    /// With a `heat` it goes on from the best plan so far, and without one from starts of its own.
    pub fn run(&mut self, search: Search, heat: Option<Heat>, budget: Budget) -> Result<()> {
        let (control, best) = (self.control, self.control.best());
        let Some(heat) = heat else {
            // Beside a polished plan, a raw start would lose its race however well it would end.
            let has_rival = self.resumed.is_some() || has_job_order(&control.shop);
            let first =
                if search != Search::Tabu && has_rival { self.dispatched.clone() } else { best };
            return self.run_anew(search, first, budget).map(drop);
        };
        let other = self.fittest.take().filter(|it| heat != Heat::Cool && *it != best.plan);
        let starts = other.map(|it| control.candidate(it)).into_iter().chain([best]).collect();
        self.run_from(search, (starts, heat), budget).map(drop)
    }

    /// A short run, which mends a plan or else starts anew. Returns its best plan, or its start.
    pub fn trial(
        &mut self,
        search: Search,
        mended: Option<Arc<Candidate>>,
        budget: Budget,
    ) -> Result<Arc<Candidate>> {
        // Under a work limit, slow moves must not take more than their share of the time.
        let speed = self.moves_per_second(search) / self.moves_per_second(Search::Scenarios);
        let is_slow = budget.end().is_none() && search == Search::Tabu && speed < 1.0;
        let budget = budget.first(TRIAL_SHARE * if is_slow { speed } else { 1.0 });
        let found = match mended.clone() {
            Some(plan) => self.run_from(search, (vec![plan], Heat::Cool), budget)?,
            None => self.run_anew(search, self.dispatched.clone(), budget)?,
        };
        Ok(better(found, mended.unwrap_or(self.dispatched.clone())))
    }

    fn run_from(
        &mut self,
        search: Search,
        (starts, heat): Starts,
        budget: Budget,
    ) -> Result<Found> {
        let (control, random) = (self.control, self.random.fork());
        self.fittest = None;
        if control.early_end().is_some() {
            return Ok(None);
        }
        let local_search: &dyn LocalSearch = match (search, &control.scorer) {
            (Search::Draws, Some(scorer)) => {
                return anneal_on_draws(
                    control,
                    (&self.annealing, &scorer.sampled),
                    budget,
                    (starts, heat),
                    random,
                );
            }
            (Search::Sequence, _) => {
                let relaxation = &self.tabu.relaxation;
                return by_one_sequence(control, relaxation, &starts[0].plan, budget, random);
            }
            (Search::Queues, _) => {
                return by_queues(control, &self.tabu.relaxation, &starts[0].plan, budget, random);
            }
            (Search::Priorities, _) => {
                return by_priorities(control, &starts[0].plan, budget, random);
            }
            (Search::Tabu, _) => match Sweeps::new(&self.tabu, budget, control.settings.threads) {
                Some(sweeps) => {
                    let plan = self.tabu.relaxation.relax(starts[0].plan.clone());
                    let draft = Draft::new(plan, starts[0].clone());
                    return share_plan(control, &sweeps, vec![draft], budget, random);
                }
                None => &self.tabu,
            },
            _ => &self.annealing,
        };
        let mut evolution =
            Evolution::new(control, local_search, self.dispatcher, budget, starts, heat, random);
        let found = run_on_threads(control, budget, &mut evolution);
        self.fittest = evolution.fittest();
        found
    }

    /// Whether a plan that moves everything has a chance.
    pub fn may_start_afresh(&self) -> bool {
        let (control, shop) = (self.control, &*self.control.shop);
        control.priced_start().is_none_or(|old| {
            let bound = shop.expected_value(control.findings().bound.objective);
            old.price(old.costs.iter().sum())
                < CHEAP_MOVES * (self.dispatched.score.value(shop) - bound)
        })
    }

    /// From `first`, from the earlier schedule, and from plans of whole jobs.
    fn run_anew(
        &mut self,
        search: Search,
        mut first: Arc<Candidate>,
        budget: Budget,
    ) -> Result<Found> {
        let (control, work) = (self.control, self.control.work());
        if control.early_end().is_some() {
            return Ok(None);
        }
        let mut starts = Vec::new();
        if search != Search::Tabu && has_job_order(&control.shop) {
            let rate = budget.width(control.settings.threads) as f64 * DRAWN_MOVES_PER_SECOND;
            let (budget, random) = ((budget, budget.moves(rate)), self.random.fork());
            starts =
                whole_job_starts(control, (self.dispatcher, self.kept.as_ref()), budget, random)?;
        }
        let heat = match (&self.resumed, starts.is_empty() || self.kept.is_some()) {
            (_, false) => Heat::Warm,
            (Some(_), true) => Heat::Mild,
            (None, true) => Heat::Hot,
        };
        // Where there is no race, the tabu search gives one more start, if it has the time to.
        let moves = TRIAL_SHARE * budget.moves(self.tabu.moves_per_second());
        if search != Search::Tabu
            && moves >= control.shop.len() as f64
            && self.trust_before(search) == 0.0
            && self.may_start_afresh()
        {
            let from = starts.first().or(self.resumed.as_ref()).unwrap_or(&first).clone();
            let found = self.trial(Search::Tabu, Some(from.clone()), budget)?;
            first = better(Some(found).filter(|it| it.score < from.score), first);
        }
        // A plan of whole jobs may begin worse and mend quickly, so the best always takes part.
        starts.truncate(if search == Search::Draws { 1 } else { usize::MAX });
        if let Some(resumed) = self.resumed.clone() {
            // The earlier schedule may begin worse too, as after a breakdown.
            starts = vec![better(starts.into_iter().next(), first), resumed];
            starts.arrange_by_key(|it| it.score);
        } else {
            let ahead = starts.iter().filter(|it| it.score < first.score).count();
            // On draws, a rival would take one of the threads for nothing.
            if search != Search::Draws || ahead == 0 {
                starts.insert(ahead.max(usize::from(heat == Heat::Warm)).min(starts.len()), first);
            }
        }
        starts.dedup_by(|one, other| one.plan == other.plan);
        self.run_from(search, (starts, heat), budget.less(control.work() - work))
    }
}

pub(super) fn better(found: Found, known: Arc<Candidate>) -> Arc<Candidate> {
    found.filter(|it| it.score < known.score).unwrap_or(known)
}
