//! The strategy for the `simulated` criterion: one cooling run on draws, which all threads share.
//!
//! In a round the plan is cut into stretches of time. Each thread anneals one, and sees the others
//! as they were. The parts always join into a valid plan, and the cuts move between rounds.
//! Where there are several plans to start from, or a plan is too small to cut, the threads race
//! instead: each anneals a whole plan, and the best goes on.

use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

use crate::evaluate::{Candidate, SampledShop, Score};
use crate::random::Random;
use crate::search::anneal::{AnnealState, Annealing, Stage};
use crate::search::parallel::{
    Allowance, Budget, Control, Strategy, Turns, WorkItem, share_of_time,
};
use crate::time::Tick;

/// Roughly what one thread does. It only sizes the rounds; the clock paces them.
pub(crate) const DRAWN_MOVES_PER_SECOND: f64 = 2.5e5;
/// The moves in a round for each operation, which outweigh the round's own cost.
const MOVES_PER_OPERATION: f64 = 18.0;
const LEAST_MOVES_PER_ROUND: f64 = 4_000.0;
/// Each round has one acceptance, so cooling takes at least this many.
const LEAST_ROUNDS: f64 = 16.0;
/// A part needs room for its operations to change places.
const LEAST_PART: usize = 50;
/// The starts race for this share of the run, but for no fewer and no more than these moves for
/// each operation: one may begin worse and mend quickly. They never take over the longest share.
const OPENING: f64 = 0.05;
const OPENING_MOVES: [f64; 2] = [16.0, 200.0];
const LONGEST_OPENING: f64 = 0.25;

pub(crate) struct Rounds<'a> {
    control: &'a Control,
    annealing: &'a Annealing<'a>,
    sampled: &'a SampledShop,
    budget: Budget,
    began: Instant,
    /// The share of worse moves that is accepted at first.
    heat: f64,
    width: usize,
    /// The moves of all threads, and the share of them that one round takes.
    moves: f64,
    round_share: f64,
    /// One, except before the first round.
    states: Vec<Arc<AnnealState>>,
    span: Tick,
    round: Round,
    turns: Turns<(Arc<AnnealState>, Range<usize>), Part>,
    moves_issued: u64,
    random: Random,
}

#[derive(Default)]
struct Round {
    number: usize,
    progress: f64,
    /// The share of the run that each thread has for its part.
    share: f64,
    is_race: bool,
}

/// What one thread made of its stretch.
struct Part {
    indices: Range<usize>,
    state: AnnealState,
    score: Option<Score>,
}

impl<'a> Rounds<'a> {
    pub fn new(
        control: &'a Control,
        annealing: &'a Annealing<'a>,
        sampled: &'a SampledShop,
        starts: &[Arc<Candidate>],
        budget: Budget,
        heat: f64,
        random: Random,
    ) -> Self {
        let width = budget.width(control.settings.threads);
        let moves = budget.moves(width as f64 * DRAWN_MOVES_PER_SECOND);
        let round = (MOVES_PER_OPERATION * control.shop.len() as f64)
            .max(width as f64 * LEAST_MOVES_PER_ROUND);
        let state = |start: &Arc<Candidate>| AnnealState::new(start.plan.clone());
        Self {
            control,
            annealing,
            sampled,
            budget,
            began: Instant::now(),
            heat,
            width,
            moves,
            round_share: (round / moves).min(1.0 / LEAST_ROUNDS),
            states: starts.iter().map(state).map(Arc::new).collect(),
            span: starts.iter().map(|start| sampled.span(&start.score)).max().unwrap_or(0),
            round: Round::default(),
            turns: Turns::new(Vec::new()),
            moves_issued: 0,
            random,
        }
    }

    /// Offers the plan as it stands, also if the last round was cut short.
    pub fn finish(mut self) {
        if self.round.number > 0 && !self.round.is_race {
            self.join();
            self.control.offer(self.control.candidate(self.states[0].plan.clone()));
        }
    }

