use std::sync::Arc;

use super::plan::Plan;
use super::scenarios::{Quantity, Scenarios, Slot, Timeline};
use crate::model::{
    ByOperation, Feed, Feeder, Id, MachineId, OperationId, ResourceId, Rows, Rule, Settled, Shop,
};
use crate::time::{Lanes, Triple};

/// The work that has not begun and is not frozen, as a shop of its own, so that no search knows
/// about either. The rest lives on as earliest starts, machines and resources that are free later,
/// and floors.
pub(crate) struct Remaining {
    pub whole: Arc<Shop>,
    pub shop: Arc<Shop>,
    /// For each operation of `shop`, its id in `whole`. They rise.
    pub originals: ByOperation<OperationId>,
    /// The times of `shop` that are uncertain, each with what holds it up.
    uncertain: Vec<(Quantity, Cause)>,
}

/// A time in the whole shop's timeline of begun and frozen work.
#[derive(Clone, Copy)]
enum Cause {
    End(OperationId),
    Departure(OperationId),
    /// From one operation to its successor.
    Delivery(OperationId, OperationId),
    SetUp(MachineId),
    Free(ResourceId),
}

impl Remaining {
    pub fn new(whole: Arc<Shop>) -> Self {
        if !whole.uses(Rule::Progress) && !whole.uses(Rule::Frozen) {
            return Self {
                originals: whole.ids().collect(),
                shop: whole.clone(),
                whole,
                uncertain: Vec::new(),
            };
        }
        let mut shop = Shop::clone(&whole);
        let is_fixed = whole.fixed_operations();
        let originals: ByOperation<_> = whole.ids().filter(|&id| !is_fixed[id]).collect();
        let mut new_ids = whole.by_operation(None);
        for (new, &original) in originals.iter_enumerated() {
            new_ids[original] = Some(new);
        }
        let renumber =
            |ids: &[OperationId]| -> Vec<_> { ids.iter().filter_map(|&id| new_ids[id]).collect() };
        shop.operations = originals.iter().map(|&id| shop.operations[id].clone()).collect();
        (shop.modes, shop.predecessors) = (Rows::default(), Rows::default());
        for &id in &originals {
            shop.modes.push(whole.modes[id].iter().copied());
            shop.predecessors.push(renumber(&whole.predecessors[id]));
        }
        shop.index_modes();
        shop.successors = shop.predecessors.reversed();
        shop.order = renumber(&whole.order);
        (shop.begun, shop.unlinked, shop.setups_under_way, shop.frozen) = Default::default();

        let mut held_up: Vec<_> = whole
            .resources
            .keys()
            .map(|it| (Quantity::ResourceFreeFrom(it), Cause::Free(it)))
            .collect();
        for id in whole.ids().filter(|&id| is_fixed[id]) {
            held_up.push((Quantity::Floor(whole.operations[id].job), Cause::Departure(id)));
            held_up.extend(
                renumber(&whole.successors[id])
                    .into_iter()
                    .map(|it| (Quantity::Earliest(it), Cause::Delivery(id, originals[it]))),
            );
        }
        shop.feeds = Rows::default();
        for &id in originals.iter().filter(|_| whole.uses(Rule::SendAhead)) {
            let numbers = shop.feeds.items().len()..;
            shop.feeds.push(numbers.zip(whole.feeds_of(id)).map(|(number, (_, feed))| {
                let Feeder::Operation(from) = feed.from else { return feed };
                let from = new_ids[from].map(Feeder::Operation).unwrap_or_else(|| {
                    held_up.push((Quantity::LastBatch(number), Cause::Departure(from)));
                    Feeder::Outside(Triple::crisp(whole.now))
                });
                Feed { from, ..feed }
            }));
        }
        let last = whole.last_fixed();
        for ((id, machine), last) in shop.machines.iter_mut_enumerated().zip(last) {
            let set_up_for = machine.set_up_for.filter(|_| last.is_none());
            (machine.last_begun, machine.set_up_for) =
                (None, set_up_for.and_then(|it| new_ids[it]));
            if let Some(last) = last {
                machine.initial_family = whole.operations[last].family;
                held_up.push((Quantity::FreeFrom(id), Cause::End(last)));
            }
        }
        let machines = whole.setups_under_way.iter().map(|setup| setup.machine);
        held_up.extend(machines.map(|it| (Quantity::FreeFrom(it), Cause::SetUp(it))));
        let (line, setup_time) = play_fixed(&*whole);
        shop.setup_floor = setup_time;
        held_up.retain(|&(quantity, cause)| {
            let time = cause.time(&*whole, &line);
            if let Some(bound) = bound_of(&mut shop, quantity) {
                *bound = bound.later(time);
            }
            !time.is_crisp()
        });
        Self { whole, shop: Arc::new(shop), originals, uncertain: held_up }
    }

