//! Promises of a shop that plans again, against values worked out by hand.

use fuzzyshop::{ExportFormat, Risk, Simulation, Solution};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::random_shop::{Rules, random_shop};
use crate::support::{from_json, orders, seeded, solver};

fn job(name: &str, machine: &str, duration: Value) -> Value {
    json!({"name": name, "operations": [{"modes": [{"machine": machine, "duration": duration}]}]})
}

fn risk(solution: &Solution) -> Risk {
    solution.best().simulate(&Simulation::suited_to(solution.instance())).unwrap()
}

#[test]
fn a_repair_holds_up_its_own_job_in_full_and_the_next_until_a_replan() {
    // A fails in 18% of the runs, and loses 20 on average. Under replans B waits half of 30 more at most.
    let problem = json!({
        "machines": [{"name": "saw", "breakdowns": {"between": 500, "repair": 100}}],
        "jobs": [job("A", "saw", json!(100)), job("B", "saw", json!(1))],
    });
    let promises = |settings: &str| {
        let kept = orders(&[("A", "1", "saw"), ("B", "1", "saw")]);
        let solution = solver(settings).evaluate(&from_json(&problem), &kept).unwrap();
        risk(&solution)
            .completion_percentiles(90.0)
            .unwrap()
            .iter()
            .map(|it| it.round())
            .collect::<Vec<_>>()
    };
    assert_eq!(promises(""), [200.0, 201.0]);
    assert_eq!(promises("replan_every=30"), [200.0, 100.0 + 20.0 + 15.0 + 1.0]);
    assert_eq!(promises("replan_every=1000"), [200.0, 201.0]);
}

#[test]
fn a_job_with_slack_is_not_promised_for_as_early_as_it_is_planned() {
    let mut problem = json!({"objective": "tardiness", "jobs": [job("A", "saw", json!(100)), job("B", "drill", json!(500))]});
    problem["jobs"][0]["due"] = json!(200);
    let promise = |problem: &Value, settings: &str| {
        let risk = risk(&solver(settings).solve(&from_json(problem)).unwrap());
        (risk.completion_percentiles(90.0).unwrap()[0].round(), risk.on_time_chances()[0])
    };
    // In nine runs of ten it gives up at most 0.1 + 1.28 * 0.6 of its slack, and never more than all.
    let (date, chance) = promise(&problem, "replan_every=10");
    assert!((date - 187.0).abs() <= 3.0 && chance == 1.0, "{date} {chance}");
    assert_eq!(promise(&problem, "replan_every=100"), (100.0, 1.0));
    // Late by 50, it gives way by up to 1.28 * 0.2 of that.
    problem["jobs"][0]["due"] = json!(50);
    assert!((promise(&problem, "replan_every=10").0 - 113.0).abs() <= 1.0);
    problem["jobs"][0]["due"] = json!(200);
    problem["objective"] = json!("flow_time");
    assert_eq!(promise(&problem, "replan_every=10"), (100.0, 1.0));
}

#[test]
fn the_search_leaves_breakdowns_to_the_replans_and_the_result_says_so() {
    let mut problem = json!({
        "criterion": "simulated",
        "machines": [{"name": "saw", "breakdowns": {"between": 1000, "repair": 500}}],
        "jobs": [job("A", "saw", json!([90, 100, 110]))],
    });
    let modes = problem["jobs"][0]["operations"][0]["modes"].as_array_mut().unwrap();
    modes.push(json!({"machine": "spare", "duration": 120}));
    let [kept, replanned] =
        ["", "replan_every=10"].map(|it| solver(it).solve(&from_json(&problem)).unwrap());
    assert_eq!([&kept, &replanned].map(|it| it.best().operations()[0].machine), [1, 0]);
    let text = replanned.best().export().with_risk(&risk(&replanned)).to_text(ExportFormat::Json);
    assert_eq!(serde_json::from_str::<Value>(&text.unwrap()).unwrap()["risk"]["replan_every"], 10);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn replans_make_a_job_later_only_for_others_and_rare_ones_change_nothing(seed: u64, operations in 2..30usize) {
        let mut problem = random_shop(seed, operations, Rules::All);
        problem["distribution"] = json!("lognormal");
        problem["machines"][0]["breakdowns"] = json!({"between": 60, "repair": [2, 8, 30]});
        let instance = from_json(&problem);
        let plan = solver("work_limit=0 exhaustive_up_to=0").solve(&instance).unwrap().best().orders();
        let mut simulation = Simulation::suited_to(&instance);
        simulation.runs = 64;
        let [kept, often, rarely] = ["", "replan_every=8", "replan_every=1e12"].map(|settings| {
            let solution = solver(settings).evaluate(&instance, &plan).unwrap();
            let risk = solution.best().simulate(&simulation).unwrap();
            solution.best().export().with_risk(&risk).to_text(ExportFormat::Html).unwrap();
            let parts = risk.lead_times().unwrap().into_iter().flat_map(|it| [it.work, it.setups, it.waits, it.closed, it.queueing]);
            assert!(parts.into_iter().all(|part| part >= -1e-6));
            risk.mean_tardiness()
        });
        // Jobs give way where lateness costs, and by at most their own lateness.
        let objective = problem["objective"].to_string();
        let most = if objective.contains("tardiness") || objective.contains("late") { 2.0 } else { 1.0 };
        prop_assert!(often.iter().zip(&kept).all(|(often, kept)| *often <= most * kept));
        prop_assert_eq!(kept, rarely);
    }
}
