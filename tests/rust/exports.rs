use std::fs;

use fuzzyshop::{ErrorKind, ExportFormat, Instance, Orders, Simulation, Solution, Solver};
use serde_json::{Value, json};

use crate::support::{assert_fails, crisp, fuzzy, solve, table_1};

fn text(solution: &Solution, format: ExportFormat) -> String {
    solution.best().export().to_text(format).unwrap()
}

#[test]
fn the_result_json_has_its_fixed_keys() {
    let solution = solve(&table_1());
    let result: Value = serde_json::from_str(&text(&solution, ExportFormat::Json)).unwrap();
    let expected = json!({"format": "fuzzyshop-result", "version": 1, "status": "optimal", "stop_reason": "optimal",
        "objective": [9.4, 12, 13.68], "expected": 11.77, "lower_bound": 11.77, "makespan": [9.4, 12, 13.68]});
    expected
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(key, value)| assert_eq!(result[key], *value, "{key}"));
    assert_eq!(
        result["operations"][3],
        json!({"job": "J2", "operation": "1", "machine": "M1", "position": 0, "mode": 0, "start": [0, 0, 0], "end": [1.18, 2, 2.79]})
    );
    assert_eq!(result["jobs"][1]["completion"], json!([9.4, 12, 13.68]));
    assert_eq!(result["machines"][0]["work"], json!([5.21, 7, 8.33]));
    let first = &result["alternatives"][0];
    assert_eq!(
        json!([first["objective"], first["possibility"], first["operations"]]),
        json!([[9.17, 12, 14.43], 1, null])
    );

    let full = solution
        .schedule(2)
        .unwrap()
        .export()
        .with_alternatives_in_full()
        .to_text(ExportFormat::Json)
        .unwrap();
    let result: Value = serde_json::from_str(&full).unwrap();
    assert_eq!(
        json!([result["status"], result["rank"], result["alternatives"][0]["rank"]]),
        json!(["feasible", 2, 0])
    );
    assert_eq!(result["alternatives"][0]["operations"].as_array().unwrap().len(), 9);
}

#[test]
fn the_summary_speaks_of_the_objective_that_was_asked_for() {
    // The sure job is 1 late. The other is late only if it overruns: its mean tardiness is 1/3,
    // against an expected 1/2, and it weighs 30.
    let problem = json!({"objective": "tardiness", "jobs": [
        {"name": "sure", "due": 4, "operations": [{"modes": [{"machine": "A", "duration": 5}]}]},
        {"name": "heavy", "due": 2, "weight": 30, "operations": [{"modes": [{"machine": "B", "duration": [0, 2, 4]}]}]}]});
    let summary = |instance: &fuzzyshop::Instance| {
        let solution = solve(instance);
        let risk = solution.best().simulate(&Simulation::suited_to(instance)).unwrap();
        solution.best().export().with_risk(&risk).to_text(ExportFormat::Text).unwrap()
    };
    let mut instance = crate::support::from_json(&problem);
    let fuzzy = summary(&instance);
    for part in [
        "Simulated:   tardiness mean 1",
        "At risk:     heavy (costs ",
        "sure (costs 1, 0% on time, promise 5)",
        "far below",
        "`simulated`",
    ] {
        assert!(fuzzy.contains(part), "{part:?} is not in {fuzzy}");
    }
    instance.set_criterion(fuzzyshop::Criterion::Simulated);
    let simulated = summary(&instance);
    assert!(
        simulated.contains("correlation 0.25")
            && simulated.contains("Chosen by:   the mean tardiness"),
        "{simulated}"
    );
    // Neither figure chose the plan, so they must not be given as its verdict.
    assert!(
        ["Caution", "Expected", "optimal"].iter().all(|it| !simulated.contains(it)),
        "{simulated}"
    );
}

#[test]
fn a_bound_of_zero_gives_no_gap() {
    let mut instance = table_1();
    instance.set_objective(fuzzyshop::Objective::Tardiness);
    (0..3).for_each(|job| instance.set_due(job, Some(11.0)).unwrap());
    let solution = crate::support::solver("algorithm=dispatch").solve(&instance).unwrap();
    assert!(solution.lower_bound() == 0.0 && solution.best().expected() > 0.0);
    let summary = solution.best().export().to_text(ExportFormat::Text).unwrap();
    assert!(!summary.contains("gap") && !summary.contains("bound"), "{summary}");
}

#[test]
fn the_summary_names_the_bottleneck_and_the_jobs_at_risk() {
    let mut instance = table_1();
    instance.set_due(0, Some(99.0)).unwrap();
    instance.set_due(1, Some(5.0)).unwrap();
    let solution = solve(&instance);
    let risk = solution.best().simulate(&Simulation::default()).unwrap();
    let summary = solution.best().export().with_risk(&risk).to_text(ExportFormat::Text).unwrap();
    // M2 works 10 of the likely 12.
    for line in [
        "[9.4, 12, 13.68]",
        "median 11.702",
        "90th percentile 12.291",
        "independent",
        "lower bound 11.77, optimal",
        "M2, busy for 83%",
        "At risk:     J2 (late by 6.6",
    ] {
        assert!(summary.contains(line), "{line:?} is not in {summary}");
    }
    assert_fails(
        solution.schedule(1).unwrap().export().with_risk(&risk).to_text(ExportFormat::Text),
        &["another schedule"],
    );
}

