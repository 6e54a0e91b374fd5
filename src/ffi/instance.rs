//! The instance handle, and the work in it.

use std::sync::{Mutex, PoisonError, RwLock, RwLockReadGuard};

use libc::c_char;

use super::guard::{Handle, Outcome, Texts, call, create, free, into_handle, last_error};
use super::pointers::{Output, array, natural, write_ids};
use crate::shield::lock;
use crate::{Fuzzy, Instance, ReadOptions};

/// A shop and its work.
#[derive(Default)]
pub struct fzs_instance {
    instance: RwLock<Instance>,
    pub(super) options: Mutex<ReadOptions>,
    pub(super) summary: Mutex<String>,
    pub(super) texts: Texts,
}

impl Handle for fzs_instance {
    fn texts(&self) -> &Texts {
        &self.texts
    }
}

impl fzs_instance {
    pub(super) fn read(&self) -> RwLockReadGuard<'_, Instance> {
        self.instance.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn change<T>(&self, change: impl FnOnce(&mut Instance) -> T) -> T {
        change(&mut self.instance.write().unwrap_or_else(PoisonError::into_inner))
    }
}

pub(super) unsafe fn edit(
    instance: *mut fzs_instance,
    change: impl FnOnce(&mut Instance) -> Outcome,
) -> i32 {
    call(instance, |handle| handle.change(change))
}

/// Makes an empty instance. Free it with `fzs_instance_free`.
#[unsafe(no_mangle)]
pub extern "C" fn fzs_instance_new() -> *mut fzs_instance {
    create()
}

/// Makes a copy that shares nothing with `instance`, as for a what-if. It has the same ids, numbers,
/// warnings and read options. Free it with `fzs_instance_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clone(
    instance: *const fzs_instance,
    copy: *mut *mut fzs_instance,
) -> i32 {
    call(instance, |handle| {
        let (output, instance) = (Output::one(copy, "copy")?, handle.read().clone());
        let options = lock(&handle.options).clone();
        let summary = lock(&handle.summary).clone();
        output.set(into_handle(fzs_instance {
            instance: instance.into(),
            options: options.into(),
            summary: summary.into(),
            texts: Texts::default(),
        }));
        Ok(())
    })
}

/// Frees an instance. Searches and results have their own copies, and go on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_free(instance: *mut fzs_instance) {
    free(instance);
}

/// The message of the latest call on this instance that failed, or "". It stays valid until the
/// instance is freed or 16 more calls have failed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_error(instance: *const fzs_instance) -> *const c_char {
    last_error(instance)
}

/// Appends an operation to `job`. Its number goes to `operation`, which may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_add_operation(
    instance: *mut fzs_instance,
    job: i32,
    machine: i32,
    low: f64,
    likely: f64,
    high: f64,
    operation: *mut i32,
) -> i32 {
    edit(instance, |instance| {
        let number = instance.add_operation(
            natural(job, "job")?,
            natural(machine, "machine")?,
            Fuzzy::new(low, likely, high),
        )?;
        Output::optional(operation).set(number as i32);
        Ok(())
    })
}

/// Appends `count` operations from five arrays: all of them, or on an error none. They get
/// consecutive numbers, and the first goes to `first`, which may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_add_operations(
    instance: *mut fzs_instance,
    count: i32,
    jobs: *const i32,
    machines: *const i32,
    low: *const f64,
    likely: *const f64,
    high: *const f64,
    first: *mut i32,
) -> i32 {
    edit(instance, |instance| {
        let (jobs, machines) = (array(jobs, count, "jobs")?, array(machines, count, "machines")?);
        let (low, likely, high) = (
            array(low, count, "low")?,
            array(likely, count, "likely")?,
            array(high, count, "high")?,
        );
        let number = instance.operation_count();
        instance.admit_operations(jobs.len())?;
        let rows = (0..jobs.len()).map(|entry| {
            let id = |id: i32, name| {
                u32::try_from(id).or_else(|_| natural(id, &format!("the {name} of entry {entry}")))
            };
            Ok((
                id(jobs[entry], "job")?,
                id(machines[entry], "machine")?,
                Fuzzy::new(low[entry], likely[entry], high[entry]),
            ))
        });
        instance.add_operations(&rows.collect::<Outcome<Vec<_>>>()?)?;
        Output::optional(first).set(number as i32);
        Ok(())
    })
}

/// Fails with the cause if the problem has no schedule. Every search does this first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_validate(instance: *const fzs_instance) -> i32 {
    call(instance, |handle| Ok(handle.read().validate()?))
}

/// Gives the numbers of operations, jobs and machines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_counts(
    instance: *const fzs_instance,
    operations: *mut i32,
    jobs: *mut i32,
    machines: *mut i32,
) -> i32 {
    call(instance, |handle| write_counts(&handle.read(), operations, jobs, machines))
}

/// Gives the jobs' ids, in order of first mention.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_jobs(
    instance: *const fzs_instance,
    capacity: i32,
    jobs: *mut i32,
) -> i32 {
    call(instance, |handle| write_ids(handle.read().job_ids(), capacity, jobs, "jobs"))
}

/// Gives the machines' ids, in order of first mention.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_machines(
    instance: *const fzs_instance,
    capacity: i32,
    machines: *mut i32,
) -> i32 {
    call(instance, |handle| write_ids(handle.read().machine_ids(), capacity, machines, "machines"))
}

pub(super) unsafe fn write_counts(
    instance: &Instance,
    operations: *mut i32,
    jobs: *mut i32,
    machines: *mut i32,
) -> Outcome {
    let outputs = [
        Output::one(operations, "operations")?,
        Output::one(jobs, "jobs")?,
        Output::one(machines, "machines")?,
    ];
    let counts =
        [instance.operation_count(), instance.job_ids().len(), instance.machine_ids().len()];
    outputs.into_iter().zip(counts).for_each(|(output, count)| output.set(count as i32));
    Ok(())
}
