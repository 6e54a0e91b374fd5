use fuzzyshop::{During, ErrorKind, Instance, Need};
use serde_json::{Value, json};

use super::{on_shift, setter, shop, validated};
use crate::support::{assert_fails, crisp, solver};

fn on_saw(needs: Value) -> Value {
    json!([{"machine": "saw", "duration": 3, "needs": needs}])
}

#[track_caller]
fn assert_infeasible(settings: Value, jobs: Value, words: &[&str]) {
    assert_eq!(assert_fails(validated(settings, jobs), words).kind(), ErrorKind::Infeasible);
}

#[test]
fn calendars_that_clash_are_named() {
    let with = |ann| json!({"machines": [on_shift("saw", 24, 8, 16)], "resources": [ann, {"name": "bob"}]});
    let (nights, both) = (with(on_shift("ann", 24, 16, 32)), ["\"saw\"", "\"ann\"", "job \"a\""]);
    assert_infeasible(
        nights.clone(),
        on_saw(json!(["ann"])),
        &[&both[..], &["never open together"]].concat(),
    );
    assert_infeasible(
        nights.clone(),
        on_saw(json!(["team", "team"])),
        &["pool \"team\"", "\"ann\""],
    );
    assert_infeasible(
        with(on_shift("ann", 10, 0, 9)),
        on_saw(json!(["team"])),
        &[&both[..], &["divide"]].concat(),
    );
    let mut unbroken = on_saw(json!(["ann"]));
    unbroken[0]["can_pause"] = json!(false);
    assert_infeasible(
        with(on_shift("ann", 24, 14, 22)),
        unbroken,
        &[&both[..], &["no stretch of 3"]].concat(),
    );
    // A setter who is never there matters only once there can be a setup.
    let mut set_by_ann = on_saw(json!([setter("ann")]));
    validated(nights.clone(), set_by_ann.clone()).unwrap();
    set_by_ann[0]["setup"] = json!([0, 0, 1]);
    assert_infeasible(nights, set_by_ann, &both);
}

#[test]
fn shifts_that_overlap_only_by_rounding_do_not_meet() {
    let ann = |begin: f64| json!({"name": "ann", "shifts": {"period": 24, "open": [[begin, 20]]}});
    let saw = json!({"name": "saw", "shifts": {"period": 24, "open": [[0, 22.0 / 3.0]]}});
    let settings = |begin| json!({"machines": [saw], "resources": [ann(begin), {"name": "bob"}]});
    assert_infeasible(settings(7.333), on_saw(json!(["ann"])), &["never open together"]);
    validated(settings(7.0), on_saw(json!(["ann"]))).unwrap();
}

#[test]
fn too_few_people_are_named() {
    assert_infeasible(
        json!({}),
        on_saw(json!(["team", "team", "ann"])),
        &["too few", "\"team\"", "\"bob\""],
    );
    let empty = json!({"pools": [{"name": "team", "members": []}]});
    assert_infeasible(empty, on_saw(json!(["team"])), &["\"team\" (no member)"]);
}

#[test]
fn a_cycle_of_after_is_listed() {
    let jobs = json!([[{"machine": "saw", "duration": 1, "after": ["2"]}, {"machine": "saw", "duration": 1}]]);
    assert_infeasible(json!({}), jobs, &["cycle", "step 1", "step 2"]);
    let mut instance = shop(
        json!({}),
        json!([{"machine": "saw", "duration": 1}, {"machine": "saw", "duration": 1}]),
    );
    assert_fails(instance.set_after(1, Some(&[0])), &["job \"a\"", "precedence"]);
}

#[test]
fn limits_are_checked_and_a_refused_call_changes_nothing() {
    let mut instance = Instance::new();
    instance.add_operation(0, 0, crisp(1)).unwrap();
    let (before, many) = (instance.clone(), Vec::from_iter(0..10_001));
    let needs = Vec::from_iter((0..17).map(|id| Need::Resource(id, During::Both)));
    for (outcome, limit) in [
        (instance.set_needs(0, 0, &needs), "limit of 16"),
        (instance.add_mode_with_needs(0, 1, crisp(1), &needs).map(drop), "limit of 16"),
        (instance.freeze(0, 1, &many[..17], None), "limit of 16"),
        (instance.set_pool(0, &many), "limit of 10000"),
    ] {
        assert_eq!(assert_fails(outcome, &[limit]).kind(), ErrorKind::TooLarge);
    }
    assert_fails(instance.set_pool(0, &[4, 4]), &["resource 4", "twice"]);
    assert_fails(instance.set_needs(0, 1, &needs[..1]), &["no mode 1"]);
    assert_fails(instance.set_progress_resources(0, &[4]), &["not begun"]);
    assert_fails(instance.set_resource_shifts(4, 0.0, &[(0.0, 1.0)]), &["resource 4", "period"]);
    assert_fails(instance.set_not_before(0, Some(f64::NAN)), &["not_before"]);
    assert_eq!(instance, before);

    // Each of 30 workers has hours of their own, and any four may meet.
    instance.set_pool(0, &many[..30]).unwrap();
    (0..30).for_each(|id| instance.add_resource_downtime(id, 0.0, f64::from(id + 1)).unwrap());
    instance.set_needs(0, 0, &[Need::Pool(0, During::Both); 4]).unwrap();
    assert_eq!(
        assert_fails(instance.validate(), &["calendars", "200000"]).kind(),
        ErrorKind::TooLarge
    );
}

#[test]
fn the_papers_variants_refuse_each_rule_by_name() {
    let frozen = json!([{"job": "a", "operation": "1", "machine": "saw"}]);
    for (settings, keys, word) in [
        (json!({}), json!({"needs": ["team"]}), "resources"),
        (json!({}), json!({"setup": 1}), "setup"),
        (json!({}), json!({"not_before": 1}), "not_before"),
        (json!({}), json!({"after": []}), "after"),
        (
            json!({"machines": [{"name": "saw", "setup_waits_for_part": true}]}),
            json!({}),
            "setup_waits_for_part",
        ),
        (json!({"frozen": frozen}), json!({}), "frozen"),
        (json!({"objective": "late_jobs"}), json!({}), "late_jobs"),
        (json!({"objective": "flow_time"}), json!({}), "flow_time"),
        (json!({"objective": {"makespan": 1, "setup_time": 1}}), json!({}), "setup_time"),
    ] {
        let mut operation = keys;
        (operation["machine"], operation["duration"]) = (json!("saw"), json!(1));
        let instance = shop(settings, json!([operation]));
        for algorithm in ["ag-acs", "ma-acs-cc-mo"] {
            let refusal = assert_fails(
                solver(&format!("algorithm={algorithm}")).solve(&instance),
                &[algorithm, word],
            );
            assert_eq!(refusal.kind(), ErrorKind::Unsupported);
        }
    }
}
