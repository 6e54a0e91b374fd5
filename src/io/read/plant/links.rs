//! What each operation waits for: the step before it, or the predecessors that its row names.

use std::collections::HashSet;

use super::Plant;
use super::assets::names_in;
use super::jobs::Job;
use super::names::{Names, unknown};
use super::routes::{Index, Link, Route};
use crate::Result;
use crate::io::read::ReadSummary;
use crate::io::read::table::words::parts;
use crate::io::read::table::{Entry, Part, Role};
use crate::text::{folded, quoted};

impl Route<'_> {
    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let mut index = Index::default();
            for (place, operation) in self.operations.iter().enumerate() {
                let record = operation.step.records[0];
                let own =
                    operation.step.name.clone().unwrap_or_else(|| (place + 1).to_string().into());
                let [name, alias] = [Part::Whole, Part::Alias]
                    .map(|part| record.get(Role::Operation.with(part)).cell().shown());
                for name in HashSet::from([own, name, alias]).iter().filter(|name| !name.is_empty())
                {
                    index.by_operation.entry(name).push(place);
                }
                if record.table.has(Role::Step) {
                    index.by_step.entry(&record.get(Role::Step).cell().shown()).push(place);
                }
            }
            index
        })
    }

    /// The operations of this name or step. `entry`'s header tells which to try first.
    pub fn find(&self, name: &str, entry: Entry<'_>) -> Option<&[usize]> {
        let Index { by_operation, by_step } = self.index();
        let is_step = entry.says("step seq sequence") || entry.field.role == Role::Step;
        let [first, second] =
            if is_step { [by_step, by_operation] } else { [by_operation, by_step] };
        first.find(name).or_else(|| second.find(name)).map(Vec::as_slice)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.index().by_operation.names().chain(self.index().by_step.names())
    }

    pub fn link(&mut self, is_numbered: bool, summary: &mut ReadSummary) -> Result<()> {
        let (mut after, mut outside, mut is_stated) =
            (vec![Vec::new(); self.operations.len()], Vec::new(), false);
        for (place, operation) in self.operations.iter().enumerate() {
            let records = operation.step.records.iter();
            for entry in records.flat_map(|record| {
                [Role::Predecessor, Role::Successor].map(|role| record.get(role))
            }) {
                is_stated |= !entry.is_empty();
                for name in self.names_in(entry)? {
                    match self.find(&name, entry).filter(|_| !entry.says("job order")) {
                        Some(others) => {
                            self.check(others, place, entry, &name)?.iter().for_each(|&other| {
                                match entry.field.role {
                                    Role::Predecessor => after[place].push(other),
                                    _ => after[other].push(place),
                                }
                            })
                        }
                        None if name == "0" || name == "-1" => {}
                        None => outside.push(Link { place, entry, name }),
                    }
                }
            }
        }
        self.outside = outside;

        let entry = self.operations[0].step.records[0].first(&[Role::Predecessor, Role::Successor]);

        let names_steps = entry.title().is_some() && !entry.says("job order");
        if names_steps && (is_stated || (!is_numbered && entry.is_column_filled())) {
            self.warn_of_loose_ends(&after, summary);
        } else {
            after = self.by_stages();
        }
        for (place, (operation, mut after)) in self.operations.iter_mut().zip(after).enumerate() {
            after.sort_unstable();
            after.dedup();
            operation.after = (after != place.checked_sub(1).as_slice()).then_some(after);
        }
        Ok(())
    }

    fn names_in(&self, entry: Entry<'_>) -> Result<Vec<String>> {
        let text = entry.cell().shown();
        if entry.is_empty() || self.find(&text, entry).is_some() {
            return Ok(entry.optional_name()?.map(String::from).into_iter().collect());
        }
        let pieces = parts(&text, &[" and ", " ", "+", "&", "/", ",", ";", "|"]);
        if !pieces.is_empty() && pieces.iter().all(|name| self.find(name, entry).is_some()) {
            return Ok(pieces.into_iter().map(String::from).collect());
        }
        names_in(entry)
    }

    /// One name may mean all of one step, but not a "wash" at two steps.
    fn check<'p>(
        &self,
        others: &'p [usize],
        place: usize,
        entry: Entry<'_>,
        name: &str,
    ) -> Result<&'p [usize]> {
        let stage = |place: usize| self.operations[place].step.stage;
        if others.iter().any(|&other| stage(other) != stage(others[0])) {
            return Err(entry.fault(format!(
                "{} comes twice in this routing: name its step instead",
                quoted(name)
            )));
        }
        if others.contains(&place) {
            return Err(entry.fault("an operation cannot wait for itself"));
        }
        Ok(others)
    }

    fn by_stages(&self) -> Vec<Vec<usize>> {
        let (mut after, mut before) = (Vec::new(), 0..0);
        for stage in self.operations.chunk_by(|one, other| one.step.stage == other.step.stage) {
            after.extend(stage.iter().map(|_| before.clone().collect()));
            before = before.end..after.len();
        }
        after
    }

    /// Whoever fills the column only where it differs from the steps' order would lose that order.
    fn warn_of_loose_ends(&self, after: &[Vec<usize>], summary: &mut ReadSummary) {
        let linked: HashSet<_> =
            after.iter().flatten().copied().chain(self.outside.iter().map(|it| it.place)).collect();
        let loose = (0..after.len())
            .filter(|place| after.len() > 1 && after[*place].is_empty() && !linked.contains(place));
        let mut entries = loose.map(|place| {
            self.operations[place].step.records[0].first(&[Role::Predecessor, Role::Successor])
        });
        if let Some(entry) = entries.find(|entry| entry.is_empty()) {
            let cause = "predecessors replace the order of steps, so this operation runs beside all others of its order; if that is meant, write none";
            summary.warn_at(&format!("{}:", entry.place()), cause);
        }
    }
}

