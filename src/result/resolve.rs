//! What orders, which go by name, mean for one instance.

use std::borrow::Cow;
use std::collections::HashMap;

use super::placement::{Placement, time_in};
use super::yielding;
use crate::evaluate::{OldPlace, Plan, Remaining, WarmStart};
use crate::model::{
    Crew, Cycle, Id, MachineId, ModeId, OperationId, ResourceId, Rows, Shop, topological_order,
};
use crate::sort::Sort;
use crate::{Error, Instance, Orders, Result};

/// A placement with what it names, where that exists.
struct Resolved<'a> {
    placement: &'a Placement,
    turn: u32,
    operation: Option<OperationId>,
    machine: Option<MachineId>,
    /// Each with a turn that rises along its order.
    resources: Box<[Option<(ResourceId, u32)>]>,
}

impl Resolved<'_> {
    fn error(&self, fault: &str) -> Error {
        Error::invalid(format!(
            "job {:?}, operation {:?} {fault}",
            self.placement.job, self.placement.operation
        ))
    }

    /// Else the name of a resource that does not exist.
    fn crew(&self) -> std::result::Result<Vec<ResourceId>, &str> {
        let resources = self.resources.iter().zip(&self.placement.resources);
        resources.map(|(known, (name, _))| known.map(|it| it.0).ok_or(name.as_str())).collect()
    }

    fn exact_mode(
        &self,
        instance: &Instance,
        whole: &Shop,
        operation: OperationId,
    ) -> Result<(ModeId, Crew)> {
        let machine = self.machine.filter(|&machine| whole.mode_on(operation, machine).is_some());
        let machine = machine.ok_or_else(|| {
            self.error(&format!("cannot run on machine {:?}", self.placement.machine))
        })?;
        let crew = self.crew().map_err(|name| {
            self.error(&format!("has the resource {name:?}, which is not in the problem"))
        })?;
        // The number only settles a doubt, since the modes may have been renumbered.
        let fits =
            |&number: &usize| !whole.modes_like(operation, machine, Some(number), &crew).is_empty();
        whole
            .the_mode_like(instance, operation, machine, self.placement.mode.filter(fits), &crew)
            .map_err(|fault| self.error(&fault))
    }

    /// Modes may have been renumbered since, and resources may be gone.
    fn nearest_mode(&self, whole: &Shop, operation: OperationId) -> Option<ModeId> {
        let (machine, crew) = (self.machine?, self.crew().unwrap_or_default());
        let like =
            |number| whole.modes_like(operation, machine, number, &crew).first().map(|it| it.0);
        like(self.placement.mode)
            .or_else(|| like(None))
            .or_else(|| whole.mode_on(operation, machine))
    }
}

impl Orders {
    fn resolve<'a>(&'a self, instance: &'a Instance) -> impl Iterator<Item = Resolved<'a>> {
        let (jobs, machines) =
            (instance.jobs.indices_by_name(), instance.machines.indices_by_name());
        let resources = instance.resources.indices_by_name();
        let numbers = instance.operations.iter().enumerate();
        let operations: HashMap<_, _> =
            numbers.map(|(number, it)| ((it.job, it.name()), number)).collect();
        (0..).zip(&self.placements).map(move |(turn, placement)| {
            let job = jobs.get(placement.job.as_str());
            let operation =
                job.and_then(|&job| operations.get(&(job, Cow::from(&placement.operation))));
            let resource = |(name, position): &(String, Option<u32>)| {
                resources.get(name.as_str()).map(|&index| (index.into(), position.unwrap_or(turn)))
            };
            Resolved {
                placement,
                turn,
                operation: operation.map(|&number| number.into()),
                machine: machines.get(placement.machine.as_str()).map(|&index| index.into()),
                resources: placement.resources.iter().map(resource).collect(),
            }
        })
    }

    /// What these orders say about the work that has not begun. What no longer applies is skipped.
    pub(crate) fn as_warm_start(&self, instance: &Instance, whole: &Shop) -> WarmStart {
        let mut places = whole.by_operation(None);
        for entry in self.resolve(instance) {
            if let Some(operation) = entry.operation
                && places[operation].is_none()
            {
                let choice = entry
                    .nearest_mode(whole, operation)
                    .map(|mode| (mode.index() - whole.first_mode(operation).index()) as u16);
                let Resolved { machine, turn, resources, placement, .. } = entry;
                places[operation] = Some(OldPlace {
                    machine,
                    turn,
                    choice,
                    resources,
                    start: placement.start.and_then(|it| time_in(instance, self.clock, it)),
                });
            }
        }
        whole.begun.iter().for_each(|begun| places[begun.operation] = None);
        WarmStart { places, costs: Vec::new().into(), surcharge: None }
    }

