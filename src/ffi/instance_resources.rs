//! Workers and tools, and their pools.

use super::guard::call;
use super::instance::{edit, fzs_instance};
use super::pointers::{natural, naturals, stretches, write_ids, write_one};

/// Sets the `count` resources of which any will do where `pool` is needed. Pools may overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_pool(
    instance: *mut fzs_instance,
    pool: i32,
    count: i32,
    members: *const i32,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_pool(natural(pool, "pool")?, &naturals(members, count, "members")?)?)
    })
}

/// Makes the resource `post` one that these `count` workers fill: it is open whenever one of them is,
/// and they relieve each other in the middle of work. Needs and pools then name the post, and none of
/// its workers. With no workers, it is a plain resource again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_post(
    instance: *mut fzs_instance,
    post: i32,
    count: i32,
    workers: *const i32,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_post(natural(post, "post")?, &naturals(workers, count, "workers")?)?)
    })
}

/// As `fzs_instance_set_shifts`, for a resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_resource_shifts(
    instance: *mut fzs_instance,
    resource: i32,
    period: f64,
    count: i32,
    begins: *const f64,
    ends: *const f64,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_resource_shifts(
            natural(resource, "resource")?,
            period,
            &stretches(count, begins, ends)?,
        )?)
    })
}

/// As `fzs_instance_clear_shifts`, for a resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_resource_shifts(
    instance: *mut fzs_instance,
    resource: i32,
) -> i32 {
    edit(instance, |instance| Ok(instance.clear_resource_shifts(natural(resource, "resource")?)?))
}

/// As `fzs_instance_add_downtime`, for a resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_add_resource_downtime(
    instance: *mut fzs_instance,
    resource: i32,
    begin: f64,
    end: f64,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.add_resource_downtime(natural(resource, "resource")?, begin, end)?)
    })
}

/// As `fzs_instance_clear_downtime`, for a resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_resource_downtime(
    instance: *mut fzs_instance,
    resource: i32,
) -> i32 {
    edit(instance, |instance| Ok(instance.clear_resource_downtime(natural(resource, "resource")?)?))
}

/// Gives the number of resources.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_resource_count(
    instance: *const fzs_instance,
    count: *mut i32,
) -> i32 {
    call(instance, |handle| write_one(handle.read().resource_ids().len() as i32, count, "count"))
}

/// Gives the resources' ids, in order of first mention.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_resources(
    instance: *const fzs_instance,
    capacity: i32,
    resources: *mut i32,
) -> i32 {
    call(instance, |handle| {
        write_ids(handle.read().resource_ids(), capacity, resources, "resources")
    })
}
