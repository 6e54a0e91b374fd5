//! Runs a strategy's work items on several threads.
//!
//! Under a budget of moves, a fixed number of work items is out at a time and their results are
//! taken in the order of issue. What each work item starts from then depends on neither the threads
//! nor their timing. Under a budget of time, each thread simply takes the next work item.

use std::collections::{BTreeMap, VecDeque};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Instant;

use super::budget::{Budget, share_of_time};
use super::control::{Control, Goal};
use super::pace::Pace;
use crate::evaluate::Candidate;
use crate::shield::{lock, shielded};
use crate::{Error, Result};

/// A work item is charged at least this, so that a budget of moves also ends if none can be made.
const LEAST_CHARGE: u64 = 100;

/// What a work item may spend.
#[derive(Clone, Copy)]
pub(crate) struct Allowance<'a> {
    pub moves: u64,
    pub is_interrupted: &'a dyn Fn() -> bool,
    pub pace: &'a Pace,
}

impl Allowance<'_> {
    /// Counts the moves since the last call, and says whether to stop.
    pub fn is_over_after(&self, moves: u64) -> bool {
        self.pace.count(moves);
        (self.is_interrupted)()
    }
}

type Work<'a> = Box<dyn FnOnce(&Allowance<'_>) -> (Option<Arc<Candidate>>, u64) + Send + 'a>;

pub(crate) struct WorkItem<'a> {
    pub most_moves: u64,
    /// Returns a schedule, if it has one to offer, and the moves that it took.
    pub work: Work<'a>,
}

pub(crate) trait Strategy<'a>: Send {
    /// How many work items may be out at once under a budget of moves.
    fn width(&self) -> usize;
    /// `None` if there is nothing to do before more results are in.
    fn issue(&mut self) -> Option<WorkItem<'a>>;
    /// `progress` is the share of the budget that is spent.
    fn accept(&mut self, candidate: Option<Arc<Candidate>>, progress: f64);
}

struct Workers<'a, 'b> {
    control: &'b Control,
    budget: Budget,
    goal: Goal,
    began: Instant,
    is_over: AtomicBool,
    queue: Mutex<Queue<'a, 'b>>,
    changed: Condvar,
}

struct Queue<'a, 'b> {
    strategy: &'b mut dyn Strategy<'a>,
    queued: VecDeque<(usize, WorkItem<'a>)>,
    /// Results that wait for their turn, by number of issue.
    returned: BTreeMap<usize, Returned>,
    issued: usize,
    accepted: usize,
    spent: u64,
    reserved: u64,
    best: Option<Arc<Candidate>>,
    fault: Option<Error>,
}

struct Returned {
    reserved: u64,
    candidate: Option<Arc<Candidate>>,
    moves: u64,
}

/// Ends when the budget is spent, the goal is reached, the search is interrupted, or the strategy
/// has nothing more to do. Every schedule found is offered to `control`, and the best is returned.
pub(crate) fn run_on_threads<'a>(
    control: &Control,
    budget: Budget,
    strategy: &mut dyn Strategy<'a>,
) -> Result<Option<Arc<Candidate>>> {
    let threads = match budget {
        Budget::Moves(_) => control.settings.threads.min(strategy.width()),
        Budget::Until(_) => control.settings.threads,
    };
    let (queued, returned) = (VecDeque::new(), BTreeMap::new());
    let queue = Queue {
        strategy,
        queued,
        returned,
        issued: 0,
        accepted: 0,
        spent: 0,
        reserved: 0,
        best: None,
        fault: None,
    };
    let shared = Workers {
        control,
        budget,
        goal: control.goal(),
        began: Instant::now(),
        is_over: AtomicBool::new(false),
        queue: Mutex::new(queue),
        changed: Condvar::new(),
    };
    shared.refill(&mut lock(&shared.queue));
    if threads == 1 {
        shared.serve(false);
    } else {
        std::thread::scope(|scope| {
            // A refused thread only makes the search slower.
            let spawn =
                |_| control.settings.thread(true).spawn_scoped(scope, || shared.serve(true)).ok();
            let workers: Vec<_> = (1..threads).map_while(spawn).collect();
            shared.serve(false);
            workers.into_iter().for_each(|worker| drop(worker.join()));
        });
    }
    let mut queue = lock(&shared.queue);
    if control.interruption().is_some() || control.pace.must_stop() {
        // The order no longer matters, so nothing that was found need be lost.
        for Returned { candidate, moves, .. } in std::mem::take(&mut queue.returned).into_values() {
            control.add_work(moves);
            candidate.into_iter().for_each(|candidate| control.offer(candidate));
        }
    }
    queue.fault.take().map_or(Ok(queue.best.take()), Err)
}

