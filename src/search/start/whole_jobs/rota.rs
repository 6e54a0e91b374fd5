//! When each resource is booked in a timetable.

use crate::evaluate::{Span, occupy};
use crate::model::{AssignmentId, ByAssignment, ByResource, ResourceId, Shop};
use crate::time::Tick;

/// A resource that is given to an assignment, and for how long. An empty span holds nobody up.
#[derive(Clone, Copy)]
pub(super) struct Hold {
    pub resource: ResourceId,
    pub span: Span<Tick>,
}

/// The first time at which a resource could do some work, and since when it is idle by then.
#[derive(Clone, Copy)]
pub(super) struct Opening {
    pub span: Span<Tick>,
    pub idle_since: Tick,
    /// When its next work begins.
    pub until: Tick,
}

#[derive(Clone)]
pub(super) struct Rota<'a> {
    shop: &'a Shop,
    /// By start. None is empty, and none overlap.
    busy: ByResource<Vec<Span<Tick>>>,
    pub holds: ByAssignment<Hold>,
    /// Each hold made (true) or cancelled since the last commit.
    changes: Vec<(bool, AssignmentId, Hold)>,
}

impl<'a> Rota<'a> {
    pub fn new(shop: &'a Shop) -> Self {
        let none = Hold { resource: 0.into(), span: Span { start: 0, end: 0 } };
        Self {
            shop,
            busy: shop.by_resource(Vec::new()),
            holds: shop.by_assignment(none),
            changes: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        self.busy.iter_mut().for_each(Vec::clear);
    }

    pub fn hold(&mut self, id: AssignmentId, hold: Hold) {
        self.changes.push((true, id, hold));
        self.enter(true, id, hold);
    }

    pub fn cancel(&mut self, id: AssignmentId) {
        self.changes.push((false, id, self.holds[id]));
        self.enter(false, id, self.holds[id]);
    }

    pub fn commit(&mut self) {
        self.changes.clear();
    }

    pub fn undo(&mut self) {
        while let Some((was_made, id, hold)) = self.changes.pop() {
            self.enter(!was_made, id, hold);
        }
    }

    fn enter(&mut self, is_made: bool, id: AssignmentId, hold: Hold) {
        self.holds[id] = hold;
        if hold.span.start < hold.span.end {
            let busy = &mut self.busy[hold.resource];
            let index = busy.partition_point(|it| it.start < hold.span.start);
            if is_made {
                busy.insert(index, hold.span);
            } else {
                busy.remove(index);
            }
        }
    }

    /// For `length` of its open time in one gap, from `from` on. If that would end after `latest`,
    /// it may give one that is too early to be free, but still ends after `latest`.
    #[inline]
    pub fn opening(&self, resource: ResourceId, from: Tick, length: Tick, latest: Tick) -> Opening {
        let (busy, calendar) =
            (&self.busy[resource], self.shop.resources[resource].calendar.as_deref());
        let first = if length == 0 {
            busy.len()
        } else {
            busy.partition_point(|it| it.start < from + length)
        };
        let mut idle_since =
            first.checked_sub(1).filter(|_| length > 0).map_or(Tick::MIN / 2, |it| busy[it].end);
        for next in &busy[first..] {
            let ready = from.max(idle_since);
            if ready + length <= next.start {
                let span = occupy(calendar, ready, length, true);
                if span.end <= next.start {
                    return Opening { span, idle_since, until: next.start };
                }
            }
            idle_since = next.end;
            if idle_since + length > latest {
                break;
            }
        }
        Opening {
            span: occupy(calendar, from.max(idle_since), length, true),
            idle_since,
            until: Tick::MAX,
        }
    }
}
