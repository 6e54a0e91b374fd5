//! How real durations vary, and how machines fail.

use super::constants;
use super::instance::{edit, fzs_instance};
use super::pointers::natural;
use crate::{Breakdowns, Fuzzy};

/// Sets what FZS_CRITERION_SIMULATED and the reports draw durations from: an FZS_DISTRIBUTION_
/// constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_distribution(
    instance: *mut fzs_instance,
    distribution: i32,
) -> i32 {
    edit(instance, |instance| {
        instance.set_distribution(constants::distribution(distribution, instance)?);
        Ok(())
    })
}

/// Sets how far the durations of one job overrun together, beyond what all durations do. It is 0
/// unless set, and at most 1 together with the correlation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_job_correlation(
    instance: *mut fzs_instance,
    correlation: f64,
) -> i32 {
    edit(instance, |instance| Ok(instance.set_job_correlation(correlation)?))
}

/// In drawn scenarios, `machine` fails after a mean run time of `between`. Each failure lengthens
/// the run by a repair of `low`, `likely` and `high`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_set_breakdowns(
    instance: *mut fzs_instance,
    machine: i32,
    between: f64,
    low: f64,
    likely: f64,
    high: f64,
) -> i32 {
    let breakdowns = Some(Breakdowns { between, repair: Fuzzy::new(low, likely, high) });
    edit(
        instance,
        |instance| Ok(instance.set_breakdowns(natural(machine, "machine")?, breakdowns)?),
    )
}

/// `machine` no longer fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_instance_clear_breakdowns(
    instance: *mut fzs_instance,
    machine: i32,
) -> i32 {
    edit(instance, |instance| Ok(instance.set_breakdowns(natural(machine, "machine")?, None)?))
}