const NAMES: [&str; 7] = [
    "<script>alert(1)</script>",
    "=1+1",
    "@SUM(A1)",
    "'=quoted",
    "a;=2",
    "\u{1b}[2J\u{9b}\u{202e}x",
    "\"two\"\nlines & more",
];

fn with_awkward_names() -> Instance {
    let mut instance = Instance::new();
    for (id, name) in (0..).zip(NAMES) {
        let operation = instance.add_operation(id, id % 2, fuzzy(1, 2, 3 + id)).unwrap();
        instance.set_job_name(id, name).unwrap();
        instance.set_machine_name(id, name).unwrap();
        instance.set_operation_name(operation, name).unwrap();
        instance.set_due(id, Some(3.0)).unwrap();
    }
    instance
}

#[test]
fn names_stay_text_in_every_format() {
    let solution = solve(&with_awkward_names());
    for format in [ExportFormat::Svg, ExportFormat::Html] {
        let markup = text(&solution, format);
        assert!(
            !markup.contains("<script")
                && markup.contains("&lt;script&gt;")
                && markup.contains("&amp; more")
        );
    }
    for format in [ExportFormat::Svg, ExportFormat::Html, ExportFormat::Text, ExportFormat::Json] {
        assert!(
            !text(&solution, format).contains(|letter: char| letter.is_control() && letter != '\n'),
            "{format:?}"
        );
    }
    let table = text(&solution, ExportFormat::Csv);
    let rows: Vec<_> =
        csv::Reader::from_reader(table.as_bytes()).into_records().map(Result::unwrap).collect();
    assert_eq!(
        rows.iter().map(|row| &row[0]).take(5).collect::<Vec<_>>(),
        [NAMES[0], "'=1+1", "'@SUM(A1)", "''=quoted", "a;=2"]
    );
    assert!(table.contains("\"a;=2\""));
}

#[test]
fn a_saved_schedule_gives_its_orders_back() {
    let instance = with_awkward_names();
    let solution = solve(&instance);
    for format in [ExportFormat::Json, ExportFormat::Csv] {
        let orders = Orders::read_bytes(text(&solution, format).as_bytes()).unwrap();
        assert_eq!(
            Solver::new().evaluate(&instance, &orders).unwrap().best().operations(),
            solution.best().operations()
        );
    }
    assert_fails(
        Orders::read_bytes(b"job;operation;machine;position\nJ;1;A;0\nK;1;A;0"),
        &["position 0 twice"],
    );
    assert_fails(
        Orders::read_bytes(b"job,operation,machine,position\nJ,1,A,first"),
        &["line 2, column 4"],
    );
    assert_fails(
        Orders::read_bytes(instance.to_json().unwrap().as_bytes()),
        &["fuzzyshop-problem"],
    );
}

#[test]
fn the_csv_has_a_row_for_each_operation() {
    let mut instance = Instance::new();
    instance.add_operation(4, 2, fuzzy(1, 2.5, 3)).unwrap();
    instance.set_family(0, Some(1)).unwrap();
    instance.set_initial_family(2, Some(0)).unwrap();
    instance.set_setup(2, 0, 1, crisp(1)).unwrap();
    assert_eq!(
        text(&solve(&instance), ExportFormat::Csv).lines().nth(1),
        Some("4,1,2,0,1,1,1,2,3.5,4,0,0,0,1,1,1")
    );
}

#[test]
fn a_file_is_written_whole_or_not_at_all() {
    let (folder, solution) = (tempfile::tempdir().unwrap(), solve(&table_1()));
    let path = folder.path().join("plan.csv");
    fs::write(&path, "old").unwrap();
    let other_risk = solve(&table_1()).best().simulate(&Simulation::default()).unwrap();
    assert!(
        solution.best().export().with_risk(&other_risk).to_file(&path, ExportFormat::Csv).is_err()
    );
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");

    // A reader of the old file never sees a part of the new one.
    let old = fs::File::open(&path).unwrap();
    solution.best().export().to_file(&path, ExportFormat::Csv).unwrap();
    assert_eq!(std::io::read_to_string(old).unwrap(), "old");
    assert_eq!(fs::read_to_string(&path).unwrap(), text(&solution, ExportFormat::Csv));

    for impossible in [folder.path().join("missing/plan.csv"), folder.path().into()] {
        assert_eq!(
            solution.best().export().to_file(impossible, ExportFormat::Csv).unwrap_err().kind(),
            ErrorKind::Io
        );
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn an_empty_shop_exports_in_every_format() {
    for format in [
        ExportFormat::Json,
        ExportFormat::Csv,
        ExportFormat::Svg,
        ExportFormat::Html,
        ExportFormat::Text,
    ] {
        let content = text(&solve(&Instance::new()), format);
        assert!(!content.is_empty() && !content.contains("NaN"), "{format:?}");
    }
}
