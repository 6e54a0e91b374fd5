//! Shifts and downtime, in minutes from Monday.

use serde_json::{Value, json};

use super::{NOW, ORDERS, ROUTINGS, assert_warns, plant, with};
use crate::support::assert_fails;

fn saw(tables: &[(&str, &str)], key: &str) -> Value {
    with(tables)["machines"][0][key].clone()
}

#[test]
fn every_form_of_shifts_gives_the_same_week() {
    // Monday and Tuesday from 7:00 to 15:30 with a break at noon, and Sunday night.
    let open = json!([[420, 720], [750, 930], [1860, 2160], [2190, 2370], [9960, 10440]]);
    for text in [
        "days,from,to\nMon-Tue,07:00,12:00\n\"Monday, Tuesday\",12:30,15:30\nSun,22:00,06:00",
        "machine,working_days,start_time,end_time,break start,break end\nsaw,0|1,7:00 AM,3:30 PM,12:00,12:30\nsaw,6,22,6,,",
        "calendar,weekday,hours\nday,1-2,7-12; 12:30-15:30\nday,7,2200-0600",
        "calendar,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nday,07:00-12:00; 12:30-15:30,7:00 - 12:00 12:30 - 15:30,closed,-,,,22:00-06:00",
        "shift,start,end,Mo,Tu,Su\nall,7:00,12:00,x,x,\nall,12:30,15:30,1,1,0\nall,22:00,6:00,no,no,yes",
    ] {
        assert_eq!(saw(&[("x", text)], "shifts"), json!({"period": 10080, "open": open}), "{text}");
    }
}

#[test]
fn machines_and_workers_take_their_calendars_by_name_or_from_their_row() {
    let shifts = ("shifts", "calendar,days,from,to\nearly,Mon,6:00,14:00\nlate,Mon,14:00,22:00");
    let machines = (
        "machines",
        "machine,calendar,days,from,to\nsaw,early; late,,,\ndrill,,Tue,8:00,9:00\noven,24/7,,,",
    );
    let problem = with(&[shifts, machines, ("workers", "worker,shift\nMax,late")]);
    let open = |list: &str, index: usize| problem[list][index]["shifts"]["open"].clone();
    assert_eq!(
        json!([
            open("machines", 0),
            open("machines", 1),
            open("machines", 2),
            open("resources", 0)
        ]),
        json!([[[360, 840], [840, 1320]], [[1920, 1980]], [[0, 10080]], [[840, 1320]]])
    );
    let slip = [
        ("shifts", "calendar,days,hours\nday,Mon,6-9\ndya,Tue,6-9"),
        ("machines", "machine,calendar\nsaw,day\ndrill,day"),
    ];
    assert_warns(
        &plant(&[ROUTINGS, ORDERS, slip[0], slip[1]], &[]).unwrap(),
        &["not worked", "\"dya\""],
    );
    let without = ("machines", "machine,calendar\nsaw,early\ndrill,");
    assert_warns(
        &plant(&[ROUTINGS, ORDERS, shifts, without], &[]).unwrap(),
        &["around the clock", "\"drill\""],
    );
}

#[test]
fn dated_shifts_repeat_and_need_to_be_told_from_downtime() {
    let text = "machine,from,to\nsaw,2027-03-01 06:00,2027-03-01 14:00\nsaw,2027-03-09 06:00,2027-03-09 07:00";
    assert_eq!(
        saw(&[("shifts", text)], "shifts"),
        json!({"period": 20160, "open": [[360, 840], [11880, 11940]]})
    );
    let tables = [ROUTINGS, ORDERS, ("calendar", text)];
    assert_fails(plant(&tables, &[NOW]), &["table.calendar=shifts", "table.calendar=downtime"]);
    assert_eq!(
        plant(&tables, &[NOW, ("table.calendar", "downtime")]).unwrap().downtime(0)[0],
        (360.0, 840.0)
    );
    assert_warns(
        &plant(&tables, &[NOW, ("table.calendar", "shifts")]).unwrap(),
        &["repeat every 2 weeks"],
    );
}

#[test]
fn doubtful_shifts_get_a_message() {
    let read = |text| plant(&[ROUTINGS, ORDERS, ("shifts", text)], &[]);
    assert_warns(&read("days,from,to\nMon,8:00,5:00").unwrap(), &["line 2", "next day"]);
    assert_warns(&read("from,to\n8:00,17:00").unwrap(), &["all seven"]);
    assert_warns(&read("days,from,to\n1-5,8:00,17:00").unwrap(), &["Monday as 1"]);
    assert_fails(read("days,from,to\nMon-Fry,8:00,17:00"), &["line 2, column 1", "list of days"]);
    assert_fails(read("days,from,to\nMon,7.30,17:00"), &["line 2, column 2", "time of day"]);
}

#[test]
fn downtime_has_an_end_a_length_or_whole_days() {
    for (name, text, expected) in [
        ("holidays", "date,name\n2027-03-02,Carnival", [1440, 2880]),
        ("x", "from,to\n2027-03-02,2027-03-03", [1440, 4320]),
        ("downtime", "from,to\n46448.25,46448.5", [1800, 2160]),
        ("x", "machine,from,to\nsaw,2027-03-02 00:00,2027-03-03 00:00", [1440, 2880]),
        (
            "breakdowns",
            "machine_id,start_time,duration_hours\nsaw,2027-03-01T09:00,1.5",
            [540, 630],
        ),
        ("maintenance", "machine,date,from,to\nsaw,2027-03-01,22:00,02:00", [1320, 1560]),
    ] {
        assert_eq!(saw(&[(name, text)], "downtime"), json!([expected]), "{text}");
    }
    let open_ended = ("downtime", "from,to\n2027-03-02 08:00,");
    assert_fails(plant(&[ROUTINGS, ORDERS, open_ended], &[NOW]), &["line 2", "needs an end"]);
}

#[test]
fn downtime_closes_only_what_it_names() {
    let problem = with(&[
        ("machines", "machine,calendar\nsaw,day\ndrill,24/7"),
        ("workers", "worker,calendar\nMax,day"),
        ("shifts", "calendar,days,from,to\nday,Mon-Fri,7:00,15:00"),
        ("downtime", "resource,calendar,date\n,day,2027-03-01\ndrill,,2027-03-02\nMax,,2027-03-03"),
    ]);
    let closed = |list: &str, index: usize| problem[list][index]["downtime"].clone();
    assert_eq!(
        json!([closed("machines", 0), closed("machines", 1), closed("resources", 0)]),
        json!([[[0, 1440]], [[1440, 2880]], [[0, 1440], [2880, 4320]]])
    );
}

#[test]
fn a_calendars_downtime_closes_its_machines_however_they_spell_it() {
    let shifts = ("shifts", "calendar id,calendar name,days,from,to\nC1,Day,Mon-Fri,7:00,15:00");
    for machines in ["saw,C1\ndrill,c1", "saw,C1\ndrill,Day", "saw,day\ndrill,DAY"] {
        for calendar in ["C1", "Day"] {
            let problem = with(&[
                shifts,
                ("machines", &format!("machine,calendar\n{machines}")),
                ("downtime", &format!("calendar,date\n{calendar},2027-03-01")),
            ]);
            let closed = [0, 1].map(|index| &problem["machines"][index]["downtime"]);
            assert_eq!(closed, [&json!([[0, 1440]]); 2], "{machines:?} and {calendar}");
        }
    }
}
