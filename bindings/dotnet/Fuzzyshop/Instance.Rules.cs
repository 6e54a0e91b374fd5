using System.Linq;
using static Fuzzyshop.Native;

namespace Fuzzyshop
{
    // Each method is one call of the C API. Null takes a rule back.
    public sealed partial class Instance
    {
        /// <summary>Appends an operation to a job, and gives its number. This is its mode 0.</summary>
        public int AddOperation(int job, int machine, Fuzzy duration) => Handle.Get((out int number) =>
            fzs_instance_add_operation(Handle, job, machine, duration.Low, duration.Likely, duration.High, out number));

        /// <summary>Lets an operation run on another machine or with other resources, and gives the mode's number.</summary>
        public int AddMode(int operation, int machine, Fuzzy duration, params Need[] needs) => Handle.Get((out int mode) =>
            fzs_instance_add_mode_with_needs(Handle, operation, machine, duration.Low, duration.Likely, duration.High,
                needs.Length, Need.Kinds(needs), Need.Ids(needs), Need.Phases(needs), out mode));

        public void SetModeDuration(int operation, int mode, Fuzzy duration) =>
            Check(fzs_instance_set_mode_duration(Handle, operation, mode, duration.Low, duration.Likely, duration.High));

        /// <summary>Sets a setup that the mode always needs, on top of any changeover.</summary>
        public void SetFixedSetup(int operation, int mode, Fuzzy setup) =>
            Check(fzs_instance_set_fixed_setup(Handle, operation, mode, setup.Low, setup.Likely, setup.High));

        /// <summary>Replaces what a mode needs. Each need gets a different resource.</summary>
        public void SetNeeds(int operation, int mode, params Need[] needs) => Check(
            fzs_instance_set_needs(Handle, operation, mode, needs.Length, Need.Kinds(needs), Need.Ids(needs), Need.Phases(needs)));

        /// <summary>Turns each crisp duration p of a mode into ((1 - below) p, p, (1 + above) p).</summary>
        public void SpreadProportional(double below, double above) => Check(fzs_instance_spread_proportional(Handle, below, above));

        /// <summary>Turns each crisp duration p of a mode into (p - u, p, p + v), with u and v drawn up to the width.</summary>
        public void SpreadUniform(double width, int seed) => Check(fzs_instance_spread_uniform(Handle, width, seed));

        public void SetObjective(Objective objective) => Check(fzs_instance_set_objective(Handle, (int)objective));

        /// <summary>Makes the objective the sum of the terms times their factors.</summary>
        public void SetObjectiveTerms(params (Objective Term, double Factor)[] blend) => Check(fzs_instance_set_objective_terms(
            Handle, blend.Length, blend.Select(it => (int)it.Term).ToArray(), blend.Select(it => it.Factor).ToArray()));

        public void SetCriterion(Criterion criterion) => Check(fzs_instance_set_criterion(Handle, (int)criterion));

        /// <summary>Sets how far drawn durations overrun together, from 0 to 1.</summary>
        public void SetCorrelation(double? correlation) => Check(correlation.HasValue
            ? fzs_instance_set_correlation(Handle, correlation.Value) : fzs_instance_clear_correlation(Handle));

        /// <summary>Sets how far the durations of one job overrun together beyond that.</summary>
        public void SetJobCorrelation(double correlation) => Check(fzs_instance_set_job_correlation(Handle, correlation));

        public void SetDistribution(Distribution distribution) => Check(fzs_instance_set_distribution(Handle, (int)distribution));

        /// <summary>Sets how the machine fails in drawn scenarios: the mean run time between failures, and a repair.</summary>
        public void SetBreakdowns(int machine, (double Between, Fuzzy Repair)? breakdowns) => Check(breakdowns.HasValue
            ? fzs_instance_set_breakdowns(Handle, machine, breakdowns.Value.Between,
                breakdowns.Value.Repair.Low, breakdowns.Value.Repair.Likely, breakdowns.Value.Repair.High)
            : fzs_instance_clear_breakdowns(Handle, machine));

