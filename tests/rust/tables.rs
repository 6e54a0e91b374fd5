//! Routing tables as people save them.

use fuzzyshop::{ErrorKind, Instance};
use serde_json::json;

use crate::support::{as_json, assert_fails, read, read_with, summary_of};

pub const CLEAN: &str = "\
job,operation,machine,low,likely,high
Tür,10,Säge,1.5,2,3
Tür,20,drill,2,3,4.25
Tür,20,mill,3,4,5
Tür,100,Säge,1,1,2
shelf,10,drill,4,5,6
";

pub fn clean() -> Instance {
    read(CLEAN).unwrap()
}

#[test]
fn the_clean_table_gives_its_values() {
    let step = |name, modes| json!({"name": name, "modes": modes});
    let mode = |machine, duration| json!({"machine": machine, "duration": duration});
    assert_eq!(
        as_json(&clean())["jobs"],
        json!([
            {"name": "Tür", "operations": [
                step("10", vec![mode("Säge", json!([1.5, 2, 3]))]),
                step("20", vec![mode("drill", json!([2, 3, 4.25])), mode("mill", json!([3, 4, 5]))]),
                step("100", vec![mode("Säge", json!([1, 1, 2]))])]},
            {"name": "shelf", "operations": [step("10", vec![mode("drill", json!([4, 5, 6]))])]}])
    );
    assert!(summary_of(CLEAN).contains("routing table (comma-separated): 2 jobs, 4 operations, 3 machines; 1 operation with a choice"));
}

fn each_line(change: impl Fn(&str) -> String) -> String {
    CLEAN.lines().map(|line| change(line) + "\n").collect()
}

#[test]
fn ordinary_forms_read_as_the_clean_one() {
    let german = CLEAN.replace(',', ";").replace('.', ",");
    let forms = [
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', "\n\n,,,\n"),
        CLEAN.trim_end().to_owned(),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " ,\u{a0}"),
        format!("\u{feff}{CLEAN}\u{1a}"),
        format!("Routings, week 51\n\n[draft] 3 4\n{CLEAN}"),
        format!("sep=;\n{german}"),
        german.replace(';', "\t"),
        each_line(|line| format!("\"{}\"", line.replace(',', "\", \"").replace('.', ","))),
        each_line(|line| format!(",{line},")),
        each_line(|line| format!("{line},\"a note, \"\"quoted\"\"\non two lines\"")),
        CLEAN.replace("shelf,", "job,operation,machine,low,likely,high\nshelf,"),
        CLEAN.replace("1.5", "15E-1").replace(",6", ",+6.00"),
    ];
    for form in forms {
        assert_eq!(read(&form).unwrap(), clean(), "{form}");
    }
}

#[test]
fn encodings_read_as_the_clean_one() {
    let utf16 = |mark: &str, to_bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("{mark}{CLEAN}").encode_utf16().flat_map(to_bytes).collect()
    };
    let western = encoding_rs::WINDOWS_1252.encode(CLEAN).0;
    for bytes in [
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        western.to_vec(),
    ] {
        assert_eq!(read(bytes).unwrap(), clean());
    }
    assert!(summary_of(western).contains("read as windows-1252"));
    let russian = CLEAN.replace("Tür", "Дверь шкафа").replace("Säge", "Ленточная пила");
    assert_eq!(
        read(encoding_rs::WINDOWS_1251.encode(&russian).0).unwrap(),
        read(&russian).unwrap()
    );
    let polish = CLEAN.replace("Säge", "Piła");
    assert_eq!(
        read_with(encoding_rs::WINDOWS_1250.encode(&polish).0, &[("encoding", "windows-1250")])
            .unwrap(),
        read(&polish).unwrap()
    );
    assert_fails(
        read([CLEAN.as_bytes(), b"shelf,20,S\xe4ge,1,2,3"].concat()),
        &["line 7, column 11", "UTF-8"],
    );
}

#[test]
fn the_usual_headers_are_known() {
    let headers = [
        "JOB, Operation ,MACHINE,Low,LIKELY,High",
        "Order,Step,Resource,Min,Mode,Max",
        "Routing_ID,Sequence,Work Center,Best,Most Likely,Worst",
        "Lot No.,Op,WorkCentre,Optimistic (h),Most likely (h),Pessimistic [h]",
        "jobid,step_no,machine_id,low_min,likely_min,high_min",
        "job,step,machine,min (min),mode (min),max (min)",
        "job,step,machine,duration_min,duration,duration_max",
        "job,step,machine,Best case time,Processing Time,Worst case time",
    ];
    for header in headers {
        assert_eq!(
            read(CLEAN.replacen(CLEAN.lines().next().unwrap(), header, 1)).unwrap(),
            clean(),
            "{header}"
        );
    }
    let single = read("job,machine,duration\nJ,M,5").unwrap();
    for header in ["Processing Time", "duration_min", "Duration (min)", "time [Takte]", "likely"] {
        assert_eq!(read(format!("job,machine,{header}\nJ,M,5")).unwrap(), single, "{header}");
    }
}

