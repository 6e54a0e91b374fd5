//! The moves of one iteration, and the choice among them.

use std::hint::select_unpredictable;

use super::lanes::Lanes;
use super::memory::{Memory, Pair};
use super::network::{Kind, Move, Network};
use super::table::Table;
use crate::fuzzy::Tick;
use crate::random::Random;

/// Above every estimate with its charge.
const REFUSED: Tick = Tick::MAX / 2;

pub(super) struct Offers {
    offers: Table<Offer>,
    count: u32,
}

/// Not yet checked for cycles.
#[derive(Clone, Copy, Default)]
struct Offer {
    step: Move,
    pair: Pair,
    /// Weighted over the scenarios.
    estimate: Tick,
}

impl Offers {
    /// A path offers at most four moves for each task on it, and one for each other mode.
    pub fn new<L, const RULES: bool>(network: &Network<'_, L, RULES>) -> Self {
        let room = 4 * network.count as usize + network.choices.items().len();
        Self { offers: Table(vec![Offer::default(); room]), count: 0 }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.count = 0;
    }

    #[inline(always)]
    pub fn push(&mut self, task: u32, anchor: u32, kind: Kind, estimate: Tick) {
        self.add(Move { task, anchor, kind }, anchor, estimate);
    }

    #[inline(always)]
    pub fn push_across(&mut self, step: Move, machine: u32, estimate: Tick) {
        self.add(step, machine, estimate);
    }

    #[inline(always)]
    fn add(&mut self, step: Move, partner: u32, estimate: Tick) {
        self.offers[self.count] = Offer { step, pair: Pair::new(step.task, partner), estimate };
        self.count += 1;
    }

    /// The move with the least estimate and charge that closes no cycle.
    #[inline(always)]
    pub fn choose<L: Lanes, const RULES: bool>(
        &mut self,
        network: &Network<'_, L, RULES>,
        memory: &Memory,
        random: &mut Random,
    ) -> Option<Move> {
        let offers = &mut self.offers.0[..self.count as usize];
        // Of equal moves, the last one up to here wins, or else the first.
        let favoured = random.below(offers.len());
        for _ in 0..offers.len() {
            let (mut least, mut chosen) = (Tick::MAX, 0);
            for (index, offer) in offers.iter().enumerate() {
                let cost = offer.estimate + memory.charge(offer.pair);
                let wins = cost - Tick::from(index <= favoured) < least;
                (least, chosen) = (least.min(cost), select_unpredictable(wins, index, chosen));
            }
            if network.allows(offers[chosen].step) {
                return Some(offers[chosen].step);
            }
            offers[chosen].estimate = REFUSED;
        }
        None
    }
}
