//! What the columns of one routing table mean.

use serde_json::json;

use super::{assert_warns, outline};
use crate::support::{as_json, assert_fails, read, read_with};

#[track_caller]
fn assert_reads(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let instance = read(text).unwrap();
        assert_eq!((&*outline(&instance), instance.warnings()), (*expected, vec![]), "{text}");
    }
}

#[test]
fn a_time_for_a_piece_is_multiplied_by_the_quantity() {
    assert_reads(&[
        ("job,machine,qty,minutes_per_unit\nA,M,3,0.1", "A: 1 M=0.3"),
        ("job,machine,Lot size,Cycle time\nA,M,20 pcs,4", "A: 1 M=80"),
        (
            "job,machine,quantity,setup_hours_per_batch,run_hours_per_unit\nA,M,50,0.5,0.02",
            "A: 1 M=1+0.5",
        ),
        ("job,machine,qty,Run (h/100 pcs)\nA,M,250,2", "A: 1 M=5"),
        ("job,machine,qty,time\nA,M,5,2 min/pc", "A: 1 M=10"),
        ("job,machine,qty,low,time each,high\nA,M,2,1,2,4", "A: 1 M=[2,4,8]"),
        ("job,machine,qty,setup,run time per batch\nA,M,9,1,2", "A: 1 M=2+1"),
        ("job,machine,qty,setup,piece time,total time\nA,M,9,1,2,19", "A: 1 M=18+1"),
        ("job,machine,Setup min,Setup likely,Setup max,time\nA,M,1,2,3,4", "A: 1 M=4+[1,2,3]"),
    ]);
}

#[test]
fn a_time_in_doubt_is_warned_of_until_the_option_settles_it() {
    let text = "job,machine,pieces,processing time\nA,M,6,5";
    assert_warns(&read(text).unwrap(), &["\"processing time\"", "time_per=piece"]);
    let beside_a_setup = read("job,machine,Order Qty,Set-up,Run\nA,M,7,20,3\nA,N,,,2").unwrap();
    assert_eq!(outline(&beside_a_setup), "A: 1 M=21+20; 2 N=14");
    assert_warns(&beside_a_setup, &["\"Run\"", "time_per=order"]);
    for (per, expected) in [("piece", "A: 1 M=30"), ("order", "A: 1 M=5")] {
        let instance = read_with(text, &[("time_per", per)]).unwrap();
        assert_eq!((&*outline(&instance), instance.warnings()), (expected, vec![]));
    }
    assert_warns(&read("job,machine,min/pc\nA,M,5").unwrap(), &["no quantity"]);
    assert_fails(read("job,machine,qty,min/pc\nA,M,,5"), &["line 2, column 3", "empty"]);
}

#[test]
fn a_cell_is_a_list_if_its_header_or_another_row_says_so() {
    assert_reads(&[
        ("job,eligible_machines,time\nA,M1|M2,5", "A: 1 M1=5 M2=5"),
        ("job,Usable_Machines,time\nA,[4 5],5\nB,[4],1", "A: 1 4=5 5=5 / B: 1 4=1"),
        ("job,machines,time\nA,\"['big saw', 'mill']\",5", "A: 1 big saw=5 mill=5"),
        ("job,machines,time\nA,4 5,5\nB,big saw,1", "A: 1 4=5 5=5 / B: 1 big saw=1"),
        ("job,machine,time\nA,x; y,5\nB,y,1\nB,x,1", "A: 1 x=5 y=5 / B: 1 y=1; 2 x=1"),
    ]);
    let text = "job,machine,time\nA,\"Saw, large\",5";
    assert_eq!(outline(&read(text).unwrap()), "A: 1 Saw, large=5");
    assert_warns(&read(text).unwrap(), &["line 2", "machine_lists"]);
    assert_eq!(
        outline(&read_with(text, &[("machine_lists", "yes")]).unwrap()),
        "A: 1 Saw=5 large=5"
    );
    assert!(read_with(text, &[("machine_lists", "no")]).unwrap().warnings().is_empty());
}

#[test]
fn predecessors_replace_the_order_of_steps() {
    assert_reads(&[
        (
            "Job ID,Task ID,Task,Machine,Task Runtime,Predecessor Task ID\n7,1,cut,M,1,NONE\n7,2,sew,N,2,NONE\n7,3,fit,M,3,1;2",
            "7: cut M=1; sew< N=2; fit<cut,sew M=3",
        ),
        ("job,op,machine,time,next operation\nA,20,M,1,10\nA,10,N,2,", "A: 10<20 N=2; 20< M=1"),
        ("job,step,machine,time,predecessor\nA,1,M,1,\nA,2,N,2,", "A: 1 M=1; 2 N=2"),
        (
            "job,seq,activity,machine,time\nA,1,a,M,1\nA,1,b,N,2\nA,1,b,M,3\nA,2,c,M,4\nA,2,d,N,5",
            "A: a M=1; b< N=2 M=3; c<a,b M=4; d<a,b N=5",
        ),
    ]);
    let linked =
        read("id,job,machine,time,depends on\nT1,A,M,1,\nT2,B,M,1,T1\nT3,C,M,1,B").unwrap();
    assert_eq!(linked.precedences(), [(0, 1), (1, 2)]);
    let gap = read("job,step,machine,time,after\nA,1,M,1,\nA,2,M,1,1\nA,3,M,1,").unwrap();
    assert_warns(&gap, &["line 4", "beside all others"]);
    assert_fails(
        read("job,op,machine,time,after\nA,cut,M,1,\nA,fit,M,1,cutt"),
        &["line 3", "nearest is \"cut\""],
    );
}

