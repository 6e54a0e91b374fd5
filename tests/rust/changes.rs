//! What a replan says has changed.

use std::io::Cursor;

use calamine::{Reader, Xlsx};
use fuzzyshop::{ExportFormat, Instance, Orders, Risk, Simulation, Solution};
use serde_json::{Value, json};

use crate::replanning::replan;
use crate::support::{from_json, solve, solver};

/// Both jobs want the saw first, and `lid` gets it: from 0 to 60, and `box` from 60 to 180.
fn monday() -> Value {
    let step =
        |machine, duration| json!({"machine": machine, "duration": duration, "needs": ["all"]});
    json!({
        "objective": "flow_time",
        "clock": {"origin": "2027-03-01T00:00", "unit": "minute"},
        "resources": [{"name": "ann"}, {"name": "bob"}],
        "pools": [{"name": "all", "members": ["ann"]}],
        "jobs": [
            {"name": "lid", "due": 90, "operations": [{"name": "cut", "modes": [step("saw", 60), step("spare", 200)]}]},
            {"name": "box", "due": 900, "operations": [{"name": "cut", "modes": [step("saw", 120)]}]},
        ],
    })
}

/// Ann has left, `lid` can only take the spare machine, and a rush order comes: it runs until 10,
/// `box` until 130 and `lid` until 330. The clock counts from a day earlier.
fn upset() -> Instance {
    let mut problem = monday();
    (problem["clock"]["origin"], problem["now"]) = (json!("2027-02-28T00:00"), json!(1440));
    problem["pools"][0]["members"] = json!(["bob"]);
    let jobs = problem["jobs"].as_array_mut().unwrap();
    jobs.iter_mut().for_each(|job| job["due"] = json!(job["due"].as_i64().unwrap() + 1440));
    jobs[0]["operations"][0]["modes"].as_array_mut().unwrap().remove(0);
    let modes = json!([{"machine": "saw", "duration": 10, "needs": ["all"]}]);
    jobs.push(json!({"name": "rush", "operations": [{"name": "cut", "modes": modes}]}));
    from_json(&problem)
}

fn risk_of(solution: &Solution) -> Risk {
    let mut simulation = Simulation::default();
    simulation.runs = 400;
    solution.best().simulate(&simulation).unwrap()
}

fn result_of(solution: &Solution) -> Value {
    let risk = risk_of(solution);
    let export = solution.best().export().with_risk(&risk);
    let mut bytes = Vec::new();
    export.to_writer(&mut bytes, ExportFormat::Json).unwrap();
    assert_eq!(bytes, export.to_bytes(ExportFormat::Json).unwrap());
    serde_json::from_slice(&bytes).unwrap()
}

#[test]
fn the_result_tells_what_moved_from_any_kind_of_warm_start() {
    let first = solve(&from_json(&monday()));
    let risk = risk_of(&first);
    let export = first.best().export().with_confidence(80.0).unwrap();
    let saved = |export: fuzzyshop::Export<'_>, format| {
        Orders::read_bytes(&export.to_bytes(format).unwrap()).unwrap()
    };
    let starts = [
        (first.best().orders(), json!(90)),
        (saved(export.with_risk(&risk), ExportFormat::Json), json!(80)),
        (saved(export, ExportFormat::Xlsx), json!(80)),
        (saved(export, ExportFormat::Json), Value::Null),
    ];
    for (orders, confidence) in starts {
        let moved = |job, machine, old_start, start| json!({"job": job, "operation": "cut", "old_machine": "saw", "machine": machine, "old_resources": ["ann"], "resources": ["bob"], "old_start": old_start, "start": start});
        let wanted = json!({
            "operations": [moved("lid", "spare", 1440, 1570), moved("box", "saw", 1500, 1450)],
            "new_operations": [["rush", "cut"]],
            "jobs": [
                {"name": "lid", "old_promise": 1500, "promise": 1770, "confidence": confidence},
                {"name": "box", "old_promise": 1620, "promise": 1570, "confidence": confidence},
            ],
        });
        assert_eq!(result_of(&replan(&upset(), orders, ""))["changes"], wanted);
    }
    assert_eq!(result_of(&first).get("changes"), None);
}

#[test]
fn reports_lead_with_the_promises_and_mark_the_work() {
    let solution = replan(&upset(), solve(&from_json(&monday())).best().orders(), "");
    let risk = risk_of(&solution);
    let export = solution.best().export().with_risk(&risk);
    let text = export.to_text(ExportFormat::Text).unwrap();
    let head = [
        "Slipped:     1 promise: lid (by 4 h 30 min to Mon 1 Mar 05:30, past its due date)",
        "Recovered:   1 promise: box (by 50 min to Mon 1 Mar 02:10)",
        "Moved:       2 operations of the earlier schedule; 1 new",
    ];
    assert_eq!(text.lines().take(3).collect::<Vec<_>>(), head);
    let html = export.to_text(ExportFormat::Html).unwrap();
    assert!(html.find("4 h 30 min later").unwrap() < html.find("Orders at risk").unwrap());
    assert!(html.contains("lid · cut <b>moved from saw</b>"));
    let bytes = export.to_bytes(ExportFormat::Xlsx).unwrap();
    let column = |sheet, title: &str| {
        let range = Xlsx::new(Cursor::new(&bytes)).unwrap().worksheet_range(sheet).unwrap();
        let place = range.rows().nth(1).unwrap().iter().position(|cell| cell == title).unwrap();
        range.rows().skip(2).map(|row| row[place].to_string()).collect::<Vec<_>>()
    };
    assert_eq!(column("Changes", "Change"), ["slipped", "recovered"]);
    for sheet in ["Machines", "Workers and tools"] {
        assert_eq!(column(sheet, "Change"), ["new", "was with ann", "moved from saw"]);
    }
    assert_eq!(replan(&upset(), Orders::read_bytes(&bytes).unwrap(), "").best().changes(), []);
}

#[test]
fn the_wavering_of_a_simulation_moves_no_promise() {
    let job = |job| json!({"name": format!("J{job}"), "operations": [{"modes": [{"machine": format!("M{job}"), "duration": [10, 20, 90]}]}]});
    let instance = from_json(&json!({"jobs": (0..20).map(job).collect::<Vec<_>>()}));
    let first = solver("work_limit=0").solve(&instance).unwrap();
    let mut simulation = Simulation::default();
    (simulation.runs, simulation.seed) = (400, 2);
    let other_draws = first.best().simulate(&simulation).unwrap();
    let saved = first.best().export().with_risk(&other_draws).to_bytes(ExportFormat::Json).unwrap();
    let second = replan(&instance, Orders::read_bytes(&saved).unwrap(), "work_limit=0");
    let risk = risk_of(&second);
    assert_ne!(
        risk.completion_percentiles(90.0).unwrap(),
        other_draws.completion_percentiles(90.0).unwrap()
    );
    assert_eq!(second.best().moved_promises(Some(&risk), 90.0).unwrap(), []);
}
