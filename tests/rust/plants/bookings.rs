//! Progress as an MES books it. Now is Monday 08:00, which is minute 480.

use fuzzyshop::{ExportFormat, Instance, Result};
use serde_json::{Value, json};

use super::{assert_warns, folder, outline, plant};
use crate::support::{as_json, assert_fails, crisp, options, solve};

const NOW: (&str, &str) = ("now", "2027-03-01T08:00");
const TABLES: [(&str, &str); 3] = [
    (
        "routings",
        "product,step,machine,setup (min),run (min/pc),family\nlid,10,presses,20,2,tin\nlid,20,bench,0,1,",
    ),
    ("orders", "order,product,quantity\nA,lid,50\nB,lid,10"),
    ("machines", "machine,group,initial family\nold,presses,zinc\nnew,presses,\nbench,,"),
];
const CHANGEOVERS: (&str, &str) = ("changeovers", "from,to,time (min)\nzinc,tin,40");

/// Times such as @07:30 are today's.
fn with(tables: &[(&str, &str)]) -> Result<Instance> {
    let dated: Vec<_> = tables.iter().map(|(_, text)| text.replace('@', "2027-03-01 ")).collect();
    let own = tables.iter().zip(&dated).map(|(table, text)| (table.0, text.as_str()));
    plant(&Vec::from_iter(TABLES.into_iter().chain([CHANGEOVERS]).chain(own)), &[NOW])
}

fn booked(rows: &str) -> Instance {
    with(&[(
        "progress",
        &format!("order,step,machine,start,end,quantity done,scrap,status\n{rows}"),
    )])
    .unwrap()
}

fn progress(instance: &Instance, step: usize) -> Value {
    as_json(instance)["jobs"][0]["operations"][step]["progress"].clone()
}

#[test]
fn rows_add_up_and_the_latest_tells_the_state() {
    let on_old = |mut rest: Value| {
        (rest["machine"], rest["start"]) = (json!("old"), json!(300));
        rest
    };
    for (rows, expected) in [
        ("A,10,old,@05:00,@07:00,30,,", on_old(json!({"left": 0.4}))),
        ("A,10,old,@05:00,@07:00,50,,", on_old(json!({"end": 420}))),
        ("A,10,old,@05:00,@07:00,,,", on_old(json!({"end": 420}))),
        ("A,10,old,@05:00,,10,,On hold", on_old(json!({"left": 0.8}))),
        ("A,10,old,@07:00,,5,,\nA,10,old,@05:00,@06:30,15,,", on_old(json!({"remaining": 60}))),
        ("A,10,old,@05:00,@06:30,20,,\nA,10,old,@06:45,@07:45,30,,", on_old(json!({"end": 465}))),
        ("A,10,old,@05:00,,,,running\nA,10,old,@06:40,,20,,paused", on_old(json!({"left": 0.6}))),
        (
            "A,10,old,@05:00,@07:00,30,,\nA,10,old,@07:00,@07:30,20,,cancelled",
            on_old(json!({"left": 0.4})),
        ),
        ("A,10,,,,25,,stopped", json!({"left": 0.5})),
        ("A,10,,,,,,blocked", Value::Null),
        // Another order's booking lies between the two.
        (
            "A,10,old,@02:00,@04:00,10,,\nB,10,old,@04:00,@05:00,10,,\nA,10,old,@05:00,@06:00,15,,",
            on_old(json!({"left": 0.5})),
        ),
    ] {
        assert_eq!(progress(&booked(rows), 0), expected, "{rows}");
    }
    let cumulative = "order,step,machine,start,end,cumulative quantity\nA,10,old,@05:00,@06:30,15\nA,10,old,@06:30,@07:00,30";
    assert_eq!(progress(&with(&[("progress", cumulative)]).unwrap(), 0)["left"], 0.4);
    assert_warns(
        &booked("A,10,old,@05:00,@06:00,30,,\nA,10,old,@06:00,@07:00,45,,"),
        &["add up to more"],
    );
    assert_warns(
        &booked("A,10,old,@05:00,@07:00,9,,\nA,10,old,@05:00,@07:00,9,,"),
        &["repeats another"],
    );
}

