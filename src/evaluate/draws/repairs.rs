//! The time that a run loses to failures of its machine.

use std::f32::consts::LOG2_E;

use super::elementary::exp2;
use crate::time::{FloatLanes, Floats};

/// Up to this many expected failures each is drawn. Of more, the sum has the same mean and variance.
const MOST_DRAWN: f32 = 64.0;

/// `expected` is the mean number of failures. `bits` are random for each round of failures, and
/// `repair` makes of them a repair for each lane.
#[inline(always)]
pub(super) fn repairs(
    expected: Floats,
    bits: impl Fn(u64) -> u64,
    repair: impl Fn(u64) -> Floats,
) -> Floats {
    // Failures at exponential distances: there is one more for as long as the product of uniform
    // draws stays above e to the minus expected number.
    let floor = exp2(expected.at_most(MOST_DRAWN).times(-LOG2_E));
    let (mut product, mut total, mut all) = (Floats::splat(1.0), Floats::default(), 0.0);
    let mut rounds = 0;
    loop {
        let bits = bits(rounds);
        product = product * uniform(bits as u32);
        let fails = Floats::each(|lane| f32::from(u8::from(product.0[lane] > floor.0[lane])));
        if fails.mean() == 0.0 {
            break;
        }
        let lengths = repair(bits);
        (total, all, rounds) = (total + fails * lengths, all + lengths.mean(), rounds + 1);
    }
    if rounds == 0 {
        return total;
    }
    let usual = MOST_DRAWN * all / rounds as f32;
    let times = expected.times(1.0 / MOST_DRAWN).at_least(1.0);
    let roots = times.map(f32::sqrt);
    total * roots + (times - roots).times(usual)
}

/// Independent values between 0 and 1.
#[inline(always)]
fn uniform(bits: u32) -> Floats {
    const ODD: u32 = 0x9e37_79b9;
    Floats::each(
        #[inline(always)]
        |lane| {
            let mut bits = bits.wrapping_add((lane as u32).wrapping_mul(ODD));
            for shift in [16, 15, 14] {
                bits = (bits ^ (bits >> shift)).wrapping_mul(ODD);
            }
            ((bits >> 9) as i32 as f32 + 0.5) / (1 << 23) as f32
        },
    )
}
