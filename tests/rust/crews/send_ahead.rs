//! Lots that flow in batches.

use fuzzyshop::ExportFormat;
use serde_json::{Value, json};

use super::{ends, on_shift, solved, starts, text, validated};
use crate::support::{assert_fails, crisp, fuzzy};

fn sends(machine: &str, duration: impl Into<Value>) -> Value {
    json!({"machine": machine, "duration": duration.into(), "send_ahead": 0.1})
}

#[test]
fn a_slow_successor_starts_on_the_first_batch_and_a_quick_one_waits_for_the_last() {
    let job = json!([sends("saw", 100), {"machine": "drill", "duration": [20, 100, 300]}]);
    let solution = solved(json!({}), json!([job]));
    assert_eq!((starts(&solution)[1], ends(&solution)[1]), (10.0, fuzzy(102, 110, 310)));
    assert!(solution.best().is_optimal());
    let paths = &solution.best().critical_paths().paths;
    let lengths: Vec<_> = paths.iter().map(|path| (path.length, &path.operations[..])).collect();
    assert_eq!(lengths, [(fuzzy(30, 110, 310), &[0, 1][..]), (fuzzy(102, 110, 130), &[0, 1])]);
    assert_eq!(solution.best().lead_times()[0].work, 110.0);
    assert_eq!(solution.best().simulate(&Default::default()).unwrap().criticality(), [1.0, 1.0]);
    assert!(text(&solution, ExportFormat::Svg).contains("first batch done"));
}

#[test]
fn work_that_waits_for_its_last_batch_holds_its_worker_and_is_not_critical_by_its_start() {
    let drill = json!({"machine": "drill", "duration": 10, "needs": ["ann"]});
    let before = json!({"machine": "drill", "duration": 30});
    let after = json!({"machine": "mill", "duration": 5, "needs": ["ann"]});
    let instance = super::shop(json!({}), json!([[sends("saw", 100), drill], before, after]));
    let solution =
        super::timed(&instance, &["a 1 saw", "b 1 drill", "a 2 drill ann", "c 1 mill ann"])
            .unwrap();
    assert_eq!(starts(&solution), [0.0, 30.0, 0.0, 101.0]);
    let criticality = solution.best().simulate(&Default::default()).unwrap().criticality();
    assert_eq!(criticality, [1.0, 1.0, 0.0, 1.0]);
    assert_eq!(solution.best().critical_paths().paths[0].operations, [0, 1, 3]);
}

#[test]
fn batches_count_in_open_time_and_wait_on_the_clock() {
    let settings = json!({"machines": [on_shift("saw", 24, 0, 6), on_shift("drill", 24, 0, 8)]});
    let saw = json!({"machine": "saw", "duration": 16, "send_ahead": 0.5, "wait_after": 3});
    let solution = solved(settings, json!([[saw, {"machine": "drill", "duration": 6}]]));
    // The saw has done 8 at 26 and 16 at 52. From 55 the drill has one hour left that day.
    assert_eq!((starts(&solution)[1], ends(&solution)[1]), (29.0, crisp(74)));
}

#[test]
fn work_that_cannot_pause_takes_the_whole_lot() {
    let oven = json!({"machine": "oven", "duration": 5, "can_pause": false});
    assert_eq!(starts(&solved(json!({}), json!([[sends("saw", 100), oven]])))[1], 100.0);
}

#[test]
fn a_run_that_may_take_no_time_keeps_low_below_high() {
    let job = json!([sends("saw", 100), sends("drill", json!([0, 10, 10])), {"machine": "mill", "duration": 200}]);
    assert_eq!(ends(&solved(json!({}), json!([job])))[2], fuzzy(210, 211, 211));
}

#[test]
fn running_work_is_bound_to_a_running_predecessor_only_if_that_sends_ahead() {
    let running = |machine, remaining| json!({"machine": machine, "duration": 1, "progress": {"machine": machine, "start": 0, "remaining": remaining}});
    let mut job =
        json!([running("saw", 100), running("drill", 30), {"machine": "bench", "duration": 5}]);
    let solution = solved(json!({}), json!([job]));
    assert_eq!(ends(&solution)[2], crisp(35));
    assert!(solution.warnings()[0].contains("before its running predecessor"));
    job[0]["send_ahead"] = json!(0.1);
    let solution = solved(json!({}), json!([job]));
    assert_eq!((ends(&solution)[2], solution.warnings()), (crisp(108), Vec::new()));
    assert_eq!(solution.best().critical_paths().paths[0].operations, [0, 1, 2]);
    assert_eq!(solution.best().simulate(&Default::default()).unwrap().criticality(), [1.0; 3]);
}

#[test]
fn a_share_is_above_0_and_up_to_1() {
    for share in [0.0, 25.0, -0.5] {
        let step = json!({"machine": "saw", "duration": 1, "send_ahead": share});
        assert_fails(validated(json!({}), json!([step])), &["send_ahead", "up to 1"]);
    }
}
