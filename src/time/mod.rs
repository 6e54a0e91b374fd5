//! Time: triangular fuzzy numbers as hosts give them, and exact ticks for arithmetic.

mod floats;
mod fuzzy;
mod instructions;
mod lanes;
mod quarters;
mod registers;
mod scale;
mod triple;
mod vector;

pub(crate) use floats::{FloatLanes, PricedLanes};
pub use fuzzy::Fuzzy;
pub(crate) use instructions::{Instructions, VectorKernel};
pub(crate) use lanes::{LaneSet, Lanes, Ticks};
pub(crate) use quarters::Quarters;
pub(crate) use registers::Registers;
pub(crate) use scale::{Decimal, Scale};
pub(crate) use triple::{BEFORE_ALL, Tick, Triple};
pub(crate) use vector::{DRAWS, DrawnLanes, Floats, NARROW_TICKS, Narrow, Vector, Wide};
