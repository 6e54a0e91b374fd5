//! Work that has stopped, and setups under way.

use fuzzyshop::ExportFormat;
use serde_json::{Value, json};

use super::{ends, setter, shop, solved, starts, text, timed, validated};
use crate::support::{as_json, assert_fails, crisp, from_json, fuzzy};

fn on_lathes(progress: Value) -> Value {
    let mode = |machine| json!({"machine": machine, "setup": 20, "duration": [60, 100, 140]});
    json!({"modes": [mode("old"), mode("new")], "progress": progress})
}

#[test]
fn the_rest_needs_no_setup_only_where_it_comes_first_on_its_own_machine() {
    let stopped = on_lathes(json!({"machine": "old", "start": 0, "left": 0.3}));
    let instance = shop(json!({"now": 50}), json!([stopped, {"machine": "old", "duration": 5}]));
    let end = |entries: &[&str]| ends(&timed(&instance, entries).unwrap())[0];
    assert_eq!(end(&["a 1 old", "b 1 old"]), fuzzy(68, 80, 92));
    assert_eq!(end(&["b 1 old", "a 1 old"]), fuzzy(93, 105, 117));
    assert_eq!(end(&["a 1 new", "b 1 old"]), fuzzy(88, 100, 112));
    assert_eq!(from_json(&as_json(&instance)), instance);
}

#[test]
fn later_work_on_the_machine_has_undone_the_setup() {
    let later = json!({"machine": "old", "duration": 5, "progress": {"machine": "old", "start": 10, "end": 15}});
    let stopped = on_lathes(json!({"machine": "old", "start": 0, "left": 0.5}));
    assert_eq!(ends(&solved(json!({"now": 50}), json!([stopped, later])))[0], fuzzy(100, 120, 140));
}

#[test]
fn the_machine_has_the_family_of_the_stopped_work() {
    let setups = json!([{"from": "oak", "to": "ash", "duration": 7}, {"from": "oak", "to": "oak", "duration": 3}]);
    let settings =
        json!({"now": 9, "machines": [{"name": "saw", "initial_family": "ash", "setups": setups}]});
    let step = |family, progress| json!({"machine": "saw", "duration": 10, "family": family, "progress": progress});
    let jobs = json!([
        step("ash", json!({"machine": "saw", "start": 0, "end": 2})),
        step("oak", json!({"machine": "saw", "start": 2})),
        step("ash", Value::Null),
    ]);
    let instance = shop(settings, jobs);
    assert_eq!(starts(&timed(&instance, &["c 1 saw", "b 1 saw"]).unwrap())[2], 16.0);
    assert_eq!(starts(&timed(&instance, &["b 1 saw", "c 1 saw"]).unwrap())[1..], [9.0, 26.0]);
}

#[test]
fn a_setup_under_way_holds_its_machine_and_its_setter_and_pauses_with_them() {
    let progress = json!({"machine": "old", "start": 5, "setup_remaining": [10, 20, 40], "resources": ["ann"]});
    let settings =
        json!({"now": 10, "resources": [{"name": "ann", "downtime": [[25, 100]]}], "pools": []});
    let other = json!({"machine": "mill", "setup": 4, "duration": 1, "needs": [setter("ann")]});
    let instance = shop(settings, json!([on_lathes(progress), other]));
    let solution = timed(&instance, &["a 1 old", "b 1 mill ann"]).unwrap();
    // 15 fit in before ann leaves.
    assert_eq!(ends(&solution), [fuzzy(80, 205, 265), fuzzy(25, 110, 130)]);
    assert_eq!(solution.best().setup_time(), crisp(4));
    assert_eq!(solution.best().operations()[0].setup.unwrap().end, fuzzy(20, 105, 125));
    assert_eq!(solution.best().lead_times()[0].setups, 20.0);
    assert!(text(&solution, ExportFormat::Svg).contains("setup from"));
    let risk = solution.best().simulate(&Default::default()).unwrap();
    let [least, most] = [0.0, 100.0].map(|it| risk.completion_percentiles(it).unwrap()[1]);
    assert!((25.0..27.0).contains(&least) && (128.0..=130.0).contains(&most), "{least} {most}");
}

#[test]
fn a_share_of_a_whole_number_keeps_its_decimals() {
    let stopped = json!({"machine": "saw", "duration": 2, "progress": {"left": 0.125}});
    assert_eq!(ends(&solved(json!({}), json!([stopped]))), [crisp(0.25)]);
}

#[test]
fn a_report_that_cannot_be_is_refused() {
    let fails = |progress: Value, words: &[&str]| {
        let running = json!({"machine": "new", "duration": 1, "progress": {"machine": "new", "start": 0, "remaining": 1}});
        assert_fails(validated(json!({"now": 10}), json!([on_lathes(progress), running])), words);
    };
    fails(json!({"left": 0}), &["job \"a\"", "left", "above 0"]);
    fails(json!({"left": 40}), &["up to 1", "40"]);
    fails(json!({"machine": "old", "left": 0.5}), &["both machine and start"]);
    fails(json!({"setup_remaining": 5}), &["both machine and start"]);
    fails(json!({"machine": "old", "start": 0, "end": 5, "left": 0.5}), &["not two"]);
    fails(
        json!({"machine": "new", "start": 5, "setup_remaining": 5}),
        &["setup_remaining", "job \"b\""],
    );
    fails(json!({"machine": "old", "start": 10.5}), &["after now", "move now to 10.5"]);
}
