//! What a plan costs while it is annealed, and what a move would.

mod displacement;
mod energy;
mod prices;
mod trial;

pub(super) use displacement::Displacement;
pub(super) use energy::Blur;
pub(super) use prices::Prices;
pub(super) use trial::Trial;
