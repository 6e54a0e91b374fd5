//! From a share between 0 and 1 to a duration between low and high.

use super::pert::{ONE, Pert, fraction};
use crate::Distribution;
use crate::time::{FloatLanes, Floats};

impl Distribution {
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

#[inline(never)]
fn pert_quantiles(shares: &Floats, rise: f32, fall: f32) -> Floats {
    let pert = Pert::with_peak((rise / (rise + fall)).into());
    let quantile = |share: f32| pert.quantile(fraction(share.into())) as f32;
    shares.map(quantile).times((rise + fall) / ONE as f32)
}
