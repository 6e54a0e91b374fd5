//! An instance from and to files and strings.

use libc::c_char;

use super::guard::{Outcome, call, call_for_text};
use super::instance::fzs_instance;
use super::pointers::{Output, bytes, text};
use crate::shield::lock;
use crate::{Instance, ReadOptions, ReadSummary, Result};

fn replace(
    handle: &fzs_instance,
    read: impl FnOnce(&ReadOptions) -> Result<(Instance, ReadSummary)>,
) -> Outcome {
    let (new, summary) = read(&lock(&handle.options))?;
    handle.change(|instance| *instance = new);
    *lock(&handle.summary) = summary.to_string();
    Ok(())
}

/// The value of an option for reads, or NULL if it is not set. The string is valid until the next
/// call of this function on the instance, or until that is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_read_option(
    instance: *const fzs_instance,
    name: *const c_char,
) -> *const c_char {
    call_for_text(instance, |handle| {
        let options = lock(&handle.options);
        let value = options.get(text(name, "name")?);
        Ok(value.map_or(std::ptr::null(), |value| handle.texts.lend(("option", 0), value)))
    })
}

/// Sets an option for later reads: format, instance, sheet, progress, encoding, decimal, spread,
/// now, unit, time_per, priority, date_order, machine_lists, unknown_repair, hand_over, time_zone,
/// learn, table.NAME or column.ROLE. An empty value takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_read_option(
    instance: *mut fzs_instance,
    name: *const c_char,
    value: *const c_char,
) -> i32 {
    call(instance, |handle| {
        Ok(lock(&handle.options).set(text(name, "name")?, text(value, "value")?)?)
    })
}

/// Replaces the instance's content by the problem in a file, or in a folder of a plant's tables. The
/// layout is recognised from the content. See `fzs_instance_warning_count` afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_read_file(
    instance: *mut fzs_instance,
    path: *const c_char,
) -> i32 {
    call(instance, |handle| {
        let path = text(path, "path")?;
        replace(handle, |options| Instance::read_file(path, options))
    })
}

/// As `fzs_instance_read_file`, from the content of a text file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_read_text(
    instance: *mut fzs_instance,
    content: *const c_char,
) -> i32 {
    call(instance, |handle| {
        let content = bytes(content, "content")?;
        replace(handle, |options| Instance::read_bytes(content, options))
    })
}

/// What the latest successful read made of its file, in a few lines for people; "" before the
/// first. The string is valid until the instance is changed or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_read_summary(instance: *const fzs_instance) -> *const c_char {
    call_for_text(instance, |handle| Ok(handle.texts.lend(("summary", 0), &lock(&handle.summary))))
}

/// Writes the problem JSON to a file, whole or not at all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_write_file(
    instance: *const fzs_instance,
    path: *const c_char,
) -> i32 {
    call(instance, |handle| Ok(handle.read().write_json(text(path, "path")?)?))
}

/// Gives the problem JSON. The string is valid until the instance is changed or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_write_text(
    instance: *const fzs_instance,
    json: *mut *const c_char,
) -> i32 {
    call(instance, |handle| {
        Output::one(json, "json")?.set(handle.texts.lend(("json", 0), &handle.read().to_json()?));
        Ok(())
    })
}
