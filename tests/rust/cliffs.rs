//! What should not matter to a search does not.

use fuzzyshop::{Solution, StopReason};
use serde_json::{Value, json};

use crate::engine::renumbered;
use crate::support::oracle::Oracle;
use crate::support::random_shop::{self, Dice};
use crate::support::{from_json, solver};

fn job_shop(objective: &str) -> Value {
    let mut dice = Dice::new(1);
    let jobs = (0..10).map(|job: i64| {
        let (first, due, weight) = (dice.between(0, 6), dice.between(250, 500), dice.between(1, 4));
        let step = |step: i64| {
            let machine = format!("M{}", (first + step * (1 + job % 6)) % 7);
            json!({"modes": [{"machine": machine, "duration": dice.between(1, 99)}]})
        };
        json!({"name": format!("J{job}"), "due": due, "weight": weight, "operations": (0..7).map(step).collect::<Vec<_>>()})
    });
    let machines: Vec<_> = (0..8).map(|machine| json!({"name": format!("M{machine}")})).collect();
    json!({"objective": objective, "now": 0, "jobs": jobs.collect::<Vec<_>>(), "machines": machines, "precedences": []})
}

fn solve(problem: &Value, settings: &str) -> Solution {
    solver(&format!("threads=1 {settings}")).solve(&from_json(problem)).unwrap()
}

/// After too few moves to end at the optimum by any way.
fn value(problem: &Value) -> f64 {
    solve(problem, "work_limit=300").best().expected()
}

#[test]
fn the_unit_of_the_weights() {
    for has_shifts in [false, true] {
        let mut problem = job_shop("tardiness");
        if has_shifts {
            problem["machines"][0]["shifts"] = json!({"period": 100, "open": [[0, 70]]});
        }
        let whole = value(&problem);
        for job in problem["jobs"].as_array_mut().unwrap() {
            job["weight"] = json!(job["weight"].as_f64().unwrap() / 1000.0);
        }
        assert_eq!(value(&problem), whole / 1000.0);
    }
}

#[test]
fn downtime_that_is_past_or_on_an_unused_machine() {
    let mut problem = job_shop("makespan");
    let without = value(&problem);
    problem["machines"][0]["downtime"] = json!([[-50, -10]]);
    problem["machines"][7]["shifts"] = json!({"period": 100, "open": [[0, 70]]});
    assert_eq!(value(&problem), without);
}

#[test]
fn one_calendar_for_the_whole_shop() {
    let mut problem = job_shop("makespan");
    let open = solve(&problem, "work_limit=30000").best().expected();
    for machine in problem["machines"].as_array_mut().unwrap() {
        machine["shifts"] = json!({"period": 100, "open": [[0, 70]]});
    }
    let nights = (open / 70.0).ceil() - 1.0;
    assert_eq!(solve(&problem, "work_limit=30000").best().expected(), open + 30.0 * nights);
}

#[test]
fn a_breakdown_costs_no_more_than_its_length() {
    let mut problem = job_shop("makespan");
    let without = solve(&problem, "work_limit=10000").best().expected();
    problem["machines"][2]["downtime"] = json!([[200, 205]]);
    let solution = solve(&problem, "work_limit=10000");
    Oracle::new(&problem).check(&solution);
    assert!(solution.best().expected() <= without + 5.0);
    problem["objective"] = json!("tardiness");
    Oracle::new(&problem).check(&solve(&problem, "work_limit=1000"));
}

#[test]
fn a_time_limit_beside_a_work_limit() {
    let problem = job_shop("late_jobs");
    let alone = solve(&problem, "work_limit=3000");
    let ample = solve(&problem, "work_limit=3000 time_limit=1000");
    assert_eq!(ample.stop_reason(), StopReason::WorkLimit);
    assert_eq!(ample.best().operations(), alone.best().operations());
    assert_eq!(
        solve(&problem, "work_limit=1e12 time_limit=0.1").stop_reason(),
        StopReason::TimeLimit
    );
}

#[test]
fn an_unused_machine_or_worker_beside_one_machine() {
    let mut dice = Dice::new(2);
    let job = |job: i64| {
        let modes = json!([{"machine": "M", "duration": dice.between(1, 99)}]);
        json!({"name": format!("J{job}"), "due": dice.between(200, 900), "operations": [{"modes": modes}]})
    };
    let mut problem =
        json!({"objective": "tardiness", "jobs": (0..40).map(job).collect::<Vec<_>>()});
    let without = solve(&problem, "work_limit=600").best().operations();
    let shifts = json!({"period": 100, "open": [[0, 70]]});
    problem["machines"] = json!([{"name": "M"}, {"name": "spare", "shifts": shifts}]);
    problem["resources"] = json!([{"name": "idle", "shifts": shifts}]);
    assert_eq!(solve(&problem, "work_limit=600").best().operations(), without);
}

#[test]
fn a_trifle_that_the_tabu_search_cannot_follow() {
    type Change = fn(&mut Value);
    let trifles: [(&str, Change); 4] = [
        ("a fixed setup", |it| it["jobs"][3]["operations"][5]["modes"][0]["setup"] = json!(1)),
        ("a worker", |it| {
            it["resources"] = json!([{"name": "Ada"}]);
            it["jobs"][3]["operations"][5]["modes"][0]["needs"] = json!(["Ada"]);
        }),
        ("a calendar", |it| {
            it["machines"][0]["shifts"] = json!({"period": 500, "open": [[0, 499]]})
        }),
        ("a second term", |it| it["objective"] = json!({"makespan": 1000, "late_jobs": 1})),
    ];
    // On this shop, annealing alone ends far behind the tabu search.
    let mut plain = renumbered(&random_shop::job_shop(1, 15, 15));
    plain["jobs"][0]["due"] = json!(100);
    let without = solve(&plain, "work_limit=40000").best().expected();
    for (trifle, add) in trifles {
        let mut problem = plain.clone();
        add(&mut problem);
        let solution = solve(&problem, "work_limit=40000");
        Oracle::new(&problem).check(&solution);
        let makespan = solution.best().makespan().expected();
        assert!(makespan < 1.02 * without, "{trifle}: {makespan} for {without}");
    }
}

#[test]
fn more_jobs_than_the_tabu_search_has_lanes() {
    let mut problem = renumbered(&random_shop::job_shop(2, 70, 3));
    for (number, job) in problem["jobs"].as_array_mut().unwrap().iter_mut().enumerate() {
        job["due"] = json!(4_000 - 50 * number);
    }
    problem["objective"] = json!("tardiness");
    let solution = solve(&problem, "work_limit=20000");
    Oracle::new(&problem).check(&solution);
    assert!(solution.best().expected() < solve(&problem, "algorithm=dispatch").best().expected());
}

#[test]
fn the_last_digits_of_due_dates_do_not_reach_the_draws() {
    let mut problem = renumbered(&random_shop::job_shop(3, 6, 4));
    (problem["objective"], problem["criterion"]) = (json!("tardiness"), json!("simulated"));
    let dispatched = solve(&problem, "algorithm=dispatch").best().orders();
    let means = [200.0, 200.000_000_1].map(|due| {
        problem["jobs"].as_array_mut().unwrap().iter_mut().for_each(|job| job["due"] = json!(due));
        let timed = solver("").evaluate(&from_json(&problem), &dispatched).unwrap();
        timed.best().simulated_mean().unwrap()
    });
    assert!(means[0] > 0.0 && means[0] == means[1], "{means:?}");
}
