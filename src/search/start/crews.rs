//! The one rule by which every search fits workers to an operation.

use crate::evaluate::{OpenTime, Plan, Scenarios, Slot, Span, Timeline, occupy};
use crate::model::{Calendar, Crew, MachineId, ModeId, OperationId, Shop};
use crate::search::parameters::tuning::IDLE_PER_TICK;
use crate::time::{Lanes, Tick, Triple};

/// The time that is lost if a resource takes on this work. It is `free` from some time on, and
/// may have `next` work that it would clash with.
#[inline]
pub(crate) fn lost_time(
    calendar: Option<&Calendar>,
    (from, length): (Tick, Tick),
    free: Tick,
    next: Option<Span<Tick>>,
) -> Tick {
    let (until, lost) = lost_in_lanes(calendar, (from, length), free);
    lost + next.map_or(0, |next| (until - next.start).min(next.end - from).max(0))
}

/// When a resource that has no later work would be done, and the mean time that is lost.
#[inline(always)]
pub(super) fn lost_in_lanes<L: OpenTime>(
    calendar: Option<&Calendar>,
    (from, length): (L, L),
    free: L,
) -> (L, Tick) {
    let until = occupy(calendar, from.later(free), length, true).end;
    let idle = (from - free).later(L::crisp(0)).earlier(length + length + length + length);
    (until, (until - from - length).mean() + idle.mean() / IDLE_PER_TICK)
}

/// For an operation that comes behind all that the timeline holds. `slot` has no crew yet.
pub(crate) fn quickest_crew<S: Scenarios>(
    scenarios: &S,
    slot: Slot<'_>,
    line: &Timeline<S::Time>,
) -> Crew {
    let (shop, lane) = (scenarios.shop(), S::Time::COUNT / 2);
    if let Some(crew) = shop.only_crew(slot.mode) {
        return crew;
    }
    let step = scenarios.try_next(slot, line);
    let (setup, work) =
        (step.setup_work.map_or(0, |it| it.lane(lane)), scenarios.work(slot).lane(lane));
    shop.choose_crew(slot.mode, |need, resource| {
        let during = shop.needs(slot.mode)[need].during;
        let length = during.of(setup, work);
        let first = step.phases_held(during).map_or(step.run, |(first, _)| step.span(first));
        let calendar = shop.resources[resource].calendar.as_deref();
        lost_time(calendar, (first.start.lane(lane), length), line.free[resource].lane(lane), None)
    })
}

/// Of one operation's `slots`, the mode that ends first with its [`quickest_crew`].
pub(crate) fn quickest_mode<'a>(
    shop: &Shop,
    slots: impl Iterator<Item = Slot<'a>>,
    line: &Timeline<Triple>,
) -> (ModeId, Crew) {
    let (slot, crew) = slots
        .map(|slot| (slot, quickest_crew(shop, slot, line)))
        .min_by_key(|(slot, crew)| shop.try_next(Slot { crew, ..*slot }, line).run.end.expected())
        .expect("an operation has a mode");
    (slot.mode, crew)
}

/// The plan with this order. Each operation in turn gets its [`quickest_mode`], on its given machine
/// if it has one.
pub(crate) fn staffed(
    shop: &Shop,
    order: Vec<OperationId>,
    machine_of: impl Fn(OperationId) -> Option<MachineId>,
) -> Plan {
    let mut plan = Plan::new(shop, order);
    let (mut line, mut last) = (shop.timeline(), shop.by_machine(None));
    for index in 0..shop.len() {
        let (operation, given) = (plan.order[index], machine_of(plan.order[index]));
        let slot = |mode| Slot::bare(operation, mode, last[shop.mode(mode).machine]);
        let is_allowed = |&mode: &ModeId| given.is_none_or(|it| shop.mode(mode).machine == it);
        let slots = shop.mode_ids(operation).filter(is_allowed).map(slot);
        let (mode, crew) = quickest_mode(shop, slots, &line);
        shop.play(Slot { crew: &crew, ..slot(mode) }, &mut line);
        last[shop.mode(mode).machine] = Some(operation);
        plan.assign(shop, operation, mode, &crew);
    }
    plan
}
