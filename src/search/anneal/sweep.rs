//! One sweep of moves over a plan, and the temperature that it is made at.

use std::ops::Range;

use super::cost::{Blur, Displacement, Prices, Trial};
use super::moves::{Bookmarks, Followers, Mover};
use super::state::{Source, Times};
use crate::evaluate::{Plan, WarmStart};
use crate::model::{OperationId, Shop};
use crate::random::Random;
use crate::search::parallel::Allowance;
use crate::search::parameters::tuning::{
    ANNEALING_WINDOW, CREW_MOVES, HORIZON, MOVES_BACK, MOVES_FOR_DEAR_WORK,
};
use crate::time::{Instructions, Lanes, PricedLanes, Tick};

/// Low enough for any objective. The first sweeps raise it.
const FIRST_TEMPERATURE: f64 = 0.01;

pub(super) struct Annealer<'a, S: Source> {
    pub times: Times<'a, S>,
    pub prices: Prices<S>,
    trial: Trial<'a, S>,
    /// In a replan whose moves cost something.
    displacement: Option<Displacement<'a>>,
    bookmarks: Bookmarks,
    followers: &'a Followers,
    instructions: Instructions,
    allowance: &'a Allowance<'a>,
    pub random: &'a mut Random,
    /// As it was at the end of the last sweep.
    pub plan: Plan,
    /// In mean durations.
    pub temperature: f64,
    pub moves: u64,
    /// The sweep's moves that raised the energy, and how many of those were accepted.
    worse: u32,
    accepted: u32,
}

pub(super) struct Sweep {
    /// The indices in the plan's order whose operations may move, and only among themselves.
    pub part: Range<usize>,
    pub moves: f64,
    /// The share of moves that go where waiting costs most.
    pub aimed: f64,
    pub blur: Blur,
    pub temperature: Temperature,
}

#[derive(Clone, Copy)]
pub(super) enum Temperature {
    /// In units of [`Prices::of_typical_move`].
    Relative(f64),
    /// Steered towards accepting this share of the worse moves.
    Steered(f64),
}

