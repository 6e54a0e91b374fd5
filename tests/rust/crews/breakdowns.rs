//! Freezing the first hours of yesterday's plan, when something is down today.

use serde_json::{Value, json};

use super::{shop, timed};
use crate::support::solver;

/// For each operation whether it is frozen until 10, and the warnings.
fn frozen(today: Value, jobs: Value, yesterday: &[&str]) -> (Vec<bool>, String) {
    let old = timed(&shop(json!({}), jobs.clone()), yesterday).unwrap();
    let solver = solver("freeze_until=10");
    solver.set_warm_start(Some(old.best().orders())).unwrap();
    let solution = solver.solve(&shop(today, jobs)).unwrap();
    let frozen = solution.best().operations().iter().map(|it| it.is_frozen).collect();
    (frozen, solution.warnings().concat())
}

fn down(machines: &[&str], from: u32, to: u32) -> Value {
    json!({"machines": Value::from_iter(machines.iter().map(|name| json!({"name": name, "downtime": [[from, to]]})))})
}

fn on_either() -> Value {
    json!({"modes": [{"machine": "one", "duration": 3}, {"machine": "two", "duration": 3}]})
}

#[test]
fn work_that_a_breakdown_would_catch_goes_to_the_twin() {
    let (jobs, plan) =
        (json!([on_either(), on_either(), on_either()]), ["a 1 one", "b 1 one", "c 1 two"]);
    let (flags, warning) = frozen(down(&["one"], 4, 500), jobs.clone(), &plan);
    assert_eq!(flags, [true, false, true]);
    assert!(
        warning.contains("1 operation")
            && warning.contains("job \"b\", step 1, on machine \"one\""),
        "{warning}"
    );
    // A holiday leaves no other way, and downtime after the work is no reason.
    for today in [down(&["one", "two"], 4, 500), down(&["one"], 6, 500)] {
        assert_eq!(frozen(today, jobs.clone(), &plan), (vec![true; 3], String::new()));
    }
}

#[test]
fn a_sick_workers_work_goes_to_a_colleague() {
    let today = json!({"resources": [{"name": "ann", "downtime": [[0, 8]]}, {"name": "bob"}]});
    let step = |machine, need| json!({"machine": machine, "duration": 1, "needs": [need]});
    let jobs = json!([step("one", "team"), step("two", "ann")]);
    assert_eq!(frozen(today, jobs, &["a 1 one ann", "b 1 two ann"]).0, [false, true]);
}

#[test]
fn work_without_another_way_stays_frozen_but_keeps_nothing_else_waiting() {
    let step = |machine| json!({"machine": machine, "duration": 2});
    let staffed = json!({"machine": "one", "duration": 2, "needs": ["ann"]});
    let jobs = json!([[step("one"), step("two")], staffed, on_either()]);
    let plan = ["a 1 one", "a 2 two", "b 1 one ann", "c 1 one"];
    assert_eq!(frozen(down(&["one"], 0, 500), jobs, &plan).0, [true, false, false, false]);
}
