//! The `simulated` criterion. In these debug builds, annealing also asserts that the times which
//! it keeps up to date are those of a fresh pass.

use std::time::Duration;

use fuzzyshop::{
    Criterion, Fuzzy, Instance, Objective, Schedule, Simulation, Solution, StopReason,
};
use proptest::prelude::*;
use serde_json::json;

use crate::engine::placements;
use crate::risk::make_certain;
use crate::support::oracle::Oracle;
use crate::support::random_shop::{Dice, Rules, job_shop, random_shop};
use crate::support::{
    as_json, assert_fails, crisp, from_json, fuzzy, read, seeded, solver, table_1,
};

fn solved(instance: &Instance, settings: &str) -> Solution {
    let mut instance = instance.clone();
    instance.set_criterion(Criterion::Simulated);
    solver(settings).solve(&instance).unwrap()
}

fn means(solution: &Solution) -> Vec<f64> {
    solution.schedules().map(|schedule| schedule.simulated_mean().unwrap()).collect()
}

/// By the simulation, which shares no draws and no vector calendar with the search.
fn replayed_mean(schedule: Schedule<'_>, correlation: f64) -> f64 {
    let mut simulation = Simulation::default();
    (simulation.runs, simulation.correlation) = (2_000, correlation);
    schedule.simulate(&simulation).unwrap().objective_mean()
}

/// Thirty jobs on day shifts. Each time is `origin` plus `unit` times its minutes.
fn plant(origin: f64, unit: f64) -> Instance {
    let (mut instance, mut dice) = (Instance::new(), Dice::new(1));
    instance.set_objective(Objective::Tardiness);
    instance.set_now(origin).unwrap();
    for job in 0..30 {
        for step in 0..4 {
            let likely = dice.between(20, 90) as f64 * unit;
            let duration = Fuzzy::new(0.8 * likely, likely, 1.6 * likely);
            let number = instance.add_operation(job, 2 * step, duration).unwrap();
            instance.add_mode(number, 2 * step + 1, duration).unwrap();
            instance.set_can_pause(number, step % 2 == 0).unwrap();
        }
        instance
            .set_due(job, Some(origin + (dice.between(0, 2) * 1440 + 600) as f64 * unit))
            .unwrap();
    }
    for machine in 0..8 {
        instance.set_shifts(machine, 1440.0 * unit, &[(0.0, 480.0 * unit)]).unwrap();
    }
    instance
}

#[test]
fn a_plan_that_fits_only_its_three_scenarios_loses() {
    // The second step cannot pause, and must start by 4 or wait until 24. Behind (3, 4, 10) it
    // does so in two scenarios of three but in one run of seven: 19.9 × 6/7 late on average.
    let mut instance = Instance::new();
    instance.add_operation(0, 0, fuzzy(3, 4, 10)).unwrap();
    instance.add_operation(0, 1, crisp(4)).unwrap();
    instance.add_mode(1, 2, crisp(12)).unwrap();
    instance.set_can_pause(1, false).unwrap();
    instance.set_shifts(1, 24.0, &[(0.0, 8.0)]).unwrap();
    instance.set_due(0, Some(8.1)).unwrap();
    instance.set_objective(Objective::Tardiness);
    let machine = |solution: &Solution| solution.best().operations()[1].machine;
    let (by_rank, by_mean) = (solver("").solve(&instance).unwrap(), solved(&instance, ""));
    assert_eq!((machine(&by_rank), by_rank.best().simulated_mean()), (1, None));
    assert_eq!(machine(&by_mean), 2);
    let [steady, tight] = means(&by_mean)[..] else { panic!("there are two schedules") };
    assert!((steady - (17.0 / 3.0 + 12.0 - 8.1)).abs() < 0.05, "{steady}");
    assert!((tight - 19.9 * 6.0 / 7.0).abs() < 0.3, "{tight}");
    assert_eq!(
        (by_mean.lower_bound(), by_mean.best().is_optimal()),
        (by_rank.best().expected(), false)
    );
}

