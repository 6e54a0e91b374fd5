//! The common dispatching rules.

use super::dispatcher::{Ahead, Dispatcher};
use crate::Objective;
use crate::model::{Id, OperationId, Rule, Shop};
use crate::time::Tick;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Priority {
    MostWorkRemaining,
    MostWorkAfter,
    MostOperationsRemaining,
    FirstComeFirstServed,
    ShortestDuration,
    LeastWorkRemaining,
    EarliestDueDate,
    LeastSlack,
    WeightedModifiedDueDate,
    WeightedShortestDuration,
    WeightedLeastWork,
    /// One family after another. An operation joins its family's queue unless that makes it end later
    /// by this many changeovers.
    Campaigns(Tick),
}

impl Priority {
    /// The rules worth trying for an objective, the usual winner first.
    pub fn suited_to(shop: &Shop) -> Vec<Self> {
        let campaigns =
            [3, 12, 1_000].map(Self::Campaigns).into_iter().filter(|_| shop.uses(Rule::Setups));
        Self::for_objective(shop).iter().copied().chain(campaigns).collect()
    }

    fn for_objective(shop: &Shop) -> &'static [Self] {
        use Priority::*;
        let leading = shop.objective.terms.iter().map(|it| it.0).find(|term| term.is_weighted());
        match leading.unwrap_or(Objective::Makespan) {
            Objective::Makespan | Objective::SetupTime => &[
                MostWorkAfter,
                MostWorkRemaining,
                MostOperationsRemaining,
                FirstComeFirstServed,
                ShortestDuration,
            ],
            Objective::FlowTime => &[
                WeightedLeastWork,
                WeightedShortestDuration,
                LeastWorkRemaining,
                FirstComeFirstServed,
            ],
            Objective::Tardiness | Objective::LateJobs => &[
                WeightedModifiedDueDate,
                EarliestDueDate,
                LeastSlack,
                WeightedShortestDuration,
                LeastWorkRemaining,
                FirstComeFirstServed,
                MostWorkRemaining,
            ],
        }
    }

    /// Least first. A rule that depends on the time takes the operation's arrival for it.
    pub fn key(
        self,
        dispatcher: &Dispatcher<'_>,
        operation: OperationId,
        duration: Tick,
        arrival: Tick,
    ) -> Tick {
        let Ahead { work, steps, due, weight } = dispatcher.ahead[operation];
        // A positive double's bits sort as it does, which keeps the whole quotient.
        let per_weight = |time: Tick| ((time + 1) as f64 / weight as f64).to_bits() as Tick;
        match self {
            Self::MostWorkRemaining => -(duration + work),
            Self::MostWorkAfter => -work,
            Self::MostOperationsRemaining => -Tick::from(steps),
            Self::FirstComeFirstServed => arrival,
            Self::ShortestDuration => duration,
            Self::LeastWorkRemaining => duration + work,
            Self::EarliestDueDate => due,
            Self::LeastSlack => due - duration - work,
            Self::WeightedModifiedDueDate => per_weight((duration + work).max(due - arrival)),
            Self::WeightedLeastWork => per_weight(duration + work),
            Self::WeightedShortestDuration => per_weight(duration),
            Self::Campaigns(_) => dispatcher.shop.operations[operation]
                .family
                .map_or(-1, |family| family.index() as Tick),
        }
    }
}
