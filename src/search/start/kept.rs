//! The work that a calm replan leaves as it is, while it plans the rest anew.

use crate::evaluate::{Plan, WarmStart};
use crate::model::{ByOperation, OperationId, Shop};

pub(crate) struct Kept<'a> {
    /// It has the old machines, crews and orders.
    pub(super) plan: &'a Plan,
    pub(super) is_kept: ByOperation<bool>,
    /// For a kept operation, the next such on its machine.
    pub(super) next: ByOperation<Option<OperationId>>,
}

impl<'a> Kept<'a> {
    /// What costs at least half as much to move as the dearest.
    pub fn new(shop: &Shop, old: &WarmStart, plan: &'a Plan) -> Self {
        let least = old.full_cost() / 2.0;
        let is_kept: ByOperation<_> = old.costs.iter().map(|&cost| cost > least).collect();
        let (mut next, mut later) = (shop.by_operation(None), shop.by_machine(None));
        for &operation in plan.order.iter().rev().filter(|&&it| is_kept[it]) {
            next[operation] = later[plan.machine(shop, operation)].replace(operation);
        }
        Self { plan, is_kept, next }
    }
}
