//! Workers who relieve each other: by the column post, or by the option `hand_over`.

use std::collections::HashSet;

use super::Plant;
use super::directory::Side;
use super::names::Names;
use super::times::is_blank;
use super::values::agreed;
use crate::io::read::table::Role;
use crate::sort::Sort;
use crate::text::{listed, quoted};
use crate::{Need, Result};

/// Workers of one post who share more of their time than this could rather work side by side.
const MOST_OVERLAP: f64 = 0.25;

impl Plant<'_> {
    pub(super) fn form_posts(&mut self) -> Result<()> {
        let mut named = Names::<Vec<u32>>::default();
        self.for_each(0..self.resources.rows.len() as u32, |plant, id| {
            let rows = plant.resources.rows[id as usize].iter().copied();
            let post = agreed(rows, Role::Post, "worker", |row| {
                let entry = row.get(Role::Post);
                Ok(entry.optional_name()?.filter(|_| !is_blank(entry)))
            })?;
            let post = post.filter(|_| !plant.resources.off.contains(&id));
            post.into_iter().for_each(|(_, name)| named.found_or_new(&name).push(id));
            Ok(())
        })?;
        let modes = self.instance.operations.iter().flat_map(|operation| &operation.modes);
        let by_name = modes.flat_map(|mode| mode.needs()).filter_map(|need| match *need {
            Need::Resource(id, _) => Some(id),
            Need::Pool(..) => None,
        });
        let by_name: HashSet<_> = by_name.collect();
        let posts = named.entries().iter().filter(|post| post.1.len() > 1);
        self.for_each(posts, |plant, (name, workers)| {
            plant.check_post(name, workers, &by_name)?;
            plant.form_post(name, workers)
        })?;
        if self.options.hand_over == Some(false) {
            return Ok(());
        }
        let is_free = |id: &u32| {
            !by_name.contains(id) && named.entries().iter().all(|post| !post.1.contains(id))
        };
        let relays = self.relays((0..self.resources.rows.len() as u32).filter(is_free));
        if self.options.hand_over.is_none() {
            self.suggest_hand_over(&relays);
            return Ok(());
        }
        if relays.is_empty() {
            self.summary.warn("no workers have equal skills and shifts that do not overlap, so none hand over; name those who do in a column post");
        }
        self.for_each(&relays, |plant, workers| {
            let names = workers.iter().filter_map(|&id| plant.instance.resource_name(id));
            plant.form_post(&names.collect::<Vec<_>>().join("/"), workers)
        })
    }

    fn check_post(&mut self, name: &str, workers: &[u32], by_name: &HashSet<u32>) -> Result<()> {
        let entry = |id: u32| self.resources.rows[id as usize][0].get(Role::Post);
        if let Some(&id) = workers.iter().find(|id| by_name.contains(id)) {
            let worker = self.name_of((Side::Resources, id));
            return Err(entry(id).fault(format!(
                "a step needs {worker} by name, whom others relieve: let it need the post {}, or leave this cell empty",
                quoted(name)
            )));
        }
        let pairs = workers.iter().enumerate();
        let mut pairs = pairs.flat_map(|(at, &one)| workers[..at].iter().map(move |&it| (it, one)));
        if let Some((one, other)) =
            pairs.find(|&(one, other)| self.overlap(one, other) > MOST_OVERLAP)
        {
            let [first, second] = [one, other].map(|id| self.name_of((Side::Resources, id)));
            self.summary.warn(format!(
                "{}: {first} and {second} fill one post, so they count as one worker even while both are there; {}",
                entry(other).place(),
                entry(other).way_out()
            ));
        }
        Ok(())
    }

    /// The post takes its workers' place in the pools that have them all.
    fn form_post(&mut self, name: &str, workers: &[u32]) -> Result<()> {
        let (id, row) =
            (self.resources.rows.len() as u32, self.resources.rows[workers[0] as usize][0]);
        let entry = row.first(&[Role::Post, Role::Worker]);
        if let Some(pool) = self.instance.find_pool(name) {
            self.instance.set_pool_name(pool, &format!("any {name}"))?;
        }
        if self.resources.own.find(name).is_some() {
            return Err(entry.fault(format!("the post {} has a worker's name", quoted(name))));
        }
        self.declare(Side::Resources, name, entry)?;
        self.instance.set_post(id, workers)?;
        for pool in self.instance.pool_ids().to_vec() {
            let (own, mut others): (Vec<_>, Vec<_>) =
                self.instance.pool_members(pool).into_iter().partition(|it| workers.contains(it));
            let skill = quoted(self.instance.pool_name(pool).unwrap_or_default());
            if own.len() == workers.len() {
                others.push(id);
            } else if others.is_empty() {
                return Err(entry.fault(format!(
                    "a post has only the skills that all its workers have, so nobody is left for {skill}"
                )));
            } else if !own.is_empty() {
                self.summary.warn(format!("{}: not all workers of the post {} can do {skill}, so none of them is given that", entry.place(), quoted(name)));
            }
            self.instance.set_pool(pool, &others)?;
        }
        let now = self.times.now;
        let is_unfilled = |it: &(f64, f64)| (it.0..it.1).contains(&now);
        if workers.iter().any(|&it| self.down_now.contains(&(Side::Resources, it)))
            && self.instance.hours_of(id as usize)?.downtime.iter().any(is_unfilled)
        {
            self.down_now.insert((Side::Resources, id));
        }
        Ok(())
    }

    /// The teams among these whom the same steps could use, and whose shifts do not overlap.
    fn relays(&self, workers: impl Iterator<Item = u32>) -> Vec<Vec<u32>> {
        let mut skills = vec![Vec::new(); self.resources.rows.len()];
        for &pool in self.instance.pool_ids() {
            self.instance.pool_members(pool).iter().for_each(|&id| skills[id as usize].push(pool));
        }
        let is_person = |&id: &u32| {
            let row = self.resources.rows[id as usize][0];
            self.instance.resource_shifts(id).is_some() && row.get(Role::Tool).is_empty()
        };
        let mut teams: Vec<Vec<u32>> = Vec::new();
        for id in workers.filter(is_person).filter(|&id| !skills[id as usize].is_empty()) {
            let fits = |&other: &u32| {
                skills[other as usize] == skills[id as usize] && self.overlap(id, other) == 0.0
            };
            match teams.iter_mut().find(|team| team.iter().all(fits)) {
                Some(team) => team.push(id),
                None => teams.push(vec![id]),
            }
        }
        teams.retain(|team| team.len() > 1);
        teams
    }

    /// The time in which both are on shift, as a share of that of the one who works less.
    fn overlap(&self, one: u32, other: u32) -> f64 {
        let [Some(one), Some(other)] = [one, other].map(|id| self.instance.resource_shifts(id))
        else {
            return 1.0;
        };
        if one == other {
            return 1.0;
        }
        let period = one.0.max(other.0);
        let [one, other] = [one, other].map(|(own, open)| {
            let repeats = -1..(period / own).round() as i32;
            let all = repeats.flat_map(|it| {
                let moved = move |time: f64| (time + f64::from(it) * own).clamp(0.0, period);
                open.iter().map(move |stretch| (moved(stretch.0), moved(stretch.1)))
            });
            all.collect::<Vec<_>>()
        });
        let [own, others, joint] = [one.clone(), other.clone(), [one, other].concat()].map(covered);
        let share = (own + others - joint) / own.min(others);
        if share < 1e-9 { 0.0 } else { share }
    }

    /// Work that takes most of a shift will often reach its end, and then wait for the same worker.
    fn suggest_hand_over(&mut self, relays: &[Vec<u32>]) {
        let instance = &self.instance;
        let mut longest = vec![0.0_f64; instance.pools.len()];
        for mode in instance.operations.iter().flat_map(|operation| &operation.modes) {
            for need in mode.needs().iter().filter(|need| need.during().covers_run()) {
                if let Need::Pool(pool, _) = *need {
                    longest[pool as usize] = longest[pool as usize].max(mode.duration.likely);
                }
            }
        }
        let meets_long_steps = |team: &&Vec<u32>| {
            let Some((_, open)) = instance.resource_shifts(team[0]) else { return false };
            let first_day = open.iter().filter(|it| it.0 < open[0].0 + 0.6 * self.times.day());
            let half = covered(first_day.copied().collect()) / 2.0;
            let mut pools = (0..).zip(&longest).filter(|it| *it.1 > half);
            pools.any(|(pool, _)| instance.pool_members(pool).contains(&team[0]))
        };
        if let Some(team) = relays.iter().find(meets_long_steps) {
            let names = listed(team.iter().map(|&id| self.name_of((Side::Resources, id))), 5);
            self.summary.warn(format!(
                "long steps wait overnight for the worker who began them; if those on different shifts, such as {names}, take over from each other, give the option `hand_over=yes`; the value no ends this warning"
            ));
        }
    }
}

/// The length of all that the stretches cover.
fn covered(mut stretches: Vec<(f64, f64)>) -> f64 {
    stretches.arrange_by(|one, other| one.0.total_cmp(&other.0));
    let add = |(sum, reached): (f64, f64), (from, to): (f64, f64)| {
        (sum + (to - from.max(reached)).max(0.0), reached.max(to))
    };
    stretches.into_iter().fold((0.0, f64::MIN), add).0
}
