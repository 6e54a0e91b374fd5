//! Learning from observations whose true distribution is known.

use fuzzyshop::{Activity, Fuzzy, History, Work};

use crate::support::assert_fails;
use crate::support::random_shop::Dice;

pub fn normal(dice: &mut Dice) -> f64 {
    (0..12).map(|_| dice.share()).sum::<f64>() - 6.0
}

fn work(product: &str, quantity: f64) -> Work<'_> {
    Work { product, operation: "cut", machine: "saw", quantity: Some(quantity), standard: None }
}

fn run(history: &History, work: Work<'_>) -> Fuzzy {
    history.estimate(Activity::Run, work).unwrap().unwrap()
}

#[track_caller]
fn assert_near(found: f64, wanted: f64) {
    assert!((found / wanted - 1.0).abs() < 0.12, "{found} for {wanted}");
}

#[test]
fn a_tenth_lies_on_either_side_for_common_rare_and_new_products() {
    let (mut dice, mut history) = (Dice::new(1), History::new());
    let effects: Vec<_> = (0..900).map(|_| 0.5 * normal(&mut dice)).collect();
    let mut draw = |product: usize| {
        let quantity = (4.0 + normal(&mut dice)).exp();
        (quantity, quantity.powf(0.7) * (effects[product] + 0.3 * normal(&mut dice)).exp())
    };
    // Thirty products are made forty times, three hundred once, and the others never.
    for order in 0..1500 {
        let product = if order % 5 == 0 { 30 + order / 5 } else { order / 5 % 30 };
        let (quantity, duration) = draw(product);
        history
            .add(
                Activity::Run,
                &order.to_string(),
                work(&format!("P{product}"), quantity),
                duration,
            )
            .unwrap();
    }
    let mut widths = Vec::new();
    for products in [0..30, 30..330, 330..900] {
        let (mut outside, mut width) = ([0; 2], 0.0);
        for product in products.clone().cycle().take(2000) {
            let (quantity, duration) = draw(product);
            let Fuzzy { low, high, .. } = run(&history, work(&format!("P{product}"), quantity));
            outside =
                [outside[0] + i32::from(duration < low), outside[1] + i32::from(duration > high)];
            width += (high / low).ln();
        }
        assert!(
            outside.iter().all(|count| (120..300).contains(count)),
            "{outside:?} in {products:?}"
        );
        widths.push(width);
    }
    assert!(widths.is_sorted());
    let [few, many] = [10.0, 1000.0].map(|quantity| run(&history, work("P1", quantity)).likely);
    assert_near(many / few, 100f64.powf(0.7));
}

#[test]
fn a_standard_counts_as_far_as_others_were_right() {
    // Every product takes half as long again as its standard.
    let (mut dice, mut history) = (Dice::new(2), History::new());
    for order in 0..400 {
        let (name, standard) = (format!("P{}", order % 40), f64::from(10 + 5 * (order % 40)));
        let work = Work { standard: Some(standard), ..work(&name, 10.0) };
        let duration = 1.5 * standard * (0.2 * normal(&mut dice)).exp();
        history.add(Activity::Run, &order.to_string(), work, duration).unwrap();
    }
    let new = run(&history, Work { standard: Some(1000.0), ..work("new", 10.0) });
    assert_near(new.likely, 1500.0);
    assert_near(new.high / new.likely, (0.2f64 * 1.2816).exp());
    assert!(run(&history, work("new", 10.0)).likely < 300.0);
}

#[test]
fn a_setup_that_is_mostly_spared_is_likely_to_take_no_time() {
    let mut history = History::new();
    for order in 0..100 {
        let name = order.to_string();
        history.add(Activity::Run, &name, work("pin", 10.0), 50.0).unwrap();
        if order % 3 == 0 {
            history.add(Activity::Setup, &name, work("pin", 10.0), 30.0).unwrap();
        }
    }
    let setup = history.estimate(Activity::Setup, work("pin", 500.0)).unwrap().unwrap();
    assert_eq!([setup.low, setup.likely], [0.0, 0.0]);
    assert_near(setup.high, 30.0);
}

#[test]
fn one_observation_gives_a_range_around_it_and_none_gives_nothing() {
    let mut history = History::new();
    assert_eq!(history.estimate(Activity::Run, work("pin", 10.0)).unwrap(), None);
    assert_fails(history.add(Activity::Run, "A", work("pin", 10.0), 0.0), &["duration", "above 0"]);
    assert_fails(history.add(Activity::Run, "A", work("pin", f64::NAN), 1.0), &["quantity"]);
    history.add(Activity::Run, "A", work("pin", 10.0), 20.0).unwrap();
    let Fuzzy { low, likely, high } = run(&history, work("PIN", 30.0));
    assert!(low < 45.0 && likely == 60.0 && high > 80.0 && high < 200.0, "{low} {likely} {high}");
    assert_eq!(history.breakdowns("saw"), None);
}
