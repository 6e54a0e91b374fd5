//! Starts for a shop with resources, from the tabu search on its machines alone.
//!
//! Where the machines are what is scarce, these are nearly as good as the shop allows.

use std::sync::Arc;

use crate::Result;
use crate::evaluate::{Candidate, Plan, Timing};
use crate::model::Shop;
use crate::random::Random;
use crate::search::parallel::{Budget, Control, Heat, run_on_threads};
use crate::search::recombine::Evolution;
use crate::search::start::{Dispatcher, Priority, Tabu, by_rule};

const STARTS: usize = 4;
/// With more operations, a population of the tabu search is slow to pay.
const MOST_OPERATIONS: usize = 2_000;

pub(crate) fn may_help(shop: &Shop) -> bool {
    shop.has_needs() && !shop.has_shifts() && shop.len() <= MOST_OPERATIONS
}

/// None if the tabu search does not suit the machines either.
pub(crate) fn starts(
    control: &Control,
    budget: Budget,
    random: Random,
) -> Result<Vec<Arc<Candidate>>> {
    let shop = &*control.shop;

    if !may_help(shop) {
        return Ok(Vec::new());
    }
    let simpler = control.for_simpler(shop.without_needs(), STARTS);
    let Some(tabu) = Tabu::suited_to(&simpler.shop, control.settings.kernel) else {
        return Ok(Vec::new());
    };
    let dispatcher = Dispatcher::new(&simpler.shop);
    let first = by_rule(&dispatcher, Priority::suited_to(shop)[0], &|| false);
    first.into_iter().for_each(|plan| simpler.offer(simpler.candidate(plan)));
    simpler.tighten_bound();
    let mut evolution =
        Evolution::new(&simpler, &tabu, &dispatcher, budget, Vec::new(), Heat::Hot, random);
    run_on_threads(&simpler, budget, &mut evolution)?;
    control.add_work(simpler.work());

    let archive = simpler.findings().archive.clone();
    let plans = archive
        .entries()
        .iter()
        .map(|entry| staffed(shop, &simpler.shop, entry.candidate.plan.clone()));
    Ok(plans
        .map(|plan| control.candidate(plan))
        .inspect(|start| control.offer(start.clone()))
        .collect())
}

/// Each operation keeps its machine and its turn there, and gets the mode and the crew that let it end first.
fn staffed(shop: &Shop, simpler: &Shop, unstaffed: Plan) -> Plan {
    let starts = Timing::of(simpler, &unstaffed).start;
    let mut order = unstaffed.order.clone();
    order.sort_by_key(|&operation| starts[operation].expected());
    super::crews::staffed(shop, order, |operation| unstaffed.machine(simpler, operation))
}
