//! Time: triangular fuzzy numbers as hosts give them, and exact ticks for arithmetic.

mod floats;
mod fuzzy;
mod instructions;
mod lanes;
mod quarters;
mod registers;
mod scale;
mod share;
mod tick;
mod triple;
mod vector;

pub(crate) use floats::{FloatLanes, PricedLanes};
pub use fuzzy::Fuzzy;
pub(crate) use instructions::{Instructions, VectorKernel};
pub(crate) use lanes::{LaneSet, Lanes, Ticks};
pub(crate) use quarters::Quarters;
pub(crate) use registers::Registers;
pub(crate) use scale::{Decimal, Scale};
pub(crate) use share::Share;
pub(crate) use tick::{BEFORE_ALL, Tick};
pub(crate) use triple::Triple;
pub(crate) use vector::{DRAWS, DrawnLanes, Floats, NARROW_TICKS, Narrow, Vector, Wide};
