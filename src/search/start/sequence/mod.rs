//! Where routes are alike, a good plan keeps nearly one order of jobs on all machines. Moves of
//! single operations hardly change that order, so this search moves a job on all its machines at once.

mod flow;
mod insertion;
mod places;

use std::sync::Arc;

use flow::Flow;
use insertion::Insertion;

use super::tabu::Relaxation;
use crate::Result;
use crate::evaluate::{Candidate, Plan, Timing};
use crate::model::{ByMachine, JobId, OperationId, Rows, Shop};
use crate::random::Random;
use crate::search::parallel::{Allowance, Budget, Control, RunProgress, best_of_runs};
use crate::search::parameters::tuning::{
    ALIKE_ROUTES, OPERATIONS_BETWEEN_CHECKS, SEQUENCE_ACCEPTANCE, between,
};
use crate::sort::Sort;

/// Playing this many operations takes about as long as a move of the annealing.
const STEPS_PER_MOVE: u64 = 1_000;
/// How far one move changes the temperature at most.
const STEERING: f32 = 0.02;
/// A state is kept for each place in the sequence, so jobs times machines must not exceed this.
const MOST_STATES: usize = 1 << 22;

/// Whether most steps lead onwards in one order of the machines.
pub(crate) fn has_alike_routes(shop: &Shop) -> bool {
    if !shop.has_routes()
        || shop.jobs.len() < 3
        || shop.jobs.len() * shop.machines.len() > MOST_STATES
    {
        return false;
    }
    let routes = shop.routes();
    let places = places_in_routes(shop, &routes);
    let place = |id| places[shop.mode(shop.first_mode(id)).machine];
    let steps = || routes.iter().flat_map(|route| route.windows(2));
    let onwards = steps().filter(|pair| place(pair[0]) < place(pair[1])).count();
    onwards > 0 && onwards as f64 >= ALIKE_ROUTES * steps().count() as f64
}

/// How far along their routes each machine's operations lie on average, from 0 to 1.
pub(super) fn places_in_routes(shop: &Shop, routes: &Rows<JobId, OperationId>) -> ByMachine<f64> {
    let mut places = shop.by_machine((0.0, 0.0));
    for route in routes.iter() {
        for (step, &operation) in route.iter().enumerate() {
            for mode in &shop.modes[operation] {
                let (sum, count) = places[mode.machine];
                places[mode.machine] =
                    (sum + (step as f64 + 0.5) / route.len() as f64, count + 1.0);
            }
        }
    }
    places.iter().map(|(sum, count)| sum / count).collect()
}

/// Starts from the order in which `start` finishes the jobs.
pub(crate) fn by_one_sequence(
    control: &Control,
    relaxation: &Relaxation<'_>,
    start: &Plan,
    budget: Budget,
    random: Random,
) -> Result<Option<Arc<Candidate>>> {
    let (shop, flow) = (&*relaxation.shop, Flow::new(&relaxation.shop));
    let (ends, routes) = (Timing::of(&control.shop, start).line.end, shop.routes());
    let mut sequence: Vec<_> = shop.jobs.keys().filter(|&job| !routes[job].is_empty()).collect();
    sequence.arrange_by_time(|&job| routes[job].last().map_or(0, |&last| ends[last].expected().0));
    let search = Sequencing { control, relaxation, flow: &flow, sequence, budget };
    best_of_runs(control, budget, random, &|allowance, random| search.run(allowance, random))
}

struct Sequencing<'a> {
    control: &'a Control,
    relaxation: &'a Relaxation<'a>,
    flow: &'a Flow<'a>,
    sequence: Vec<JobId>,
    budget: Budget,
}

impl Sequencing<'_> {
    fn run(&self, allowance: &Allowance<'_>, mut random: Random) -> (Option<Plan>, u64) {
        let instructions = self.control.settings.kernel.instructions();
        let mut search = Insertion::new(self.flow, self.sequence.clone());
        let (mut spent, mut place) = (RunProgress::new(allowance, self.budget), 0);
        // Where no move or every move is for the worse, it must not drift without end.
        let [coldest, hottest] = [1e-6, 1e3].map(|factor| factor * self.flow.mean_duration);
        while let Some(progress) = spent.after(search.steps / STEPS_PER_MOVE) {
            let wanted = between(SEQUENCE_ACCEPTANCE, progress) as f32;
            let until = search.steps + 4 * OPERATIONS_BETWEEN_CHECKS as u64;
            instructions.run(
                #[inline(always)]
                || {
                    while search.steps < until {
                        // The temperature drifts until the wanted share of moves is for the worse.
                        let is_worse = search.try_job(place, &mut random);
                        let change = 1.0 + STEERING * (wanted - f32::from(is_worse));
                        search.temperature = (search.temperature * change).clamp(coldest, hottest);
                        place = (place + 1) % self.sequence.len();
                    }
                },
            );
            spent.show(self.control, || self.plan(&search.best.1));
        }
        (Some(self.plan(&search.best.1)), (search.steps / STEPS_PER_MOVE).min(allowance.moves))
    }

    fn plan(&self, sequence: &[JobId]) -> Plan {
        let shop = self.flow.shop;
        let (mut modes, mut middles) = (shop.first_modes(), shop.by_operation(0));
        for (operation, mode, middle) in self.flow.timed(sequence) {
            (modes[operation], middles[operation]) = (mode, middle);
        }
        self.relaxation.lift(Plan { modes, ..Plan::new(shop, shop.order_by(|it| middles[it])) })
    }
}
