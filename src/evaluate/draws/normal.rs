//! Correlated draws: a common factor and an own draw, both standard normal, make one share.

use once_cell::sync::Lazy;

use super::tabulated::Tabulated;

/// The distribution is cut off this many standard deviations out, where 1e-9 of it is left.
const REACH: f64 = 6.0;
const CELLS: usize = 2048;

static NORMAL: Lazy<Tabulated> = Lazy::new(|| {
    let value = |cell: usize| REACH * (2.0 * cell as f64 / CELLS as f64 - 1.0);
    let share = |cell| libm::erfc(-value(cell) / std::f64::consts::SQRT_2) / 2.0;
    Tabulated::new((0..=CELLS).map(share).collect(), CELLS)
});

#[derive(Clone, Copy)]
pub(super) struct Mixer {
    normal: &'static Tabulated,
    common_weight: f64,
    own_weight: f64,
}

impl Mixer {
    /// The rest of the variance, up to 1, is a duration's own.
    pub fn new(correlation: f64, job_correlation: f64) -> Self {
        Self {
            normal: &NORMAL,
            common_weight: correlation.sqrt(),
            own_weight: (1.0 - correlation - job_correlation).max(0.0).sqrt(),
        }
    }

    /// The standard normal value that has this share below it.
    #[inline(always)]
    pub fn normal(self, share: f64) -> f64 {
        REACH * (2.0 * self.normal.quantile(share) - 1.0)
    }

    #[inline(always)]
    pub fn score(self, common: f64, own: f64) -> f64 {
        self.common_weight * common + self.own_weight * own
    }

    /// The share of a duration's distribution that lies below its drawn value.
    #[inline(always)]
    pub fn share(self, common: f64, own: f64) -> f64 {
        self.normal.share(self.score(common, own) * (0.5 / REACH) + 0.5)
    }
}

#[test]
fn the_tables_give_the_textbook_values() {
    let mixer = Mixer::new(0.0, 0.0);
    for (share, value) in [(0.5, 0.0), (0.841_344_746, 1.0), (0.975, 1.959_964), (1e-4, -3.719_016)]
    {
        assert!((mixer.share(9.0, value) - share).abs() < 2e-6);
        assert!((mixer.normal(share) - value).abs() < 1e-4);
    }
}
