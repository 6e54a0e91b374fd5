//! Keeps the topological order valid across a move, touching only the span that the move crosses.

use super::graph::Graph;
use super::lanes::FuzzyLanes;
use super::table::NodeId;
use super::tail::Tail;

impl<'id, L: FuzzyLanes, T: Tail<L>, const RULES: bool> Graph<'_, 'id, L, T, RULES> {
    /// For `operation`, newly linked between two nodes. Returns the first and last place that
    /// changed.
    #[inline(always)]
    pub fn restore_order(
        &mut self,
        operation: NodeId<'id>,
        previous: NodeId<'id>,
        next: NodeId<'id>,
    ) -> (u32, u32) {
        let place = self.place[operation];
        if self.is_operation(previous) && self.place[previous] > place {
            let last = self.place[previous];
            self.carry::<true>(place, last);
            (place, last)
        } else if self.is_operation(next) && self.place[next] < place {
            let first = self.place[next];
            self.carry::<false>(place, first);
            (first, place)
        } else {
            (place, place)
        }
    }

    /// Carries the operation at `from`, with all in between that depends on it, past the one at
    /// `to`. Which operations those are is unpredictable, so the loop has no branch.
    #[inline(always)]
    fn carry<const LATER: bool>(&mut self, from: u32, to: u32) {
        let step = |place: u32, steps: u32| {
            if LATER { place.wrapping_add(steps) } else { place.wrapping_sub(steps) }
        };
        self.carried[0] = self.order[from as usize];
        self.marks[self.order[from as usize]] = 1;
        let (mut carried, mut free) = (1, from);
        for distance in 1..from.abs_diff(to) + 1 {
            let operation = self.order[step(from, distance) as usize];
            let mark = self.inherited_mark::<LATER>(operation);
            self.marks[operation] = mark;
            self.carried[carried as usize] = operation;
            (self.order[free as usize], self.place[operation]) = (operation, free);
            carried += u32::from(mark);
            free = step(free, u32::from(1 - mark));
        }
        assert!(self.marks[self.order[to as usize]] == 0, "the move closed a cycle");
        for index in 0..carried {
            let (operation, place) = (self.carried[index as usize], step(free, index));
            (self.order[place as usize], self.place[operation], self.marks[operation]) =
                (operation, place, 0);
        }
    }

    #[inline(always)]
    fn inherited_mark<const LATER: bool>(&self, operation: NodeId<'id>) -> u8 {
        let node = &self.nodes[operation];
        let (neighbour, in_job) =
            if LATER { (node.previous, node.job_previous) } else { (node.next, node.job_next) };
        let mut mark = self.marks[neighbour] | self.marks[in_job];
        if RULES {
            let links = if LATER { &self.extras.predecessors } else { &self.extras.successors };
            for &linked in &links[operation.index()] {
                mark |= self.marks[linked];
            }
        }
        mark
    }
}
