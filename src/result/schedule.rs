//! One schedule of a solution, in the host's ids and unit of time.

use super::paths;
use super::placement::Placement;
use super::solution::{Dates, Ranked};
use crate::evaluate::{Scenarios, Span, Timing};
use crate::model::{Id, OperationId, Shop};
use crate::time::{Lanes, Triple};
use crate::{
    Criterion, CriticalPaths, Error, Fuzzy, Instance, Objective, Orders, Result, Solution,
};

/// One schedule of a [`Solution`].
#[derive(Clone, Copy, Debug)]
pub struct Schedule<'a> {
    pub(crate) solution: &'a Solution,
    pub(crate) rank: usize,
}

/// Where and when an operation runs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TimedOperation {
    /// The job's id.
    pub job: u32,
    /// The machine's id.
    pub machine: u32,
    /// The place in the machine's order, from 0.
    pub position: usize,
    /// When the work begins.
    pub start: Fuzzy,
    /// When the work ends; a wait may follow.
    pub end: Fuzzy,
    /// The setup before it, if it needs one or one is under way.
    pub setup: Option<Setup>,
    /// The number of its mode, unless it has begun.
    pub mode: Option<usize>,
    /// Whether the problem or `freeze_until` kept it in its place.
    pub is_frozen: bool,
    /// Whether this only holds the number of an operation that was removed with its job. Its ids
    /// and its position are then the largest values of their types, and its times NaN.
    pub is_removed: bool,
}

impl TimedOperation {
    const REMOVED: Self = {
        let never = Fuzzy { low: f64::NAN, likely: f64::NAN, high: f64::NAN };
        Self {
            job: u32::MAX,
            machine: u32::MAX,
            position: usize::MAX,
            start: never,
            end: never,
            setup: None,
            mode: None,
            is_frozen: false,
            is_removed: true,
        }
    };
}

/// When a machine is set up: a changeover, a fixed setup, or both.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setup {
    /// When it begins.
    pub start: Fuzzy,
    /// When the machine is ready.
    pub end: Fuzzy,
}

/// How a job fares.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct JobOutcome {
    /// The job's id.
    pub job: u32,
    /// When it is done, its last wait included.
    pub completion: Fuzzy,
    /// Its due date, if it has one.
    pub due: Option<f64>,
    /// max(0, completion − due) in each scenario, without the weight.
    pub tardiness: Fuzzy,
}

/// The work that lies ahead of a machine from now on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MachineLoad {
    /// The machine's id.
    pub machine: u32,
    /// The sum of its operations' durations.
    pub work: Fuzzy,
    /// The sum of its setups' durations.
    pub setups: Fuzzy,
    /// The share of its open time until the makespan that both take, in the likely scenario.
    pub utilization: f64,
}

impl Solution {
    /// The schedule of rank 0.
    pub fn best(&self) -> Schedule<'_> {
        Schedule { solution: self, rank: 0 }
    }

    /// The schedule of this rank; 0 is the best.
    pub fn schedule(&self, rank: usize) -> Result<Schedule<'_>> {
        if rank >= self.ranked.len() {
            let last = self.ranked.len() - 1;
            return Err(Error::invalid(format!(
                "there is no rank {rank}: the ranks run from 0 to {last}"
            )));
        }
        Ok(Schedule { solution: self, rank })
    }

    /// All schedules, best first. There is at least one.
    pub fn schedules(&self) -> impl ExactSizeIterator<Item = Schedule<'_>> {
        (0..self.ranked.len()).map(|rank| Schedule { solution: self, rank })
    }
}

impl<'a> Schedule<'a> {
    /// The place among the solution's schedules; 0 is the best.
    pub fn rank(self) -> usize {
        self.rank
    }

    /// What the instance minimises, in each scenario.
    pub fn objective(self) -> Fuzzy {
        self.ranked().score.fuzzy(self.shop())
    }

    /// The objective's expected value, free of the rounding in [`Fuzzy::expected`].
    pub fn expected(self) -> f64 {
        self.shop().expected_value(self.ranked().score.expected())
    }

    /// Under [`Criterion::Simulated`], what schedules rank by: the objective's mean over draws
    /// that the search has not seen.
    pub fn simulated_mean(self) -> Option<f64> {
        match self.instance().criterion() {
            Criterion::Fuzzy => None,
            Criterion::Simulated => Some(self.ranked().mean.unwrap_or_else(|| self.expected())),
        }
    }

    /// When the last job is done, in each scenario.
    pub fn makespan(self) -> Fuzzy {
        self.shop().scale.fuzzy(self.ranked().score.makespan)
    }

    /// The open time spent on setups that have not begun.
    pub fn setup_time(self) -> Fuzzy {
        self.shop().scale.fuzzy(self.ranked().score.setup_time)
    }

    /// Whether the expected objective meets the lower bound.
    pub fn is_optimal(self) -> bool {
        self.ranked().score.expected() <= self.solution.report.bound
    }

    /// The possibility, from 0 to 1, that the objective is no more than the best schedule's.
    pub fn possibility(self) -> f64 {
        self.objective().possibility_at_most(self.solution.best().objective())
    }

    /// After a warm start, how many of its operations changed machine, resources or place in the
    /// order.
    pub fn moved(self) -> Option<usize> {
        let earlier = self.solution.earlier.as_ref()?;
        Some(earlier.places.moved(self.shop(), &self.ranked().plan).count())
    }

