//! Annealing for the `simulated` criterion. On fixed draws it would fit the plan to them, so each
//! sweep has new ones.

use std::ops::Range;

use super::cost::Blur;
use super::on_scenarios::Annealing;
use super::sweep::{AIMED, Annealer, FIRST_TEMPERATURE, Sweep, Temperature};
use crate::evaluate::{OpenTime, Plan, SampledShop};
use crate::random::Random;
use crate::search::parallel::Allowance;
use crate::time::{DrawnLanes, NARROW_TICKS, Narrow, Tick, Wide};

/// The share of worse moves that is accepted at the end.
const COLD: f64 = 0.006;
/// The makespan's blur is for a run of this heat. A cooler one must not blur its good start.
const FULL_HEAT: f64 = 0.15;
/// A small plan gets more than one move for each operation, so that a sweep has this many.
const LEAST_MOVES_PER_SWEEP: usize = 256;

/// A stretch of one cooling run, on a part of a plan.
pub(crate) struct Stage<'a> {
    /// The indices in the plan's order whose operations may move, and only among themselves.
    pub part: Range<usize>,
    pub allowance: &'a Allowance<'a>,
    pub annealing: &'a Annealing<'a>,
    /// The moves that there is likely to be time for.
    pub expected_moves: f64,
    /// How far the whole run has come, from 0 to 1.
    pub progress: f64,
    /// The share of worse moves to accept at the start of the run.
    pub heat: f64,
    /// The fine ticks from now to the plan's end in the high scenario.
    pub span: Tick,
}

/// A plan on its way through a cooling run.
#[derive(Clone)]
pub(crate) struct AnnealState {
    pub plan: Plan,
    /// In mean durations. Each sweep steers it towards the acceptance that is wanted.
    pub temperature: f64,
}

impl AnnealState {
    pub fn new(plan: Plan) -> Self {
        Self { plan, temperature: FIRST_TEMPERATURE }
    }

    /// Returns the number of moves.
    pub fn anneal(&mut self, sampled: &SampledShop, stage: &Stage<'_>, random: &mut Random) -> u64 {
        if sampled.is_scalar || stage.span >= NARROW_TICKS / 2 {
            self.anneal_in::<Wide>(sampled, stage, random)
        } else {
            self.anneal_in::<Narrow>(sampled, stage, random)
        }
    }

    fn anneal_in<L: DrawnLanes + OpenTime>(
        &mut self,
        sampled: &SampledShop,
        stage: &Stage<'_>,
        random: &mut Random,
    ) -> u64 {
        let (seed, mut batch, plan) =
            (random.bits(), random.below(1 << 16), std::mem::take(&mut self.plan));
        let first = sampled.batch::<L>(seed, batch);
        let mut annealer = Annealer::new(
            &sampled.fine.shop,
            stage.annealing.followers(),
            plan,
            first,
            sampled.instructions,
            stage.allowance,
            random,
        );
        annealer.temperature = self.temperature;
        let sweep = stage.sweep();
        while !annealer.is_over() {
            annealer.retime();
            annealer.sweep(&sweep, &mut |_, _| {});
            batch += 1;
            annealer.times.source = sampled.batch(seed, batch);
        }
        (self.plan, self.temperature) = (annealer.plan, annealer.temperature);
        annealer.moves
    }
}

impl Stage<'_> {
    fn sweep(&self) -> Sweep {
        let Self { heat, progress, .. } = *self;
        let from_to = |first: f64, last: f64| first + progress * (last - first);
        let hotness = (heat / FULL_HEAT).min(1.0);
        Sweep {
            part: self.part.clone(),
            moves: (self.part.len().max(LEAST_MOVES_PER_SWEEP) as f64).min(self.expected_moves),
            aimed: AIMED,
            blur: Blur {
                tardiness_width: from_to(3.5, 2.0),
                makespan_width: hotness.sqrt() * from_to(16.0, 5.0),
                late_width: from_to(4.0, 1.0),
                completion_weight: from_to(0.04, 0.025),
                mean_completion_weight: hotness * from_to(1.0, 0.3),
                load_weight: 0.0,
                softness: 1.0,
            },
            temperature: Temperature::Steered(heat * libm::pow(COLD / heat, progress)),
        }
    }
}
