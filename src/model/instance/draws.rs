//! How real durations vary around their three points, and how machines fail.

use super::values;
use crate::{Breakdowns, Error, Fuzzy, Instance, Result};

/// What real durations are drawn from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Distribution {
    /// The triangle itself as a density, with mean (low + likely + high) / 3.
    #[default]
    Triangular,
    /// The beta distribution with mean (low + 4 likely + high) / 6, which has thinner tails.
    Pert,
    /// Low, likely and high are the 10th, 50th and 90th percentile, with a long tail beyond high.
    Lognormal,
}

/// The normal score of the 90th percentile.
pub(crate) const SCORE_OF_HIGH: f64 = 1.281_551_565_544_6;
/// A lognormal draw stays within this many standard deviations.
pub(crate) const FARTHEST_SCORE: f64 = 3.0;

impl Distribution {
    pub(crate) const ALL: [Self; 3] = [Self::Triangular, Self::Pert, Self::Lognormal];

    /// `triangular`, `pert` or `lognormal`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Triangular => "triangular",
            Self::Pert => "pert",
            Self::Lognormal => "lognormal",
        }
    }

    /// No draw of the duration is longer.
    pub(crate) fn longest(self, Fuzzy { likely, high, .. }: Fuzzy) -> f64 {
        let steps = FARTHEST_SCORE / SCORE_OF_HIGH;
        match self {
            Self::Triangular | Self::Pert => high,
            Self::Lognormal if likely == 0.0 => high * steps,
            Self::Lognormal => likely * libm::pow(high / likely, steps),
        }
    }
}

impl std::str::FromStr for Distribution {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|known| known.name() == name).ok_or_else(|| {
            Error::invalid(format!(
                "distribution must be triangular, pert or lognormal, not {name:?}"
            ))
        })
    }
}

impl Instance {
    /// Sets what the `simulated` criterion and simulations draw durations from.
    pub fn set_distribution(&mut self, distribution: Distribution) {
        self.distribution = distribution;
    }

    /// What durations are drawn from: triangular unless set.
    pub fn distribution(&self) -> Distribution {
        self.distribution
    }

    /// Sets how far drawn durations overrun together, from 0 (independent) to 1 (all alike), or
    /// goes back to the criterion's default.
    pub fn set_correlation(&mut self, correlation: Option<f64>) -> Result<()> {
        self.correlation = correlation.map(values::check_correlation).transpose()?;
        Ok(())
    }

    /// Sets how far the durations of one job overrun together beyond that. The two add up to at
    /// most 1.
    pub fn set_job_correlation(&mut self, correlation: f64) -> Result<()> {
        let checked = values::check_correlation(correlation);
        self.job_correlation = checked.map_err(|error| error.reworded(|it| format!("job_{it}")))?;
        Ok(())
    }

    /// How far the durations of one job overrun together: 0 unless set.
    pub fn job_correlation(&self) -> f64 {
        self.job_correlation
    }

    /// Sets how `machine` fails, or that it does not.
    pub fn set_breakdowns(&mut self, machine: u32, breakdowns: Option<Breakdowns>) -> Result<()> {
        let checked = |Breakdowns { between, repair }| {
            if values::amount("the time between failures", between)? == 0.0 {
                return Err(Error::invalid("the time between failures must be above 0"));
            }
            Ok(Breakdowns { between, repair: values::duration("repair", repair)? })
        };
        let breakdowns = breakdowns.map(checked).transpose();
        let breakdowns = breakdowns.map_err(|error| error.at(self.machines.label(machine)))?;
        self.machines.edit(machine).map(|machine| machine.breakdowns = breakdowns)
    }

    /// How `machine` fails, if it does.
    pub fn breakdowns(&self, machine: u32) -> Option<Breakdowns> {
        self.machines.get(machine)?.breakdowns
    }

    /// Whether real work may end after the high scenario.
    pub(crate) fn may_exceed_high(&self) -> bool {
        self.distribution == Distribution::Lognormal
            || self.machines.items().iter().any(|machine| machine.breakdowns.is_some())
    }

    /// Without breakdowns, and with triangles for long tails. Their means are about the same.
    pub(crate) fn without_upsets(&self) -> Self {
        let mut calm = self.clone();
        (0..calm.machines.len()).for_each(|machine| calm.machines[machine].breakdowns = None);
        if calm.distribution == Distribution::Lognormal {
            calm.distribution = Distribution::Triangular;
        }
        calm
    }

    pub(super) fn check_correlations(&self) -> Result<()> {
        let (common, own) = (self.correlation(), self.job_correlation);
        if common + own > 1.0 + f64::EPSILON {
            return Err(Error::invalid(format!(
                "correlation {common} and job_correlation {own} add up to more than 1"
            )));
        }
        Ok(())
    }
}
