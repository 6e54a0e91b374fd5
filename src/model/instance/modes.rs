//! Setters for the ways in which an operation can be done. Modes count from 0, as they were added.

use super::entities::ModeInput;
use crate::model::limits;
use crate::sort::Sort;
use crate::{Error, Fuzzy, Instance, Need, Result};

impl Instance {
    /// Lets `operation` run on one more machine. The solver picks among its modes.
    pub fn add_mode(&mut self, operation: usize, machine: u32, duration: Fuzzy) -> Result<()> {
        self.add_mode_with_needs(operation, machine, duration, &[]).map(drop)
    }

    /// As [`Self::add_mode`], with the resources that the mode needs, and returns its number. Two
    /// modes may share a machine if their needs differ.
    pub fn add_mode_with_needs(
        &mut self,
        operation: usize,
        machine: u32,
        duration: Fuzzy,
        needs: &[Need],
    ) -> Result<usize> {
        let duration = self.checked_duration(operation, "duration", duration)?;
        // Twins with needs are left to the validation, since there may be thousands to compare.
        if needs.is_empty()
            && self.modes_on(operation, machine).any(|(_, mode)| mode.needs().is_empty())
        {
            return Err(self.mode_error(operation, "already has a mode on", machine));
        }
        limits::check(self.mode_count + 1, limits::MODES, "modes")?;
        let number = self.operations[operation].modes.len();
        limits::check(number + 1, limits::MODES_OF_ONE_OPERATION, "modes of one operation")
            .map_err(|error| error.at(self.label(operation)))?;
        self.machines.admit(&[machine])?;
        self.enter_needs(operation, needs)?;
        let mut mode = ModeInput::new(self.machines.enter(machine)?, duration);
        mode.set_extras(Fuzzy::default(), needs.to_vec());
        self.operations[operation].modes.push(mode);
        self.mode_count += 1;
        Ok(number)
    }

    /// Replaces the duration that `operation` has on `machine`, where it must have one mode.
    pub fn set_duration(&mut self, operation: usize, machine: u32, duration: Fuzzy) -> Result<()> {
        let duration = self.checked_duration(operation, "duration", duration)?;
        let modes: Vec<_> = self.modes_on(operation, machine).map(|(mode, _)| mode).collect();
        match modes[..] {
            [mode] => self.set_mode_duration(operation, mode, duration),
            [] => Err(self.mode_error(operation, "has no mode on", machine)),
            _ => Err(self.mode_error(operation, "has several modes on", machine)),
        }
    }

    /// Replaces the duration of one of an operation's modes.
    pub fn set_mode_duration(
        &mut self,
        operation: usize,
        mode: usize,
        duration: Fuzzy,
    ) -> Result<()> {
        let duration = self.checked_duration(operation, "duration", duration)?;
        self.mode_mut(operation, mode).map(|mode| mode.duration = duration)
    }

    /// Sets a setup that the mode always needs, on top of any changeover between families.
    pub fn set_fixed_setup(&mut self, operation: usize, mode: usize, setup: Fuzzy) -> Result<()> {
        let setup = self.checked_duration(operation, "setup", setup)?;
        self.mode_mut(operation, mode).map(|mode| mode.set_extras(setup, mode.needs().to_vec()))
    }

    /// Replaces a mode's needs. Each gets a different resource, so a pool named twice is two people.
    pub fn set_needs(&mut self, operation: usize, mode: usize, needs: &[Need]) -> Result<()> {
        self.check_mode(operation, mode)?;
        self.enter_needs(operation, needs)?;
        self.mode_mut(operation, mode).map(|mode| mode.set_extras(mode.setup(), needs.to_vec()))
    }

    /// The needs of one of an operation's modes.
    pub fn needs(&self, operation: usize, mode: usize) -> &[Need] {
        let mode = self.find(operation).and_then(|it| it.modes.get(mode));
        mode.map_or(&[], ModeInput::needs)
    }

    pub(crate) fn check_mode(&self, operation: usize, mode: usize) -> Result<()> {
        let count = self.operation(operation)?.modes.len();
        if mode >= count {
            let message = format!("there is no mode {mode}: the modes run from 0 to {}", count - 1);
            return Err(Error::invalid(message).at(self.label(operation)));
        }
        Ok(())
    }

    /// No two modes of an operation have the same machine and the same needs.
    pub(super) fn check_twin_modes(&self) -> Result<()> {
        let mut modes = Vec::new();
        for (number, operation) in self.operations.iter().enumerate() {
            modes.clear();
            modes.extend(operation.modes.iter().map(|mode| (mode.machine, mode.needs())));
            modes.arrange_by(Ord::cmp);
            if let Some(pair) = modes.windows(2).find(|pair| pair[0] == pair[1]) {
                let machine = self.machine_ids()[pair[0].0];
                return Err(self.mode_error(
                    number,
                    "has two modes with the same needs on",
                    machine,
                ));
            }
        }
        Ok(())
    }

    fn mode_mut(&mut self, operation: usize, mode: usize) -> Result<&mut ModeInput> {
        self.check_mode(operation, mode)?;
        Ok(&mut self.operations[operation].modes[mode])
    }

    fn modes_on(
        &self,
        operation: usize,
        machine: u32,
    ) -> impl Iterator<Item = (usize, &ModeInput)> {
        let machine = self.machines.find(machine);
        let modes = self.operations[operation].modes.iter().enumerate();
        modes.filter(move |(_, mode)| Some(mode.machine) == machine)
    }

    fn mode_error(&self, operation: usize, fault: &str, machine: u32) -> Error {
        Error::invalid(format!(
            "{} {fault} {}",
            self.label(operation),
            self.machines.label(machine)
        ))
    }
}
