//! Gives the steps, the machines and the plant what the history says of them.

use std::borrow::Cow;
use std::rc::Rc;

use super::jobs::Job;
use super::names::Names;
use super::quantity::quantity;
use super::run_time::part_of;
use super::times::is_blank;
use super::values::middle;
use super::{Plant, log};
use crate::io::read::table::{Entry, Field, Kind, Part, Record, Role};
use crate::learn::LearnedStep;
use crate::model::CalendarInput;
use crate::text::{counted, quoted};
use crate::{Activity, Distribution, Error, History, LearnedRoutings, Result, Work};

/// One mode of an operation, under the names that the history has for it.
struct Mode<'a> {
    number: usize,
    index: usize,
    record: Record<'a>,
    names: [Cow<'a, str>; 3],
    quantity: Option<f64>,
    /// The likely run and setup, where the tables give them.
    given: [Option<f64>; 2],
    has_changeovers: bool,
}

impl Mode<'_> {
    fn work(&self, activity: Activity) -> Work<'_> {
        let [product, operation, machine] = self.names.each_ref().map(|name| &**name);
        let standard = self.given[activity as usize].filter(|&it| it > 0.0);
        Work {
            product,
            operation,
            machine,
            quantity: self.quantity.filter(|&it| it > 0.0),
            standard,
        }
    }
}

impl<'a> Plant<'a> {
    pub fn has_history(&self) -> bool {
        self.tables_of(Kind::History).next().is_some()
    }

    pub fn learn(&mut self, jobs: &Names<Option<Job<'a>>>) -> Result<()> {
        if !self.has_history() {
            return match self.options.learns_all {
                Some(true) => Err(Error::format(
                    "there is no table of history to learn from: name it History, or give the option `table.NAME=history`",
                )),
                _ => Ok(()),
            };
        }
        let mut history = self.read_history()?;
        let jobs = jobs.entries().iter().filter_map(|entry| entry.1.as_ref());
        let places = jobs.flat_map(|job| (0..job.route.operations.len()).map(move |it| (job, it)));
        let mut modes = Vec::new();
        self.for_each(places, |plant, (job, place)| {
            plant.modes_of(&history, job, place, 1.0).map(|own| modes.extend(own))
        })?;
        for activity in [Activity::Run, Activity::Setup] {
            modes.iter().for_each(|mode| history.add_standard(activity, &mode.work(activity)));
        }
        log::warn_of_absurd(&history, self.summary);
        if self.options.wants_routings {
            let steps = modes.iter().map(|it| LearnedStep::of(&history, it.work(Activity::Run)));
            let steps = steps.filter_map(Result::transpose).collect::<Result<_>>()?;
            let routings = LearnedRoutings::new(&history, steps, self.times.held.name)?;
            self.summary.routings = Some(Box::new(routings));
        }
        let mut learned = [0; 2];
        self.for_each(&modes, |plant, mode| {
            learned[0] += usize::from(plant.learn_run(&history, mode)?);
            learned[1] += usize::from(plant.learn_setup(&history, mode)?);
            Ok(())
        })?;
        self.tell_what_is_learned(learned, modes.len());
        self.learn_variation(&history)?;
        self.history = Some(Rc::new(history));
        Ok(())
    }

    /// Again, once only the share `kept` of the pieces reaches the operation.
    pub fn learn_runs(&mut self, job: &Job<'a>, place: usize, kept: f64) -> Result<()> {
        let Some(history) = self.history.clone() else { return Ok(()) };
        let modes = self.modes_of(&history, job, place, kept)?;
        modes.iter().try_for_each(|mode| self.learn_run(&history, mode).map(drop))
    }

    fn read_history(&mut self) -> Result<History> {
        let tables: Vec<_> = self.tables_of(Kind::History).collect();
        let calendar = |name: &str| {
            let own =
                &self.instance.machines[*self.machines.named(name)?.first()? as usize].calendar;
            // Without a clock, the plant's downtime has no place among the history's dates.
            let downtime = own.downtime.iter().copied().filter(|_| self.times.clock.is_some());
            Some(CalendarInput { shifts: own.shifts.clone(), downtime: downtime.collect() })
        };
        log::read(&tables, self.times, &calendar, self.options, self.summary)
    }