impl<'a> Plant<'a> {
    /// Adds the links between orders: to another order's operation by an id that only it has, or to
    /// a whole order.
    pub fn link_jobs(&mut self, jobs: &Names<Option<Job<'a>>>) -> Result<()> {
        let built = || jobs.entries().iter().filter_map(|entry| entry.1.as_ref());
        let mut operations = Names::<Vec<usize>>::default();
        if built().any(|job| !job.route.outside.is_empty()) {
            for job in built() {
                let index = job.route.index();
                for (name, places) in
                    index.by_operation.entries().iter().chain(index.by_step.entries())
                {
                    operations.entry(name).extend(places.iter().map(|place| job.first + place));
                }
            }
        }
        let of_order = |name: &str| {
            jobs.find(name).map(|job| job.iter().flat_map(Job::last_operations).collect::<Vec<_>>())
        };
        self.for_each(
            built().flat_map(|job| job.route.outside.iter().map(move |link| (job, link))),
            |plant, (job, link)| {
                let Link { place, entry, name } = link;
                let single = operations.exactly(name).filter(|found| {
                    found.iter().all(|it| *it == found[0]) && !entry.says("job order")
                });
                // A number that no step has is more likely a slip than a step of some other order.
                let others = single
                    .filter(|_| name.contains(char::is_alphabetic) || entry.says("id"))
                    .map(|found| vec![found[0]]);
                let may_be_order = entry.field.role == Role::Predecessor
                    && (entry.says("job order") || name.contains(char::is_alphabetic));
                let Some(others) = others.or_else(|| of_order(name).filter(|_| may_be_order))
                else {
                    // The operation may be one of an order that is at fault.
                    let is_certain = built().count() + plant.unbuilt == jobs.entries().len();
                    return if is_certain {
                        Err(entry.fault(unknown("step or operation", name, job.route.names())))
                    } else {
                        Ok(())
                    };
                };
                others.into_iter().try_for_each(|other| {
                    let (before, after) = if entry.field.role == Role::Predecessor {
                        (other, job.first + place)
                    } else {
                        (job.first + place, other)
                    };
                    plant
                        .instance
                        .add_precedence(before, after)
                        .map_err(|error| entry.locate(error))
                })
            },
        )?;
        self.for_each(
            built().filter_map(|job| Some((job, job.order?.get(Role::Predecessor)))),
            |plant, (job, entry)| {
                for name in names_in(entry)? {
                    for before in of_order(&name)
                        .ok_or_else(|| entry.fault(unknown("order", &name, jobs.names())))?
                    {
                        job.first_operations()
                            .try_for_each(|after| plant.instance.add_precedence(before, after))
                            .map_err(|it| entry.locate(it))?;
                    }
                }
                Ok(())
            },
        )
    }

    /// An order is a part of its parent, which so begins only after it.
    pub fn link_parents(&mut self, jobs: &Names<Option<Job<'a>>>) -> Result<()> {
        let built = jobs.entries().iter().filter_map(|(name, job)| Some((name, job.as_ref()?)));
        self.for_each(built, |plant, (own_name, job)| {
            let mut seen = HashSet::from([folded(own_name), "0".into()]);
            for entry in job.records().map(|record| record.get(Role::Parent)) {
                for name in names_in(entry)?.into_iter().filter(|it| seen.insert(folded(it))) {
                    let Some(parent) = jobs.find(&name) else {
                        let cause = unknown("order", &name, jobs.names());
                        plant.summary.warn(format!(
                            "{}: {cause}, so nothing waits for this part",
                            entry.place()
                        ));
                        continue;
                    };
                    for after in parent.iter().flat_map(Job::first_operations) {
                        job.last_operations()
                            .try_for_each(|before| plant.instance.add_precedence(before, after))
                            .map_err(|error| entry.locate(error))?;
                    }
                }
            }
            Ok(())
        })
    }
}