        /// <summary>No operation of the job starts earlier.</summary>
        public void SetRelease(int job, double release) => Check(fzs_instance_set_release(Handle, job, release));

        public void SetDue(int job, double? due) =>
            Check(due.HasValue ? fzs_instance_set_due(Handle, job, due.Value) : fzs_instance_clear_due(Handle, job));

        /// <summary>Sets what one unit of the job's lateness costs.</summary>
        public void SetWeight(int job, double weight) => Check(fzs_instance_set_weight(Handle, job, weight));

        /// <summary>Sets the family that decides the operation's changeovers.</summary>
        public void SetFamily(int operation, int? family) => Check(fzs_instance_set_family(Handle, operation, family ?? FZS_NONE));

        /// <summary>If false, the operation waits for one open stretch that holds it.</summary>
        public void SetCanPause(int operation, bool canPause) => Check(fzs_instance_set_can_pause(Handle, operation, canPause ? 1 : 0));

        /// <summary>Sets the time that passes before a successor starts or the job is done.</summary>
        public void SetWaitAfter(int operation, Fuzzy wait) =>
            Check(fzs_instance_set_wait_after(Handle, operation, wait.Low, wait.Likely, wait.High));

        /// <summary>Sets the operation's earliest start.</summary>
        public void SetNotBefore(int operation, double? time) => Check(time.HasValue
            ? fzs_instance_set_not_before(Handle, operation, time.Value) : fzs_instance_clear_not_before(Handle, operation));

        /// <summary>Lets successors start on the first batch, which is this share of the lot.</summary>
        public void SetSendAhead(int operation, double? share) => Check(share.HasValue
            ? fzs_instance_set_send_ahead(Handle, operation, share.Value) : fzs_instance_clear_send_ahead(Handle, operation));

        /// <summary>Sets the operations of its job that it follows, in place of the one added before it.</summary>
        public void SetAfter(int operation, params int[] predecessors) => Check(predecessors != null
            ? fzs_instance_set_after(Handle, operation, predecessors.Length, predecessors) : fzs_instance_clear_after(Handle, operation));

        /// <summary>Links two operations of any jobs.</summary>
        public void AddPrecedence(int before, int after) => Check(fzs_instance_add_precedence(Handle, before, after));

        /// <summary>Opens the machine only in stretches that repeat every period from time 0.</summary>
        public void SetShifts(int machine, double period, params (double Begin, double End)[] open) =>
            Check(fzs_instance_set_shifts(Handle, machine, period, open.Length,
                open.Select(it => it.Begin).ToArray(), open.Select(it => it.End).ToArray()));

        public void ClearShifts(int machine) => Check(fzs_instance_clear_shifts(Handle, machine));

        public void AddDowntime(int machine, double begin, double end) => Check(fzs_instance_add_downtime(Handle, machine, begin, end));

        public void ClearDowntime(int machine) => Check(fzs_instance_clear_downtime(Handle, machine));

        /// <summary>Sets how long the machine needs to change from one family to another.</summary>
        public void SetSetup(int machine, int fromFamily, int toFamily, Fuzzy setup) =>
            Check(fzs_instance_set_setup(Handle, machine, fromFamily, toFamily, setup.Low, setup.Likely, setup.High));

        /// <summary>Sets the family that the machine is set up for before its first operation.</summary>
        public void SetInitialFamily(int machine, int? family) => Check(fzs_instance_set_initial_family(Handle, machine, family ?? FZS_NONE));

        /// <summary>If true, a setup on the machine does not begin before the part has arrived.</summary>
        public void SetSetupWaitsForPart(int machine, bool waits) =>
            Check(fzs_instance_set_setup_waits_for_part(Handle, machine, waits ? 1 : 0));

        /// <summary>Sets the resources of which any will do where the pool is needed.</summary>
        public void SetPool(int pool, params int[] members) => Check(fzs_instance_set_pool(Handle, pool, members.Length, members));