    fn modes_of(
        &self,
        history: &History,
        job: &Job<'a>,
        place: usize,
        kept: f64,
    ) -> Result<Vec<Mode<'a>>> {
        let (number, operation, mut modes) =
            (job.first + place, &job.route.operations[place], Vec::new());
        for (&record, way) in operation.step.records.iter().zip(&operation.ways) {
            let sources = || job.order.into_iter().chain([record]);
            let fields = [
                Role::Product.into(),
                Role::Product.with(Part::Alias),
                Role::Routing.into(),
                Role::Job.into(),
            ];
            let products =
                fields.into_iter().flat_map(|field: Field| sources().map(move |it| it.get(field)));
            let product = name_among(products, |name| history.has_product(name));
            let fields =
                [Role::Operation.into(), Role::Operation.with(Part::Alias), Role::Step.into()];
            let name = name_among(fields.map(|it: Field| record.get(it)), |name| {
                history.has_operation(name)
            });
            let quantity = quantity(job.quantity_for(record))?.map(|pieces| part_of(pieces, kept));
            for &machine in &*way.machines {
                let (index, own) =
                    (modes.len(), &self.instance.operations[number].modes[modes.len()]);
                let has_setup = !is_blank(middle(record, Role::Setup));
                modes.push(Mode {
                    number,
                    index,
                    record,
                    names: [product.clone(), name.clone(), self.name_in(history, machine)],
                    quantity,
                    given: [
                        self.is_given(way.run, machine).then_some(own.duration.likely),
                        has_setup.then_some(way.setup.likely),
                    ],
                    has_changeovers: !self.instance.machines[machine as usize].setups.is_empty(),
                });
            }
        }
        Ok(modes)
    }

    /// Its own name, or else one from its row, such as that of several like machines.
    fn name_in(&self, history: &History, machine: u32) -> Cow<'a, str> {
        let own = &self.instance.machines.names()[machine as usize];
        let fields = [Role::Machine.into(), Role::Machine.with(Part::Alias), Role::Group.into()];
        let rows = self.machines.rows[machine as usize].iter().take(1);
        let names = rows.flat_map(|row| fields.map(|it: Field| row.get(it).cell().shown()));
        let mut known = [own.clone().into()].into_iter().chain(names).chain(["".into()]);
        known.find(|name| history.has_machine(name)).unwrap_or(own.clone().into())
    }

    /// Whether it did.
    fn learn_run(&mut self, history: &History, mode: &Mode<'_>) -> Result<bool> {
        let (work, given) = (mode.work(Activity::Run), mode.given[0]);
        if given.is_some_and(|time| time == 0.0 || self.options.learns_all != Some(true))
            || mode.quantity == Some(0.0)
        {
            return Ok(false);
        }
        if given.is_none() && !history.knows(Activity::Run, &work) {
            let [operation, machine] = [work.operation, work.machine].map(quoted);
            let cause = format!(
                "the step has no time, and the history has no run of {operation} or on {machine}"
            );
            return Err(Error::format(cause).at(mode.record.place()));
        }
        let run = history.estimate(Activity::Run, work)?.unwrap_or_default();
        self.instance.set_mode_duration(mode.number, mode.index, run).map(|()| true)
    }

    /// A given run time may include the setup, and so may a machine's changeovers.
    fn learn_setup(&mut self, history: &History, mode: &Mode<'_>) -> Result<bool> {
        let work = mode.work(Activity::Setup);
        let is_open =
            mode.given[1].is_none() && (mode.given[0].is_none() || self.routings.has(Role::Setup));
        let is_wanted = is_open || self.options.learns_all == Some(true);
        if !is_wanted || !history.knows(Activity::Setup, &work) || mode.quantity == Some(0.0) {
            return Ok(false);
        }
        if mode.has_changeovers {
            self.summary.note("setups are not learned on a machine that has changeovers");
            return Ok(false);
        }
        let setup = history.estimate(Activity::Setup, work)?.unwrap_or_default();
        self.instance.set_fixed_setup(mode.number, mode.index, setup).map(|()| true)
    }

    fn tell_what_is_learned(&mut self, [runs, setups]: [usize; 2], all: usize) {
        if runs + setups == 0 {
            return self.summary.warn("every step has its time, so none was learned from the history; to replace them, give the option `learn=all`");
        }
        self.instance.set_distribution(Distribution::Lognormal);
        let (all, setups) = (counted(all, "run time"), counted(setups, "setup"));
        self.summary.note(format!(
            "{runs} of {all} and {setups} were learned, so low and high are the 10th and the 90th percentile"
        ));
    }

    fn learn_variation(&mut self, history: &History) -> Result<()> {
        for machine in 0..self.machines.rows.len() as u32 {
            let learned = history.breakdowns(&self.name_in(history, machine));
            self.instance.set_breakdowns(machine, self.instance.breakdowns(machine).or(learned))?;
        }
        let correlations = history.correlations();
        self.instance.set_correlation(correlations.common)?;
        self.instance.set_job_correlation(correlations.within_job.unwrap_or(0.0))
    }
}

/// The first that the history has. A history without that column has the empty name.
fn name_among<'a>(
    entries: impl IntoIterator<Item = Entry<'a>>,
    is_known: impl Fn(&str) -> bool,
) -> Cow<'a, str> {
    let names: Vec<_> =
        entries.into_iter().filter(|it| !it.is_empty()).map(|it| it.cell().shown()).collect();
    let known = names.iter().cloned().chain(["".into()]).find(|name| is_known(name));
    known.or(names.into_iter().next()).unwrap_or_default()
}