    fn join(&mut self) {
        let mut parts = self.turns.take_results();
        parts.sort_by_key(|part| part.score.filter(|_| self.round.is_race));
        let Some(first) = parts.first() else { return };
        let mut joined = first.state.clone();
        if !self.round.is_race {
            joined.temperature =
                parts.iter().map(|part| part.state.temperature).sum::<f64>() / parts.len() as f64;
            for Part { indices, state: AnnealState { plan, .. }, .. } in parts {
                joined.plan.splice(&self.control.shop, indices, &plan);
            }
        }
        self.states = vec![Arc::new(joined)];
    }

    fn open_round(&mut self) {
        let operations = self.control.shop.len();
        let parts = self.width.min(operations / LEAST_PART);
        let is_opening = self.states.len() > 1;
        let is_race = is_opening || (parts < 2 && self.width > 1);
        let waiting: Vec<_> = if is_race {
            let states = self.states.iter().cycle().take(self.width.max(self.states.len()));
            states.map(|state| (state.clone(), 0..operations)).collect()
        } else {
            let state = AnnealState {
                plan: self.states[0].plan.clone().sorted_by_time(&self.control.shop),
                ..*self.states[0]
            };
            let (state, length) = (Arc::new(state), operations as f64 / parts.max(1) as f64);
            let inner = (1..parts)
                .map(|cut| (length * (cut as f64 + 0.8 * (self.random.unit() - 0.5))) as usize);
            let cuts: Vec<_> = [0].into_iter().chain(inner).chain([operations]).collect();
            cuts.windows(2).map(|pair| (state.clone(), pair[0]..pair[1])).collect()
        };
        let progress = match self.budget {
            Budget::Moves(moves) => self.moves_issued as f64 / moves as f64,
            Budget::Until(end) => share_of_time(self.began, end),
        };
        let [least, most] =
            OPENING_MOVES.map(|moves| moves * (operations * self.width) as f64 / self.moves);
        let share = if is_opening {
            OPENING.clamp(least, most).min(LONGEST_OPENING)
        } else {
            self.round_share
        };
        let number = self.round.number + 1;
        self.round = Round { number, progress: progress.min(1.0), share, is_race };
        self.turns = Turns::new(waiting);
    }
}

impl<'a> Strategy<'a> for Rounds<'a> {
    fn width(&self) -> usize {
        self.width
    }

    fn issue(&mut self) -> Option<WorkItem<'a>> {
        if self.turns.are_over() {
            self.join();
            self.open_round();
        }
        let ((start, indices), slot) = self.turns.issue()?;
        let Self { control, annealing, sampled, span, heat, .. } = *self;
        let Round { number, progress, share, is_race } = self.round;
        let expected_moves = (share * self.moves / self.width as f64).ceil().max(1.0);
        let (most_moves, end) = match self.budget {
            Budget::Moves(_) => (expected_moves as u64, None),
            Budget::Until(end) => {
                (u64::MAX, Some(Instant::now() + (end - self.began.min(end)).mul_f64(share)))
            }
        };
        self.moves_issued = self.moves_issued.saturating_add(most_moves);
        // A plan's mean wavers from round to round, so more of the late ones are worth scoring.
        let is_scored = is_race || number.is_multiple_of(if progress < 0.7 { 6 } else { 2 });
        let mut random = self.random.fork();
        let work = move |allowance: &Allowance<'_>| {
            let is_interrupted =
                || (allowance.is_interrupted)() || end.is_some_and(|end| Instant::now() >= end);
            let allowance = &Allowance { is_interrupted: &is_interrupted, ..*allowance };
            let stage = Stage {
                part: indices.clone(),
                allowance,
                annealing,
                expected_moves,
                progress,
                heat,
                span,
            };
            let mut state = AnnealState::clone(&start);
            let moves = state.anneal(sampled, &stage, &mut random);
            let candidate = is_scored.then(|| control.candidate(state.plan.clone()));
            slot.put(Part { indices, state, score: candidate.as_ref().map(|it| it.score) });
            (candidate, moves)
        };
        Some(WorkItem { most_moves, work: Box::new(work) })
    }

    fn accept(&mut self, candidate: Option<Arc<Candidate>>, _: f64) {
        self.turns.accept();
        self.span = candidate.map_or(self.span, |it| self.span.max(self.sampled.span(&it.score)));
    }
}
