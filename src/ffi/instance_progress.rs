//! For replanning: the work that has begun, and the work that is promised.

use super::instance::{edit, fzs_instance};
use super::pointers::{index, natural, naturals, optional};
use crate::Fuzzy;

/// Nothing that has not begun starts before `now`: 0 unless set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_now(instance: *mut fzs_instance, now: f64) -> i32 {
    edit(instance, |instance| Ok(instance.set_now(now)?))
}

/// Reports that `operation` ran on `machine` from `start` to `end`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_finished(
    instance: *mut fzs_instance,
    operation: i32,
    machine: i32,
    start: f64,
    end: f64,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_finished(
            index(operation, "operation")?,
            natural(machine, "machine")?,
            start,
            end,
        )?)
    })
}

/// Reports that `operation` has run on `machine` since `start`, and how much work remains from
/// now.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_running(
    instance: *mut fzs_instance,
    operation: i32,
    machine: i32,
    start: f64,
    low: f64,
    likely: f64,
    high: f64,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_running(
            index(operation, "operation")?,
            natural(machine, "machine")?,
            start,
            Fuzzy::new(low, likely, high),
        )?)
    })
}

/// Reports that `operation` stopped with the share `left` of its run still to do, above 0 and up
/// to 1. That rest is planned again, in any mode. It was last taken up on `machine` at `start`: if
/// nothing began there later, it needs no setup to go on there first. With FZS_NONE for the
/// machine, `start` is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_interrupted(
    instance: *mut fzs_instance,
    operation: i32,
    machine: i32,
    start: f64,
    left: f64,
) -> i32 {
    edit(instance, |instance| {
        let place = optional(machine, "machine")?.map(|machine| (machine, start));
        Ok(instance.set_interrupted(index(operation, "operation")?, place, left)?)
    })
}

/// Reports that `machine` has been in its setup for `operation` since `start`, and how much of
/// that setup remains from now. The run is planned as after `fzs_instance_set_interrupted`; `left`
/// is 1 unless some of it was done before.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_setting_up(
    instance: *mut fzs_instance,
    operation: i32,
    machine: i32,
    start: f64,
    left: f64,
    low: f64,
    likely: f64,
    high: f64,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_setting_up(
            index(operation, "operation")?,
            (natural(machine, "machine")?, start),
            left,
            Fuzzy::new(low, likely, high),
        )?)
    })
}

/// Names the `count` resources of an operation that has been reported. While it runs or is being
/// set up they are busy, and it pauses with them. A later report of the same phase keeps them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_progress_resources(
    instance: *mut fzs_instance,
    operation: i32,
    count: i32,
    resources: *const i32,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_progress_resources(
            index(operation, "operation")?,
            &naturals(resources, count, "resources")?,
        )?)
    })
}

/// Takes back a report: `operation` has not begun.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_progress(
    instance: *mut fzs_instance,
    operation: i32,
) -> i32 {
    edit(instance, |instance| Ok(instance.clear_progress(index(operation, "operation")?)?))
}

/// Promises `operation` to the floor. It comes after begun work and before all other work on its
/// machine and its `count` resources, in the order of these calls. The resources are in the order
/// of the mode's needs, and may be left out where no need leaves a choice. `mode` may be FZS_NONE
/// where they and the machine leave no doubt. The parameter `freeze_until` freezes the first hours
/// of a warm start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_freeze(
    instance: *mut fzs_instance,
    operation: i32,
    machine: i32,
    mode: i32,
    count: i32,
    resources: *const i32,
) -> i32 {
    edit(instance, |instance| {
        let (mode, resources) = (optional(mode, "mode")?, naturals(resources, count, "resources")?);
        let mode = mode.map(|mode| mode as usize);
        Ok(instance.freeze(
            index(operation, "operation")?,
            natural(machine, "machine")?,
            &resources,
            mode,
        )?)
    })
}

/// Sets all frozen work free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_frozen(instance: *mut fzs_instance) -> i32 {
    edit(instance, |instance| {
        instance.clear_frozen();
        Ok(())
    })
}
