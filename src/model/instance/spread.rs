//! The paper's two ways of giving crisp durations a low and a high value.

use super::entities::{ModeInput, Reported};
use super::values;
use crate::random::Random;
use crate::time::Decimal;
use crate::{Error, Fuzzy, Instance, Result};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Spread {
    Proportional { below: f64, above: f64 },
    Uniform { width: f64, seed: u64 },
}

impl Instance {
    /// Turns each crisp duration p of a mode, and of its fixed setup, into
    /// ((1 − `below`) p, p, (1 + `above`) p). The paper's tables use 0.08 and 0.05.
    pub fn spread_proportional(&mut self, below: f64, above: f64) -> Result<()> {
        self.spread(Spread::Proportional { below, above }, false)
    }

    /// Turns each crisp, non-zero duration p of a mode, and of its fixed setup, into
    /// (p − u, p, p + v), with u and v drawn uniformly from 0 to `width` in hundredths of it. The
    /// paper's Table 1 uses a width of 1.
    pub fn spread_uniform(&mut self, width: f64, seed: u64) -> Result<()> {
        self.spread(Spread::Uniform { width, seed }, false)
    }

    /// `is_thorough` takes in changeovers and the remaining times of work under way too.
    pub(crate) fn spread(&mut self, spread: Spread, is_thorough: bool) -> Result<()> {
        match spread {
            Spread::Proportional { below, above } => {
                if values::amount("the spread below", below)? > 1.0 {
                    return Err(Error::invalid(format!(
                        "the spread below is a share up to 1, not {below}"
                    )));
                }
                values::amount("the spread above", above)?;
                let [shorter, longer] = [1.0 - below, 1.0 + above].map(to_twelve_places);
                self.widen(|likely| (likely * shorter, likely * longer), is_thorough)
            }
            Spread::Uniform { width, seed } => {
                values::amount("the spread's width", width)?;
                let mut random = Random::new(seed);
                let mut draw = move || width * random.below(101) as f64 / 100.0;
                self.widen(
                    |likely| (to_twelve_places(likely - draw()).max(0.0), likely + draw()),
                    is_thorough,
                )
            }
        }
    }

    /// Changes nothing unless every new value is allowed.
    fn widen(&mut self, mut ends: impl FnMut(f64) -> (f64, f64), is_thorough: bool) -> Result<()> {
        let mut changes = Vec::new();
        self.visit_crisp(is_thorough, |duration| {
            let (likely, (low, high)) = (duration.likely, ends(duration.likely));
            changes.push(values::time("a spread duration", high).map(|high| {
                let [low, high] = [low, high].map(|end| Decimal::of(end).value());
                Fuzzy::new(low.min(likely), likely, high.max(likely))
            }));
        });
        let mut changes = changes.into_iter().collect::<Result<Vec<_>>>()?.into_iter();
        self.visit_crisp(is_thorough, |duration| *duration = changes.next().unwrap_or(*duration));
        Ok(())
    }

    fn visit_crisp(&mut self, is_thorough: bool, mut visit: impl FnMut(&mut Fuzzy)) {
        let mut visit = |duration: &mut Fuzzy| {
            if duration.is_crisp() && duration.likely > 0.0 {
                visit(duration);
            }
        };
        for operation in &mut self.operations {
            operation.modes.iter_mut().flat_map(ModeInput::durations_mut).for_each(&mut visit);
            let state = operation.progress.as_mut().map(|progress| &mut progress.state);
            if let Some(Reported::Running { remaining }) = state.filter(|_| is_thorough) {
                visit(remaining);
            }
            let interruption = operation.interruption.as_mut().filter(|_| is_thorough);
            interruption.into_iter().flat_map(|it| &mut it.setup_remaining).for_each(&mut visit);
        }
        for machine in (0..self.machines.len()).filter(|_| is_thorough) {
            self.machines[machine].setups.values_mut().for_each(&mut visit);
        }
    }
}

/// A difference of near values has noise far above its last bit, which `Decimal` would keep.
fn to_twelve_places(value: f64) -> f64 {
    (value * 1e12).round() / 1e12
}