        /// <summary>Makes a resource a post that these workers fill in turn. Needs and pools then name the post.</summary>
        public void SetPost(int post, params int[] workers) => Check(fzs_instance_set_post(Handle, post, workers.Length, workers));

        public void SetResourceShifts(int resource, double period, params (double Begin, double End)[] open) =>
            Check(fzs_instance_set_resource_shifts(Handle, resource, period, open.Length,
                open.Select(it => it.Begin).ToArray(), open.Select(it => it.End).ToArray()));

        public void ClearResourceShifts(int resource) => Check(fzs_instance_clear_resource_shifts(Handle, resource));

        public void AddResourceDowntime(int resource, double begin, double end) =>
            Check(fzs_instance_add_resource_downtime(Handle, resource, begin, end));

        public void ClearResourceDowntime(int resource) => Check(fzs_instance_clear_resource_downtime(Handle, resource));

        /// <summary>Nothing that has not begun starts earlier.</summary>
        public void SetNow(double now) => Check(fzs_instance_set_now(Handle, now));

        /// <summary>Reports that the operation is done.</summary>
        public void SetFinished(int operation, int machine, double start, double end) =>
            Check(fzs_instance_set_finished(Handle, operation, machine, start, end));

        /// <summary>Reports that the operation runs, and how much work remains from now.</summary>
        public void SetRunning(int operation, int machine, double start, Fuzzy remaining) =>
            Check(fzs_instance_set_running(Handle, operation, machine, start, remaining.Low, remaining.Likely, remaining.High));

        /// <summary>Reports that the operation stopped with a share of its run left, and no machine is set up for it.</summary>
        public void SetInterrupted(int operation, double left) => SetInterrupted(operation, FZS_NONE, 0, left);

        /// <summary>As above, if it was last taken up on the machine at start. It may go on there without a setup.</summary>
        public void SetInterrupted(int operation, int machine, double start, double left) =>
            Check(fzs_instance_set_interrupted(Handle, operation, machine, start, left));

        /// <summary>Reports that the machine is being set up for the operation, and how much of that remains from now.</summary>
        public void SetSettingUp(int operation, int machine, double start, Fuzzy remaining, double left = 1) =>
            Check(fzs_instance_set_setting_up(Handle, operation, machine, start, left, remaining.Low, remaining.Likely, remaining.High));

        /// <summary>Names the resources that a reported operation keeps busy while it runs or is set up.</summary>
        public void SetProgressResources(int operation, params int[] resources) =>
            Check(fzs_instance_set_progress_resources(Handle, operation, resources.Length, resources));

        /// <summary>Takes a report back: the operation has not begun.</summary>
        public void ClearProgress(int operation) => Check(fzs_instance_clear_progress(Handle, operation));

        /// <summary>Promises the operation to the floor: it comes next on its machine and resources.</summary>
        public void Freeze(int operation, int machine, int[] resources = null, int? mode = null) =>
            Check(fzs_instance_freeze(Handle, operation, machine, mode ?? FZS_NONE, resources?.Length ?? 0, resources));

        public void ClearFrozen() => Check(fzs_instance_clear_frozen(Handle));

        /// <summary>Removes a job with its operations. The other operations keep their numbers.</summary>
        public void RemoveJob(int job) => Check(fzs_instance_remove_job(Handle, job));

        /// <summary>Removes one of an operation's modes. Its later modes count one lower.</summary>
        public void RemoveMode(int operation, int mode) => Check(fzs_instance_remove_mode(Handle, operation, mode));

        public void RemovePrecedence(int before, int after) => Check(fzs_instance_remove_precedence(Handle, before, after));

        /// <summary>Removes one stretch of downtime, given as it was added.</summary>
        public void RemoveDowntime(int machine, double begin, double end) => Check(fzs_instance_remove_downtime(Handle, machine, begin, end));

        public void RemoveResourceDowntime(int resource, double begin, double end) =>
            Check(fzs_instance_remove_resource_downtime(Handle, resource, begin, end));
    }
}
