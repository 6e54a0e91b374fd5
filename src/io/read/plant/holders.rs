//! The machine and the people that reported work holds.

use super::Plant;
use super::assets::names_in;
use super::bookings::Booking;
use super::directory::Side;
use super::names::unknown;
use crate::io::read::table::{Record, Role};
use crate::text::{listed, quoted};
use crate::{During, Need, Result};

impl<'a> Plant<'a> {
    /// Which of several it was matters only if it `is_held` still, or was left set up.
    pub fn reported_machine(&self, booking: &Booking<'a>, is_held: bool) -> Result<u32> {
        let ids = &booking.machines;
        let matters =
            is_held || ids.iter().any(|&id| !self.instance.machines[id as usize].setups.is_empty());
        match ids[..] {
            [only] => Ok(only),
            [first, ..] if !matters => Ok(first),
            _ => {
                let names = listed(
                    ids.iter().filter_map(|&id| self.instance.machine_name(id)).map(quoted),
                    5,
                );
                Err(booking
                    .record
                    .get(Role::Machine)
                    .fault(format!("say which machine it ran on: {names}")))
            }
        }
    }

    /// The resources that a run or a setup holds: those named, and those that it has no choice of.
    pub fn crew(
        &mut self,
        record: Record<'a>,
        needs: &[Need],
        is_needed: fn(During) -> bool,
    ) -> Result<Vec<u32>> {
        let mut crew = Vec::new();
        for entry in [Role::Worker, Role::Tool].map(|role| record.get(role)) {
            for name in names_in(entry)? {
                match self.resources.named(&name) {
                    Some(&[id]) => {
                        let id = self.instance.post_of(id as usize).map_or(id, |post| post as u32);
                        crew.extend((!crew.contains(&id)).then_some(id));
                    }
                    None if self.resources.rows.is_empty() => {}
                    _ => {
                        return Err(entry.fault(unknown(
                            "single resource",
                            &name,
                            self.instance.resources.names().iter().map(|it| &**it),
                        )));
                    }
                }
            }
        }
        for need in needs.iter().filter(|need| is_needed(need.during())) {
            let members = match *need {
                Need::Resource(id, _) => vec![id],
                Need::Pool(id, _) => self.instance.pool_members(id),
            };
            match members[..] {
                _ if members.iter().any(|id| crew.contains(id)) => {}
                [only] => crew.push(only),
                _ => {
                    let cause = "nothing says who works on it, so all count as free; name them in a column worker";
                    self.summary.warn_at(&format!("{}:", record.place()), cause)
                }
            }
        }
        Ok(crew)
    }

    /// The name of the machine, or of one of the crew, if that is down now.
    pub fn one_that_is_down(&self, machine: u32, crew: &[u32]) -> Option<String> {
        let mut all =
            crew.iter().map(|&id| (Side::Resources, id)).chain([(Side::Machines, machine)]);
        all.find(|it| self.down_now.contains(it)).map(|it| self.name_of(it))
    }

    pub fn name_of(&self, (side, id): (Side, u32)) -> String {
        let name = match side {
            Side::Machines => self.instance.machine_name(id),
            Side::Resources => self.instance.resource_name(id),
        };
        quoted(name.unwrap_or_default())
    }
}
