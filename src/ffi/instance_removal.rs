//! Taking things out of a shop that stays loaded.

use super::instance::{edit, fzs_instance};
use super::pointers::{index, natural};

/// Removes `job` with its operations, their precedences and their frozen entries. The other
/// operations keep their numbers, and no number is given out again. So counts of operations still
/// include the removed ones, and a result's arrays hold FZS_NONE or NaN in their places. A machine
/// stays set up for the family that it ran last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_remove_job(instance: *mut fzs_instance, job: i32) -> i32 {
    edit(instance, |instance| Ok(instance.remove_job(natural(job, "job")?)?))
}

/// Removes one of an operation's modes, but not its only one. Its later modes count one lower.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_remove_mode(
    instance: *mut fzs_instance,
    operation: i32,
    mode: i32,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.remove_mode(index(operation, "operation")?, index(mode, "mode")?)?)
    })
}

/// Removes a precedence that `fzs_instance_add_precedence` added.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_remove_precedence(
    instance: *mut fzs_instance,
    before: i32,
    after: i32,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.remove_precedence(index(before, "before")?, index(after, "after")?)?)
    })
}

/// Removes one stretch of downtime, given as it was added. To shorten a stretch, remove it and add
/// the new one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_remove_downtime(
    instance: *mut fzs_instance,
    machine: i32,
    begin: f64,
    end: f64,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.remove_downtime(natural(machine, "machine")?, begin, end)?)
    })
}

/// As `fzs_instance_remove_downtime`, for a resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_remove_resource_downtime(
    instance: *mut fzs_instance,
    resource: i32,
    begin: f64,
    end: f64,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.remove_resource_downtime(natural(resource, "resource")?, begin, end)?)
    })
}