impl<'a> Workers<'a, '_> {
    fn serve(&self, is_worker: bool) {
        let outcome = shielded(|| {
            self.control.settings.inject_panic(is_worker);
            while let Some((number, WorkItem { most_moves, work })) = self.take() {
                let (candidate, moves) = work(&Allowance {
                    moves: most_moves,
                    is_interrupted: &|| self.is_interrupted(),
                    pace: &self.control.pace,
                });
                self.hand_in(number, Returned { reserved: most_moves, candidate, moves });
            }
            Ok(())
        });
        let mut queue = lock(&self.queue);
        queue.fault = queue.fault.take().or(outcome.err());
        self.is_over.store(true, Relaxed);
        self.changed.notify_all();
    }

    fn is_interrupted(&self) -> bool {
        self.is_over.load(Relaxed)
            || self.control.interruption().is_some()
            || self.control.pace.must_stop()
            || matches!(self.budget, Budget::Until(end) if Instant::now() >= end)
    }

    fn take(&self) -> Option<(usize, WorkItem<'a>)> {
        let mut queue = lock(&self.queue);
        while !self.is_interrupted() {
            if let Budget::Until(_) = self.budget {
                queue.issue(u64::MAX);
            }
            if let Some(work_item) = queue.queued.pop_front() {
                return Some(work_item);
            }
            if queue.accepted == queue.issued {
                break;
            }
            queue = self.changed.wait(queue).unwrap_or_else(PoisonError::into_inner);
        }
        None
    }

    fn hand_in(&self, number: usize, result: Returned) {
        let mut queue = lock(&self.queue);
        if let Budget::Until(_) = self.budget {
            self.accept(&mut queue, result);
        } else {
            queue.returned.insert(number, result);
            while !self.is_over.load(Relaxed)
                && let turn = queue.accepted
                && let Some(result) = queue.returned.remove(&turn)
            {
                queue.reserved -= result.reserved;
                self.accept(&mut queue, result);
                self.refill(&mut queue);
            }
        }
        self.changed.notify_all();
    }

    fn accept(&self, queue: &mut Queue<'a, '_>, result: Returned) {
        queue.accepted += 1;
        let charge = result.moves.max(LEAST_CHARGE.min(result.reserved));
        queue.spent += charge;
        self.control.add_work(charge);
        if let Some(candidate) = &result.candidate {
            self.control.offer(candidate.clone());
            queue.best = queue.best.iter().chain([candidate]).min_by_key(|it| it.score).cloned();
            if self.goal.reached_by(&self.control.best().score).is_some() {
                self.is_over.store(true, Relaxed);
            }
        }
        let progress = match self.budget {
            Budget::Moves(moves) => queue.spent as f64 / moves as f64,
            Budget::Until(end) => share_of_time(self.began, end),
        };
        queue.strategy.accept(result.candidate, progress.min(1.0));
    }

    fn refill(&self, queue: &mut Queue<'a, '_>) {
        let Budget::Moves(moves) = self.budget else { return };
        while queue.issued - queue.accepted < queue.strategy.width()
            && let left @ 1.. = moves - queue.spent - queue.reserved
            && let Some(reserved) = queue.issue(left)
        {
            queue.reserved += reserved;
        }
    }
}

impl Queue<'_, '_> {
    /// Returns the moves granted.
    fn issue(&mut self, left: u64) -> Option<u64> {
        let WorkItem { most_moves, work } = self.strategy.issue()?;
        let most_moves = most_moves.min(left);
        self.queued.push_back((self.issued, WorkItem { most_moves, work }));
        self.issued += 1;
        Some(most_moves)
    }
}
