using System;
using System.Collections.Generic;
using System.Linq;
using static Fuzzyshop.Native;

namespace Fuzzyshop
{
    /// <summary>
    /// A shop and its work. Jobs, machines, families, resources and pools are your own ids from 0, and
    /// exist from first mention. Operations, and the modes of each, are numbered from 0 as added.
    /// While one thread changes an instance, no other may use it.
    /// </summary>
    public sealed partial class Instance : IDisposable
    {
        internal readonly InstanceHandle Handle;

        // It knows the Kind of its origin, which the library does not.
        private Clock givenClock;

        /// <summary>An empty shop.</summary>
        public Instance() : this(fzs_instance_new()) { }

        private Instance(InstanceHandle handle) => Handle = handle;

        /// <summary>A copy that shares nothing with this one, as for a what-if.</summary>
        public Instance Clone() =>
            new Instance(Handle.Get((out InstanceHandle copy) => fzs_instance_clone(Handle, out copy))) { givenClock = givenClock };

        /// <summary>
        /// Reads back what was set, such as Get("due", job) or Get("duration", operation, mode), in the order of the
        /// setter's arguments. It is empty for what is not set. The C API's fzs_instance_get lists the names.
        /// </summary>
        public double[] Get(string name, int id = 0, int mode = 0) => Handle.GetArray<double>(
            Handle.Get((out int count) => fzs_instance_get(Handle, Utf8.Encode(name), id, mode, 0, null, out count)),
            (count, values) => fzs_instance_get(Handle, Utf8.Encode(name), id, mode, count, values, out _));

        /// <summary>Searches and results have their own copies, and go on.</summary>
        public void Dispose() => Handle.Dispose();

        /// <summary>Sets an option for later reads, such as "sheet". An empty value takes it back.</summary>
        public void SetReadOption(string name, string value) =>
            Check(fzs_instance_set_read_option(Handle, Utf8.Encode(name), Utf8.Encode(value)));

        /// <summary>Replaces the content by the problem in a file or a folder of tables.</summary>
        public void ReadFile(string path) => Check(fzs_instance_read_file(Handle, Utf8.Encode(path)));

        /// <summary>As <see cref="ReadFile"/>, from the content of a text file.</summary>
        public void ReadText(string content) => Check(fzs_instance_read_text(Handle, Utf8.Encode(content)));

        /// <summary>What the latest read made of its file, in a few lines for people.</summary>
        public string ReadSummary => Handle.Copy(() => fzs_instance_read_summary(Handle));

        /// <summary>What is allowed, but may not be what was meant. Show these to the planner.</summary>
        public IReadOnlyList<string> Warnings =>
            Enumerable.Range(0, Handle.Get((out int count) => fzs_instance_warning_count(Handle, out count)))
                .Select(index => Handle.Copy(() => fzs_instance_warning(Handle, index))).ToArray();

        /// <summary>What the times mean as dates, or null. No schedule depends on it.</summary>
        public Clock Clock
        {
            get
            {
                var origin = Handle.Copy(() => fzs_instance_clock_origin(Handle));
                if (origin == null) return null;
                var zone = Handle.Copy(() => fzs_instance_clock_zone(Handle));
                var clock = Clock.Parse(origin, Handle.Get((out int unit) => fzs_instance_clock_unit(Handle, out unit)), zone);
                return givenClock != null && givenClock.IsLike(clock) ? givenClock : clock;
            }
            set
            {
                Check(value == null
                    ? fzs_instance_clear_clock(Handle)
                    : fzs_instance_set_clock(Handle, Utf8.Encode(value.OriginText), (int)value.Unit));
                givenClock = value;
            }
        }

        /// <summary>Writes the problem JSON, whole or not at all.</summary>
        public void WriteFile(string path) => Check(fzs_instance_write_file(Handle, Utf8.Encode(path)));

        /// <summary>The problem JSON.</summary>
        public string WriteText() => Handle.GetText((out IntPtr json) => fzs_instance_write_text(Handle, out json));

        /// <summary>Throws the cause if the problem has no schedule. Every search does this first.</summary>
        public void Validate() => Check(fzs_instance_validate(Handle));

        public int OperationCount => Counts.Operations;

        /// <summary>The jobs' ids, in order of first mention.</summary>
        public int[] Jobs => Handle.GetArray<int>(Counts.Jobs, (count, ids) => fzs_instance_jobs(Handle, count, ids));

        public int[] Machines =>
            Handle.GetArray<int>(Counts.Machines, (count, ids) => fzs_instance_machines(Handle, count, ids));

        public int[] Resources => Handle.GetArray<int>(
            Handle.Get((out int count) => fzs_instance_resource_count(Handle, out count)),
            (count, ids) => fzs_instance_resources(Handle, count, ids));

        public void SetJobName(int job, string name) => Name(fzs_instance_set_job_name, job, name);

        public void SetMachineName(int machine, string name) => Name(fzs_instance_set_machine_name, machine, name);

        public void SetFamilyName(int family, string name) => Name(fzs_instance_set_family_name, family, name);

        public void SetResourceName(int resource, string name) => Name(fzs_instance_set_resource_name, resource, name);

        public void SetPoolName(int pool, string name) => Name(fzs_instance_set_pool_name, pool, name);

        public void SetOperationName(int operation, string name) => Name(fzs_instance_set_operation_name, operation, name);

        /// <summary>A job's name, or null if there is none with this id.</summary>
        public string JobName(int job) => Handle.Copy(() => fzs_instance_job_name(Handle, job));

        public string MachineName(int machine) => Handle.Copy(() => fzs_instance_machine_name(Handle, machine));

        public string ResourceName(int resource) => Handle.Copy(() => fzs_instance_resource_name(Handle, resource));

        public string OperationName(int operation) => Handle.Copy(() => fzs_instance_operation_name(Handle, operation));

        /// <summary>The id of the job with this name. It throws if there is none.</summary>
        public int FindJob(string name) => Find(fzs_instance_find_job, name);

        public int FindMachine(string name) => Find(fzs_instance_find_machine, name);

        public int FindFamily(string name) => Find(fzs_instance_find_family, name);

        public int FindResource(string name) => Find(fzs_instance_find_resource, name);

        public int FindPool(string name) => Find(fzs_instance_find_pool, name);

        public int FindOperation(int job, string name) =>
            Handle.Get((out int number) => fzs_instance_find_operation(Handle, job, Utf8.Encode(name), out number));

        private (int Operations, int Jobs, int Machines) Counts
        {
            get
            {
                Check(fzs_instance_counts(Handle, out var operations, out var jobs, out var machines));
                return (operations, jobs, machines);
            }
        }

        private delegate int Finder(InstanceHandle instance, byte[] name, out int id);

        private int Find(Finder find, string name) => Handle.Get((out int id) => find(Handle, Utf8.Encode(name), out id));

        private void Name(Func<InstanceHandle, int, byte[], int> set, int id, string name) =>
            Check(set(Handle, id, Utf8.Encode(name)));

        private void Check(int status) => Handle.Check(status);
    }
}
