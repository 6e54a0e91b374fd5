//! What a schedule asks of workers and tools, as flat arrays.

use super::constants::{FZS_NONE, during_code};
use super::guard::call;
use super::pointers::{Output, natural, or_none, write_all, write_ids, write_one};
use super::result::fzs_result;
use super::result_arrays::column;
use crate::{Error, Fuzzy, Schedule};

fn spans(schedule: Schedule<'_>) -> impl Iterator<Item = (Fuzzy, Fuzzy)> {
    let operations = schedule.operations();
    schedule.assignments().into_iter().map(move |assignment| {
        let start = operations[assignment.operation].start;
        assignment.span.unwrap_or((start, start))
    })
}

/// Gives the number of assignments: one for each resource of each operation that is running or has
/// not begun.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_assignment_count(
    result: *const fzs_result,
    rank: i32,
    count: *mut i32,
) -> i32 {
    call(result, |handle| {
        write_one(handle.schedule(rank)?.assignments().len() as i32, count, "count")
    })
}

/// Gives each assignment's operation, resource, position and FZS_DURING_ constant. They are sorted
/// by operation, and then in the order of its needs. A position counts the resource's work that
/// has not begun from 0, and is FZS_NONE for running work.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_assignments(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    operations: *mut i32,
    resources: *mut i32,
    positions: *mut i32,
    during: *mut i32,
) -> i32 {
    call(result, |handle| {
        let assignments = handle.schedule(rank)?.assignments();
        let buffer = |place, name| Output::buffer(place, capacity, assignments.len(), name);
        let (operations, resources) =
            (buffer(operations, "operations")?, buffer(resources, "resources")?);
        let (positions, during) = (buffer(positions, "positions")?, buffer(during, "during")?);
        operations.fill(assignments.iter().map(|it| it.operation as i32));
        resources.fill(assignments.iter().map(|it| it.resource as i32));
        positions.fill(assignments.iter().map(|it| or_none(it.position)));
        during.fill(assignments.iter().map(|it| during_code(it.during)));
        Ok(())
    })
}

/// Gives the start of the first phase that holds each assignment's resource; for a setter with no
/// setup to do, the operation's start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_assignment_starts(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        spans(schedule).map(|(start, _)| start).collect()
    })
}

/// Gives the end of the last phase that holds each assignment's resource; for a setter with no
/// setup to do, the operation's start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_assignment_ends(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        spans(schedule).map(|(_, end)| end).collect()
    })
}

/// Gives the number of resources.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_resource_count(
    result: *const fzs_result,
    count: *mut i32,
) -> i32 {
    call(result, |handle| {
        write_one(handle.solution.instance().resource_ids().len() as i32, count, "count")
    })
}

/// Gives the resources' ids, in the order of every array that has an entry for each resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_resources(
    result: *const fzs_result,
    capacity: i32,
    resources: *mut i32,
) -> i32 {
    call(result, |handle| {
        write_ids(handle.solution.instance().resource_ids(), capacity, resources, "resources")
    })
}

/// Gives the sum of the runs that lies ahead of each resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_resource_loads(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        schedule.resources().iter().map(|load| load.work).collect()
    })
}

/// Gives the sum of the setups that lies ahead of each resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_resource_setup_loads(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        schedule.resources().iter().map(|load| load.setups).collect()
    })
}

/// As `fzs_result_utilization`, for each resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_resource_utilization(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    shares: *mut f64,
) -> i32 {
    call(result, |handle| {
        let loads = handle.schedule(rank)?.resources();
        write_all(loads.iter().map(|load| load.utilization).collect(), capacity, shares, "shares")
    })
}

/// Gives the operations of one resource in its order, running work first, and how many they are.
/// Room for every operation is always enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_work_list(
    result: *const fzs_result,
    rank: i32,
    resource: i32,
    capacity: i32,
    operations: *mut i32,
    count: *mut i32,
) -> i32 {
    call(result, |handle| {
        let (id, loads) = (natural(resource, "resource")?, handle.schedule(rank)?.resources());
        let unknown = || Error::invalid(format!("there is no resource {id}"));
        let list = &loads.iter().find(|load| load.resource == id).ok_or_else(unknown)?.operations;
        let count = Output::one(count, "count")?;
        write_all(
            list.iter().map(|&number| number as i32).collect(),
            capacity,
            operations,
            "operations",
        )?;
        count.set(list.len() as i32);
        Ok(())
    })
}

/// Gives the worker of a post who is on duty at this time, or FZS_NONE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_on_duty(
    result: *const fzs_result,
    post: i32,
    time: f64,
    worker: *mut i32,
) -> i32 {
    call(result, |handle| {
        let found = handle.solution.on_duty(natural(post, "post")?, time);
        write_one(found.map_or(FZS_NONE, |id| id as i32), worker, "worker")
    })
}
