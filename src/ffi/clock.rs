//! Dates for the times of an instance or a result.

use libc::c_char;

use super::constants::{self, FZS_NONE};
use super::guard::{Outcome, Texts, call, call_for_text};
use super::instance::{edit, fzs_instance};
use super::pointers::{Output, text, write_one};
use super::result::fzs_result;
use crate::{Clock, Error, Instance};

fn clock_of(instance: &Instance) -> Outcome<Clock> {
    Ok(instance.clock().ok_or_else(|| Error::invalid("the problem has no clock"))?)
}

fn lend_origin(instance: &Instance, texts: &Texts) -> Outcome<*const c_char> {
    Ok(texts.lend(("origin", 0), &clock_of(instance)?.origin()))
}

fn lend_zone(instance: &Instance, texts: &Texts) -> Outcome<*const c_char> {
    Ok(texts.lend(("zone", 0), clock_of(instance)?.time_zone().unwrap_or_default()))
}

unsafe fn write_unit(instance: &Instance, unit: *mut i32) -> Outcome {
    write_one(instance.clock().map_or(FZS_NONE, |it| constants::unit_code(it.unit())), unit, "unit")
}

unsafe fn write_time(instance: &Instance, date: *const c_char, time: *mut f64) -> Outcome {
    write_one(clock_of(instance)?.time(text(date, "date")?)?, time, "time")
}

unsafe fn write_date(
    instance: &Instance,
    texts: &Texts,
    time: f64,
    date: *mut *const c_char,
) -> Outcome {
    Output::one(date, "date")?.set(texts.lend_date(&clock_of(instance)?.date(time)?));
    Ok(())
}

/// Labels the instance's times with dates: they count `unit`, an FZS_UNIT_ constant, from `origin`.
/// A date is ISO 8601 on the plant's wall clock, such as "2027-03-01T08:00". A time zone may follow the
/// origin, as in "2027-03-01T00:00[Europe/Berlin]": the clock then takes dates with an offset too, and
/// counts real time when the clocks change. Times stay the numbers that they are, and no schedule
/// depends on the clock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_clock(
    instance: *mut fzs_instance,
    origin: *const c_char,
    unit: i32,
) -> i32 {
    edit(instance, |instance| {
        instance.set_clock(Some(Clock::new(text(origin, "origin")?, constants::unit(unit)?)?));
        Ok(())
    })
}

/// Removes the clock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_clock(instance: *mut fzs_instance) -> i32 {
    edit(instance, |instance| {
        instance.set_clock(None);
        Ok(())
    })
}

/// The date of time 0, or NULL without a clock. The string is valid until the instance is changed
/// or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clock_origin(instance: *const fzs_instance) -> *const c_char {
    call_for_text(instance, |handle| lend_origin(&handle.read(), &handle.texts))
}

/// As `fzs_instance_clock_origin`, for the name of the time zone. It is empty if the clock has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clock_zone(instance: *const fzs_instance) -> *const c_char {
    call_for_text(instance, |handle| lend_zone(&handle.read(), &handle.texts))
}

/// Gives the clock's FZS_UNIT_ constant, or FZS_NONE without a clock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clock_unit(
    instance: *const fzs_instance,
    unit: *mut i32,
) -> i32 {
    call(instance, |handle| write_unit(&handle.read(), unit))
}

/// Gives the time of a date on the clock. A date without a time of day is that day's beginning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_time_of(
    instance: *const fzs_instance,
    date: *const c_char,
    time: *mut f64,
) -> i32 {
    call(instance, |handle| write_time(&handle.read(), date, time))
}

/// Gives the date of a time, to the nearest second, without seconds where they are zero. It has an
/// offset only in the hour that the wall clock shows for the second time. The string
/// is valid until the instance is freed or has given 256 more dates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_date_of(
    instance: *const fzs_instance,
    time: f64,
    date: *mut *const c_char,
) -> i32 {
    call(instance, |handle| write_date(&handle.read(), &handle.texts, time, date))
}

/// As `fzs_instance_clock_origin`. The string is valid until the result is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_clock_origin(result: *const fzs_result) -> *const c_char {
    call_for_text(result, |handle| lend_origin(handle.solution.instance(), &handle.texts))
}

/// As `fzs_instance_clock_zone`. The string is valid until the result is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_clock_zone(result: *const fzs_result) -> *const c_char {
    call_for_text(result, |handle| lend_zone(handle.solution.instance(), &handle.texts))
}

/// As `fzs_instance_clock_unit`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_clock_unit(result: *const fzs_result, unit: *mut i32) -> i32 {
    call(result, |handle| write_unit(handle.solution.instance(), unit))
}

/// As `fzs_instance_time_of`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_time_of(
    result: *const fzs_result,
    date: *const c_char,
    time: *mut f64,
) -> i32 {
    call(result, |handle| write_time(handle.solution.instance(), date, time))
}

/// As `fzs_instance_date_of`. The string is valid until the result is freed or has given 256 more
/// dates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_date_of(
    result: *const fzs_result,
    time: f64,
    date: *mut *const c_char,
) -> i32 {
    call(result, |handle| write_date(handle.solution.instance(), &handle.texts, time, date))
}
