//! Setters and getters for the shifts and the downtime of machines and resources.

use super::entities::{CalendarInput, MachineInput, ShiftsInput};
use super::registry::Registry;
use super::values;
use crate::model::calendar::Calendar;
use crate::model::limits;
use crate::text::listed;
use crate::time::{Decimal, Scale};
use crate::{Error, Instance, Result};

type Shifts<'a> = Option<(f64, &'a [(f64, f64)])>;

impl Instance {
    /// Opens `machine` only in these (begin, end) stretches, repeated every `period` from time 0.
    /// A stretch begins inside the period and may run past its end.
    pub fn set_shifts(&mut self, machine: u32, period: f64, open: &[(f64, f64)]) -> Result<()> {
        self.machines.set_shifts(machine, period, open)
    }

    /// Removes the shifts of `machine`, so that only its downtime closes it.
    pub fn clear_shifts(&mut self, machine: u32) -> Result<()> {
        self.machines.edit(machine).map(|machine| machine.calendar.shifts = None)
    }

    /// Closes `machine` from `from` until `to`. Stretches may overlap and come in any order.
    pub fn add_downtime(&mut self, machine: u32, from: f64, to: f64) -> Result<()> {
        self.machines.add_downtime(machine, from, to)
    }

    /// Removes one stretch of downtime, given as it was added.
    pub fn remove_downtime(&mut self, machine: u32, from: f64, to: f64) -> Result<()> {
        self.machines.remove_downtime(machine, from, to)
    }

    /// Removes all downtime of `machine`.
    pub fn clear_downtime(&mut self, machine: u32) -> Result<()> {
        self.machines.edit(machine).map(|machine| machine.calendar.downtime.clear())
    }

    /// A machine's period and open stretches, if it has shifts.
    pub fn shifts(&self, machine: u32) -> Option<(f64, &[(f64, f64)])> {
        self.machines.shifts(machine)
    }

    /// A machine's downtime, as it was added.
    pub fn downtime(&self, machine: u32) -> &[(f64, f64)] {
        self.machines.downtime(machine)
    }

    /// The time between these two in which the machine is open.
    pub(crate) fn open_time(&self, machine: u32, from: f64, to: f64) -> f64 {
        let Some(MachineInput { calendar, .. }) = self.machines.get(machine) else { return 0.0 };
        let Some(scale) = scale_for([calendar], (from, to)) else { return to - from };
        let calendar = calendar.between(scale, (from, to));
        scale.value(
            Calendar::open_time(calendar.as_ref(), scale.ticks(from), scale.ticks(to)).max(0),
        )
    }

    /// As [`Self::set_shifts`], for a resource.
    pub fn set_resource_shifts(
        &mut self,
        resource: u32,
        period: f64,
        open: &[(f64, f64)],
    ) -> Result<()> {
        self.resources.set_shifts(resource, period, open)
    }

    /// As [`Self::clear_shifts`], for a resource.
    pub fn clear_resource_shifts(&mut self, resource: u32) -> Result<()> {
        self.resources.edit(resource).map(|calendar| calendar.shifts = None)
    }

    /// As [`Self::add_downtime`], for a resource.
    pub fn add_resource_downtime(&mut self, resource: u32, from: f64, to: f64) -> Result<()> {
        self.resources.add_downtime(resource, from, to)
    }

    /// As [`Self::remove_downtime`], for a resource.
    pub fn remove_resource_downtime(&mut self, resource: u32, from: f64, to: f64) -> Result<()> {
        self.resources.remove_downtime(resource, from, to)
    }

    /// As [`Self::clear_downtime`], for a resource.
    pub fn clear_resource_downtime(&mut self, resource: u32) -> Result<()> {
        self.resources.edit(resource).map(|calendar| calendar.downtime.clear())
    }

    /// As [`Self::shifts`], for a resource.
    pub fn resource_shifts(&self, resource: u32) -> Option<(f64, &[(f64, f64)])> {
        self.resources.shifts(resource)
    }

    /// As [`Self::downtime`], for a resource.
    pub fn resource_downtime(&self, resource: u32) -> &[(f64, f64)] {
        self.resources.downtime(resource)
    }
}

/// A scale on which these calendars can be asked about this stretch.
pub(super) fn scale_for<'a>(
    calendars: impl IntoIterator<Item = &'a CalendarInput>,
    (from, to): (f64, f64),
) -> Option<Scale> {
    let periods = calendars.into_iter().filter_map(|it| Some(2.0 * it.shifts.as_ref()?.period));
    Scale::within(periods.fold(from.abs().max(to.abs()).max(1.0), f64::max), 1e15)
}

