//! Breaks ties wherever that costs nothing: back towards an earlier schedule, and towards less
//! setup time.

use crate::evaluate::{Mean, Plan, Scenarios, Slot, WarmStart};
use crate::model::{Crew, ModeId, OperationId, Rule, Shop};
use crate::search::anneal::Editor;
use crate::search::parallel::Control;
use crate::search::parameters::tuning::{NEAR, TIME_FOR_TIES};
use crate::time::Quarters;

/// Each sweep undoes what the one before made possible; little is left after these.
const MOST_SWEEPS: usize = 12;
/// Under the `simulated` criterion each move costs a whole sample, so only so many are tried.
const MOST_SAMPLES: usize = 300;
/// Of those, for saving setups, which seldom leaves a mean as it is.
const MOST_SAMPLES_FOR_SETUPS: usize = 10;

/// A mode, the operation to follow on its machine, and a crew.
type Way = (ModeId, Option<OperationId>, Crew);

fn has_setups(shop: &Shop) -> bool {
    shop.uses(Rule::Setups) || shop.uses(Rule::FixedSetups)
}

/// The share of the time to keep for [`settle_ties`].
pub(crate) fn share_for_ties(control: &Control) -> f64 {
    match control.warm_start {
        Some(_) => TIME_FOR_TIES[0],
        None if has_setups(&control.shop) => TIME_FOR_TIES[1],
        None => 0.0,
    }
}

/// Offers the best plan, changed as long as its score does not suffer.
pub(crate) fn settle_ties(control: &Control) {
    if control.warm_start.is_none() && !has_setups(&control.shop) {
        return;
    }
    let (shop, best) = (&*control.shop, control.best());
    let mut breaker = TieBreaker {
        control,
        plan: best.plan.clone(),
        mean: best.score.mean,
        samples_left: MOST_SAMPLES,
    };
    if let Some(warm_start) = &control.warm_start {
        breaker
            .repeat(|editor, operation| ways_back(shop, editor, warm_start, operation), |_| true);
    }
    if has_setups(shop) {
        breaker.samples_left = breaker.samples_left.min(MOST_SAMPLES_FOR_SETUPS);
        let moved =
            |plan: &Plan| control.warm_start.as_ref().map(|it| it.moved(shop, plan).count());
        let most_moved = moved(&breaker.plan);
        breaker.repeat(
            |editor, operation| ways_with_less_setup(shop, editor, operation),
            |editor| most_moved.is_none() || moved(&editor.plan()) <= most_moved,
        );
    }
    control.offer(control.candidate(breaker.plan));
}

struct TieBreaker<'a> {
    control: &'a Control,
    plan: Plan,
    mean: Option<Mean>,
    samples_left: usize,
}

impl TieBreaker<'_> {
    fn repeat(
        &mut self,
        ways: impl Fn(&Editor<'_>, OperationId) -> Vec<Way>,
        is_allowed: impl Fn(&Editor<'_>) -> bool,
    ) {
        let control = self.control;
        for _ in 0..MOST_SWEEPS {
            if control.interruption().is_some() {
                return;
            }
            let plan = self.plan.clone().sorted_by_time(&control.shop);
            let mut editor = Editor::new(&control.shop, &plan);
            let (mut score, mut has_changed) = (editor.score(), false);
            for operation in plan.order {
                if control.interruption().is_some()
                    || (self.mean.is_some() && self.samples_left == 0)
                {
                    break;
                }
                for (mode, previous, crew) in ways(&editor, operation) {
                    let is_wanted = |editor: &Editor<'_>| {
                        editor.score() <= score && is_allowed(editor) && self.keeps_mean(editor)
                    };
                    if editor.try_move(Slot { operation, mode, previous, crew: &crew }, is_wanted) {
                        (score, has_changed) = (editor.score(), true);
                        break;
                    }
                }
            }
            if !has_changed {
                return;
            }
            self.plan = editor.plan();
        }
    }

    fn keeps_mean(&mut self, editor: &Editor<'_>) -> bool {
        if self.mean.is_none() || self.samples_left == 0 {
            return self.mean.is_none();
        }
        self.samples_left -= 1;
        let new = self.control.candidate(editor.plan()).score.mean;
        self.mean = if new < self.mean { new } else { self.mean };
        new == self.mean
    }
}

/// Ways that leave fewer operations with a new machine or crew, or fewer pairs in a new order.
fn ways_back(
    shop: &Shop,
    editor: &Editor<'_>,
    warm_start: &WarmStart,
    operation: OperationId,
) -> Vec<Way> {
    let Some((mode, turn)) = warm_start.mode_and_turn(shop, operation) else { return Vec::new() };
    let (machine, own) = (shop.mode(mode).machine, editor.slot(operation));
    let old_crew = warm_start.crew(shop, operation, mode);
    let turn_of = |other| warm_start.turn_on(other, machine);
    if machine != shop.mode(own.mode).machine {
        let crew = old_crew
            .unwrap_or_else(|| shop.choose_crew(mode, |_, it| i64::from(!own.crew.contains(&it))));
        let ahead_of_later = editor
            .queue(machine)
            .take_while(|&other| turn_of(other).is_none_or(|other| other < turn));
        let behind_earlier =
            editor.queue(machine).filter(|&other| turn_of(other).is_some_and(|other| other < turn));
        return [ahead_of_later.last(), behind_earlier.last()]
            .map(|previous| (mode, previous, crew.clone()))
            .into();
    }
    let overtakers = std::iter::successors(own.previous, |&other| editor.slot(other).previous)
        .take_while(|&other| turn_of(other).is_none_or(|other| other > turn))
        .filter(|&other| turn_of(other).is_some());
    let mut ways: Vec<Way> = overtakers
        .map(|other| (own.mode, editor.slot(other).previous, own.crew.iter().copied().collect()))
        .collect();
    // The farthest and the nearest are worth a try.
    ways.reverse();
    if ways.len() > 2 {
        ways.drain(1..ways.len() - 1);
    }
    ways.extend(
        old_crew
            .filter(|_| warm_start.had_other_crew(operation, own.crew))
            .map(|crew| (mode, own.previous, crew)),
    );
    ways
}

/// Near places on the operation's machine that save setup time.
fn ways_with_less_setup(shop: &Shop, editor: &Editor<'_>, operation: OperationId) -> Vec<Way> {
    let own = editor.slot(operation);
    let setup = |operation: Option<OperationId>, previous| {
        let slot = operation.map(|operation| Slot { previous, ..editor.slot(operation) });
        slot.and_then(|slot| shop.setup(slot)).map_or(Quarters(0), |setup| setup.expected())
    };
    let between = |previous, next| {
        setup(Some(operation), previous) + setup(next, Some(operation)) - setup(next, previous)
    };
    let present = between(own.previous, editor.next(operation));
    let ahead = std::iter::successors(own.previous, |&it| editor.slot(it).previous)
        .map(|it| (editor.slot(it).previous, Some(it)));
    let behind = std::iter::successors(editor.next(operation), |&it| editor.next(it))
        .map(|it| (Some(it), editor.next(it)));
    let each_way = NEAR / 2;
    let places = ahead
        .take(each_way)
        .chain(behind.take(each_way))
        .filter(|&(previous, next)| between(previous, next) < present);
    places.map(|(previous, _)| (own.mode, previous, own.crew.iter().copied().collect())).collect()
}
