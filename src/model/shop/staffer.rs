//! Compiles the needs of modes, and finds out whether they can be met at all.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use typed_index_collections::TiVec;

use super::calendars::{self, Calendars, Class, JointTable};
use super::staffing::{Crew, Pool, Requirement, Staffing};
use crate::model::ids::{ByResource, Id, ResourceId, StaffingId};
use crate::text::listed;
use crate::time::Tick;
use crate::{During, Error, Instance, Need, Result};

/// All that decides which crews a mode admits.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Wanted {
    pub machine: Class,
    pub needs: Vec<Need>,
    pub may_set_up: bool,
    /// The unbroken open time that the run needs.
    pub stretch: Tick,
}

/// A machine's calendar, and those among the resources for each need.
type Meeting = (Class, Vec<Arc<[u32]>>);

pub(super) struct Staffer<'a> {
    instance: &'a Instance,
    pub calendars: Calendars,
    pub staffings: TiVec<StaffingId, Staffing>,
    known: HashMap<Wanted, StaffingId>,
    pools: HashMap<Vec<ResourceId>, Arc<Pool>>,
    named_pools: HashMap<u32, Arc<Pool>>,
    tables: HashMap<Meeting, Arc<JointTable>>,
}

impl<'a> Staffer<'a> {
    pub fn new(instance: &'a Instance, calendars: Calendars) -> Self {
        Self {
            instance,
            calendars,
            staffings: TiVec::new(),
            known: HashMap::new(),
            pools: HashMap::new(),
            named_pools: HashMap::new(),
            tables: HashMap::new(),
        }
    }

    /// `machine` is an index, for messages.
    pub fn add(&mut self, wanted: Wanted, machine: usize) -> Result<StaffingId> {
        if let Some(&known) = self.known.get(&wanted) {
            return Ok(known);
        }
        let requirement =
            |&need: &Need| Requirement { pool: self.pool(need), during: need.during() };
        let needs: Vec<_> = wanted.needs.iter().map(requirement).collect();
        calendars::check_combinations(calendars::combinations(
            needs.iter().map(|it| &*it.pool.classes),
        ))?;
        let mut table = |is_used: bool, covers: fn(During) -> bool| {
            let pools: Vec<_> =
                needs.iter().filter(|it| covers(it.during)).map(|it| &*it.pool).collect();
            is_used.then(|| self.table(machine, &pools)).transpose()
        };
        let setup = table(wanted.may_set_up, During::covers_setup)?;
        let run = table(wanted.stretch > 0, During::covers_run)?;
        let staffing =
            Staffing { needs, fallback: Crew::new(), setup, run, stretch: wanted.stretch };
        let id = self.staffings.push_and_get_key(staffing);
        self.known.insert(wanted, id);
        Ok(id)
    }

    /// Once all are added, gives each staffing a crew. One that admits none keeps an empty one.
    pub fn find_crews(&mut self) {
        for staffing in &mut self.staffings {
            staffing.fallback =
                find_crew(staffing, &self.calendars, &mut Vec::new()).unwrap_or_default();
        }
    }

    /// Whether there are enough different resources, calendars aside.
    pub fn has_enough(&self, staffing: StaffingId) -> bool {
        let needs = &self.staffings[staffing].needs;
        matching(&needs.iter().map(|it| it.pool.members.iter().copied()).collect::<Vec<_>>())
            .is_some()
    }

    /// For each resource, the first one with the same calendar and the same pools.
    pub fn twins(&self) -> ByResource<ResourceId> {
        let mut memberships = vec![Vec::new(); self.instance.resources.len()];
        for pool in self.pools.values() {
            pool.members.iter().for_each(|member| memberships[member.index()].push(pool.number));
        }
        let mut first = HashMap::new();
        let kinds = self.calendars.of_resources.iter().zip(memberships).enumerate();
        kinds.map(|(index, kind)| *first.entry(kind).or_insert(index.into())).collect()
    }

    fn pool(&mut self, need: Need) -> Arc<Pool> {
        let Instance { resources, pools, .. } = self.instance;
        match need {
            Need::Resource(id, _) => self.pool_of(resources.find(id).as_slice()),
            Need::Pool(id, _) => self.named_pools.get(&id).cloned().unwrap_or_else(|| {
                let pool = self.pool_of(pools.get(id).map_or(&[], Vec::as_slice));
                self.named_pools.insert(id, pool.clone());
                pool
            }),
        }
    }

