//! The paper's worked example, and its four variants.

use fuzzyshop::{ErrorKind, Instance, Objective, Orders, Solution, Solver, StopReason};
use proptest::prelude::*;

use crate::support::oracle::Oracle;
use crate::support::random_shop::{Rules, job_shop, random_shop};
use crate::support::{
    as_json, assert_fails, crisp, from_json, fuzzy, seeded, solve, solver, table_1,
};

const VARIANTS: [&str; 4] = ["ag-acs", "ma-acs-mo", "ma-acs-cc", "ma-acs-cc-mo"];

/// The paper numbers Table 1's operations from 2, job by job.
fn evaluate(nodes: [usize; 9]) -> fuzzyshop::Result<Solution> {
    let mut orders = Orders::new();
    for number in nodes.map(|node| node - 2) {
        orders.push(
            &format!("J{}", number / 3 + 1),
            &(number % 3 + 1).to_string(),
            ["M1", "M2", "M3", "M1", "M3", "M2", "M2", "M1", "M3"][number],
        );
    }
    Solver::new().evaluate(&table_1(), &orders)
}

fn paths(solution: &Solution) -> Vec<(Vec<usize>, fuzzyshop::Fuzzy)> {
    let paths = solution.best().critical_paths().paths.iter();
    paths
        .map(|path| (path.operations.iter().map(|number| number + 2).collect(), path.length))
        .collect()
}

#[test]
fn the_first_chromosome_adds_up_to_17_12() {
    let solution = evaluate([5, 2, 3, 8, 6, 4, 9, 7, 10]).unwrap();
    assert_eq!(paths(&solution)[0], (vec![5, 2, 3, 8, 7], fuzzy(11.81, 15, 17.12)));
}

#[test]
fn the_second_chromosome_has_two_critical_paths() {
    let solution = evaluate([2, 5, 3, 8, 6, 4, 9, 7, 10]).unwrap();
    let expected = [
        (vec![2, 3, 8, 7], fuzzy(10.63, 13, 14.33)),
        (vec![2, 5, 6, 4, 10], fuzzy(8.76, 12, 14.43)),
    ];
    assert_eq!(paths(&solution), expected);
    assert_eq!(solution.best().makespan(), fuzzy(10.63, 13, 14.43));
}

#[test]
fn orders_that_contradict_the_jobs_give_their_cycle() {
    // M1 runs J3's second step before J1's first, and M2 runs J1's second before J3's first.
    let error = assert_fails(evaluate([9, 2, 5, 3, 8, 6, 4, 7, 10]), &["cycle", "J1", "J3"]);
    assert_eq!((error.kind(), error.cycle()), (ErrorKind::Infeasible, &[0, 1, 6, 7][..]));
}

