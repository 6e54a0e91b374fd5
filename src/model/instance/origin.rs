//! Where an instance came from. That sets a default of the solver, but is no part of the problem.

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Origin {
    /// Whether it was read from a plant's tables.
    pub is_plant: bool,
}

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
