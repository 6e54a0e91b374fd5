//! Time zones. In Berlin the clocks go forward on 28 March 2027 at 02:00, and back on 31 October.

use fuzzyshop::{Clock, ExportFormat, Instance, Orders, Result, Unit};

use super::{assert_warns, plant};
use crate::support::{as_json, assert_fails, from_json, solve, solver};

const BERLIN: &str = "Europe/Berlin";

fn ten_hours(now: &str, due: &str, more: &[(&str, &str)], zone: &str) -> Result<Instance> {
    let routings = format!("order,machine,duration (h),due\nA,kiln,10,{due}");
    plant(&[&[("routings", &*routings)], more].concat(), &[("now", now), ("time_zone", zone)])
}

fn end(instance: &Instance) -> String {
    instance.clock().unwrap().date(solve(instance).best().makespan().likely).unwrap()
}

#[test]
fn hours_are_real_when_the_clocks_change() {
    for (now, done) in [
        ("2027-03-27T22:00", "2027-03-28T09:00"),
        ("2027-03-27T21:00Z", "2027-03-28T09:00"),
        ("2027-10-30T22:00", "2027-10-31T07:00"),
        ("2027-10-30T17:30", "2027-10-31T02:30+01:00"),
        ("2027-10-31T02:30+01:00", "2027-10-31T12:30"),
        // In UTC it is still Sunday.
        ("2027-06-06T23:00Z", "2027-06-07T11:00"),
    ] {
        let instance = ten_hours(now, "", &[], BERLIN).unwrap();
        assert_eq!(end(&instance), done, "{now}");
        assert_eq!(from_json(&as_json(&instance)), instance);
    }
}

#[test]
fn shifts_and_days_keep_to_the_wall_clock() {
    let shifts = ("shifts", "days,from,to\nMon-Fri,08:00,16:00");
    let instance = ten_hours("2027-03-26T08:00", "2027-03-29", &[shifts], BERLIN).unwrap();
    assert_eq!(end(&instance), "2027-03-29T10:00");
    assert_eq!(instance.due(0), Some(8.0 * 24.0 - 1.0));
    let nights = ("shifts", "days,from,to\ndaily,22:00,06:00");
    assert_eq!(
        end(&ten_hours("2027-03-27T08:00", "", &[nights], BERLIN).unwrap()),
        "2027-03-29T01:00"
    );
    assert_eq!(
        end(&ten_hours("2027-10-30T08:00", "", &[nights], BERLIN).unwrap()),
        "2027-10-31T23:00"
    );
    let repair =
        ("downtime", "machine,from,to\nkiln,2027-03-27T20:00+01:00,2027-03-28T06:00+02:00");
    assert_eq!(
        end(&ten_hours("2027-03-27T22:00", "", &[repair], BERLIN).unwrap()),
        "2027-03-28T16:00"
    );
}

#[test]
fn without_a_zone_a_mix_of_offsets_is_told() {
    let read = |now, due| ten_hours(now, due, &[], "");
    assert_warns(&read("2027-03-01T13:00", "2027-03-01T15:30Z").unwrap(), &["line 2", "time_zone"]);
    assert_warns(&read("2027-03-01T13:00Z", "2027-03-01T15:30").unwrap(), &["line 2", "time_zone"]);
    assert_fails(
        read("2027-03-01T13:00+01:00", "2027-04-01T15:30+02:00"),
        &["another offset", "time_zone"],
    );
    assert_eq!(
        read("2027-03-01T13:00+01:00", "2027-03-01T15:30+01:00").unwrap().due(0),
        Some(15.5)
    );
    assert_fails(Clock::new("2027-03-01[Europe/Bern]", Unit::Hour), &["not a time zone"]);
}

#[test]
fn a_saved_plan_keeps_its_dates_across_the_change() {
    let before = ten_hours("2027-03-27T22:00", "", &[], BERLIN).unwrap();
    let mut later = before.clone();
    later.set_release(0, 146.0).unwrap();
    let plan = solve(&later);
    let json = plan.best().export().to_text(ExportFormat::Json).unwrap();
    // The same instant as Monday 00:00, from which plain addition gives the plan's end.
    assert!(json.contains("2027-03-22T01:00+02:00"), "{json}");
    for text in [json, plan.best().export().to_text(ExportFormat::Csv).unwrap()] {
        let is_frozen = |until: f64| {
            let search = solver(&format!("freeze_until={until}"));
            search.set_warm_start(Some(Orders::read_bytes(text.as_bytes()).unwrap())).unwrap();
            search.solve(&before).unwrap().best().operations()[0].is_frozen
        };
        assert_eq!([145.9, 146.1].map(is_frozen), [false, true]);
    }
}
