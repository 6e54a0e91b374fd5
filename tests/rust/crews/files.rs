//! The problem JSON, the result JSON and the schedule CSV.

use fuzzyshop::{During, ErrorKind, ExportFormat, Instance, Need, Objective, Orders, Solver};
use proptest::prelude::*;
use serde_json::{Value, json};

use super::{setter, shop, starts, text, timed};
use crate::replanning::replan;
use crate::support::random_shop::{Rules, random_shop};
use crate::support::{as_json, assert_fails, crisp, from_json, read, seeded, solver, summary_of};

const GOOD: &str = r#"{"format": "fuzzyshop-problem", "version": 1, "objective": {"flow_time": 1, "setup_time": 0.5},
"machines": [{"name": "saw", "setup_waits_for_part": true}],
"resources": [{"name": "ann", "shifts": {"period": 24, "open": [[6, 14]]}, "downtime": [[7, 8]]}, {"name": "die"}],
"pools": [{"name": "team", "members": ["ann"]}],
"jobs": [{"name": "lid", "operations": [
 {"name": "cut", "modes": [{"machine": "saw", "duration": 1}], "progress": {"machine": "saw", "start": 0, "remaining": 1, "resources": ["die"]}},
 {"name": "trim", "not_before": 4, "after": ["cut"], "modes": [{"machine": "saw", "setup": [1, 2, 3], "duration": 5, "needs": ["die", {"name": "team", "during": "setup"}]}]}]}],
"frozen": [{"job": "lid", "operation": "trim", "machine": "saw", "resources": ["die", "ann"], "mode": 0}]}"#;

