//! The nearest shop that the tabu search can follow.
//!
//! Workers are left out, fixed setups are added to the durations, lots move whole, and closed time
//! is taken off the clock. Of a blend only the main term counts, and of many jobs only those that
//! matter most.

use std::borrow::Cow;

use super::by_job::MOST_JOBS;
use crate::Objective;
use crate::evaluate::{Plan, Scenarios, Slopes, Timing};
use crate::model::{Cost, JobId, Rule, Shop};
use crate::search::parameters::tuning::CLOSURES_PER_MACHINE;
use crate::search::start::crews::staffed;
use crate::sort::Sort;
use crate::time::Quarters;

/// The rules that heads and tails can describe. Of calendars, that is only a little downtime.
const FOLLOWED: [Rule; 7] = [
    Rule::Modes,
    Rule::Release,
    Rule::Wait,
    Rule::Precedences,
    Rule::Setups,
    Rule::Now,
    Rule::Calendar,
];

pub(crate) struct Relaxation<'a> {
    real: &'a Shop,
    pub shop: Cow<'a, Shop>,
    /// Whether the tabu search ranks plans just as the three scenarios of the real shop do.
    pub is_exact: bool,
    /// Whether it keeps all closed time, or takes out only what makes no difference.
    pub has_exact_clock: bool,
}

impl<'a> Relaxation<'a> {
    /// `typical` is a plan that shows how long the work takes, and which costs arise.
    pub fn of(real: &'a Shop, typical: &Plan) -> Self {
        let (mut shop, mut is_exact) = (Cow::Borrowed(real), real.keeps_to(&FOLLOWED));
        if !is_exact {
            shop.to_mut().simplify_modes();
            shop.to_mut().drop_feeds();
        }
        let timing = Timing::of(real, typical);
        let span = (timing.score(real).makespan.high() - real.now).max(1);
        let mut has_exact_clock =
            real.resources.iter().all(|it| !it.is_used || it.calendar.is_none());
        if shop.uses(Rule::Calendar) {
            let most = CLOSURES_PER_MACHINE * shop.used_machines().count();
            has_exact_clock &= shop.to_mut().use_open_clock(real.now + span, most);
        }
        let terms = main_terms(real, &timing);
        if terms != real.objective.terms {
            (shop.to_mut().objective.terms, is_exact) = (terms, false);
        }
        if shop.objective.is_weighted() {
            // Lanes for jobs hold expected durations, and cannot break ties on the makespan.
            is_exact = false;
            if shop.jobs.len() > MOST_JOBS {
                let slopes = Slopes::new(&shop, 1.0).jobs;
                let cost_if_last = |job: JobId| {
                    let late = real.jobs[job].due.map_or(0, |due| (real.now + span - due).max(0));
                    slopes[job].tardiness * late as f64 + slopes[job].flow * span as f64
                };
                let mut order: Vec<_> = real.jobs.keys().collect();
                order.arrange_by(|&one, &other| cost_if_last(other).total_cmp(&cost_if_last(one)));
                shop.to_mut().reorder_jobs(&order);
            }
        }
        Self { real, shop, is_exact: is_exact && has_exact_clock, has_exact_clock }
    }

    pub fn leaves_out_needs(&self) -> bool {
        self.real.has_needs()
    }

    /// A plan for the real shop as one for this.
    pub fn relax(&self, plan: Plan) -> Plan {
        if !self.leaves_out_needs() {
            return plan;
        }
        let mode = |id| self.shop.mode_on(id, plan.machine(self.real, id));
        let modes =
            self.shop.ids().map(|id| mode(id).expect("each machine keeps a mode")).collect();
        Plan { modes, ..Plan::new(&self.shop, plan.order) }
    }

    /// The way back. Each operation keeps its machine and its turn there.
    pub fn lift(&self, plan: Plan) -> Plan {
        if !self.leaves_out_needs() {
            return plan;
        }
        let (starts, mut order) = (Timing::of(&self.shop, &plan).start, plan.order.clone());
        order.arrange_by_time(|&operation| starts[operation].expected().0);
        staffed(self.real, order, |operation| Some(plan.machine(&self.shop, operation)))
    }
}

/// The costs of single jobs if they outweigh the rest, and else the makespan. Tardiness stands in
/// for late jobs, and the makespan for setups.
fn main_terms(shop: &Shop, timing: &Timing) -> Vec<(Objective, Cost)> {
    let (done, blend) = (shop.completions(&timing.line.end), &shop.objective);
    let (mut of_jobs, mut of_rest) = (0, 0);
    for &(term, factor) in &blend.terms {
        let past =
            if term == Objective::Makespan { Quarters::crisp(shop.now).widened().0 } else { 0 };
        let cost =
            factor * (Quarters::expected(shop.term(term, &done, timing.setup_time)).0 - past);
        *if term.is_weighted() { &mut of_jobs } else { &mut of_rest } += cost;
    }
    if !blend.is_weighted() || of_jobs < of_rest {
        return vec![(Objective::Makespan, blend.factor(Objective::Makespan).max(1))];
    }
    let is_followed =
        |it: &&(Objective, _)| matches!(it.0, Objective::Tardiness | Objective::FlowTime);
    let terms: Vec<_> = blend.terms.iter().filter(is_followed).copied().collect();
    if terms.is_empty() { vec![(Objective::Tardiness, 1)] } else { terms }
}
