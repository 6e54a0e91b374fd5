use rand_distr::Beta;

use crate::fuzzy::{Tick, Triple};
use crate::random::Random;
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

/// A list of durations that are drawn together, once for each run.
pub(super) struct Draws {
    ranges: Vec<Range>,
    /// For PERT, each range's shape.
    shapes: Option<Vec<Beta<f64>>>,
    pub values: Vec<Tick>,
}

struct Range {
    low: Tick,
    high: Tick,
    width: f64,
    /// Where the likely value lies in the range, from 0 to 1.
    peak: f64,
}

impl Draws {
    pub fn new(durations: impl Iterator<Item = Triple>, distribution: Distribution) -> Self {
        let ranges = durations.map(|Triple([low, likely, high])| {
            let width = (high - low) as f64;
            Range { low, high, width, peak: (likely - low) as f64 / width.max(1.0) }
        });
        let mut ranges: Vec<_> = ranges.collect();
        let values = ranges.iter().map(|range| range.low).collect();
        if ranges.iter().all(|range| range.low == range.high) {
            ranges.clear();
        }
        let shape = |range: &Range| {
            Beta::new(1.0 + 4.0 * range.peak, 5.0 - 4.0 * range.peak)
                .expect("both shapes are at least 1")
        };
        let shapes =
            (distribution == Distribution::Pert).then(|| ranges.iter().map(shape).collect());
        Self { ranges, shapes, values }
    }

    pub fn redraw(&mut self, random: &mut Random) {
        let slots = self.values.iter_mut().zip(&self.ranges);
        let place =
            |range: &Range, share: f64| (range.low + (share * range.width) as Tick).min(range.high);
        match &self.shapes {
            Some(shapes) => {
                slots.zip(shapes).for_each(|((value, range), shape)| {
                    *value = place(range, random.sample(shape))
                });
            }
            None => slots
                .for_each(|(value, range)| *value = place(range, triangular(range.peak, random))),
        }
    }
}

/// Stein and Keblis's method: a blend of the lesser and the greater of two uniform numbers is
/// triangular. It needs no root and no branch.
#[inline(always)]
fn triangular(peak: f64, random: &mut Random) -> f64 {
    let bits = random.bits();
    let (one, other) = ((bits >> 32) as u32, bits as u32);
    let (lesser, greater) = (f64::from(one.min(other)), f64::from(one.max(other)));
    (lesser + peak * (greater - lesser)) / 4_294_967_296.0
}
