using System;
using System.Linq;

namespace Fuzzyshop
{
    /// <summary>What a job's time is spent on, from its release or from now.</summary>
    public sealed class LeadTime
    {
        public int Job { get; set; }
        public double Work { get; set; }
        public double Setups { get; set; }
        public double Waits { get; set; }
        public double Closed { get; set; }
        public double Queueing { get; set; }

        /// <summary>The machine that the job queues for longest, unless that is a resource.</summary>
        public int? QueueMachine { get; set; }
        public int? QueueResource { get; set; }
        public double QueueTime { get; set; }

        internal static LeadTime[] Read(Handle handle, int[] jobs,
            Func<double[], double[], double[], double[], double[], int> getParts, Func<int[], int[], double[], int> getQueues)
        {
            var count = jobs.Length;
            double[] work = new double[count], setups = new double[count], waits = new double[count];
            double[] closed = new double[count], queueing = new double[count], longest = new double[count];
            int[] machines = new int[count], resources = new int[count];
            handle.Check(getParts(work, setups, waits, closed, queueing));
            handle.Check(getQueues(machines, resources, longest));
            return jobs.Select((job, k) => new LeadTime
            {
                Job = job, Work = work[k], Setups = setups[k], Waits = waits[k], Closed = closed[k], Queueing = queueing[k],
                QueueMachine = Optional.Of(machines[k]), QueueResource = Optional.Of(resources[k]), QueueTime = longest[k],
            }).ToArray();
        }
    }
}
