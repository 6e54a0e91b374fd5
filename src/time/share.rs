use super::lanes::Lanes;
use super::tick::Tick;

/// A part of a duration, above 0 and up to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Share {
    /// A little above 1 minus the share, so that the noise in a double never adds a tick.
    rest: f64,
}

impl Share {
    pub fn new(share: f64) -> Self {
        Self { rest: if share < 1.0 { 1.0 - share + 4.0 * f64::EPSILON } else { 0.0 } }
    }

    pub fn is_whole(self) -> bool {
        self.rest == 0.0
    }

    /// Rounded up to the tick, so that no work vanishes.
    #[inline(always)]
    pub fn of<L: Lanes>(self, duration: L) -> L {
        L::from_fn(|lane| {
            let whole = duration.lane(lane);
            (whole - (whole as f64 * self.rest) as Tick).max(whole.min(1))
        })
    }
}

#[test]
fn a_share_is_exact_where_it_is_whole_and_else_rounded_up() {
    for whole in 0..300 {
        for parts in 1..=60 {
            for taken in 1..=parts {
                let exact = (whole * taken + parts - 1) / parts;
                assert_eq!(Share::new(taken as f64 / parts as f64).of::<Tick>(whole), exact);
            }
        }
    }
    assert_eq!(Share::new(1e-300).of::<Tick>(7), 1);
}
