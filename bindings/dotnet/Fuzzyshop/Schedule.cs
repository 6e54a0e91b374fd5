using System;
using System.Collections.Generic;
using System.Linq;
using static Fuzzyshop.Native;

namespace Fuzzyshop
{
    /// <summary>One schedule of a result. Each Get method reads its list anew.</summary>
    public sealed class Schedule
    {
        internal readonly ResultHandle Handle;
        private readonly int operationCount, jobCount, machineCount;

        internal Schedule(ResultHandle handle, int rank)
        {
            Handle = handle;
            Rank = rank;
            Handle.Check(fzs_result_counts(Handle, out operationCount, out jobCount, out machineCount));
        }

        /// <summary>0 for the best.</summary>
        public int Rank { get; }

        /// <summary>When the last job is done.</summary>
        public Fuzzy Makespan => Triple(fzs_result_makespan);

        /// <summary>The value of what the instance minimises.</summary>
        public Fuzzy Objective => Triple(fzs_result_objective);

        /// <summary>The open time spent on setups that have not begun.</summary>
        public Fuzzy SetupTime => Triple(fzs_result_setup_time);

        /// <summary>The objective's (low + 2 likely + high) / 4.</summary>
        public double Expected => Figure<double>(fzs_result_expected);

        /// <summary>The objective's mean over fresh draws, under <see cref="Criterion.Simulated"/>.</summary>
        public double? SimulatedMean => Optional.Of(Figure<double>(fzs_result_simulated_mean));

        /// <summary>The possibility, from 0 to 1, that the objective is no more than the best schedule's.</summary>
        public double Possibility => Figure<double>(fzs_result_possibility);

        /// <summary>Whether the expected objective meets the lower bound.</summary>
        public bool IsOptimal => Figure<int>(fzs_result_is_optimal) != 0;

        /// <summary>How many operations of the warm start changed their place, if there was one.</summary>
        public int? Moved => Optional.Of(Figure<int>(fzs_result_moved));

        /// <summary>Entry k belongs to operation k.</summary>
        public IReadOnlyList<ScheduledOperation> GetOperations()
        {
            var count = operationCount;
            int[] jobs = new int[count], machines = new int[count], positions = new int[count], modes = new int[count], frozen = new int[count];
            Handle.Check(fzs_result_operations(Handle, Rank, count, jobs, machines, positions));
            Handle.Check(fzs_result_modes(Handle, Rank, count, modes, frozen));
            Fuzzy[] starts = Triples(count, fzs_result_starts), ends = Triples(count, fzs_result_ends);
            Fuzzy[] setupStarts = Triples(count, fzs_result_setup_starts), setupEnds = Triples(count, fzs_result_setup_ends);
            var startBy = Handle.GetArray<double>(count, (size, times) => fzs_result_start_by(Handle, Rank, size, times));
            var crews = GetAssignments().ToLookup(it => it.Operation, it => it.Resource);
            return List(count, k => new ScheduledOperation(k, machines[k], crews[k].ToArray(), Optional.Of(modes[k]))
            {
                Job = jobs[k], Position = positions[k], IsFrozen = frozen[k] != 0,
                Start = starts[k], End = ends[k], SetupStart = setupStarts[k], SetupEnd = setupEnds[k],
                StartBy = double.IsNaN(startBy[k]) ? (double?)null : startBy[k],
            });
        }

        /// <summary>The operations that have moved since the warm start, or are new.</summary>
        public IReadOnlyList<Change> GetChanges()
        {
            var count = Figure<int>(fzs_result_change_count);
            int[] numbers = new int[count], isNew = new int[count], machines = new int[count];
            var starts = new double[count];
            Handle.Check(fzs_result_changes(Handle, Rank, count, numbers, isNew, machines, starts));
            var operations = GetOperations();
            return List(count, k => new Change
            {
                Operation = operations[numbers[k]], IsNew = isNew[k] != 0, OldMachine = Optional.Of(machines[k]),
                OldResources = OldResources(numbers[k]), OldStart = Optional.Of(starts[k]),
            });
        }

        /// <summary>
        /// The unfinished jobs whose promise has moved since the warm start. One from a file brings its own confidence.
        /// Without a risk, or if that file has no promises, likely ends stand in.
        /// </summary>
        public IReadOnlyList<MovedPromise> GetMovedPromises(Risk risk = null, double confidence = 90)
        {
            var jobs = new int[jobCount];
            double[] before = new double[jobCount], after = new double[jobCount];
            Handle.Check(fzs_result_moved_promises(Handle, Rank, Risk.HandleOf(risk), confidence, jobCount, jobs, before, after, out var count));
            return List(count, k => new MovedPromise { Job = jobs[k], OldPromise = before[k], Promise = after[k] });
        }

        /// <summary>An entry for each resource of each operation that is running or has not begun.</summary>
        public IReadOnlyList<Assignment> GetAssignments()
        {
            var count = Figure<int>(fzs_result_assignment_count);
            int[] operations = new int[count], resources = new int[count], positions = new int[count], phases = new int[count];
            Handle.Check(fzs_result_assignments(Handle, Rank, count, operations, resources, positions, phases));
            Fuzzy[] starts = Triples(count, fzs_result_assignment_starts), ends = Triples(count, fzs_result_assignment_ends);
            return List(count, k => new Assignment
            {
                Operation = operations[k], Resource = resources[k], Position = Optional.Of(positions[k]),
                During = (During)phases[k], Start = starts[k], End = ends[k],
            });
        }

