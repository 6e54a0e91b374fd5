//! Compiles each operation's modes, and drops those that can never be used.

use std::collections::HashSet;

use typed_index_collections::TiVec;

use super::Mode;
use super::staffer::{Staffer, Wanted};
use crate::model::ids::{Id, OperationId, SetupId};
use crate::model::instance::{ModeInput, OperationInput, Reported};
use crate::model::rows::Rows;
use crate::text::listed;
use crate::time::{Scale, Share, Triple};
use crate::{During, Error, Fuzzy, Instance, Need, Result};

pub(super) struct Modes {
    pub usable: Rows<OperationId, Mode>,
    pub fixed_setups: TiVec<SetupId, Triple>,
}

pub(super) fn compile(
    instance: &Instance,
    scale: Scale,
    staffer: &mut Staffer<'_>,
) -> Result<Modes> {
    let machines = instance.machines.items().iter().enumerate();
    let changes =
        machines.flat_map(|(machine, it)| it.setups.iter().map(move |setup| (machine, setup)));
    let changes_to: HashSet<_> = changes
        .filter(|(_, (_, duration))| duration.high > 0.0 && instance.resources.len() > 0)
        .map(|(machine, (&(_, to), _))| (machine, Some(to)))
        .collect();
    let (mut all, mut fixed_setups) = (Rows::default(), TiVec::new());
    let mut own = Vec::new();
    for (number, operation) in instance.operations.iter().enumerate() {
        let fact = as_it_began(instance, operation);
        for (index, input) in
            fact.as_ref().map_or(&operation.modes[..], std::slice::from_ref).iter().enumerate()
        {
            let (duration, setup) = (scale.duration(input.duration), scale.duration(input.setup()));
            let duration = Share::new(operation.left()).of(duration);
            let wanted = (!input.needs().is_empty()).then(|| Wanted {
                machine: staffer.calendars.of_machines[input.machine],
                needs: input.needs().to_vec(),
                may_set_up: setup.high() > 0
                    || (fact.is_none() && changes_to.contains(&(input.machine, operation.family))),
                stretch: if operation.pauses() { duration.high().min(1) } else { duration.high() },
            });
            let staffing = wanted.map(|wanted| staffer.add(wanted, input.machine)).transpose();
            own.push(Mode {
                machine: input.machine.into(),
                duration,
                number: index as u16,
                setup: (setup.high() > 0).then(|| fixed_setups.push_and_get_key(setup)),
                staffing: staffing.map_err(|error| error.at(instance.label(number)))?,
            });
        }
        all.push(own.drain(..));
    }
    staffer.find_crews();
    Ok(Modes { usable: usable(instance, all, staffer)?, fixed_setups })
}

/// The one mode of an operation that has begun, with the work that remains.
fn as_it_began(instance: &Instance, operation: &OperationInput) -> Option<ModeInput> {
    let progress = operation.progress.as_ref()?;
    let mut mode = ModeInput::new(progress.machine, Fuzzy::default());
    if let Reported::Running { remaining } = progress.state {
        let need = |&index: &usize| Need::Resource(instance.resource_ids()[index], During::Run);
        mode.duration = remaining;
        mode.set_extras(Fuzzy::default(), progress.resources.iter().map(need).collect());
    }
    Some(mode)
}

fn usable(
    instance: &Instance,
    all: Rows<OperationId, Mode>,
    staffer: &Staffer<'_>,
) -> Result<Rows<OperationId, Mode>> {
    let is_usable = |operation: &OperationInput, mode: &Mode| match mode.staffing {
        Some(staffing) => !staffer.staffings[staffing].fallback.is_empty(),
        None => {
            let calendar =
                staffer.calendars.get(staffer.calendars.of_machines[mode.machine.index()]);
            operation.pauses() || calendar.is_none_or(|it| it.can_hold(mode.duration.high()))
        }
    };
    let operations = || instance.operations.iter().zip(all.iter());
    if operations().all(|(operation, modes)| modes.iter().all(|mode| is_usable(operation, mode))) {
        return Ok(all);
    }
    let mut usable = Rows::default();
    for (number, (operation, modes)) in operations().enumerate() {
        usable.push(modes.iter().copied().filter(|mode| is_usable(operation, mode)));
        if usable[OperationId::from(number)].is_empty() {
            return Err(refusal(instance, number, modes, staffer));
        }
    }
    Ok(usable)
}

fn refusal(instance: &Instance, number: usize, modes: &[Mode], staffer: &Staffer<'_>) -> Error {
    let (operation, label) = (&instance.operations[number], instance.label(number));
    let fact = as_it_began(instance, operation);
    let inputs = fact.as_ref().map_or(&operation.modes[..], std::slice::from_ref);
    let machine = |input: &ModeInput| instance.machines.label_at(input.machine);
    let longest = |input: &ModeInput| input.duration.high * operation.left();
    if modes.iter().all(|mode| mode.staffing.is_none()) {
        let needs: Vec<_> =
            inputs.iter().map(|it| format!("{} on {}", longest(it), machine(it))).collect();
        return Error::infeasible(format!(
            "{label} cannot pause and fits no shift: it may need {}",
            needs.join(" or ")
        ));
    }
    let causes = inputs.iter().zip(modes).map(|(input, mode)| {
        let needs = input.needs().iter().map(|&need| with_members(instance, need));
        let all = [machine(input)].into_iter().chain(needs).collect::<Vec<_>>().join(" and ");
        if mode.staffing.is_some_and(|staffing| !staffer.has_enough(staffing)) {
            format!("{all} have too few different resources")
        } else if operation.pauses() {
            format!("{all} are never open together")
        } else {
            format!("{all} share no stretch of {}, and it cannot pause", longest(input))
        }
    });
    Error::infeasible(format!("{label} can never be done: {}", listed(causes, 5)))
}

fn with_members(instance: &Instance, need: Need) -> String {
    let label = instance.need_label(need);
    let Need::Pool(pool, _) = need else { return label };
    let members = instance.pool_members(pool).into_iter().map(|it| instance.resources.label(it));
    match listed(members, 10) {
        none if none.is_empty() => format!("{label} (no member)"),
        members => format!("{label} ({members})"),
    }
}
