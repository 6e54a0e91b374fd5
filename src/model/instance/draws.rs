//! How real durations vary around their three points.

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
