//! What only folders and workbooks have, and the template.

use fuzzyshop::{ErrorKind, Instance, ReadOptions, write_template};

use super::{NOW, ORDERS, ROUTINGS, assert_warns, folder, outline};
use crate::support::workbook::{pack, parts, workbook};
use crate::support::{assert_fails, read, read_with, solver};

/// The workbook with one piece of its XML replaced, wherever that stands.
fn changed(sheets: &[(&str, &str)], changes: &[(&str, &str)]) -> Vec<u8> {
    let change = |xml: String| changes.iter().fold(xml, |xml, (old, new)| xml.replace(old, new));
    pack(&parts(sheets).into_iter().map(|(name, xml)| (name, change(xml))).collect::<Vec<_>>())
}

fn merged(rows: &str, ranges: &[&str]) -> Vec<u8> {
    let ranges: String =
        ranges.iter().map(|range| format!(r#"<mergeCell ref="{range}"/>"#)).collect();
    changed(
        &[("Plan", rows)],
        &[("</sheetData>", &format!("</sheetData><mergeCells>{ranges}</mergeCells>"))],
    )
}

#[test]
fn a_cells_format_tells_a_day_from_its_first_minute() {
    // 46447 is Monday, 1 March 2027.
    let rows = "job|machine|time|due\nA|M|<s=\"3\"><v>0.0625</v>|<s=\"1\"><v>46448</v>\nB|M|1:00|<s=\"2\"><v>46448</v>";
    let instance = read_with(workbook(&[("Plan", rows)]), &[NOW]).unwrap();
    assert_eq!(
        (&*outline(&instance), instance.due(0), instance.due(1)),
        ("A: 1 M=90 / B: 1 M=60", Some(2880.0), Some(1440.0))
    );
}

#[test]
fn a_merged_cell_counts_for_all_that_it_covers() {
    let rows = "Week 9\njob|machine|duration||\n||low|likely|high\nA|M|1|2|3\n||4||\nB|N|5|6|7\n";
    let bytes =
        merged(rows, &["A1:XFD1", "A2:A3", "B2:B3", "C2:E2", "A4:A5", "B4:B5", "C5:E5", "A6:A7"]);
    assert_eq!(outline(&read(bytes).unwrap()), "A: 1 M=[1,2,3]; 2 M=4 / B: 1 N=[5,6,7]");
}

#[test]
fn a_formula_needs_its_stored_value() {
    let sheet =
        |cell: &str| format!("job|machine|time|note\nA|M|1|<><f>1</f>\n{cell}|{cell}|{cell}");
    let with = |cell, changes| read(changed(&[("Plan", &sheet(cell))], changes));
    assert_eq!(outline(&with("<><f>2</f><v>2</v>", &[]).unwrap()), "A: 1 M=1 / 2: 1 2=2");
    assert_eq!(outline(&with(r#"<t="str"><f>""</f><v></v>"#, &[]).unwrap()), "A: 1 M=1");
    assert_fails(with("<><f>2</f><v/>", &[]), &["row 3", "formula without a stored value"]);
    let never_calculated = [("</sheets>", r#"</sheets><calcPr fullCalcOnLoad="1"/>"#)];
    assert_fails(with("<><f>2</f><v>0</v>", &never_calculated), &["row 3", "formula without"]);
}

#[test]
fn what_is_hidden_is_warned_of() {
    let sheets = [("Steps", "job|machine|time\nA|M|1\nB|M|2"), ("Orders", "order|due\nA|9\nB|9")];
    let bytes = changed(
        &sheets,
        &[
            (r#"name="Orders""#, r#"name="Orders" state="hidden""#),
            (r#"<row r="3""#, r#"<row r="3" hidden="1""#),
        ],
    );
    let instance = read(&bytes).unwrap();
    assert_eq!((&*outline(&instance), instance.due(0)), ("A: 1 M=1 / B: 1 M=2", None));
    assert_warns(&instance, &["\"Steps\"", "hidden rows", ": 3"]);
    assert_warns(&instance, &["\"Orders\"", "hidden", "table.Orders | orders"]);
    assert_eq!(read_with(&bytes, &[("table.Orders", "orders")]).unwrap().due(0), Some(9.0));
}

/// LibreOffice saved them from one workbook, with merged cells, a hidden row and a hidden sheet.
const SAVED: [&[u8]; 3] = [
    include_bytes!("../../released/plant-1.xlsx"),
    include_bytes!("../../released/plant-1.xls"),
    include_bytes!("../../released/plant-1.ods"),
];

#[test]
fn xlsx_xls_and_ods_give_the_same_plant() {
    for bytes in SAVED {
        let instance = read(bytes).unwrap();
        assert_eq!(
            outline(&instance),
            "A & B: cut saw=60+90; oil booth=30 / C: cut saw=120+90; oil booth=60"
        );
        assert_eq!(
            (instance.now(), instance.due(0), instance.due(1)),
            (420.0, Some(2880.0), Some(1440.0))
        );
        assert_eq!(
            (instance.can_pause(1), instance.shifts(0).unwrap().1[0]),
            (Some(false), (420.0, 930.0))
        );
        assert_warns(&instance, &["\"Orders\"", "hidden rows", ": 3"]);
        assert_warns(&instance, &["\"Old orders\"", "hidden"]);
    }
}

#[test]
fn a_damaged_xls_or_ods_is_refused_or_read() {
    let content = |bytes: &[u8]| {
        let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
        std::io::read_to_string(archive.by_name("content.xml").unwrap()).unwrap()
    };
    let ods = |xml: &str| read(pack(&[("content.xml".into(), xml)]));
    let xml = content(SAVED[2]);
    assert_fails(ods(&xml[..xml.find("</table:table>").unwrap()]), &["ends inside a sheet"]);
    let endless = xml.replacen(
        "<table:table-cell ",
        r#"<table:table-cell table:number-columns-repeated="4000000000" "#,
        1,
    );
    assert_eq!(ods(&endless).unwrap_err().kind(), ErrorKind::TooLarge);
    for at in (0..SAVED[1].len() - 4).step_by(23) {
        let mut bytes = SAVED[1].to_vec();
        bytes[at..at + 4].fill(if at % 2 == 0 { 0xFF } else { 1 });
        assert!(read(bytes).err().is_none_or(|error| error.kind() != ErrorKind::Internal));
    }
}

#[test]
fn a_folder_has_the_limits_of_a_file() {
    let read = |folder: &tempfile::TempDir| Instance::read_file(folder.path(), &ReadOptions::new());
    let large = folder(&[ROUTINGS, ORDERS]);
    // By itself, this file is just within the limit.
    std::fs::File::create(large.path().join("z.csv")).unwrap().set_len(256 << 20).unwrap();
    assert_eq!(assert_fails(read(&large), &["z.csv", "bytes"]).kind(), ErrorKind::TooLarge);
    let many = folder(&[ROUTINGS, ORDERS, ("machines", "machine,count\nsaw,1e12")]);
    assert_eq!(read(&many).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_fails(read(&folder(&[])), &["no CSV file"]);
}

#[test]
fn the_template_solves_without_a_warning_and_replaces_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plant.xlsx");
    write_template(&path).unwrap();
    let (instance, summary) = Instance::read_file(&path, &ReadOptions::new()).unwrap();
    assert_eq!((summary.layout(), instance.warnings(), instance.now()), ("plant", vec![], 420.0));
    assert!(
        outline(&instance)
            .starts_with("WO-101: cut saw=[48,60,90]+10; bend new press=[72,90,150]+25 old press")
    );
    assert_eq!(solver("work_limit=500").solve(&instance).unwrap().best().operations().len(), 16);
    assert_fails(write_template(&path), &["exists"]);
    assert_fails(write_template(folder.path().join("plant.csv")), &[".xlsx"]);
}
