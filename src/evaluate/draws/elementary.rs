//! Functions of sixteen values at once. They only add, multiply and divide, so they become vector
//! instructions and give one result on every processor.

use std::f32::consts::{LN_2, LOG2_E};

use crate::time::{FloatLanes, Floats};

/// 2 to these powers, to about seven digits.
#[inline(always)]
pub(super) fn exp2(powers: Floats) -> Floats {
    // Added to a small number, this leaves the nearest whole number in the last bits.
    const ROUNDER: f32 = (3 << 22) as f32;
    const BIAS: u32 = 127;
    powers.at_least(-120.0).at_most(120.0).map(
        #[inline(always)]
        |power| {
            let rounded = power + ROUNDER;
            let rest = (power - (rounded - ROUNDER)) * LN_2;
            let mut series = 1.0;
            for inverse in [1.0 / 6.0, 0.2, 0.25, 1.0 / 3.0, 0.5, 1.0] {
                series = 1.0 + series * rest * inverse;
            }
            series * f32::from_bits(rounded.to_bits().wrapping_add(BIAS) << 23)
        },
    )
}

/// The share of a standard normal distribution below each score, by formula 26.2.17 of Abramowitz
/// and Stegun.
#[inline(always)]
pub(super) fn normal_shares(scores: Floats) -> Floats {
    let densities = exp2((scores * scores).times(-0.5 * LOG2_E)).times(0.398_942_3);
    Floats::each(
        #[inline(always)]
        |lane| {
            let (score, mut series) = (scores.0[lane], 0.0);
            let step = 1.0 / (1.0 + 0.231_641_9 * score.abs());
            for factor in [1.330_274_5, -1.821_256, 1.781_477_9, -0.356_563_78, 0.319_381_54] {
                series = (series + factor) * step;
            }
            let tail = densities.0[lane] * series;
            if score > 0.0 { 1.0 - tail } else { tail }
        },
    )
}

#[test]
fn both_agree_with_the_exact_functions() {
    for step in -600..=600 {
        let value = step as f32 / 100.0;
        let power = exp2(Floats::splat(5.0 * value)).0[0];
        assert!((power / (5.0 * value).exp2() - 1.0).abs() < 1e-6, "{value}");
        let share = libm::erfc(-f64::from(value) / std::f64::consts::SQRT_2) / 2.0;
        assert!((f64::from(normal_shares(Floats::splat(value)).0[0]) - share).abs() < 1e-6);
    }
}
