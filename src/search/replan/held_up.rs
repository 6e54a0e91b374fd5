//! Finds the work that an upset holds up so long that others should not wait for it.

use crate::evaluate::{Plan, Scenarios, Slot, WarmStart};
use crate::model::{Calendar, OperationId, Shop};
use crate::time::{Tick, Triple};

/// The warm start without each operation that would newly keep its machine or a resource idle for
/// more than `patience` mean durations, and without the rest of its job. `None` if there is none.
/// `plan` has the old orders.
pub(super) fn without_held_up_work(
    shop: &Shop,
    (warm_start, plan): (&WarmStart, &Plan),
    patience: f64,
) -> Option<WarmStart> {
    let (mut rest, patience) = (warm_start.clone(), (patience * shop.mean_duration()) as Tick);
    let (mut line, mut last) = (shop.timeline(), shop.by_machine(None));
    let mut is_any_held_up = false;
    for slot @ Slot { operation, mode, crew, .. } in plan.slots(shop) {
        let is_out = |id: &OperationId| rest.places[*id].is_none();
        if is_out(&operation) || shop.predecessors[operation].iter().any(is_out) {
            rest.places[operation] = None;
            continue;
        }
        let machine = shop.mode(mode).machine;
        let slot = Slot { previous: last[machine], ..slot };
        let (step, old_start) = (shop.try_next(slot, &line), warm_start.start(shop, operation));
        let waits = |calendar: Option<&Calendar>, free: Triple, start: Triple| {
            let since = old_start.unwrap_or(Tick::MAX).max(free.likely());
            since < start.likely()
                && Calendar::open_time(calendar, since, start.likely()) > patience
        };
        let resource_waits = shop.needs(mode).iter().zip(crew).any(|(need, &resource)| {
            step.phases_held(need.during).is_some_and(|(first, _)| {
                let calendar = shop.resources[resource].calendar.as_deref();
                waits(calendar, line.free[resource], step.span(first).start)
            })
        });
        let calendar = shop.machines[machine].calendar.as_deref();
        if resource_waits || waits(calendar, step.setup.end, step.run.start) {
            (rest.places[operation], is_any_held_up) = (None, true);
        } else {
            shop.play(slot, &mut line);
            last[machine] = Some(operation);
        }
    }
    is_any_held_up.then_some(rest)
}

#[test]
fn others_need_not_wait_for_a_part_from_a_broken_machine() {
    use super::resume::resume_with_delay;
    use crate::evaluate::OldPlace;
    use crate::model::{Id, Resolution};

    // One job is sawn and then drilled. The other was to be drilled after it. Each step takes 2.
    let order_after = |repair: f64, patience: f64| {
        let mut instance = crate::Instance::new();
        for (job, machine) in [(0, 0), (0, 1), (1, 1)] {
            instance.add_operation(job, machine, crate::Fuzzy::crisp(2.0)).unwrap();
        }
        instance.add_downtime(0, 0.0, repair).unwrap();
        let shop = Shop::compile(&instance, Resolution::Exact).unwrap();
        let place = |id: OperationId| OldPlace {
            machine: Some(shop.modes[id][0].machine),
            turn: id.index() as u32,
            choice: Some(0),
            resources: Box::default(),
            start: Some(2.0 * id.index() as f64),
        };
        let places = shop.ids().map(place).map(Some).collect();
        let old = WarmStart { places, costs: Default::default(), surcharge: None };
        let plan = resume_with_delay(&shop, &old, 0.0);
        let rest = without_held_up_work(&shop, (&old, &plan), patience)?;
        let order = resume_with_delay(&shop, &rest, f64::INFINITY).order;
        Some(order.iter().map(|it| it.index()).collect::<Vec<_>>())
    };
    // The drill waits for as long as the repair takes.
    assert_eq!(order_after(10.0, 4.0), Some(vec![0, 2, 1]));
    assert_eq!([order_after(10.0, 5.0), order_after(3.0, 1.5)], [None, None]);
}
