//! What has changed since the warm start.

use super::guard::call;
use super::pointers::{Output, borrow, index, or_none, write_one};
use super::result::fzs_result;
use super::risk::fzs_risk;
use crate::Error;

/// Gives the number of operations that have moved since the warm start, or are new and have not
/// begun. It is 0 without a warm start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_change_count(
    result: *const fzs_result,
    rank: i32,
    count: *mut i32,
) -> i32 {
    call(result, |handle| write_one(handle.schedule(rank)?.changes().len() as i32, count, "count"))
}

/// Gives those operations, by rising number. `is_new` is 1 for new work. For the rest, it gives the
/// machine in the warm start, FZS_NONE if that is gone, and the likely start there, NaN if unknown.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_changes(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    operations: *mut i32,
    is_new: *mut i32,
    old_machines: *mut i32,
    old_starts: *mut f64,
) -> i32 {
    call(result, |handle| {
        let (changes, machines) =
            (handle.schedule(rank)?.changes(), &handle.solution.instance().machines);
        let (count, indices) = (changes.len(), machines.indices_by_name());
        let operations = Output::buffer(operations, capacity, count, "operations")?;
        let is_new = Output::buffer(is_new, capacity, count, "is_new")?;
        let old_machines = Output::buffer(old_machines, capacity, count, "old_machines")?;
        let old_starts = Output::buffer(old_starts, capacity, count, "old_starts")?;
        let id = |name: Option<&str>| {
            or_none(name.and_then(|it| Some(machines.ids()[*indices.get(it)?] as usize)))
        };
        operations.fill(changes.iter().map(|it| it.operation as i32));
        is_new.fill(changes.iter().map(|it| it.old_machine.is_none().into()));
        old_machines.fill(changes.iter().map(|it| id(it.old_machine.as_deref())));
        old_starts.fill(changes.iter().map(|it| it.old_start.unwrap_or(f64::NAN)));
        Ok(())
    })
}

/// Gives the resources that an operation had in the warm start, FZS_NONE for one that is gone, and
/// their `count`. With a capacity of 0 it gives only the count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_old_resources(
    result: *const fzs_result,
    operation: i32,
    capacity: i32,
    resources: *mut i32,
    count: *mut i32,
) -> i32 {
    call(result, |handle| {
        let number = index(operation, "operation")?;
        let unknown = || Error::invalid(format!("there is no operation {number}"));
        let ids = handle.solution.old_resources(number).ok_or_else(unknown)?;
        let count = Output::one(count, "count")?;
        let wanted = if capacity == 0 { 0 } else { ids.len() };
        Output::buffer(resources, capacity, wanted, "resources")?
            .fill(ids.iter().map(|id| or_none(id.map(|id| id as usize))));
        count.set(ids.len() as i32);
        Ok(())
    })
}

/// Gives the unfinished jobs whose promise has moved since the warm start, by more than a
/// simulation wavers, and their `count`. The buffers need room for all jobs. A promise holds with
/// the `confidence`, in percent, unless a warm start from a file states its own. If `risk` is NULL,
/// or that file has no promises, likely ends stand in.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_moved_promises(
    result: *const fzs_result,
    rank: i32,
    risk: *const fzs_risk,
    confidence: f64,
    capacity: i32,
    jobs: *mut i32,
    old_promises: *mut f64,
    promises: *mut f64,
    count: *mut i32,
) -> i32 {
    call(result, |handle| {
        let room = handle.solution.instance().job_ids().len();
        let jobs = Output::buffer(jobs, capacity, room, "jobs")?;
        let old_promises = Output::buffer(old_promises, capacity, room, "old_promises")?;
        let promises = Output::buffer(promises, capacity, room, "promises")?;
        let (count, risk) = (Output::one(count, "count")?, borrow(risk, "risk").ok());
        let moved = handle.schedule(rank)?.moved_promises(risk.map(|it| &it.risk), confidence)?;
        jobs.fill(moved.iter().map(|it| it.job as i32));
        old_promises.fill(moved.iter().map(|it| it.old));
        promises.fill(moved.iter().map(|it| it.new));
        count.set(moved.len() as i32);
        Ok(())
    })
}