#[test]
fn other_headers_are_mapped_and_the_rest_is_listed_as_ignored() {
    let text =
        each_line(|line| format!("{line},{}", if line.starts_with("job") { "Order" } else { "x" }))
            .replace("machine", "Anlage");
    assert_fails(read(&text), &["line 1", "no column for machine", "\"Anlage\"", "machine=HEADER"]);
    assert_fails(
        read_with(&text, &[("column.machine", "anlage")]),
        &["\"job\"", "\"Order\"", "both"],
    );
    assert_fails(read_with(&text, &[("column.machine", "Werk")]), &["no column \"Werk\""]);
    let options = crate::support::options(&[("column.machine", "anlage"), ("column.job", "job")]);
    let (instance, summary) = Instance::read_bytes(text.as_bytes(), &options).unwrap();
    assert_eq!(instance, clean());
    assert!(
        summary.to_string().contains("machine = \"Anlage\"")
            && summary.to_string().contains("Ignored:     \"Order\"")
    );
}

fn route(text: &str) -> String {
    let problem = as_json(&read(text).unwrap());
    let steps = problem["jobs"][0]["operations"].as_array().unwrap().iter();
    steps
        .map(|step| format!("{}@{} ", step["name"], step["modes"][0]["machine"]).replace('"', ""))
        .collect()
}

#[test]
fn step_numbers_sort_as_numbers_and_names_keep_row_order() {
    assert_eq!(
        route("job,step,machine,time\nJ,100,C,1\nK,1,A,1\nJ,0020,B,1\nJ,9.5,A,1"),
        "9.5@A 0020@B 100@C "
    );
    assert_eq!(route("job,operation,machine,time\nJ,Op100,B,1\nJ,Op20,A,1"), "Op20@A Op100@B ");
    assert_eq!(route("job,operation,machine,time\nJ,saw,B,1\nJ,drill,A,1"), "saw@B drill@A ");
    assert_eq!(route("job,machine,time\nJ,B,1\nJ,A,1\nJ,B,2"), "1@B 2@A 3@B ");
    assert_eq!(
        route("job,operation,step,machine,time\nJ,wash,3,C,1\nJ,cut,2,B,1\nJ,wash,1,A,1"),
        "wash (1)@A cut@B wash (3)@C "
    );
}

#[test]
fn a_jobs_values_may_stand_in_any_of_its_rows() {
    let instance = read("job;machine;time;Release;Due date;Weight;Family\nJ;A;1;;1.200,5;2;oak\nJ;B;1;3;;2;\nK;A;1;;;;").unwrap();
    let jobs = &as_json(&instance)["jobs"];
    assert_eq!(
        json!([jobs[0]["release"], jobs[0]["due"], jobs[0]["weight"], jobs[1]["due"]]),
        json!([3, 1200.5, 2, null])
    );
    assert_eq!(
        json!([jobs[0]["operations"][0]["family"], jobs[0]["operations"][1]["family"]]),
        json!(["oak", null])
    );
}

#[test]
fn a_mark_before_three_digits_needs_evidence_or_the_option() {
    let duration = |text: &str, settings: &[(&str, &str)]| {
        read_with(text, settings).map(|instance| {
            as_json(&instance)["jobs"][0]["operations"][0]["modes"][0]["duration"].clone()
        })
    };
    for text in [
        "job;machine;time\nJ;A;1.234",
        "job;machine;time\nJ;A;1,234",
        "job,machine,time\nJ,A,\"1,234\"",
    ] {
        assert_fails(duration(text, &[]), &["line 2, column 3", "ambiguous", "decimal"]);
    }
    assert_eq!(duration("job,machine,time\nJ,A,1.234", &[]).unwrap(), 1.234);
    assert_eq!(duration("job;machine;time\nJ;A;1.234\nK;A;0,5", &[]).unwrap(), 1234);
    assert_eq!(duration("job;machine;time\nJ;A;1.234\nK;A;0.5", &[]).unwrap(), 1.234);
    assert_eq!(duration("job;machine;time\nJ;A;1,234", &[("decimal", "comma")]).unwrap(), 1.234);
    assert_eq!(duration("job;machine;time\nJ;A;1\u{a0}234", &[]).unwrap(), 1234);
}

