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
        internal ScheduledOperation(int operation, int machine, int[] resources, int? mode) : base(operation, machine, resources, mode) { }

        public int Job { get; internal set; }

        /// <summary>In its machine's order, from 0.</summary>
        public int Position { get; internal set; }
        public bool IsFrozen { get; internal set; }

        /// <summary>Whether this only holds the number of an operation that was removed with its job.</summary>
        public bool IsRemoved => Job == Native.FZS_NONE;
        public Fuzzy Start { get; internal set; }
        public Fuzzy End { get; internal set; }
        public Fuzzy SetupStart { get; internal set; }
        public Fuzzy SetupEnd { get; internal set; }

        /// <summary>The latest start that makes no job later than its due date, or than it is. Null without due dates, or once begun.</summary>
        public double? StartBy { get; internal set; }
    }

    /// <summary>The time for which an operation holds a resource.</summary>
    public sealed class Assignment
    {
        public int Operation { get; internal set; }
        public int Resource { get; internal set; }

        /// <summary>Among the resource's work that has not begun; null for running work.</summary>
        public int? Position { get; internal set; }
        public During During { get; internal set; }
        public Fuzzy Start { get; internal set; }
        public Fuzzy End { get; internal set; }
    }

    /// <summary>An operation that has moved since the warm start, or is new. Null is what is gone or unknown.</summary>
    public sealed class Change
    {
        /// <summary>Where and when it is done now.</summary>
        public ScheduledOperation Operation { get; internal set; }
        public bool IsNew { get; internal set; }
        public int? OldMachine { get; internal set; }
        public IReadOnlyList<int?> OldResources { get; internal set; }

        /// <summary>The likely one.</summary>
        public double? OldStart { get; internal set; }
    }

    /// <summary>A job whose promise differs from that of the warm start.</summary>
    public sealed class MovedPromise
    {
        public int Job { get; internal set; }
        public double OldPromise { get; internal set; }
        public double Promise { get; internal set; }
    }

    /// <summary>When a job is done, and how long after its due date.</summary>
    public sealed class JobOutcome
    {
        public int Job { get; internal set; }
        public Fuzzy Completion { get; internal set; }
        public Fuzzy Tardiness { get; internal set; }
    }

    /// <summary>What lies ahead of a machine or a resource.</summary>
    public sealed class Load
    {
        public int Id { get; internal set; }
        public Fuzzy Work { get; internal set; }
        public Fuzzy Setups { get; internal set; }
        public double Utilization { get; internal set; }
    }

    /// <summary>A chain of operations that can set the makespan.</summary>
    public sealed class CriticalPath
    {
        public Fuzzy Length { get; internal set; }
        public IReadOnlyList<int> Operations { get; internal set; }
    }

    /// <summary>How a search stands.</summary>
    public sealed class SearchProgress
    {
        public bool IsRunning { get; internal set; }
        public double Seconds { get; internal set; }
        public long Work { get; internal set; }

        /// <summary>The best schedule's objective; null before the first.</summary>
        public double? Expected { get; internal set; }
        public double LowerBound { get; internal set; }
    }
}
