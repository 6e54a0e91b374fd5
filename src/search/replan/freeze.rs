//! Turns the first hours of an earlier plan into frozen work.

use super::breakdowns::Floor;
use super::resume::{likely_starts, old_order};
use crate::evaluate::WarmStart;
use crate::model::{Id, Mode, Settled, Shop};
use crate::text::{counted, listed};
use crate::time::Decimal;
use crate::{Instance, Result};

/// Freezes, behind what is frozen already, the work that the old plan likely began before `time`.
/// It leaves out what can no longer run as it did, what downtime should drive elsewhere, and all
/// that waits for work which is not frozen.
pub(crate) fn freeze_until(
    time: f64,
    warm_start: &WarmStart,
    instance: &mut Instance,
    whole: &mut Shop,
) -> Result<()> {
    let (starts, time) = (likely_starts(warm_start, whole), Decimal::of(time).value());
    let (mut is_fixed, mut floor) = (whole.fixed_operations(), Floor::new(whole, time));
    let (mut frozen, mut left_out) = (Vec::new(), Vec::new());
    for operation in old_order(whole, warm_start, |it| starts[it].map_or(i64::MAX, ordered_bits)) {
        let is_due = starts[operation].is_some_and(|start| start < time);
        if is_due
            && !is_fixed[operation]
            && whole.predecessors[operation].iter().all(|&it| is_fixed[it])
            && let Some((mode, _)) = warm_start.mode_and_turn(whole, operation)
            && let Some(crew) = warm_start.crew(whole, operation, mode)
        {
            let settled = Settled { operation, mode, crew };
            is_fixed[operation] = floor.takes(&settled);
            if is_fixed[operation] { &mut frozen } else { &mut left_out }.push(settled);
        }
    }
    for Settled { operation, mode, crew } in &frozen {
        let Mode { machine, number, .. } = *whole.mode(*mode);
        let resources: Vec<_> = crew.iter().map(|it| instance.resource_ids()[it.index()]).collect();
        let machine = instance.machine_ids()[machine.index()];
        instance.freeze(operation.index(), machine, &resources, Some(number.into()))?;
    }
    if !left_out.is_empty() {
        let described = left_out.iter().map(|it| {
            let machine = instance.machines.label_at(whole.mode(it.mode).machine.index());
            format!("({}, on {machine})", instance.label(it.operation.index()))
        });
        instance.warn(format!(
            "downtime holds up {} of the hours to freeze, so that work and what follows it is not frozen but planned anew: {}",
            counted(left_out.len(), "operation"),
            listed(described, 10)
        ));
    }
    whole.frozen.extend(frozen);
    Ok(())
}

/// A whole number that sorts as the time does.
fn ordered_bits(time: f64) -> i64 {
    let bits = time.to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}
