//! From a share between 0 and 1 to a duration between low and high.

use super::pert::{ONE, Pert, fraction};
use crate::time::{FloatLanes, Floats};
use crate::{Error, Result};

/// How a simulation draws a duration between its low and high value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Distribution {
    /// The triangle itself as a density, with mean (low + likely + high) / 3.
    Triangular,
    /// The beta distribution with mean (low + 4 likely + high) / 6, which has thinner tails.
    Pert,
}

impl Distribution {
    /// `triangular` or `pert`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Triangular => "triangular",
            Self::Pert => "pert",
        }
    }

    /// How far above low the durations with these shares below them lie. The likely value is
    /// `rise` above low, and high is `fall` above that.
    #[inline(always)]
    pub(super) fn quantiles(self, shares: &Floats, rise: f32, fall: f32) -> Floats {
        match self {
            Self::Triangular => {
                let below = shares.times(rise + fall);
                let above = Floats::splat(rise + fall) - below;
                // Each side's root stops at the peak, so no lane needs a branch.
                let up = below.at_most(rise).times(rise).map(f32::sqrt);
                let down = above.at_most(fall).times(fall).map(f32::sqrt);
                up + Floats::splat(fall) - down
            }
            Self::Pert => pert_quantiles(shares, rise, fall),
        }
    }
}

impl std::str::FromStr for Distribution {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let known = [Self::Triangular, Self::Pert].into_iter().find(|known| known.name() == name);
        known.ok_or_else(|| {
            Error::invalid(format!("distribution must be triangular or pert, not {name:?}"))
        })
    }
}

#[inline(never)]
fn pert_quantiles(shares: &Floats, rise: f32, fall: f32) -> Floats {
    let pert = Pert::with_peak((rise / (rise + fall)).into());
    let quantile = |share: f32| pert.quantile(fraction(share.into())) as f32;
    shares.map(quantile).times((rise + fall) / ONE as f32)
}
