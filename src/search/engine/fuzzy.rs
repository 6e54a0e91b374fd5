//! Which searches get a budget under the `fuzzy` criterion.

use std::sync::Arc;

use super::Engine;
use crate::Result;
use crate::evaluate::Candidate;
use crate::model::Rule;
use crate::search::parallel::sweeps::Sweeps;
use crate::search::parallel::{Budget, Heat, LocalSearch, run_on_threads};
use crate::search::recombine::Evolution;
use crate::search::start::{Tabu, unstaffed};

/// A search on expected durations leaves annealing this share of the budget, to fit its plan to
/// the three scenarios. If they are all the same, only ties are left to break.
const POLISHING_SHARE: f64 = 0.2;
const TIES_SHARE: f64 = 0.03;
/// The tabu search only estimates how late each job is at high durations, so polishing is not enough.
const UNCERTAIN_BY_JOB_SHARE: f64 = 0.5;
/// The share for the machines alone, in a shop with resources.
const UNSTAFFED_SHARE: f64 = 0.15;

impl Engine<'_> {
    pub(super) fn on_three_scenarios(&mut self, budget: Budget) -> Result<()> {
        let (control, shop, work) = (self.control, &*self.control.shop, self.control.work());
        let rest = || budget.less(control.work() - work);
        match (self.tabu, self.resumed.clone()) {
            (Some(tabu), _) if !tabu.is_by_job() => self.by_tabu(tabu, budget),
            (Some(tabu), _) if !shop.is_certain() => {
                self.by_tabu(tabu, budget.first(UNCERTAIN_BY_JOB_SHARE))?;
                self.evolve(self.annealing, rest(), Vec::new(), Heat::Warm)
            }
            (Some(tabu), _) => {
                self.by_tabu(tabu, self.before_polishing(budget))?;
                self.polish(rest())
            }
            (None, Some(resumed)) => {
                self.evolve(self.annealing, budget, vec![control.best(), resumed], Heat::Warm)
            }
            (None, None) => {
                let first = budget.first(UNSTAFFED_SHARE);
                let starts = unstaffed::starts(control, first, self.random.fork())?;
                self.by_annealing(rest(), starts)
            }
        }
    }

    fn before_polishing(&self, budget: Budget) -> Budget {
        let shop = &self.control.shop;
        let is_exact = shop.is_certain() && !shop.uses(Rule::Calendar);
        budget.first(1.0 - if is_exact { TIES_SHARE } else { POLISHING_SHARE })
    }

    fn polish(&mut self, budget: Budget) -> Result<()> {
        self.evolve(self.annealing, budget, Vec::new(), Heat::Cool)
    }

    /// Without `starts`, from an order of whole jobs if that suits the shop.
    fn by_annealing(&mut self, budget: Budget, mut starts: Vec<Arc<Candidate>>) -> Result<()> {
        let (control, work) = (self.control, self.control.work());
        if starts.is_empty() && control.shop.has_routes() {
            starts = self.by_whole_jobs(budget)?;
        }
        let heat = if starts.is_empty() { Heat::Hot } else { Heat::Warm };
        self.evolve(self.annealing, budget.less(control.work() - work), starts, heat)
    }

    pub(super) fn by_tabu(&mut self, tabu: Tabu<'_>, budget: Budget) -> Result<()> {
        let control = self.control;

        if self.early_end().is_some() || !Sweeps::suit(tabu, budget) {
            let starts = [control.best()].into_iter().chain(self.resumed.clone());
            return self.evolve(&tabu, budget, starts.collect(), Heat::Hot);
        }
        let mut sweeps = Sweeps::new(control, tabu, budget, self.random.fork());
        run_on_threads(control, budget, &mut sweeps)?;
        sweeps.join();
        Ok(())
    }

    /// Without `starts`, from the best plan so far.
    fn evolve(
        &mut self,
        local_search: &dyn LocalSearch,
        budget: Budget,
        starts: Vec<Arc<Candidate>>,
        heat: Heat,
    ) -> Result<()> {
        if self.early_end().is_some() {
            return Ok(());
        }
        let Self { control, dispatcher, .. } = *self;
        let mut evolution = Evolution::new(
            control,
            local_search,
            dispatcher,
            budget,
            starts,
            heat,
            self.random.fork(),
        );
        run_on_threads(control, budget, &mut evolution)
    }
}
