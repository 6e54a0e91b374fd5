//! Long tails, luck within a job and breakdowns, against values worked out by hand.

use fuzzyshop::{Distribution, ExportFormat, Risk, Simulation};
use serde_json::{Value, json};

use crate::support::random_shop::{Rules, random_shop};
use crate::support::{as_json, assert_fails, from_json, read, solver};

/// One job on the saw.
fn steps(durations: &[Value]) -> Value {
    let steps: Vec<_> =
        durations.iter().map(|it| json!({"modes": [{"machine": "saw", "duration": it}]})).collect();
    json!({"criterion": "simulated", "correlation": 0, "machines": [{"name": "saw"}], "jobs": [{"name": "A", "operations": steps}]})
}

/// The criterion's mean, and a simulation.
fn drawn(problem: &Value) -> (f64, Risk) {
    let instance = from_json(problem);
    let solution = solver("work_limit=0").solve(&instance).unwrap();
    let mut simulation = Simulation::suited_to(&instance);
    simulation.runs = 40_000;
    (solution.best().simulated_mean().unwrap(), solution.best().simulate(&simulation).unwrap())
}

#[track_caller]
fn assert_near(found: f64, wanted: f64, share: f64) {
    assert!((found - wanted).abs() <= share * wanted, "{found} for {wanted}");
}

fn variance(risk: &Risk) -> f64 {
    let (runs, mean) = (risk.makespans(), risk.objective_mean());
    runs.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / runs.len() as f64
}

#[test]
fn lognormal_points_are_percentiles_and_draws_end_at_three_deviations() {
    let farthest = 3.0 / 1.2816;
    let cases = [
        ([5.0, 10.0, 30.0], [10.0 * 0.5f64.powf(farthest), 10.0 * 3f64.powf(farthest)]),
        ([0.0, 10.0, 10.0], [0.0, 10.0]),
        ([0.0, 0.0, 8.0], [0.0, 8.0 * farthest]),
    ];
    for ([low, likely, high], [least, most]) in cases {
        let mut problem = steps(&[json!([low, likely, high])]);
        problem["distribution"] = json!("lognormal");
        let (mean, risk) = drawn(&problem);
        for (percent, wanted) in [(0.0, least), (10.0, low), (90.0, high), (100.0, most)] {
            assert_near(risk.makespan_percentile(percent).unwrap(), wanted, 0.02);
        }
        assert_near(mean, risk.objective_mean(), 0.05);
    }
}

#[test]
fn the_criterion_draws_from_pert_too() {
    let mut problem = steps(&[json!([0, 10, 80])]);
    problem["distribution"] = json!("pert");
    let (mean, risk) = drawn(&problem);
    assert_near(mean, 20.0, 0.03);
    assert_near(risk.objective_mean(), 20.0, 0.01);
}

#[test]
fn the_steps_of_a_job_share_their_luck_and_two_jobs_do_not() {
    // One such triangle has the variance 6.
    let mut problem = steps(&[json!([0, 6, 12]), json!([0, 6, 12])]);
    problem["job_correlation"] = json!(1);
    assert_near(variance(&drawn(&problem).1), 24.0, 0.03);
    let second = problem["jobs"][0]["operations"].as_array_mut().unwrap().pop();
    problem["jobs"].as_array_mut().unwrap().push(json!({"name": "B", "operations": [second]}));
    assert_near(variance(&drawn(&problem).1), 12.0, 0.03);
}

#[test]
fn repairs_add_up_as_a_compound_poisson_sum() {
    // A repair has the mean 6, and the mean square 42.
    for failures in [0.05, 2.0, 50.0, 5000.0] {
        let mut problem = steps(&[json!(100)]);
        problem["machines"][0]["breakdowns"] =
            json!({"between": 100.0 / failures, "repair": [0, 6, 12]});
        let (mean, risk) = drawn(&problem);
        assert_near(risk.objective_mean() - 100.0, 6.0 * failures, 0.06);
        assert_near(variance(&risk), 42.0 * failures, 0.15);
        assert_near(mean, 100.0 + 6.0 * failures, 0.01);
    }
}

