//! A table of history, and the machines' columns for breakdowns.

use fuzzyshop::{Breakdowns, Distribution, Fuzzy, Instance, LearnedRoutings};

use super::{NOW, ORDERS, ROUTINGS, assert_warns, folder, outline, plant};
use crate::learning::normal;
use crate::support::random_shop::Dice;
use crate::support::{assert_fails, crisp, fuzzy, options};

const HEADER: &str = "order,product,operation,machine,start,end,quantity,kind";
const UNTIMED: (&str, &str) = ("routings", "product,operation,machine\npin,cut,saw");

/// Twenty orders with the same rows. `#` is the order, `@` its day and `>` the day after.
fn log(header: &str, rows: &[&str]) -> String {
    let orders = (1..=20).flat_map(|day| {
        let [today, next] = [day, day + 1].map(|day| format!("2027-01-{day:02}"));
        rows.iter().map(move |row| {
            row.replace('#', &format!("H{day}")).replace('@', &today).replace('>', &next)
        })
    });
    [header.to_owned()].into_iter().chain(orders).collect::<Vec<_>>().join("\n")
}

fn learned(history: &str, others: &[(&str, &str)]) -> Instance {
    plant(&[&[UNTIMED, ORDERS, ("history", history)], others].concat(), &[NOW]).unwrap()
}

fn run_of(instance: &Instance) -> Fuzzy {
    instance.modes(0)[0].1
}

#[test]
fn bookings_add_up_to_the_time_that_was_worked() {
    let shifts = [("shifts", "days,from,to\nMon-Sun,06:00,14:00")];
    let cases: [(&str, &[&str], &[_], f64); 9] = [
        (HEADER, &["#,pin,cut,saw,@ 08:00,@ 09:00,10,run"], &[], 180.0),
        // Split, with the pieces of each row, or with the order's quantity in both.
        (
            HEADER,
            &["#,pin,cut,saw,@ 08:00,@ 09:00,10,run", "#,pin,cut,saw,@ 11:00,@ 11:30,20,"],
            &[],
            90.0,
        ),
        (
            HEADER,
            &["#,pin,cut,saw,@ 08:00,@ 09:00,30,run", "#,pin,cut,saw,@ 11:00,@ 11:30,30,run"],
            &[],
            90.0,
        ),
        // Two people booked the same half hour.
        (
            HEADER,
            &["#,pin,cut,saw,@ 08:00,@ 09:00,10,run", "#,pin,cut,saw,@ 08:30,@ 09:30,20,run"],
            &[],
            90.0,
        ),
        // The night is not work, but overtime is.
        (HEADER, &["#,pin,cut,saw,@ 13:00,> 07:00,30,run"], &shifts, 120.0),
        (HEADER, &["#,pin,cut,saw,@ 13:00,@ 14:30,30,run"], &shifts, 90.0),
        // Another step of the order has the quantity.
        (
            HEADER,
            &["#,pin,cut,saw,@ 08:00,@ 09:00,,run", "#,pin,pack,bench,@ 10:00,@ 10:05,15,run"],
            &[],
            120.0,
        ),
        ("date,job,task,machine,from,to,qty", &["@,#,cut,saw,23:00,01:00,30"], &[], 120.0),
        ("Item,Work Center,Actual time (h),Pieces", &["pin,saw,1.5,15"], &[], 180.0),
    ];
    for (header, rows, others, wanted) in cases {
        let instance = learned(&log(header, rows), others);
        assert_eq!(run_of(&instance).likely, wanted, "{rows:?}");
        assert_eq!(instance.distribution(), Distribution::Lognormal);
        assert_eq!(instance.warnings(), [""; 0], "{rows:?}");
    }
}

