//! The risk handle: what a simulation found.

use libc::c_char;

use super::constants;
use super::guard::{Handle, Outcome, Texts, call, free, into_handle, last_error};
use super::pointers::{Output, index, natural, write_all, write_one};
use super::result::fzs_result;
use crate::{Risk, Simulation};

/// The figures of one simulation. It is immutable, and outlives its result.
pub struct fzs_risk {
    pub(super) risk: Risk,
    texts: Texts,
}

impl Handle for fzs_risk {
    fn texts(&self) -> &Texts {
        &self.texts
    }
}

fn simulation(
    result: &fzs_result,
    runs: i32,
    seed: i32,
    distribution: i32,
    correlation: f64,
) -> Outcome<Simulation> {
    Ok(Simulation {
        correlation,
        runs: index(runs, "runs")?,
        seed: natural(seed, "seed")?.into(),
        distribution: constants::distribution(distribution, result.solution.instance())?,
    })
}

/// Plays a schedule `runs` times under every rule, with each duration, setup and wait drawn
/// from an FZS_DISTRIBUTION_, at a correlation of 0. The breakdowns and the correlation within a job
/// are always the problem's. Free the risk with `fzs_risk_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_simulate(
    result: *const fzs_result,
    rank: i32,
    runs: i32,
    seed: i32,
    distribution: i32,
    risk: *mut *mut fzs_risk,
) -> i32 {
    fzs_result_simulate_correlated(result, rank, runs, seed, distribution, 0.0, risk)
}

/// As `fzs_result_simulate`, with durations that overrun together as far as `correlation` says,
/// from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_simulate_correlated(
    result: *const fzs_result,
    rank: i32,
    runs: i32,
    seed: i32,
    distribution: i32,
    correlation: f64,
    risk: *mut *mut fzs_risk,
) -> i32 {
    call(result, |handle| {
        let output = Output::one(risk, "risk")?;
        let risk = handle.schedule(rank)?.simulate(&simulation(
            handle,
            runs,
            seed,
            distribution,
            correlation,
        )?)?;
        output.set(into_handle(fzs_risk { risk, texts: Texts::default() }));
        Ok(())
    })
}

/// Simulates every schedule, and gives the rank whose objective is least at the percentile
/// `percent`, from 0 to 100.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_pick(
    result: *const fzs_result,
    runs: i32,
    seed: i32,
    distribution: i32,
    percent: f64,
    rank: *mut i32,
) -> i32 {
    fzs_result_pick_correlated(result, runs, seed, distribution, 0.0, percent, rank)
}

/// As `fzs_result_pick`, with draws as in `fzs_result_simulate_correlated`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_result_pick_correlated(
    result: *const fzs_result,
    runs: i32,
    seed: i32,
    distribution: i32,
    correlation: f64,
    percent: f64,
    rank: *mut i32,
) -> i32 {
    call(result, |handle| {
        let output = Output::one(rank, "rank")?;
        output.set(
            handle
                .solution
                .pick(&simulation(handle, runs, seed, distribution, correlation)?, percent)?
                .rank() as i32,
        );
        Ok(())
    })
}

/// Frees a risk.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_free(risk: *mut fzs_risk) {
    free(risk);
}

/// The message of the latest call on this risk that failed, or "". It stays valid until the risk
/// is freed or 16 more calls have failed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_error(risk: *const fzs_risk) -> *const c_char {
    last_error(risk)
}

/// Gives the least simulated makespan that `percent` of the runs do not exceed: 50 for the
/// median.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_makespan(
    risk: *const fzs_risk,
    percent: f64,
    value: *mut f64,
) -> i32 {
    call(risk, |handle| write_one(handle.risk.makespan_percentile(percent)?, value, "value"))
}

/// Gives that percentile of the objective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_objective(
    risk: *const fzs_risk,
    percent: f64,
    value: *mut f64,
) -> i32 {
    call(risk, |handle| write_one(handle.risk.objective_percentile(percent)?, value, "value"))
}

/// Gives that percentile of each job's completion, in the order of `fzs_result_jobs`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_completions(
    risk: *const fzs_risk,
    percent: f64,
    capacity: i32,
    values: *mut f64,
) -> i32 {
    call(risk, |handle| {
        write_all(handle.risk.completion_percentiles(percent)?, capacity, values, "values")
    })
}

/// Gives that percentile of each operation's start; entry k belongs to operation k. In a large shop
/// it comes from the first runs only: 2,000,000 divided by the operations, and at least 20.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_starts(
    risk: *const fzs_risk,
    percent: f64,
    capacity: i32,
    values: *mut f64,
) -> i32 {
    call(risk, |handle| {
        write_all(handle.risk.start_percentiles(percent)?, capacity, values, "values")
    })
}

/// As `fzs_risk_starts`, of each operation's end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_ends(
    risk: *const fzs_risk,
    percent: f64,
    capacity: i32,
    values: *mut f64,
) -> i32 {
    call(risk, |handle| {
        write_all(handle.risk.end_percentiles(percent)?, capacity, values, "values")
    })
}

/// Gives the mean of the objective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_objective_mean(risk: *const fzs_risk, mean: *mut f64) -> i32 {
    call(risk, |handle| write_one(handle.risk.objective_mean(), mean, "mean"))
}

/// Gives each job's mean of max(0, done - due), without its weight; 0 without a due date.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_mean_tardiness(
    risk: *const fzs_risk,
    capacity: i32,
    means: *mut f64,
) -> i32 {
    call(risk, |handle| write_all(handle.risk.mean_tardiness(), capacity, means, "means"))
}

/// Gives each job's chance of meeting its due date; 1 without one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_on_time(
    risk: *const fzs_risk,
    capacity: i32,
    chances: *mut f64,
) -> i32 {
    call(risk, |handle| write_all(handle.risk.on_time_chances(), capacity, chances, "chances"))
}

/// Gives for each operation the share of runs in which it lay on a path that set the makespan.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_criticality(
    risk: *const fzs_risk,
    capacity: i32,
    shares: *mut f64,
) -> i32 {
    call(risk, |handle| write_all(handle.risk.criticality(), capacity, shares, "shares"))
}

/// Gives the makespan of each run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fzs_risk_samples(
    risk: *const fzs_risk,
    capacity: i32,
    makespans: *mut f64,
) -> i32 {
    call(risk, |handle| {
        write_all(handle.risk.makespans().to_vec(), capacity, makespans, "makespans")
    })
}
