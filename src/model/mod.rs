//! The shop and its work: [`Instance`] as the host builds it, [`Shop`] as the engine reads it.

mod calendar;
mod compile;
mod entities;
mod instance;
pub(crate) mod limits;
mod lookup;
mod machine_rules;
mod precision;
mod progress;
mod registry;
mod remaining;
mod rows;
mod setups;
mod shop;
mod spread;
mod topology;
mod validation;
mod values;
mod work_rules;

pub(crate) use calendar::Calendar;
pub use entities::Objective;
pub(crate) use entities::{Operation, Reported};
pub use instance::Instance;
pub(crate) use precision::Resolution;
pub(crate) use remaining::Remaining;
pub(crate) use rows::Rows;
pub(crate) use setups::{NO_FAMILY, SetupTable};
pub(crate) use shop::{Begun, Mode, NONE, Rule, Shop, Station};
pub(crate) use topology::topological_order;
