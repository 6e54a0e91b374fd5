//! Which searches get a budget under the `simulated` criterion.

use super::Engine;
use crate::Result;
use crate::evaluate::SampledShop;
use crate::search::anneal::affordable_heat;
use crate::search::parallel::rounds::{DRAWN_MOVES_PER_SECOND, Rounds};
use crate::search::parallel::{Budget, run_on_threads};
use crate::search::start::unstaffed;

/// The shares of the budget for a search without draws: on the makespan, and on the jobs' own costs,
/// which draws change more.
const MAKESPAN_SHARE: f64 = 0.75;
const BY_JOB_SHARE: f64 = 0.5;
/// The share of worse moves that annealing on draws accepts at first: from a rule's plan, from an
/// order of whole jobs, in a replan, and from the plan of a search without draws.
const HOT: f64 = 0.15;
const WARM: f64 = 0.07;
const MILD: f64 = 0.04;
const COOL: f64 = 0.008;

impl Engine<'_> {
    /// Anneals on draws, from the best start that a quicker search can give.
    pub(super) fn on_draws(&mut self, sampled: &SampledShop, budget: Budget) -> Result<()> {
        let (control, shop, work) = (self.control, &*self.control.shop, self.control.work());
        let first =
            budget.first(if shop.objective.is_weighted() { BY_JOB_SHARE } else { MAKESPAN_SHARE });
        // Only shifts make a plan for three scenarios brittle.
        let is_steady = unstaffed::may_help(shop) || !(shop.has_routes() || shop.has_shifts());
        let tabu = self.tabu.filter(|tabu| !(tabu.is_by_job() && shop.has_shifts()));
        let (other_start, heat) = match (tabu, self.resumed.clone()) {
            (Some(tabu), _) => (self.by_tabu(tabu, first).map(|()| None)?, COOL),
            (None, Some(resumed)) => (Some(resumed), MILD),
            (None, None) if is_steady => (self.on_three_scenarios(first).map(|()| None)?, COOL),
            (None, None) if shop.objective.is_weighted() => {
                (self.by_whole_jobs(budget)?.into_iter().next(), WARM)
            }
            (None, None) => (None, HOT),
        };
        if self.early_end().is_some() {
            return Ok(());
        }
        let mut starts = vec![control.best()];
        starts.extend(other_start.filter(|other| other.plan != starts[0].plan));
        let (budget, width) =
            (budget.less(control.work() - work), budget.width(control.settings.threads));
        let density = budget.moves(width as f64 * DRAWN_MOVES_PER_SECOND) / shop.len() as f64;
        let heat = affordable_heat([COOL, heat], density);
        let mut rounds = Rounds::new(
            control,
            self.annealing,
            sampled,
            &starts,
            budget,
            heat,
            self.random.fork(),
        );
        run_on_threads(control, budget, &mut rounds)?;
        rounds.finish();
        Ok(())
    }
}
