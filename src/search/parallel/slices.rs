//! How threads share one plan.
//!
//! In a round the plan is cut into slices of time. Each thread improves one, and sees the others as
//! they were. The slices always join into a valid plan, and the cuts move between rounds. In other
//! rounds each thread takes a whole plan, and the best goes on.

use std::ops::Range;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use super::budget::{Budget, share_of_time};
use super::control::Control;
use super::threads::{Allowance, Strategy, WorkItem, run_on_threads};
use crate::Result;
use crate::evaluate::{Candidate, Plan};
use crate::model::Shop;
use crate::random::Random;
use crate::shield::lock;

/// A search that can improve one slice of a plan's order, and leave the rest as it is.
pub(crate) trait SliceSearch: Sync {
    /// Whether a round that makes the plan worse is undone.
    const IS_GREEDY: bool;

    /// The shop that its drafts are for.
    fn shop(&self) -> &Shop;
    /// How to play the round with this number, from 0.
    fn round(&self, number: usize, progress: f64) -> Round;
    /// Returns the number of moves.
    fn improve(&self, draft: &mut Draft, turn: &Turn<'_>, random: &mut Random) -> u64;

    /// A draft's plan as one for the real shop.
    fn lift(&self, plan: Plan) -> Plan {
        plan
    }
}

/// A plan on its way from round to round.
#[derive(Clone)]
pub(crate) struct Draft {
    pub plan: Plan,
    /// Annealing's, in mean durations, once it has one.
    pub temperature: Option<f64>,
    /// The plan with its score, if that is known.
    pub scored: Option<Arc<Candidate>>,
}

impl Draft {
    /// `plan` is the start's, for the shop that the search works on.
    pub fn new(plan: Plan, start: Arc<Candidate>) -> Self {
        Self { plan, temperature: None, scored: Some(start) }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Round {
    /// `None` gives each thread a whole plan, as the first round must if there are several.
    pub slices: Option<usize>,
    /// How far a cut may fall from its even place, as a share of a slice.
    pub unevenness: f64,
    /// The most that one turn may make.
    pub moves: u64,
    /// Under a budget of time, the share of it after which a turn ends whatever its moves.
    pub share_of_time: Option<f64>,
    /// Whether its slices are scored. Whole plans always are.
    pub is_scored: bool,
}

/// One thread's part in a round.
pub(crate) struct Turn<'a> {
    pub round: Round,
    /// The indices in the plan's order whose operations may move, and only among themselves.
    pub slice: Range<usize>,
    /// The share of the budget that was spent when the round began.
    pub progress: f64,
    pub allowance: &'a Allowance<'a>,
}

/// Where a turn leaves its draft.
type ResultSlot = Arc<Mutex<Option<Draft>>>;

struct Slices<'a, S> {
    control: &'a Control,
    search: &'a S,
    budget: Budget,
    began: Instant,
    /// One, except before the first round.
    drafts: Vec<Arc<Draft>>,
    round: Round,
    rounds: usize,
    progress: f64,
    turns: Vec<(Range<usize>, ResultSlot)>,
    issued: usize,
    accepted: usize,
    moves_issued: u64,
    random: Random,
}

/// Returns the best plan that it scored.
pub(crate) fn share_plan<S: SliceSearch>(
    control: &Control,
    search: &S,
    drafts: Vec<Draft>,
    budget: Budget,
    random: Random,
) -> Result<Option<Arc<Candidate>>> {
    let mut slices = Slices {
        control,
        search,
        budget,
        began: Instant::now(),
        drafts: drafts.into_iter().map(Arc::new).collect(),
        round: search.round(0, 0.0),
        rounds: 0,
        progress: 0.0,
        turns: Vec::new(),
        issued: 0,
        accepted: 0,
        moves_issued: 0,
        random,
    };
    let best = run_on_threads(control, budget, &mut slices)?;
    // The last round counts even if it was cut short.
    slices.join();
    let last = slices.scored(&slices.drafts[0]);
    Ok(best.into_iter().chain([last]).min_by_key(|it| it.score))
}

impl<S: SliceSearch> Slices<'_, S> {
    fn scored(&self, draft: &Draft) -> Arc<Candidate> {
        draft.scored.clone().unwrap_or_else(|| {
            let candidate = self.control.candidate(self.search.lift(draft.plan.clone()));
            self.control.offer(candidate.clone());
            candidate
        })
    }

