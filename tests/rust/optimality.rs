//! `auto` against exhaustive search, on small random shops.

use proptest::prelude::*;
use serde_json::json;

use crate::support::oracle::{Oracle, as_fuzzy};
use crate::support::random_shop::{Dice, Rules, random_shop};
use crate::support::{from_json, seeded, solver};

/// Returns the problem if the heuristics alone miss its optimum.
fn assert_optimal(seed: u64, operations: usize, rules: Rules) -> Option<String> {
    let problem = random_shop(seed, operations, rules);
    let (instance, oracle) = (from_json(&problem), Oracle::new(&problem));
    let [objective, makespan, setup_time] = oracle.optimum();
    let optimum = as_fuzzy(objective).expected();

    let solution = solver("").solve(&instance).unwrap();
    oracle.check(&solution);
    assert_eq!(
        (solution.best().objective(), solution.best().makespan()),
        (as_fuzzy(objective), as_fuzzy(makespan)),
        "{problem}"
    );
    assert!(solution.best().is_optimal(), "{problem}");
    assert_eq!(
        solution.best().setup_time().expected(),
        as_fuzzy(setup_time).expected(),
        "{problem}"
    );

    // Without its own exhaustive search, the engine has only its heuristics and its relaxations.
    let solution =
        solver("exhaustive_up_to=0 threads=1 work_limit=30000").solve(&instance).unwrap();
    oracle.check(&solution);
    assert!(solution.lower_bound() <= optimum, "{problem}");
    let found = solution.best().expected();
    (found != optimum).then(|| format!("\n{found} for {optimum}: {problem}"))
}

fn assert_all_optimal(rules: Rules, most_operations: u64) {
    let check = |seed| assert_optimal(seed, 1 + (seed % most_operations) as usize, rules);
    let misses: Vec<_> = (0..250).filter_map(check).collect();
    assert!(misses.is_empty(), "{} misses: {}", misses.len(), misses.concat());
}

#[test]
fn plain_shops() {
    assert_all_optimal(Rules::Plain, 8);
}

#[test]
fn shops_with_the_rules_of_the_tabu_search() {
    assert_all_optimal(Rules::Additive, 7);
}

#[test]
fn shops_with_all_rules() {
    assert_all_optimal(Rules::All, 7);
}

#[test]
fn shops_with_resources() {
    assert_all_optimal(Rules::Crews, 6);
}

/// The oracle chooses on a few draws of its own, and both choices then meet many others.
fn assert_least_mean(seed: u64, operations: usize, rules: Rules, is_correlated: bool) {
    let (mut problem, mut dice) = (random_shop(seed, operations, rules), Dice::new(seed));
    (problem["criterion"], problem["correlation"]) =
        (json!("simulated"), json!(u8::from(is_correlated)));
    let (instance, oracle) = (from_json(&problem), Oracle::new(&problem));
    let [few, many] = [100, 2000].map(|runs| {
        let run = |_| match is_correlated {
            true => vec![dice.share(); 5 * operations],
            false => (0..5 * operations).map(|_| dice.share()).collect(),
        };
        (0..runs).map(run).collect::<Vec<_>>()
    });
    let best = oracle.best_by(|sequence| oracle.mean(sequence, &few));
    let (least, [low, _, high]) = (oracle.mean(&best, &many), oracle.score(&best)[0]);
    for settings in ["", "exhaustive_up_to=0"] {
        let solution =
            solver(&format!("{settings} threads=1 work_limit=3000")).solve(&instance).unwrap();
        oracle.check(&solution);
        let (found, range) =
            (oracle.mean(&oracle.sequence(solution.best()), &many), solution.best().objective());
        let error = 0.04 * (range.high - range.low).max((high - low) as f64) + 1e-9;
        assert!(found <= least + error, "{found} for {least} with {settings:?}: {problem}");
        assert!((found - solution.best().simulated_mean().unwrap()).abs() <= error, "{problem}");
        assert!(solution.lower_bound() <= as_fuzzy(oracle.optimum()[0]).expected(), "{problem}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_simulated_criterion_finds_the_least_mean(seed: u64, operations in 2..=4usize, has_crews: bool, is_correlated: bool) {
        assert_least_mean(seed, operations, if has_crews { Rules::Crews } else { Rules::All }, is_correlated);
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn real_times_lie_between_low_and_high(seed: u64, operations in 1..=12usize) {
        let problem = random_shop(seed, operations, Rules::All);
        let (oracle, mut dice) = (Oracle::new(&problem), Dice::new(seed));
        let solution = solver("work_limit=300 exhaustive_up_to=0").solve(&from_json(&problem)).unwrap();
        let (promised, sequence) = (solution.best().operations(), oracle.sequence(solution.best()));
        for _ in 0..20 {
            let played = oracle.play(&sequence, |_, [low, _, high]| low as f64 + (high - low) as f64 * dice.between(0, 8) as f64 / 8.0);
            for (timed, real) in promised.iter().zip(played.times) {
                prop_assert!((timed.start.low..=timed.start.high).contains(&real.start));
                prop_assert!((timed.end.low..=timed.end.high).contains(&real.end));
            }
            let objective = solution.best().objective();
            prop_assert!((objective.low..=objective.high).contains(&played.objective));
        }
    }
}

#[test]
#[ignore = "not a test: it feeds a checker outside the project, see .ci/run"]
fn print_random_shops() {
    let mixed = (0..300).map(|seed| random_shop(seed, 1 + seed as usize % 20, Rules::All));
    let larger = (0..60).map(|seed| random_shop(seed, 20 + 3 * seed as usize, Rules::Crews));
    mixed.chain(larger).for_each(|problem| println!("\n{problem}"));
}