#[test]
fn setups_and_breakdowns_are_learned_and_are_no_part_of_the_run() {
    let rows = [
        "#,pin,cut,saw,@ 21:30,@ 22:00,0,setup",
        "#,pin,cut,saw,@ 22:00,> 02:00,30,run",
        ",,,saw,@ 23:30,> 00:00,,breakdown",
        ",,,saw,> 00:00,> 00:30,,breakdown",
    ];
    let instance = learned(&log(HEADER, &rows), &[]);
    assert_eq!(
        [run_of(&instance).likely, instance.fixed_setup(0, 0).unwrap().likely],
        [180.0, 30.0]
    );
    assert_eq!(instance.breakdowns(0), Some(Breakdowns { between: 180.0, repair: crisp(60) }));

    let machines = (
        "machines",
        "machine,MTBF (h),repair low (min),repair likely (min),repair high (min)\nsaw,50,10,20,90",
    );
    let settings = ("settings", "name,value\ndistribution,pert\njob correlation,0.4");
    let given = learned(&log(HEADER, &rows), &[machines, settings]);
    assert_eq!(
        given.breakdowns(0),
        Some(Breakdowns { between: 3000.0, repair: fuzzy(10, 20, 90) })
    );
    assert_eq!((given.distribution(), given.job_correlation()), (Distribution::Pert, 0.4));
}

#[test]
fn a_column_for_failures_changes_no_other_time() {
    let routings = ("routings", "order,step,machine,duration\nA,1,saw,5");
    let instance = plant(&[routings, ("machines", "machine,MTBF (h)\nsaw,50")], &[NOW]).unwrap();
    assert_eq!((outline(&instance).as_str(), instance.breakdowns(0)), ("A: 1 saw=5", None));
    assert_warns(&instance, &["MTBF", "need both"]);
    assert_warns(&instance, &["taken as minutes"]);
}

#[test]
fn what_is_left_out_is_counted() {
    let dirt = [
        "H1,pin,cut,saw,2027-01-01 08:00,2027-01-01 09:00,30,run",
        "X1,pin,cut,saw,2027-01-25 09:00,2027-01-25 08:00,30,run",
        "X2,pin,cut,saw,2027-01-25 09:00,,30,run",
        "X3,pin,cut,saw,yesterday,2027-01-25 08:00,30,run",
        "X4,pin,cut,saw,2027-01-25 08:00,2027-01-25 09:00,30,lunch",
        "X5,pin,cut,saw,2027-01-25 08:00,2027-01-25 19:00,,run",
        "X6,pin,cut,saw,2026-01-25 08:00,2027-01-25 09:00,30,run",
    ];
    let history = log(HEADER, &["#,pin,cut,saw,@ 08:00,@ 09:00,30,run"]) + "\n" + &dirt.join("\n");
    let instance = learned(&history, &[]);
    assert_eq!(run_of(&instance).likely, 60.0);
    let causes = [
        "27 rows",
        "1 that repeat",
        "1 that end before",
        "1 without a length",
        "1 that cannot be read",
        "yesterday",
        "1 of a kind",
        "1 without a quantity",
    ];
    assert_warns(&instance, &causes);
    assert_warns(&instance, &["1 time too far"]);
}

#[test]
fn given_times_stay_unless_all_are_to_be_learned() {
    // The saw takes twice its standard, and the drill is not in the history.
    let history = log(HEADER, &["#,pin,10,saw,@ 08:00,@ 10:00,30,run"]);
    let tables = [ROUTINGS, ORDERS, ("history", history.as_str())];
    let kept = plant(&tables, &[NOW]).unwrap();
    assert_eq!(outline(&kept), "A: 10 saw=60; 20 drill=30");
    assert_warns(&kept, &["learn=all"]);
    let all = plant(&tables, &[NOW, ("learn", "all")]).unwrap();
    let (saw, drill) = (run_of(&all), all.modes(1)[0].1);
    assert!((118.0..=120.0).contains(&saw.likely), "{saw}");
    assert!(drill.low < drill.likely && (30.0..60.0).contains(&drill.likely), "{drill}");

    assert_fails(plant(&[ROUTINGS, ORDERS], &[("learn", "all")]), &["no table of history"]);
    let unknown = ("routings", "product,operation,machine\npin,paint,booth");
    assert_fails(
        plant(&[unknown, ORDERS, tables[2]], &[NOW]),
        &["routings.csv, line 2", "paint", "booth"],
    );
}

#[test]
fn a_log_under_another_name_is_known_by_its_orders_and_leaves_a_plant_undated() {
    let history = log(HEADER, &["#,pin,cut,saw,@ 08:00,@ 09:00,30,run"]);
    let routings = ("routings", "product,operation,machine,duration (min)\npin,cut,saw,");
    let instance = plant(&[routings, ORDERS, ("export", &history)], &[]).unwrap();
    assert_eq!((run_of(&instance).likely, instance.clock()), (60.0, None));
}

