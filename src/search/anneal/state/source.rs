//! The scenarios that annealing can work on.

use crate::evaluate::{Drawn, OpenTime, Quantity, Scenarios, Score, makespan};
use crate::model::{ByJob, Shop};
use crate::time::{DrawnLanes, FloatLanes, Lanes, PricedLanes, Tick, Ticks, Triple};

pub(crate) type Floats<S> = <<S as Scenarios>::Time as PricedLanes>::Floats;

pub(crate) trait Source: Scenarios<Time: PricedLanes> {
    /// Whether the lanes are the shop's own scenarios, so that a plan's score follows from them.
    const IS_FIXED: bool;
    /// Moves look at times in this lane: the likely one, or one whose common factor is near the middle.
    const TYPICAL: usize = <Self::Time as Lanes>::COUNT / 2;

    /// Now, as the lanes count.
    fn origin(&self) -> Tick;
    /// The mean over the lanes, each with its weight.
    fn average(&self, values: Floats<Self>) -> f32;
}

impl<L: DrawnLanes + OpenTime> Source for Drawn<'_, L> {
    const IS_FIXED: bool = false;

    #[inline(always)]
    fn origin(&self) -> Tick {
        0
    }

    #[inline(always)]
    fn average(&self, values: Floats<Self>) -> f32 {
        (values * self.weights()).mean()
    }
}

/// The three scenarios, or the one of a certain shop.
pub(crate) struct Fixed<'a, const N: usize>(pub &'a Shop);

impl<const N: usize> Scenarios for Fixed<'_, N> {
    type Time = Ticks<N>;

    #[inline(always)]
    fn shop(&self) -> &Shop {
        self.0
    }

    #[inline(always)]
    fn value(&self, _: Quantity, range: Triple) -> Ticks<N> {
        Ticks::from_fn(|lane| range.lane(lane))
    }
}

impl<const N: usize> Source for Fixed<'_, N>
where
    Ticks<N>: PricedLanes,
{
    const IS_FIXED: bool = true;

    #[inline(always)]
    fn origin(&self) -> Tick {
        self.0.now
    }

    #[inline(always)]
    fn average(&self, values: Floats<Self>) -> f32 {
        values.mean()
    }
}

impl<const N: usize> Fixed<'_, N> {
    /// `setup_time` is that of the shop's own operations.
    pub fn score(&self, done: &ByJob<Ticks<N>>, setup_time: Ticks<N>) -> Score {
        let setup_time = setup_time + self.value(Quantity::Fact, self.0.setup_floor);
        let costs = self.0.costs(done, setup_time);
        let triple = |time: Ticks<N>| Triple::from_fn(|lane| time.lane(lane % N));
        Score {
            objective: [0, 1, 2].map(|lane| costs[lane % N]),
            makespan: triple(makespan(done)),
            setup_time: triple(setup_time),
            mean: None,
            moves: Default::default(),
        }
    }
}
