//! Which resources a mode can be given, and when they and its machine are open together.

use super::Shop;
use super::calendars::NeverOpen;
use super::staffing::{Classes, Crew, Phases, Requirement};
use crate::model::ids::{Id, MachineId, ModeId, OperationId, ResourceId};
use crate::time::Tick;

/// A choice of a crew gives up after this many tries, and falls back on one that is known to do.
const MOST_TRIES: usize = 64;

impl Shop {
    #[inline(always)]
    pub fn needs(&self, mode: ModeId) -> &[Requirement] {
        self.mode(mode).staffing.map_or(&[], |staffing| &self.staffings[staffing].needs)
    }

    /// The calendars of the setup and of the run. The crew must be one that the mode admits, or
    /// the beginning of one.
    #[inline(always)]
    pub fn calendars(&self, mode: ModeId, crew: &[ResourceId]) -> Phases<'_> {
        match self.mode(mode).staffing {
            None => [self.machines[self.mode(mode).machine].calendar.as_deref(); 2],
            Some(_) => {
                self.phases(mode, crew).ok().expect("a crew shares open time with its machine")
            }
        }
    }

    fn phases(&self, mode: ModeId, crew: &[ResourceId]) -> Result<Phases<'_>, NeverOpen> {
        let mut classes = Classes::new();
        crew.iter()
            .for_each(|resource| classes.push(self.calendars.of_resources[resource.index()]));
        let staffing = self.mode(mode).staffing.map(|staffing| &self.staffings[staffing]);
        staffing.map_or(Ok([None; 2]), |staffing| staffing.phases(&self.calendars, &classes))
    }

    /// Whether these resources will do for the mode's first needs.
    pub fn admits(&self, mode: ModeId, crew: &[ResourceId]) -> bool {
        let needs = self.needs(mode);
        let is_fit = |(index, &resource)| {
            needs.get(index).is_some_and(|need: &Requirement| need.pool.contains(resource))
                && !crew[..index].contains(&resource)
        };
        crew.iter().enumerate().all(is_fit) && self.phases(mode, crew).is_ok()
    }

    /// Some crew that the mode admits.
    #[inline]
    pub fn any_crew(&self, mode: ModeId) -> &[ResourceId] {
        self.mode(mode).staffing.map_or(&[], |staffing| &self.staffings[staffing].fallback)
    }

    /// The mode's crew, if no need leaves a choice.
    #[inline]
    pub fn only_crew(&self, mode: ModeId) -> Option<Crew> {
        let has_no_choice = self.needs(mode).iter().all(|need| need.pool.members.len() == 1);
        has_no_choice.then(|| self.any_crew(mode).iter().copied().collect())
    }

    /// A crew that the mode admits, with low keys. `key` gets a need's index and a resource.
    pub fn choose_crew(
        &self,
        mode: ModeId,
        mut key: impl FnMut(usize, ResourceId) -> Tick,
    ) -> Crew {
        let mut crew = Crew::new();
        if !self.complete_crew(mode, &mut crew, &mut key, &mut { MOST_TRIES }) {
            crew.extend(self.any_crew(mode).iter().copied());
        }
        crew
    }

    fn complete_crew(
        &self,
        mode: ModeId,
        crew: &mut Crew,
        key: &mut impl FnMut(usize, ResourceId) -> Tick,
        tries_left: &mut usize,
    ) -> bool {
        let Some(need) = self.needs(mode).get(crew.len()) else { return true };
        let class = |resource: ResourceId| self.calendars.of_resources[resource.index()];
        // Where one resource fails, another with its calendar would too.
        let mut failed = Vec::new();
        while *tries_left > 0 {
            *tries_left -= 1;
            let is_open = |&it: &ResourceId| !crew.contains(&it) && !failed.contains(&class(it));
            let open = need.pool.members.iter().copied().filter(is_open);
            let Some(best) = open.min_by_key(|&resource| key(crew.len(), resource)) else { break };
            crew.push(best);
            if self.phases(mode, crew).is_ok() && self.complete_crew(mode, crew, key, tries_left) {
                return true;
            }
            crew.pop();
            failed.push(class(best));
        }
        false
    }

    /// The usable modes that fit a host's description, each with its crew. Resources may be left
    /// out where no need leaves a choice.
    pub fn modes_like(
        &self,
        operation: OperationId,
        machine: MachineId,
        number: Option<usize>,
        named: &[ResourceId],
    ) -> Vec<(ModeId, Crew)> {
        let modes = self.mode_ids(operation).filter(|&id| {
            let mode = self.mode(id);
            mode.machine == machine
                && number.is_none_or(|number| number == usize::from(mode.number))
        });
        let as_named = modes
            .clone()
            .filter(|&mode| self.needs(mode).len() == named.len() && self.admits(mode, named));
        let mut found: Vec<_> =
            as_named.map(|mode| (mode, named.iter().copied().collect())).collect();
        if found.is_empty() && named.is_empty() {
            found.extend(modes.filter_map(|mode| Some((mode, self.only_crew(mode)?))));
        }
        found
    }
}
