using System;
using static Fuzzyshop.Native;

namespace Fuzzyshop
{
    /// <summary>
    /// What past work really took. A name that is not known is "". A standard is what your own system
    /// expects the work to take.
    /// </summary>
    public sealed class History : IDisposable
    {
        private readonly HistoryHandle handle = fzs_history_new();

        public void Dispose() => handle.Dispose();

        /// <summary>Adds all the time of one order's run or setup, or one repair. The oldest orders come first.</summary>
        public void Add(string order, string product, string operation, string machine, double duration,
            double? quantity = null, double? standard = null, Activity activity = Activity.Run) =>
            handle.Check(fzs_history_add(handle, (int)activity, Utf8.Encode(order), Utf8.Encode(product),
                Utf8.Encode(operation), Utf8.Encode(machine), quantity ?? 0, standard ?? 0, duration));

        /// <summary>The 10th, 50th and 90th percentile, for an instance with <see cref="Distribution.Lognormal"/>.</summary>
        public Fuzzy Estimate(string product, string operation, string machine,
            double? quantity = null, double? standard = null, Activity activity = Activity.Run)
        {
            handle.Check(fzs_history_estimate(handle, (int)activity, Utf8.Encode(product), Utf8.Encode(operation),
                Utf8.Encode(machine), quantity ?? 0, standard ?? 0, out var low, out var likely, out var high));
            return new Fuzzy(low, likely, high);
        }

        /// <summary>How the machine fails, for <see cref="Instance.SetBreakdowns"/>.</summary>
        public (double Between, Fuzzy Repair) Breakdowns(string machine)
        {
            handle.Check(fzs_history_breakdowns(handle, Utf8.Encode(machine), out var between, out var low, out var likely, out var high));
            return (between, new Fuzzy(low, likely, high));
        }
    }
}
