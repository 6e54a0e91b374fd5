//! A distribution from tables, which are quick and the same on every platform.

/// A distribution on the values from 0 to 1.
pub(super) struct Tabulated {
    /// The share below each of evenly spaced values, and the value at evenly spaced shares.
    shares: Vec<f64>,
    quantiles: Vec<f64>,
}

/// At either end, this many cells of the quantiles are too curved to interpolate.
const OUTER_CELLS: f64 = 3.0;

impl Tabulated {
    /// `shares` rise from 0 to 1.
    pub fn new(shares: Vec<f64>, cells: usize) -> Self {
        let quantiles = (0..=cells).map(|cell| invert(&shares, cell as f64 / cells as f64));
        Self { quantiles: quantiles.collect(), shares }
    }

    /// The share of the distribution below `value`.
    #[inline(always)]
    pub fn share(&self, value: f64) -> f64 {
        interpolate(&self.shares, value.clamp(0.0, 1.0))
    }

    #[inline(always)]
    pub fn quantile(&self, share: f64) -> f64 {
        let cells = (self.quantiles.len() - 1) as f64;
        if share.min(1.0 - share) * cells > OUTER_CELLS {
            interpolate(&self.quantiles, share)
        } else {
            invert(&self.shares, share)
        }
    }
}

/// The value of a table at `place`, from 0 for its first entry to 1 for its last.
#[inline(always)]
fn interpolate(table: &[f64], place: f64) -> f64 {
    let place = place * (table.len() - 1) as f64;
    let cell = (place as u32).min(table.len() as u32 - 2);
    let (left, right) = (table[cell as usize], table[cell as usize + 1]);
    left + (place - f64::from(cell)) * (right - left)
}

/// The place at which a rising table has this value.
#[cold]
fn invert(table: &[f64], value: f64) -> f64 {
    let cell = table.partition_point(|&entry| entry <= value).clamp(1, table.len() - 1) - 1;
    let rise = (table[cell + 1] - table[cell]).max(f64::MIN_POSITIVE);
    (cell as f64 + ((value - table[cell]) / rise).clamp(0.0, 1.0)) / (table.len() - 1) as f64
}
