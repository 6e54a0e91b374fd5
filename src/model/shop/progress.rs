//! Compiles what the floor has reported: the work that has begun, and the setups under way.

use std::sync::Arc;

use super::staffer::{Staffer, Wanted};
use super::staffing::Crew;
use crate::model::calendar::Calendar;
use crate::model::ids::{Id, MachineId, OperationId};
use crate::model::instance::Reported;
use crate::model::topology::Links;
use crate::sort::Sort;
use crate::text::listed;
use crate::time::{Scale, Tick, Triple};
use crate::{During, Error, Instance, Need, Result};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Begun {
    pub operation: OperationId,
    pub start: Tick,
    /// `None` while it runs.
    pub end: Option<Tick>,
}

/// It holds its machine and its crew from now on, wherever its operation is then planned.
#[derive(Clone, Debug)]
pub(crate) struct SetupUnderWay {
    pub operation: OperationId,
    pub machine: MachineId,
    pub start: Tick,
    pub remaining: Triple,
    pub crew: Crew,
    /// When the machine and the crew are all open; `None` is always.
    pub calendar: Option<Arc<Calendar>>,
}

pub(super) fn begun(instance: &Instance, scale: Scale) -> Vec<Begun> {
    let mut begun = Vec::new();
    for (number, operation) in instance.operations.iter().enumerate() {
        if let Some(progress) = &operation.progress {
            let end = match progress.state {
                Reported::Finished { end } => Some(scale.ticks(end)),
                Reported::Running { .. } => None,
            };
            begun.push(Begun { operation: number.into(), start: scale.ticks(progress.start), end });
        }
    }
    begun.arrange_by_key(|fact| (fact.start, fact.end.unwrap_or(i64::MAX)));
    begun
}

/// See [`super::Shop::unlinked`]. `predecessors` has all links.
pub(super) fn unlinked(instance: &Instance, predecessors: &Links) -> Vec<[OperationId; 2]> {
    let input = |id: OperationId| &instance.operations[id.index()];
    let running = OperationId::first(predecessors.len()).filter(|&id| input(id).is_running());
    let pairs = running.flat_map(|id| predecessors[id].iter().map(move |&before| [before, id]));
    pairs.filter(|&[it, _]| input(it).is_running() && input(it).send_ahead.is_none()).collect()
}

pub(super) fn setups_under_way(
    instance: &Instance,
    scale: Scale,
    staffer: &mut Staffer<'_>,
) -> Result<Vec<SetupUnderWay>> {
    let mut setups = Vec::new();
    for (number, operation) in instance.operations.iter().enumerate() {
        let Some(((machine, start), remaining)) =
            operation.place().zip(operation.setup_remaining())
        else {
            continue;
        };
        let (crew, remaining) = (operation.reported_resources(), scale.duration(remaining));
        let need = |&index: &usize| Need::Resource(instance.resource_ids()[index], During::Run);
        let wanted = Wanted {
            machine: staffer.calendars.of_machines[machine],
            needs: crew.iter().map(need).collect(),
            may_set_up: false,
            stretch: remaining.high().min(1),
        };
        let at_operation = |error: Error| error.at(instance.label(number));
        let staffing = staffer.add(wanted, machine).map_err(at_operation)?;
        let classes: Vec<_> = crew.iter().map(|&it| staffer.calendars.of_resources[it]).collect();
        let Ok([_, calendar]) = staffer.staffings[staffing].phases(&staffer.calendars, &classes)
        else {
            let names = listed(crew.iter().map(|&it| instance.resources.label_at(it)), 10);
            return Err(at_operation(Error::infeasible(format!(
                "its setup can never end: {} and {names} are never open together",
                instance.machines.label_at(machine)
            ))));
        };
        setups.push(SetupUnderWay {
            operation: number.into(),
            machine: machine.into(),
            start: scale.ticks(start),
            remaining,
            crew: crew.iter().map(|&index| index.into()).collect(),
            calendar: calendar.cloned().map(Arc::new),
        });
    }
    Ok(setups)
}
