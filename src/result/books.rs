//! Books each tick of each job's lead time to one cause.

use std::collections::BTreeMap;

use crate::evaluate::{Phase, Scenarios, Slot, Timeline};
use crate::model::{ByOperation, Calendar, Id, MachineId, OperationId, ResourceId, Shop};
use crate::sort::Sort;
use crate::time::{Lanes, Tick};
use crate::{During, Instance, LeadTime, Queue, Schedule};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Account {
    Work,
    Setups,
    Waits,
    Closed,
    Machine(MachineId),
    Resource(ResourceId),
}

/// One job's ticks. Over many scenarios they exceed 64 bits.
type Sums = BTreeMap<Account, i128>;

/// The lead times of one plan, added up over scenarios.
pub(super) struct Books<'a> {
    instance: &'a Instance,
    shop: &'a Shop,
    /// `None` for work that has begun.
    slots: ByOperation<Option<Slot<'a>>>,
    jobs: Vec<Sums>,
    scenarios: u32,
}

/// One job in one scenario. No tick is booked twice, since `time` only moves on.
struct Ledger<'a, S: Scenarios> {
    scenarios: &'a S,
    line: &'a Timeline<S::Time>,
    lane: usize,
    time: Tick,
    sums: &'a mut Sums,
}

impl<'a> Books<'a> {
    /// `shop` is the schedule's, on any scale.
    pub fn new(schedule: Schedule<'a>, shop: &'a Shop) -> Self {
        let mut slots = shop.by_operation(None);
        schedule.ranked().plan.slots(shop).for_each(|slot| slots[slot.operation] = Some(slot));
        let jobs = vec![Sums::new(); shop.jobs.len()];
        Self { instance: schedule.instance(), shop, slots, jobs, scenarios: 0 }
    }

    /// Adds one lane of the plan's timeline.
    pub fn add<S: Scenarios>(&mut self, scenarios: &S, line: &Timeline<S::Time>, lane: usize) {
        self.scenarios += 1;
        let jobs = self.instance.jobs.items().iter().zip(&self.shop.jobs);
        for ((input, job), sums) in jobs.zip(&mut self.jobs) {
            let mut ledger = Ledger { scenarios, line, lane, time: job.release, sums };
            let operations = input.operations.iter().map(|&number| (number as usize).into());
            for operation in ledger.chain(operations) {
                ledger.book_operation(operation, self.slots[operation]);
            }
        }
    }

    pub fn means(&self) -> Vec<LeadTime> {
        self.jobs
            .iter()
            .zip(self.instance.job_ids())
            .map(|(sums, &id)| self.mean(id, sums))
            .collect()
    }

    fn mean(&self, job: u32, sums: &Sums) -> LeadTime {
        let queue = |account| match account {
            Account::Machine(it) => Some(Queue::Machine(self.instance.machine_ids()[it.index()])),
            Account::Resource(it) => {
                Some(Queue::Resource(self.instance.resource_ids()[it.index()]))
            }
            Account::Work | Account::Setups | Account::Waits | Account::Closed => None,
        };
        let queues = sums.iter().filter_map(|(&account, &ticks)| Some((queue(account)?, ticks)));
        let longest = queues.clone().rev().max_by_key(|&(_, ticks)| ticks).filter(|it| it.1 > 0);
        let mean =
            |ticks: i128| self.shop.scale.value((ticks / i128::from(self.scenarios)) as Tick);
        let of = |account| mean(sums.get(&account).copied().unwrap_or(0));
        LeadTime {
            job,
            work: of(Account::Work),
            setups: of(Account::Setups),
            waits: of(Account::Waits),
            closed: of(Account::Closed),
            queueing: mean(queues.map(|(_, ticks)| ticks).sum()),
            longest_queue: longest.map(|(queue, ticks)| (queue, mean(ticks))),
        }
    }
}

