//! The memetic strategy: children of two parents, each improved by local search.

use std::cmp::min_by_key;
use std::sync::Arc;
use std::time::Instant;

use super::crossover::{crossover, has_job_order};
use super::population::Population;
use crate::evaluate::{Candidate, Plan};
use crate::random::Random;
use crate::search::parallel::{
    Allowance, Budget, Control, Goal, Heat, LocalSearch, Request, Sizing, Strategy, WorkItem,
};
use crate::search::parameters::tuning::{FEW_OPERATIONS, MOVES_PER_JOB};
use crate::search::start::{Dispatcher, Preference, by_whole_jobs, dispatch};

pub(crate) struct Evolution<'a> {
    control: &'a Control,
    local_search: &'a dyn LocalSearch,
    goal: Goal,
    until: Option<Instant>,
    dispatcher: &'a Dispatcher<'a>,
    sizing: Sizing,
    population: Population,
    /// What the first members start from, in turn. One may score badly, as an earlier schedule does
    /// after a breakdown, and still be quick to mend.
    ancestors: Vec<Arc<Candidate>>,
    heat: Heat,
    issued: usize,
    random: Random,
}

enum Origin {
    Random,
    Copy(Arc<Candidate>),
    Between(Arc<Candidate>, Arc<Candidate>),
}

impl<'a> Evolution<'a> {
    pub fn new(
        control: &'a Control,
        local_search: &'a dyn LocalSearch,
        dispatcher: &'a Dispatcher<'a>,
        budget: Budget,
        starts: Vec<Arc<Candidate>>,
        heat: Heat,
        random: Random,
    ) -> Self {
        let (threads, until) = (control.settings.threads, budget.end());
        let moves = budget.moves(threads as f64 * local_search.moves_per_second());
        let mut sizing = local_search.sizing(moves, until.map(|_| threads));
        if heat == Heat::Cool {
            sizing.seeded = sizing.population;
        }
        Self {
            control,
            local_search,
            goal: control.goal(),
            until,
            dispatcher,
            sizing,
            population: Population::new(sizing.population),
            ancestors: starts,
            heat,
            issued: 0,
            random,
        }
    }

    /// The plan of the best member.
    pub fn fittest(&self) -> Option<Plan> {
        (self.population.len() > 0).then(|| self.population.member(0).plan.clone())
    }

    fn origin(&mut self) -> Origin {
        let members = self.population.len();
        if self.issued < self.sizing.seeded {
            Origin::Copy(self.ancestors[self.issued % self.ancestors.len()].clone())
        } else if self.issued < self.sizing.population || members == 0 {
            Origin::Random
        } else if members == 1 {
            Origin::Copy(self.population.member(0))
        } else {
            // Of two couples, the one with the better ranks.
            let (one, other) =
                min_by_key(self.random.pair(members), self.random.pair(members), |ranks| {
                    ranks.0 + ranks.1
                });
            Origin::Between(self.population.member(one), self.population.member(other))
        }
    }
}

impl Origin {
    fn plan(
        &self,
        control: &Control,
        dispatcher: &Dispatcher<'_>,
        allowance: &Allowance<'_>,
        random: &mut Random,
    ) -> Option<Plan> {
        match self {
            Self::Random if has_job_order(dispatcher.shop) => {
                let moves = (MOVES_PER_JOB[0] as u64 * dispatcher.shop.jobs.len() as u64)
                    .min(allowance.moves);
                let allowance = Allowance { moves, ..*allowance };
                by_whole_jobs(
                    control,
                    (dispatcher, None),
                    &allowance,
                    Budget::Moves(moves),
                    random.fork(),
                )
                .0
            }
            Self::Random => dispatch(
                dispatcher,
                |_, _, _| (random.bits() >> 1) as i64,
                Preference::None,
                allowance.is_interrupted,
            ),
            Self::Copy(parent) => Some(parent.plan.clone()),
            Self::Between(one, other) => {
                Some(crossover(dispatcher.shop, &one.plan, &other.plan, random))
            }
        }
    }
}

impl<'a> Strategy<'a> for Evolution<'a> {
    fn width(&self) -> usize {
        self.sizing.width
    }

    fn issue(&mut self) -> Option<WorkItem<'a>> {
        if self.local_search.is_content(&self.control.best().score, self.goal) {
            return None;
        }
        let origin = self.origin();
        let Self { control, local_search, goal, until, dispatcher, .. } = *self;
        let heat = match origin {
            Origin::Random if has_job_order(&control.shop) => Heat::Warm,
            Origin::Random => Heat::Hot,
            Origin::Copy(_) => self.heat,
            Origin::Between(..) if control.shop.len() <= FEW_OPERATIONS => Heat::Hot,
            Origin::Between(..) => Heat::Warm,
        };
        let patience = self.sizing.patience;
        let mut random = self.random.fork();
        self.issued += 1;
        let work = move |allowance: &Allowance<'_>| {
            let Some(plan) = origin.plan(control, dispatcher, allowance, &mut random) else {
                return (None, 0);
            };
            let request = Request { control, goal, allowance, until, patience, heat };
            let (plan, moves) = local_search.improve(plan, &request, &mut random);
            (Some(control.candidate(plan)), moves)
        };
        Some(WorkItem { most_moves: self.sizing.most_moves, work: Box::new(work) })
    }

    fn accept(&mut self, candidate: Option<Arc<Candidate>>, progress: f64) {
        if let Some(candidate) = candidate {
            self.population.admit(
                self.dispatcher.shop,
                self.local_search.as_member(candidate),
                progress,
            );
        }
    }
}
