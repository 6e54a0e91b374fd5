//! From a plant's tables to an instance. A routing table by itself is the smallest plant.

mod assets;
mod bookings;
mod breakdowns;
mod candidate;
mod changeovers;
mod choice;
mod directory;
mod downtime;
mod faults;
mod handed_back;
mod holders;
mod hours;
mod jobs;
mod learning;
mod links;
mod log;
mod log_rows;
mod machine_cells;
mod marks;
mod matrix;
mod modes;
mod names;
mod needs;
mod offsets;
mod orders;
mod pace;
mod posts;
mod progress;
mod quantity;
mod recognise;
mod routes;
mod run_time;
mod settings;
mod shifts;
mod spells;
mod standing;
mod status;
mod steps;
mod survey;
mod switches;
mod times;
mod values;
mod worked;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

pub(super) use candidate::leave_out;
use directory::{Directory, Side};
use faults::Faults;
use pace::Pace;
pub(super) use recognise::has_routings;
use settings::Settings;
use times::Times;

use super::layout::Layout;
use super::table::{Kind, Record, Role, Sheet, Source, Table};
use super::{ReadOptions, ReadSummary};
use crate::{Criterion, Error, History, Instance, Need, Objective, Result};

/// A plant while it is read. Each table has a file that adds its part to the instance.
struct Plant<'a> {
    tables: &'a [Table<'a>],
    routings: &'a Table<'a>,
    options: &'a ReadOptions,
    summary: &'a mut ReadSummary,
    faults: &'a mut Faults,
    times: Times,
    instance: Instance,
    machines: Directory<'a>,
    resources: Directory<'a>,
    families: HashMap<String, u32>,
    /// What the texts of cells have been found to stand for.
    machine_cells: HashMap<String, Rc<[u32]>>,
    pools: HashMap<String, Need>,
    /// By machine. Empty if no table gives any.
    paces: Vec<Pace<'a>>,
    /// What the routings' times were taken to be for.
    meanings: Vec<(Role, &'static str)>,
    /// What has downtime of its own at this moment, holidays aside.
    down_now: HashSet<(Side, u32)>,
    /// How many orders are left out, and known to the other tables only by name.
    unbuilt: usize,
    /// Once the table of history is read.
    history: Option<Rc<History>>,
}

/// The plant's settings are added to `options`.
pub(super) fn read(
    sheets: &[Sheet<'_>],
    options: &mut ReadOptions,
    summary: &mut ReadSummary,
) -> Result<Instance> {
    let mut faults = Faults::default();
    let outcome = build(sheets, options, summary, &mut faults);
    faults.conclude(outcome, &summary.unread)
}

fn build(
    sheets: &[Sheet<'_>],
    options: &mut ReadOptions,
    summary: &mut ReadSummary,
    faults: &mut Faults,
) -> Result<Instance> {
    let (settings, mut others) = Settings::read(sheets, options, summary, faults)?;
    let has_settings = others.len() < sheets.len();
    let is_workbook = summary.has_sheets && sheets.iter().any(|it| it.source == Source::Sheet);
    summary.takes_settings = has_settings || (is_workbook && sheets.len() > 1);
    if options.wants_routings
        && let [sheet] = others[..]
    {
        return log::alone(sheet, options, summary, faults);
    }
    let handed_back = handed_back::sheet(options, summary)?;
    others.extend(&handed_back);
    options.has_times_elsewhere = recognise::has_times_elsewhere(&others, options);
    let tables = recognise::tables(&others, options, summary, faults)?;
    let is_routings = |table: &&Table<'_>| table.header.kind == Kind::Routings;
    let routings =
        tables.iter().find(is_routings).ok_or_else(|| Error::format("there are no routings"))?;
    let is_plant =
        tables.iter().filter(|table| table.records().len() > 0).count() > 1 || has_settings;
    if is_plant {
        summary.layout = Layout::Plant;
    }
    let times = survey::times(&tables, options, summary, faults)?;
    let mut instance = Instance::new();
    instance.set_clock(times.clock);
    instance.set_now(times.now)?;
    let (machines, resources, families, machine_cells, pools) = Default::default();
    let mut plant = Plant {
        tables: &tables,
        routings,
        options,
        summary,
        faults,
        times,
        instance,
        machines,
        resources,
        families,
        machine_cells,
        pools,
        paces: Vec::new(),
        meanings: Vec::new(),
        down_now: HashSet::new(),
        unbuilt: 0,
        history: None,
    };
    plant.add_all()?;
    let mut instance = plant.instance;
    instance.origin.is_plant = is_plant;
    if is_plant {
        instance.set_criterion(Criterion::Simulated);
        if instance.jobs.items().iter().any(|job| job.due.is_some()) {
            instance.set_objective(Objective::Tardiness);
        }
    }
    instance.warn_of_what_the_objective_ignores();
    settings.apply(&mut instance)?;
    Ok(instance)
}

impl<'a> Plant<'a> {
    fn add_all(&mut self) -> Result<()> {
        self.list_assets()?;
        self.switch_off()?;
        self.describe_machines()?;
        self.declare_routings_names()?;
        let orders = self.orders()?;
        let jobs = self.add_jobs(orders)?;
        self.tell_what_times_are_for();
        self.link_jobs(&jobs)?;
        self.link_parents(&jobs)?;
        let by_calendar = self.add_shifts()?;
        self.add_downtime(&by_calendar)?;
        self.form_posts()?;
        self.add_changeovers()?;
        self.add_breakdowns()?;
        self.learn(&jobs)?;
        self.add_progress(&jobs)?;
        self.warn_of_idle_resources();
        self.remove_left_out(&jobs);
        Ok(())
    }

    fn tables_of(&self, kind: Kind) -> impl Iterator<Item = &'a Table<'a>> + Clone + use<'a> {
        self.tables.iter().filter(move |table| table.header.kind == kind)
    }

    fn records_of(&self, kind: Kind) -> impl Iterator<Item = Record<'a>> + Clone + use<'a> {
        self.tables_of(kind).flat_map(Table::records)
    }

    fn has(&self, kind: Kind, role: Role) -> bool {
        self.tables_of(kind).any(|table| table.has(role))
    }

    /// Goes on after an item that is at fault, so that one run finds all of them.
    fn for_each<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut add: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        items.into_iter().try_for_each(|item| {
            let outcome = add(self, item);
            self.faults.keep(outcome).map(drop)
        })
    }

    fn family(&mut self, name: &str) -> Result<u32> {
        if let Some(&id) = self.families.get(name) {
            return Ok(id);
        }
        let id = self.families.len() as u32;
        self.instance.set_family_name(id, name)?;
        self.families.insert(name.into(), id);
        Ok(id)
    }
}
