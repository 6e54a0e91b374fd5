//! The observations, and what is asked of them.

use std::collections::{BTreeMap, HashSet};
use std::sync::OnceLock;

use super::backtest::Backtest;
use super::correlation::{Correlations, correlations};
use super::estimator::Estimator;
use super::failures::Failures;
use super::keys::{ByGroup, Groups, Keys, MACHINE, Names, OPERATION, PRODUCT, STEP, Work};
use super::pooling::Sample;
use super::standards::{Standard, Trust};
use super::statistics::{Mean, quantile, sorted};
use crate::model::limits;
use crate::{Breakdowns, Error, Fuzzy, Result};

/// What a machine spent time on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Activity {
    /// Making the pieces.
    Run,
    /// Getting ready for them.
    Setup,
    /// A repair.
    Breakdown,
}

/// All the time that one order's operation spent on an activity, or one repair.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Observation<'a> {
    pub activity: Activity,
    pub order: &'a str,
    pub work: Work<'a>,
    pub duration: f64,
    pub week: Option<i32>,
}

/// What past work really took. It gives new work the 10th, 50th and 90th percentile of its
/// duration, for a shop whose distribution is [`crate::Distribution::Lognormal`].
#[derive(Default)]
pub struct History {
    keys: Keys,
    orders: Names,
    /// By activity.
    samples: [Vec<Sample>; 3],
    /// For runs and for setups, the latest of each step on each machine.
    standards: [BTreeMap<Groups, Standard>; 2],
    learned: OnceLock<Learned>,
}

struct Learned {
    /// For runs and for setups.
    estimators: [Option<(Estimator, Trust)>; 2],
    /// By operation and by step, the share of the runs that had a setup.
    setups: [ByGroup<Mean>; 2],
    /// By step.
    runs: ByGroup<u32>,
    failures: Option<Failures>,
}

/// Until the observations say otherwise, a run is in proportion to the quantity and a setup is not.
const POWERS: [f64; 2] = [1.0, 0.0];
/// An operation's share of runs with a setup counts as this many runs of one product.
const POOLED_SETUPS: f64 = 3.0;
/// The learned times have this many significant digits.
const DIGITS: usize = 3;

impl History {
    /// An empty history.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds all the time that an operation of `order` spent on its run or its setup, or one repair
    /// of the machine. Add the oldest orders first.
    pub fn add(
        &mut self,
        activity: Activity,
        order: &str,
        work: Work<'_>,
        duration: f64,
    ) -> Result<()> {
        self.observe(Observation { activity, order, work, duration, week: None })
    }

    pub(crate) fn observe(&mut self, it: Observation<'_>) -> Result<()> {
        check(&it.work)?;
        positive("a duration", Some(it.duration))?;
        let count = self.samples.iter().map(Vec::len).sum::<usize>();
        limits::check(count + 1, limits::BOOKINGS, "observations")?;
        // Work without an order shares its luck with no other.
        let order = if it.order.is_empty() { &format!("\0{count}") } else { it.order };
        self.samples[it.activity as usize].push(Sample {
            groups: self.keys.enter(&it.work),
            order: self.orders.enter(order),
            week: it.week,
            log_quantity: it.work.quantity.filter(|_| it.activity == Activity::Run).map(libm::log),
            log_duration: libm::log(it.duration),
        });
        self.add_standard(it.activity, &it.work);
        Ok(())
    }

    /// Standards of work that has observations show how far the others can be trusted.
    pub(crate) fn add_standard(&mut self, activity: Activity, work: &Work<'_>) {
        self.learned.take();
        if let Some((standards, duration)) =
            self.standards.get_mut(activity as usize).zip(work.standard)
        {
            let groups = self.keys.find(work);
            standards.insert(groups, Standard { groups, quantity: work.quantity, duration });
        }
    }

    /// The three points of the run, of the setup or of one repair; `None` while nothing of that
    /// kind has been added. A setup counts as 0 as often as such runs went without one.
    pub fn estimate(&self, activity: Activity, work: Work<'_>) -> Result<Option<Fuzzy>> {
        check(&work)?;
        let (learned, groups) = (self.learned(), self.keys.find(&work));
        let spared = match activity {
            Activity::Breakdown => return Ok(self.breakdowns(work.machine).map(|it| it.repair)),
            Activity::Run => 0.0,
            Activity::Setup => {
                let [of_operation, of_step] = &learned.setups;
                let usual = of_operation.get(groups[OPERATION]).value().unwrap_or(1.0);
                1.0 - of_step.get(groups[STEP]).beside(usual, POOLED_SETUPS)
            }
        };
        Ok(learned.estimators[activity as usize].as_ref().map(|(estimator, trust)| {
            let forecast = estimator.forecast(groups, work.quantity);
            let forecast = match work.standard {
                Some(standard) if estimator.has_seen(STEP, groups) => {
                    trust.blend(forecast, standard)
                }
                Some(standard) => trust.alone(forecast, standard),
                None => forecast,
            };
            Fuzzy::from_parts(estimator.triple(forecast, spared).parts().map(rounded))
        }))
    }