#[test]
fn the_correlation_shapes_the_mean() {
    // The later of n triangles (0, 1, 1) has the mean 2n / (2n + 1) if they are independent.
    let mut instance = Instance::new();
    (0..5).for_each(|job| drop(instance.add_operation(job, job, fuzzy(0, 1, 1))));
    let mut mean = |correlation| {
        instance.set_correlation(correlation).unwrap();
        means(&solved(&instance, "work_limit=0"))[0]
    };
    assert!((mean(Some(0.0)) - 10.0 / 11.0).abs() < 0.005);
    assert!((mean(Some(1.0)) - 2.0 / 3.0).abs() < 0.005);
    assert_eq!(mean(None), mean(Some(0.25)));
}

#[test]
fn with_shifts_it_beats_the_fuzzy_plan_on_other_draws() {
    // Each day's jobs nearly fill it, so a brittle plan is late and a sound one is not.
    let mut instance = plant(0.0, 1.0);
    (0..30).for_each(|job| instance.set_due(job, Some(f64::from(job % 3 * 1440 + 600))).unwrap());
    let by_rank = solver("work_limit=40000").solve(&instance).unwrap();
    let by_mean = solved(&instance, "work_limit=40000");
    assert_eq!((by_mean.stop_reason(), by_mean.work()), (StopReason::WorkLimit, 40_000));
    let [fuzzy, simulated] = [by_rank.best(), by_mean.best()].map(|best| replayed_mean(best, 0.25));
    assert!(simulated < 0.85 * fuzzy, "{simulated} against {fuzzy}");
}

#[test]
fn epoch_times_and_endless_decimals_search_as_well() {
    let mean = |origin, unit| {
        let solution = solved(&plant(origin, unit), "work_limit=15000");
        let (reported, replayed) = (means(&solution)[0], replayed_mean(solution.best(), 0.25));
        assert!((reported / replayed - 1.0).abs() < 0.06, "{reported} against {replayed}");
        reported / unit
    };
    let minutes = mean(0.0, 1.0);
    for other in [mean(20_000.0 * 86_400.0, 60.0), mean(0.0, 1.0 / 7.0)] {
        assert!((other / minutes - 1.0).abs() < 0.25, "{other} against {minutes}");
    }
}

#[test]
fn threads_that_share_one_plan_give_one_result() {
    for instance in [plant(0.0, 1.0), job_shop(1, 12, 10)] {
        let solve =
            |settings| solved(&instance, &format!("work_limit=8000 alternatives=3 {settings}"));
        let alone = solve("threads=1");
        for other in ["threads=2", "threads=5 kernel=baseline", "kernel=scalar"].map(solve) {
            assert_eq!((placements(&other), means(&other)), (placements(&alone), means(&alone)));
        }
        assert_ne!(placements(&solve("seed=2")), placements(&alone));
    }
}

#[test]
fn a_search_shows_its_best_so_far_and_can_be_cancelled() {
    let (mut instance, solver) = (plant(0.0, 1.0), solver("work_limit=1e12"));
    instance.set_criterion(Criterion::Simulated);
    solver.start(&instance).unwrap();
    let first = solver.result().unwrap();
    assert_eq!(first.stop_reason(), StopReason::Running);
    while solver.progress().unwrap().work == 0 {
        assert!(!solver.wait(Duration::from_millis(5)).unwrap());
    }
    solver.cancel();
    while !solver.wait(Duration::from_secs(1)).unwrap() {}
    let last = solver.result().unwrap();
    assert!(last.stop_reason() == StopReason::Cancelled && means(&last)[0] <= means(&first)[0]);
}