    /// Every operation, by number.
    pub fn operations(self) -> Vec<TimedOperation> {
        let (shop, timing, plan) = (self.shop(), self.timing(), &self.ranked().plan);
        let (positions, mut setups) = (plan.positions(shop), shop.by_operation(None));
        for slot in plan.slots(shop) {
            let under_way = shop.own_setup_under_way(slot).map(|it| Span {
                start: Triple::crisp(it.start),
                end: timing.line.set_up[it.machine],
            });
            let planned = shop.setup(slot).map(|_| shop.step(slot, &timing.line).setup);
            setups[slot.operation] = planned.or(under_way).map(|Span { start, end }| Setup {
                start: shop.scale.fuzzy(start),
                end: shop.scale.fuzzy(end),
            });
        }
        let is_fixed = shop.fixed_operations();
        let has_begun = |id: OperationId| self.instance().operations[id.index()].progress.is_some();
        let operations = shop.ids().map(|id| TimedOperation {
            job: self.instance().job_ids()[shop.operations[id].job.index()],
            machine: self.instance().machine_ids()[plan.machine(shop, id).index()],
            position: positions[id] as usize,
            start: shop.scale.fuzzy(timing.start[id]),
            end: shop.scale.fuzzy(timing.line.end[id]),
            setup: setups[id],
            mode: (!has_begun(id)).then(|| shop.mode(plan.modes[id]).number.into()),
            is_frozen: is_fixed[id] && !has_begun(id),
            is_removed: false,
        });
        self.solution.by_number(operations.collect(), TimedOperation::REMOVED)
    }

    /// Every job, in order of first mention.
    pub fn jobs(self) -> Vec<JobOutcome> {
        let (shop, instance) = (self.shop(), self.instance());
        let completions = shop.completions(&self.timing().line.end).into_iter_enumerated();
        let outcomes = completions.map(|(job, done)| JobOutcome {
            job: instance.job_ids()[job.index()],
            completion: shop.scale.fuzzy(done),
            due: instance.jobs[job.index()].due,
            tardiness: shop.scale.fuzzy(shop.jobs[job].tardiness(done)),
        });
        outcomes.collect()
    }

    /// Every machine, in order of first mention.
    pub fn machines(self) -> Vec<MachineLoad> {
        let (shop, plan) = (self.shop(), &self.ranked().plan);
        let (mut work, mut setups) = (shop.by_machine(Triple::ZERO), shop.by_machine(Triple::ZERO));
        for mode in plan.modes.iter().map(|&mode| shop.mode(mode)) {
            work[mode.machine] = work[mode.machine] + mode.duration;
        }
        for slot in plan.slots(shop) {
            let machine = shop.mode(slot.mode).machine;
            setups[machine] = setups[machine] + shop.setup(slot).unwrap_or_default();
        }
        for setup in &shop.setups_under_way {
            setups[setup.machine] = setups[setup.machine] + setup.remaining;
        }
        let loads = shop.machines.iter_enumerated().map(|(id, machine)| MachineLoad {
            machine: self.instance().machine_ids()[id.index()],
            work: shop.scale.fuzzy(work[id]),
            setups: shop.scale.fuzzy(setups[id]),
            utilization: self.utilization(machine.calendar.as_deref(), work[id] + setups[id]),
        });
        loads.collect()
    }

    /// The longest paths that no other dominates, under the parameters `epsilon` and `path_limit`.
    pub fn critical_paths(self) -> &'a CriticalPaths {
        let (ranked, report) = (self.ranked(), &self.solution.report);
        ranked.paths[usize::from(self.solution.gaps.is_some())].get_or_init(|| {
            let (shop, timing) = (self.shop(), self.timing());
            let mut found = paths::critical_paths(
                shop,
                &ranked.plan,
                timing,
                report.epsilon,
                report.path_limit,
            );
            let operations = found.paths.iter_mut().flat_map(|path| &mut path.operations);
            operations.for_each(|it| *it = self.solution.number_of(*it));
            found
        })
    }

    /// The orders of machines and resources, for a warm start or to be timed under other data.
    pub fn orders(self) -> Orders {
        let (shop, instance, start) = (self.shop(), self.instance(), &self.timing().start);
        let (mut plan, mut orders) = (self.ranked().plan.clone(), Orders::new());
        orders.clock = instance.clock;
        // Without its own warm start, or every plan would keep all those before it.
        orders.dates = Dates::Of(Solution { earlier: None, ..self.solution.clone() }, self.rank);
        plan.sort_by_time(shop, 0..shop.len(), |operation| start[operation].likely());
        for &id in &plan.order {
            let (mode, names) = (shop.mode(plan.modes[id]), instance.resources.names());
            let is_in_doubt =
                shop.modes[id].iter().filter(|other| other.machine == mode.machine).count() > 1;
            orders.push_placement(Placement {
                mode: is_in_doubt.then_some(mode.number.into()),
                resources: plan
                    .crew(shop, id)
                    .iter()
                    .map(|it| (names[it.index()].clone(), None))
                    .collect(),
                start: Some(shop.scale.value(start[id].likely())),
                ..Placement::of(instance, id.index(), mode.machine.index())
            });
        }
        orders
    }

    /// What one term, times its factor, adds to the objective.
    pub(crate) fn cost_of(self, term: Objective) -> Fuzzy {
        let (shop, timing) = (self.shop(), self.timing());
        let values = shop.term(term, &shop.completions(&timing.line.end), timing.setup_time);
        Fuzzy::from_parts(values.map(|value| shop.cost_value(shop.objective.factor(term) * value)))
    }

    pub(crate) fn ranked(self) -> &'a Ranked {
        &self.solution.ranked[self.rank]
    }

    pub(crate) fn shop(self) -> &'a Shop {
        &self.solution.shop
    }

    pub(crate) fn instance(self) -> &'a Instance {
        &self.solution.instance
    }

    pub(crate) fn timing(self) -> &'a Timing {
        self.ranked().timing.get_or_init(|| Timing::of(self.shop(), &self.ranked().plan))
    }
}
