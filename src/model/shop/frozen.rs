//! Checks frozen work against the modes and the precedences.

use super::{Crew, Shop};
use crate::model::ids::{ByMachine, ByOperation, Id, MachineId, ModeId, OperationId, ResourceId};
use crate::text::listed;
use crate::{Error, Frozen, Instance, Result};

/// An operation whose mode and crew no search may change.
#[derive(Clone, Debug)]
pub(crate) struct Settled {
    pub operation: OperationId,
    pub mode: ModeId,
    pub crew: Crew,
}

impl Shop {
    pub(super) fn settle(&self, instance: &Instance) -> Result<Vec<Settled>> {
        let (mut settled, mut is_fixed) = (Vec::new(), self.fixed_operations());
        for Frozen { operation, machine, resources, mode } in &instance.frozen {
            let (id, label) = (OperationId::from(*operation), || instance.label(*operation));
            if instance.operations[*operation].progress.is_some() {
                continue;
            }
            if std::mem::replace(&mut is_fixed[id], true) {
                return Err(Error::invalid(format!("{} is frozen twice", label())));
            }
            if let Some(open) = self.predecessors[id].iter().find(|&&it| !is_fixed[it]) {
                return Err(Error::infeasible(format!(
                    "{} is frozen, but its predecessor, {}, has not begun and is not frozen before it",
                    label(),
                    instance.label(open.index())
                )));
            }
            let machine = instance.machines.find(*machine).expect("freezing enters the machine");
            let crew: Vec<_> = resources
                .iter()
                .filter_map(|&id| instance.resources.find(id))
                .map(ResourceId::from)
                .collect();
            let found = self.the_mode_like(instance, id, machine.into(), *mode, &crew);
            let (mode, crew) = found.map_err(|fault| {
                Error::infeasible(format!("{} is frozen, but {fault}", label()))
            })?;
            settled.push(Settled { operation: id, mode, crew });
        }
        Ok(settled)
    }

    /// For each operation, whether it has begun or is frozen.
    pub fn fixed_operations(&self) -> ByOperation<bool> {
        let mut is_fixed = self.by_operation(false);
        self.begun.iter().for_each(|begun| is_fixed[begun.operation] = true);
        self.frozen.iter().for_each(|frozen| is_fixed[frozen.operation] = true);
        is_fixed
    }

    /// For each machine, the last operation that has begun or is frozen there.
    pub fn last_fixed(&self) -> ByMachine<Option<OperationId>> {
        let mut last = self.last_begun();
        self.frozen.iter().for_each(|it| last[self.mode(it.mode).machine] = Some(it.operation));
        last
    }

    /// The only one of [`Self::modes_like`], or the end of a sentence that says what is wrong.
    pub fn the_mode_like(
        &self,
        instance: &Instance,
        operation: OperationId,
        machine: MachineId,
        number: Option<usize>,
        named: &[ResourceId],
    ) -> std::result::Result<(ModeId, Crew), String> {
        let mut found = self.modes_like(operation, machine, number, named);
        if found.len() == 1 {
            return Ok(found.remove(0));
        }
        let mut place = format!("on {}", instance.machines.label_at(machine.index()));
        place.extend(number.map(|number| format!(" in mode {number}")));
        if !named.is_empty() {
            let names = named.iter().map(|resource| instance.resources.label_at(resource.index()));
            place += &format!(" with {}", listed(names, usize::MAX));
        }
        Err(match self.mode_on(operation, machine) {
            _ if found.len() > 1 => format!("has several modes {place}: name the mode"),
            Some(mode) if named.is_empty() && !self.needs(mode).is_empty() => {
                format!("cannot run {place} without resources: name one for each need")
            }
            _ => format!("cannot run {place}"),
        })
    }
}
