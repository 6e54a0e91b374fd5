//! The first schedules: one from each dispatching rule.

use std::sync::Arc;

use super::dispatch::{Preference, dispatch};
use super::dispatcher::Dispatcher;
use super::priority::Priority;
use crate::Result;
use crate::evaluate::{Candidate, Plan};
use crate::search::parallel::{Allowance, Budget, Control, Strategy, WorkItem, run_on_threads};
use crate::search::parameters::Settings;
use crate::search::parameters::tuning::{RULES_BEFORE_WHOLE_JOBS, RULES_IN_REPLAN};
use crate::search::recombine::has_job_order;

struct Portfolio<'a> {
    control: &'a Control,
    dispatcher: &'a Dispatcher<'a>,
    rules: std::vec::IntoIter<Priority>,
}

/// Offers each rule's plan. If there is none yet, nothing interrupts the first, so every search has
/// a result.
pub(crate) fn by_every_rule(control: &Control, dispatcher: &Dispatcher<'_>) -> Result<()> {
    let mut rules = Priority::suited_to(&control.shop).into_iter();
    if control.findings().archive.entries().is_empty() {
        let first = rules.next().and_then(|rule| by_rule(dispatcher, rule, &|| false));
        first.into_iter().for_each(|plan| control.offer(control.candidate(plan)));
    }
    let Settings { algorithm, work_limit, .. } = control.settings;
    let budget = match control.deadline.filter(|_| work_limit.is_none() && algorithm != "dispatch")
    {
        Some(end) if control.warm_start.is_some() => Budget::Until(end).first(RULES_IN_REPLAN),
        Some(end) if has_job_order(&control.shop) => {
            Budget::Until(end).first(RULES_BEFORE_WHOLE_JOBS)
        }
        _ => Budget::Moves(u64::MAX),
    };
    run_on_threads(control, budget, &mut Portfolio { control, dispatcher, rules }).map(drop)
}

fn by_rule(
    dispatcher: &Dispatcher<'_>,
    rule: Priority,
    is_interrupted: &dyn Fn() -> bool,
) -> Option<Plan> {
    let preference = match rule {
        Priority::Campaigns(changeovers) => Preference::ToFamily(changeovers),
        _ => Preference::None,
    };
    dispatch(
        dispatcher,
        |operation, duration, arrival| rule.key(dispatcher, operation, duration, arrival),
        preference,
        is_interrupted,
    )
}

impl<'a> Strategy<'a> for Portfolio<'a> {
    /// A small shop's rules take less time than a thread takes to start, unless they are sampled.
    fn width(&self) -> usize {
        if self.dispatcher.shop.len() < 2_000 && self.control.scorer.is_none() { 1 } else { 4 }
    }

    fn issue(&mut self) -> Option<WorkItem<'a>> {
        let (control, dispatcher, rule) = (self.control, self.dispatcher, self.rules.next()?);
        let work = move |allowance: &Allowance<'_>| {
            (
                by_rule(dispatcher, rule, allowance.is_interrupted)
                    .map(|plan| control.candidate(plan)),
                0,
            )
        };
        Some(WorkItem { most_moves: 0, work: Box::new(work) })
    }

    fn accept(&mut self, _: Option<Arc<Candidate>>, _: f64) {}
}
