//! The default engine, `auto`: start, improve, recombine, settle ties.

mod limits;
mod race;
mod searches;

use limits::within_limits;
use race::race;
use searches::Searches;

use super::parallel::{Budget, Control};
use super::{replan, start};
use crate::{Result, StopReason};

pub(super) fn search(control: &Control) -> Result<StopReason> {
    let (shop, settings) = (&*control.shop, &control.settings);
    let dispatcher = start::Dispatcher::new(shop);
    let resumed = replan::from_earlier_plan(control, &dispatcher);
    start::by_every_rule(control, &dispatcher)?;
    control.tighten_bound();
    if settings.algorithm == "dispatch" {
        return Ok(control.interruption().unwrap_or(StopReason::Completed));
    }
    let is_proven = shop.len() <= settings.exhaustive_up_to && start::prove(control);
    // The proof says nothing of a mean over draws.
    if is_proven && (control.scorer.is_none() || shop.len() == 0) {
        let best = control.best().score.expected();
        let is_optimal = best <= control.findings().bound.objective;
        return Ok(if is_optimal { StopReason::Optimal } else { StopReason::Completed });
    }
    let stop_reason = match control.early_end() {
        Some(reason) => reason,
        None => within_limits(&mut Searches::new(control, &dispatcher, resumed.as_ref()), improve)?,
    };
    resumed.into_iter().for_each(|it| replan::keep_unless_beaten(control, it.unmoved));
    replan::settle_ties(control);
    Ok(stop_reason)
}

/// The searches race on the true objective. Those that earn a share of the budget then run in turn,
/// each from the best plan of the last. Each recombines its plans, or shares one among the threads.
fn improve(searches: &mut Searches<'_>, budget: Budget) -> Result<()> {
    let (control, work) = (searches.control, searches.control.work());
    let stages = race(searches, budget)?;
    for (index, stage) in stages.iter().enumerate() {
        let share = stage.share / stages[index..].iter().map(|it| it.share).sum::<f64>();
        searches.run(stage.search, stage.heat, budget.less(control.work() - work).first(share))?;
    }
    Ok(())
}