impl<'a, S: Source> Annealer<'a, S> {
    pub fn new(
        shop: &'a Shop,
        followers: &'a Followers,
        (plan, priced_start): (Plan, Option<&'a WarmStart>),
        source: S,
        instructions: Instructions,
        allowance: &'a Allowance<'a>,
        random: &'a mut Random,
    ) -> Self {
        Self {
            times: Times::new(shop, &plan, source),
            prices: Prices::new(shop),
            trial: Trial::new(shop),
            displacement: priced_start.map(Displacement::new),
            bookmarks: Bookmarks::new(shop),
            followers,
            instructions,
            allowance,
            random,
            plan,
            temperature: FIRST_TEMPERATURE,
            moves: 0,
            worse: 0,
            accepted: 0,
        }
    }

    /// What the plan's moves away from an earlier schedule cost, as of the last sweep.
    pub fn move_cost(&self) -> f64 {
        self.displacement.as_ref().map_or(0.0, Displacement::price)
    }

    pub fn is_over(&self) -> bool {
        self.moves >= self.allowance.moves || (self.allowance.is_interrupted)()
    }

    /// Must come first, and after each change of the scenarios.
    pub fn retime(&mut self) {
        let Self { times, plan, .. } = self;
        S::Time::run(
            self.instructions,
            #[inline(always)]
            || times.retime_all(&plan.order),
        );
    }

    /// Windows give every stretch of time its share of moves, and keep what they touch in the
    /// cache. `on_change` is told of each move that leaves exact times, of how many ends it
    /// changed, and of what all moves away from an earlier schedule cost.
    pub fn sweep(&mut self, sweep: &Sweep, on_change: &mut impl FnMut(&Times<'a, S>, usize, f64)) {
        let Self { times, prices, plan, instructions, displacement, .. } = self;
        displacement.iter_mut().for_each(|it| it.measure(times.sequences.shop, plan));
        let part = sweep.part.clone();
        prices.energy.set_blur(sweep.blur);
        S::Time::run(
            *instructions,
            #[inline(always)]
            || prices.update(times, &plan.order[part.start..]),
        );
        if let Temperature::Relative(temperature) = sweep.temperature {
            self.temperature = temperature * prices.of_typical_move();
        }
        let count = S::Time::COUNT;
        let mean_end =
            |id: OperationId| (0..count).map(|lane| times.end[id].lane(lane) / count as Tick).sum();
        plan.sort_by_time(times.sequences.shop, part.clone(), mean_end);
        times.sequences.order.spread(&plan.order);
        let (shop, movable) = (times.sequences.shop, times.sequences.order.places_of(part.clone()));
        let ahead = HORIZON[0].max(HORIZON[1] * shop.machines.len());
        // Once a window has had a horizon, the times behind that are out of date.
        let mut is_exact = true;
        // The edges fall elsewhere in each sweep.
        let (mut end, mut size) = (part.end, 1 + self.random.below(ANNEALING_WINDOW));
        while end > part.start && !self.is_over() {
            let begin = end.saturating_sub(size).max(part.start);
            let share = (end - begin) as f64 / part.len() as f64;
            // The work that is dear to move is the work that will be done as it is planned now.
            let dearness = self
                .displacement
                .as_ref()
                .map_or(0.0, |it| it.dearness(&self.plan.order[begin..end]));
            let share = share * (1.0 + MOVES_FOR_DEAR_WORK * dearness);
            let count =
                ((share * sweep.moves).ceil() as u64).min(self.allowance.moves - self.moves);
            let sequences = &mut self.times.sequences;
            let horizon = sequences.order.places_of(0..shop.len().min(end + ahead)).end;
            (sequences.horizon, sequences.movable) =
                (horizon, movable.start..movable.end.min(horizon));
            is_exact = end + ahead >= shop.len();
            self.anneal_window(begin..end, count, sweep.aimed, &mut |times, changes, cost| {
                if is_exact {
                    on_change(times, changes, cost)
                }
            });
            (end, size) = (begin, ANNEALING_WINDOW);
        }
        debug_assert!(!is_exact || self.times.agrees_with_reference());
        self.times.sequences.write_to(&mut self.plan);
        if !is_exact && S::IS_FIXED {
            self.retime();
        }
        let [worse, accepted] =
            [&mut self.worse, &mut self.accepted].map(std::mem::take).map(f64::from);
        if let Temperature::Steered(acceptance) = sweep.temperature {
            // The constant keeps a few moves, or none, from jolting the temperature.
            let shortfall = (acceptance * worse + 4.0) / (accepted + 4.0);
            self.temperature = (self.temperature * libm::pow(shortfall, 0.3)).clamp(1e-6, 1e3);
        }
    }

    fn anneal_window(
        &mut self,
        window: Range<usize>,
        count: u64,
        aimed: f64,
        on_change: &mut impl FnMut(&Times<'a, S>, usize, f64),
    ) {
        let Self { times, prices, followers, trial, bookmarks, displacement, random, .. } = self;
        let (window, temperature) =
            (&self.plan.order[window], self.temperature * prices.energy.mean_duration);
        // Running sums: for each operation its machine, and then its resources.
        let mut total = 0.0;
        let waiting = window.iter().flat_map(|&operation| prices.of_waiting(times, operation));
        let sums: Vec<_> = waiting
            .map(|price| {
                total += price;
                total
            })
            .collect();
        for _ in 0..count {
            let aim = if random.chance(aimed) {
                let roll = random.unit() as f32 * total;
                sums.partition_point(|&sum| sum < roll).min(sums.len() - 1)
            } else {
                2 * random.below(window.len()) + usize::from(random.chance(CREW_MOVES))
            };
            let tolerance = (-temperature * libm::log(1.0 - random.unit())) as f32;
            let mut mover = Mover {
                times,
                prices,
                followers,
                bookmarks,
                random,
                tolerance,
                is_screened: false,
            };
            let operation = window[aim / 2];
            let is_moved =
                |it: &&Displacement<'_>| !it.is_kept[operation] && it.old.costs[operation] > 0.0;
            let made = match displacement
                .as_ref()
                .filter(is_moved)
                .filter(|_| mover.random.chance(MOVES_BACK))
            {
                Some(displacement) => mover.go_back(operation, displacement),
                None => mover.relieve(operation, aim % 2 == 1),
            };
            let (is_made, is_screened) = (made.is_some(), mover.is_screened);
            if !is_made {
                times.sequences.undo();
                continue;
            }
            let fee = displacement
                .as_mut()
                .map_or(0.0, |it| it.follow(&times.sequences) / prices.energy.unit());
            let tolerance = tolerance - fee as f32;
            // A move that an estimate has let through says little about the temperature, nor does a dear one.
            let is_telling = !is_screened && fee.abs() <= temperature / 2.0;
            let is_worse = |rise: f32| u32::from(rise + fee as f32 > 0.0 && is_telling);
            let rise = S::Time::run(
                self.instructions,
                #[inline(always)]
                || {
                    let rise = trial.run(times, prices, tolerance);
                    if rise > tolerance {
                        trial.undo(times);
                    }
                    rise
                },
            );
            self.worse += is_worse(rise);
            if rise <= tolerance {
                self.accepted += is_worse(rise);
                times.sequences.commit();
                displacement.iter_mut().for_each(Displacement::commit);
                on_change(
                    times,
                    trial.changed.len(),
                    displacement.as_ref().map_or(0.0, Displacement::price),
                );
            } else {
                displacement.iter_mut().for_each(Displacement::undo);
            }
        }
        self.moves += count;
        self.allowance.pace.count(count);
    }
}
