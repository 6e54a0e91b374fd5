use super::lanes::Ticks;
use super::tick::Tick;
use super::triple::Triple;
use crate::Fuzzy;

/// The powers of ten that a double holds exactly.
const POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

/// The short decimal that a double stands for: `mantissa` / 10^`places`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Decimal {
    mantissa: i64,
    pub places: usize,
}

impl Decimal {
    /// Noise in the last two bits is dropped, so a host's `0.92 * 3` counts as 2.76.
    pub fn of(value: f64) -> Self {
        let mut places = 0;
        loop {
            let scaled = value * POWERS[places];
            let mantissa = scaled.round_ties_even();
            let is_whole = (scaled - mantissa).abs() <= scaled.abs() * 2.0 * f64::EPSILON;
            if is_whole || places + 1 == POWERS.len() {
                return Self { mantissa: mantissa as i64, places };
            }
            places += 1;
        }
    }

    pub fn value(self) -> f64 {
        self.mantissa as f64 / POWERS[self.places]
    }
}

/// How many decimal places one tick stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Scale {
    pub places: usize,
}

impl Scale {
    /// Below 2^58, so that a weighted sum of two differences of times still fits 64 bits.
    pub const MOST_TICKS: f64 = 2.5e17;

    /// The finest scale on which `magnitude` fits.
    pub fn finest(magnitude: f64) -> Option<Self> {
        Self::within(magnitude, Self::MOST_TICKS)
    }

    /// The finest scale on which `magnitude` has at most this many ticks.
    pub fn within(magnitude: f64, most_ticks: f64) -> Option<Self> {
        let places = POWERS.iter().rposition(|power| magnitude * power <= most_ticks)?;
        Some(Self { places })
    }

    /// The largest time that fits.
    pub fn farthest(self) -> f64 {
        Self::MOST_TICKS / self.per_unit()
    }

    pub fn ticks(self, value: f64) -> Tick {
        let Decimal { mantissa, places } = Decimal::of(value);
        let ticks = if places <= self.places {
            i128::from(mantissa) * 10i128.pow((self.places - places) as u32)
        } else {
            let divisor = 10i128.pow((places - self.places) as u32);
            (i128::from(mantissa) + divisor / 2).div_euclid(divisor)
        };
        ticks as Tick
    }

    /// As [`Self::ticks`], for a time that has not been checked to fit.
    pub fn nearest_tick(self, value: f64) -> Tick {
        (value * self.per_unit()).round().clamp(-1e18, 1e18) as Tick
    }

    /// Rounding never makes work vanish, since a zero duration follows other rules.
    pub fn duration(self, duration: Fuzzy) -> Triple {
        let [low, likely, high] =
            duration.parts().map(|part| self.ticks(part).max(Tick::from(part > 0.0)));
        Ticks([low, likely.max(low), high.max(likely).max(low)])
    }

    pub fn value(self, ticks: Tick) -> f64 {
        self.fraction(ticks as f64)
    }

    /// As [`Self::value`], for ticks that are not whole or exceed 64 bits.
    pub fn fraction(self, ticks: f64) -> f64 {
        ticks / self.per_unit()
    }

    /// Ticks in one unit of the host's time.
    pub fn per_unit(self) -> f64 {
        POWERS[self.places]
    }

    pub fn fuzzy(self, triple: Triple) -> Fuzzy {
        Fuzzy::from_parts(triple.0.map(|ticks| self.value(ticks)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_add_up_on_any_scale() {
        for places in [1, 2, 17] {
            let scale = Scale { places };
            assert_eq!(scale.ticks(0.1) + scale.ticks(0.2), scale.ticks(0.3));
        }
    }

    #[test]
    fn computed_values_keep_their_short_form() {
        assert_eq!(Decimal::of(0.92 * 3.0), Decimal { mantissa: 276, places: 2 });
        assert_eq!(Decimal::of(-1797724800.5).places, 1);
        assert_eq!(Decimal::of(9e15).places, 0);
        assert!((Decimal::of(1.0 / 3.0).value() - 1.0 / 3.0).abs() < 1e-15);
    }

    #[test]
    fn tiny_work_stays_work() {
        assert_eq!(Scale { places: 3 }.duration(Fuzzy::new(0.0, 1e-9, 1.0)), Ticks([0, 1, 1000]));
    }
}
