//! Reorders a machine whose changeovers differ from one operation to the next.
//!
//! Such an order is a tour, as in the travelling salesman problem. A move cuts it in three places
//! and lets the two inner pieces change places. That seldom pays unless all three new changeovers
//! are short, so two of them are drawn from lists of short ones.

use super::mover::Mover;
use super::runs::Run;
use crate::model::{Id, MachineId, OperationId};
use crate::search::anneal::state::Source;
use crate::search::parameters::tuning::TRIES;
use crate::time::{Lanes, Tick};

/// The place ahead of an operation, or else the end of the order, with the operation before it.
#[derive(Clone, Copy)]
struct Cut {
    previous: Option<OperationId>,
    next: Option<OperationId>,
    place: u32,
}

impl<S: Source> Mover<'_, '_, S> {
    /// Draws cuts along the operation's machine until their estimate would be accepted.
    pub fn recut(&mut self, operation: OperationId) -> Option<()> {
        let machine = self.link(operation).machine;
        let end = Cut { previous: self.last_by(machine, Tick::MAX), next: None, place: u32::MAX };
        let mut first = self.cut_at(operation);
        for _ in 0..TRIES {
            let second = self.cut_to_follow(machine, first.previous);
            let third = match self.random.below(16) {
                0 => Some(end),
                _ => second.and_then(|second| self.cut_to_follow(machine, second.previous)),
            };
            if let Some(cuts) =
                second.zip(third).and_then(|(second, third)| in_order([first, second, third]))
                && self.is_promising(machine, cuts)
            {
                self.is_screened = true;
                return self.exchange_pieces(cuts);
            }
            first = second.unwrap_or(first);
        }
        None
    }

    #[inline(always)]
    fn cut_at(&self, next: OperationId) -> Cut {
        Cut {
            previous: self.link(next).previous,
            next: Some(next),
            place: self.times.sequences.order.place[next],
        }
    }

    /// Ahead of an operation that has a short changeover behind `previous`.
    #[inline(always)]
    fn cut_to_follow(&mut self, machine: MachineId, previous: Option<OperationId>) -> Option<Cut> {
        let lists = self.followers.lists[machine].as_ref()?;
        let row = match previous {
            Some(previous) => self.times.sequences.shop.operations[previous].family?.index(),
            None => lists.len() - 1,
        };
        let list = &lists[row];
        let follower =
            *list.get(self.random.below(list.len()).min(self.random.below(list.len())))?;
        (self.link(follower).machine == machine).then(|| self.cut_at(follower))
    }

    /// By the prices, as if the machine never waited.
    #[inline(always)]
    fn is_promising(&self, machine: MachineId, [front, middle, back]: [Cut; 3]) -> bool {
        let (shop, times) = (self.times.sequences.shop, &*self.times);
        let setup = |from: Cut, to: Cut| {
            to.next.map_or(0, |to| shop.changeover(machine, from.previous, to).likely())
        };
        let time = |cut: Cut| match (cut.previous, cut.next) {
            (None, Some(first)) => times.machine_free(first).lane(S::TYPICAL),
            (previous, _) => previous.map_or(0, |it| self.end(it)),
        };
        // How much later the piece behind `to` runs, once it follows the piece ahead of `from`.
        let shift = |from, to| time(from) + setup(from, to) - time(to) - setup(to, to);
        let second = shift(front, middle);
        let first = second + shift(back, front);
        let rest = first + shift(middle, back);
        let [ahead, between, behind] =
            [front, middle, back].map(|cut| cut.next.map_or(0.0, |it| self.prices.of_ends[it].all));
        let of_rest = (behind + self.prices.energy.setup_weight) * rest as f32;
        if of_rest + (ahead - between) * first as f32 + (between - behind) * second as f32
            > self.tolerance
        {
            return false;
        }
        let piece = |from, to, shift| {
            self.piece(from, to).map(|it| self.cost_of_delay(it, shift)).sum::<f32>()
        };
        of_rest + piece(front, middle, first) + piece(middle, back, second) <= self.tolerance
    }

    fn piece(&self, from: Cut, to: Cut) -> impl Iterator<Item = OperationId> {
        std::iter::successors(from.next, |&it| self.link(it).next)
            .take_while(move |&it| Some(it) != to.next)
    }

    /// Moves the shorter piece.
    fn exchange_pieces(&mut self, [front, middle, back]: [Cut; 3]) -> Option<()> {
        let is_first = self.piece(front, middle).count() <= self.piece(middle, back).count();
        let (from, to, previous) =
            if is_first { (front, middle, back.previous) } else { (middle, back, front.previous) };
        let mut run = Run::new();
        for operation in self.piece(from, to) {
            run.try_push((operation, self.link(operation).mode)).ok()?;
        }
        self.put_run(&run, previous)
    }
}

/// `None` unless the cuts are different and follow each other round the order, since the new links
/// would then not join it up again.
#[inline(always)]
fn in_order([one, two, three]: [Cut; 3]) -> Option<[Cut; 3]> {
    match (one.place < two.place, two.place < three.place, three.place < one.place) {
        (true, true, _) => Some([one, two, three]),
        (_, true, true) => Some([two, three, one]),
        (true, _, true) => Some([three, one, two]),
        _ => None,
    }
}
