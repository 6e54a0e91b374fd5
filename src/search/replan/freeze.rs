//! Turns the first hours of an earlier plan into frozen work.

use std::sync::Arc;

use super::resume::{old_order, resume};
use crate::evaluate::{Remaining, Timing, WarmStart};
use crate::model::{ByOperation, Id, Settled, Shop};
use crate::time::Decimal;
use crate::{Instance, Result};

/// Freezes, behind what is frozen already, the work that the old plan likely began before `time`.
/// It leaves out what can no longer run as it did, and all that waits for work which is not frozen.
pub(crate) fn freeze_until(
    time: f64,
    warm_start: &WarmStart,
    instance: &mut Instance,
    whole: &mut Shop,
) -> Result<()> {
    let (starts, time) = (likely_starts(warm_start, whole), Decimal::of(time).value());
    let mut is_fixed = whole.fixed_operations();
    for operation in old_order(whole, warm_start, |it| starts[it].map_or(i64::MAX, ordered_bits)) {
        let is_due = starts[operation].is_some_and(|start| start < time);
        if is_due
            && !is_fixed[operation]
            && whole.predecessors[operation].iter().all(|&it| is_fixed[it])
            && let Some((mode, _)) = warm_start.mode_and_turn(whole, operation)
            && let Some(crew) = warm_start.crew(whole, operation, mode)
        {
            let machine = instance.machine_ids()[whole.mode(mode).machine.index()];
            let resources: Vec<_> =
                crew.iter().map(|it| instance.resource_ids()[it.index()]).collect();
            instance.freeze(
                operation.index(),
                machine,
                &resources,
                Some(whole.mode(mode).number.into()),
            )?;
            whole.frozen.push(Settled { operation, mode, crew });
            is_fixed[operation] = true;
        }
    }
    Ok(())
}

/// Orders that come without times are timed on the present shop.
fn likely_starts(warm_start: &WarmStart, whole: &Shop) -> ByOperation<Option<f64>> {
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

/// A whole number that sorts as the time does.
fn ordered_bits(time: f64) -> i64 {
    let bits = time.to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}
