//! `auto` against exhaustive search, on small random shops.

use proptest::prelude::*;

use crate::support::oracle::{Oracle, as_fuzzy};
use crate::support::random_shop::{Dice, Rules, random_shop};
use crate::support::{from_json, seeded, solver};

fn assert_optimal(seed: u64, operations: usize, rules: Rules) {
    let problem = random_shop(seed, operations, rules);
    let (instance, oracle) = (from_json(&problem), Oracle::new(&problem));
    let (objective, makespan) = oracle.optimum();
    let optimum = as_fuzzy(objective).expected();

    let solution = solver("").solve(&instance).unwrap();
    oracle.check(&solution);
    assert_eq!(
        (solution.best().objective(), solution.best().makespan()),
        (as_fuzzy(objective), as_fuzzy(makespan)),
        "{problem}"
    );
    assert!(solution.best().is_optimal());

    // Without its own exhaustive search, the engine has only its heuristics and its relaxations.
    let solution =
        solver("exhaustive_up_to=0 threads=1 work_limit=30000").solve(&instance).unwrap();
    oracle.check(&solution);
    assert_eq!(solution.best().expected(), optimum, "{problem}");
    assert!(solution.lower_bound() <= optimum, "{problem}");
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn plain_shops(seed: u64, operations in 1..=8usize) {
        assert_optimal(seed, operations, Rules::Plain);
    }

    #[test]
    fn shops_with_the_rules_of_the_tabu_search(seed: u64, operations in 1..=7usize) {
        assert_optimal(seed, operations, Rules::Additive);
    }

    #[test]
    fn shops_with_all_rules(seed: u64, operations in 1..=7usize) {
        assert_optimal(seed, operations, Rules::All);
    }

    #[test]
    fn real_times_lie_between_low_and_high(seed: u64, operations in 1..=12usize) {
        let problem = random_shop(seed, operations, Rules::All);
        let (oracle, mut dice) = (Oracle::new(&problem), Dice::new(seed));
        let solution = solver("work_limit=300 exhaustive_up_to=0").solve(&from_json(&problem)).unwrap();
        let (promised, sequence) = (solution.best().operations(), oracle.sequence(solution.best()));
        for _ in 0..20 {
            for (timed, (start, end, _)) in promised.iter().zip(oracle.play(&sequence, |[low, _, high]| dice.between(low, high))) {
                prop_assert!((timed.start.low..=timed.start.high).contains(&(start as f64)));
                prop_assert!((timed.end.low..=timed.end.high).contains(&(end as f64)));
            }
        }
    }
}

#[test]
#[ignore = "not a test: it feeds a checker outside the project, see .ci/run"]
fn print_random_shops() {
    (0..300)
        .for_each(|seed| println!("\n{}", random_shop(seed, 1 + seed as usize % 20, Rules::All)));
}
