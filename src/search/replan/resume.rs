//! Starting from an earlier schedule.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::held_up::without_held_up_work;
use crate::evaluate::{Candidate, Plan, Remaining, Scenarios, Slot, Timing, WarmStart};
use crate::model::{ByOperation, Id, ModeId, OperationId, Rows, Shop};
use crate::search::parallel::Control;
use crate::search::parameters::tuning::{NEW_WORK_DELAYS, PATIENCE_WITH_OLD_WORK};
use crate::search::start::{Dispatcher, Preference, dispatch, quickest_crew, quickest_mode};
use crate::sort::Sort;
use crate::time::{Lanes, Tick, Triple};

/// The operations in an order that keeps the old orders of machines and resources. Where new
/// precedences contradict those, the precedences win.
struct OldOrder<'a> {
    shop: &'a Shop,
    /// Each operation's next ones in the old orders.
    next: Rows<OperationId, OperationId>,
    waiting: ByOperation<usize>,
    is_taken: ByOperation<bool>,
    /// Least key first.
    ready: BinaryHeap<Reverse<(Tick, OperationId)>>,
    forced: std::slice::Iter<'a, OperationId>,
}

impl<'a> OldOrder<'a> {
    fn new(shop: &'a Shop, warm_start: &WarmStart, key: impl Fn(OperationId) -> Tick) -> Self {
        // The machines' queues, and then the resources'.
        let mut turns = Vec::new();
        for operation in shop.ids() {
            let Some((mode, turn)) = warm_start.mode_and_turn(shop, operation) else { continue };
            turns.push((shop.mode(mode).machine.index(), turn, operation));
            for resource in warm_start.crew(shop, operation, mode).into_iter().flatten() {
                let turn = warm_start.turn_with(operation, resource).unwrap_or(turn);
                turns.push((shop.machines.len() + resource.index(), turn, operation));
            }
        }
        turns.arrange_by(Ord::cmp);
        let links = turns
            .windows(2)
            .filter(|pair| pair[0].0 == pair[1].0)
            .map(|pair| (pair[0].2, pair[1].2));
        let mut waiting: ByOperation<_> = shop.predecessors.iter().map(<[_]>::len).collect();
        links.clone().for_each(|(_, next)| waiting[next] += 1);
        Self {
            shop,
            next: Rows::group(shop.len(), links),
            ready: shop
                .ids()
                .filter(|&id| waiting[id] == 0)
                .map(|id| Reverse((key(id), id)))
                .collect(),
            waiting,
            is_taken: shop.by_operation(false),
            forced: shop.order.iter(),
        }
    }

    fn take(&mut self) -> Option<OperationId> {
        loop {
            let operation = self
                .ready
                .pop()
                .map(|Reverse((_, id))| id)
                .or_else(|| self.forced.next().copied())?;
            if !std::mem::replace(&mut self.is_taken[operation], true) {
                return Some(operation);
            }
        }
    }

    /// Must follow each operation that is taken. `key` is asked of those that are ready now.
    fn pass(&mut self, operation: OperationId, key: impl Fn(OperationId) -> Tick) {
        for &later in self.shop.successors[operation].iter().chain(&self.next[operation]) {
            self.waiting[later] -= 1;
            if self.waiting[later] == 0 {
                self.ready.push(Reverse((key(later), later)));
            }
        }
    }
}

/// All operations in their old orders, and beyond those by `key`.
pub(super) fn old_order(
    shop: &Shop,
    warm_start: &WarmStart,
    key: impl Fn(OperationId) -> Tick,
) -> Vec<OperationId> {
    let mut order = OldOrder::new(shop, warm_start, &key);
    std::iter::from_fn(|| order.take().inspect(|&operation| order.pass(operation, &key))).collect()
}

/// The earlier machines, resources and orders, with new work let in as it arrives.
pub(super) fn resume(shop: &Shop, warm_start: &WarmStart) -> Plan {
    resume_with_delay(shop, warm_start, 0.0)
}

