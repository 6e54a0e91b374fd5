//! What a history says of each step, for a planner to read.

use std::collections::HashSet;

use super::backtest::Backtest;
use super::correlation::Correlations;
use super::history::{Activity, History};
use super::keys::Work;
use crate::text::loosened;
use crate::{Breakdowns, Fuzzy, Result};

/// A product's operation on one machine, with its times for the quantity.
#[derive(Clone, Debug)]
pub(crate) struct LearnedStep {
    /// Of the product, the operation and the machine.
    pub names: [String; 3],
    pub quantity: Option<f64>,
    pub standard: Option<f64>,
    pub run: Fuzzy,
    pub setup: Option<Fuzzy>,
    /// How often it was observed, on any machine.
    pub runs: u32,
}

impl LearnedStep {
    pub fn of(history: &History, work: Work<'_>) -> Result<Option<Self>> {
        let setup = history.estimate(Activity::Setup, Work { standard: None, ..work })?;
        Ok(history.estimate(Activity::Run, work)?.map(|run| Self {
            names: [work.product, work.operation, work.machine].map(String::from),
            quantity: work.quantity,
            standard: work.standard,
            run,
            setup: setup.filter(|_| history.knows(Activity::Setup, &work)),
            runs: history.runs_of(&work),
        }))
    }
}

/// The routings that a plant's history gives. Displayed, it tells how well they foretell that
/// history's later orders, and which standard times are furthest off.
#[derive(Clone, Debug)]
pub struct LearnedRoutings {
    pub(crate) steps: Vec<LearnedStep>,
    pub(crate) backtest: Option<Backtest>,
    pub(crate) correlations: Correlations,
    /// By the machine's name.
    pub(crate) breakdowns: Vec<(String, Breakdowns)>,
    /// In the plural.
    pub(crate) unit: &'static str,
    pub(crate) warnings: Vec<String>,
}

impl LearnedRoutings {
    /// The `planned` steps come first, each once, and then those that only the history has.
    pub(crate) fn new(
        history: &History,
        planned: Vec<LearnedStep>,
        unit: &'static str,
    ) -> Result<Self> {
        let mut steps = planned;
        for work in history.routings() {
            steps.extend(LearnedStep::of(history, work)?);
        }
        let (mut seen, mut machines) = (HashSet::new(), HashSet::new());
        steps.retain(|step| seen.insert(step.names.each_ref().map(|name| loosened(name))));
        let machines =
            steps.iter().map(|it| &it.names[2]).filter(|it| machines.insert(loosened(it)));
        let breakdowns = machines.filter_map(|it| Some((it.clone(), history.breakdowns(it)?)));
        Ok(Self {
            breakdowns: breakdowns.collect(),
            steps,
            backtest: history.backtest(),
            correlations: history.correlations(),
            unit,
            warnings: Vec::new(),
        })
    }

    /// What the reader left out or had to guess.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