    /// In other scenarios of the whole shop: the times until which begun and frozen work holds
    /// things up, and the time of its setups.
    pub fn hold_ups<S: Scenarios>(&self, whole: &S) -> (Vec<(Quantity, S::Time)>, S::Time) {
        if self.uncertain.is_empty() && self.whole.frozen.is_empty() {
            return (Vec::new(), S::Time::crisp(0));
        }
        let (line, setup_time) = play_fixed(whole);
        let until = |&(quantity, cause): &(_, Cause)| (quantity, cause.time(whole, &line));
        (self.uncertain.iter().map(until).collect(), setup_time)
    }

    /// A plan for the remaining work, put behind the work that has begun or is frozen.
    pub fn whole_plan(&self, plan: &Plan) -> Plan {
        let Self { whole, shop, originals, .. } = self;
        if Arc::ptr_eq(whole, shop) {
            return plan.clone();
        }
        let fixed = whole
            .begun
            .iter()
            .map(|it| it.operation)
            .chain(whole.frozen.iter().map(|it| it.operation));
        let mut all =
            Plan::new(whole, fixed.chain(plan.order.iter().map(|&id| originals[id])).collect());
        whole.frozen.iter().for_each(|it| all.assign(whole, it.operation, it.mode, &it.crew));
        for (id, &original) in originals.iter_enumerated() {
            let choice = plan.modes[id].index() - shop.modes.range(id).start;
            all.assign(
                whole,
                original,
                (whole.first_mode(original).index() + choice).into(),
                plan.crew(shop, id),
            );
        }
        all
    }
}

/// The timeline of the begun and the frozen work, and the time of its setups.
pub(crate) fn play_fixed<S: Scenarios>(whole: &S) -> (Timeline<S::Time>, S::Time) {
    let (shop, zero) = (whole.shop(), S::Time::crisp(0));
    let (mut line, mut last, mut setup_time) = (whole.timeline(), shop.last_begun(), zero);
    for Settled { operation, mode, crew } in &shop.frozen {
        let previous = last[shop.mode(*mode).machine].replace(*operation);
        let step =
            whole.play(Slot { operation: *operation, mode: *mode, previous, crew }, &mut line);
        setup_time = setup_time + step.setup_work.unwrap_or(zero);
    }
    (line, setup_time)
}

impl Cause {
    fn time<S: Scenarios>(self, whole: &S, line: &Timeline<S::Time>) -> S::Time {
        match self {
            Self::End(operation) => line.end[operation],
            Self::Departure(operation) => whole.departure(operation, line.end[operation]),
            Self::Delivery(from, to) => whole.delivery(from, to, line),
            Self::SetUp(machine) => line.set_up[machine],
            Self::Free(resource) => line.free[resource],
        }
    }
}

fn bound_of(shop: &mut Shop, quantity: Quantity) -> Option<&mut Triple> {
    match quantity {
        Quantity::Earliest(operation) => Some(&mut shop.operations[operation].earliest),
        Quantity::FreeFrom(machine) => Some(&mut shop.machines[machine].free_from),
        Quantity::ResourceFreeFrom(resource) => Some(&mut shop.resources[resource].free_from),
        Quantity::Floor(job) => Some(&mut shop.jobs[job].floor),
        Quantity::LastBatch(number) => match &mut shop.feeds.items_mut()[number].from {
            Feeder::Outside(time) => Some(time),
            Feeder::Operation(_) => None,
        },
        _ => None,
    }
}
