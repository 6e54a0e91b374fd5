//! The chart's rows: the machines by name, and below them the resources.

use crate::model::Calendar;
use crate::sort::Sort;
use crate::text::natural_order;
use crate::{Instance, Schedule};

pub(super) struct Row<'a> {
    pub name: &'a str,
    pub calendar: Option<&'a Calendar>,
    pub is_resource: bool,
}

pub(super) struct Rows<'a> {
    instance: &'a Instance,
    /// From top to bottom.
    pub all: Vec<Row<'a>>,
    /// The row of each machine, and then of each resource.
    places: Vec<usize>,
}

impl<'a> Rows<'a> {
    pub fn of(schedule: Schedule<'a>) -> Self {
        let (instance, shop) = (schedule.instance(), schedule.shop());
        let machines = instance.machines.names().iter().zip(&shop.machines).map(|(name, it)| Row {
            name,
            calendar: it.calendar.as_deref(),
            is_resource: false,
        });
        let resources = instance
            .resources
            .names()
            .iter()
            .zip(&shop.resources)
            .map(|(name, it)| Row { name, calendar: it.calendar.as_deref(), is_resource: true });
        let mut all: Vec<_> = machines.chain(resources).enumerate().collect();
        all.arrange_by_key(|(_, row)| (row.is_resource, natural_order(row.name)));
        let mut places = vec![0; all.len()];
        all.iter().enumerate().for_each(|(place, &(index, _))| places[index] = place);
        Self { instance, all: all.into_iter().map(|(_, row)| row).collect(), places }
    }

    pub fn of_machine(&self, id: u32) -> usize {
        self.places[self.instance.machines.find(id).unwrap_or_default()]
    }

    pub fn of_resource(&self, id: u32) -> usize {
        self.places
            [self.instance.machines.len() + self.instance.resources.find(id).unwrap_or_default()]
    }
}
