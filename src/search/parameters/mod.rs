//! The solver's parameters: their table, their values, and those values typed for one search.

mod parameter;
mod settings;
mod table;
pub(crate) mod tuning;
mod values;

pub use parameter::Parameter;
pub(crate) use settings::{Kernel, PaperSettings, Settings};
pub(crate) use values::Parameters;
