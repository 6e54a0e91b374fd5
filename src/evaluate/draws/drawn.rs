use std::collections::BTreeMap;
use std::marker::PhantomData;

use super::sampler::Batch;
use crate::evaluate::OpenTime;
use crate::evaluate::remaining::Remaining;
use crate::evaluate::scenarios::{Quantity, Scenarios, Slot};
use crate::model::Shop;
use crate::time::{DrawnLanes, Floats, Lanes, Tick, Triple, Wide};

/// The remaining work in sixteen drawn scenarios. Its times count from now.
pub(crate) struct Drawn<'a, L> {
    shop: &'a Shop,
    batch: Batch<'a>,
    /// What begun and frozen work makes of earliest starts, floors and so on in these scenarios.
    hold_ups: BTreeMap<Quantity, Wide>,
    pub frozen_setup_time: Wide,
    lanes: PhantomData<L>,
}

impl<'a, L: DrawnLanes> Drawn<'a, L> {
    pub(super) fn new(remaining: &'a Remaining, batch: Batch<'a>) -> Self {
        let (shop, lanes) = (&*remaining.whole, PhantomData);
        let whole = Drawn::<Wide> {
            shop,
            batch: batch.sibling(),
            hold_ups: BTreeMap::new(),
            frozen_setup_time: Wide::default(),
            lanes,
        };
        let mut hold_ups = BTreeMap::new();
        let (times, frozen_setup_time) = remaining.hold_ups(&whole);
        for (quantity, time) in times {
            hold_ups
                .entry(quantity)
                .and_modify(|known| *known = time.later(*known))
                .or_insert(time);
        }
        Self { shop: &remaining.shop, batch, hold_ups, frozen_setup_time, lanes: PhantomData }
    }

    /// What each lane counts in a mean.
    pub fn weights(&self) -> Floats {
        self.batch.weights()
    }

    /// A time that only begun and frozen work make uncertain, in full width.
    pub fn wide_time(&self, quantity: Quantity, range: Triple) -> Wide {
        let low = Wide::crisp(range.low() - self.shop.now);
        self.hold_ups.get(&quantity).map_or(low, |hold_up| hold_up.later(low))
    }
}

impl<L: DrawnLanes + OpenTime> Scenarios for Drawn<'_, L> {
    type Time = L;

    #[inline(always)]
    fn shop(&self) -> &Shop {
        self.shop
    }

    #[inline(always)]
    fn with_repairs(&self, slot: Slot<'_>, work: L) -> L {
        self.batch.with_repairs(self.shop, slot, work)
    }

    #[inline(always)]
    fn value(&self, quantity: Quantity, range: Triple) -> L {
        let held = |time: Tick| time.clamp(-L::MOST, L::MOST);
        match self.batch.duration::<L, false>(self.shop, quantity, range) {
            Some(duration) => duration,
            None if range.is_crisp() => L::crisp(held(range.low() - self.shop.now)),
            None => {
                let time = self.wide_time(quantity, range);
                L::from_fn(|lane| held(time.lane(lane)))
            }
        }
    }
}
