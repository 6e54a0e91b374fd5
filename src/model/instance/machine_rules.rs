//! Setters for the setups of machines.

use super::values;
use crate::model::limits;
use crate::{Fuzzy, Instance, Result};

impl Instance {
    /// Sets how long `machine` needs to change from one family to another.
    pub fn set_setup(&mut self, machine: u32, from: u32, to: u32, duration: Fuzzy) -> Result<()> {
        let duration = values::duration("setup duration", duration)
            .map_err(|error| error.at(self.machines.label(machine)))?;
        limits::check(self.setup_count + 1, limits::SETUPS, "setups")?;
        self.families.admit(&[from, to])?;
        let setups = &mut self.machines.edit(machine)?.setups;
        let change = (self.families.enter(from)?, self.families.enter(to)?);
        self.setup_count += usize::from(setups.insert(change, duration).is_none());
        Ok(())
    }

    /// Sets or removes the family that `machine` is set up for before its first operation.
    pub fn set_initial_family(&mut self, machine: u32, family: Option<u32>) -> Result<()> {
        self.families.admit(family.as_slice())?;
        let machine = self.machines.edit(machine)?;
        machine.last_set_up = None;
        machine.initial_family = family.map(|id| self.families.enter(id)).transpose()?;
        Ok(())
    }

    pub(crate) fn set_last_set_up(&mut self, machine: u32, time: Option<f64>) -> Result<()> {
        let time = time.map(|time| values::time("last_set_up", time)).transpose()?;
        self.machines.edit(machine).map(|machine| machine.last_set_up = time)
    }

    /// Whether a setup on `machine` begins only once the operation's part is there: false unless set.
    pub fn set_setup_waits_for_part(&mut self, machine: u32, waits: bool) -> Result<()> {
        self.machines.edit(machine).map(|machine| machine.setup_waits_for_part = waits)
    }
}