#[test]
fn headers_that_look_alike_are_told_apart() {
    for (text, expected, ignored) in [
        (
            "Manufacturing Order,Work Order,Step,Machine,Time\nX,W1,1,M,5\nX,W1,2,N,4\nX,W2,1,M,3",
            "W1: 1 M=5; 2 N=4 / W2: 1 M=3",
            "Manufacturing Order",
        ),
        (
            "Order,Order Date,Routing,Work Center,Machine,Time\nA,2027-01-05,R,saws,saw 2,5",
            "A: 1 saw 2=5",
            "Order Date",
        ),
        ("job,machine,time,Weight [lbs],Net weight\nA,M,5,40,38", "A: 1 M=5", "Net weight"),
        ("job,machine,time,Weight\nA,M,5,40 kg", "A: 1 M=5", "Weight"),
    ] {
        let instance = read(text).unwrap();
        assert_eq!((&*outline(&instance), instance.weight(0)), (expected, Some(1.0)));
        assert_warns(&instance, &[ignored, "ignored"]);
    }
    assert_reads(&[
        ("MO,Work Order,Work Center,Duration\n1,cut,M,5\n2,cut,M,4", "1: cut M=5 / 2: cut M=4"),
        (
            "job,machine,Optimistic,Most Likely,Pessimistic,Expected Duration\nA,M,1,2,6,",
            "A: 1 M=[1,2,6]",
        ),
        (
            "job,step,machine,time\nTotal Oil,1,M,5\nTotal Oil sum,,,5\nB,1,M,1\n,,,6",
            "Total Oil: 1 M=5 / B: 1 M=1",
        ),
    ]);
}

#[test]
fn a_task_that_comes_again_is_another_operation() {
    let text = "job,task,machine,time\nA,wash,M,1\nA,cut,N,2\nA,wash,O,3";
    assert_eq!(outline(&read(text).unwrap()), "A: wash (1) M=1; cut N=2; wash (3) O=3");
    assert_warns(&read(text).unwrap(), &["operation=task"]);
    assert_eq!(
        outline(&read_with(text, &[("column.operation", "task")]).unwrap()),
        "A: wash M=1 O=3; cut N=2"
    );
}

#[test]
fn the_rules_of_a_step_reach_its_operation() {
    let text = "job,machine,time (h),wait (min),move time (h),can pause,not before (h),operator\nA,M,1,30,2,no,4,Kim";
    let instance = read(text).unwrap();
    let operation = &as_json(&instance)["jobs"][0]["operations"][0];
    assert_eq!(
        json!([
            operation["wait_after"],
            operation["can_pause"],
            operation["not_before"],
            operation["modes"][0]["needs"]
        ]),
        json!([150, false, 240, ["Kim"]])
    );
}

#[test]
fn a_column_that_looks_as_if_it_counted_is_warned_of() {
    for (header, cell) in [
        ("Priority", "1"),
        ("Alt. machine", "N"),
        ("Setup", "yes"),
        ("Operators", "2"),
        ("Max wait", "3"),
        ("Scrap %", "4"),
        ("Unit", "kg"),
    ] {
        let instance = read(format!("job,machine,time,Colour,{header}\nA,M,5,red,{cell}")).unwrap();
        assert_eq!((&*outline(&instance), instance.warnings().len()), ("A: 1 M=5", 1), "{header}");
        assert_warns(&instance, &[header]);
    }
}

#[test]
fn a_priority_counts_once_its_direction_is_given() {
    let weights = |cells: [&str; 3], way| {
        let text = format!(
            "job,machine,time,prio\nA,M,1,{}\nB,M,1,{}\nC,M,1,{}",
            cells[0], cells[1], cells[2]
        );
        let instance = read_with(text, &[("priority", way)]).unwrap();
        [0, 1, 2].map(|job| instance.weight(job).unwrap())
    };
    assert_eq!(weights(["1", "2", "5"], "high-first"), [1.0, 2.0, 5.0]);
    assert_eq!(weights(["1", "2", "5"], "low-first"), [5.0, 4.0, 1.0]);
    assert_eq!(weights(["Urgent", "low", ""], "high-first"), [4.0, 1.0, 1.0]);
}

#[test]
fn unused_due_dates_are_warned_of_until_an_objective_is_chosen() {
    let mut instance = read("job,machine,time,due\nA,M,5,3").unwrap();
    assert_warns(&instance, &["due dates", "tardiness"]);
    instance.set_objective(fuzzyshop::Objective::Makespan);
    assert!(instance.warnings().is_empty());
    assert_warns(&read("job,machine,time,weight\nA,M,5,3").unwrap(), &["weights"]);
}