impl CalendarInput {
    /// It holds only within the stretch.
    pub(super) fn between(&self, scale: Scale, (from, to): (f64, f64)) -> Option<Calendar> {
        let in_ticks = |&(begin, end): &(f64, f64)| (scale.ticks(begin), scale.ticks(end));
        let shifts = self.shifts.as_ref();
        let shifts =
            shifts.map(|it| (scale.ticks(it.period), it.open.iter().map(in_ticks).collect()));
        let between = self.downtime.iter().map(|it| (it.0.max(from), it.1.min(to)));
        Calendar::new(shifts, between.filter(|it| it.0 < it.1).map(|it| in_ticks(&it)).collect())
    }
}

pub(crate) trait HasCalendar: Default {
    fn calendar(&self) -> &CalendarInput;
    fn calendar_mut(&mut self) -> &mut CalendarInput;
}

impl HasCalendar for MachineInput {
    fn calendar(&self) -> &CalendarInput {
        &self.calendar
    }

    fn calendar_mut(&mut self) -> &mut CalendarInput {
        &mut self.calendar
    }
}

impl HasCalendar for CalendarInput {
    fn calendar(&self) -> &CalendarInput {
        self
    }

    fn calendar_mut(&mut self) -> &mut CalendarInput {
        self
    }
}

impl<T: HasCalendar> Registry<T> {
    fn set_shifts(&mut self, id: u32, period: f64, open: &[(f64, f64)]) -> Result<()> {
        check_shifts(period, open).map_err(|error| error.at(self.label(id)))?;
        self.edit(id)?.calendar_mut().shifts = Some(ShiftsInput { period, open: open.to_vec() });
        Ok(())
    }

    fn add_downtime(&mut self, id: u32, from: f64, to: f64) -> Result<()> {
        check_downtime(self.downtime(id).len(), from, to)
            .map_err(|error| error.at(self.label(id)))?;
        self.edit(id)?.calendar_mut().downtime.push((from, to));
        Ok(())
    }

    fn remove_downtime(&mut self, id: u32, from: f64, to: f64) -> Result<()> {
        let known = self.downtime(id);
        let Some(index) = known.iter().position(|&stretch| stretch == (from, to)) else {
            let others = listed(known.iter().map(|(from, to)| format!("[{from}, {to}]")), 5);
            let others = if known.is_empty() { "none" } else { &others };
            let label = self.label(id);
            return Err(Error::invalid(format!(
                "{label} has no downtime [{from}, {to}]: it has {others}"
            )));
        };
        self.edit(id)?.calendar_mut().downtime.remove(index);
        Ok(())
    }

    fn shifts(&self, id: u32) -> Shifts<'_> {
        self.get(id)?.calendar().shifts.as_ref().map(|shifts| (shifts.period, &shifts.open[..]))
    }

    fn downtime(&self, id: u32) -> &[(f64, f64)] {
        self.get(id).map_or(&[], |it| &it.calendar().downtime)
    }
}

fn check_shifts(period: f64, open: &[(f64, f64)]) -> Result<()> {
    if values::time("shift period", period)? <= 0.0 {
        return Err(Error::invalid(format!("shift period must be positive, not {period}")));
    }
    if open.is_empty() {
        return Err(Error::invalid(
            "shifts list no open stretch: leave the shifts out of what is always open",
        ));
    }
    limits::check(open.len(), limits::STRETCHES, "shifts")?;
    for &(begin, end) in open {
        values::amount("shift begin", begin)?;
        values::time("shift end", end)?;
        let fault = if begin >= period {
            "begins after its period"
        } else if end <= begin {
            "must end after it begins (a night shift ends past the period, as in [22, 30])"
        } else if end > Decimal::of(begin + period).value().max(begin + period) {
            "is longer than its period"
        } else {
            continue;
        };
        return Err(Error::invalid(format!("shift [{begin}, {end}] with period {period} {fault}")));
    }
    Ok(())
}

fn check_downtime(known: usize, from: f64, to: f64) -> Result<()> {
    if values::time("downtime begin", from)? > values::time("downtime end", to)? {
        return Err(Error::invalid(format!("downtime [{from}, {to}] ends before it begins")));
    }
    limits::check(known + 1, limits::STRETCHES, "downtime stretches")
}
