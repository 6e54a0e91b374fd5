//! The strategy for large shops: tabu search on one stretch of time after another.
//!
//! A move costs time in proportion to the tasks that it re-times, but its effect is local. So a
//! window of some hundred tasks, with the rest reduced to heads and tails, makes the same moves
//! many times faster.

use std::sync::Arc;

use super::pipeline::{Allowance, Errand, Strategy};
use super::tabu::{Effort, Frame, Tabu};
use crate::fuzzy::Tick;
use crate::model::Shop;
use crate::random::Random;
use crate::schedule::{Candidate, Plan, Timing};

pub(super) struct Windows<'a> {
    pub shop: &'a Shop,
    pub tabu: Tabu,
    pub current: Arc<Candidate>,
    pub random: Random,
}

impl<'a> Strategy<'a> for Windows<'a> {
    fn width(&self) -> usize {
        2
    }

    fn issue(&mut self) -> Option<Errand<'a>> {
        let (shop, tabu, start, mut random) =
            (self.shop, self.tabu, self.current.clone(), self.random.fork());
        let work = move |allowance: &Allowance<'_>| {
            Some(sweep(shop, tabu, start.plan.clone(), allowance, &mut random))
        };
        Some(Errand { most_moves: 200 * shop.len() as u64, work: Box::new(work) })
    }

    fn accept(&mut self, candidate: Arc<Candidate>, _: f64) {
        if candidate.score <= self.current.score {
            self.current = candidate;
        }
    }
}

fn sweep(
    shop: &Shop,
    tabu: Tabu,
    mut plan: Plan,
    allowance: &Allowance<'_>,
    random: &mut Random,
) -> (Plan, u64) {
    let timing = Timing::of(shop, &plan);
    plan.order
        .sort_by_key(|&task| (timing.start[task as usize] + timing.end[task as usize]).weighted());
    let base = crate::tune(30, 600.0) as usize;
    let size = base / 2 + random.below(base);
    let mut frame = Frame::at_start(shop, plan);
    let (mut begin, mut end, mut moves) = (0, size / 2 + random.below(size / 2), 0);
    while moves < allowance.moves && !(allowance.is_interrupted)() {
        frame.advance(begin..end.min(shop.len()));
        let effort = Effort {
            patience: crate::tune(31, 1000.0) as u64,
            most_moves: allowance.moves - moves,
            goal: Tick::MIN,
            is_interrupted: allowance.is_interrupted,
        };
        moves += tabu.improve(&mut frame, &effort, random);
        if end >= shop.len() {
            break;
        }
        (begin, end) = (end - size / 2, end + size / 2);
    }
    (frame.plan, moves)
}
