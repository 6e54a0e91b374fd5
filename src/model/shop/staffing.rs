//! The needs of a mode, compiled with the calendars in which they meet.

use std::sync::Arc;

use arrayvec::ArrayVec;

use super::calendars::{Calendars, Class, JointTable, NeverOpen};
use crate::During;
use crate::model::calendar::Calendar;
use crate::model::ids::ResourceId;
use crate::model::limits;
use crate::time::Tick;

/// A resource for each need of a mode, in their order.
pub(crate) type Crew = ArrayVec<ResourceId, { limits::NEEDS }>;

/// The resources of which one is needed. A need of one resource has a pool of its own.
#[derive(Debug)]
pub(crate) struct Pool {
    /// Rises from 0 over the shop's pools.
    pub number: usize,
    /// Rising.
    pub members: Vec<ResourceId>,
    pub(super) classes: Arc<[u32]>,
}

#[derive(Debug)]
pub(crate) struct Requirement {
    pub pool: Arc<Pool>,
    pub during: During,
}

#[derive(Debug)]
pub(crate) struct Staffing {
    pub needs: Vec<Requirement>,
    /// One crew that will do.
    pub(super) fallback: Crew,
    /// `None` for a phase that takes no time.
    pub(super) setup: Option<Arc<JointTable>>,
    pub(super) run: Option<Arc<JointTable>>,
    /// The unbroken open time that the run needs.
    pub(super) stretch: Tick,
}

impl Pool {
    #[inline]
    pub fn contains(&self, resource: ResourceId) -> bool {
        self.members.binary_search(&resource).is_ok()
    }
}

pub(super) type Classes = ArrayVec<Class, { limits::NEEDS }>;
pub(super) type Phases<'a> = [Option<&'a Calendar>; 2];

impl Staffing {
    /// The calendars of the setup and of the run, with resources of these classes for the first needs.
    #[inline]
    pub(super) fn phases<'a>(
        &'a self,
        calendars: &'a Calendars,
        classes: &[Class],
    ) -> Result<Phases<'a>, NeverOpen> {
        let (mut of_setup, mut of_run) = (Classes::new(), Classes::new());
        for (index, &class) in classes.iter().enumerate() {
            if self.needs[index].during.covers_setup() {
                of_setup.push(class);
            }
            if self.needs[index].during.covers_run() {
                of_run.push(class);
            }
        }
        let run = match &self.run {
            Some(table) => calendars.joint(table, &of_run)?,
            None => None,
        };
        if run.is_some_and(|run| !run.can_hold(self.stretch)) {
            return Err(NeverOpen);
        }
        match &self.setup {
            Some(table) => Ok([calendars.joint(table, &of_setup)?, run]),
            None => Ok([None, run]),
        }
    }
}
