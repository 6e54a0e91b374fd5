// Generated from include/fuzzyshop.h; `make header` writes it anew.

using System;
using System.Runtime.InteropServices;

namespace Fuzzyshop
{
    internal sealed class HistoryHandle : Handle
    {
        protected override IntPtr Error() => Native.fzs_history_error(this);
        protected override void Free() => Native.fzs_history_free(handle);
    }

    internal sealed class InstanceHandle : Handle
    {
        protected override IntPtr Error() => Native.fzs_instance_error(this);
        protected override void Free() => Native.fzs_instance_free(handle);
    }

    internal sealed class ResultHandle : Handle
    {
        protected override IntPtr Error() => Native.fzs_result_error(this);
        protected override void Free() => Native.fzs_result_free(handle);
    }

    internal sealed class RiskHandle : Handle
    {
        protected override IntPtr Error() => Native.fzs_risk_error(this);
        protected override void Free() => Native.fzs_risk_free(handle);
    }

    internal sealed class SolverHandle : Handle
    {
        protected override IntPtr Error() => Native.fzs_solver_error(this);
        protected override void Free() => Native.fzs_solver_free(handle);
    }

    internal static class Native
    {
        private const string Library = "fuzzyshop";

        internal const int FZS_OK = 0;
        internal const int FZS_ERROR_NULL = 1;
        internal const int FZS_ERROR_INVALID_ARGUMENT = 2;
        internal const int FZS_ERROR_UNKNOWN_PARAMETER = 3;
        internal const int FZS_ERROR_INFEASIBLE = 4;
        internal const int FZS_ERROR_UNSUPPORTED = 5;
        internal const int FZS_ERROR_FORMAT = 6;
        internal const int FZS_ERROR_IO = 7;
        internal const int FZS_ERROR_TOO_LARGE = 8;
        internal const int FZS_ERROR_BUSY = 9;
        internal const int FZS_ERROR_NO_RESULT = 10;
        internal const int FZS_ERROR_RESOURCES = 11;
        internal const int FZS_ERROR_INTERNAL = 12;
        internal const int FZS_ERROR_SHORT_BUFFER = 13;
        internal const int FZS_NONE = -1;
        internal const int FZS_OBJECTIVE_MAKESPAN = 0;
        internal const int FZS_OBJECTIVE_TARDINESS = 1;
        internal const int FZS_OBJECTIVE_LATE_JOBS = 2;
        internal const int FZS_OBJECTIVE_FLOW_TIME = 3;
        internal const int FZS_OBJECTIVE_SETUP_TIME = 4;
        internal const int FZS_NEED_RESOURCE = 0;
        internal const int FZS_NEED_POOL = 1;
        internal const int FZS_DURING_BOTH = 0;
        internal const int FZS_DURING_SETUP = 1;
        internal const int FZS_DURING_RUN = 2;
        internal const int FZS_CRITERION_FUZZY = 0;
        internal const int FZS_CRITERION_SIMULATED = 1;
        internal const int FZS_UNIT_SECOND = 0;
        internal const int FZS_UNIT_MINUTE = 1;
        internal const int FZS_UNIT_HOUR = 2;
        internal const int FZS_UNIT_DAY = 3;
        internal const int FZS_STOP_RUNNING = 0;
        internal const int FZS_STOP_OPTIMAL = 1;
        internal const int FZS_STOP_TARGET = 2;
        internal const int FZS_STOP_TIME_LIMIT = 3;
        internal const int FZS_STOP_WORK_LIMIT = 4;
        internal const int FZS_STOP_CONVERGED = 5;
        internal const int FZS_STOP_CANCELLED = 6;
        internal const int FZS_STOP_COMPLETED = 7;
        internal const int FZS_DISTRIBUTION_TRIANGULAR = 0;
        internal const int FZS_DISTRIBUTION_PERT = 1;
        internal const int FZS_DISTRIBUTION_LOGNORMAL = 2;
        internal const int FZS_DISTRIBUTION_OF_PROBLEM = 3;
        internal const int FZS_ACTIVITY_RUN = 0;
        internal const int FZS_ACTIVITY_SETUP = 1;
        internal const int FZS_ACTIVITY_BREAKDOWN = 2;

        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_version();
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_status_text(int @status);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_constant(byte[] @name, out int @value);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_parameter_count();
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_parameter_name(int @index);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_parameter_description(int @index);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_parameter_default(int @index);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_parameter_accepts(int @index);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern InstanceHandle fzs_instance_new();
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clone(InstanceHandle @instance, out InstanceHandle @copy);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern void fzs_instance_free(IntPtr @instance);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_error(InstanceHandle @instance);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_add_operation(InstanceHandle @instance, int @job, int @machine, double @low, double @likely, double @high, out int @operation);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_add_operations(InstanceHandle @instance, int @count, int[] @jobs, int[] @machines, double[] @low, double[] @likely, double[] @high, out int @first);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_validate(InstanceHandle @instance);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_counts(InstanceHandle @instance, out int @operations, out int @jobs, out int @machines);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_jobs(InstanceHandle @instance, int @capacity, int[] @jobs);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_machines(InstanceHandle @instance, int @capacity, int[] @machines);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_distribution(InstanceHandle @instance, int @distribution);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_job_correlation(InstanceHandle @instance, double @correlation);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_breakdowns(InstanceHandle @instance, int @machine, double @between, double @low, double @likely, double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_breakdowns(InstanceHandle @instance, int @machine);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_read_option(InstanceHandle @instance, byte[] @name);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_read_option(InstanceHandle @instance, byte[] @name, byte[] @value);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_read_file(InstanceHandle @instance, byte[] @path);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_read_text(InstanceHandle @instance, byte[] @content);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_read_summary(InstanceHandle @instance);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_write_file(InstanceHandle @instance, byte[] @path);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_write_text(InstanceHandle @instance, out IntPtr @json);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_add_mode(InstanceHandle @instance, int @operation, int @machine, double @low, double @likely, double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_add_mode_with_needs(InstanceHandle @instance, int @operation, int @machine, double @low, double @likely, double @high, int @count, int[] @kinds, int[] @ids, int[] @during, out int @mode);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_duration(InstanceHandle @instance, int @operation, int @machine, double @low, double @likely, double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_mode_duration(InstanceHandle @instance, int @operation, int @mode, double @low, double @likely, double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_fixed_setup(InstanceHandle @instance, int @operation, int @mode, double @low, double @likely, double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_needs(InstanceHandle @instance, int @operation, int @mode, int @count, int[] @kinds, int[] @ids, int[] @during);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_job_name(InstanceHandle @instance, int @job, byte[] @name);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_machine_name(InstanceHandle @instance, int @machine, byte[] @name);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_family_name(InstanceHandle @instance, int @family, byte[] @name);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_resource_name(InstanceHandle @instance, int @resource, byte[] @name);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_pool_name(InstanceHandle @instance, int @pool, byte[] @name);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_operation_name(InstanceHandle @instance, int @operation, byte[] @name);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_job_name(InstanceHandle @instance, int @job);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_machine_name(InstanceHandle @instance, int @machine);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_resource_name(InstanceHandle @instance, int @resource);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_family_name(InstanceHandle @instance, int @family);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_pool_name(InstanceHandle @instance, int @pool);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_operation_name(InstanceHandle @instance, int @operation);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_find_job(InstanceHandle @instance, byte[] @name, out int @job);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_find_machine(InstanceHandle @instance, byte[] @name, out int @machine);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_find_family(InstanceHandle @instance, byte[] @name, out int @family);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_find_resource(InstanceHandle @instance, byte[] @name, out int @resource);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_find_pool(InstanceHandle @instance, byte[] @name, out int @pool);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_find_operation(InstanceHandle @instance, int @job, byte[] @name, out int @operation);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_now(InstanceHandle @instance, double @now);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_finished(InstanceHandle @instance, int @operation, int @machine, double @start, double @end);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_running(InstanceHandle @instance, int @operation, int @machine, double @start, double @low, double @likely, double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_interrupted(InstanceHandle @instance, int @operation, int @machine, double @start, double @left);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_setting_up(InstanceHandle @instance, int @operation, int @machine, double @start, double @left, double @low, double @likely, double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_progress_resources(InstanceHandle @instance, int @operation, int @count, int[] @resources);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_progress(InstanceHandle @instance, int @operation);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_freeze(InstanceHandle @instance, int @operation, int @machine, int @mode, int @count, int[] @resources);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_frozen(InstanceHandle @instance);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_remove_job(InstanceHandle @instance, int @job);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_remove_mode(InstanceHandle @instance, int @operation, int @mode);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_remove_precedence(InstanceHandle @instance, int @before, int @after);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_remove_downtime(InstanceHandle @instance, int @machine, double @begin, double @end);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_remove_resource_downtime(InstanceHandle @instance, int @resource, double @begin, double @end);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_pool(InstanceHandle @instance, int @pool, int @count, int[] @members);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_post(InstanceHandle @instance, int @post, int @count, int[] @workers);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_resource_shifts(InstanceHandle @instance, int @resource, double @period, int @count, double[] @begins, double[] @ends);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_resource_shifts(InstanceHandle @instance, int @resource);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_add_resource_downtime(InstanceHandle @instance, int @resource, double @begin, double @end);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_resource_downtime(InstanceHandle @instance, int @resource);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_resource_count(InstanceHandle @instance, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_resources(InstanceHandle @instance, int @capacity, int[] @resources);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_objective(InstanceHandle @instance, int @objective);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_objective_terms(InstanceHandle @instance, int @count, int[] @terms, double[] @factors);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_criterion(InstanceHandle @instance, int @criterion);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_correlation(InstanceHandle @instance, double @correlation);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_correlation(InstanceHandle @instance);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_release(InstanceHandle @instance, int @job, double @release);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_due(InstanceHandle @instance, int @job, double @due);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_due(InstanceHandle @instance, int @job);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_weight(InstanceHandle @instance, int @job, double @weight);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_family(InstanceHandle @instance, int @operation, int @family);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_can_pause(InstanceHandle @instance, int @operation, int @can_pause);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_wait_after(InstanceHandle @instance, int @operation, double @low, double @likely, double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_not_before(InstanceHandle @instance, int @operation, double @time);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_not_before(InstanceHandle @instance, int @operation);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_send_ahead(InstanceHandle @instance, int @operation, double @share);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_send_ahead(InstanceHandle @instance, int @operation);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_after(InstanceHandle @instance, int @operation, int @count, int[] @predecessors);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_after(InstanceHandle @instance, int @operation);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_add_precedence(InstanceHandle @instance, int @before, int @after);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_shifts(InstanceHandle @instance, int @machine, double @period, int @count, double[] @begins, double[] @ends);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_shifts(InstanceHandle @instance, int @machine);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_add_downtime(InstanceHandle @instance, int @machine, double @begin, double @end);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_downtime(InstanceHandle @instance, int @machine);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_setup(InstanceHandle @instance, int @machine, int @from_family, int @to_family, double @low, double @likely, double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_initial_family(InstanceHandle @instance, int @machine, int @family);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_setup_waits_for_part(InstanceHandle @instance, int @machine, int @waits);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_spread_proportional(InstanceHandle @instance, double @below, double @above);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_spread_uniform(InstanceHandle @instance, double @width, int @seed);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_get(InstanceHandle @instance, byte[] @name, int @id, int @mode, int @capacity, double[] @values, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern SolverHandle fzs_solver_new();
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern void fzs_solver_free(IntPtr @solver);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_solver_error(SolverHandle @solver);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_set_number(SolverHandle @solver, byte[] @name, double @value);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_set_text(SolverHandle @solver, byte[] @name, byte[] @value);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_get_number(SolverHandle @solver, byte[] @name, out double @value);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_get_text(SolverHandle @solver, byte[] @name, out IntPtr @value);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_solve(SolverHandle @solver, InstanceHandle @instance, out ResultHandle @result);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_start(SolverHandle @solver, InstanceHandle @instance);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_wait(SolverHandle @solver, double @seconds, out int @done);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_cancel(SolverHandle @solver);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_progress(SolverHandle @solver, out int @running, out double @seconds, out double @work, out double @expected, out double @lower_bound);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_result(SolverHandle @solver, out ResultHandle @result);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_evaluate(SolverHandle @solver, InstanceHandle @instance, int @count, int[] @operations, int[] @machines, out ResultHandle @result);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_evaluate_with_resources(SolverHandle @solver, InstanceHandle @instance, int @count, int[] @operations, int[] @machines, int[] @modes, int @assignment_count, int[] @assigned, int[] @resources, int[] @positions, out ResultHandle @result);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_evaluate_file(SolverHandle @solver, InstanceHandle @instance, byte[] @path, out ResultHandle @result);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_cycle_length(SolverHandle @solver, out int @length);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_cycle(SolverHandle @solver, int @capacity, int[] @operations);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_set_warm_start(SolverHandle @solver, ResultHandle @result, int @rank);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_set_warm_orders(SolverHandle @solver, InstanceHandle @instance, int @count, int[] @operations, int[] @machines);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_set_warm_orders_with_resources(SolverHandle @solver, InstanceHandle @instance, int @count, int[] @operations, int[] @machines, int[] @modes, int @assignment_count, int[] @assigned, int[] @resources, int[] @positions);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_read_warm_start(SolverHandle @solver, byte[] @path);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_solver_clear_warm_start(SolverHandle @solver);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern void fzs_result_free(IntPtr @result);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_result_error(ResultHandle @result);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_schedule_count(ResultHandle @result, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_counts(ResultHandle @result, out int @operations, out int @jobs, out int @machines);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_makespan(ResultHandle @result, int @rank, out double @low, out double @likely, out double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_setup_time(ResultHandle @result, int @rank, out double @low, out double @likely, out double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_objective(ResultHandle @result, int @rank, out double @low, out double @likely, out double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_expected(ResultHandle @result, int @rank, out double @expected);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_simulated_mean(ResultHandle @result, int @rank, out double @mean);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_correlation(ResultHandle @result, out double @correlation);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_centroid(ResultHandle @result, int @rank, out double @centroid);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_possibility(ResultHandle @result, int @rank, out double @possibility);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_is_optimal(ResultHandle @result, int @rank, out int @optimal);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_moved(ResultHandle @result, int @rank, out int @moved);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_lower_bound(ResultHandle @result, out double @lower_bound);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_stop_reason(ResultHandle @result, out int @reason);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_seconds(ResultHandle @result, out double @seconds);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_work(ResultHandle @result, out double @work);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_result_job_name(ResultHandle @result, int @job);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_result_machine_name(ResultHandle @result, int @machine);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_result_resource_name(ResultHandle @result, int @resource);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_result_operation_name(ResultHandle @result, int @operation);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_operations(ResultHandle @result, int @rank, int @capacity, int[] @jobs, int[] @machines, int[] @positions);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_modes(ResultHandle @result, int @rank, int @capacity, int[] @modes, int[] @frozen);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_starts(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_ends(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_setup_starts(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_setup_ends(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_start_by(ResultHandle @result, int @rank, int @capacity, double[] @times);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_jobs(ResultHandle @result, int @capacity, int[] @jobs);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_completions(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_tardiness(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_machines(ResultHandle @result, int @capacity, int[] @machines);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_loads(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_setup_loads(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_utilization(ResultHandle @result, int @rank, int @capacity, double[] @shares);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_change_count(ResultHandle @result, int @rank, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_changes(ResultHandle @result, int @rank, int @capacity, int[] @operations, int[] @is_new, int[] @old_machines, double[] @old_starts);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_old_resources(ResultHandle @result, int @operation, int @capacity, int[] @resources, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_moved_promises(ResultHandle @result, int @rank, RiskHandle @risk, double @confidence, int @capacity, int[] @jobs, double[] @old_promises, double[] @promises, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_write_file(ResultHandle @result, int @rank, RiskHandle @risk, byte[] @format, byte[] @path);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_write_file_with_confidence(ResultHandle @result, int @rank, RiskHandle @risk, double @percent, byte[] @format, byte[] @path);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_write_text(ResultHandle @result, int @rank, RiskHandle @risk, byte[] @format, out IntPtr @content);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_lead_times(ResultHandle @result, int @rank, int @capacity, double[] @work, double[] @setups, double[] @waits, double[] @closed, double[] @queueing);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_longest_queues(ResultHandle @result, int @rank, int @capacity, int[] @machines, int[] @resources, double[] @times);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_lead_times(RiskHandle @risk, int @capacity, double[] @work, double[] @setups, double[] @waits, double[] @closed, double[] @queueing);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_longest_queues(RiskHandle @risk, int @capacity, int[] @machines, int[] @resources, double[] @times);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_path_count(ResultHandle @result, int @rank, out int @count, out int @truncated);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_path_length(ResultHandle @result, int @rank, int @path, out double @low, out double @likely, out double @high, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_path_operations(ResultHandle @result, int @rank, int @path, int @capacity, int[] @operations);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_assignment_count(ResultHandle @result, int @rank, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_assignments(ResultHandle @result, int @rank, int @capacity, int[] @operations, int[] @resources, int[] @positions, int[] @during);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_assignment_starts(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_assignment_ends(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_resource_count(ResultHandle @result, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_resources(ResultHandle @result, int @capacity, int[] @resources);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_resource_loads(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_resource_setup_loads(ResultHandle @result, int @rank, int @capacity, double[] @low, double[] @likely, double[] @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_resource_utilization(ResultHandle @result, int @rank, int @capacity, double[] @shares);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_work_list(ResultHandle @result, int @rank, int @resource, int @capacity, int[] @operations, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_on_duty(ResultHandle @result, int @post, double @time, out int @worker);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_simulate(ResultHandle @result, int @rank, int @runs, int @seed, int @distribution, out RiskHandle @risk);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_simulate_correlated(ResultHandle @result, int @rank, int @runs, int @seed, int @distribution, double @correlation, out RiskHandle @risk);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_pick(ResultHandle @result, int @runs, int @seed, int @distribution, double @percent, out int @rank);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_pick_correlated(ResultHandle @result, int @runs, int @seed, int @distribution, double @correlation, double @percent, out int @rank);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern void fzs_risk_free(IntPtr @risk);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_risk_error(RiskHandle @risk);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_makespan(RiskHandle @risk, double @percent, out double @value);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_objective(RiskHandle @risk, double @percent, out double @value);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_completions(RiskHandle @risk, double @percent, int @capacity, double[] @values);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_starts(RiskHandle @risk, double @percent, int @capacity, double[] @values);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_ends(RiskHandle @risk, double @percent, int @capacity, double[] @values);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_objective_mean(RiskHandle @risk, out double @mean);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_mean_tardiness(RiskHandle @risk, int @capacity, double[] @means);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_on_time(RiskHandle @risk, int @capacity, double[] @chances);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_criticality(RiskHandle @risk, int @capacity, double[] @shares);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_risk_samples(RiskHandle @risk, int @capacity, double[] @makespans);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_set_clock(InstanceHandle @instance, byte[] @origin, int @unit);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clear_clock(InstanceHandle @instance);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_clock_origin(InstanceHandle @instance);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_clock_zone(InstanceHandle @instance);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_clock_unit(InstanceHandle @instance, out int @unit);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_time_of(InstanceHandle @instance, byte[] @date, out double @time);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_date_of(InstanceHandle @instance, double @time, out IntPtr @date);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_result_clock_origin(ResultHandle @result);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_result_clock_zone(ResultHandle @result);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_clock_unit(ResultHandle @result, out int @unit);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_time_of(ResultHandle @result, byte[] @date, out double @time);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_date_of(ResultHandle @result, double @time, out IntPtr @date);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern HistoryHandle fzs_history_new();
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern void fzs_history_free(IntPtr @history);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_history_error(HistoryHandle @history);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_history_add(HistoryHandle @history, int @activity, byte[] @order, byte[] @product, byte[] @operation, byte[] @machine, double @quantity, double @standard, double @duration);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_history_estimate(HistoryHandle @history, int @activity, byte[] @product, byte[] @operation, byte[] @machine, double @quantity, double @standard, out double @low, out double @likely, out double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_history_breakdowns(HistoryHandle @history, byte[] @machine, out double @between, out double @low, out double @likely, out double @high);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_instance_warning_count(InstanceHandle @instance, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_instance_warning(InstanceHandle @instance, int @number);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern int fzs_result_warning_count(ResultHandle @result, out int @count);
        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]
        internal static extern IntPtr fzs_result_warning(ResultHandle @result, int @number);
    }
}