    /// How the machine fails; `None` while no run or no repair of any machine has been added.
    pub fn breakdowns(&self, machine: &str) -> Option<Breakdowns> {
        let own = self.learned().failures.as_ref()?.of_machine(self.keys.machines.find(machine));
        let repair = Fuzzy::from_parts(own.repair.parts().map(rounded));
        Some(Breakdowns { between: rounded(own.between), repair })
    }

    /// Whether any such activity was observed of this operation or on this machine.
    pub(crate) fn knows(&self, activity: Activity, work: &Work<'_>) -> bool {
        let estimator = self.learned().estimators[activity as usize].as_ref();
        let groups = self.keys.find(work);
        estimator
            .is_some_and(|it| it.0.has_seen(OPERATION, groups) || it.0.has_seen(MACHINE, groups))
    }

    pub(crate) fn has_product(&self, name: &str) -> bool {
        self.keys.products.has(name)
    }

    pub(crate) fn has_operation(&self, name: &str) -> bool {
        self.keys.operations.has(name)
    }

    pub(crate) fn has_machine(&self, name: &str) -> bool {
        self.keys.machines.has(name)
    }

    /// The observed runs of this product's operation.
    pub(crate) fn runs_of(&self, work: &Work<'_>) -> u32 {
        self.learned().runs.get(self.keys.find(work)[STEP])
    }

    pub(crate) fn count(&self, activity: Activity) -> usize {
        self.samples[activity as usize].len()
    }

    /// How many durations were too far from all others to be believed.
    pub(crate) fn absurd(&self) -> usize {
        self.learned().estimators.iter().flatten().map(|it| it.0.absurd).sum()
    }

    pub(crate) fn correlations(&self) -> Correlations {
        let runs = self.learned().estimators[0].as_ref();
        runs.map(|it| correlations(&it.0.errors)).unwrap_or_default()
    }

    pub(crate) fn backtest(&self) -> Option<Backtest> {
        Backtest::of(&self.samples[0], POWERS[0])
    }

    /// Each product's operations on each machine, as they first came, with their median quantity.
    pub(crate) fn routings(&self) -> Vec<Work<'_>> {
        let mut all = BTreeMap::<_, Vec<&Sample>>::new();
        for sample in &self.samples[0] {
            all.entry([PRODUCT, STEP, MACHINE].map(|it| sample.groups[it]))
                .or_default()
                .push(sample);
        }
        let work = |samples: Vec<&Sample>| {
            let (groups, keys) = (samples[0].groups.map(|it| it as usize), &self.keys);
            let quantities = sorted(samples.iter().filter_map(|it| it.log_quantity));
            Work {
                product: &keys.products.spellings[groups[PRODUCT]],
                operation: &keys.operations.spellings[groups[OPERATION]],
                machine: &keys.machines.spellings[groups[MACHINE]],
                quantity: quantities
                    .first()
                    .map(|_| rounded(libm::exp(quantile(&quantities, 0.5))).ceil()),
                standard: None,
            }
        };
        all.into_values().map(work).collect()
    }

    fn learned(&self) -> &Learned {
        self.learned.get_or_init(|| {
            let [runs, setups, repairs] = &self.samples;
            let estimators = [0, 1].map(|activity| {
                let estimator = Estimator::new(&self.samples[activity], POWERS[activity])?;
                let standards = self.standards[activity].values();
                let trust = Trust::of(
                    standards.filter(|it| estimator.has_seen(STEP, it.groups)),
                    &estimator,
                );
                Some((estimator, trust))
            });
            let set_up: HashSet<_> = setups.iter().map(|it| (it.order, it.groups)).collect();
            let (mut shares, mut counts) = (<[ByGroup<Mean>; 2]>::default(), ByGroup::default());
            for run in runs {
                // Without orders, nothing says which run a setup was for.
                let is_named = !self.orders.spellings[run.order as usize].starts_with('\0');
                let has_setup = f64::from(set_up.contains(&(run.order, run.groups)));
                for (shares, level) in shares.iter_mut().zip([OPERATION, STEP]) {
                    shares.edit(run.groups[level]).add(has_setup, f64::from(is_named));
                }
                *counts.edit(run.groups[STEP]) += 1;
            }
            Learned {
                estimators,
                setups: shares,
                runs: counts,
                failures: Failures::of(runs, repairs),
            }
        })
    }
}

fn check(work: &Work<'_>) -> Result<()> {
    positive("a quantity", work.quantity).and(positive("a standard time", work.standard))
}

fn positive(what: &str, value: Option<f64>) -> Result<()> {
    match value {
        Some(value) if !(value > 0.0 && value <= limits::MAGNITUDE) => Err(Error::invalid(
            format!("{what} must be above 0 and at most {:e}, not {value}", limits::MAGNITUDE),
        )),
        _ => Ok(()),
    }
}

/// More digits would only feign precision, and slow the search down.
pub(crate) fn rounded(value: f64) -> f64 {
    format!("{value:.*e}", DIGITS - 1).parse().unwrap_or(value)
}
