//! Numbers here are permanent.

use crate::{
    Activity, Criterion, Distribution, During, ErrorKind, Instance, Need, Objective, StopReason,
    Unit,
};

/// Success.
pub const FZS_OK: i32 = 0;
/// A pointer that is needed is NULL.
pub const FZS_ERROR_NULL: i32 = 1;
/// A value is not allowed where it was given.
pub const FZS_ERROR_INVALID_ARGUMENT: i32 = 2;
/// No parameter, option or constant has the given name.
pub const FZS_ERROR_UNKNOWN_PARAMETER: i32 = 3;
/// The problem, or the given orders, admit no schedule.
pub const FZS_ERROR_INFEASIBLE: i32 = 4;
/// The chosen algorithm does not handle a rule that the problem uses.
pub const FZS_ERROR_UNSUPPORTED: i32 = 5;
/// The content of a file or text is broken or ambiguous.
pub const FZS_ERROR_FORMAT: i32 = 6;
/// A file could not be read or written.
pub const FZS_ERROR_IO: i32 = 7;
/// A size limit is exceeded.
pub const FZS_ERROR_TOO_LARGE: i32 = 8;
/// The solver is searching and cannot be changed or started.
pub const FZS_ERROR_BUSY: i32 = 9;
/// No search has been started.
pub const FZS_ERROR_NO_RESULT: i32 = 10;
/// The system refused a thread.
pub const FZS_ERROR_RESOURCES: i32 = 11;
/// A fault in the library. The handle stays usable.
pub const FZS_ERROR_INTERNAL: i32 = 12;
/// A buffer's capacity is too small.
pub const FZS_ERROR_SHORT_BUFFER: i32 = 13;

/// No family, mode, position or count.
pub const FZS_NONE: i32 = -1;

/// Minimise when the last job is done.
pub const FZS_OBJECTIVE_MAKESPAN: i32 = 0;
/// Minimise the weighted tardiness, with ties broken by the makespan.
pub const FZS_OBJECTIVE_TARDINESS: i32 = 1;
/// Minimise the sum of the weights of the jobs that are done after their due date.
pub const FZS_OBJECTIVE_LATE_JOBS: i32 = 2;
/// Minimise the weighted time from each job's release, or from now, until it is done.
pub const FZS_OBJECTIVE_FLOW_TIME: i32 = 3;
/// Minimise the open time spent on setups that have not begun.
pub const FZS_OBJECTIVE_SETUP_TIME: i32 = 4;

/// The need's id is a resource's.
pub const FZS_NEED_RESOURCE: i32 = 0;
/// The need's id is a pool's, and any of its members will do.
pub const FZS_NEED_POOL: i32 = 1;

/// The resource is held for the setup and the run.
pub const FZS_DURING_BOTH: i32 = 0;
/// The resource is held for the setup, and the machine then runs alone.
pub const FZS_DURING_SETUP: i32 = 1;
/// The resource is held for the run.
pub const FZS_DURING_RUN: i32 = 2;

/// Rank schedules by the objective's low, likely and high value.
pub const FZS_CRITERION_FUZZY: i32 = 0;
/// Rank schedules by the objective's mean over drawn durations.
pub const FZS_CRITERION_SIMULATED: i32 = 1;

/// Times count seconds.
pub const FZS_UNIT_SECOND: i32 = 0;
/// Times count minutes.
pub const FZS_UNIT_MINUTE: i32 = 1;
/// Times count hours.
pub const FZS_UNIT_HOUR: i32 = 2;
/// Times count days of 24 hours.
pub const FZS_UNIT_DAY: i32 = 3;

/// The search has not stopped: this is its best so far.
pub const FZS_STOP_RUNNING: i32 = 0;
/// The best schedule meets the lower bound.
pub const FZS_STOP_OPTIMAL: i32 = 1;
/// The parameter `target` was reached.
pub const FZS_STOP_TARGET: i32 = 2;
/// Time was up.
pub const FZS_STOP_TIME_LIMIT: i32 = 3;
/// The parameter `work_limit` was used up.
pub const FZS_STOP_WORK_LIMIT: i32 = 4;
/// With no limit set, the search no longer improved.
pub const FZS_STOP_CONVERGED: i32 = 5;
/// The host cancelled the search.
pub const FZS_STOP_CANCELLED: i32 = 6;
/// The algorithm ran all its steps, or given orders were timed.
pub const FZS_STOP_COMPLETED: i32 = 7;

