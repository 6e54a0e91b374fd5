//! A schedule's critical paths.

use super::guard::{Outcome, call};
use super::pointers::{Output, index, write_all, write_fuzzy};
use super::result::fzs_result;
use crate::{CriticalPath, Error};

fn critical_path(handle: &fzs_result, rank: i32, path: i32) -> Outcome<&CriticalPath> {
    let paths = &handle.schedule(rank)?.critical_paths().paths;
    let unknown =
        || Error::invalid(format!("there is no path {path}: the schedule has {}", paths.len()));
    Ok(paths.get(index(path, "path")?).ok_or_else(unknown)?)
}

/// Gives the number of non-dominated critical paths; path 0 ranks highest. `truncated` becomes 1
/// if the parameter `path_limit` may have cut some off.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_path_count(
    result: *const fzs_result,
    rank: i32,
    count: *mut i32,
    truncated: *mut i32,
) -> i32 {
    call(result, |handle| {
        let (count, truncated) =
            (Output::one(count, "count")?, Output::one(truncated, "truncated")?);
        let critical = handle.schedule(rank)?.critical_paths();
        count.set(critical.paths.len() as i32);
        truncated.set(critical.truncated.into());
        Ok(())
    })
}

/// Gives a critical path's length, and in `count` the number of its operations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_path_length(
    result: *const fzs_result,
    rank: i32,
    path: i32,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
    count: *mut i32,
) -> i32 {
    call(result, |handle| {
        let (path, count) = (critical_path(handle, rank, path)?, Output::one(count, "count")?);
        write_fuzzy(&[path.length], 1, [low, likely, high])?;
        count.set(path.operations.len() as i32);
        Ok(())
    })
}

/// Gives a critical path's operations, from first to last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_path_operations(
    result: *const fzs_result,
    rank: i32,
    path: i32,
    capacity: i32,
    operations: *mut i32,
) -> i32 {
    call(result, |handle| {
        let numbers =
            critical_path(handle, rank, path)?.operations.iter().map(|&number| number as i32);
        write_all(numbers.collect(), capacity, operations, "operations")
    })
}
