//! For each machine that is a tour, the operations that follow each family at least cost.

use crate::model::{ByMachine, FamilyId, Id, MachineId, OperationId, Rows, Shop};
use crate::search::parameters::tuning::{NEAR, TOUR_FAMILIES, TOUR_OPERATIONS_PER_FAMILY};
use crate::sort::Sort;
use std::collections::BTreeSet;

/// Changeovers that are looked up for the lists of all machines, in some 20 ms.
const MOST_WORK: usize = 3_000_000;

/// What a shop's changeovers suggest. It is worked out once for all runs of the annealing.
pub(crate) struct Followers {
    /// For each machine that is a tour: by family, and last for the front of the order, the
    /// operations that have the shortest changeovers behind it.
    pub lists: ByMachine<Option<Rows<usize, OperationId>>>,
}

impl Followers {
    pub fn new(shop: &Shop) -> Self {
        let has_setups = |&(machine, _): &(MachineId, _)| !shop.machines[machine].setups.is_empty();
        let users =
            shop.ids().flat_map(|id| shop.modes[id].iter().map(move |mode| (mode.machine, id)));
        let users = Rows::group(shop.machines.len(), users.filter(has_setups));
        let mut work_left = MOST_WORK;
        let lists = shop.machines.keys().map(|machine| {
            let mut users = users[machine].to_vec();
            users.dedup();
            lists_of(shop, machine, &users, &mut work_left)
        });
        Self { lists: lists.collect() }
    }

    #[inline]
    pub(crate) fn is_tour(&self, machine: MachineId) -> bool {
        self.lists.get(machine).is_some_and(Option::is_some)
    }

    pub(crate) fn none() -> Self {
        Self { lists: ByMachine::new() }
    }
}

fn lists_of(
    shop: &Shop,
    machine: MachineId,
    users: &[OperationId],
    work_left: &mut usize,
) -> Option<Rows<usize, OperationId>> {
    let family = |&id: &OperationId| shop.operations[id].family;
    let families: BTreeSet<_> = users.iter().filter_map(family).collect();
    if families.len() < TOUR_FAMILIES || users.len() > TOUR_OPERATIONS_PER_FAMILY * families.len() {
        return None;
    }
    let (machine, rows) = (&shop.machines[machine], families.last()?.index() + 1);
    *work_left = work_left.checked_sub(rows + families.len() * users.len())?;
    let known = FamilyId::first(rows).map(|it| Some(it).filter(|it| families.contains(it)));
    let mut lists = Rows::default();
    for (row, from) in known.chain([machine.initial_family]).enumerate() {
        let candidates = users.iter().enumerate().filter(|_| from.is_some() || row == rows);
        // Equal changeovers must not all favour the same operations.
        let mut near: Vec<_> = candidates
            .map(|(index, to)| {
                (
                    machine.setups.between(from, family(to)).expected(),
                    (index + row) % users.len(),
                    *to,
                )
            })
            .collect();
        if near.len() > NEAR {
            near.select_nth_unstable(NEAR);
            near.truncate(NEAR);
        }
        near.arrange_by(Ord::cmp);
        lists.push(near.into_iter().map(|it| it.2));
    }
    Some(lists)
}