/// Draw durations with the triangle as their density.
pub const FZS_DISTRIBUTION_TRIANGULAR: i32 = 0;
/// Draw durations from the PERT beta distribution.
pub const FZS_DISTRIBUTION_PERT: i32 = 1;
/// Draw durations with low, likely and high as their 10th, 50th and 90th percentile.
pub const FZS_DISTRIBUTION_LOGNORMAL: i32 = 2;
/// In a simulation: draw from the distribution that the problem has.
pub const FZS_DISTRIBUTION_OF_PROBLEM: i32 = 3;

/// In a history: the time for which a machine made the pieces.
pub const FZS_ACTIVITY_RUN: i32 = 0;
/// The time for which it was set up for them.
pub const FZS_ACTIVITY_SETUP: i32 = 1;
/// One repair.
pub const FZS_ACTIVITY_BREAKDOWN: i32 = 2;

macro_rules! by_name {
    ($($name:ident),* $(,)?) => { &[$((stringify!($name), $name)),*] };
}

pub(super) static BY_NAME: &[(&str, i32)] = by_name![
    FZS_OK,
    FZS_ERROR_NULL,
    FZS_ERROR_INVALID_ARGUMENT,
    FZS_ERROR_UNKNOWN_PARAMETER,
    FZS_ERROR_INFEASIBLE,
    FZS_ERROR_UNSUPPORTED,
    FZS_ERROR_FORMAT,
    FZS_ERROR_IO,
    FZS_ERROR_TOO_LARGE,
    FZS_ERROR_BUSY,
    FZS_ERROR_NO_RESULT,
    FZS_ERROR_RESOURCES,
    FZS_ERROR_INTERNAL,
    FZS_ERROR_SHORT_BUFFER,
    FZS_NONE,
    FZS_OBJECTIVE_MAKESPAN,
    FZS_OBJECTIVE_TARDINESS,
    FZS_OBJECTIVE_LATE_JOBS,
    FZS_OBJECTIVE_FLOW_TIME,
    FZS_OBJECTIVE_SETUP_TIME,
    FZS_NEED_RESOURCE,
    FZS_NEED_POOL,
    FZS_DURING_BOTH,
    FZS_DURING_SETUP,
    FZS_DURING_RUN,
    FZS_CRITERION_FUZZY,
    FZS_CRITERION_SIMULATED,
    FZS_UNIT_SECOND,
    FZS_UNIT_MINUTE,
    FZS_UNIT_HOUR,
    FZS_UNIT_DAY,
    FZS_STOP_RUNNING,
    FZS_STOP_OPTIMAL,
    FZS_STOP_TARGET,
    FZS_STOP_TIME_LIMIT,
    FZS_STOP_WORK_LIMIT,
    FZS_STOP_CONVERGED,
    FZS_STOP_CANCELLED,
    FZS_STOP_COMPLETED,
    FZS_DISTRIBUTION_TRIANGULAR,
    FZS_DISTRIBUTION_PERT,
    FZS_DISTRIBUTION_LOGNORMAL,
    FZS_DISTRIBUTION_OF_PROBLEM,
    FZS_ACTIVITY_RUN,
    FZS_ACTIVITY_SETUP,
    FZS_ACTIVITY_BREAKDOWN,
];

pub(super) fn status_code(kind: ErrorKind) -> i32 {
    match kind {
        ErrorKind::InvalidArgument => FZS_ERROR_INVALID_ARGUMENT,
        ErrorKind::UnknownParameter => FZS_ERROR_UNKNOWN_PARAMETER,
        ErrorKind::Infeasible => FZS_ERROR_INFEASIBLE,
        ErrorKind::Unsupported => FZS_ERROR_UNSUPPORTED,
        ErrorKind::Format => FZS_ERROR_FORMAT,
        ErrorKind::Io => FZS_ERROR_IO,
        ErrorKind::TooLarge => FZS_ERROR_TOO_LARGE,
        ErrorKind::Busy => FZS_ERROR_BUSY,
        ErrorKind::NoResult => FZS_ERROR_NO_RESULT,
        ErrorKind::Resources => FZS_ERROR_RESOURCES,
        ErrorKind::Internal => FZS_ERROR_INTERNAL,
    }
}

pub(super) fn stop_code(reason: StopReason) -> i32 {
    match reason {
        StopReason::Running => FZS_STOP_RUNNING,
        StopReason::Optimal => FZS_STOP_OPTIMAL,
        StopReason::Target => FZS_STOP_TARGET,
        StopReason::TimeLimit => FZS_STOP_TIME_LIMIT,
        StopReason::WorkLimit => FZS_STOP_WORK_LIMIT,
        StopReason::Converged => FZS_STOP_CONVERGED,
        StopReason::Cancelled => FZS_STOP_CANCELLED,
        StopReason::Completed => FZS_STOP_COMPLETED,
    }
}