#[test]
fn every_algorithm_solves_table_1() {
    let best = solve(&table_1());
    assert_eq!((best.best().expected(), best.best().is_optimal()), (11.77, true));
    assert!((best.best().objective().centroid() - 11.6933).abs() < 1e-4);
    assert_eq!(best.schedule(1).unwrap().objective(), fuzzy(9.17, 12, 14.43));
    for algorithm in VARIANTS.into_iter().chain(["auto"]) {
        let solution = solver(&format!("algorithm={algorithm}")).solve(&table_1()).unwrap();
        assert_eq!(solution.best().makespan(), fuzzy(9.4, 12, 13.68), "{algorithm}");
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_variants_give_valid_ranked_schedules(seed: u64, operations in 1..30usize, variant in 0..4usize) {
        let problem = random_shop(seed, operations, Rules::Plain);
        let solution = solver(&format!("algorithm={} generations=4", VARIANTS[variant])).solve(&from_json(&problem)).unwrap();
        Oracle::new(&problem).check(&solution);
        prop_assert_eq!(solution.stop_reason(), StopReason::Completed);
    }
}

#[test]
fn every_parameter_of_the_paper_has_its_default_and_an_effect() {
    let instance = job_shop(1, 8, 8);
    let outcome = |setting: &str| {
        let solution =
            solver(&format!("algorithm=ma-acs-cc-mo generations=6 matings=20 {setting}"))
                .solve(&instance)
                .unwrap();
        (
            solution.work(),
            solution.schedules().map(|schedule| schedule.expected()).collect::<Vec<_>>(),
        )
    };
    let usual = outcome("");
    assert_eq!(outcome(""), usual);
    let printed = [
        ("ants", 15.0),
        ("alpha", 0.1),
        ("beta", 2.0),
        ("rho", 0.01),
        ("q0", 0.7),
        ("generations", 500.0),
        ("population", 40.0),
        ("crossover", 0.8),
        ("mutation", 0.6),
        ("diversity", 0.5),
    ];
    for (name, value) in printed {
        assert_eq!(Solver::new().number(name).unwrap(), Some(value));
    }
    let changes = "ants=3 alpha=0.9 beta=5 rho=0.5 q0=0.1 generations=2 population=9 crossover=0.1 mutation=0.1 diversity=1 \
        colony_iterations=20 survivors=0.1 matings=5 seed=2 algorithm=ag-acs algorithm=ma-acs-mo algorithm=ma-acs-cc";
    for change in changes.split_whitespace() {
        assert_ne!(outcome(change), usual, "{change}");
    }
}

#[test]
fn the_variants_refuse_other_rules_by_name() {
    type Change = fn(&mut Instance) -> fuzzyshop::Result<()>;
    let rules: [(&str, Change); 10] = [
        ("modes", |shop| shop.add_mode(0, 2, crisp(1))),
        ("release", |shop| shop.set_release(0, 1.0)),
        ("wait_after", |shop| shop.set_wait_after(0, crisp(1))),
        ("precedences", |shop| shop.add_precedence(0, 4)),
        ("shifts", |shop| shop.set_shifts(0, 24.0, &[(0.0, 8.0)])),
        ("downtime", |shop| shop.add_downtime(0, 1.0, 2.0)),
        ("setups", |shop| shop.set_setup(0, 0, 1, crisp(1))),
        ("now", |shop| shop.set_now(1.0)),
        ("progress", |shop| shop.set_running(0, 0, 0.0, crisp(1))),
        ("tardiness", |shop| {
            shop.set_objective(Objective::Tardiness);
            Ok(())
        }),
    ];
    for (rule, add) in rules {
        let mut instance = table_1();
        add(&mut instance).unwrap();
        let error =
            assert_fails(solver("algorithm=ma-acs-mo").solve(&instance), &["ma-acs-mo", rule]);
        assert_eq!(error.kind(), ErrorKind::Unsupported);
    }
}

fn durations(instance: &Instance) -> Vec<serde_json::Value> {
    let problem = as_json(instance);
    problem["jobs"][0]["operations"]
        .as_array()
        .unwrap()
        .iter()
        .map(|operation| operation["modes"][0]["duration"].clone())
        .collect()
}

#[test]
fn proportional_spreads_are_exact_decimals_and_leave_fuzzy_durations_alone() {
    let mut instance = Instance::new();
    for duration in [crisp(55), crisp(3), crisp(0), fuzzy(1, 2, 4)] {
        instance.add_operation(0, 0, duration).unwrap();
    }
    instance.spread_proportional(0.08, 0.05).unwrap();
    assert_eq!(
        serde_json::json!(durations(&instance)),
        serde_json::json!([[50.6, 55, 57.75], [2.76, 3, 3.15], 0, [1, 2, 4]])
    );
}

#[test]
fn uniform_spreads_are_seeded_and_fill_their_width() {
    let spread = |seed| {
        let mut instance = Instance::new();
        (0..500).for_each(|_| assert!(instance.add_operation(0, 0, crisp(3)).is_ok()));
        instance.spread_uniform(1.0, seed).unwrap();
        durations(&instance)
    };
    assert_eq!(spread(1), spread(1));
    assert_ne!(spread(1), spread(2));
    for (part, middle) in [(0, 2.5), (2, 3.5)] {
        let ends: Vec<_> =
            spread(1).iter().filter_map(|duration| duration[part].as_f64()).collect();
        assert!(ends.iter().all(|end| (end - middle).abs() <= 0.5));
        assert!((ends.iter().sum::<f64>() / ends.len() as f64 - middle).abs() < 0.05);
    }
}
