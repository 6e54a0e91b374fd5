//! The history handle: durations learned from what past work took.

use std::sync::Mutex;

use libc::c_char;

use super::constants;
use super::guard::{Handle, Outcome, Texts, call, create, free, last_error};
use super::pointers::{Output, text, write_fuzzy};
use crate::shield::lock;
use crate::{Error, ErrorKind, History, Work};

/// What past work really took.
#[derive(Default)]
pub struct fzs_history {
    history: Mutex<History>,
    texts: Texts,
}

impl Handle for fzs_history {
    fn texts(&self) -> &Texts {
        &self.texts
    }
}

unsafe fn work<'a>(
    [product, operation, machine]: [*const c_char; 3],
    quantity: f64,
    standard: f64,
) -> Outcome<Work<'a>> {
    let known = |value: f64| (value != 0.0).then_some(value);
    Ok(Work {
        product: text(product, "product")?,
        operation: text(operation, "operation")?,
        machine: text(machine, "machine")?,
        quantity: known(quantity),
        standard: known(standard),
    })
}

fn nothing_to_learn_from() -> Error {
    Error::new(ErrorKind::NoResult, "the history has no such activity to learn from")
}

/// Makes an empty history. Free it with `fzs_history_free`.
#[unsafe(no_mangle)]
pub extern "C" fn fzs_history_new() -> *mut fzs_history {
    create()
}

/// Frees a history.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_history_free(history: *mut fzs_history) {
    free(history);
}

/// The message of the latest call on this history that failed, or "". It stays valid until the
/// history is freed or 16 more calls have failed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_history_error(history: *const fzs_history) -> *const c_char {
    last_error(history)
}

/// Adds all the time that one operation of `order` spent on an FZS_ACTIVITY_, or one repair of the
/// machine. `standard` is what the host's own system expected it to take. A name that is not known
/// is "", and such a quantity or standard is 0. Add the oldest orders first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_history_add(
    history: *mut fzs_history,
    activity: i32,
    order: *const c_char,
    product: *const c_char,
    operation: *const c_char,
    machine: *const c_char,
    quantity: f64,
    standard: f64,
    duration: f64,
) -> i32 {
    call(history, |handle| {
        let (activity, order) = (constants::activity(activity)?, text(order, "order")?);
        let work = work([product, operation, machine], quantity, standard)?;
        Ok(lock(&handle.history).add(activity, order, work, duration)?)
    })
}

/// Gives the 10th, 50th and 90th percentile of an activity's time, for a shop with
/// FZS_DISTRIBUTION_LOGNORMAL. The arguments are as for `fzs_history_add`. The first call after an
/// addition learns, and later ones are quick. It fails with FZS_ERROR_NO_RESULT while no such
/// activity has been added.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_history_estimate(
    history: *const fzs_history,
    activity: i32,
    product: *const c_char,
    operation: *const c_char,
    machine: *const c_char,
    quantity: f64,
    standard: f64,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    call(history, |handle| {
        let work = work([product, operation, machine], quantity, standard)?;
        let found = lock(&handle.history).estimate(constants::activity(activity)?, work)?;
        write_fuzzy(&[found.ok_or_else(nothing_to_learn_from)?], 1, [low, likely, high])
    })
}

/// Gives the machine's values for `fzs_instance_set_breakdowns`. It fails with FZS_ERROR_NO_RESULT
/// until a run and a repair have been added, of any machine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_history_breakdowns(
    history: *const fzs_history,
    machine: *const c_char,
    between: *mut f64,
    low: *mut f64,
    likely: *mut f64,
    high: *mut f64,
) -> i32 {
    call(history, |handle| {
        let (machine, between) = (text(machine, "machine")?, Output::one(between, "between")?);
        let found = lock(&handle.history).breakdowns(machine).ok_or_else(nothing_to_learn_from)?;
        write_fuzzy(&[found.repair], 1, [low, likely, high]).map(|()| between.set(found.between))
    })
}
