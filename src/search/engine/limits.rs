//! From a host's limits to the budgets that the searches get.

use std::time::Instant;

use super::searches::Searches;
use crate::search::parallel::Budget;
use crate::search::parameters::tuning::WORTH_KEEPING;
use crate::search::replan::share_for_ties;
use crate::{Result, StopReason};

type Improve = fn(&mut Searches<'_>, Budget) -> Result<()>;

pub(super) fn within_limits(searches: &mut Searches<'_>, improve: Improve) -> Result<StopReason> {
    let control = searches.control;
    let (settings, kept) = (&control.settings, share_for_ties(control));
    let end =
        control.deadline.map(|deadline| deadline - (deadline - control.started).mul_f64(kept));
    let reason = match (settings.work_limit, end) {
        (None, Some(end)) if settings.time_limit.is_none() => {
            until_converged(searches, improve, end)?
        }
        (None, Some(end)) => {
            improve(searches, Budget::Until(end)).map(|()| StopReason::TimeLimit)?
        }
        (moves, end) => {
            improve(searches, Budget::Moves(moves.unwrap_or(0)))?;
            match control.pace.replan().zip(end) {
                None => StopReason::WorkLimit,
                Some((done, end)) => {
                    if done > WORTH_KEEPING {
                        searches.resumed = Some(control.best());
                    }
                    improve(searches, Budget::Until(end)).map(|()| StopReason::TimeLimit)?
                }
            }
        }
    };
    Ok(control.early_end().unwrap_or(reason))
}

/// Searches anew with three times the moves, for as long as that finds something better.
fn until_converged(
    searches: &mut Searches<'_>,
    improve: Improve,
    end: Instant,
) -> Result<StopReason> {
    let control = searches.control;
    let rate = searches.least_moves_per_second();
    let mut moves = (20 * (control.shop.len() as u64).pow(2)).max(60_000);
    while moves as f64 / rate < end.saturating_duration_since(Instant::now()).as_secs_f64() {
        let before = control.best().score;
        improve(searches, Budget::Moves(moves))?;
        if control.early_end().is_some() || control.best().score == before {
            return Ok(StopReason::Converged);
        }
        moves *= 3;
    }
    improve(searches, Budget::Until(end)).map(|()| StopReason::TimeLimit)
}
