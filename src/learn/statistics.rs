//! Small sums that the other files share.

/// The value that this share of the `sorted` ones lie below, between two of them if need be.
pub(super) fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = (share * (sorted.len() + 1) as f64 - 1.0).clamp(0.0, (sorted.len() - 1) as f64);
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + place.fract() * (above - below)
}

pub(super) fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// A weighted mean, while it is added up.
#[derive(Clone, Copy, Default)]
pub(super) struct Mean {
    pub sum: f64,
    pub weight: f64,
}

impl Mean {
    pub fn of(values: impl Iterator<Item = f64>) -> Self {
        let mut mean = Self::default();
        values.for_each(|value| mean.add(value, 1.0));
        mean
    }

    pub fn add(&mut self, value: f64, weight: f64) {
        self.sum += weight * value;
        self.weight += weight;
    }

    pub fn value(self) -> Option<f64> {
        (self.weight > 0.0).then(|| self.sum / self.weight)
    }

    /// Drawn towards what was believed before, which counts with this `weight`.
    pub fn beside(self, prior: f64, weight: f64) -> f64 {
        (self.sum + weight * prior) / (self.weight + weight)
    }
}