#[test]
fn every_key_is_read_and_written_back() {
    let instance = read(GOOD).unwrap();
    assert_eq!(as_json(&instance), serde_json::from_str::<Value>(GOOD).unwrap());
    assert_eq!(
        instance.needs(1, 0),
        [Need::Resource(1, During::Both), Need::Pool(0, During::Setup)]
    );
    assert_eq!(
        instance.objective_terms(),
        [(Objective::FlowTime, 1.0), (Objective::SetupTime, 0.5)]
    );
    assert!(summary_of(GOOD).contains("1 machine, 2 resources, 1 pool"));
    assert_eq!(read(GOOD.replace(r#""mode": 0"#, r#""mode": 0.0"#)).unwrap(), instance);
    let forgotten = GOOD.replace(r#"{"name": "die"}"#, r#"{"name": "die"}, {"name": "eve"}"#);
    assert!(summary_of(forgotten).ends_with("no operation needs \"eve\""));
}

#[test]
fn a_hosts_ids_for_resources_and_pools_survive_a_round_trip() {
    let mut instance = Instance::new();
    instance.add_operation(0, 0, crisp(1)).unwrap();
    instance
        .set_needs(0, 0, &[Need::Pool(7, During::Run), Need::Resource(7, During::Both)])
        .unwrap();
    instance.set_pool(7, &[40, 0]).unwrap();
    instance.freeze(0, 0, &[0, 7], None).unwrap();
    assert_eq!(read(instance.to_json().unwrap()).unwrap(), instance);
}

#[test]
fn a_slip_in_a_name_or_a_key_is_refused() {
    let faults: [(&str, &str, &[&str]); 16] = [
        (
            r#"["die", {"#,
            r#"["Die", {"#,
            &["\"lid\"", "\"trim\"", "\"Die\"", "neither resources nor pools"],
        ),
        (r#"["die", {"#, r#"["die", "die", {"#, &["\"die\" is named twice"]),
        (r#"["die", {"#, r#"[7, {"#, &["line 7", "a need"]),
        (r#""during": "setup""#, r#""during": "lunch""#, &["line 7", "both, setup or run"]),
        (r#""during": "setup""#, r#""count": 2"#, &["unknown key `count`"]),
        (r#"["ann"]"#, r#"["anne"]"#, &["pool \"team\"", "\"anne\" is not listed"]),
        (r#"["die"]"#, r#"["team"]"#, &["\"cut\"", "\"team\" is a pool"]),
        (r#"["die", "ann"]"#, r#"["die", "bob"]"#, &["frozen", "\"trim\"", "\"bob\""]),
        (r#"{"name": "die"}"#, r#"{"name": "die"}, {"name": "die"}"#, &["\"die\" is listed twice"]),
        (r#"{"name": "die"}"#, r#"{"name": "die"}, {"name": "team"}"#, &["both named \"team\""]),
        (r#"["cut"]"#, r#"["saw"]"#, &["after", "\"saw\"", "does not exist"]),
        (r#""operation": "trim""#, r#""operation": "2""#, &["frozen", "does not exist"]),
        (r#""mode": 0"#, r#""mode": 1"#, &["\"trim\"", "no mode 1"]),
        (r#""mode": 0"#, r#""mode": 0.5"#, &["line 8", "0.5 is not a whole number"]),
        ("setup_time", "setups", &["line 1", "\"setups\"", "setup_time"]),
        ("setup_time", "flow_time", &["flow_time twice"]),
    ];
    for (old, new, words) in faults {
        assert_eq!(assert_fails(read(GOOD.replace(old, new)), words).kind(), ErrorKind::Format);
    }
}

fn three_jobs() -> Instance {
    shop(
        json!({}),
        json!([
        {"machine": "saw", "setup": 2, "duration": 3, "needs": [setter("ann"), "team"]},
        {"machine": "drill", "duration": 8, "needs": ["team"]},
        {"machine": "mill", "duration": 1}]),
    )
}

const PLAN: [&str; 3] = ["a 1 saw ann bob", "b 1 drill ann", "c 1 mill"];

#[test]
fn the_result_gives_each_resource_its_work_list_and_load() {
    let result = text(&timed(&three_jobs(), &PLAN).unwrap(), ExportFormat::Json);
    let result: Value = serde_json::from_str(&result).unwrap();
    assert_eq!(
        result["operations"][0]["resources"],
        json!([
        {"name": "ann", "position": 0, "during": "setup", "start": [0, 0, 0], "end": [2, 2, 2]},
        {"name": "bob", "position": 0, "during": "both", "start": [0, 0, 0], "end": [5, 5, 5]}])
    );
    assert_eq!(
        result["resources"],
        json!([
        {"name": "ann", "work": [8, 8, 8], "setups": [2, 2, 2], "utilization": 1, "operations": [["a", "1"], ["b", "1"]]},
        {"name": "bob", "work": [3, 3, 3], "setups": [2, 2, 2], "utilization": 0.5, "operations": [["a", "1"]]}])
    );
    assert_eq!(
        (&result["setup_time"], &result["operations"][1]["resources"][0]["position"]),
        (&json!([2, 2, 2]), &json!(1))
    );
}

#[test]
fn a_planner_can_edit_resources_and_their_positions_in_the_csv() {
    let instance = three_jobs();
    let csv = text(&timed(&instance, &PLAN).unwrap(), ExportFormat::Csv);
    for row in [
        "job,operation,machine,position,mode,resource_1,resource_1_position,resource_2,resource_2_position,start_low,",
        "\na,1,saw,0,0,ann,0,bob,0,2,",
        "\nb,1,drill,0,0,ann,1,,,2,",
    ] {
        assert!(csv.contains(row), "{row:?} is not in {csv}");
    }
    let edited = |old: &str, new: &str| {
        Solver::new()
            .evaluate(&instance, &Orders::read_bytes(csv.replace(old, new).as_bytes())?)
            .map(|it| starts(&it))
    };
    assert_eq!(edited("ann,0", "ann,5").unwrap(), [10.0, 0.0, 0.0]);
    assert_eq!(edited("ann,1", "bob,1.0").unwrap(), [2.0, 5.0, 0.0]);
    assert_eq!(edited("resource_1", "Resource 1").unwrap(), [2.0, 2.0, 0.0]);
    // Without a position, the likely start decides.
    assert_eq!(edited("ann,1,,,2,2,", "ann,,,,1,1,").unwrap(), [10.0, 0.0, 0.0]);
    assert_eq!(edited("ann,1,,,2,2,", "ann,,,,3,3,").unwrap(), [2.0, 2.0, 0.0]);
    assert_fails(edited("ann,1", "ann,0"), &["resource \"ann\" has position 0 twice"]);
    assert_fails(edited("ann,1", "ann,last"), &["line 3, column 7 (resource_1_position)"]);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_saved_schedule_is_the_same_schedule(seed: u64, operations in 1..25usize) {
        let instance = from_json(&random_shop(seed, operations, Rules::Crews));
        let solution = solver("work_limit=100 exhaustive_up_to=0").solve(&instance).unwrap();
        let saved = [ExportFormat::Json, ExportFormat::Csv].map(|format| Orders::read_bytes(text(&solution, format).as_bytes()).unwrap());
        for orders in saved.into_iter().chain([solution.best().orders()]) {
            let again = Solver::new().evaluate(&instance, &orders).unwrap();
            prop_assert_eq!(again.best().operations(), solution.best().operations());
            prop_assert_eq!(again.best().assignments(), solution.best().assignments());
            let kept = replan(&instance, orders, "freeze_until=1e9");
            if !kept.warnings().iter().any(|it| it.contains("is not frozen")) {
                prop_assert_eq!((kept.best().assignments(), kept.best().moved()), (solution.best().assignments(), Some(0)));
            }
        }
    }
}
