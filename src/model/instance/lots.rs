//! How many pieces each operation makes, where a plant's tables said so. Durations already hold
//! that, so it only serves to ask the floor for its progress in pieces.

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lot {
    /// Those that reach the operation.
    pub pieces: f64,
    /// Those that it has lost so far.
    pub scrap: f64,
}

/// By the operation's number.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lots(Vec<Lot>);

/// They are not part of the problem, so they make no two instances differ.
impl PartialEq for Lots {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Lots {
    pub fn get(&self, number: usize) -> Option<Lot> {
        self.0.get(number).copied().filter(|lot| lot.pieces > 0.0)
    }

    pub fn set_pieces(&mut self, number: usize, pieces: f64) {
        self.0.resize(self.0.len().max(number + 1), Lot::default());
        self.0[number].pieces = pieces;
    }

    pub fn set_scrap(&mut self, number: usize, scrap: f64) {
        self.0.get_mut(number).into_iter().for_each(|lot| lot.scrap = scrap);
    }

    /// Those of these operations, numbered anew.
    pub fn of(&self, numbers: impl Iterator<Item = usize>) -> Self {
        Self(numbers.map_while(|number| self.0.get(number).copied()).collect())
    }
}
