//! The shop's rules.

use super::constants;
use super::instance::{edit, fzs_instance};
use super::pointers::{array, index, natural, naturals, optional, stretches};
use crate::Fuzzy;

/// Sets what a search minimises: an FZS_OBJECTIVE_ constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_objective(
    instance: *mut fzs_instance,
    objective: i32,
) -> i32 {
    edit(instance, |instance| {
        instance.set_objective(constants::objective(objective)?);
        Ok(())
    })
}

/// Makes the objective a blend: the sum of `count` terms, each an FZS_OBJECTIVE_ constant, times
/// their factors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_objective_terms(
    instance: *mut fzs_instance,
    count: i32,
    terms: *const i32,
    factors: *const f64,
) -> i32 {
    edit(instance, |instance| {
        let terms = array(terms, count, "terms")?.iter().zip(array(factors, count, "factors")?);
        let terms = terms.map(|(&term, &factor)| Ok((constants::objective(term)?, factor)));
        Ok(instance.set_objective_terms(&terms.collect::<crate::Result<Vec<_>>>()?)?)
    })
}

/// Sets which figure of the objective a search minimises: an FZS_CRITERION_ constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_criterion(
    instance: *mut fzs_instance,
    criterion: i32,
) -> i32 {
    edit(instance, |instance| {
        instance.set_criterion(constants::criterion(criterion)?);
        Ok(())
    })
}

/// Sets how far drawn durations overrun together, from 0 (independent) to 1 (all alike). Unless
/// set, it is 0.25 under FZS_CRITERION_SIMULATED and 0 under FZS_CRITERION_FUZZY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_correlation(
    instance: *mut fzs_instance,
    correlation: f64,
) -> i32 {
    edit(instance, |instance| Ok(instance.set_correlation(Some(correlation))?))
}

/// Goes back to the criterion's default correlation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_correlation(instance: *mut fzs_instance) -> i32 {
    edit(instance, |instance| Ok(instance.set_correlation(None)?))
}

/// No operation of `job` starts before `release`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_release(
    instance: *mut fzs_instance,
    job: i32,
    release: f64,
) -> i32 {
    edit(instance, |instance| Ok(instance.set_release(natural(job, "job")?, release)?))
}

/// Sets the time by which `job` should be done. It is soft, and may be past.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_due(
    instance: *mut fzs_instance,
    job: i32,
    due: f64,
) -> i32 {
    edit(instance, |instance| Ok(instance.set_due(natural(job, "job")?, Some(due))?))
}

/// Removes the due date of `job`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_due(instance: *mut fzs_instance, job: i32) -> i32 {
    edit(instance, |instance| Ok(instance.set_due(natural(job, "job")?, None)?))
}

/// Sets what one unit of the job's lateness costs: 1 unless set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_weight(
    instance: *mut fzs_instance,
    job: i32,
    weight: f64,
) -> i32 {
    edit(instance, |instance| Ok(instance.set_weight(natural(job, "job")?, weight)?))
}

/// Sets the family that decides the operation's setups, or FZS_NONE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_family(
    instance: *mut fzs_instance,
    operation: i32,
    family: i32,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_family(index(operation, "operation")?, optional(family, "family")?)?)
    })
}

/// With 0, the operation waits for one open stretch that holds it. Otherwise, and unless set, it
/// stops while its machine is closed and resumes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_can_pause(
    instance: *mut fzs_instance,
    operation: i32,
    can_pause: i32,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_can_pause(index(operation, "operation")?, can_pause != 0)?)
    })
}

/// Sets the clock time that passes after `operation` before a successor starts or the job is
/// done.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_wait_after(
    instance: *mut fzs_instance,
    operation: i32,
    low: f64,
    likely: f64,
    high: f64,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance
            .set_wait_after(index(operation, "operation")?, Fuzzy::new(low, likely, high))?)
    })
}

/// Sets the operation's earliest start, as for material that comes later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_not_before(
    instance: *mut fzs_instance,
    operation: i32,
    time: f64,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_not_before(index(operation, "operation")?, Some(time))?)
    })
}

/// Removes the operation's earliest start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_not_before(
    instance: *mut fzs_instance,
    operation: i32,
) -> i32 {
    edit(instance, |instance| Ok(instance.set_not_before(index(operation, "operation")?, None)?))
}

/// Lets successors start on the first batch, which is this `share` of the lot: above 0 and up to
/// one. They cannot end until they have had that share of their own run after the last batch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_send_ahead(
    instance: *mut fzs_instance,
    operation: i32,
    share: f64,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_send_ahead(index(operation, "operation")?, Some(share))?)
    })
}

