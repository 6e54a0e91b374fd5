//! Takes rules out of a shop, for a search that cannot follow them.

use std::sync::Arc;

use super::{Mode, Rule, Shop};
use crate::model::calendar::Calendar;
use crate::model::ids::{ByJob, JobId};
use crate::model::rows::Rows;
use crate::sort::Sort;
use crate::time::{Tick, Ticks, Triple};

/// A machine that is seldom open counts as at most this many times slower, and no duration above
/// the limit is stretched, so that sums of times cannot overflow.
const MOST_STRETCH: (f64, Tick) = (4.0, 1 << 32);

impl Shop {
    /// Adds fixed setups to the durations, and leaves out needs. Where there were needs, only the
    /// quickest mode on each machine stays.
    pub fn simplify_modes(&mut self) {
        let (mut modes, mut own) = (Rows::default(), Vec::new());
        for operation in self.ids() {
            own.extend(self.mode_ids(operation).map(|id| {
                let duration = self.mode(id).duration + self.least_setup(operation, id);
                Mode { duration, setup: None, staffing: None, ..*self.mode(id) }
            }));
            if self.has_needs() {
                own.arrange_by_key(|mode| (mode.machine, mode.duration.expected()));
                own.dedup_by_key(|mode| mode.machine);
            }
            modes.push(own.drain(..));
        }
        self.modes = modes;
        for machine in &mut self.machines {
            (machine.setup_waits_for_part, machine.set_up_for) = (false, None);
        }
        self.index_modes();
    }

    /// Hands every lot on whole. What outside work feeds may still start on its first batch.
    pub fn drop_feeds(&mut self) {
        self.feeds = Rows::default();
        self.operations.iter_mut().for_each(|it| (it.is_fed, it.send_ahead) = (false, None));
    }

    /// Numbers the jobs in this order.
    pub fn reorder_jobs(&mut self, order: &[JobId]) {
        let mut numbers: ByJob<JobId> = order.to_vec().into();
        (0..).zip(order).for_each(|(number, &job): (usize, _)| numbers[job] = number.into());
        self.operations.iter_mut().for_each(|it| it.job = numbers[it.job]);
        self.jobs = order.iter().map(|&job| self.jobs[job].clone()).collect();
    }

    /// Puts a shop without needs on its open clock, which stops while most machines are closed.
    /// What else a machine is closed for before `until` becomes downtime. With more such stretches
    /// than `most`, the machines are slowed down instead.
    ///
    /// Returns whether that keeps the order of any two times of any plan.
    pub fn use_open_clock(&mut self, until: Tick, most: usize) -> bool {
        let calendars: Vec<_> = self.used_machines().map(|it| it.calendar.as_deref()).collect();
        let (mut shared, now) = (Calendar::shared_by(&calendars), self.now);
        // A wait goes on while the shop is closed, and unbroken work must know where that is.
        let needs_closed_time =
            self.uses(Rule::Wait) || self.operations.iter().any(|it| !it.can_pause);
        shared.take_if(|it| needs_closed_time && it.period().is_none());
        let mut is_exact = !needs_closed_time || shared.is_none();
        let clock = |time: Tick| Calendar::open_time(shared.as_ref(), now, time.max(now));
        let clocks = |time: Triple| Ticks(time.0.map(clock));

        let (mut left, mut stretches) = (Some(most), self.by_machine(1.0));
        for (machine, stretch) in
            self.machines.iter_mut().zip(&mut stretches).filter(|it| it.0.is_used)
        {
            let own = machine.calendar.take();
            let mut closed = own.as_ref().map_or(Vec::new(), |it| it.downtime().to_vec());
            if !Calendar::have_same_shifts(own.as_deref(), shared.as_ref()) {
                is_exact = false;
                // Most of its gaps may vanish on the clock, but the list must end.
                let gaps = own.iter().flat_map(|it| it.closed_from(now));
                closed = gaps.take_while(|it| it.0 < until).take(left.unwrap_or(0) * 16).collect();
            }
            let closed = closed.into_iter().map(|(from, to)| (clock(from), clock(to))).collect();
            machine.calendar = Calendar::new(None, closed).map(Arc::new);
            left = left.and_then(|it| {
                it.checked_sub(machine.calendar.as_ref().map_or(0, |it| it.downtime().len()))
            });
            let open = Calendar::open_time(own.as_deref(), now, until);
            *stretch = (clock(until).max(1) as f64 / open.max(1) as f64).min(MOST_STRETCH.0);
            machine.free_from = clocks(machine.free_from);
        }
        if left.is_none() {
            self.machines.iter_mut().for_each(|it| it.calendar = None);
            for mode in
                self.modes.items_mut().iter_mut().filter(|it| it.duration.high() < MOST_STRETCH.1)
            {
                mode.duration.0 =
                    mode.duration.0.map(|it| (it as f64 * stretches[mode.machine]).round() as Tick);
            }
        }
        self.operations.iter_mut().for_each(|it| it.earliest = clocks(it.earliest));
        for job in &mut self.jobs {
            (job.release, job.due, job.floor) =
                (clock(job.release), job.due.map(clock), clocks(job.floor));
        }
        self.now = 0;
        is_exact && left.is_some()
    }
}
