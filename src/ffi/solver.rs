//! The solver handle: parameters, and one search at a time.

use std::sync::Mutex;
use std::time::Duration;

use libc::c_char;

use super::guard::{Handle, Outcome, Texts, call, create, free, last_error};
use super::instance::fzs_instance;
use super::pointers::{Output, borrow, text, write_one};
use super::result::{fzs_result, hand_over};
use crate::shield::lock;
use crate::{Error, Result, Solver};

/// Parameters, and one search at a time.
#[derive(Default)]
pub struct fzs_solver {
    pub(super) solver: Solver,
    pub(super) cycle: Mutex<Vec<usize>>,
    texts: Texts,
}

impl Handle for fzs_solver {
    fn texts(&self) -> &Texts {
        &self.texts
    }
}

impl fzs_solver {
    pub(super) fn noting_cycle<T>(&self, outcome: Result<T>) -> Outcome<T> {
        *lock(&self.cycle) =
            outcome.as_ref().err().map_or(Vec::new(), |error| error.cycle().to_vec());
        Ok(outcome?)
    }
}

pub(super) fn duration(seconds: f64, name: &str) -> Outcome<Duration> {
    if !(seconds.is_finite() && seconds >= 0.0) {
        return Err(Error::invalid(format!(
            "{name} must be finite and not negative, but is {seconds}"
        ))
        .into());
    }
    // Thirty years are as good as more, and fit every clock.
    Ok(Duration::from_secs_f64(seconds.min(1e9)))
}

/// Makes a solver with every parameter at its default. Free it with `fzs_solver_free`.
#[unsafe(no_mangle)]
pub extern "C" fn fzs_solver_new() -> *mut fzs_solver {
    create()
}

/// Cancels a search that `fzs_solver_start` began, waits for its threads, and frees the solver.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_free(solver: *mut fzs_solver) {
    free(solver);
}

/// The message of the latest call on this solver that failed, or "". It stays valid until the
/// solver is freed or 16 more calls have failed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_error(solver: *const fzs_solver) -> *const c_char {
    last_error(solver)
}

/// Sets a numeric parameter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_set_number(
    solver: *mut fzs_solver,
    name: *const c_char,
    value: f64,
) -> i32 {
    call(solver, |handle| Ok(handle.solver.set_number(text(name, "name")?, value)?))
}

/// Sets any parameter from text. "none" removes a limit or the target.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_set_text(
    solver: *mut fzs_solver,
    name: *const c_char,
    value: *const c_char,
) -> i32 {
    call(solver, |handle| Ok(handle.solver.set_text(text(name, "name")?, text(value, "value")?)?))
}

/// Gives a numeric parameter: NaN for a limit or target that is not set, and for auto.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_get_number(
    solver: *const fzs_solver,
    name: *const c_char,
    value: *mut f64,
) -> i32 {
    call(solver, |handle| {
        write_one(handle.solver.number(text(name, "name")?)?.unwrap_or(f64::NAN), value, "value")
    })
}

/// Gives any parameter as text. The string is valid until the next call of this function on the
/// solver, or until it is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_get_text(
    solver: *const fzs_solver,
    name: *const c_char,
    value: *mut *const c_char,
) -> i32 {
    call(solver, |handle| {
        Output::one(value, "value")?
            .set(handle.texts.lend(("parameter", 0), &handle.solver.text(text(name, "name")?)?));
        Ok(())
    })
}

/// Searches, and returns when the search has ended. The calling thread does its share of the
/// work, and a change to `instance` from another thread waits until then. Free the result with
/// `fzs_result_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_solve(
    solver: *mut fzs_solver,
    instance: *const fzs_instance,
    result: *mut *mut fzs_result,
) -> i32 {
    call(solver, |handle| {
        hand_over(result, || {
            handle.noting_cycle(handle.solver.solve(&borrow(instance, "instance")?.read()))
        })
    })
}

/// Takes a snapshot of `instance` and searches in the background. A problem that has no schedule
/// is refused here.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_start(
    solver: *mut fzs_solver,
    instance: *const fzs_instance,
) -> i32 {
    call(solver, |handle| {
        handle.noting_cycle(handle.solver.start(&borrow(instance, "instance")?.read()))
    })
}

/// Waits for the search to end, for `seconds` at most. `done` becomes 1 if it has ended, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_wait(
    solver: *mut fzs_solver,
    seconds: f64,
    done: *mut i32,
) -> i32 {
    call(solver, |handle| {
        Output::one(done, "done")?.set(handle.solver.wait(duration(seconds, "seconds")?)?.into());
        Ok(())
    })
}

/// Makes a running search end soon; it then succeeds with its best schedule. Any thread may call
/// this, and it has no effect on an idle solver.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_cancel(solver: *mut fzs_solver) -> i32 {
    call(solver, |handle| {
        handle.solver.cancel();
        Ok(())
    })
}

/// Tells how the latest search stands: whether it is running, its time, its moves, its best
/// expected objective (NaN before the first schedule) and its lower bound.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_progress(
    solver: *const fzs_solver,
    running: *mut i32,
    seconds: *mut f64,
    work: *mut f64,
    expected: *mut f64,
    lower_bound: *mut f64,
) -> i32 {
    call(solver, |handle| {
        let running = Output::one(running, "running")?;
        let outputs = [
            Output::one(seconds, "seconds")?,
            Output::one(work, "work")?,
            Output::one(expected, "expected")?,
            Output::one(lower_bound, "lower_bound")?,
        ];
        let progress = handle.solver.progress()?;
        let values = [
            progress.seconds,
            progress.work as f64,
            progress.expected.unwrap_or(f64::NAN),
            progress.lower_bound,
        ];
        running.set(progress.is_running.into());
        outputs.into_iter().zip(values).for_each(|(output, value)| output.set(value));
        Ok(())
    })
}

/// Gives the latest search's result, or its best so far. Right after a start, it waits for the
/// first schedule. Each call gives a result of its own; free it with `fzs_result_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_solver_result(
    solver: *mut fzs_solver,
    result: *mut *mut fzs_result,
) -> i32 {
    call(solver, |handle| hand_over(result, || Ok(handle.solver.result()?)))
}