    /// Goes on from what the round gave.
    fn join(&mut self) {
        let taken =
            self.turns.drain(..).filter_map(|(slice, slot)| Some((slice, lock(&slot).take()?)));
        let (slices, mut drafts): (Vec<_>, Vec<_>) = taken.unzip();
        if self.round.slices.is_some() && drafts.len() > 1 {
            let temperatures = drafts.iter().map(|it| it.temperature).sum::<Option<f64>>();
            let temperature = temperatures.map(|sum| sum / drafts.len() as f64);
            let mut joined = Draft { plan: drafts[0].plan.clone(), temperature, scored: None };
            for (slice, draft) in slices.into_iter().zip(&drafts).skip(1) {
                joined.plan.splice(self.search.shop(), slice, &draft.plan);
            }
            joined.scored = S::IS_GREEDY.then(|| self.scored(&joined));
            // One slice alone may be better than all together.
            drafts.retain(|_| S::IS_GREEDY);
            drafts.insert(0, joined);
        }
        let score = |draft: &Draft| draft.scored.as_ref().map(|it| it.score);
        let best = drafts.into_iter().min_by_key(score);
        if let Some(best) = best.filter(|it| !S::IS_GREEDY || score(it) <= score(&self.drafts[0])) {
            self.drafts = vec![Arc::new(best)];
        }
    }

    fn open_round(&mut self) {
        let progress = match self.budget {
            Budget::Moves(moves) => self.moves_issued as f64 / moves as f64,
            Budget::Until(end) => share_of_time(self.began, end),
        };
        self.progress = progress.min(1.0);
        self.round = self.search.round(self.rounds, self.progress);
        let shop = self.search.shop();
        let slices = match self.round.slices {
            None => vec![0..shop.len(); self.width().max(self.drafts.len())],
            Some(count) => {
                let plan = &mut Arc::make_mut(&mut self.drafts[0]).plan;
                *plan = std::mem::take(plan).sorted_by_time(shop);
                let length = shop.len() as f64 / count as f64;
                let mut offset = || self.round.unevenness * (2.0 * self.random.unit() - 1.0);
                let inner = (1..count).map(|cut| (length * (cut as f64 + offset())) as usize);
                let cuts: Vec<_> = [0].into_iter().chain(inner).chain([shop.len()]).collect();
                cuts.windows(2).map(|pair| pair[0]..pair[1]).collect()
            }
        };
        self.turns = slices.into_iter().map(|slice| (slice, ResultSlot::default())).collect();
        (self.rounds, self.issued, self.accepted) = (self.rounds + 1, 0, 0);
    }
}

impl<'a, S: SliceSearch> Strategy<'a> for Slices<'a, S> {
    fn width(&self) -> usize {
        self.budget.width(self.control.settings.threads)
    }

    fn issue(&mut self) -> Option<WorkItem<'a>> {
        if self.accepted == self.turns.len() {
            self.join();
            self.open_round();
        }
        let (slice, slot) = self.turns.get(self.issued)?.clone();
        let start = self.drafts[self.issued % self.drafts.len()].clone();
        let Self { control, search, round, progress, began, .. } = *self;
        let timed = round.share_of_time.zip(self.budget.end());
        let end = timed.map(|(share, end)| Instant::now() + (end - began.min(end)).mul_f64(share));
        let most_moves = if end.is_some() { u64::MAX } else { round.moves };
        self.issued += 1;
        self.moves_issued = self.moves_issued.saturating_add(most_moves);
        let mut random = self.random.fork();
        let work = move |allowance: &Allowance<'_>| {
            let is_interrupted =
                || (allowance.is_interrupted)() || end.is_some_and(|end| Instant::now() >= end);
            let allowance = &Allowance { is_interrupted: &is_interrupted, ..*allowance };
            let mut draft = Draft::clone(&start);
            let turn = Turn { round, slice, progress, allowance };
            let moves = search.improve(&mut draft, &turn, &mut random);
            let scored = (round.is_scored || round.slices.is_none())
                .then(|| control.candidate(search.lift(draft.plan.clone())));
            *lock(&slot) = Some(Draft { scored: scored.clone(), ..draft });
            (scored, moves)
        };
        Some(WorkItem { most_moves, work: Box::new(work) })
    }

    fn accept(&mut self, _: Option<Arc<Candidate>>, _: f64) {
        self.accepted += 1;
    }
}