/// Each new operation lets the others go first for so many mean durations.
pub(super) fn resume_with_delay(shop: &Shop, warm_start: &WarmStart, delay: f64) -> Plan {
    let delay = (4.0 * delay * shop.mean_duration()) as Tick;
    let key = |id: OperationId, ready: Triple| {
        ready.expected().0.saturating_add(if warm_start.places[id].is_none() { delay } else { 0 })
    };
    let (mut plan, mut line, mut last) =
        (Plan::new(shop, Vec::new()), shop.timeline(), shop.by_machine(None));
    let mut order = OldOrder::new(shop, warm_start, |id| key(id, shop.arrival(id, &line)));
    while let Some(operation) = order.take() {
        let slot = |mode: ModeId| Slot::bare(operation, mode, last[shop.mode(mode).machine]);
        let (mode, crew) = match warm_start.mode_and_turn(shop, operation) {
            Some((mode, _)) => {
                let old = warm_start.crew(shop, operation, mode);
                (mode, old.unwrap_or_else(|| quickest_crew(shop, slot(mode), &line)))
            }
            None => quickest_mode(shop, shop.mode_ids(operation).map(slot), &line),
        };
        let end = shop.play(Slot { crew: &crew, ..slot(mode) }, &mut line).run.end;
        last[shop.mode(mode).machine] = Some(operation);
        plan.assign(shop, operation, mode, &crew);
        plan.order.push(operation);
        order.pass(operation, |later| key(later, shop.arrival(later, &line).later(end)));
    }
    plan
}

/// The earlier priorities and machines, but where an operation is held up, others may overtake it.
/// New work counts as urgent.
fn redispatch(
    dispatcher: &Dispatcher<'_>,
    warm_start: &WarmStart,
    is_interrupted: &dyn Fn() -> bool,
) -> Option<Plan> {
    dispatch(
        dispatcher,
        |operation, _, _| warm_start.turn(operation).map_or(0, Tick::from),
        Preference::ToOldMachine(warm_start),
        is_interrupted,
    )
}

/// The earlier schedule on the present shop.
pub(crate) struct Resumed {
    /// With all its orders.
    pub unmoved: Arc<Candidate>,
    /// That, or a better plan in which work that is held up lets the rest go first.
    pub mended: Arc<Candidate>,
}

/// In a replan, offers the plans that follow from the earlier one without a search.
pub(crate) fn from_earlier_plan(control: &Control, dispatcher: &Dispatcher<'_>) -> Option<Resumed> {
    let (shop, warm_start) = (&*control.shop, control.warm_start.as_ref()?);
    let is_interrupted = &|| control.interruption().is_some();
    let with_delays = |best: Arc<Candidate>, kept: &WarmStart, delays: &[f64]| {
        let delays = delays.iter().take_while(|_| !is_interrupted());
        let plans = delays.map(|&it| control.candidate(resume_with_delay(shop, kept, it)));
        let best = [best].into_iter().chain(plans).min_by_key(|it| it.score).expect("one is given");
        control.offer(best.clone());
        best
    };
    let delays =
        if warm_start.places.iter().any(Option::is_none) { &NEW_WORK_DELAYS[..] } else { &[] };
    let unmoved = with_delays(control.candidate(resume(shop, warm_start)), warm_start, delays);
    let mut mended = unmoved.clone();
    for patience in PATIENCE_WITH_OLD_WORK.into_iter().take_while(|_| !is_interrupted()) {
        let Some(kept) = without_held_up_work(shop, (warm_start, &unmoved.plan), patience) else {
            break;
        };
        mended = with_delays(mended, &kept, &NEW_WORK_DELAYS);
    }
    let other = redispatch(dispatcher, warm_start, is_interrupted);
    other.into_iter().for_each(|plan| control.offer(control.candidate(plan)));
    Some(Resumed { unmoved, mended })
}

/// Orders that come without times are timed on the present shop.
pub(super) fn likely_starts(warm_start: &WarmStart, whole: &Shop) -> ByOperation<Option<f64>> {
    let mut starts: ByOperation<_> =
        warm_start.places.iter().map(|place| place.as_ref()?.start).collect();
    if warm_start.places.iter().flatten().any(|place| place.start.is_none()) {
        let Remaining { shop, originals, .. } = Remaining::new(Arc::new(whole.clone()));
        let timing = Timing::of(&shop, &resume(&shop, &warm_start.of_part(&originals)));
        for (&original, start) in originals.iter().zip(timing.start) {
            starts[original].get_or_insert(shop.scale.value(start.likely()));
        }
    }
    starts
}
