//! Who fills a post at each time.

use crate::model::ResourceId;
use crate::time::Tick;
use crate::{Assignment, Solution};

impl Solution {
    /// The worker of a post who is on duty at this time; of several, the one who stays longest.
    pub fn on_duty(&self, post: u32, time: f64) -> Option<u32> {
        let time = self.ticks_of(time)?;
        let (worker, (begins, _)) = self.next_on_duty(self.instance.resources.find(post)?, time)?;
        (begins == time).then(|| self.instance.resource_ids()[worker])
    }

    /// The names of those who fill the assignment's post in the likely scenario, as they first come.
    pub(crate) fn relay(&self, assignment: &Assignment) -> Vec<&str> {
        let (scale, mut names) = (self.shop.scale, Vec::new());
        let post = self.instance.resources.find(assignment.resource);
        let Some((post, (start, end))) = post.zip(assignment.span) else { return names };
        let (mut time, end) = (scale.ticks(start.likely), scale.ticks(end.likely));
        while let Some((worker, (begins, ends))) = self.next_on_duty(post, time)
            && begins < end
            && names.len() < self.instance.workers_at(post).len()
        {
            let name = self.instance.resources.names()[worker].as_str();
            names.extend((!names.contains(&name)).then_some(name));
            time = ends;
        }
        names
    }

    /// `None` for a time that no plan reaches.
    fn ticks_of(&self, time: f64) -> Option<Tick> {
        (time.abs() <= self.shop.scale.farthest()).then(|| self.shop.scale.ticks(time))
    }

    /// The worker who is first on duty from `time` on, with that stretch.
    fn next_on_duty(&self, post: usize, time: Tick) -> Option<(usize, (Tick, Tick))> {
        let stretch = |&worker: &usize| {
            let calendar = self.shop.resources[ResourceId::from(worker)].calendar.as_ref();
            (worker, calendar.map_or((time, Tick::MAX), |it| it.stretch_from(time)))
        };
        let stretches = self.instance.workers_at(post).iter().map(stretch);
        stretches.min_by_key(|&(_, (begins, ends))| (begins, -ends))
    }
}
