//! Files that a release wrote. They must never be written anew.

use fuzzyshop::{ExportFormat, Instance, Orders, ReadOptions, Solver};
use serde_json::{Value, json};

use crate::support::{as_json, options};

fn path(name: &str) -> String {
    format!("{}/tests/released/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn files_of_format_version_1_open_whole() {
    let parsed = |path| serde_json::from_slice::<Value>(&std::fs::read(path).unwrap()).unwrap();
    for sample in ["1", "1-crews", "1-dated", "1-floor"] {
        let [problem, result, schedule] =
            [("problem", "json"), ("result", "json"), ("schedule", "csv")]
                .map(|(kind, ending)| path(&format!("{kind}-{sample}.{ending}")));
        let (instance, _) = Instance::read_file(&problem, &ReadOptions::new()).unwrap();
        assert_eq!(as_json(&instance), parsed(problem));
        let (saved, solver) = (parsed(result.clone()), Solver::new());
        if let Some(every) = saved["risk"]["replan_every"].as_f64() {
            solver.set_number("replan_every", every).unwrap();
        }
        let has_workbook = ["1-dated", "1-floor"].contains(&sample);
        let workbook = has_workbook.then(|| path(&format!("plan-{sample}.xlsx")));
        for orders in [result, schedule].into_iter().chain(workbook) {
            let solution = solver.evaluate(&instance, &Orders::read_file(orders).unwrap()).unwrap();
            let again = solution.best().export().to_text(ExportFormat::Json).unwrap();
            let again: Value = serde_json::from_str(&again).unwrap();
            for key in ["minimises", "objective", "expected", "makespan", "resources"] {
                assert_eq!(again[key], saved[key], "{key}");
            }
            for number in 0..instance.operation_count() {
                for key in ["machine", "position", "start", "end", "resources", "frozen"] {
                    assert_eq!(again["operations"][number][key], saved["operations"][number][key]);
                }
            }
            // Another version may draw other durations.
            let [mean, old] =
                [&again, &saved].map(|it| it["simulated_mean"].as_f64().unwrap_or(0.0));
            assert!((mean - old).abs() <= 0.05 * old, "{mean} for {old}");
        }
    }
}

#[test]
fn a_plant_with_a_history_opens_with_the_progress_sheet_of_its_plan() {
    let plan = path("plan-1-floor.xlsx");
    let next_morning = options(&[("progress", &plan), ("now", "2026-12-29 07:00")]);
    let (instance, _) = Instance::read_file(path("plant-1-history.xlsx"), &next_morning).unwrap();
    let problem = as_json(&instance);
    let steps = problem["jobs"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|it| it["operations"].as_array().unwrap());
    assert_eq!(steps.filter(|it| it["progress"].is_object()).count(), 15);
    // WO-102 was welded until Monday 11:36. Only the history gives that step a time.
    let weld = &problem["jobs"][1]["operations"][1];
    assert_eq!(weld["progress"], json!({"machine": "welding bay 1", "start": 420, "end": 696}));
    assert!(weld["modes"][0]["duration"][1].as_f64().unwrap() > 100.0, "{weld}");
    assert_eq!(problem["distribution"], "lognormal");
}
