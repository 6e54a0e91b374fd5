//! Names, in both directions.

use std::borrow::Cow;

use libc::c_char;

use super::guard::{Outcome, Texts, call, call_for_text};
use super::instance::{edit, fzs_instance};
use super::pointers::{index, natural, text, write_one};
use crate::text::quoted;
use crate::{Error, Instance};

#[derive(Clone, Copy)]
pub(super) enum Named {
    Job,
    Machine,
    Resource,
    Family,
    Pool,
    Operation,
}

pub(super) fn lend_name(
    instance: &Instance,
    texts: &Texts,
    named: Named,
    id: i32,
) -> Outcome<*const c_char> {
    let (kind, name) = match named {
        Named::Job => ("job", instance.job_name(natural(id, "job")?).map(Cow::from)),
        Named::Machine => {
            ("machine", instance.machine_name(natural(id, "machine")?).map(Cow::from))
        }
        Named::Resource => {
            ("resource", instance.resource_name(natural(id, "resource")?).map(Cow::from))
        }
        Named::Family => ("family", instance.family_name(natural(id, "family")?).map(Cow::from)),
        Named::Pool => ("pool", instance.pool_name(natural(id, "pool")?).map(Cow::from)),
        Named::Operation => ("operation", instance.operation_name(index(id, "operation")?)),
    };
    Ok(texts
        .lend((kind, id), &name.ok_or_else(|| Error::invalid(format!("there is no {kind} {id}")))?))
}

unsafe fn find(
    instance: *const fzs_instance,
    name: *const c_char,
    kind: &str,
    id: *mut i32,
    look_up: impl FnOnce(&Instance, &str) -> Option<u32>,
) -> i32 {
    call(instance, |handle| {
        let name = text(name, "name")?;
        let unknown = || Error::invalid(format!("there is no {kind} named {}", quoted(name)));
        write_one(look_up(&handle.read(), name).ok_or_else(unknown)? as i32, id, kind)
    })
}

/// Names a job. Until then its name is its id.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_job_name(
    instance: *mut fzs_instance,
    job: i32,
    name: *const c_char,
) -> i32 {
    edit(instance, |instance| Ok(instance.set_job_name(natural(job, "job")?, text(name, "name")?)?))
}

/// Names a machine. Until then its name is its id.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_machine_name(
    instance: *mut fzs_instance,
    machine: i32,
    name: *const c_char,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_machine_name(natural(machine, "machine")?, text(name, "name")?)?)
    })
}

/// Names a family. Until then its name is its id.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_family_name(
    instance: *mut fzs_instance,
    family: i32,
    name: *const c_char,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_family_name(natural(family, "family")?, text(name, "name")?)?)
    })
}

/// Names a resource. Until then its name is its id.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_resource_name(
    instance: *mut fzs_instance,
    resource: i32,
    name: *const c_char,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_resource_name(natural(resource, "resource")?, text(name, "name")?)?)
    })
}

/// Names a pool. Until then its name is like "pool 7". No resource may have the same name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_pool_name(
    instance: *mut fzs_instance,
    pool: i32,
    name: *const c_char,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_pool_name(natural(pool, "pool")?, text(name, "name")?)?)
    })
}

/// Names an operation. Until then its name is its step in the job, from 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_operation_name(
    instance: *mut fzs_instance,
    operation: i32,
    name: *const c_char,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_operation_name(index(operation, "operation")?, text(name, "name")?)?)
    })
}

/// The name of a job, or NULL if there is none with this id. The string is valid until the
/// instance is changed or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_job_name(
    instance: *const fzs_instance,
    job: i32,
) -> *const c_char {
    call_for_text(instance, |handle| lend_name(&handle.read(), &handle.texts, Named::Job, job))
}

/// The name of a machine, or NULL if there is none with this id. The string is valid until the
/// instance is changed or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_machine_name(
    instance: *const fzs_instance,
    machine: i32,
) -> *const c_char {
    call_for_text(instance, |handle| {
        lend_name(&handle.read(), &handle.texts, Named::Machine, machine)
    })
}

/// The name of a resource, or NULL if there is none with this id. The string is valid until the
/// instance is changed or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_resource_name(
    instance: *const fzs_instance,
    resource: i32,
) -> *const c_char {
    call_for_text(instance, |handle| {
        lend_name(&handle.read(), &handle.texts, Named::Resource, resource)
    })
}

/// As `fzs_instance_resource_name`, of a family.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_family_name(
    instance: *const fzs_instance,
    family: i32,
) -> *const c_char {
    call_for_text(instance, |handle| {
        lend_name(&handle.read(), &handle.texts, Named::Family, family)
    })
}

/// As `fzs_instance_resource_name`, of a pool.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_pool_name(
    instance: *const fzs_instance,
    pool: i32,
) -> *const c_char {
    call_for_text(instance, |handle| lend_name(&handle.read(), &handle.texts, Named::Pool, pool))
}

/// The name of an operation, or NULL if there is none with this number. The string is valid until
/// the instance is changed or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_operation_name(
    instance: *const fzs_instance,
    operation: i32,
) -> *const c_char {
    call_for_text(instance, |handle| {
        lend_name(&handle.read(), &handle.texts, Named::Operation, operation)
    })
}

/// Gives the id of the job with this name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_find_job(
    instance: *const fzs_instance,
    name: *const c_char,
    job: *mut i32,
) -> i32 {
    find(instance, name, "job", job, |instance, name| instance.find_job(name))
}

/// Gives the id of the machine with this name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_find_machine(
    instance: *const fzs_instance,
    name: *const c_char,
    machine: *mut i32,
) -> i32 {
    find(instance, name, "machine", machine, |instance, name| instance.find_machine(name))
}

/// Gives the id of the family with this name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_find_family(
    instance: *const fzs_instance,
    name: *const c_char,
    family: *mut i32,
) -> i32 {
    find(instance, name, "family", family, |instance, name| instance.find_family(name))
}

/// Gives the id of the resource with this name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_find_resource(
    instance: *const fzs_instance,
    name: *const c_char,
    resource: *mut i32,
) -> i32 {
    find(instance, name, "resource", resource, |instance, name| instance.find_resource(name))
}

/// Gives the id of the pool with this name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_find_pool(
    instance: *const fzs_instance,
    name: *const c_char,
    pool: *mut i32,
) -> i32 {
    find(instance, name, "pool", pool, |instance, name| instance.find_pool(name))
}

/// Gives the number of the operation of `job` with this name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_find_operation(
    instance: *const fzs_instance,
    job: i32,
    name: *const c_char,
    operation: *mut i32,
) -> i32 {
    find(instance, name, "operation", operation, |instance, name| {
        instance.find_operation(job.try_into().ok()?, name).map(|number| number as u32)
    })
}
