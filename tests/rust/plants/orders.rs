//! Orders joined to routings, machines, resources, changeovers and settings.

use fuzzyshop::{Criterion, Objective};
use serde_json::json;

use super::{NOW, ORDERS, ROUTINGS, assert_warns, outline, plant, with};
use crate::support::{as_json, assert_fails};

#[test]
fn orders_follow_their_products_routing_or_their_own() {
    let routings = "Item,Order,Step,Machine,Setup,Run Time each\npin,,10,saw,5,2\nnut,,10,lathe,0,1\n,C,10,mill,1,4";
    let orders = "Prod. Order No.,Item No.,Quantity,Job Due Date\nA,pin,3,50\nB,PIN,10,\nC,pin,2,";
    // The columns tell the tables apart, whatever the files are called.
    let instance = plant(&[("b", routings), ("a", orders)], &[]).unwrap();
    assert_eq!(outline(&instance), "A: 10 saw=6+5 / B: 10 saw=20+5 / C: 10 mill=8+1");
    assert_eq!(
        (instance.objective(), instance.criterion()),
        (Objective::Tardiness, Criterion::Simulated)
    );
    assert!(instance.warnings().is_empty());
}

#[test]
fn each_product_of_one_order_is_a_job() {
    let routings = ("routings", "product,step,machine,min/pc\npin,10,saw,2\nnut,10,lathe,1");
    let lines = plant(&[routings, ("orders", "order,product,qty\nA,pin,3\nA,nut,4")], &[]).unwrap();
    assert_eq!(outline(&lines), "A (pin): 10 saw=6 / A (nut): 10 lathe=4");
    let flat =
        plant(&[("all", "order,item,step,machine,time\nA,pin,10,saw,6\nA,nut,10,lathe,4")], &[])
            .unwrap();
    assert_eq!(outline(&flat), outline(&lines));
}

#[test]
fn a_row_that_no_order_reaches_is_not_lost_in_silence() {
    let slip = ("routings", "product,step,machine,time\npin,10,saw,2\npinn,20,drill,1");
    assert_warns(&plant(&[slip, ORDERS], &[]).unwrap(), &["line 3", "\"pinn\"", "\"pin\""]);
    let own = ("routings", "order,step,machine,time\nA,10,saw,2\nB,10,saw,1");
    let instance = plant(&[own, ("orders", "order,due\nA,9")], &[]).unwrap();
    assert_eq!(outline(&instance), "A: 10 saw=2 / B: 10 saw=1");
    assert_warns(&instance, &["no row among the orders", "\"B\""]);
    let versions = (
        "routings",
        "product,routing,step,machine,time\npin,old,1,saw,2\npin,old,2,saw,2\npin,new,1,mill,1",
    );
    assert_fails(plant(&[versions, ORDERS], &[]), &["line 4", "more than one routing"]);
}

#[test]
fn an_order_can_wait_for_another() {
    let orders = ("orders", "order,product,qty,predecessor\nA,pin,1,B\nB,pin,1,");
    assert_eq!(plant(&[ROUTINGS, orders], &[]).unwrap().precedences(), [(3, 0)]);
}

#[test]
fn groups_and_counts_make_alternatives() {
    let outline_with =
        |name, text| outline(&plant(&[ROUTINGS, ORDERS, (name, text)], &[]).unwrap());
    assert_eq!(
        outline_with("machines", "machine,count\nsaw,2\ndrill,"),
        "A: 10 saw 1=60 saw 2=60; 20 drill=30"
    );
    let expected = "A: 10 S=60 X=60; 20 X=30";
    assert_eq!(outline_with("x", "machine_id,machine_type\nS,saw\nX,saw|drill"), expected);
    assert_eq!(outline_with("Work Centers", "id,name,group\nS,Old one,saw\nX,drill,saw"), expected);
    assert_eq!(
        outline_with("resources", "resource_id,resource_group\nS,saw\nX,saw\nX,drill\nKim,staff"),
        expected
    );
}

