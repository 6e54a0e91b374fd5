//! Estimates the places that a run could take.
//!
//! The prices give each place an estimate in constant time, from the typical scenario with closed
//! time and resources left out.

use arrayvec::ArrayVec;

use super::mover::Mover;
use super::runs::Run;
use crate::model::{MachineId, ModeId, OperationId};
use crate::search::anneal::state::Source;
use crate::search::parameters::tuning::FAR;
use crate::time::{Lanes, Tick};

/// A run as one piece of work, on its present machine or on the one that it is to go to.
#[derive(Clone, Copy)]
struct Piece {
    first: OperationId,
    last: OperationId,
    machine: MachineId,
    /// When the machine is free for its first operation.
    opens: Tick,
    arrival: Tick,
    /// With the setups inside it.
    work: Tick,
}

/// Two neighbours on a machine; `None` stands for either end of its order.
type Between = (Option<OperationId>, Option<OperationId>);

pub(crate) struct Place {
    pub previous: Option<OperationId>,
    /// Without the run's own change, which is that it ends `shift` later.
    pub cost: f32,
    pub shift: Tick,
}

pub(crate) struct Survey<'a, 'b, 'c, S: Source> {
    mover: &'c Mover<'a, 'b, S>,
    old: Piece,
    new: Piece,
    /// The run's present neighbours, and its end there.
    around: Between,
    end: Tick,
    /// The price of the run's own delay.
    price: f32,
    /// What may be spent, once the setups at its present place are saved.
    pub tolerance: f32,
    pub found: ArrayVec<Place, { 2 * FAR }>,
}

impl<S: Source> Mover<'_, '_, S> {
    fn as_piece(&self, run: impl Iterator<Item = (OperationId, ModeId)>) -> Option<Piece> {
        let shop = self.times.sequences.shop;
        let mut piece: Option<Piece> = None;
        for (operation, id) in run {
            let (mode, fixed) = (shop.mode(id), shop.fixed_setup(id).unwrap_or_default());
            let (machine, work) = (mode.machine, (mode.duration + fixed).likely());
            piece = Some(match piece {
                Some(front) => {
                    let setup = shop.changeover(machine, Some(front.last), operation).likely();
                    Piece { last: operation, work: front.work + setup + work, ..front }
                }
                None => Piece {
                    first: operation,
                    last: operation,
                    machine,
                    opens: self.times.source.machine_free_from(machine).lane(S::TYPICAL),
                    arrival: self.arrival(operation),
                    work,
                },
            });
        }
        piece
    }
}

impl<'a, 'b, 'c, S: Source> Survey<'a, 'b, 'c, S> {
    pub fn new(mover: &'c Mover<'a, 'b, S>, run: &Run, machine: MachineId) -> Self {
        let old = mover
            .as_piece(run.iter().map(|it| (it.0, mover.link(it.0).mode)))
            .expect("a run has an operation");
        let is_same = machine == old.machine && run.iter().all(|it| it.1 == mover.link(it.0).mode);
        let new = if is_same { old } else { mover.as_piece(run.iter().copied()).unwrap_or(old) };
        let around = (mover.link(old.first).previous, mover.link(old.last).next);
        let price = run.iter().map(|it| mover.prices.of_ends[it.0].own).sum();
        let mut survey = Self {
            mover,
            old,
            new,
            around,
            end: 0,
            price,
            tolerance: mover.tolerance,
            found: ArrayVec::new(),
        };
        survey.end = survey.end_behind(old, around.0, 0);
        survey.tolerance += survey.cost_of_load(old, around);
        survey
    }

    /// The run passes its neighbours, which each run earlier.
    pub fn later(&mut self, reach: usize, deadline: Tick) {
        let (mover, machine) = (self.mover, self.old.machine);
        let Some(mut passed) = self.around.1 else { return };
        let (mut shift, mut cost) = (self.closing(0), 0.0);
        for _ in 0..reach {
            let next = mover.link(passed).next;
            cost += mover.prices.of_ends[passed].own * shift as f32;
            let end = self.end_behind(self.new, Some(passed), shift);
            let delay = self.delay_behind_run((Some(passed), next), end);
            self.consider((Some(passed), next), cost + self.cost_of(next, delay), end);
            let Some(next) = next.filter(|&next| mover.end(next) < deadline) else { return };
            let ready = mover.end(passed) + self.setup(machine, Some(passed), Some(next));
            (shift, passed) = (self.delay(next, ready, ready + shift), next);
        }
    }

