use super::graph::Graph;
use super::lanes::FuzzyLanes;
use super::table::NodeId;
use super::tail::Tail;

/// Neighbours on a machine, reduced to their four longest paths. Two segments join in constant
/// time, and so the Balas-Vazacopoulos estimate of a move costs the same however far it goes.
#[derive(Clone, Copy)]
pub(super) struct Segment<'id, L, T> {
    first: NodeId<'id>,
    last: NodeId<'id>,
    /// In by the machine and out by the machine.
    length: L,
    /// In by a job and out by the machine.
    end: L,
    /// In by the machine and out by a job.
    tail: T,
    /// In by a job and out by a job.
    through: T,
}

impl<'id, L: FuzzyLanes, T: Tail<L>, const RULES: bool> Graph<'_, 'id, L, T, RULES> {
    #[inline(always)]
    pub fn segment(&self, operation: NodeId<'id>) -> Segment<'id, L, T> {
        let length = self.nodes[operation].duration;
        let (end, delivery) = (self.arrival(operation) + length, self.delivery(operation));
        Segment {
            first: operation,
            last: operation,
            length,
            end,
            tail: delivery.after(length),
            through: delivery.after(end),
        }
    }

    #[inline(always)]
    pub fn join(
        &self,
        machine: NodeId<'id>,
        front: Segment<'id, L, T>,
        back: Segment<'id, L, T>,
    ) -> Segment<'id, L, T> {
        let gap = self.gap(machine, front.last, back.first);
        let (length, end) = (front.length + gap, front.end + gap);
        Segment {
            first: front.first,
            last: back.last,
            length: length + back.length,
            end: back.end.later(end + back.length),
            tail: front.tail.longer(back.tail.after(length)),
            through: front.through.longer(back.through).longer(back.tail.after(end)),
        }
    }

    /// The longest path through the segment, were it to lie between these two nodes.
    #[inline(always)]
    pub fn between(
        &self,
        machine: NodeId<'id>,
        previous: NodeId<'id>,
        segment: Segment<'id, L, T>,
        next: NodeId<'id>,
    ) -> T {
        let free = self.nodes[previous].end + self.gap(machine, previous, segment.first);
        let queue = self.queue(machine, segment.last, next);
        let end = segment.end.later(free + segment.length);
        segment.through.longer(segment.tail.after(free)).longer(queue.after(end))
    }
}
