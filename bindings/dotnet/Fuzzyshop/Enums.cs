namespace Fuzzyshop
{
    /// <summary>The kind of a <see cref="FuzzyshopException"/>.</summary>
    public enum ErrorCode
    {
        Null = Native.FZS_ERROR_NULL,
        InvalidArgument = Native.FZS_ERROR_INVALID_ARGUMENT,
        UnknownParameter = Native.FZS_ERROR_UNKNOWN_PARAMETER,
        Infeasible = Native.FZS_ERROR_INFEASIBLE,
        Unsupported = Native.FZS_ERROR_UNSUPPORTED,
        Format = Native.FZS_ERROR_FORMAT,
        IO = Native.FZS_ERROR_IO,
        TooLarge = Native.FZS_ERROR_TOO_LARGE,
        Busy = Native.FZS_ERROR_BUSY,
        NoResult = Native.FZS_ERROR_NO_RESULT,
        Resources = Native.FZS_ERROR_RESOURCES,
        Internal = Native.FZS_ERROR_INTERNAL,
        ShortBuffer = Native.FZS_ERROR_SHORT_BUFFER,
    }

    /// <summary>What a search minimises, alone or as a term of a blend.</summary>
    public enum Objective
    {
        Makespan = Native.FZS_OBJECTIVE_MAKESPAN,
        Tardiness = Native.FZS_OBJECTIVE_TARDINESS,
        LateJobs = Native.FZS_OBJECTIVE_LATE_JOBS,
        FlowTime = Native.FZS_OBJECTIVE_FLOW_TIME,
        SetupTime = Native.FZS_OBJECTIVE_SETUP_TIME,
    }

    /// <summary>Whether schedules rank by the objective's triple, or by its mean over drawn durations.</summary>
    public enum Criterion
    {
        Fuzzy = Native.FZS_CRITERION_FUZZY,
        Simulated = Native.FZS_CRITERION_SIMULATED,
    }

    /// <summary>The phases of an operation for which a resource is held.</summary>
    public enum During
    {
        Both = Native.FZS_DURING_BOTH,
        Setup = Native.FZS_DURING_SETUP,
        Run = Native.FZS_DURING_RUN,
    }

    /// <summary>Why a search ended.</summary>
    public enum StopReason
    {
        Running = Native.FZS_STOP_RUNNING,
        Optimal = Native.FZS_STOP_OPTIMAL,
        Target = Native.FZS_STOP_TARGET,
        TimeLimit = Native.FZS_STOP_TIME_LIMIT,
        WorkLimit = Native.FZS_STOP_WORK_LIMIT,
        Converged = Native.FZS_STOP_CONVERGED,
        Cancelled = Native.FZS_STOP_CANCELLED,
        Completed = Native.FZS_STOP_COMPLETED,
    }

    /// <summary>What the times on a <see cref="Clock"/> count.</summary>
    public enum Unit
    {
        Second = Native.FZS_UNIT_SECOND,
        Minute = Native.FZS_UNIT_MINUTE,
        Hour = Native.FZS_UNIT_HOUR,
        Day = Native.FZS_UNIT_DAY,
    }

    /// <summary>What a simulation draws durations from.</summary>
    public enum Distribution
    {
        Triangular = Native.FZS_DISTRIBUTION_TRIANGULAR,
        Pert = Native.FZS_DISTRIBUTION_PERT,
        Lognormal = Native.FZS_DISTRIBUTION_LOGNORMAL,

        /// <summary>Whichever the instance has.</summary>
        OfProblem = Native.FZS_DISTRIBUTION_OF_PROBLEM,
    }

    /// <summary>What a machine spent time on.</summary>
    public enum Activity
    {
        Run = Native.FZS_ACTIVITY_RUN,
        Setup = Native.FZS_ACTIVITY_SETUP,
        Breakdown = Native.FZS_ACTIVITY_BREAKDOWN,
    }
}
