//! Progress by callback: an extra for C, built from start, wait and cancel.

use libc::c_void;

use super::constants::FZS_ERROR_NULL;
use super::guard::{Failure, call};
use super::instance::fzs_instance;
use super::pointers::borrow;
use super::result::{fzs_result, hand_over};
use super::solver::{duration, fzs_solver};

/// Is told the search's time, its best expected objective (NaN before the first schedule) and its
/// lower bound. It returns 0 to go on, and anything else to cancel. It must not throw or free the
/// solver.
#[cfg(not(fzs_no_callbacks))]
pub type fzs_progress_callback = Option<
    unsafe extern "C" fn(
        context: *mut c_void,
        seconds: f64,
        expected: f64,
        lower_bound: f64,
    ) -> i32,
>;

/// As `fzs_solver_solve`, but calls `callback` on the calling thread every `interval` seconds and
/// at the end. `context` is only passed on, and may be NULL.
#[cfg(not(fzs_no_callbacks))]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_solve_with_progress(
    solver: *mut fzs_solver,
    instance: *const fzs_instance,
    interval: f64,
    callback: fzs_progress_callback,
    context: *mut c_void,
    result: *mut *mut fzs_result,
) -> i32 {
    call(solver, |handle| {
        let callback = callback
            .ok_or(Failure { status: FZS_ERROR_NULL, message: "callback is NULL".into() })?;
        let interval = duration(interval, "interval")?;
        hand_over(result, || {
            handle.noting_cycle(handle.solver.start(&borrow(instance, "instance")?.read()))?;
            loop {
                let is_done = handle.solver.wait(interval)?;
                let progress = handle.solver.progress()?;
                let expected = progress.expected.unwrap_or(f64::NAN);
                // SAFETY: the host gave a function of this type, and the context that it expects.
                if unsafe { callback(context, progress.seconds, expected, progress.lower_bound) }
                    != 0
                {
                    handle.solver.cancel();
                }
                if is_done {
                    return Ok(handle.solver.result()?);
                }
            }
        })
    })
}
