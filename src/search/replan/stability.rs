//! What it costs to move each operation of an earlier schedule.

use std::sync::Arc;

use super::breakdowns::downtime;
use super::resume::{likely_starts, resume};
use crate::evaluate::{Candidate, Remaining, Scenarios, Slopes, Surcharge, Timing, WarmStart};
use crate::model::{ByOperation, OperationId, Shop};
use crate::search::parallel::Control;
use crate::search::parameters::Settings;
use crate::search::parameters::tuning::{
    CALM_SHARES, FAR_MOVE_SHARE, LATE_SPAN, LEAST_GAIN, LEAST_LATE_JOBS, LEAST_SETUP_SHARE,
    MANY_MOVES, MOVE_COST, MOVE_COST_FADING, OPERATIONS_IN_HORIZON,
};
use crate::sort::Sort;
use crate::{Clock, Unit};

/// The warm start for the remaining work, with the costs of its moves.
pub(crate) fn priced(
    of_whole: &WarmStart,
    remaining: &Remaining,
    settings: &Settings,
    clock: Option<Clock>,
) -> WarmStart {
    let (shop, mut warm_start) = (&*remaining.shop, of_whole.of_part(&remaining.originals));
    if settings.move_cost == Some(0.0) || warm_start.places.iter().all(Option::is_none) {
        return warm_start;
    }
    let (starts, now) = (likely_starts(of_whole, &remaining.whole), shop.scale.value(shop.now));
    // From now until the operation was to start, unless it is free to move.
    let notices: ByOperation<_> = (remaining.originals.iter_enumerated())
        .map(|(id, &original)| {
            Some(starts[original]?.max(now))
                .filter(|&start| !must_move(shop, &warm_start, id, start))
        })
        .map(|start| Some(start? - now))
        .collect();
    let cost = settings.move_cost.unwrap_or_else(|| automatic_cost(shop, &warm_start));
    let horizon = settings.move_horizon.unwrap_or_else(|| automatic_horizon(shop, clock, &notices));
    let share = |notice: f64| {
        if notice > horizon { libm::pow(horizon / notice, MOVE_COST_FADING) } else { 1.0 }
    };
    warm_start.costs = notices.iter().map(|it| it.map_or(0.0, |it| cost * share(it))).collect();
    let all = warm_start.costs.iter().sum::<f64>().max(MANY_MOVES * cost);
    let [from, step] = CALM_SHARES.map(|share| share * all);
    warm_start.surcharge = settings.move_cost.is_none().then_some(Surcharge { from, step });
    warm_start
}

/// Under `auto`, goes back to the earlier schedule if the moves gain next to nothing. A search always
/// finds some trifle, and to a foreman no change at all is worth more than that.
pub(crate) fn keep_unless_beaten(control: &Control, unmoved: Arc<Candidate>) {
    let (shop, best) = (&*control.shop, control.best());
    let Some(old) = control.priced_start().filter(|_| control.settings.move_cost.is_none()) else {
        return;
    };
    let moved = old.moved(shop, &best.plan).filter(|&it| old.costs[it] > 0.0).count();
    let keep_only = |candidate| {
        let entry = control.entry(candidate);
        control.findings().archive.keep_only(entry);
    };
    // The result is ranked on other draws, where an alternative that moves may win by chance.
    if moved == 0 && control.scorer.is_some() {
        return keep_only(best);
    }
    if moved == 0 || control.goal().is_target_reached_by(&best.score) {
        return;
    }
    let before = unmoved.score.value(shop);
    let gain = match &control.scorer {
        Some(scorer) => {
            scorer.sure_gain([&unmoved, &best]) + unmoved.score.moves.value - best.score.moves.value
        }
        None => before - best.score.value(shop),
    };
    let bound = shop.expected_value(control.findings().bound.objective);
    let trouble = FAR_MOVE_SHARE * old.full_cost() * moved as f64;
    if gain < trouble.max(LEAST_GAIN * (before - bound)) {
        keep_only(unmoved);
    }
}

/// Whether its old machine or crew is gone, or is down at the time at which it was to start.
fn must_move(shop: &Shop, warm_start: &WarmStart, operation: OperationId, start: f64) -> bool {
    let Some((mode, _)) = warm_start.mode_and_turn(shop, operation) else { return true };
    let crew = warm_start.crew(shop, operation, mode);
    if crew.is_none() && warm_start.had_other_crew(operation, &[]) {
        return true;
    }
    let start = shop.scale.nearest_tick(start);
    let resources = crew.iter().flatten().map(|&it| &shop.resources[it].calendar);
    let mut calendars = resources.chain([&shop.machines[shop.mode(mode).machine].calendar]);
    // Orders without times were timed on the present shop, where such work begins as the downtime ends.
    let is_timed = warm_start.places[operation].as_ref().is_some_and(|it| it.start.is_some());
    calendars.any(|it| downtime(it.as_deref(), start - i64::from(!is_timed), start + 1).is_some())
}

/// A delay on one machine holds up that machine's share of the makespan and of the late jobs. The
/// more jobs are late, the more each move can gain, and so the more it must.
fn automatic_cost(shop: &Shop, warm_start: &WarmStart) -> f64 {
    let slopes = Slopes::new(shop, LATE_SPAN * shop.mean_duration());
    let done = shop.completions(&Timing::of(shop, &resume(shop, warm_start)).line.end);
    let late = shop.jobs.iter().zip(done).zip(&slopes.jobs).map(|((job, done), slopes)| {
        if job.tardiness(done).likely() > 0 { slopes.total() } else { slopes.flow }
    });
    let machines = shop.used_machines().count() as f64;
    let late = (late.sum::<f64>() / (machines * slopes.of_jobs.max(1e-30))).max(LEAST_LATE_JOBS);
    let price = slopes.of_jobs * late.sqrt()
        + slopes.makespan / machines
        + slopes.setup * LEAST_SETUP_SHARE;
    MOVE_COST * shop.mean_duration() * price * slopes.unit
}

/// The coming day. Where nothing tells how long that is, about a day's number of operations.
fn automatic_horizon(shop: &Shop, clock: Option<Clock>, notices: &ByOperation<Option<f64>>) -> f64 {
    let mut notices: Vec<_> = notices.iter().flatten().copied().collect();
    notices.arrange_by(f64::total_cmp);
    let [least, usual] = OPERATIONS_IN_HORIZON.map(|count| {
        notices.get(count * shop.used_machines().count()).copied().unwrap_or(f64::INFINITY)
    });
    let of_shifts = || shop.used_machines().find_map(|it| it.calendar.as_ref()?.day());
    let of_clock = clock.map(|it| Unit::Day.seconds() / it.unit().seconds());
    of_clock.or_else(|| Some(shop.scale.value(of_shifts()?))).map_or(usual, |day| day.max(least))
}