#[test]
fn a_name_in_another_unicode_form_is_no_second_machine() {
    for other in ["Fra\u{308}se", "Ｆräse", "Frä\u{200b}se"] {
        assert_fails(
            read(format!("job,machine,time\nJ,Fräse,1\nK,{other},1")),
            &["line 3, column 2", "Unicode form", "line 2"],
        );
    }
    assert_eq!(read("job,machine,time\nJ,Fräse,1\nK,Frase,1").unwrap().machine_ids().len(), 2);
}

#[test]
fn a_broken_table_gets_the_line_the_column_and_the_cause() {
    let faults: [(&str, &str, &[&str]); 16] = [
        ("4.25", "four", &["line 3, column 6 (\"high\")", "\"four\" is not a number"]),
        ("4.25", "NaN", &["line 3, column 6", "not a number"]),
        ("4.25", "1e999", &["line 3, column 6", "finite"]),
        ("4.25", "1:75", &["line 3, column 6", "not a number"]),
        ("4.25", "4,25", &["line 3, column 7", "more cells", "decimal comma"]),
        ("4.25", "\"4,25\"", &["line 3, column 6", "decimal comma"]),
        ("4.25", "2.5", &["line 3, column 6", "low <= likely <= high"]),
        (",4.25", "", &["line 3, column 6", "empty"]),
        ("1.5", "-1.5", &["line 2, column 4", "negative"]),
        ("shelf", "", &["line 6, column 1", "empty"]),
        ("mill", "drill", &["line 4, column 3", "already has a mode"]),
        ("mill", "Drill", &["line 4, column 3", "letter case", "line 3"]),
        ("mill", "\"mill", &["line 4, column 3", "never closed"]),
        ("100", "1OO", &["line 5, column 2", "not a step number"]),
        ("100", "10.0", &["line 5, column 2", "another way"]),
        ("high", "top", &["line 1", "no column for high"]),
    ];
    for (good, bad, words) in faults {
        assert_eq!(assert_fails(read(CLEAN.replace(good, bad)), words).kind(), ErrorKind::Format);
    }

    assert_fails(
        read("job,machine,time,due\nJ,A,1,2\nJ,B,1,3"),
        &["line 3, column 4", "but 2 in line 2"],
    );
    assert_fails(
        read("job,machine,time,due\nJ,A,1,next week"),
        &["line 2, column 4", "neither a number nor a date"],
    );
    assert_fails(
        read("job,machine,time,note\nJ,A,1,\"\nJ,B,1,\"\nJ,C,1,"),
        &["line 2, column 4", "takes in the next rows"],
    );
    assert_fails(read("job,machine,time\n"), &["no rows"]);
    assert_fails(read(" \n"), &["empty"]);
    assert_fails(read(",".repeat(5000) + "x"), &["columns", "limit"]);
}

#[test]
fn an_option_gives_crisp_durations_spreads() {
    let spread = |value| read_with("job,machine,time\nJ,A,50", &[("spread", value)]).unwrap();
    assert_eq!(
        as_json(&spread("-8%,+5%"))["jobs"][0]["operations"][0]["modes"][0]["duration"],
        json!([46, 50, 52.5])
    );
    assert_ne!(spread("uniform:1"), spread("uniform:1:2"));
    for (name, value) in [
        ("spread", "0.08,0.05"),
        ("spread", "-120%,5%"),
        ("format", "xml"),
        ("decimal", "dot"),
        ("encoding", "klingon"),
        ("column.colour", "x"),
    ] {
        assert_fails(fuzzyshop::ReadOptions::new().set(name, value), &[name]);
    }
    assert_fails(read_with(CLEAN, &[("sheet", "one")]), &["sheet", "does not apply"]);
}

#[test]
fn json_rows_are_a_table_too() {
    let rows = json!([
        {"job": 0, "operation": 1, "machine": 7, "duration": 2.5}, {"job": 0, "operation": 0, "machine": "saw", "duration": 1}]);
    let expected = read("job,operation,machine,duration\n0,1,7,2.5\n0,0,saw,1").unwrap();
    assert_eq!(read(rows.to_string()).unwrap(), expected);
    assert_eq!(
        read(json!({"instance": "x", "jobs": 1, "data": rows}).to_string()).unwrap(),
        expected
    );
    assert_fails(read(json!({"jobs": 2, "data": rows}).to_string()), &["announces 2 jobs"]);
    assert_fails(
        read(r#"[{"job": 0, "machine": 1, "duration": [1, 2, 3]}]"#),
        &["row 1", "\"duration\""],
    );
    assert_fails(read(r#"[{"job": 0, "job": 1}]"#), &["line 1", "twice"]);
}
