use crate::evaluate::Plan;
use crate::model::{ByJob, OperationId, Shop};
use crate::random::Random;
use crate::search::parameters::tuning::{CHILDREN_BY_JOB, GREATEST_SHIFT, SHIFTED_JOBS};
use crate::time::Tick;

/// Whether jobs have costs of their own and long ways to go, so that it matters which go first.
pub(crate) fn has_job_order(shop: &Shop) -> bool {
    shop.objective.is_weighted() && shop.has_routes()
}

pub(super) fn crossover(shop: &Shop, one: &Plan, other: &Plan, random: &mut Random) -> Plan {
    let [one, other] = [one, other].map(|plan| plan.clone().sorted_by_time(shop));
    if has_job_order(shop) && random.chance(CHILDREN_BY_JOB) {
        by_job(shop, [one, other], random)
    } else {
        by_time(shop, &one, &other, shop.len() / 4 + random.below(shop.len() / 2))
    }
}

/// Each job runs about when one of the parents has it. No cut in time mixes the order of jobs.
fn by_job(shop: &Shop, parents: [Plan; 2], random: &mut Random) -> Plan {
    let places = parents.each_ref().map(Plan::places);
    let sides: ByJob<_> = shop.jobs.iter().map(|_| random.below(2)).collect();
    let side = |operation: OperationId| sides[shop.operations[operation].job];
    let shifts: ByJob<_> = shop.jobs.iter().map(|_| shift(shop, random)).collect();
    let order = shop.order_by(|operation| {
        Tick::from(places[side(operation)][operation]) + shifts[shop.operations[operation].job]
    });
    let mut child = Plan { order, ..parents[0].clone() };
    shop.ids().for_each(|operation| child.assign_as_in(shop, operation, &parents[side(operation)]));
    child
}

/// In places of the plan.
fn shift(shop: &Shop, random: &mut Random) -> Tick {
    if !random.chance(SHIFTED_JOBS / shop.jobs.len() as f64) {
        return 0;
    }
    ((2.0 * random.unit() - 1.0) * GREATEST_SHIFT * shop.len() as f64) as Tick
}

/// The early part of one schedule, and the rest as the other has it. Orders interact mostly with
/// their neighbours in time, so the child keeps both parents' good work except near the cut. It is
/// always feasible, and keeps whatever the parents agree on.
fn by_time(shop: &Shop, early: &Plan, late: &Plan, cut: usize) -> Plan {
    let (mut child, places) = (early.clone(), early.places());

    child.order.truncate(cut);
    for operation in
        late.order.iter().copied().filter(|&operation| places[operation] as usize >= cut)
    {
        child.order.push(operation);
        child.assign_as_in(shop, operation, late);
    }
    child
}
