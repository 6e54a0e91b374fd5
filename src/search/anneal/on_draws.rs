//! Annealing for the `simulated` criterion: one cooling run, which all threads share. On fixed
//! draws it would fit the plan to them, so each sweep has new ones.

use std::sync::Arc;

use super::cooling::affordable_heat;
use super::cost::Blur;
use super::on_scenarios::Annealing;
use super::sweep::{Annealer, Sweep, Temperature};
use crate::Result;
use crate::evaluate::{Candidate, OpenTime, SampledShop, Timing, WarmStart};
use crate::model::Shop;
use crate::random::Random;
use crate::search::parallel::{Budget, Control, Draft, Heat, Round, SliceSearch, Turn, share_plan};
use crate::search::parameters::tuning::{
    ACCEPTANCE_WITH_MOVE_COSTS, ACCEPTANCE_WITH_RESOURCES, FIRST_ACCEPTANCE, LAST_ACCEPTANCE,
    LEAST_LATE_SHARE, LEAST_MOVES_PER_SWEEP, LEAST_SLICE, MOVES_TO_COOL_RESOURCES, OPENING, PLAIN,
    SCORED_SHARES, SWEEPS_PER_ROUND, TIDINESS, between,
};
use crate::time::{DrawnLanes, Narrow, Wide};

/// Roughly what one thread does. It only sizes the rounds; the clock paces them.
pub(crate) const DRAWN_MOVES_PER_SECOND: f64 = 2.5e5;

struct OnDraws<'a> {
    annealing: &'a Annealing<'a>,
    sampled: &'a SampledShop,
    priced_start: Option<&'a WarmStart>,
    has_opening: bool,
    first_acceptance: f64,
    width: usize,
    /// Of all threads.
    moves: f64,
}

pub(crate) fn anneal_on_draws(
    control: &Control,
    (annealing, sampled): (&Annealing<'_>, &SampledShop),
    budget: Budget,
    (starts, heat): (Vec<Arc<Candidate>>, Heat),
    random: Random,
) -> Result<Option<Arc<Candidate>>> {
    let width = budget.width(control.settings.threads);
    let moves = budget.moves(width as f64 * DRAWN_MOVES_PER_SECOND);
    let each = moves / control.shop.len() as f64;
    let share = if control.shop.has_needs() { each / MOVES_TO_COOL_RESOURCES } else { 1.0 };
    let share = share.clamp(ACCEPTANCE_WITH_RESOURCES, 1.0);
    let share = share * control.priced_start().map_or(1.0, |_| ACCEPTANCE_WITH_MOVE_COSTS);
    let acceptances = [Heat::Cool, heat].map(|heat| share * FIRST_ACCEPTANCE[heat as usize]);
    let first_acceptance = affordable_heat(acceptances, each);
    let search = OnDraws {
        annealing,
        sampled,
        priced_start: control.priced_start(),
        has_opening: starts.len() > 1,
        first_acceptance,
        width,
        moves,
    };
    let draft = |start: Arc<Candidate>| Draft::new(start.plan.clone(), start);
    share_plan(control, &search, starts.into_iter().map(draft).collect(), budget, random)
}

impl SliceSearch for OnDraws<'_> {
    const IS_GREEDY: bool = false;

    fn shop(&self) -> &Shop {
        self.annealing.shop
    }

    fn round(&self, number: usize, progress: f64) -> Round {
        let (operations, is_opening) = (self.shop().len(), self.has_opening && number == 0);
        let sweep = operations.max(self.width * LEAST_MOVES_PER_SWEEP) as f64;
        let usual = SWEEPS_PER_ROUND * sweep / self.moves;
        // In the opening each thread has the whole plan to sweep.
        let share = if is_opening {
            (usual * self.width as f64).clamp(OPENING[0], OPENING[1])
        } else {
            usual.min(1.0 / SWEEPS_PER_ROUND)
        };
        let slices = self.width.min(operations / LEAST_SLICE).max(1);
        let between_scores = SCORED_SHARES[usize::from(progress > 1.0 - SCORED_SHARES[0])];
        Round {
            slices: Some(slices).filter(|_| !is_opening && (slices > 1 || self.width == 1)),
            unevenness: 0.4,
            moves: (share * self.moves / self.width as f64).ceil().max(1.0) as u64,
            share_of_time: Some(share),
            is_scored: (number + 1).is_multiple_of((between_scores / share).ceil() as usize),
        }
    }

    fn improve(&self, draft: &mut Draft, turn: &Turn<'_>, random: &mut Random) -> u64 {
        let score = Timing::of(self.shop(), &draft.plan).score(self.shop());
        if !self.sampled.is_scalar && self.sampled.fits_narrow_lanes(&score, 2) {
            self.anneal::<Narrow>(draft, turn, random)
        } else {
            self.anneal::<Wide>(draft, turn, random)
        }
    }
}

impl OnDraws<'_> {
    fn anneal<L: DrawnLanes + OpenTime>(
        &self,
        draft: &mut Draft,
        turn: &Turn<'_>,
        random: &mut Random,
    ) -> u64 {
        let (sampled, seed, mut batch) = (self.sampled, random.bits(), random.below(1 << 16));
        let mut annealer = Annealer::new(
            &sampled.fine.shop,
            self.annealing.followers(),
            (std::mem::take(&mut draft.plan), self.priced_start),
            sampled.batch::<L>(seed, batch),
            sampled.instructions,
            turn.allowance,
            random,
        );
        annealer.temperature = draft.temperature.unwrap_or(annealer.temperature);
        while !annealer.is_over() {
            annealer.retime();
            let sweep = self.sweep(turn, annealer.prices.late_share(&annealer.times));
            annealer.sweep(&sweep, &mut |_, _, _| {});
            batch += 1;
            annealer.times.source = sampled.batch(seed, batch);
        }
        (draft.plan, draft.temperature) = (annealer.plan, Some(annealer.temperature));
        annealer.moves
    }

    fn sweep(&self, turn: &Turn<'_>, late_share: f64) -> Sweep {
        let (heat, progress) = (self.first_acceptance, turn.progress);
        let from_to = |first: f64, last: f64| first + progress * (last - first);
        // A cool run must not blur its good start.
        let hotness = heat / FIRST_ACCEPTANCE[Heat::Hot as usize];
        // Where few jobs are late, a cost on every completion would drown theirs.
        let pressure = late_share.max(LEAST_LATE_SHARE);
        let has_needs = self.shop().has_needs();
        Sweep {
            part: turn.slice.clone(),
            moves: (turn.slice.len().max(LEAST_MOVES_PER_SWEEP) as f64)
                .min(turn.round.moves as f64),
            aimed: PLAIN.aimed,
            blur: Blur {
                tardiness_width: from_to(4.5, 1.5),
                makespan_width: hotness.sqrt() * from_to(16.0, 5.0),
                late_width: from_to(4.0, 1.0),
                completion_weight: pressure * from_to(0.03, 0.02),
                mean_completion_weight: hotness * from_to(1.0, 0.3),
                load_weight: 0.0,
                tidiness: if has_needs { pressure * between(TIDINESS, progress) } else { 0.0 },
                softness: if has_needs { 4.0 } else { 2.0 },
            },
            temperature: Temperature::Steered(between([heat, LAST_ACCEPTANCE], progress)),
        }
    }
}
