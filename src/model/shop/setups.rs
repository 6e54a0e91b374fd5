use std::collections::BTreeMap;

use crate::model::ids::{FamilyId, Id};
use crate::time::{Lanes, Triple};

/// One machine's setup durations. Its memory is linear in the pairs listed.
#[derive(Clone, Debug, Default)]
pub(crate) enum SetupTable {
    #[default]
    Empty,
    Dense {
        families: usize,
        durations: Vec<Triple>,
    },
    Sparse(BTreeMap<(usize, usize), Triple>),
}

impl SetupTable {
    pub fn new(setups: impl Iterator<Item = (FamilyId, FamilyId, Triple)>) -> Self {
        let listed: BTreeMap<_, _> = setups
            .filter(|(_, _, duration)| duration.high() > 0)
            .map(|(from, to, duration)| ((line(Some(from)), line(Some(to))), duration))
            .collect();
        let Some(last) = listed.keys().map(|&(from, to)| from.max(to)).max() else {
            return Self::Empty;
        };
        let families = last + 1;
        if families.saturating_mul(families) > 8 * listed.len() + 64 {
            return Self::Sparse(listed);
        }
        let mut durations = vec![Triple::ZERO; families * families];
        for ((from, to), duration) in listed {
            durations[from * families + to] = duration;
        }
        Self::Dense { families, durations }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    #[inline(always)]
    pub fn between(&self, from: Option<FamilyId>, to: Option<FamilyId>) -> Triple {
        let (from, to) = (line(from), line(to));
        match self {
            Self::Dense { families, durations } if from.max(to) < *families => {
                durations[from * families + to]
            }
            Self::Sparse(listed) => listed.get(&(from, to)).copied().unwrap_or_default(),
            _ => Triple::ZERO,
        }
    }

    pub fn durations(&self) -> Box<dyn Iterator<Item = Triple> + '_> {
        match self {
            Self::Empty => Box::new(std::iter::empty()),
            Self::Dense { durations, .. } => Box::new(durations.iter().copied()),
            Self::Sparse(listed) => Box::new(listed.values().copied()),
        }
    }

    pub fn longest(&self) -> Triple {
        self.durations().fold(Triple::ZERO, Triple::later)
    }
}

/// A family's row and column. The first are for no family, and hold only zeros.
#[inline(always)]
fn line(family: Option<FamilyId>) -> usize {
    family.map_or(0, |family| family.index() + 1)
}
