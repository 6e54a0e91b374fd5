//! A schedule as flat arrays.

use super::guard::call;
use super::pointers::{Output, or_none, write_all, write_fuzzy, write_ids};
use super::result::fzs_result;
use crate::{Fuzzy, Schedule};

pub(super) unsafe fn column(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    buffers: [*mut f64; 3],
    values: impl FnOnce(Schedule<'_>) -> Vec<Fuzzy>,
) -> i32 {
    call(result, |handle| write_fuzzy(&values(handle.schedule(rank)?), capacity, buffers))
}

/// Gives each operation's job, its machine, and its position in that machine's order from 0.
/// Entry k belongs to operation k.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_operations(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    jobs: *mut i32,
    machines: *mut i32,
    positions: *mut i32,
) -> i32 {
    call(result, |handle| {
        let operations = handle.schedule(rank)?.operations();
        let buffer = |place, name| Output::buffer(place, capacity, operations.len(), name);
        let (jobs, machines, positions) =
            (buffer(jobs, "jobs")?, buffer(machines, "machines")?, buffer(positions, "positions")?);
        jobs.fill(operations.iter().map(|timed| timed.job as i32));
        machines.fill(operations.iter().map(|timed| timed.machine as i32));
        positions.fill(operations.iter().map(|timed| timed.position as i32));
        Ok(())
    })
}

/// Gives each operation's mode, or FZS_NONE once it has begun; and 1 if the problem or the
/// parameter `freeze_until` froze it, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_modes(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    modes: *mut i32,
    frozen: *mut i32,
) -> i32 {
    call(result, |handle| {
        let operations = handle.schedule(rank)?.operations();
        let buffer = |place, name| Output::buffer(place, capacity, operations.len(), name);
        let (modes, frozen) = (buffer(modes, "modes")?, buffer(frozen, "frozen")?);
        modes.fill(operations.iter().map(|timed| or_none(timed.mode)));
        frozen.fill(operations.iter().map(|timed| timed.is_frozen.into()));
        Ok(())
    })
}

/// Gives each operation's start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_starts(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        schedule.operations().iter().map(|timed| timed.start).collect()
    })
}

/// Gives each operation's end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_ends(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        schedule.operations().iter().map(|timed| timed.end).collect()
    })
}

/// Gives the start of the setup before each operation; without a setup, the operation's start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_setup_starts(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        schedule
            .operations()
            .iter()
            .map(|timed| timed.setup.map_or(timed.start, |setup| setup.start))
            .collect()
    })
}

/// Gives the end of the setup before each operation; without a setup, the operation's start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_setup_ends(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        schedule
            .operations()
            .iter()
            .map(|timed| timed.setup.map_or(timed.start, |setup| setup.end))
            .collect()
    })
}

/// Gives the latest start of each operation that makes no job later than its due date, or than it
/// already is, with the orders kept and high durations. It is NaN for work that has begun, and for
/// all if no job has a due date.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_start_by(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    times: *mut f64,
) -> i32 {
    call(result, |handle| {
        let all = handle.schedule(rank)?.start_by().into_iter();
        write_all(all.map(|time| time.unwrap_or(f64::NAN)).collect(), capacity, times, "times")
    })
}

/// Gives the jobs' ids, in the order of every array that has an entry for each job.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_jobs(
    result: *const fzs_result,
    capacity: i32,
    jobs: *mut i32,
) -> i32 {
    call(result, |handle| write_ids(handle.solution.instance().job_ids(), capacity, jobs, "jobs"))
}

/// Gives the time at which each job is done, its last wait included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_completions(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        schedule.jobs().iter().map(|job| job.completion).collect()
    })
}

/// Gives each job's max(0, done - due), without its weight; 0 without a due date.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_tardiness(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        schedule.jobs().iter().map(|job| job.tardiness).collect()
    })
}

/// Gives the machines' ids, in the order of every array that has an entry for each machine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_machines(
    result: *const fzs_result,
    capacity: i32,
    machines: *mut i32,
) -> i32 {
    call(result, |handle| {
        write_ids(handle.solution.instance().machine_ids(), capacity, machines, "machines")
    })
}

/// Gives the sum of the operations' durations that lies ahead of each machine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_loads(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        schedule.machines().iter().map(|load| load.work).collect()
    })
}

/// Gives the sum of the setups' durations that lies ahead of each machine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_setup_loads(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    column(result, rank, capacity, [low, likely, high], |schedule| {
        schedule.machines().iter().map(|load| load.setups).collect()
    })
}

/// Gives the share of each machine's open time, from now to the makespan, that work and setups
/// take in the likely scenario.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_utilization(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    shares: *mut f64,
) -> i32 {
    call(result, |handle| {
        let loads = handle.schedule(rank)?.machines();
        write_all(loads.iter().map(|load| load.utilization).collect(), capacity, shares, "shares")
    })
}
