//! Setters for replanning: the present time, and the work that has begun.

use super::entities::{InterruptionInput, ProgressInput, Reported};
use super::values;
use crate::{Error, Fuzzy, Instance, Result};

impl Instance {
    /// Nothing that has not begun starts before `now`: 0 unless set.
    pub fn set_now(&mut self, now: f64) -> Result<()> {
        self.now = values::time("now", now)?;
        Ok(())
    }

    /// Reports that `operation` ran on `machine` from `start` to `end`.
    pub fn set_finished(
        &mut self,
        operation: usize,
        machine: u32,
        start: f64,
        end: f64,
    ) -> Result<()> {
        self.operation(operation)?;
        let end = values::time("end", end).map_err(|error| error.at(self.label(operation)))?;
        if start.is_finite() && end < start {
            let message = format!("it ends at {end}, before its start at {start}");
            return Err(Error::invalid(message).at(self.label(operation)));
        }
        self.report(operation, machine, start, Reported::Finished { end })
    }

    /// Reports that `operation` has run on `machine` since `start`, with `remaining` work from now.
    pub fn set_running(
        &mut self,
        operation: usize,
        machine: u32,
        start: f64,
        remaining: Fuzzy,
    ) -> Result<()> {
        let remaining = self.checked_duration(operation, "remaining duration", remaining)?;
        self.report(operation, machine, start, Reported::Running { remaining })
    }

    /// Reports that `operation` stopped with the share `left` of its run still to do. That rest is
    /// planned again, in any mode. `place` is the machine on which it was last taken up, and when.
    /// If nothing began there later, it needs no setup to go on there first.
    pub fn set_interrupted(
        &mut self,
        operation: usize,
        place: Option<(u32, f64)>,
        left: f64,
    ) -> Result<()> {
        self.interrupt(operation, place, left, None)
    }

    /// Reports that `machine` has been in its setup for `operation` since `start`, with `remaining`
    /// to go from now. The run is planned as for [`Self::set_interrupted`]; `left` is 1 unless some
    /// of it was done before.
    pub fn set_setting_up(
        &mut self,
        operation: usize,
        (machine, start): (u32, f64),
        left: f64,
        remaining: Fuzzy,
    ) -> Result<()> {
        let remaining = self.checked_duration(operation, "remaining setup", remaining)?;
        self.interrupt(operation, Some((machine, start)), left, Some(remaining))
    }

    /// Names the resources of an operation that has been reported. While it runs or is being set
    /// up they are busy, and it pauses with them. A later report of the same phase keeps them.
    pub fn set_progress_resources(&mut self, operation: usize, resources: &[u32]) -> Result<()> {
        let own = self.operation(operation)?;
        if own.progress.is_none() && own.interruption.is_none() {
            let message = "it has not begun: report its progress before its resources";
            return Err(Error::invalid(message).at(self.label(operation)));
        }
        self.check_crew(resources).map_err(|error| error.at(self.label(operation)))?;
        let resources =
            resources.iter().map(|&id| self.resources.enter(id)).collect::<Result<_>>()?;
        let own = &mut self.operations[operation];
        match (&mut own.progress, &mut own.interruption) {
            (Some(progress), _) => progress.resources = resources,
            (_, Some(interruption)) => interruption.resources = resources,
            (None, None) => {}
        }
        Ok(())
    }

    /// Takes back a report: the operation has not begun.
    pub fn clear_progress(&mut self, operation: usize) -> Result<()> {
        self.operation(operation)?;
        let own = &mut self.operations[operation];
        (own.progress, own.interruption) = (None, None);
        Ok(())
    }

    /// For each machine, the operation that it is set up for: the one that runs there, or else the
    /// one that was last taken up there.
    pub(crate) fn last_taken_up(&self) -> Vec<Option<usize>> {
        let mut last = vec![None; self.machines.len()];
        for (number, operation) in self.operations.iter().enumerate() {
            let Some((machine, start)) = operation.place() else { continue };
            let (is_running, end) = match operation.progress.as_ref().map(|it| it.state) {
                Some(Reported::Finished { end }) => (false, end),
                state => (state.is_some(), f64::INFINITY),
            };
            let turn = Some((is_running, start, end, number));
            let is_outdated = self.machines[machine].last_set_up.is_some_and(|time| start < time);
            if turn > last[machine] && (is_running || !is_outdated) {
                last[machine] = turn;
            }
        }
        last.into_iter().map(|turn| Some(turn?.3)).collect()
    }

    fn interrupt(
        &mut self,
        operation: usize,
        place: Option<(u32, f64)>,
        left: f64,
        setup_remaining: Option<Fuzzy>,
    ) -> Result<()> {
        self.operation(operation)?;
        let left = values::share("left", left).map_err(|error| error.at(self.label(operation)))?;
        let place = place
            .map(|(machine, start)| self.enter_place(operation, machine, start))
            .transpose()?;
        let own = &mut self.operations[operation];
        let earlier = own.interruption.take().filter(|it| it.setup_remaining.is_some());
        let resources = earlier.filter(|_| setup_remaining.is_some()).map(|it| it.resources);
        let resources = resources.unwrap_or_default();
        own.progress = None;
        own.interruption =
            Some(Box::new(InterruptionInput { left, place, setup_remaining, resources }));
        Ok(())
    }

    fn enter_place(&mut self, operation: usize, machine: u32, start: f64) -> Result<(usize, f64)> {
        let start =
            values::time("start", start).map_err(|error| error.at(self.label(operation)))?;
        Ok((self.machines.enter(machine)?, start))
    }

    fn report(
        &mut self,
        operation: usize,
        machine: u32,
        start: f64,
        state: Reported,
    ) -> Result<()> {
        let (machine, start) = self.enter_place(operation, machine, start)?;
        self.operations[operation].interruption = None;
        let progress = &mut self.operations[operation].progress;
        let resources = progress.take().map(|earlier| earlier.resources).unwrap_or_default();
        *progress = Some(Box::new(ProgressInput { machine, start, state, resources }));
        Ok(())
    }
}
