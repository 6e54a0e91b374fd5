using System;
using System.Collections.Generic;
using System.Linq;
using static Fuzzyshop.Native;

namespace Fuzzyshop
{
    /// <summary>A search's ranked schedules. It never changes, and outlives its instance and solver.</summary>
    public sealed class Result : IDisposable
    {
        private readonly ResultHandle handle;

        internal Result(ResultHandle handle)
        {
            this.handle = handle;
            var count = handle.Get((out int value) => fzs_result_schedule_count(handle, out value));
            Schedules = Enumerable.Range(0, count).Select(rank => new Schedule(handle, rank)).ToArray();
        }

        /// <summary>Its schedules go with it.</summary>
        public void Dispose() => handle.Dispose();

        /// <summary>Best first.</summary>
        public IReadOnlyList<Schedule> Schedules { get; }

        public Schedule Best => Schedules[0];

        /// <summary>No schedule's expected objective is below this.</summary>
        public double LowerBound => handle.Get((out double value) => fzs_result_lower_bound(handle, out value));

        public StopReason StopReason => (StopReason)handle.Get((out int value) => fzs_result_stop_reason(handle, out value));

        public double Seconds => handle.Get((out double value) => fzs_result_seconds(handle, out value));

        /// <summary>The search's moves, as "work_limit" counts them.</summary>
        public long Work => (long)handle.Get((out double value) => fzs_result_work(handle, out value));

        /// <summary>A job's name, or null if there is none with this id.</summary>
        public string JobName(int job) => handle.Copy(() => fzs_result_job_name(handle, job));

        public string MachineName(int machine) => handle.Copy(() => fzs_result_machine_name(handle, machine));

        public string ResourceName(int resource) => handle.Copy(() => fzs_result_resource_name(handle, resource));

        public string OperationName(int operation) => handle.Copy(() => fzs_result_operation_name(handle, operation));

        /// <summary>The worker of a post who is on duty at this time, or null.</summary>
        public int? OnDuty(int post, double time) => Optional.Of(handle.Get((out int worker) => fzs_result_on_duty(handle, post, time, out worker)));

        /// <summary>Simulates every schedule, and gives the one whose objective is least at a percentile from 0 to 100.</summary>
        public Schedule Pick(double percent, int runs = 10000, int seed = 1,
            Distribution distribution = Distribution.OfProblem, double? correlation = null)
        {
            var together = correlation ?? Best.Correlation;
            return Schedules[handle.Get((out int rank) =>
                fzs_result_pick_correlated(handle, runs, seed, (int)distribution, together, percent, out rank))];
        }
    }
}