#[test]
fn needs_name_workers_skills_and_tools() {
    let routings =
        "job,machine,time,needs,tool\nA,M,1,2 x fitter; setter (setup),die\nA,M,1,Max or Kim,";
    let workers = "worker,skills\nMax,fitter\nKim,fitter; setter";
    let tables = [("routings", routings), ("staff", workers), ("tools", "tool,count\ndie,2")];
    let problem = as_json(&plant(&tables, &[]).unwrap());
    let needs = |step: usize| &problem["jobs"][0]["operations"][step]["modes"][0]["needs"];
    assert_eq!(
        json!([needs(0), needs(1)]),
        json!([["fitter", "fitter", {"name": "setter", "during": "setup"}, "die"], ["Max|Kim"]])
    );
    assert_eq!(
        problem["pools"],
        json!([{"name": "fitter", "members": ["Max", "Kim"]}, {"name": "setter", "members": ["Kim"]},
               {"name": "die", "members": ["die 1", "die 2"]}, {"name": "Max|Kim", "members": ["Max", "Kim"]}])
    );
    let three = ("routings", "job,machine,time,needs\nA,M,1,3 fitter");
    assert_fails(plant(&[three, tables[1]], &[]), &["line 2", "needs 3", "have 2"]);
    assert_warns(
        &plant(&[ROUTINGS, ORDERS, tables[1]], &[]).unwrap(),
        &["no step needs", "staff.csv"],
    );
}

#[test]
fn changeovers_are_a_list_or_a_matrix() {
    let routings = ("routings", "job,machine,time (min),family\nA,M,1,red\nB,N,1,blue");
    let setups = |name, text| {
        let instance = plant(&[routings, (name, text)], &[]).unwrap();
        [0, 1].map(|machine| {
            instance.setups(machine).iter().map(|it| (it.0, it.1, it.2.likely)).collect::<Vec<_>>()
        })
    };
    let both = vec![(0, 1, 30.0), (1, 0, 6.0)];
    assert_eq!(
        setups("x", "from_family,to_family,changeover_time_min\nred,blue,30\nblue,red,6"),
        [both.clone(), both.clone()]
    );
    assert_eq!(
        setups("x", "from/to (h),red,blue\nred,-,0.5\nblue,0.1,"),
        [both.clone(), both.clone()]
    );
    assert_eq!(setups("setups N", ",red,blue\nred,x,30\nblue,6,x"), [vec![], both.clone()]);
    assert_eq!(
        setups("x", "machine,from,to,time\nN,red,blue,30\n,*,*,6"),
        [vec![(0, 1, 6.0), (1, 0, 6.0)], both]
    );
    assert_fails(
        plant(&[routings, ("x", "from,to,time\nred,blue,1\nred,blue,2")], &[]),
        &["line 3", "line 2"],
    );
    let of_products = with(&[("changeovers", "from product,to product,minutes\npin,nut,5")]);
    assert_eq!(of_products["jobs"][0]["operations"][1]["family"], "pin");
}

#[test]
fn settings_give_way_to_options() {
    let text = "Setting,Value\nNow,02.03.2027 06:00\nunit,hours\nObjective,\"makespan, setup time=0,5\"\ncriterion,Fuzzy\ncorrelation,0.4\nspread,\"-10%,+50%\"\nnwo,1";
    let routings = ("routings", "job,machine,time (min),setup (min)\nA,M,120,60");
    let instance = plant(&[routings, ("x", text)], &[]).unwrap();
    assert_eq!(outline(&instance), "A: 1 M=[1.8,2,3]+[0.9,1,1.5]");
    assert_eq!(
        (instance.now(), instance.criterion(), instance.correlation()),
        (30.0, Criterion::Fuzzy, 0.4)
    );
    assert_eq!(
        instance.objective_terms(),
        [(Objective::Makespan, 1.0), (Objective::SetupTime, 0.5)]
    );
    assert_warns(&instance, &["line 8", "nearest is \"now\""]);
    assert_eq!(plant(&[routings, ("x", text)], &[NOW]).unwrap().now(), 0.0);
    assert_eq!(plant(&[routings, ("x", "value,name\n5,now")], &[]).unwrap().now(), 5.0);
    assert_fails(
        plant(&[routings, ("settings", "criterion,best")], &[]),
        &["settings.csv, line 1", "\"best\""],
    );
}

#[test]
fn a_quantity_may_have_a_unit_but_no_factor() {
    let read = |quantity: &str| {
        plant(&[ROUTINGS, ("orders", &format!("order,product,quantity\nA,pin,{quantity}"))], &[])
    };
    for quantity in ["40 pcs", "40 Stk.", "40 m", "40kg"] {
        assert_eq!(outline(&read(quantity).unwrap()), "A: 10 saw=80; 20 drill=40", "{quantity}");
    }
    for quantity in ["4k", "4k pcs", "4M pcs", "4 dozen", "4 x 10 pcs", "4 boxes of 10 pcs"] {
        assert_fails(read(quantity), &["line 2", quantity, "not a number"]);
    }
}