    /// These orders exactly, for the remaining work. Progress wins over what they say of begun
    /// work. They may leave frozen work out, but not contradict it.
    pub(crate) fn as_plan(&self, instance: &Instance, remaining: &Remaining) -> Result<Plan> {
        let Remaining { whole, shop, originals, .. } = remaining;
        let mut frozen = whole.by_operation(None);
        whole
            .frozen
            .iter()
            .enumerate()
            .for_each(|(rank, it)| frozen[it.operation] = Some((rank, it)));
        let (mut plan, mut is_listed) = (Plan::new(shop, Vec::new()), whole.by_operation(false));
        // The machines' queues, and then the resources'.
        let mut queues = vec![Vec::new(); shop.machines.len() + shop.resources.len()];
        for entry in self.resolve(instance) {
            let original = entry.operation.ok_or_else(|| entry.error("is not in the problem"))?;
            if instance.operations[original.index()].progress.is_some() {
                continue;
            }
            if std::mem::replace(&mut is_listed[original], true) {
                return Err(entry.error("is listed twice"));
            }
            let (mode, crew) = entry.exact_mode(instance, whole, original)?;
            if frozen[original].is_some_and(|(_, it)| (it.mode, &it.crew) != (mode, &crew)) {
                return Err(entry.error("is frozen on another machine, or with other resources"));
            }
            if let Ok(operation) = originals.binary_search(&original) {
                let choice = mode.index() - whole.first_mode(original).index();
                plan.assign(
                    shop,
                    operation,
                    (shop.first_mode(operation).index() + choice).into(),
                    &crew,
                );
            }
            queues[whole.mode(mode).machine.index()].push((entry.turn, original));
            for (index, resource) in crew.into_iter().enumerate() {
                let turn =
                    entry.resources.get(index).and_then(|&it| it).map_or(entry.turn, |it| it.1);
                queues[shop.machines.len() + resource.index()].push((turn, original));
            }
        }
        if let Some(missing) = originals.iter().find(|&&original| !is_listed[original]) {
            return Err(Error::invalid(format!(
                "{} is on no machine's order",
                instance.label(missing.index())
            )));
        }
        queues.iter_mut().for_each(|queue| queue.arrange_by_key(|&(turn, _)| turn));
        let rank = |operation: OperationId| frozen[operation].map_or(usize::MAX, |it| it.0);
        let mut neighbours = queues.iter().flat_map(|queue| queue.windows(2));
        if let Some(pair) = neighbours.find(|pair| rank(pair[0].1) > rank(pair[1].1)) {
            let [earlier, later] = [pair[0].1, pair[1].1].map(|it| instance.label(it.index()));
            return Err(Error::infeasible(format!(
                "{later} is frozen, and {earlier} cannot come before it"
            )));
        }
        plan.order = self.merge(instance, remaining, &queues)?;
        Ok(plan)
    }

    /// One order of the remaining work. The queues hold turns and operations of the whole shop.
    fn merge(
        &self,
        instance: &Instance,
        Remaining { shop, originals, .. }: &Remaining,
        queues: &[Vec<(u32, OperationId)>],
    ) -> Result<Vec<OperationId>> {
        let mut links: Vec<_> = shop
            .ids()
            .flat_map(|id| shop.predecessors[id].iter().map(move |&it| (id, it)))
            .collect();
        let (mut turns, mut yielding) = (shop.by_operation(0), Vec::new());
        for (index, queue) in queues.iter().enumerate() {
            let resource = index.checked_sub(shop.machines.len());
            let mut operations = Vec::new();
            for (turn, original) in queue {
                let Ok(operation) = originals.binary_search(original) else { continue };
                operations.push(operation);
                if resource.is_none() {
                    turns[operation] = *turn;
                }
            }
            if resource.is_some_and(|it| self.yielding.contains(&instance.resources.names()[it])) {
                yielding.push(operations);
            } else {
                links.extend(operations.windows(2).map(|pair| (pair[1], pair[0])));
            }
        }
        let cause = if shop.has_needs() {
            "the orders of machines and resources"
        } else {
            "the machine orders"
        };
        let predecessors = Rows::group(shop.len(), links.iter().copied());
        let order = topological_order(&predecessors).map_err(|Cycle(cycle)| {
            instance.cycle_error(cause, Cycle(cycle.into_iter().map(|it| originals[it]).collect()))
        })?;
        Ok(if yielding.is_empty() {
            order
        } else {
            yielding::order(&predecessors, &yielding, &turns)
        })
    }
}