#[test]
fn a_step_without_a_piece_is_in_its_setup_while_that_lasts() {
    let setting_up = |start, left, rest| json!({"machine": "old", "start": start, "left": left, "setup_remaining": rest});
    for (rows, expected) in [
        // The changeover takes 40 and the fixed setup 20.
        ("A,10,old,@07:45,,0,,", setting_up(465, json!(1), 45)),
        ("A,10,old,@07:45,,,,", setting_up(465, json!(1), 45)),
        ("A,10,old,@06:00,,,,setup", setting_up(360, json!(1), 0)),
        ("B,10,old,@05:00,@07:00,10,,\nA,10,old,@07:45,,0,,", setting_up(465, json!(1), 5)),
        ("A,10,new,@05:00,@07:00,25,,\nA,10,old,@07:45,,0,,", setting_up(465, json!(0.5), 45)),
        ("A,10,old,@06:30,,0,,", json!({"machine": "old", "start": 390, "remaining": 100})),
        ("A,10,old,@07:45,,1,,", json!({"machine": "old", "start": 465, "remaining": 98})),
        // The setup was broken off, so the machine is not ready.
        ("A,10,old,@07:00,@07:10,0,,", json!({"left": 1})),
    ] {
        assert_eq!(progress(&booked(rows), 0), expected, "{rows}");
    }
    // The plant was closed from Friday 16:00 until now.
    let shifts = ("shifts", "days,from,to\nMon-Fri,08:00,16:00");
    let friday = ("progress", "order,step,machine,start\nA,10,old,2027-02-26 15:50");
    assert_eq!(progress(&with(&[shifts, friday]).unwrap(), 0)["setup_remaining"], 50);
    booked("B,10,old,,,,,done\nA,10,old,@07:55,,0,,").validate().unwrap();
}

#[test]
fn scrap_lowers_the_quantity_of_later_steps() {
    let bench = |rows| booked(rows).modes(1)[0].1;
    assert_eq!(bench("A,10,old,@05:00,@07:00,42,8,"), crisp(42));
    assert_eq!(bench("A,10,old,@05:00,,10,5,"), crisp(45));
    assert_eq!(bench("A,10,old,@05:00,@07:00,0,,done"), crisp(50));
    let short = booked("A,10,old,@05:00,@07:00,40,,done\nA,20,bench,@07:30,,10,,");
    assert_warns(&short, &["pieces missing"]);
    assert_eq!(progress(&short, 1)["remaining"], 30);
}

#[test]
fn a_step_that_runs_behind_an_unfinished_one_follows_its_pieces() {
    let both = booked("A,10,old,@06:30,,10,,\nA,20,bench,@07:50,,5,,");
    // 40 pieces take 80 more minutes; the last then needs a fiftieth of the bench's 45.
    assert_eq!(solve(&both).best().jobs()[0].completion, crisp(560.9));
    let stopped = booked("A,10,old,@06:30,,10,,paused\nA,20,bench,@07:50,,5,,");
    assert_warns(&stopped, &["line 3", "follows its batches"]);
    assert!(solve(&stopped).best().jobs()[0].completion.low >= 560.9);
    let batches = |cell| {
        plant(
            &[(
                "routings",
                &format!("job,machine,quantity,run (min/pc),transfer batch\nA,M,40,1,{cell}"),
            )],
            &[],
        )
    };
    for (cell, share) in
        [("10", Some(0.25)), ("20%", Some(0.2)), ("0.5", Some(0.5)), ("0", None), ("40", None)]
    {
        assert_eq!(batches(cell).unwrap().send_ahead(0), share, "{cell}");
    }
}

#[test]
fn running_work_on_what_is_down_is_interrupted() {
    let running = ("progress", "order,step,machine,start,quantity done\nA,10,old,@06:00,25");
    let broken = with(&[running, ("downtime", "machine,from,to\nold,@07:30,")]).unwrap();
    assert_eq!(progress(&broken, 0), json!({"machine": "old", "start": 360, "left": 0.5}));
    assert_eq!(broken.downtime(0), [(450.0, 1920.0)]);
    assert_warns(&broken, &["\"old\" is down", "interrupted"]);
    assert_warns(&broken, &["\"old\" has no end", "2027-03-02", "unknown_repair"]);
    let holiday = with(&[running, ("downtime", "machine,from,to\n,2027-03-01,")]).unwrap();
    assert_eq!(progress(&holiday, 0)["remaining"], 50);
    assert_fails(with(&[("downtime", "machine,from,to\nold,@09:00,")]), &["needs an end"]);

    let tables = [
        ("routings", "job,step,machine,time (min),needs\nA,1,M,60,welder"),
        ("workers", "worker,skill\nMax,welder\nKim,welder"),
        ("absence", "worker,from\nMax,2027-03-01 07:00"),
        ("progress", "job,step,remaining (min),worker\nA,1,15,Max"),
    ];
    let sick = plant(&tables, &[NOW, ("unknown_repair", "2 h")]).unwrap();
    assert_eq!(
        (sick.interruption(0).unwrap().left, sick.resource_downtime(0)),
        (0.25, &[(420.0, 600.0)][..])
    );
    assert_fails(fuzzyshop::ReadOptions::new().set("unknown_repair", "8"), &["its unit"]);
}

