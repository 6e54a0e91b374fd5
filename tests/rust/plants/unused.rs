//! Columns without a role, guesses, and how messages name the way out.

use fuzzyshop::{Instance, ReadOptions};

use super::{NOW, ORDERS, ROUTINGS, assert_warns, folder, outline, plant};
use crate::support::{assert_fails, read, read_with, summary_of};

fn warnings_with(header: &str, cells: [&str; 2]) -> Vec<String> {
    let [one, other] = cells;
    let table = format!("job,step,machine,duration,{header}\nA,1,saw,5,{one}\nB,1,saw,4,{other}");
    read(table).unwrap().warnings()
}

#[test]
fn only_plainly_harmless_columns_go_without_a_word() {
    let harmless = "Description|Notes|Customer|Customer No.|Setup cost|Cost per hour|Price (EUR)|Colour|Machine name|Created at|Hourly rate";
    for header in harmless.split('|') {
        assert_eq!(warnings_with(header, ["9", "3"]), [""; 0], "{header}");
    }
    let others = "Termin|納期|Customer priority class|Penalty cost|Standard value|rate_per_hr|Revision|No.|pcs/shift|";
    for header in others.split('|') {
        let warnings = warnings_with(&format!("{header},note"), ["9", "3"]);
        assert!(warnings.len() == 1 && warnings[0].contains(header), "{header}: {warnings:?}");
    }
    // Row numbers rise, and an empty column says nothing.
    assert_eq!(warnings_with("No.", ["9", "10"]), [""; 0]);
    assert_eq!(warnings_with("Termin", ["", "n/a"]), [""; 0]);
}

#[test]
fn one_warning_names_them_all_until_they_are_set_to_none() {
    let table = "job,machine,duration,Werk,Nest\nA,saw,5,1,2";
    assert_warns(&read(table).unwrap(), &["\"Werk\", \"Nest\"", "column.HEADER=none"]);
    let settled = read_with(table, &[("column.werk", "none"), ("column.Nest", "none")]);
    assert_eq!(settled.unwrap().warnings(), [""; 0]);
    assert_fails(read_with(table, &[("column.Work", "none")]), &["\"Work\"", "nor a header"]);
}

#[test]
fn a_column_that_tells_alternatives_apart_is_never_harmless() {
    let table = |other| {
        format!("job,step,machine,duration,customer,cost\nA,1,saw,5,x,1\nA,1,laser,4,{other},2")
    };
    assert_eq!(read(table("x")).unwrap().warnings(), [""; 0]);
    assert_warns(&read(table("y")).unwrap(), &["alternatives differ in \"customer\""]);
}

#[test]
fn an_order_that_counts_steps_is_the_step() {
    let table = "Part,Order,Machine,Duration\nA,2,mill,10\nA,1,saw,5\nB,1,mill,20";
    let instance = read(table).unwrap();
    assert_eq!(outline(&instance), "A: 1 saw=5; 2 mill=10 / B: 1 mill=20");
    assert_warns(&instance, &["order of the steps", "column.job=Order"]);
    assert_eq!(read_with(table, &[("column.job", "Order")]).unwrap().job_name(0), Some("2"));
    let as_floats = "Part,Order,Machine,Duration\nA,2.0,mill,10\nA,1.0,saw,5\nB,1.0,mill,20";
    assert_eq!(read(as_floats).unwrap().job_name(1), Some("B"));
    let alone = read("Part,Order,Machine,Duration\nA,1,saw,5\nA,2,mill,10").unwrap();
    assert_warns(&alone, &["name of an order", "column.step=Order"]);
}

#[test]
fn what_a_time_is_taken_for_is_said() {
    let table = "job,machine,qty,setup (min),run time (min)\nA,saw,10,5,2";
    assert_warns(&read(table).unwrap(), &["one piece", "time_per=order"]);
    let summary = summary_of(table);
    for said in ["\"setup (min)\" (for the order)", "\"run time (min)\" (for a piece)"] {
        assert!(summary.contains(said), "{summary}");
    }
    let cycle = |header, cell| read(format!("job,machine,qty,{header}\nA,saw,10,{cell}")).unwrap();
    assert_warns(&cycle("cycle time", "02:30"), &["02:30", "minutes and seconds"]);
    for (header, cell) in [("cycle time", "0:02:30"), ("cycle time (mm:ss)", "02:30")] {
        assert_eq!(outline(&cycle(header, cell)), "A: 1 saw=25");
    }
    let setup = read("job,machine,qty,setup (min/pc),run (min/pc)\nA,saw,10,1,2").unwrap();
    assert_warns(&setup, &["setup (min/pc)", "once for the order"]);
}

#[test]
fn options_are_named_as_the_caller_writes_them() {
    let orders = ("orders", "order,product,quantity,Ship via,priority\nA,pin,30,rail,1");
    let said = |tables: &[(&str, &str)], options: ReadOptions| {
        Instance::read_file(folder(tables).path(), &options).unwrap().0.warnings().join("\n")
    };
    let flags = said(&[ROUTINGS, orders], ReadOptions::of_command());
    assert!(
        flags.contains("--column \"Ship via=none\"") && flags.contains("--priority high-first"),
        "{flags}"
    );
    let rows =
        said(&[ROUTINGS, orders, ("settings", "name,value\nunit,minute")], ReadOptions::new());
    assert!(rows.contains("the Settings row \"column.Ship via | none\""), "{rows}");
    let settings = ("settings", "name,value\ncolumn.Ship via,none\npriority,high-first");
    assert_eq!(plant(&[ROUTINGS, orders, settings], &[NOW]).unwrap().warnings(), [""; 0]);
    assert_eq!(said(&[ROUTINGS, ORDERS], ReadOptions::of_command()), "");
}
