//! The plan that annealing changes: its orders, and its times in the scenarios at hand.

mod links;
mod order;
mod shifting;
mod source;
mod times;

pub(super) use links::{Hold, Link, Relink, Sequences};
pub(super) use order::SparseOrder;
pub(super) use source::{Fixed, Floats, Source};
pub(super) use times::{Node, Times, held};