#[test]
fn a_time_of_day_is_the_last_such_time() {
    assert_eq!(
        progress(&booked("A,10,old,22:00,01:30,,,"), 0),
        json!({"machine": "old", "start": -120, "end": 90})
    );
    assert_eq!(progress(&booked("A,10,old,06:00,,10,,"), 0)["start"], 360);
    let ahead = with(&[("progress", "order,step,machine,start\nA,10,old,08:05")]);
    assert_fails(ahead, &["after now", "move now", "give its date"]);
    let dated = "order,step,machine,date,start,end\nA,10,old,2027-02-27,22:00,02:00";
    assert_eq!(progress(&with(&[("progress", dated)]).unwrap(), 0)["end"], -1320);
    let stretch = |cells| {
        with(&[("downtime", &format!("machine,from,to\nold,{cells}"))]).unwrap().downtime(0)[0]
    };
    assert_eq!(
        ["07:55,", "22:00,23:00", "23:00,09:00"].map(stretch),
        [(475.0, 1920.0), (1320.0, 1380.0), (-60.0, 540.0)]
    );
}

#[test]
fn an_old_report_is_warned_of() {
    assert_warns(
        &booked("A,10,old,2027-02-28 06:00,,10,,"),
        &["1 of 1 running step should be over", "option now"],
    );
}

#[test]
fn cancelled_and_complete_orders_are_left_out_but_their_setups_stay() {
    let orders = "order,product,quantity,status,predecessor\nA,lid,5,Confirmed,B\nB,lid,5,Closed,\nC,gone,,Cancelled,\nD,lid,5,Frozen,C";
    let progress = (
        "progress",
        "order,step,machine,end\nB,10,old,2027-03-01 07:00\nC,10,old,2027-03-01 06:00",
    );
    let tables = [TABLES[0], ("orders", orders), TABLES[2], CHANGEOVERS, progress];
    let (instance, summary) =
        Instance::read_file(folder(&tables).path(), &options(&[NOW])).unwrap();
    assert_eq!(
        outline(&instance),
        "A: 10 old=10+20 new=10+20; 20 bench=5 / D: 10 old=10+20 new=10+20; 20 bench=5"
    );
    assert_eq!(
        (instance.operation_count(), instance.initial_family(0)),
        (4, instance.find_family("tin"))
    );
    assert!(
        ["1 complete order left out", "1 cancelled order left out"]
            .iter()
            .all(|it| summary.to_string().contains(it))
    );
    assert_warns(&instance, &["\"Frozen\"", "planned like an open one"]);
}

#[test]
fn one_row_for_an_order_that_replaces_its_products_routing_is_warned_of() {
    let routings = (
        "routings",
        "product,order,step,machine,duration (min)\nlid,,10,M,5\nlid,,20,N,5\nlid,A,15,O,1",
    );
    let instance = plant(&[routings, ("orders", "order,product\nA,lid\nB,lid")], &[]).unwrap();
    assert_warns(&instance, &["line 4", "replace the whole routing of \"lid\"", "1 step"]);
}

#[test]
fn the_plans_progress_sheet_gives_the_floor_as_it_was_planned() {
    let today = (
        "progress",
        "order,step,machine,start,end,quantity done,scrap\nA,10,old,2027-03-01 06:00,2027-03-01 07:30,15,10",
    );
    let plant = folder(&[&TABLES[..], &[CHANGEOVERS, today]].concat());
    let read = |settings: &[(&str, &str)]| {
        Instance::read_file(plant.path(), &options(settings)).unwrap().0
    };
    let (first, saved) = (solve(&read(&[NOW])), tempfile::tempdir().unwrap());
    let path = saved.path().join("plan.xlsx");
    let ends = |solution: &fuzzyshop::Solution| {
        Vec::from_iter(solution.best().operations().iter().map(|it| it.end))
    };
    // Work is paused, in its setup, running and finished at one or another of these times.
    for minutes in [0, 10, 20, 30, 44, 50, 56, 70, 90, 200] {
        let export = first.best().export().with_progress_at(f64::from(480 + minutes)).unwrap();
        export.to_file(&path, ExportFormat::Xlsx).unwrap();
        let now = format!("2027-03-01T{:02}:{:02}", 8 + minutes / 60, minutes % 60);
        let later = read(&[("now", &now), ("progress", path.to_str().unwrap())]);
        assert_eq!(later.warnings(), [""; 0], "{now}");
        let again = fuzzyshop::Solver::new().evaluate(&later, &first.best().orders()).unwrap();
        assert_eq!(ends(&again), ends(&first), "{now}");
    }
    let too_early =
        Instance::read_file(plant.path(), &options(&[NOW, ("progress", path.to_str().unwrap())]));
    assert_fails(too_early, &["plan.xlsx", "move now"]);
    assert_fails(first.best().export().with_progress_at(0.0), &["before now"]);
}
