//! The PERT distribution: a beta distribution whose two shapes add up to 6.

use once_cell::sync::Lazy;

use super::tabulated::Tabulated;

/// There is a table for each of this many steps of the peak, and quantiles blend between two.
const PEAKS: usize = 24;
const VALUES: usize = 1024;
/// The leading bits of a share pick its cell. With so few, all tables stay in the nearest cache.
const CELL_BITS: u32 = 8;
const CELLS: usize = 1 << CELL_BITS;

static SHAPES: Lazy<Vec<Shape>> =
    Lazy::new(|| (0..=PEAKS).map(|step| Shape::new(step as f64 / PEAKS as f64)).collect());

/// Quantiles at evenly spaced shares. The first and the last cell are too curved to interpolate, so
/// each has a table of its own.
struct Shape {
    whole: Table,
    tails: [Table; 2],
}

type Table = [Fraction; CELLS + 1];

#[inline(always)]
fn look_up(table: &Table, share: Fraction) -> Fraction {
    let cell = (share >> (32 - CELL_BITS)) as usize;
    between(table[cell], table[cell + 1], share << CELL_BITS)
}

impl Shape {
    fn new(peak: f64) -> Self {
        let mut shares = vec![0.0];
        for cell in 0..VALUES {
            let value = (cell as f64 + 0.5) / VALUES as f64;
            shares.push(
                shares[cell]
                    + libm::pow(value, 4.0 * peak) * libm::pow(1.0 - value, 4.0 * (1.0 - peak)),
            );
        }
        let exact =
            Tabulated::new(shares.iter().map(|share| share / shares[VALUES]).collect(), CELLS);
        let cell = 1.0 / CELLS as f64;
        let table = |from: f64, width: f64| {
            std::array::from_fn(|index| {
                fraction(exact.quantile(from + width * cell * index as f64))
            })
        };
        Self { whole: table(0.0, 1.0), tails: [table(0.0, cell), table(1.0 - cell, cell)] }
    }
}

/// A number from 0 to 1, in units of 2^-32.
pub(super) type Fraction = u32;

pub(super) fn fraction(value: f64) -> Fraction {
    (value * ONE) as Fraction
}

pub(super) const ONE: f64 = (1_u64 << 32) as f64;

#[derive(Clone, Copy)]
pub(super) struct Pert {
    shapes: [&'static Shape; 2],
    blend: Fraction,
}

impl Pert {
    /// On the values from 0 to 1.
    pub fn with_peak(peak: f64) -> Self {
        let step = ((peak * PEAKS as f64) as usize).min(PEAKS - 1);
        Self {
            shapes: [&SHAPES[step], &SHAPES[step + 1]],
            blend: fraction(peak * PEAKS as f64 - step as f64),
        }
    }

    #[inline(always)]
    pub fn quantile(&self, share: Fraction) -> Fraction {
        let cell = (share >> (32 - CELL_BITS)) as usize;
        let [lower, upper] = self.shapes;
        let (lower, upper, share) = if cell == 0 || cell == CELLS - 1 {
            (&lower.tails[cell % 2], &upper.tails[cell % 2], share << CELL_BITS)
        } else {
            (&lower.whole, &upper.whole, share)
        };
        between(look_up(lower, share), look_up(upper, share), self.blend)
    }
}

/// Quantiles rise with the share and with the peak, so `to` is never the lower.
#[inline(always)]
fn between(from: Fraction, to: Fraction, way: Fraction) -> Fraction {
    from + ((u64::from(to.saturating_sub(from)) * u64::from(way)) >> 32) as Fraction
}

#[test]
fn the_moments_are_those_of_the_beta_distribution() {
    for peak in [0.0, 0.02, 0.31, 0.5, 0.99, 1.0] {
        let values = (0..10_000).map(|step| {
            f64::from(Pert::with_peak(peak).quantile(fraction((f64::from(step) + 0.5) / 1e4))) / ONE
        });
        let (mean, square) = values
            .fold((0.0, 0.0), |sums, value| (sums.0 + value / 1e4, sums.1 + value * value / 1e4));
        assert!((mean - (1.0 + 4.0 * peak) / 6.0).abs() < 1e-4);
        assert!((square - mean * mean - mean * (1.0 - mean) / 7.0).abs() < 1e-4);
    }
}