#[test]
fn dates_that_lost_their_format_are_not_taken_for_minutes() {
    // Three hours on the 13th of January 2027, and of 2023.
    let [recent, old] = ["46400.25,46400.375", "44939.25,44939.375"]
        .map(|span| log(HEADER, &[&format!("#,pin,cut,saw,{span},30,run")]));
    assert_eq!(run_of(&learned(&recent, &[])).likely, 180.0);
    let read = |history: &str, options| plant(&[UNTIMED, ORDERS, ("history", history)], options);
    assert_fails(read(&old, &[NOW]), &["line 2", "44939.25", "count of days"]);
    assert_fails(read(&recent, &[]), &["line 2", "46400.25", "count of days"]);
    let in_days = recent.replace("start,end", "start (days),end (days)");
    assert_eq!(run_of(&read(&in_days, &[]).unwrap()).likely, 180.0);
    let bare = read(&log(HEADER, &["#,pin,cut,saw,100,160,30,run"]), &[]).unwrap();
    assert_eq!(run_of(&bare).likely, 60.0);
    assert_warns(&bare, &["\"start\"", "no unit", "minutes"]);
}

#[test]
fn scrap_shortens_a_learned_step() {
    let rows = ["#,pin,cut,saw,@ 08:00,@ 09:00,30,run", "#,pin,pack,bench,@ 10:00,@ 10:30,30,run"];
    let routings = ("routings", "product,operation,machine\npin,cut,saw\npin,pack,bench");
    let progress =
        ("progress", "order,operation,start,end,scrap\nA,cut,2027-02-26 08:00,2027-02-26 09:00,10");
    let instance =
        plant(&[routings, ORDERS, progress, ("history", &log(HEADER, &rows))], &[NOW]).unwrap();
    assert_eq!(instance.modes(1)[0].1.likely, 20.0);
}

#[test]
fn both_correlations_are_learned() {
    let (mut dice, mut history) = (Dice::new(3), String::from("order,operation,machine,start,end"));
    let origin = jiff::civil::date(2023, 1, 2).at(8, 0, 0, 0);
    for week in 0..150 {
        let of_week = 0.2f64.sqrt() * normal(&mut dice);
        for order in 0..5 {
            let luck = of_week + 0.4f64.sqrt() * normal(&mut dice);
            for (operation, machine) in [("cut", "saw"), ("pack", "bench"), ("wash", "sink")] {
                let seconds = 3600.0 * (0.4 * (luck + 0.4f64.sqrt() * normal(&mut dice))).exp();
                let start = origin + jiff::Span::new().days(7 * week + order);
                let end = start + jiff::Span::new().seconds(seconds as i64);
                history += &format!("\n{week}-{order},{operation},{machine},{start},{end}");
            }
        }
    }
    let instance = learned(&history, &[]);
    let found = [instance.correlation(), instance.job_correlation()];
    assert!((found[0] - 0.2).abs() < 0.07 && (found[1] - 0.4).abs() < 0.07, "{found:?}");
}

#[test]
fn learned_routings_name_a_wrong_standard_and_can_be_read_again() {
    let rows = ["#,pin,10,saw,@ 08:00,@ 10:00,30,run", "#,pin,20,drill,@ 11:00,@ 11:30,30,run"];
    let history = log(HEADER, &rows);
    let tables = folder(&[ROUTINGS, ORDERS, ("history", &history)]);
    let (routings, _) = LearnedRoutings::read_file(tables.path(), &options(&[])).unwrap();
    let report = routings.to_string();
    assert!(
        report.contains("pin, 10, saw takes 2.00 times") && !report.contains("drill"),
        "{report}"
    );
    assert!(report.contains("of the last 14 runs"), "{report}");
    let (alone, _) =
        LearnedRoutings::read_file(tables.path().join("history.csv"), &options(&[])).unwrap();
    let again = plant(&[("routings", &alone.to_csv().unwrap()), ORDERS], &[NOW]).unwrap();
    assert_eq!([run_of(&again).likely, again.modes(1)[0].1.likely], [120.0, 30.0]);
}
