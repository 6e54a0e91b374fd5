//! The warnings of an instance or a result.

use libc::c_char;

use super::guard::{Outcome, Texts, call, call_for_text};
use super::instance::fzs_instance;
use super::pointers::{index, write_one};
use super::result::fzs_result;
use crate::Error;

fn lend_warning(warnings: &[String], texts: &Texts, number: i32) -> Outcome<*const c_char> {
    let missing =
        || Error::invalid(format!("there is no warning {number}: there are {}", warnings.len()));
    Ok(texts.lend(("warning", number), warnings.get(index(number, "number")?).ok_or_else(missing)?))
}

/// Gives the number of warnings: what a read left out or had to assume, and names or ids that look
/// like slips. Show them to whoever gave the problem, since the plan may not be the one that was meant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_warning_count(
    instance: *const fzs_instance,
    count: *mut i32,
) -> i32 {
    call(instance, |handle| write_one(handle.read().warnings().len() as i32, count, "count"))
}

/// A warning, counted from 0, or NULL if there is none with this number. The string is valid until
/// the instance is changed or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_warning(
    instance: *const fzs_instance,
    number: i32,
) -> *const c_char {
    call_for_text(instance, |handle| lend_warning(&handle.read().warnings(), &handle.texts, number))
}

/// Gives the number of warnings: those that the instance had when it was solved, and what showed
/// only then, such as work that could not be frozen.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_warning_count(
    result: *const fzs_result,
    count: *mut i32,
) -> i32 {
    call(result, |handle| write_one(handle.solution.warnings().len() as i32, count, "count"))
}

/// As `fzs_instance_warning`. The string is valid until the result is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_warning(
    result: *const fzs_result,
    number: i32,
) -> *const c_char {
    call_for_text(result, |handle| lend_warning(&handle.solution.warnings(), &handle.texts, number))
}