/// Makes `operation` hand its lot on whole again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_send_ahead(
    instance: *mut fzs_instance,
    operation: i32,
) -> i32 {
    edit(instance, |instance| Ok(instance.set_send_ahead(index(operation, "operation")?, None)?))
}

/// Sets the `count` operations of its job that `operation` follows, in place of the one added
/// before it. With a count of 0 it follows none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_after(
    instance: *mut fzs_instance,
    operation: i32,
    count: i32,
    predecessors: *const i32,
) -> i32 {
    edit(instance, |instance| {
        let numbers = naturals(predecessors, count, "predecessors")?;
        let numbers: Vec<_> = numbers.into_iter().map(|number| number as usize).collect();
        Ok(instance.set_after(index(operation, "operation")?, Some(&numbers))?)
    })
}

/// Makes `operation` follow the one added to its job before it again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_after(
    instance: *mut fzs_instance,
    operation: i32,
) -> i32 {
    edit(instance, |instance| Ok(instance.set_after(index(operation, "operation")?, None)?))
}

/// The operation `after` starts only when the operation `before` has ended and its wait has
/// passed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_add_precedence(
    instance: *mut fzs_instance,
    before: i32,
    after: i32,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.add_precedence(index(before, "before")?, index(after, "after")?)?)
    })
}

/// Opens `machine` only in `count` stretches that repeat every `period` from time 0. A stretch
/// begins inside the period, and may end past it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_shifts(
    instance: *mut fzs_instance,
    machine: i32,
    period: f64,
    count: i32,
    begins: *const f64,
    ends: *const f64,
) -> i32 {
    edit(instance, |instance| {
        let open = stretches(count, begins, ends)?;
        Ok(instance.set_shifts(natural(machine, "machine")?, period, &open)?)
    })
}

/// Removes the shifts of `machine`, so that only its downtime closes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_shifts(
    instance: *mut fzs_instance,
    machine: i32,
) -> i32 {
    edit(instance, |instance| Ok(instance.clear_shifts(natural(machine, "machine")?)?))
}

/// Closes `machine` from `begin` until `end`. Stretches may overlap and come in any order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_add_downtime(
    instance: *mut fzs_instance,
    machine: i32,
    begin: f64,
    end: f64,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.add_downtime(natural(machine, "machine")?, begin, end)?)
    })
}

/// Removes all downtime of `machine`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_downtime(
    instance: *mut fzs_instance,
    machine: i32,
) -> i32 {
    edit(instance, |instance| Ok(instance.clear_downtime(natural(machine, "machine")?)?))
}

/// Sets how long `machine` needs to change from one family to another.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_setup(
    instance: *mut fzs_instance,
    machine: i32,
    from_family: i32,
    to_family: i32,
    low: f64,
    likely: f64,
    high: f64,
) -> i32 {
    edit(instance, |instance| {
        let (from, to) = (natural(from_family, "from_family")?, natural(to_family, "to_family")?);
        Ok(instance.set_setup(
            natural(machine, "machine")?,
            from,
            to,
            Fuzzy::new(low, likely, high),
        )?)
    })
}

/// Sets the family that `machine` is set up for before its first operation, or FZS_NONE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_initial_family(
    instance: *mut fzs_instance,
    machine: i32,
    family: i32,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance
            .set_initial_family(natural(machine, "machine")?, optional(family, "family")?)?)
    })
}

/// With 0, and unless set, a setup on `machine` may begin before the operation's part arrives.
/// Otherwise it waits for the part.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_setup_waits_for_part(
    instance: *mut fzs_instance,
    machine: i32,
    waits: i32,
) -> i32 {
    edit(instance, |instance| {
        Ok(instance.set_setup_waits_for_part(natural(machine, "machine")?, waits != 0)?)
    })
}

/// Turns each crisp duration p of a mode into ((1 - below) p, p, (1 + above) p). The paper's
/// tables use 0.08 and 0.05.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_spread_proportional(
    instance: *mut fzs_instance,
    below: f64,
    above: f64,
) -> i32 {
    edit(instance, |instance| Ok(instance.spread_proportional(below, above)?))
}

/// Turns each crisp duration p of a mode into (p - u, p, p + v), with u and v drawn from 0 to
/// `width`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_spread_uniform(
    instance: *mut fzs_instance,
    width: f64,
    seed: i32,
) -> i32 {
    edit(instance, |instance| Ok(instance.spread_uniform(width, natural(seed, "seed")?.into())?))
}
