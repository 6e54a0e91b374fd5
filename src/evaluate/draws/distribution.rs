//! From a share between 0 and 1, or from a normal score, to a duration.

use super::elementary::{exp2, normal_shares};
use super::pert::{ONE, Pert, fraction};
use crate::Distribution;
use crate::model::{FARTHEST_SCORE, SCORE_OF_HIGH};
use crate::time::{FloatLanes, Floats, Ticks, Triple};

/// How far above low the durations with these shares below them lie, in a triangle or under PERT.
/// The likely value is `rise` above low, and high is `fall` above that.
#[inline(always)]
pub(super) fn above_low(is_pert: bool, shares: &Floats, rise: f32, fall: f32) -> Floats {
    if is_pert {
        return pert_quantiles(shares, rise, fall);
    }
    let below = shares.times(rise + fall);
    let above = Floats::splat(rise + fall) - below;
    // Each side's root stops at the peak, so no lane needs a branch.
    let up = below.at_most(rise).times(rise).map(f32::sqrt);
    let down = above.at_most(fall).times(fall).map(f32::sqrt);
    up + Floats::splat(fall) - down
}

/// The durations at these normal scores, in ticks.
#[inline(always)]
pub(super) fn at_scores(distribution: Distribution, scores: Floats, range: Triple) -> Floats {
    let Ticks([low, likely, high]) = range;
    if low == high {
        return Floats::splat(low as f32);
    }
    if distribution != Distribution::Lognormal {
        let (rise, fall) = ((likely - low) as f32, (high - likely) as f32);
        let is_pert = distribution == Distribution::Pert;
        return above_low(is_pert, &normal_shares(scores), rise, fall) + Floats::splat(low as f32);
    }
    let (farthest, [low, likely, high]) = (FARTHEST_SCORE as f32, range.0.map(|it| it as f32));
    let steps = scores.at_least(-farthest).at_most(farthest).times(1.0 / SCORE_OF_HIGH as f32);
    if likely == 0.0 {
        return steps.at_least(0.0).times(high);
    }
    // The logarithm of a low of 0 must stay finite, since it may be multiplied by 0.
    let [up, down] = [high, low].map(|end| libm::log2f(end / likely).max(-1e9));
    exp2(steps.at_least(0.0).times(up) - steps.at_most(0.0).times(down)).times(likely)
}

#[inline(never)]
fn pert_quantiles(shares: &Floats, rise: f32, fall: f32) -> Floats {
    let pert = Pert::with_peak((rise / (rise + fall)).into());
    let quantile = |share: f32| pert.quantile(fraction(share.into())) as f32;
    shares.map(quantile).times((rise + fall) / ONE as f32)
}
