//! Why each job takes as long as it does.

use super::constants::FZS_NONE;
use super::guard::{Outcome, call};
use super::pointers::Output;
use super::result::fzs_result;
use super::risk::fzs_risk;
use crate::{LeadTime, Queue};

unsafe fn write_parts(jobs: &[LeadTime], capacity: i32, places: [*mut f64; 5]) -> Outcome {
    let named = places.into_iter().zip(["work", "setups", "waits", "closed", "queueing"]);
    let outputs = named.map(|(place, name)| Output::buffer(place, capacity, jobs.len(), name));
    for (part, output) in outputs.collect::<Outcome<Vec<_>>>()?.into_iter().enumerate() {
        output.fill(jobs.iter().map(|job| job.parts()[part]));
    }
    Ok(())
}

unsafe fn write_queues(
    jobs: &[LeadTime],
    capacity: i32,
    machines: *mut i32,
    resources: *mut i32,
    times: *mut f64,
) -> Outcome {
    let machines = Output::buffer(machines, capacity, jobs.len(), "machines")?;
    let resources = Output::buffer(resources, capacity, jobs.len(), "resources")?;
    let times = Output::buffer(times, capacity, jobs.len(), "times")?;
    let queues = jobs.iter().map(|job| match job.longest_queue {
        Some((Queue::Machine(id), time)) => (id as i32, FZS_NONE, time),
        Some((Queue::Resource(id), time)) => (FZS_NONE, id as i32, time),
        None => (FZS_NONE, FZS_NONE, 0.0),
    });
    machines.fill(queues.clone().map(|queue| queue.0));
    resources.fill(queues.clone().map(|queue| queue.1));
    times.fill(queues.map(|queue| queue.2));
    Ok(())
}

/// Splits each job's time in the likely scenario, from its release, or from now if that is later,
/// until it is done. The five parts add up to that time. `waits` has the waits after operations,
/// for `not_before` and for other jobs' parts. `queueing` is open time in which a machine or a
/// resource has other work first. The order is that of `fzs_result_jobs`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_lead_times(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    work: *mut f64,
    setups: *mut f64,
    waits: *mut f64,
    closed: *mut f64,
    queueing: *mut f64,
) -> i32 {
    call(result, |handle| {
        write_parts(
            &handle.schedule(rank)?.lead_times(),
            capacity,
            [work, setups, waits, closed, queueing],
        )
    })
}

/// Gives the machine or the resource that each job queues for longest in the likely scenario, and
/// for how long. The other id is FZS_NONE, and so are both for a job that never queues.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_longest_queues(
    result: *const fzs_result,
    rank: i32,
    capacity: i32,
    machines: *mut i32,
    resources: *mut i32,
    times: *mut f64,
) -> i32 {
    call(result, |handle| {
        write_queues(&handle.schedule(rank)?.lead_times(), capacity, machines, resources, times)
    })
}

/// As `fzs_result_lead_times`, as means. They come from the first runs only: 200,000 divided by the
/// operations, at least 16 and at most 1,000.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_lead_times(
    risk: *const fzs_risk,
    capacity: i32,
    work: *mut f64,
    setups: *mut f64,
    waits: *mut f64,
    closed: *mut f64,
    queueing: *mut f64,
) -> i32 {
    call(risk, |handle| {
        write_parts(&handle.risk.lead_times()?, capacity, [work, setups, waits, closed, queueing])
    })
}

/// As `fzs_result_longest_queues`, on average over the runs of `fzs_risk_lead_times`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_longest_queues(
    risk: *const fzs_risk,
    capacity: i32,
    machines: *mut i32,
    resources: *mut i32,
    times: *mut f64,
) -> i32 {
    call(risk, |handle| {
        write_queues(&handle.risk.lead_times()?, capacity, machines, resources, times)
    })
}