    fn pool_of(&mut self, members: &[usize]) -> Arc<Pool> {
        let mut members: Vec<_> = members.iter().map(|&index| ResourceId::from(index)).collect();
        members.sort_unstable();
        let (number, classes) = (self.pools.len(), &self.calendars.of_resources);
        let pool = self.pools.entry(members).or_insert_with_key(|members| {
            let mut classes: Vec<_> = members.iter().filter_map(|it| classes[it.index()]).collect();
            classes.sort_unstable();
            classes.dedup();
            Arc::new(Pool { number, members: members.clone(), classes: classes.into() })
        });
        pool.clone()
    }

    fn table(&mut self, machine: usize, pools: &[&Pool]) -> Result<Arc<JointTable>> {
        let classes: Vec<_> = pools.iter().map(|pool| pool.classes.clone()).collect();
        let class = self.calendars.of_machines[machine];
        let own = self
            .calendars
            .period(class)
            .map(|period| (period, self.instance.machines.label_at(machine)));
        self.check_periods(pools, &mut own.into_iter().collect())?;
        Ok(match self.tables.entry((class, classes.clone())) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(place) => {
                place.insert(Arc::new(self.calendars.new_table(class, classes)?)).clone()
            }
        })
    }

    /// Tries each pool's distinct periods with those that are `chosen`, each with its owner.
    fn check_periods(&self, pools: &[&Pool], chosen: &mut Vec<(Tick, String)>) -> Result<()> {
        let Some((pool, rest)) = pools.split_first() else {
            let longest = chosen.iter().map(|it| it.0).max().unwrap_or(0);
            if chosen.iter().all(|it| longest % it.0 == 0) {
                return Ok(());
            }
            return Err(Error::infeasible(format!(
                "the shifts of {} meet, so each period must divide the longest",
                listed(chosen.iter().map(|it| it.1.clone()), usize::MAX)
            )));
        };
        let mut tried = Vec::new();
        for member in &pool.members {
            let period = self.calendars.period(self.calendars.of_resources[member.index()]);
            if !tried.contains(&period) {
                tried.push(period);
                let count = chosen.len();
                chosen.extend(
                    period.map(|period| (period, self.instance.resources.label_at(member.index()))),
                );
                self.check_periods(rest, chosen)?;
                chosen.truncate(count);
            }
        }
        Ok(())
    }
}

/// Tries each calendar for each need, given the `classes` of the first ones.
fn find_crew(staffing: &Staffing, calendars: &Calendars, classes: &mut Vec<Class>) -> Option<Crew> {
    staffing.phases(calendars, classes).ok()?;
    let options = staffing.needs.iter().enumerate().map(|(index, need)| {
        let class = classes.get(index).copied();
        let members = need.pool.members.iter().copied();
        members
            .filter(move |it| class.is_none_or(|class| class == calendars.of_resources[it.index()]))
    });
    let crew = matching(&options.collect::<Vec<_>>())?;
    let Some(need) = staffing.needs.get(classes.len()) else { return Some(crew) };
    [None].into_iter().chain(need.pool.classes.iter().copied().map(Some)).find_map(|class| {
        classes.push(class);
        let crew = find_crew(staffing, calendars, classes);
        classes.pop();
        crew
    })
}

/// A different resource from each list, by augmenting paths.
fn matching(options: &[impl Iterator<Item = ResourceId> + Clone]) -> Option<Crew> {
    fn place(
        need: usize,
        options: &[impl Iterator<Item = ResourceId> + Clone],
        chosen: &mut [Option<ResourceId>],
        seen: &mut Vec<ResourceId>,
    ) -> bool {
        for resource in options[need].clone() {
            if !seen.contains(&resource) {
                seen.push(resource);
                let holder = chosen.iter().position(|&it| it == Some(resource));
                if holder.is_none_or(|holder| place(holder, options, chosen, seen)) {
                    chosen[need] = Some(resource);
                    return true;
                }
            }
        }
        false
    }
    let mut chosen = vec![None; options.len()];
    let is_complete =
        (0..options.len()).all(|need| place(need, options, &mut chosen, &mut Vec::new()));
    is_complete.then(|| chosen.into_iter().flatten().collect())
}
