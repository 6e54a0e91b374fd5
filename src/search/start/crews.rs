//! Gives operations the resources that let them end first.

use super::dispatcher::Dispatcher;
use crate::evaluate::{Plan, Scenarios, Slot, Timeline, occupy};
use crate::model::{Crew, ModeId, Shop};
use crate::time::{Lanes, Tick, Triple};

/// A resource that has been idle for this many ticks loses one against another that has not, so
/// that those who are free early are kept for others.
const IDLE_PER_TICK: Tick = 64;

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
    let needs = shop.needs(slot.mode);
    let step = scenarios.try_next(slot, line);
    let (setup, work) =
        (step.setup_work.map_or(0, |it| it.lane(lane)), scenarios.work(slot).lane(lane));
    shop.choose_crew(slot.mode, |need, resource| {
        let during = needs[need].during;
        let length = if during.covers_setup() { setup } else { 0 }
            + if during.covers_run() { work } else { 0 };
        let first = step.phases_held(during).map_or(step.run, |(first, _)| step.span(first));
        let (wanted, free) = (first.start.lane(lane), line.free[resource].lane(lane));
        let end =
            occupy(shop.resources[resource].calendar.as_deref(), wanted.max(free), length, true)
                .end;
        end + (wanted - free).clamp(0, 4 * length) / IDLE_PER_TICK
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

/// Gives every operation of a plan a crew, in the plan's order.
pub(crate) fn staff(dispatcher: &Dispatcher<'_>, plan: &mut Plan) {
    let shop = dispatcher.shop;
    let (mut line, mut last) = (dispatcher.timeline(), shop.by_machine(None));
    for index in 0..if shop.has_needs() { shop.len() } else { 0 } {
        let operation = plan.order[index];
        let slot = Slot::bare(
            operation,
            plan.modes[operation],
            last[plan.machine(shop, operation)].replace(operation),
        );
        let crew = quickest_crew(dispatcher, slot, &line);
        dispatcher.play(Slot { crew: &crew, ..slot }, &mut line);
        plan.assign(shop, operation, slot.mode, &crew);
    }
}