pub(super) fn objective(code: i32) -> crate::Result<Objective> {
    match code {
        FZS_OBJECTIVE_MAKESPAN => Ok(Objective::Makespan),
        FZS_OBJECTIVE_TARDINESS => Ok(Objective::Tardiness),
        FZS_OBJECTIVE_LATE_JOBS => Ok(Objective::LateJobs),
        FZS_OBJECTIVE_FLOW_TIME => Ok(Objective::FlowTime),
        FZS_OBJECTIVE_SETUP_TIME => Ok(Objective::SetupTime),
        _ => Err(crate::Error::invalid(format!(
            "objective must be an FZS_OBJECTIVE_ constant, not {code}"
        ))),
    }
}

pub(super) fn objective_code(term: Objective) -> i32 {
    match term {
        Objective::Makespan => FZS_OBJECTIVE_MAKESPAN,
        Objective::Tardiness => FZS_OBJECTIVE_TARDINESS,
        Objective::LateJobs => FZS_OBJECTIVE_LATE_JOBS,
        Objective::FlowTime => FZS_OBJECTIVE_FLOW_TIME,
        Objective::SetupTime => FZS_OBJECTIVE_SETUP_TIME,
    }
}

pub(super) fn need(kind: i32, id: u32, during: During) -> crate::Result<Need> {
    match kind {
        FZS_NEED_RESOURCE => Ok(Need::Resource(id, during)),
        FZS_NEED_POOL => Ok(Need::Pool(id, during)),
        _ => Err(crate::Error::invalid(format!(
            "a need's kind must be an FZS_NEED_ constant, not {kind}"
        ))),
    }
}

pub(super) fn during(code: i32) -> crate::Result<During> {
    match code {
        FZS_DURING_BOTH => Ok(During::Both),
        FZS_DURING_SETUP => Ok(During::Setup),
        FZS_DURING_RUN => Ok(During::Run),
        _ => Err(crate::Error::invalid(format!(
            "during must be an FZS_DURING_ constant, not {code}"
        ))),
    }
}

pub(super) fn during_code(during: During) -> i32 {
    match during {
        During::Both => FZS_DURING_BOTH,
        During::Setup => FZS_DURING_SETUP,
        During::Run => FZS_DURING_RUN,
    }
}

pub(super) fn criterion(code: i32) -> crate::Result<Criterion> {
    match code {
        FZS_CRITERION_FUZZY => Ok(Criterion::Fuzzy),
        FZS_CRITERION_SIMULATED => Ok(Criterion::Simulated),
        _ => Err(crate::Error::invalid(format!(
            "criterion must be an FZS_CRITERION_ constant, not {code}"
        ))),
    }
}

pub(super) fn criterion_code(criterion: Criterion) -> i32 {
    match criterion {
        Criterion::Fuzzy => FZS_CRITERION_FUZZY,
        Criterion::Simulated => FZS_CRITERION_SIMULATED,
    }
}

pub(super) fn unit_code(unit: Unit) -> i32 {
    match unit {
        Unit::Second => FZS_UNIT_SECOND,
        Unit::Minute => FZS_UNIT_MINUTE,
        Unit::Hour => FZS_UNIT_HOUR,
        Unit::Day => FZS_UNIT_DAY,
    }
}

pub(super) fn unit(code: i32) -> crate::Result<Unit> {
    Unit::ALL.into_iter().find(|&unit| unit_code(unit) == code).ok_or_else(|| {
        crate::Error::invalid(format!("unit must be an FZS_UNIT_ constant, not {code}"))
    })
}

pub(super) fn distribution_code(distribution: Distribution) -> i32 {
    match distribution {
        Distribution::Triangular => FZS_DISTRIBUTION_TRIANGULAR,
        Distribution::Pert => FZS_DISTRIBUTION_PERT,
        Distribution::Lognormal => FZS_DISTRIBUTION_LOGNORMAL,
    }
}

pub(super) fn distribution(code: i32, instance: &Instance) -> crate::Result<Distribution> {
    let known = Distribution::ALL.into_iter().find(|&it| distribution_code(it) == code);
    known.or((code == FZS_DISTRIBUTION_OF_PROBLEM).then(|| instance.distribution())).ok_or_else(
        || {
            crate::Error::invalid(format!(
                "distribution must be an FZS_DISTRIBUTION_ constant, not {code}"
            ))
        },
    )
}

pub(super) fn activity(code: i32) -> crate::Result<Activity> {
    match code {
        FZS_ACTIVITY_RUN => Ok(Activity::Run),
        FZS_ACTIVITY_SETUP => Ok(Activity::Setup),
        FZS_ACTIVITY_BREAKDOWN => Ok(Activity::Breakdown),
        _ => Err(crate::Error::invalid(format!(
            "activity must be an FZS_ACTIVITY_ constant, not {code}"
        ))),
    }
}