#[test]
fn what_is_drawn_beyond_high_pauses() {
    // It needs 8 unbroken, and so starts at 20. One repair of 5 takes it over the night, to 43.
    let mut problem = steps(&[json!(8)]);
    problem["now"] = json!(4);
    problem["jobs"][0]["operations"][0]["can_pause"] = json!(false);
    problem["machines"][0]["shifts"] = json!({"period": 20, "open": [[0, 10]]});
    problem["machines"][0]["breakdowns"] = json!({"between": 16, "repair": 5});
    let (mean, risk) = drawn(&problem);
    // No failure has a chance of 61%, one of 30% and two of 8%.
    let ends = [50.0, 80.0, 95.0].map(|percent| risk.makespan_percentile(percent).unwrap());
    assert_eq!(ends.map(|end| end as f32), [28.0, 43.0, 48.0]);
    assert_near(mean, risk.objective_mean(), 0.02);
}

#[test]
fn the_search_shuns_a_quicker_machine_that_fails_or_has_a_long_tail() {
    let machine = |problem: &Value| {
        let solution = solver("work_limit=2000").solve(&from_json(problem)).unwrap();
        solution.best().operations()[0].machine
    };
    let mut problem = steps(&[json!([8, 10, 40])]);
    let modes = problem["jobs"][0]["operations"][0]["modes"].as_array_mut().unwrap();
    modes.push(json!({"machine": "spare", "duration": 20}));
    assert_eq!(machine(&problem), 0);
    let mut failing = problem.clone();
    failing["machines"][0]["breakdowns"] = json!({"between": 100, "repair": 50});
    // As a triangle this has a mean of 18, and as percentiles one of about 37.
    problem["jobs"][0]["operations"][0]["modes"][0]["duration"] = json!([1, 2, 50]);
    assert_eq!(machine(&problem), 0);
    problem["distribution"] = json!("lognormal");
    assert_eq!([machine(&failing), machine(&problem)], [1, 1]);
}

#[test]
fn every_kernel_gives_one_result() {
    for seed in 0..12 {
        let mut problem = random_shop(seed, 30, Rules::All);
        (problem["criterion"], problem["job_correlation"]) = (json!("simulated"), json!(0.3));
        problem["distribution"] = json!(["lognormal", "triangular", "pert"][seed as usize % 3]);
        problem["machines"][0]["breakdowns"] = json!({"between": 60, "repair": [2, 8, 30]});
        let [best, baseline, scalar] = ["auto", "baseline", "scalar"].map(|kernel| {
            let settings = format!("work_limit=1500 alternatives=0 kernel={kernel}");
            let solution = solver(&settings).solve(&from_json(&problem)).unwrap();
            (solution.best().simulated_mean(), solution.best().operations())
        });
        assert!(best == baseline && best == scalar, "{problem}");
    }
}

#[test]
fn a_tail_too_long_for_narrow_lanes_is_not_cut_off() {
    let mut problem = steps(&[json!(10)]);
    problem["machines"][0]["breakdowns"] = json!({"between": 10, "repair": 1e9});
    assert_near(drawn(&problem).0, 1e9, 0.1);
}

#[test]
fn the_keys_come_back_and_bad_values_are_refused() {
    let mut problem = steps(&[json!([1, 2, 3])]);
    (problem["distribution"], problem["job_correlation"]) = (json!("lognormal"), json!(0.9));
    problem["machines"][0]["breakdowns"] = json!({"between": 60, "repair": [2, 8, 30]});
    let instance = from_json(&problem);
    assert_eq!(instance.distribution(), Distribution::Lognormal);
    assert_eq!(read(instance.to_json().unwrap()).unwrap(), instance);
    assert_eq!(as_json(&instance)["machines"], problem["machines"]);
    let refused = |pointer: &str, value: Value, words: &[&str]| {
        let mut problem = problem.clone();
        *problem.pointer_mut(pointer).unwrap() = value;
        assert_fails(read(problem.to_string()), words);
    };
    refused("/distribution", json!("normal"), &["lognormal", "normal"]);
    refused("/correlation", json!(0.2), &["job_correlation", "more than 1"]);
    refused("/machines/0/breakdowns/between", json!(0), &["saw", "between failures"]);
    refused("/machines/0/breakdowns/repair", json!([3, 2, 1]), &["saw", "repair"]);
}

#[test]
fn a_summary_calls_high_the_latest_end_only_where_it_is() {
    let mut problem = steps(&[json!([1, 2, 3])]);
    problem["clock"] = json!({"origin": "2027-03-01T00:00", "unit": "hour"});
    let summary = |problem: &Value| {
        let solution = solver("").solve(&from_json(problem)).unwrap();
        solution.best().export().to_text(ExportFormat::Text).unwrap()
    };
    assert!(summary(&problem).contains("at the latest"));
    problem["distribution"] = json!("lognormal");
    assert!(!summary(&problem).contains("at the latest"));
}
