use std::sync::Arc;
use std::time::Instant;

use super::*;
use crate::model::{Id, OperationId, Resolution, Shop};
use crate::search::parameters::{Parameters, Settings};
use crate::time::{Lanes, Ticks, Triple};
use crate::{Fuzzy, Instance, ReadOptions};

fn control(instance: &Instance) -> Control {
    let shop = Arc::new(Shop::compile(instance, Resolution::Exact).unwrap());
    Control::new(
        shop,
        Settings::new(&Parameters::default(), instance).unwrap(),
        None,
        Instant::now(),
    )
}

fn table_1() -> Control {
    control(
        &Instance::read_bytes(include_bytes!("../../../examples/table-1.csv"), &ReadOptions::new())
            .unwrap()
            .0,
    )
}

/// The paper numbers the operations from 2.
fn genes(nodes: [usize; 9]) -> Vec<OperationId> {
    nodes.map(|node| (node - 2).into()).into()
}

fn pairs<const N: usize>(pairs: [(usize, usize); N]) -> [(OperationId, OperationId); N] {
    pairs.map(|(one, other)| (one.into(), other.into()))
}

const FIRST: [usize; 9] = [5, 2, 3, 8, 6, 4, 9, 7, 10];

#[test]
fn cc_turns_the_first_chromosome_into_the_second() {
    let control = table_1();
    let mut decoder = Decoder::new(&control);
    assert_eq!(decoder.trace(&genes(FIRST)), Ticks([1181, 1500, 1712]));
    assert_eq!(critical_swap::machine_arcs(&decoder), pairs([(3, 0), (1, 6), (6, 5)]));
    let second = decoder.exchanged(&genes(FIRST), 3.into(), 0.into()).unwrap();
    assert_eq!(second, genes([2, 5, 3, 8, 6, 4, 9, 7, 10]));
    assert_eq!(decoder.trace(&second), Ticks([1063, 1300, 1433]));
}

#[test]
fn mo_fills_the_gap_of_the_idlest_machine() {
    // Machine 2 waits 4 for job 0, while job 1 could start there at once.
    let mut instance = Instance::new();
    for (job, machine, duration) in [(0, 1, 4.0), (0, 2, 1.0), (1, 2, 5.0)] {
        instance.add_operation(job, machine, Fuzzy::crisp(duration)).unwrap();
    }
    let control = control(&instance);
    let mut decoder = Decoder::new(&control);
    let individual = decoder.decode(&[0, 1, 2].map(OperationId::from));
    assert_eq!(individual.length, Triple::crisp(10));
    assert_eq!(idle_machine::pairs_behind_gaps(&decoder, &individual), pairs([(1, 2)]));
    assert_eq!(idle_machine::improve(&mut decoder, individual).length, Triple::crisp(6));
}

#[test]
fn crossover_and_mutation_worked_by_hand() {
    let control = table_1();
    let other = genes([8, 9, 10, 2, 3, 4, 5, 6, 7]);
    assert_eq!(
        genetic::crossover(&control.shop, &genes(FIRST), &other, 1.into()),
        genes([5, 8, 9, 10, 6, 2, 3, 7, 4])
    );
    assert_eq!(
        genetic::mutation(&control.shop, &genes(FIRST), [0.into(), 2.into()]),
        genes([5, 8, 9, 2, 6, 10, 3, 7, 4])
    );
}

#[test]
fn suppression_leaves_one_individual_for_each_makespan() {
    let individual =
        |gene: usize, length| Individual { genes: vec![gene.into()], length: Ticks(length) };
    let kept = genetic::suppress(vec![
        individual(0, [2, 3, 4]),
        individual(1, [1, 2, 3]),
        individual(2, [2, 3, 4]),
        individual(3, [1, 3, 5]),
    ]);
    assert_eq!(
        kept.iter().map(|individual| individual.genes[0].index()).collect::<Vec<_>>(),
        [1, 0, 3]
    );
}

fn assert_feasible(shop: &Shop, genes: &[OperationId]) {
    let mut is_seen = shop.by_operation(false);
    for &operation in genes {
        assert!(shop.predecessors[operation].iter().all(|&before| is_seen[before]));
        assert!(!std::mem::replace(&mut is_seen[operation], true));
    }
    assert_eq!(genes.len(), shop.len());
}

#[test]
fn operators_keep_chromosomes_feasible() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        // Ragged jobs, revisits and zero durations.
        let (mut instance, jobs) = (Instance::new(), 2 + random.below(4));
        for job in 0..jobs {
            for _ in 0..=random.below(5) {
                let likely = random.below(4) as f64;
                let duration = Fuzzy::new(likely * random.below(2) as f64, likely, likely * 2.0);
                instance.add_operation(job as u32, random.below(3) as u32, duration).unwrap();
            }
        }
        let control = control(&instance);
        let (shop, mut decoder) = (&*control.shop, Decoder::new(&control));
        let mut colony = Colony::new(&control, &decoder.decode(&shop.order));
        let [one, other] = [0, 1].map(|_| colony.tour(&decoder, &mut random).unwrap());
        let (job, other_job) = random.pair(jobs);
        let crossed = genetic::crossover(shop, &one, &other, job.into());
        let mutated = genetic::mutation(shop, &other, [job.into(), other_job.into()]);
        for genes in [one, other, crossed, mutated] {
            assert_feasible(shop, &genes);
            let individual = decoder.decode(&genes);
            assert_feasible(shop, &individual.genes);
            for improve in [critical_swap::improve, idle_machine::improve] {
                let improved = improve(&mut decoder, individual.clone());
                assert_feasible(shop, &improved.genes);
                assert!(improved.length.rank() <= individual.length.rank());
            }
        }
    }
}
