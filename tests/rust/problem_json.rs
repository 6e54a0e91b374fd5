use fuzzyshop::{ErrorKind, Instance};
use proptest::prelude::*;
use serde_json::json;

use crate::support::random_shop::{Rules, random_shop};
use crate::support::{assert_fails, crisp, from_json, fuzzy, read, seeded, summary_of};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_rule_survives_a_round_trip(seed: u64, operations in 1..25usize) {
        let instance = from_json(&random_shop(seed, operations, Rules::All));
        prop_assert_eq!(read(instance.to_json().unwrap()).unwrap(), instance);
    }

    #[test]
    fn every_digit_and_letter_survives_a_round_trip(value in 0.0..9e15f64, shift in 0..40i32, name in "[^\0]{1,12}") {
        let mut instance = Instance::new();
        instance.add_operation(0, 0, crisp(value / 3f64.powi(shift))).unwrap();
        instance.set_job_name(0, &name).unwrap();
        prop_assert_eq!(read(instance.to_json().unwrap()).unwrap(), instance);
    }
}

#[test]
fn a_hosts_ids_and_numbers_survive_a_round_trip() {
    let mut instance = Instance::new();
    for (job, machine) in [(70, 9), (1, 4), (70, 4), (1, 9)] {
        instance.add_operation(job, machine, fuzzy(1, 2, 3)).unwrap();
    }
    instance.set_family(2, Some(30)).unwrap();
    instance.set_setup(9, 8, 30, crisp(1)).unwrap();
    instance.set_machine_name(0, "idle").unwrap();
    instance.add_precedence(2, 1).unwrap();
    assert_eq!(read(instance.to_json().unwrap()).unwrap(), instance);
}

#[test]
fn a_broken_problem_is_refused_with_its_cause() {
    let good = r#"{"format": "fuzzyshop-problem", "version": 1, "machines": [{"name": "saw"}],
"jobs": [{"name": "top", "operations": [{"name": "cut", "modes": [{"machine": "saw", "duration": [1, 2, 3]}]}]}]}"#;
    assert_eq!(read(good.replace(": 1,", ": 1.0,")).unwrap(), read(good).unwrap());
    assert_fails(read(format!("// week 51\n{good}")), &["line 1, column 1", "no comments"]);
    let faults: [(&str, &str, &[&str]); 14] = [
        (r#""name": "cut""#, r#""colour": 1"#, &["line 2", "unknown key `colour`"]),
        (r#""name": "top""#, r#""name": "top", "name": "leg""#, &["duplicate", "name"]),
        (r#""name": "top", "#, "", &["missing key `name`"]),
        ("[1, 2, 3]", "[1, 2]", &["line 2", "[low, likely, high]"]),
        ("[1, 2, 3]", "[1, 2, 3, 4]", &["three numbers"]),
        ("[1, 2, 3]", "\"2\"", &["a duration"]),
        ("[1, 2, 3]", "[3, 2, 1]", &["top", "out of order"]),
        (r#""version": 1"#, r#""version": 2, "later": 0"#, &["version 2"]),
        ("fuzzyshop-problem", "fuzzyshop-result", &["\"fuzzyshop-result\""]),
        (r#"{"name": "saw"}"#, r#"{"name": "saw"}, {"name": "saw"}"#, &["\"saw\" is listed twice"]),
        (
            r#""jobs": ["#,
            r#""jobs": [{"name": "leg", "operations": []}, "#,
            &["leg", "no operation"],
        ),
        (
            r#""version": 1"#,
            r#""precedences": [{"before": ["top", "cut"], "after": ["top", "oil"]}]"#,
            &["\"oil\"", "does not exist"],
        ),
        (
            r#""name": "cut""#,
            r#""progress": {"machine": "saw", "start": 0, "end": 0, "remaining": 1}"#,
            &["top", "end", "remaining"],
        ),
        (r#""version": 1"#, r#""objective": "cost""#, &["makespan, tardiness", "\"cost\""]),
    ];
    for (old, new, words) in faults {
        assert_eq!(assert_fails(read(good.replace(old, new)), words).kind(), ErrorKind::Format);
    }
    assert_fails(read(&good[..good.len() - 1]), &["line 2", "EOF"]);
    assert_fails(read(format!("{{\"jobs\": {}", "[".repeat(100_000))), &["nesting"]);
    assert!(
        summary_of(good.replace(r#"{"name": "saw"}"#, r#"{"name": "Saw"}"#))
            .contains("no operation can run on \"Saw\"")
    );
}

#[test]
fn no_job_is_a_problem_too() {
    assert_eq!(from_json(&json!({"jobs": []})), Instance::new());
}
