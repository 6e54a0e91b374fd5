//! The ant colony and memetic hybrid of Carvalho, Yamakami and Bonfim, as published.

mod chromosome;
mod colony;
mod critical_swap;
mod genetic;
mod idle_machine;
mod scope;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use chromosome::{Decoder, Individual};
use colony::Colony;
pub(crate) use scope::check_scope;

use crate::StopReason;
use crate::evaluate::Candidate;
use crate::random::Random;
use crate::search::parallel::Control;

/// Which local searches improve the best individual.
#[derive(Clone, Copy)]
pub(super) struct Variant {
    critical_swaps: bool,
    idle_machine: bool,
}

impl Variant {
    pub fn named(algorithm: &str) -> Option<Self> {
        let (critical_swaps, idle_machine) = match algorithm {
            "ag-acs" => (false, false),
            "ma-acs-mo" => (false, true),
            "ma-acs-cc" => (true, false),
            "ma-acs-cc-mo" => (true, true),
            _ => return None,
        };
        Some(Self { critical_swaps, idle_machine })
    }

    fn improve(self, decoder: &mut Decoder<'_>, mut individual: Individual) -> Individual {
        if self.critical_swaps {
            individual = critical_swap::improve(decoder, individual);
        }
        if self.idle_machine {
            individual = idle_machine::improve(decoder, individual);
        }
        individual
    }
}

/// The paper's Algorithm 1.
pub(super) fn search(control: &Control, variant: Variant) -> StopReason {
    let settings = &control.settings.paper;
    let mut random = Random::new(control.settings.seed);
    let mut decoder = Decoder::new(control);

    let mut population = vec![decoder.decode(&control.shop.order)];
    offer_best(control, &population);
    control.tighten_bound();
    let mut colony = Colony::new(control, &population[0]);
    let founders = (settings.colony_iterations * settings.ants).max(settings.population);
    colony.supply(founders, &mut population, &mut decoder, &mut random);
    offer_best(control, &population);

    let goal = control.goal();
    let stop_reason = |decoder: &Decoder<'_>| {
        goal.is_target_reached_by(&control.best().score)
            .then_some(StopReason::Target)
            .or(decoder.stop_reason())
    };
    let mut generation = 0;
    while generation < settings.generations && stop_reason(&decoder).is_none() {
        generation += 1;
        let mut memory =
            genetic::suppress(genetic::offspring(&population, settings, &mut decoder, &mut random));
        memory.truncate((settings.survivors * memory.len() as f64).ceil() as usize);
        if let Some(best) = memory.first_mut() {
            *best = variant.improve(&mut decoder, best.clone());
        }
        // Of the old generation only the best lives on.
        memory.push(population.swap_remove(0));
        population = genetic::suppress(memory);
        population.truncate(settings.population);
        if (population.len() as f64) < settings.diversity * settings.population as f64 {
            colony.supply(
                settings.population - population.len(),
                &mut population,
                &mut decoder,
                &mut random,
            );
        }
        offer_best(control, &population);
    }

    stop_reason(&decoder)
        .filter(|_| generation < settings.generations)
        .unwrap_or(StopReason::Completed)
}

/// A path is never longer than the makespan, so an individual whose path already ranks behind all
/// the schedules kept need not be timed.
fn offer_best(control: &Control, population: &[Individual]) {
    for (rank, individual) in population.iter().enumerate() {
        let worst_kept = control.findings().archive.worst_if_full();
        if worst_kept.is_some_and(|worst| individual.length.rank() >= worst.makespan.rank())
            || (rank > 0 && control.interruption().is_some())
        {
            return;
        }
        control.offer(Arc::new(Candidate::new(&control.shop, individual.plan(&control.shop))));
    }
}
