//! The shop and its work: [`Instance`] as the host builds it, [`Shop`] as the engine reads it.

mod calendar;
mod clock;
mod ids;
mod instance;
pub(crate) mod limits;
mod rows;
mod shop;
mod topology;
mod zone;

pub(crate) use calendar::Calendar;
pub use clock::{Clock, Unit};
pub(crate) use ids::{
    AssignmentId, ByAssignment, ByJob, ByMachine, ByOperation, ByResource, FamilyId, Id, JobId,
    MachineId, ModeId, OperationId, ResourceId,
};
pub use instance::{
    Breakdowns, Criterion, Distribution, During, Frozen, Instance, Interruption, Need, Objective,
    Report,
};
pub(crate) use instance::{
    CalendarInput, FARTHEST_SCORE, MOST_WARNINGS, ModeInput, OperationInput, Reported,
    SCORE_OF_HIGH, Spread, check_correlation,
};
pub(crate) use rows::Rows;
pub(crate) use shop::{
    Begun, Cost, Crew, Failures, Feed, Feeder, Job, Machine, Mode, Operation, Requirement,
    Resolution, Rule, Settled, SetupTable, SetupUnderWay, Shop,
};
pub(crate) use topology::{Cycle, topological_order};
pub(crate) use zone::Zone;
