//! Triangular fuzzy numbers: as hosts give them, and as exact ticks for arithmetic.

mod number;
mod scale;
mod triple;

pub use number::Fuzzy;
pub(crate) use scale::{Decimal, Scale};
pub(crate) use triple::{SCENARIOS, Tick, Triple};
