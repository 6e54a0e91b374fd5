//! The ant colony system, with the rules of Dorigo and Gambardella.
//!
//! An ant picks one job's next operation at a time. The pheromone lies on the arc from the last
//! operation on that operation's machine, and the heuristic favours an early start.

use super::chromosome::{Decoder, Individual};
use super::genetic::suppress;
use crate::model::{ByOperation, OperationId, Shop};
use crate::random::Random;
use crate::search::parallel::Control;
use crate::search::parameters::PaperSettings;
use crate::time::Quarters;

/// The heuristic is 1 / (1 + this × the wait beyond the earliest start, in mean durations).
const IMPATIENCE: f64 = 5.0;
/// The clock is read after about this many candidates have been weighed.
const CANDIDATES_BETWEEN_CHECKS: usize = 50_000;

pub(super) struct Colony<'a> {
    shop: &'a Shop,
    settings: &'a PaperSettings,
    /// For each operation, a row with one arc from each operation of its machine and one from none.
    pheromone: Vec<f32>,
    row: ByOperation<usize>,
    /// Each operation's column; the first stands for none.
    column: ByOperation<usize>,
    /// Pheromone is counted in its starting level, 1 / (operations × this length).
    first_length: f64,
    mean_duration: f64,
    best: Option<Individual>,
}

impl<'a> Colony<'a> {
    pub fn new(control: &'a Control, first: &Individual) -> Self {
        let shop = &*control.shop;
        let mut widths = shop.by_machine(1);
        let modes = shop.modes.items();
        let mut column = ByOperation::new();
        for mode in modes {
            column.push(widths[mode.machine]);
            widths[mode.machine] += 1;
        }
        let (mut row, mut arcs) = (ByOperation::new(), 0);
        for mode in modes {
            row.push(arcs);
            arcs += widths[mode.machine];
        }
        let work: Quarters = modes.iter().map(|mode| mode.duration.expected()).sum();
        Self {
            shop,
            settings: &control.settings.paper,
            pheromone: vec![1.0; arcs],
            row,
            column,
            first_length: (first.length.expected().0 + 1) as f64,
            mean_duration: (work.0 + 1) as f64 / shop.len().max(1) as f64,
            best: None,
        }
    }

    /// Sends out `count` ants, a colony's worth at a time, and keeps the best distinct individuals.
    pub fn supply(
        &mut self,
        mut count: usize,
        population: &mut Vec<Individual>,
        decoder: &mut Decoder<'_>,
        random: &mut Random,
    ) {
        while count > 0 && decoder.stop_reason().is_none() {
            let ants = count.min(self.settings.ants);
            count -= ants;
            for _ in 0..ants {
                let Some(genes) = self.tour(decoder, random) else { break };
                let ant = decoder.decode(&genes);
                if self.best.as_ref().is_none_or(|best| ant.length.rank() < best.length.rank()) {
                    self.best = Some(ant.clone());
                }
                population.push(ant);
            }
            self.reinforce(decoder);
            *population = suppress(std::mem::take(population));
            population.truncate(self.settings.population);
        }
    }

    /// One ant's chromosome, or `None` if the search must stop.
    pub fn tour(&mut self, decoder: &Decoder<'_>, random: &mut Random) -> Option<Vec<OperationId>> {
        let shop = self.shop;
        let openers = shop.ids().filter(|&operation| shop.predecessors[operation].is_empty());
        // The operations that may go next, and when each arrives.
        let mut open: Vec<(OperationId, Quarters)> =
            openers.map(|operation| (operation, Quarters(0))).collect();
        let mut machines = shop.by_machine((None, Quarters(0)));
        let (mut genes, mut appeals, mut weighed) =
            (Vec::new(), Vec::new(), CANDIDATES_BETWEEN_CHECKS);
        loop {
            if weighed >= CANDIDATES_BETWEEN_CHECKS {
                weighed = decoder.stop_reason().is_none().then_some(0)?;
            }
            let start = |&(operation, arrival): &(OperationId, Quarters)| {
                arrival.max(machines[decoder.machine(operation)].1)
            };
            let Some(earliest) = open.iter().map(start).min() else { return Some(genes) };
            appeals.clear();
            appeals.extend(open.iter().map(|step| {
                let heuristic = 1.0
                    / (1.0 + IMPATIENCE * (start(step) - earliest).0 as f64 / self.mean_duration);
                let arc = self.arc(machines[decoder.machine(step.0)].0, step.0);
                let noise = 1.0 + 1e-9 * random.unit();
                f64::from(self.pheromone[arc]) * power(heuristic, self.settings.beta) * noise
            }));
            weighed += open.len();
            let choice = if random.chance(self.settings.q0) {
                (0..open.len()).max_by(|&one, &other| appeals[one].total_cmp(&appeals[other]))?
            } else {
                random.weighted(appeals.iter().copied())
            };
            let operation = open[choice].0;
            let end = start(&open[choice]) + decoder.duration(operation).expected();
            let (previous, _) = std::mem::replace(
                &mut machines[decoder.machine(operation)],
                (Some(operation), end),
            );
            self.evaporate(self.arc(previous, operation), self.settings.rho, 1.0);
            genes.push(operation);
            match shop.successors[operation].first() {
                Some(&next) => open[choice] = (next, end),
                None => drop(open.swap_remove(choice)),
            }
        }
    }

    /// The global update: only the best ant so far leaves pheromone.
    fn reinforce(&mut self, decoder: &mut Decoder<'_>) {
        let Some(best) = &self.best else { return };
        let deposit = self.shop.len() as f64 * self.first_length
            / (decoder.trace(&best.genes).expected().0 + 1) as f64;
        for (operation, &previous) in decoder.previous.iter_enumerated() {
            self.evaporate(self.arc(previous, operation), self.settings.alpha, deposit);
        }
    }

    fn evaporate(&mut self, arc: usize, rate: f64, towards: f64) {
        self.pheromone[arc] =
            ((1.0 - rate) * f64::from(self.pheromone[arc]) + rate * towards) as f32;
    }

    fn arc(&self, from: Option<OperationId>, to: OperationId) -> usize {
        self.row[to] + from.map_or(0, |from| self.column[from])
    }
}

/// The paper's own exponent needs no call.
fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 { base * base } else { libm::pow(base, exponent) }
}
