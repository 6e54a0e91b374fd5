//! Rates, loads, efficiency, parents, and what is switched off or marked complete.

use fuzzyshop::{Instance, Result};

use super::{NOW, ORDERS, ROUTINGS, assert_warns, outline, plant, with};
use crate::support::{as_json, assert_fails, read, solve};

/// One step for the order of 30 pins, in minutes.
fn step(columns: &str, cells: &str, machines: &str) -> Result<Instance> {
    let routings = format!("product,step,machine{columns}\npin,10,any{cells}");
    plant(&[("routings", &routings), ORDERS, ("machines", machines)], &[NOW, ("unit", "minute")])
}

const ONE: &str = "machine,group\nsaw,any";

#[test]
fn a_rate_is_never_a_time() {
    for (header, cell) in [
        ("Run (pcs/h)", "20"),
        ("units per minute", "0.3333333333333333"),
        ("Pieces an hour", "20"),
        ("Run (sztuk/h)", "20"),
        ("PPH", "20"),
        ("run_rate_per_hour", "20"),
        ("Speed (pcs/min)", "20 pcs/h"),
    ] {
        let instance = step(&format!(",{header}"), &format!(",{cell}"), ONE).unwrap();
        assert_eq!(
            (outline(&instance), instance.warnings()),
            ("A: 10 saw=90".into(), vec![]),
            "{header}"
        );
    }
    assert_eq!(outline(&step(",pcs/h", ",7", ONE).unwrap()), "A: 10 saw=257.14");
    assert_eq!(outline(&step(",Duration / min", ",7", ONE).unwrap()), "A: 10 saw=7");
    assert_fails(step(",Run (pcs/shift)", ",20", ONE), &["no column for duration"]);
    assert_fails(step(",Run (pcs/h)", ",0", ONE), &["line 2", "needs its rate"]);
}

#[test]
fn machines_have_speeds_and_efficiencies() {
    let machines =
        "machine,group,speed (pcs/h),efficiency\nold,any,30,50%\nnew,any,60,120\nodd,any,90,0.5";
    assert_eq!(outline(&step("", "", machines).unwrap()), "A: 10 old=120 new=25 odd=40");
    let own = step(",setup (min),run (min/pc)", ",5,2", machines).unwrap();
    assert_eq!(outline(&own), "A: 10 old=120+5 new=50+5 odd=120+5");
    assert_warns(&own, &["speed (pcs/h)", "a time of its own"]);
    assert_fails(step("", "", "machine,group,pcs/h\nold,any,30\nnew,any,"), &["no speed"]);
    assert_fails(
        step(",min/pc", ",1", "machine,group,efficiency\nold,any,5"),
        &["factor or a percentage"],
    );
}

#[test]
fn a_cycle_counts_for_each_full_or_partial_load() {
    for (columns, cells, minutes) in [
        (",cycle time (min),cavities", ",2,4", 16),
        (",min/load,load size", ",60,25", 120),
        (",min per batch,batch size", ",60,30", 60),
        (",shots/min,pcs/shot", ",2,4", 4),
    ] {
        let instance = step(columns, cells, ONE).unwrap();
        let wanted = (format!("A: 10 saw={minutes}"), vec![]);
        assert_eq!((outline(&instance), instance.warnings()), wanted, "{columns}");
    }
    let ovens = "machine,group,load size\nsmall,any,10\nlarge,any,40";
    assert_eq!(outline(&step(",min/load", ",60", ovens).unwrap()), "A: 10 small=180 large=60");
    assert_warns(
        &step(",run time,batch size", ",60,25", ONE).unwrap(),
        &["partial batch", "time_per"],
    );
    let explicit = step(",min/pc,cavities", ",2,4", ONE).unwrap();
    assert_eq!(outline(&explicit), "A: 10 saw=60");
    assert_warns(&explicit, &["cavities", "time_per=load"]);
    // As the only quantity, it is the order's.
    assert_eq!(outline(&read("job,machine,batch size,min/pc\nA,saw,30,2").unwrap()), "A: 1 saw=60");
}

#[test]
fn a_part_comes_before_its_parent() {
    let orders = "order,product,quantity,parent order\nA,pin,30,B\nB,pin,1,B\nC,pin,1,Z";
    let instance = plant(&[ROUTINGS, ("orders", orders)], &[NOW]).unwrap();
    assert_eq!(instance.precedences(), [(1, 2)]);
    assert_warns(&instance, &["line 4", "\"Z\"", "nothing waits"]);
}

#[test]
fn what_is_switched_off_gets_no_work() {
    for machines in [
        "active\nold,any,no\nnew,any,",
        "blocked\nold,any,1\nnew,any,0",
        "in use\nold,any,\nnew,any,x",
    ] {
        let instance = step(",min/pc", ",1", &format!("machine,group,{machines}")).unwrap();
        assert_eq!(outline(&instance), "A: 10 new=30", "{machines}");
    }
    assert_fails(
        step(",min/pc", ",1", "machine,group,active\nold,any,no"),
        &["line 2", "switched off"],
    );
    let shifts =
        "day,start,end,working\nMontag,07:00,15:00,yes\nTue,07:00,15:00,no\n2027-03-08,,,no";
    let saw = &with(&[("shifts", shifts)])["machines"][0];
    assert_eq!(saw["shifts"]["open"].to_string(), "[[420,900]]");
    assert_eq!(saw["downtime"].to_string(), "[[10080,11520]]");
}

#[test]
fn usual_headers_of_machines_are_known() {
    let machines = "Work Center,Machines,Dienstag,setup waits for part\nsaw,2,07:00-15:00,yes\ndrill,1,07:00-15:00,";
    let problem = with(&[("machines", machines)]);
    let second = &problem["machines"][1];
    assert_eq!((&second["name"], &second["setup_waits_for_part"]), (&"saw 2".into(), &true.into()));
    assert_eq!(second["shifts"]["open"].to_string(), "[[1860,2340]]");
}

#[test]
fn a_machines_hours_may_be_minutes_since_midnight() {
    let machines =
        "machine,shift_start_minute,shift_end_minute,days\nsaw,480,1020,Mon\ndrill,510,990,Mon";
    assert_eq!(
        with(&[("machines", machines)])["machines"][0]["shifts"]["open"].to_string(),
        "[[480,1020]]"
    );
}

#[test]
fn steps_may_be_marked_complete() {
    for (header, done, open) in [("Status", "Complete", "Open"), ("Op complete", "TRUE", "FALSE")] {
        let table = format!(
            "Job,Oper Num,Machine,Duration,Ship By,{header}\nA,20,mill,5,9,{open}\nA,10,saw,7,9,{done}"
        );
        let instance = read(table).unwrap();
        assert_eq!((solve(&instance).best().makespan().likely, instance.due(0)), (5.0, Some(9.0)));
    }
    let table = "job,machine,duration,status\nA,saw,5,cancelled\nB,saw,4,in progress";
    let instance = read(table).unwrap();
    assert_eq!(as_json(&instance)["jobs"].as_array().unwrap().len(), 1);
    assert_warns(&instance, &["line 3", "planned in full"]);
}
