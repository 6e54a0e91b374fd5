//! Reported work, and the replan that follows it.

use fuzzyshop::{ExportFormat, Instance, Orders, Result};
use serde_json::json;

use super::{ORDERS, ROUTINGS, assert_warns, plant};
use crate::support::{as_json, assert_fails, solve, solver};

fn reported(text: &str) -> Result<Instance> {
    plant(&[ROUTINGS, ORDERS, ("progress", text)], &[("now", "2027-03-01T08:00")])
}

#[test]
fn a_step_is_finished_or_has_something_left() {
    let running = |remaining| json!({"machine": "saw", "start": 450, "remaining": remaining});
    for (columns, cells, expected) in [
        ("end", "2027-03-01 07:50", json!({"machine": "saw", "start": 450, "end": 470})),
        ("status", "Completed", json!({"machine": "saw", "start": 450, "end": 480})),
        ("remaining qty", "10", running(20)),
        ("qty done", "25", running(10)),
        ("end,remaining (h)", ",0.25", running(15)),
    ] {
        let instance =
            reported(&format!("order,step,start,{columns}\nA,10,2027-03-01 07:30,{cells}"))
                .unwrap();
        assert_eq!(
            as_json(&instance)["jobs"][0]["operations"][0]["progress"],
            expected,
            "{columns}"
        );
        assert!(instance.warnings().is_empty());
    }
    assert!(reported("order,step,status\nA,10.0,done\nTotal,10,").unwrap().progress(0).is_some());
    assert_eq!(reported("order,step,start,status\nA,10,,open").unwrap().progress(0), None);
}

#[test]
fn a_report_that_leaves_a_doubt_gets_a_message() {
    assert_warns(
        &reported("order,step,start\nA,10,2027-03-01 07:30").unwrap(),
        &["line 2", "how much is left"],
    );
    assert_warns(
        &reported("order,step,end\nA,20,2027-03-01 07:30").unwrap(),
        &["still to do", "\"10\""],
    );
    assert_fails(
        reported("order,step,end\nA,10,2027-03-01 09:00"),
        &["line 2, column 3", "after now", "move now"],
    );
    assert_fails(
        reported("order,step,end\nA,30,2027-03-01 07:00"),
        &["no step or operation \"30\""],
    );
}

#[test]
fn running_work_holds_its_worker() {
    let routings = ("routings", "job,step,machines,time,needs\nA,1,M|N,9,welder");
    let read = |text| {
        plant(&[routings, ("workers", "worker,skill\nMax,welder\nKim,welder"), ("wip", text)], &[])
    };
    assert_eq!(
        read("job,step,machine,remaining,operator\nA,1,N,4,Kim").unwrap().progress_resources(0),
        [1]
    );
    assert_warns(&read("job,step,machine,remaining\nA,1,N,4").unwrap(), &["who works on it"]);
    assert_fails(read("job,step,remaining\nA,1,4"), &["which machine", "\"M\", \"N\""]);
}

#[test]
fn a_plan_of_last_week_is_frozen_by_its_dates() {
    let routings = (
        "routings",
        "job,machine,time (h),release\nA,M,1,2027-03-08 08:00\nB,M,1,2027-03-08 12:00",
    );
    let [friday, monday] =
        ["2027-03-05", "2027-03-08"].map(|now| plant(&[routings], &[("now", now)]).unwrap());
    let old = solve(&friday);
    let saved = old.best().export().to_text(ExportFormat::Json).unwrap();
    for orders in [old.best().orders(), Orders::read_bytes(saved.as_bytes()).unwrap()] {
        let solver = solver("");
        solver.set_warm_start(Some(orders)).unwrap();
        solver.set_number("freeze_until", monday.parse_time("2027-03-08 10:00").unwrap()).unwrap();
        let frozen: Vec<_> = solver
            .solve(&monday)
            .unwrap()
            .instance()
            .frozen()
            .iter()
            .map(|it| it.operation)
            .collect();
        assert_eq!(frozen, [0]);
    }
}
