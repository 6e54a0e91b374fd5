using System.Collections.Generic;

namespace Fuzzyshop
{
    /// <summary>Where an operation is done: an entry of the orders that a host gives, or that a schedule has.</summary>
    public class Placement
    {
        /// <summary>Resources go in the order of the needs. They and the mode may be left out where there is no doubt.</summary>
        public Placement(int operation, int machine, IReadOnlyList<int> resources = null, int? mode = null)
        {
            Operation = operation;
            Machine = machine;
            Resources = resources ?? new int[0];
            Mode = mode;
        }

        public int Operation { get; }
        public int Machine { get; }
        public IReadOnlyList<int> Resources { get; }

        /// <summary>In a schedule, null once the operation has begun.</summary>
        public int? Mode { get; }
    }

    /// <summary>Where and when an operation is done. Without a setup, the setup's times are its start.</summary>
    public sealed class ScheduledOperation : Placement
    {
        public ScheduledOperation(int operation, int machine, IReadOnlyList<int> resources, int? mode) : base(operation, machine, resources, mode) { }

        public int Job { get; set; }

        /// <summary>In its machine's order, from 0.</summary>
        public int Position { get; set; }
        public bool IsFrozen { get; set; }

        /// <summary>Whether this only holds the number of an operation that was removed with its job.</summary>
        public bool IsRemoved => Job == Native.FZS_NONE;
        public Fuzzy Start { get; set; }
        public Fuzzy End { get; set; }
        public Fuzzy SetupStart { get; set; }
        public Fuzzy SetupEnd { get; set; }

        /// <summary>The latest start that makes no job later than its due date, or than it is. Null without due dates, or once begun.</summary>
        public double? StartBy { get; set; }
    }

    /// <summary>The time for which an operation holds a resource.</summary>
    public sealed class Assignment
    {
        public int Operation { get; set; }
        public int Resource { get; set; }

        /// <summary>Among the resource's work that has not begun; null for running work.</summary>
        public int? Position { get; set; }
        public During During { get; set; }
        public Fuzzy Start { get; set; }
        public Fuzzy End { get; set; }
    }

    /// <summary>An operation that has moved since the warm start, or is new. Null is what is gone or unknown.</summary>
    public sealed class Change
    {
        /// <summary>Where and when it is done now.</summary>
        public ScheduledOperation Operation { get; set; }
        public bool IsNew { get; set; }
        public int? OldMachine { get; set; }
        public IReadOnlyList<int?> OldResources { get; set; }

        /// <summary>The likely one.</summary>
        public double? OldStart { get; set; }
    }

    /// <summary>A job whose promise differs from that of the warm start.</summary>
    public sealed class MovedPromise
    {
        public int Job { get; set; }
        public double OldPromise { get; set; }
        public double Promise { get; set; }
    }

    /// <summary>When a job is done, and how long after its due date.</summary>
    public sealed class JobOutcome
    {
        public int Job { get; set; }
        public Fuzzy Completion { get; set; }
        public Fuzzy Tardiness { get; set; }
    }

    /// <summary>What lies ahead of a machine or a resource.</summary>
    public sealed class Load
    {
        public int Id { get; set; }
        public Fuzzy Work { get; set; }
        public Fuzzy Setups { get; set; }
        public double Utilization { get; set; }
    }

    /// <summary>A chain of operations that can set the makespan.</summary>
    public sealed class CriticalPath
    {
        public Fuzzy Length { get; set; }
        public IReadOnlyList<int> Operations { get; set; }
    }

    /// <summary>How a search stands.</summary>
    public sealed class SearchProgress
    {
        public bool IsRunning { get; set; }
        public double Seconds { get; set; }
        public long Work { get; set; }

        /// <summary>The best schedule's objective; null before the first.</summary>
        public double? Expected { get; set; }
        public double LowerBound { get; set; }
    }
}