#[test]
fn the_target_is_an_expected_value_that_the_best_schedule_meets() {
    let instance = plant(0.0, 1.0);
    let dispatched = solved(&instance, "algorithm=dispatch").best().expected();
    let mut reached = 0;
    for target in [0.9, 0.8, 0.7, 0.6, 0.5].map(|share| share * dispatched) {
        let solution = solved(&instance, &format!("work_limit=10000 target={target}"));
        if solution.stop_reason() == StopReason::Target {
            assert!(solution.best().expected() <= target);
            reached += 1;
        } else {
            assert_eq!(solution.work(), 10_000);
        }
    }
    assert!(reached > 0);
}

#[test]
fn a_replan_moves_only_what_gains() {
    // The first job's machine is now too slow. The order on machine 9 makes no difference.
    let mut instance = Instance::new();
    instance.add_operation(0, 0, fuzzy(50, 60, 90)).unwrap();
    instance.add_mode(0, 1, fuzzy(60, 70, 95)).unwrap();
    (1..20).for_each(|job| drop(instance.add_operation(job, 9, fuzzy(1, 1, 2))));
    instance.add_downtime(9, 100.0, 101.0).unwrap();
    instance.set_criterion(Criterion::Simulated);
    let solver = solver("work_limit=5000");
    solver.set_warm_start(Some(solver.solve(&instance).unwrap().best().orders())).unwrap();
    assert_eq!(solver.solve(&instance).unwrap().best().moved(), Some(0));
    instance.set_duration(0, 0, fuzzy(80, 90, 120)).unwrap();
    assert_eq!(solver.solve(&instance).unwrap().best().moved(), Some(1));
}

#[test]
fn the_problem_json_holds_both_settings_and_refuses_bad_ones() {
    let mut instance = table_1();
    assert!(
        as_json(&instance).get("criterion").is_none()
            && as_json(&instance).get("correlation").is_none()
    );
    instance.set_criterion(Criterion::Simulated);
    instance.set_correlation(Some(0.0)).unwrap();
    assert_eq!(from_json(&as_json(&instance)), instance);
    assert_fails(solver("algorithm=ag-acs").solve(&instance), &["simulated", "auto"]);
    assert_fails(
        read(json!({"criterion": "mean", "jobs": []}).to_string()),
        &["fuzzy or simulated"],
    );
    assert_fails(
        read(json!({"correlation": -0.1, "jobs": []}).to_string()),
        &["correlation", "0 to 1"],
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn under_all_rules_the_mean_is_the_simulations(seed: u64, operations in 1..30usize, correlation in 0..=2u8) {
        let (problem, correlation) = (random_shop(seed, operations, Rules::All), f64::from(correlation) / 2.0);
        let mut instance = from_json(&problem);
        instance.set_correlation(Some(correlation)).unwrap();
        let [vector, scalar] = ["auto threads=1", "scalar threads=3"].map(|kernel| {
            solved(&instance, &format!("work_limit=600 alternatives=1 kernel={kernel}"))
        });
        Oracle::new(&problem).check(&vector);
        prop_assert_eq!((placements(&vector), means(&vector)), (placements(&scalar), means(&scalar)));
        let (mean, range) = (means(&vector)[0], vector.best().objective());
        prop_assert!(range.low <= mean && mean <= range.high);
        let error = (mean - replayed_mean(vector.best(), correlation)).abs();
        prop_assert!(error <= 0.025 * (range.high - range.low), "{} off in {}", error, range);
    }

    #[test]
    fn without_uncertainty_the_criteria_agree(seed: u64, operations in 1..20usize) {
        let mut problem = random_shop(seed, operations, Rules::All);
        make_certain(&mut problem);
        let instance = from_json(&problem);
        let (by_rank, by_mean) = (solver("work_limit=500").solve(&instance).unwrap(), solved(&instance, "work_limit=500"));
        prop_assert_eq!(placements(&by_rank), placements(&by_mean));
        prop_assert_eq!(means(&by_mean)[0], by_rank.best().expected());
    }
}