        /// <summary>In order of first mention, as a risk has them too.</summary>
        public IReadOnlyList<JobOutcome> GetJobs()
        {
            var ids = Ids(jobCount, fzs_result_jobs);
            Fuzzy[] completions = Triples(jobCount, fzs_result_completions), tardiness = Triples(jobCount, fzs_result_tardiness);
            return List(jobCount, k => new JobOutcome { Job = ids[k], Completion = completions[k], Tardiness = tardiness[k] });
        }

        /// <summary>What each job's time is spent on in the likely scenario.</summary>
        public IReadOnlyList<LeadTime> GetLeadTimes() => LeadTime.Read(Handle, Ids(jobCount, fzs_result_jobs),
            (work, setups, waits, closed, queueing) => fzs_result_lead_times(Handle, Rank, jobCount, work, setups, waits, closed, queueing),
            (machines, resources, times) => fzs_result_longest_queues(Handle, Rank, jobCount, machines, resources, times));

        public IReadOnlyList<Load> GetMachines() =>
            Loads(Ids(machineCount, fzs_result_machines), fzs_result_loads, fzs_result_setup_loads, fzs_result_utilization);

        public IReadOnlyList<Load> GetResources() => Loads(
            Ids(Handle.Get((out int count) => fzs_result_resource_count(Handle, out count)), fzs_result_resources),
            fzs_result_resource_loads, fzs_result_resource_setup_loads, fzs_result_resource_utilization);

        /// <summary>The chains that can set the makespan, up to the parameter "path_limit".</summary>
        public IReadOnlyList<CriticalPath> GetCriticalPaths()
        {
            Handle.Check(fzs_result_path_count(Handle, Rank, out var count, out _));
            return List(count, Path);
        }

        /// <summary>Plays the schedule with drawn durations. The correlation is the instance's, unless given.</summary>
        public Risk Simulate(int runs = 10000, int seed = 1, Distribution distribution = Distribution.OfProblem, double? correlation = null)
        {
            Handle.Check(fzs_result_simulate_correlated(Handle, Rank, runs, seed, (int)distribution, correlation ?? Correlation, out var risk));
            return new Risk(risk, runs, Ids(jobCount, fzs_result_jobs), operationCount);
        }

        /// <summary>
        /// Writes a file in a format such as "json", "csv", "xlsx" or "html", whole or not at all. With a risk, a report
        /// promises dates at the confidence: 90 percent unless given.
        /// </summary>
        public void WriteFile(string format, string path, Risk risk = null, double? confidence = null) => Handle.Check(confidence.HasValue
            ? fzs_result_write_file_with_confidence(Handle, Rank, Risk.HandleOf(risk), confidence.Value, Utf8.Encode(format), Utf8.Encode(path))
            : fzs_result_write_file(Handle, Rank, Risk.HandleOf(risk), Utf8.Encode(format), Utf8.Encode(path)));

        /// <summary>As <see cref="WriteFile"/>, as a string, which "xlsx" cannot be.</summary>
        public string WriteText(string format, Risk risk = null) =>
            Handle.GetText((out IntPtr text) => fzs_result_write_text(Handle, Rank, Risk.HandleOf(risk), Utf8.Encode(format), out text));

        internal double Correlation => Handle.Get((out double value) => fzs_result_correlation(Handle, out value));

        private delegate int FigureOf<T>(ResultHandle result, int rank, out T value);

        private delegate int TripleOf(ResultHandle result, int rank, out double low, out double likely, out double high);

        private delegate int TriplesOf(ResultHandle result, int rank, int capacity, double[] low, double[] likely, double[] high);

        private static T[] List<T>(int count, Func<int, T> make) => Enumerable.Range(0, count).Select(make).ToArray();

        private T Figure<T>(FigureOf<T> get) => Handle.Get((out T value) => get(Handle, Rank, out value));

        private Fuzzy Triple(TripleOf get)
        {
            Handle.Check(get(Handle, Rank, out var low, out var likely, out var high));
            return new Fuzzy(low, likely, high);
        }

        private Fuzzy[] Triples(int count, TriplesOf get)
        {
            double[] low = new double[count], likely = new double[count], high = new double[count];
            Handle.Check(get(Handle, Rank, count, low, likely, high));
            return List(count, k => new Fuzzy(low[k], likely[k], high[k]));
        }

        private int[] Ids(int count, Func<ResultHandle, int, int[], int> get) =>
            Handle.GetArray<int>(count, (capacity, ids) => get(Handle, capacity, ids));

        private Load[] Loads(int[] ids, TriplesOf getWork, TriplesOf getSetups, Func<ResultHandle, int, int, double[], int> getShares)
        {
            Fuzzy[] work = Triples(ids.Length, getWork), setups = Triples(ids.Length, getSetups);
            var shares = Handle.GetArray<double>(ids.Length, (capacity, values) => getShares(Handle, Rank, capacity, values));
            return List(ids.Length, k => new Load { Id = ids[k], Work = work[k], Setups = setups[k], Utilization = shares[k] });
        }

        private int?[] OldResources(int operation)
        {
            Handle.Check(fzs_result_old_resources(Handle, operation, 0, null, out var count));
            var ids = Handle.GetArray<int>(count, (capacity, values) => fzs_result_old_resources(Handle, operation, capacity, values, out _));
            return ids.Select(id => Optional.Of(id)).ToArray();
        }

        private CriticalPath Path(int path)
        {
            Handle.Check(fzs_result_path_length(Handle, Rank, path, out var low, out var likely, out var high, out var count));
            var operations = Handle.GetArray<int>(count, (capacity, values) => fzs_result_path_operations(Handle, Rank, path, capacity, values));
            return new CriticalPath { Length = new Fuzzy(low, likely, high), Operations = operations };
        }
    }
}
