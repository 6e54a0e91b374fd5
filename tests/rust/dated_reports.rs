//! What a clock and warnings change in the reports.

use fuzzyshop::{Clock, ExportFormat, Instance, Orders, Solution, Unit};
use serde_json::json;

use crate::support::{assert_fails, from_json, solve, solver};

/// The saw works from 06:00 to 14:00, and it is Friday 12:00. a is done at 13:30, and b, which is
/// due at the end of Friday, takes the last 30 minutes and the first 60 to 150 of Saturday.
pub fn friday() -> Instance {
    from_json(
        &json!({"objective": "tardiness", "now": 6480, "clock": {"origin": "2027-03-01", "unit": "minute"},
        "machines": [{"name": "saw", "shifts": {"period": 1440, "open": [[360, 840]]}}], "jobs": [
        {"name": "a", "due": 6570, "weight": 9, "operations": [{"modes": [{"machine": "saw", "duration": 90}]}]},
        {"name": "b", "due": 7200, "operations": [{"modes": [{"machine": "saw", "duration": [90, 150, 180]}]}]}]}),
    )
}

fn text(solution: &Solution, format: ExportFormat) -> String {
    solution.best().export().to_text(format).unwrap()
}

#[track_caller]
fn assert_holds(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "{part:?} is not in {text}"));
}

#[test]
fn times_are_dates_and_durations_have_units() {
    let solution = solve(&friday());
    assert_holds(
        &text(&solution, ExportFormat::Text),
        &[
            "Tardiness:   [7 h, 8 h, 8 h 30 min] (weighted)\n",
            "Makespan:    [Sat 6 Mar 07:00, Sat 6 Mar 08:00, Sat 6 Mar 08:30]",
            "Now:         Fri 5 Mar 2027 12:00\n",
            "closed 16 h, work 2 h 30 min, queueing 1 h 30 min; queues longest for saw (1 h 30 min)\n",
            "Fri 5 Mar 13:30  Sat 6 Mar 08:00  Sat 6 Mar 08:30\n",
        ],
    );
    assert_holds(
        &text(&solution, ExportFormat::Csv),
        &[
            ",setup_end_high,start_date,end_date,clock,start_by,start_by_date\n",
            "b,1,saw,1,6570,6570,6570,7620,7680,7710,,,,,,,2027-03-05 13:30,2027-03-06 08:00,minutes since 2027-03-01T00:00,6570,2027-03-05 13:30\n",
        ],
    );
    assert_holds(
        &text(&solution, ExportFormat::Svg),
        &[">Sat 6 Mar<", ">06:00–14:00<", "b is due at Fri 5 Mar 24:00"],
    );
    assert_holds(
        &text(&solution, ExportFormat::Html),
        &[
            "<h1>1 of 2 orders is at risk</h1>",
            "<th>Fri 5 Mar<th>Sat 6 Mar</tr>",
            r#"title="2 h of 2 h">100%"#,
            r#"title="2 h of 8 h">25%"#,
        ],
    );
}

#[test]
fn other_units_years_and_times_beyond_any_calendar_are_told_too() {
    for (origin, unit, duration, makespan, work) in [
        ("2027-12-31T23:59", Unit::Second, 125.0, "Sat 1 Jan 2028 00:01:05", "2 min 5 s"),
        ("2027-03-01", Unit::Hour, 50.25, "Wed 3 Mar 02:15", "50 h 15 min"),
        ("2027-03-01", Unit::Day, 400.5, "Tue 4 Apr 2028 12:00", "400.5 d"),
        ("2027-03-01", Unit::Day, 1e9, "1000000000", "1000000000 d"),
    ] {
        let mut instance = from_json(
            &json!({"jobs": [{"name": "a", "due": 1, "operations": [{"modes": [{"machine": "saw", "duration": duration}]}]}]}),
        );
        instance.set_clock(Some(Clock::new(origin, unit).unwrap()));
        let solution = solve(&instance);
        assert_holds(
            &text(&solution, ExportFormat::Text),
            &[&format!("[{makespan}, "), &format!("work {work}\n")],
        );
        assert_holds(&text(&solution, ExportFormat::Html), &[&format!("<b>{makespan}</b>")]);
        assert!(solution.best().export().to_bytes(ExportFormat::Xlsx).is_ok());
    }
}

#[test]
fn the_confidence_says_what_is_promised_and_what_is_at_risk() {
    // The triangle from 0 to 10 with its peak at 5 lies below 6 with the chance 0.68.
    let solution = solve(&from_json(
        &json!({"jobs": [{"name": "a", "due": 6, "operations": [{"modes": [{"machine": "saw", "duration": [0, 5, 10]}]}]}]}),
    ));
    let page =
        |percent| solution.best().export().with_confidence(percent)?.to_text(ExportFormat::Html);
    assert_holds(&page(72.0).unwrap(), &["<h1>1 of 1 order is at risk", "done by <b>6.2"]);
    assert_holds(&page(60.0).unwrap(), &["<h1>No order is at risk", "done by <b>5.5"]);
    assert_fails(page(f64::NAN), &["confidence"]);
}

#[test]
fn warnings_come_first() {
    let mut instance = friday();
    instance.set_family(0, Some(0)).unwrap();
    instance.set_family_name(0, "<oak>").unwrap();
    let solution = solve(&instance);
    assert!(text(&solution, ExportFormat::Text).starts_with("Warning:     no changeover names"));
    for (format, next) in [(ExportFormat::Html, "<h1>"), (ExportFormat::Svg, ">saw<")] {
        let markup = text(&solution, format);
        assert!(markup.find("&lt;oak&gt;").unwrap() < markup.find(next).unwrap());
    }
}

#[test]
fn a_saved_start_keeps_its_date_on_another_clock() {
    let solution = solve(&friday());
    // The same work in hours from Friday. a began at 12:00 and b at 13:30.
    let later =
        from_json(&json!({"now": 12, "clock": {"origin": "2027-03-05", "unit": "hour"}, "jobs": [
        {"name": "a", "operations": [{"modes": [{"machine": "saw", "duration": 0.25}]}]},
        {"name": "b", "operations": [{"modes": [{"machine": "saw", "duration": 2}]}]}]}));
    let saved = [ExportFormat::Json, ExportFormat::Csv, ExportFormat::Xlsx].map(|format| {
        Orders::read_bytes(&solution.best().export().to_bytes(format).unwrap()).unwrap()
    });
    for orders in saved.into_iter().chain([solution.best().orders()]) {
        let solver = solver("freeze_until=13");
        solver.set_warm_start(Some(orders)).unwrap();
        let operations = solver.solve(&later).unwrap().best().operations();
        assert_eq!([operations[0].is_frozen, operations[1].is_frozen], [true, false]);
    }
}
