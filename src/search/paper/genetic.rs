//! Crossover, mutation and suppression.

use super::chromosome::{Decoder, Individual};
use crate::model::{JobId, OperationId, Shop};
use crate::random::Random;
use crate::search::parameters::PaperSettings;
use crate::sort::Sort;

/// One generation's children. Each mating crosses two individuals and mutates a third.
pub(super) fn offspring(
    population: &[Individual],
    settings: &PaperSettings,
    decoder: &mut Decoder<'_>,
    random: &mut Random,
) -> Vec<Individual> {
    let (shop, jobs) = (decoder.shop, decoder.shop.jobs.len());
    let mut children = Vec::new();
    for _ in 0..settings.matings {
        let mut chromosomes = Vec::new();
        if population.len() > 1 && random.chance(settings.crossover) {
            let ((one, other), job) = (random.pair(population.len()), random.below(jobs).into());
            let (one, other) = (&population[one].genes, &population[other].genes);
            chromosomes
                .extend([crossover(shop, one, other, job), crossover(shop, other, one, job)]);
        }
        if jobs > 1 && random.chance(settings.mutation) {
            let (parent, (one, other)) =
                (&population[random.below(population.len())], random.pair(jobs));
            chromosomes.push(mutation(shop, &parent.genes, [one.into(), other.into()]));
        }
        for genes in chromosomes {
            if decoder.stop_reason().is_some() {
                return children;
            }
            children.push(decoder.decode(&genes));
        }
    }
    children
}

/// `job` keeps its positions in `keeper`; the other operations come in the order of `filler`.
pub(super) fn crossover(
    shop: &Shop,
    keeper: &[OperationId],
    filler: &[OperationId],
    job: JobId,
) -> Vec<OperationId> {
    let is_kept = |operation: OperationId| shop.operations[operation].job == job;
    let mut rest = filler.iter().copied().filter(|&operation| !is_kept(operation));
    keeper
        .iter()
        .filter_map(|&operation| if is_kept(operation) { Some(operation) } else { rest.next() })
        .collect()
}

/// Two jobs exchange their positions, each keeping its own order. If their lengths differ, the
/// longer job's last operations take the positions that are left.
pub(super) fn mutation(shop: &Shop, genes: &[OperationId], jobs: [JobId; 2]) -> Vec<OperationId> {
    let job_of = |operation: OperationId| shop.operations[operation].job;
    let mut steps =
        jobs.map(|job| genes.iter().copied().filter(move |&operation| job_of(operation) == job));
    let exchanged = genes.iter().filter_map(|&operation| {
        match jobs.iter().position(|&job| job == job_of(operation)) {
            Some(side) => steps[1 - side].next().or_else(|| steps[side].next()),
            None => Some(operation),
        }
    });
    exchanged.collect()
}

/// Best first, with one individual for each makespan: the one listed first.
pub(super) fn suppress(mut individuals: Vec<Individual>) -> Vec<Individual> {
    individuals.arrange_by_key(|individual| individual.length.rank());
    individuals.dedup_by_key(|individual| individual.length);
    individuals
}
