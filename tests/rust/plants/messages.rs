//! Errors name the table, the cell and the cause, and their advice works.

use fuzzyshop::ErrorKind;

use super::{ORDERS, ROUTINGS, assert_warns, outline, plant};
use crate::support::{assert_fails, read, read_with};

#[test]
fn the_faults_of_all_tables_come_at_once() {
    let error = plant(
        &[
            ("routings", "product,step,machine,min/pc\npin,10,sow,2\npin,20,saw,two"),
            ("orders", "order,product,quantity\nA,pim,3\nB,pin,many"),
            ("machines", "machine,calendar\nsaw,dya"),
            ("shifts", "calendar,days,from,to\nday,Mon,7:00,15:00"),
        ],
        &[],
    )
    .unwrap_err();
    let expected = [
        "orders.csv, line 2, column 2 (\"product\"): there is no routing for the product \"pim\"; the nearest is \"pin\"",
        "orders.csv, line 3, column 3 (\"quantity\"): \"many\" is not a number",
        "routings.csv, line 2, column 3 (\"machine\"): there is no machine or group \"sow\"; the nearest is \"saw\"",
        "routings.csv, line 3, column 4 (\"min/pc\"): \"two\" is not a number",
        "machines.csv, line 2, column 2 (\"calendar\"): there is no calendar \"dya\"; the nearest is \"day\"",
    ];
    assert_eq!(
        (error.kind(), error.faults().len()),
        (ErrorKind::Format, expected.len()),
        "{error}"
    );
    for (fault, expected) in error.faults().iter().zip(expected) {
        assert!(fault.starts_with(expected) && error.to_string().contains(expected), "{fault}");
    }
}

#[test]
fn one_cause_in_every_row_does_not_hide_another() {
    let rows: String = (0..500).map(|job| format!("{job},M,n/a\n")).collect();
    let error =
        assert_fails(read(format!("job,machine,time\n{rows}last,M,-1")), &["line 502", "497 more"]);
    assert_eq!(error.faults().len(), 5);
}

#[test]
fn a_table_of_another_shape_is_not_told_to_name_a_column() {
    for (text, advice) in [
        ("A,1,saw,5\nA,2,drill,3", "no header"),
        ("job,route\nA,\"saw(3), drill(4)\"", "whole route"),
        ("job,routing,times\nA,saw-drill,3-4", "whole route"),
        ("job,machines,times\nA,saw;drill,3;4", "a row of its own"),
        ("job,M1,M2\nA,3,4", "a row of its own"),
        ("job,machine\nA,saw", "add what is missing"),
    ] {
        assert!(!assert_fails(read(text), &[advice]).to_string().contains("=HEADER"), "{text}");
    }
    let foreign = "Auftrag;Anlage;Dauer\nA;S;3";
    assert_fails(read(foreign), &["line 1", "job=HEADER"]);
    let columns =
        [("column.job", "Auftrag"), ("column.machine", "Anlage"), ("column.duration", "Dauer")];
    assert_eq!(outline(&read_with(foreign, &columns).unwrap()), "A: 1 S=3");
}

#[test]
fn options_name_the_tables_and_columns_that_are_not_known() {
    let tables = [ROUTINGS, ("Bestellt", "Nummer,Artikel,Menge\nA,pin,30")];
    assert_warns(
        &plant(&tables, &[]).unwrap(),
        &["Bestellt.csv was not read", "table.Bestellt=KIND"],
    );
    assert_fails(plant(&tables, &[("table.Bestellt", "orders")]), &["orders.job=HEADER"]);
    let settings = [
        ("table.Bestellt", "orders"),
        ("column.orders.job", "Nummer"),
        ("column.product", "Artikel"),
        ("column.quantity", "Menge"),
    ];
    assert_eq!(
        outline(&plant(&tables, &settings).unwrap()),
        outline(&plant(&[ROUTINGS, ORDERS], &[]).unwrap())
    );
    assert!(
        plant(&[ROUTINGS, ORDERS, tables[1]], &[("table.Bestellt", "none")])
            .unwrap()
            .warnings()
            .is_empty()
    );
    assert_fails(plant(&tables, &[("table.Bestelt", "none")]), &["no sheet \"Bestelt\""]);
}

#[test]
fn two_tables_of_orders_need_a_choice() {
    let tables = [ROUTINGS, ORDERS, ("rush orders", "order,product,quantity\nB,pin,1")];
    assert_fails(plant(&tables, &[]), &["\"orders\", \"rush orders\"", "NAME=orders"]);
    let one = plant(&tables, &[("table.orders", "orders")]).unwrap();
    assert_warns(&one, &["rush orders.csv was not read"]);
    let both =
        plant(&tables, &[("table.orders", "orders"), ("table.rush orders", "orders")]).unwrap();
    assert_eq!((one.job_ids().len(), both.job_ids().len()), (1, 2));
    assert_fails(
        plant(&[ORDERS, ("machines", "machine,count\nsaw,1")], &[]),
        &["no table of routings"],
    );
}
