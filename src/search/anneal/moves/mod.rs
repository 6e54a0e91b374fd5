//! The moves of annealing.

mod back;
mod crews;
mod exchanges;
mod followers;
mod modes;
mod mover;
mod placing;
mod runs;
mod staffing;
mod survey;
mod tours;

pub(super) use followers::Followers;
pub(super) use mover::{Bookmarks, Mover};