    /// The run overtakes its neighbours, which each run later unless they had time to spare.
    pub fn earlier(&mut self, reach: usize) {
        let mover = self.mover;
        // Over those that are overtaken: their prices, the time to spare after the first of them
        // began, and the sum of each one's price times the spare time before it.
        let (mut prices, mut spare, mut spared) = (0.0, 0, 0.0);
        let mut next = self.around.0;
        for _ in 0..reach {
            let Some(overtaken) = next else { return };
            let previous = mover.link(overtaken).previous;
            prices += mover.prices.of_ends[overtaken].own;
            let end = self.end_behind(self.new, previous, 0);
            let delay = self.delay_behind_run((previous, next), end);
            let (cost, rest) = match spare {
                0 => (prices * delay as f32, delay),
                _ => ((prices * delay as f32 - spared).max(0.0), (delay - spare).max(0)),
            };
            self.consider(
                (previous, next),
                cost + self.cost_of(self.around.1, self.closing(rest)),
                end,
            );
            let ready =
                self.free(self.old, previous) + self.setup(self.old.machine, previous, next);
            if ready + self.new.work < self.new.arrival {
                return;
            }
            let idle = (mover.arrival(overtaken) - ready).max(0);
            (spare, spared, next) = (spare + idle, spared + prices * idle as f32, previous);
        }
    }

    /// The places around the one behind `from`, on another machine.
    pub fn across(&mut self, from: Option<OperationId>, reach: usize) {
        let (mover, gain) = (self.mover, self.cost_of(self.around.1, self.closing(0)));
        let mut previous = from;
        for _ in 0..reach / 2 {
            let Some(earlier) = previous.filter(|&it| mover.end(it) > self.new.arrival) else {
                break;
            };
            previous = mover.link(earlier).previous;
        }
        let deadline = mover.deadline(self.new.last);
        for _ in 0..reach {
            let next = previous
                .map_or(mover.times.sequences.first[self.new.machine], |it| mover.link(it).next);
            let end = self.end_behind(self.new, previous, 0);
            let delay = self.delay_behind_run((previous, next), end);
            self.consider((previous, next), gain + self.cost_of(next, delay), end);
            if next.is_none_or(|next| mover.end(next) >= deadline) {
                return;
            }
            previous = next;
        }
    }

    #[inline(always)]
    fn consider(&mut self, between: Between, cost: f32, end: Tick) {
        let (cost, shift) = (cost + self.cost_of_load(self.new, between), end - self.end);
        if cost + self.price * shift as f32 <= self.tolerance {
            self.found.push(Place { previous: between.0, cost, shift });
        }
    }

    /// What the energy charges for the setups and the work that the piece adds there.
    #[inline(always)]
    fn cost_of_load(&self, piece: Piece, (previous, next): Between) -> f32 {
        let energy = &self.mover.prices.energy;
        if energy.setup_weight == 0.0 {
            return 0.0;
        }
        let setup = |from, to| self.setup(piece.machine, from, to);
        let setups = setup(previous, Some(piece.first)) + setup(Some(piece.last), next)
            - setup(previous, next);
        energy.setup_weight * setups as f32 + energy.work_weight * piece.work as f32
    }

    #[inline(always)]
    fn cost_of(&self, operation: Option<OperationId>, delay: Tick) -> f32 {
        operation.map_or(0.0, |it| self.mover.prices.of_ends[it].all * delay as f32)
    }

    /// The delay of the operation behind the run, once the run is gone and the one ahead is `shift` later.
    #[inline(always)]
    fn closing(&self, shift: Tick) -> Tick {
        let (old, (previous, Some(next))) = (self.old, self.around) else { return 0 };
        let ready =
            self.free(old, previous) + shift + self.setup(old.machine, previous, Some(next));
        self.delay(next, self.end + self.setup(old.machine, Some(old.last), Some(next)), ready)
    }

    /// The delay of the second of two neighbours, if the run comes between them and ends at `end`.
    #[inline(always)]
    fn delay_behind_run(&self, (previous, next): Between, end: Tick) -> Tick {
        let (new, Some(operation)) = (self.new, next) else { return 0 };
        let old_ready = self.free(new, previous) + self.setup(new.machine, previous, next);
        self.delay(operation, old_ready, end + self.setup(new.machine, Some(new.last), next))
    }

    /// How much later an operation runs if its machine is set up at `new` and not at `old`.
    #[inline(always)]
    fn delay(&self, operation: OperationId, old: Tick, new: Tick) -> Tick {
        let arrival = self.mover.arrival(operation);
        new.max(arrival) - old.max(arrival)
    }

    /// The piece's end behind an operation that is `shift` later than now.
    #[inline(always)]
    fn end_behind(&self, piece: Piece, previous: Option<OperationId>, shift: Tick) -> Tick {
        let ready = self.free(piece, previous)
            + shift
            + self.setup(piece.machine, previous, Some(piece.first));
        ready.max(piece.arrival) + piece.work
    }

    #[inline(always)]
    fn free(&self, piece: Piece, previous: Option<OperationId>) -> Tick {
        previous.map_or(piece.opens, |it| self.mover.end(it))
    }

    #[inline(always)]
    fn setup(
        &self,
        machine: MachineId,
        from: Option<OperationId>,
        to: Option<OperationId>,
    ) -> Tick {
        self.mover.changeover(machine, from, to)
    }
}
