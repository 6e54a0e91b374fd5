//! What all dispatching runs on one shop share: one clock, and what lies ahead of each operation.

use crate::evaluate::{Quantity, Scenarios, Timeline};
use crate::model::{ByOperation, OperationId, Rule, Shop};
use crate::time::{Lanes, Tick, Triple};

pub(crate) struct Dispatcher<'a> {
    pub shop: &'a Shop,
    /// Calendars are in ticks. Without them, quarter ticks keep the expected durations exact.
    is_in_ticks: bool,
    pub mean_duration: Tick,
    pub ahead: ByOperation<Ahead>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Ahead {
    /// The longest path after the operation's end, and the most operations on one.
    pub work: Tick,
    pub steps: u32,
    /// The earliest due date and the greatest weight among the jobs that wait for the operation.
    pub due: Tick,
    pub weight: i64,
}

/// Later than any due date, and safe to subtract from.
const NEVER_DUE: Tick = 1 << 61;

impl<'a> Dispatcher<'a> {
    pub fn new(shop: &'a Shop) -> Self {
        let (is_in_ticks, ahead) = (shop.uses(Rule::Calendar), shop.by_operation(Ahead::default()));
        let mut dispatcher = Self { shop, is_in_ticks, mean_duration: 0, ahead };
        let durations: ByOperation<_> =
            shop.ids().map(|id| dispatcher.clock(shop.shortest(id))).collect();
        for &operation in shop.order.iter().rev() {
            let job = &shop.jobs[shop.operations[operation].job];
            let due = job.due.map_or(NEVER_DUE, |due| dispatcher.clock(Triple::crisp(due)));
            let mut own = Ahead { work: 0, steps: 0, due, weight: job.weight };
            for &successor in &shop.successors[operation] {
                let next = dispatcher.ahead[successor];
                own.work = own
                    .work
                    .max(shop.work_after(operation, successor, durations[successor]) + next.work);
                own.steps = own.steps.max(next.steps + 1);
                (own.due, own.weight) = (own.due.min(next.due), own.weight.max(next.weight));
            }
            own.work = dispatcher.departure(operation, own.work);
            dispatcher.ahead[operation] = own;
        }
        dispatcher.mean_duration = durations.iter().sum::<Tick>() / shop.len().max(1) as Tick;
        dispatcher
    }

    /// The operation's arrival, but no earlier than it must start to keep up with its last batch.
    /// Until then it would only keep its machine from other work.
    #[inline]
    pub fn worth_starting(&self, operation: OperationId, line: &Timeline<Tick>) -> Tick {
        let feeds = self.shop.feeds_of(operation);
        feeds.fold(self.arrival(operation, line), |time, (number, feed)| {
            let work = self.clock(self.shop.shortest(operation));
            time.max(self.last_batch(number, feed, &line.end) + feed.share.of(work) - work)
        })
    }

    /// The expected value on the dispatcher's clock.
    #[inline]
    pub fn clock(&self, time: Triple) -> Tick {
        if self.is_in_ticks { time.expected().ticks_rounded_up() } else { time.expected().0 }
    }
}

impl Scenarios for Dispatcher<'_> {
    type Time = Tick;

    #[inline]
    fn shop(&self) -> &Shop {
        self.shop
    }

    #[inline]
    fn value(&self, _: Quantity, range: Triple) -> Tick {
        self.clock(range)
    }
}