impl<S: Scenarios> Ledger<'_, S> {
    /// Books the calendar's open time to the account, and the rest as closed.
    fn book(&mut self, until: S::Time, account: Account, calendar: Option<&Calendar>) {
        let until = until.lane(self.lane);
        if until > self.time {
            let open = Calendar::open_time(calendar, self.time, until);
            for (account, ticks) in [(account, open), (Account::Closed, until - self.time - open)] {
                *self.sums.entry(account).or_default() += i128::from(ticks);
            }
            self.time = until;
        }
    }

    fn departure(&self, operation: OperationId) -> S::Time {
        self.scenarios.departure(operation, self.line.end[operation])
    }

    /// The operations of one job that its completion hangs on, from first to last.
    fn chain(&self, operations: impl Iterator<Item = OperationId>) -> Vec<OperationId> {
        let shop = self.scenarios.shop();
        let departure = |&operation: &OperationId| self.departure(operation).lane(self.lane);
        let last = operations.filter(|&it| shop.operations[it].ends_job).max_by_key(departure);
        let chain = std::iter::successors(last, |&later| {
            let is_own = |&it: &OperationId| shop.operations[it].job == shop.operations[later].job;
            shop.predecessors[later].iter().copied().filter(is_own).max_by_key(departure)
        });
        let mut chain: Vec<_> = chain.collect();
        chain.reverse();
        chain
    }

    fn book_operation(&mut self, operation: OperationId, slot: Option<Slot<'_>>) {
        let shop = self.scenarios.shop();
        let (mode, crew) = match slot {
            Some(slot) => {
                self.book_until_run(slot);
                (slot.mode, slot.crew)
            }
            None => (shop.first_mode(operation), shop.any_crew(shop.first_mode(operation))),
        };
        self.book(self.line.end[operation], Account::Work, shop.calendars(mode, crew)[1]);
        self.book(self.departure(operation), Account::Waits, None);
    }

    fn book_until_run(&mut self, slot: Slot<'_>) {
        let (scenarios, shop, line) = (self.scenarios, self.scenarios.shop(), self.line);
        let (step, machine) = (scenarios.step(slot, self.line), shop.mode(slot.mode).machine);
        self.book(scenarios.arrival(slot.operation, line), Account::Waits, None);
        let calendar = shop.machines[machine].calendar.as_deref();
        match shop.own_setup_under_way(slot) {
            Some(setup) => {
                self.book(line.set_up[machine], Account::Setups, setup.calendar.as_deref())
            }
            None => {
                self.book(scenarios.machine_free(slot, line), Account::Machine(machine), calendar)
            }
        }
        if step.setup_work.is_some() {
            self.book_crew(slot, During::covers_setup);
            let calendar = shop.conditions_of(slot).setup_calendar;
            self.book(step.span(Phase::Setup).end, Account::Setups, calendar);
        }
        self.book_crew(slot, During::covers_run);
        self.book(step.run.start, Account::Closed, None);
    }

    /// Books the time until each resource of one phase is free, the earliest first.
    fn book_crew(&mut self, slot: Slot<'_>, is_needed: fn(During) -> bool) {
        let shop = self.scenarios.shop();
        let needs = shop.assignment_ids(slot.operation, slot.mode).zip(shop.needs(slot.mode));
        let needed = needs.zip(slot.crew).filter(|((_, need), _)| is_needed(need.during));
        let mut crew: Vec<_> =
            needed.map(|((id, _), &resource)| (self.line.awaited[id], resource)).collect();
        crew.arrange_by_time(|(free, _)| free.lane(self.lane));
        for (free, resource) in crew {
            let calendar = shop.resources[resource].calendar.as_deref();
            self.book(free, Account::Resource(resource), calendar);
        }
    }
}

impl Schedule<'_> {
    /// Why each job takes as long as it does in the likely scenario, in order of first mention.
    pub fn lead_times(self) -> Vec<LeadTime> {
        const LIKELY: usize = 1;
        let mut books = Books::new(self, self.shop());
        books.add(self.shop(), &self.timing().line, LIKELY);
        books.means()
    }
}
