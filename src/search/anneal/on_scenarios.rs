//! Annealing for the `fuzzy` criterion: one cooling run in the shop's own scenarios, which keeps
//! the best plan that it meets.

use std::sync::{Arc, OnceLock};
use std::time::Instant;

use super::moves::Followers;
use super::state::{Fixed, Times};
use super::sweep::{Annealer, Sweep, Temperature};
use crate::evaluate::{Candidate, MoveCost, Plan, Score};
use crate::model::Shop;
use crate::random::Random;
use crate::search::parallel::BETWEEN_INTERIM_RESULTS;
use crate::search::parallel::{Allowance, Budget, LocalSearch, Request, Sizing, share_of_time};
use crate::search::parameters::tuning::{Cooling, LEAST_MOVES_PER_SWEEP, LEAST_RUNS};
use crate::time::{Instructions, PricedLanes, Ticks};

/// In a large shop, scoring and copying a plan wait until moves have changed one end for this many
/// jobs and operations. Each move counts as some changes, so a small shop never waits.
const ITEMS_PER_CHANGE: usize = 12;
const FREE_CHANGES: usize = 32;

/// What all runs on one shop share.
pub(crate) struct Annealing<'a> {
    pub(super) shop: &'a Shop,
    followers: OnceLock<Followers>,
}

impl<'a> Annealing<'a> {
    pub fn new(shop: &'a Shop) -> Self {
        Self { shop, followers: OnceLock::new() }
    }

    pub(super) fn followers(&self) -> &Followers {
        self.followers.get_or_init(|| Followers::new(self.shop))
    }
}

impl LocalSearch for Annealing<'_> {
    fn moves_per_second(&self) -> f64 {
        4e8 / (self.shop.len().min(1_500) + 250) as f64
    }

    /// Where jobs have routes, a run gains more from length than a population does from numbers.
    fn sizing(&self, moves: f64, threads: Option<usize>) -> Sizing {
        let cooling = Cooling::of(self.shop, self.followers());
        let [run, longest] = cooling.run_lengths(self.shop.len());
        let runs = moves / run;
        if runs < LEAST_RUNS {
            let width = threads.unwrap_or(2);
            let most_moves = if threads.is_some() { u64::MAX } else { (moves / 2.0).ceil() as u64 };
            return Sizing {
                population: width.max(2),
                seeded: width,
                width,
                patience: 0,
                most_moves,
            };
        }
        let population = ((cooling.population * runs.sqrt()) as usize).clamp(2, 80);
        Sizing {
            population,
            seeded: 2,
            width: (population / 2).clamp(2, 16),
            patience: run as u64,
            most_moves: longest as u64,
        }
    }

    fn improve(&self, plan: Plan, request: &Request<'_>, random: &mut Random) -> (Plan, u64) {
        if request.control.shop.is_certain() {
            anneal::<1>(self, plan, request, random)
        } else {
            anneal::<3>(self, plan, request, random)
        }
    }
}

/// The best plan of a run.
struct Record {
    best: Candidate,
    /// The ends that moves must change before the plan is scored again.
    debt: usize,
}

impl Record {
    fn consider<const N: usize>(
        &mut self,
        times: &Times<'_, Fixed<'_, N>>,
        changes: usize,
        move_cost: f64,
    ) where
        Ticks<N>: PricedLanes,
    {
        self.debt = self.debt.saturating_sub(changes + FREE_CHANGES);
        if self.debt == 0 {
            let moves = MoveCost::new(times.sequences.shop, move_cost);
            let score = Score { moves, ..times.source.score(&times.done, times.setup_time) };
            self.debt = times.done.len() / ITEMS_PER_CHANGE;
            if score < self.best.score {
                self.best.score = score;
                times.sequences.write_to(&mut self.best.plan);
                self.debt += times.end.len() / ITEMS_PER_CHANGE;
            }
        }
    }
}

fn anneal<const N: usize>(
    annealing: &Annealing<'_>,
    plan: Plan,
    request: &Request<'_>,
    random: &mut Random,
) -> (Plan, u64)
where
    Ticks<N>: PricedLanes,
{
    let (shop, began) = (&*request.control.shop, Instant::now());
    let (cooling, allowed) = (Cooling::of(shop, annealing.followers()), request.allowance.moves);
    let (ramp, moves) = if request.patience > 0 {
        let (ramp, stretch) = cooling.drawn(request.heat, random);
        (ramp, allowed.min((stretch * request.patience as f64) as u64))
    } else {
        let time = request.until.map_or(Budget::Moves(allowed), Budget::Until);
        let moves = time.moves(annealing.moves_per_second());
        (cooling.alone(request.heat, moves / shop.len() as f64), allowed)
    };
    let allowance = &Allowance { moves, ..*request.allowance };
    let mut annealer = Annealer::new(
        shop,
        annealing.followers(),
        (plan.clone(), request.control.priced_start()),
        Fixed::<N>(shop),
        Instructions::BASELINE,
        allowance,
        random,
    );
    annealer.retime();
    let score = annealer.times.source.score(&annealer.times.done, annealer.times.setup_time);
    let mut record =
        Record { best: request.control.with_move_cost(Candidate { plan, score }), debt: 0 };
    let (mut shown_at, mut shown_moves) = (began, 0);
    while !annealer.is_over() && request.goal.reached_by(&record.best.score).is_none() {
        let by_time = request.until.map_or(0.0, |until| share_of_time(began, until));
        let progress = by_time.max(annealer.moves as f64 / moves as f64).min(1.0);
        annealer.prices.energy.is_settled = record.best.score.expected() <= request.goal.expected();
        let (temperature, blur) = ramp.at(progress);
        let moves = shop.len().max(LEAST_MOVES_PER_SWEEP) as f64;
        let sweep = Sweep {
            part: 0..shop.len(),
            moves,
            aimed: cooling.aimed,
            blur,
            temperature: Temperature::Relative(temperature),
        };
        annealer.sweep(&sweep, &mut |times, changes, cost| record.consider(times, changes, cost));
        record.consider(&annealer.times, usize::MAX / 2, annealer.move_cost());
        if shown_at.elapsed() >= BETWEEN_INTERIM_RESULTS {
            request
                .control
                .show_interim(Arc::new(record.best.clone()), annealer.moves - shown_moves);
            (shown_at, shown_moves) = (Instant::now(), annealer.moves);
        }
    }
    (record.best.plan, annealer.moves)
}
