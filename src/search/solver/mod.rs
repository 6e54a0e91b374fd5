//! The solver that hosts drive.

mod progress;
mod run;

use std::sync::{Arc, Mutex, MutexGuard};
use std::thread::JoinHandle;
use std::time::Duration;

pub use progress::Progress;
use run::Run;

use super::parameters::{Parameters, Settings};
use crate::shield::lock;
use crate::{Error, ErrorKind, Instance, Orders, Result, Solution};

/// Parameters, and one search at a time.
///
/// Any thread may call any method. While a search runs, the setters and the calls that would
/// start another fail with [`ErrorKind::Busy`]. Dropping the solver cancels its search.
#[derive(Default)]
pub struct Solver {
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    parameters: Parameters,
    warm_start: Option<Orders>,
    run: Option<Arc<Run>>,
    thread: Option<JoinHandle<()>>,
}

impl Solver {
    /// A solver with every parameter at its default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets a numeric parameter. [`crate::Parameter::all`] lists them.
    pub fn set_number(&self, name: &str, value: f64) -> Result<()> {
        self.idle()?.parameters.set_number(name, value)
    }

    /// Sets any parameter from text. `none` removes a limit or the target.
    pub fn set_text(&self, name: &str, value: &str) -> Result<()> {
        self.idle()?.parameters.set_text(name, value)
    }

    /// A numeric parameter's value; `None` for a limit or target that is not set, and for `auto`.
    pub fn number(&self, name: &str) -> Result<Option<f64>> {
        lock(&self.state).parameters.number(name)
    }

    /// Any parameter's value, as [`Self::set_text`] takes it.
    pub fn text(&self, name: &str) -> Result<String> {
        lock(&self.state).parameters.text(name)
    }

    /// Sets or removes the orders that later searches start from and stay close to. They may cover
    /// only part of the work, and what no longer applies is skipped.
    pub fn set_warm_start(&self, orders: Option<Orders>) -> Result<()> {
        self.idle()?.warm_start = orders;
        Ok(())
    }

    /// The orders that later searches start from, if there are any.
    pub fn warm_start(&self) -> Option<Orders> {
        lock(&self.state).warm_start.clone()
    }

    /// Searches on the calling thread, with helpers if `threads` allows, and returns at the end.
    pub fn solve(&self, instance: &Instance) -> Result<Solution> {
        let mut state = self.idle()?;
        let run = state.prepare(instance)?;
        state.run = Some(run.clone());
        drop(state);
        run.search();
        run.result()
    }

    /// Takes a snapshot of `instance` and searches in the background.
    pub fn start(&self, instance: &Instance) -> Result<()> {
        self.launch(instance).map(drop)
    }

    /// As [`Self::start`], for a caller that must not confuse its search with a later one.
    pub(crate) fn launch(&self, instance: &Instance) -> Result<Search<'_>> {
        let mut state = self.idle()?;
        let run = state.prepare(instance)?;
        let shared = run.clone();
        let thread = run.control.settings.thread(false).spawn(move || shared.search());
        let refusal =
            |cause| Error::new(ErrorKind::Resources, format!("cannot start a thread: {cause}"));
        state.thread = Some(thread.map_err(refusal)?);
        state.run = Some(run.clone());
        Ok(Search { solver: self, run })
    }

    /// Waits for the search to end, at most for `time`, and says whether it has.
    pub fn wait(&self, time: Duration) -> Result<bool> {
        self.latest()?.wait(time)
    }

    /// Makes a running search end soon, with its best schedule. Does nothing when idle.
    pub fn cancel(&self) {
        if let Some(run) = &lock(&self.state).run {
            run.control.cancel();
        }
    }

    /// How the latest search stands.
    pub fn progress(&self) -> Result<Progress> {
        Ok(self.latest()?.progress())
    }

    /// The latest search's solution, or its best so far. Waits for the first schedule if need be.
    pub fn result(&self) -> Result<Solution> {
        self.latest()?.result()
    }

    /// Times the caller's own orders, which must hold every operation that has not begun. If they
    /// contradict the jobs, [`Error::cycle`] has the operations that wait for each other.
    pub fn evaluate(&self, instance: &Instance, orders: &Orders) -> Result<Solution> {
        let mut settings = Settings::new(&lock(&self.state).parameters, instance)?;
        (settings.algorithm, settings.time_limit, settings.freeze_until) = ("given", None, None);
        Run::prepare(instance, settings, None)?.evaluate(orders)
    }

    fn idle(&self) -> Result<MutexGuard<'_, State>> {
        let mut state = lock(&self.state);
        if !state.join_if_done() {
            return Err(Error::new(
                ErrorKind::Busy,
                "the solver is busy: wait for its search, or cancel it",
            ));
        }
        Ok(state)
    }

    fn latest(&self) -> Result<Search<'_>> {
        let search = lock(&self.state).run.clone().map(|run| Search { solver: self, run });
        search.ok_or_else(|| Error::new(ErrorKind::NoResult, "no search has been started"))
    }
}

/// One search of a solver, even once another thread has started the next.
pub(crate) struct Search<'a> {
    solver: &'a Solver,
    run: Arc<Run>,
}

impl Search<'_> {
    pub fn wait(&self, time: Duration) -> Result<bool> {
        let is_done = self.run.wait(time);
        lock(&self.solver.state).join_if_done();
        is_done
    }

    pub fn cancel(&self) {
        self.run.control.cancel();
    }

    pub fn progress(&self) -> Progress {
        self.run.progress()
    }

    pub fn result(&self) -> Result<Solution> {
        let solution = self.run.result();
        lock(&self.solver.state).join_if_done();
        solution
    }
}

impl State {
    fn prepare(&self, instance: &Instance) -> Result<Arc<Run>> {
        Run::prepare(instance, Settings::new(&self.parameters, instance)?, self.warm_start.as_ref())
            .map(Arc::new)
    }

    /// Returns whether no search is running.
    fn join_if_done(&mut self) -> bool {
        let is_done = self.run.as_ref().is_none_or(|run| run.is_done());
        if is_done {
            self.join();
        }
        is_done
    }

    fn join(&mut self) {
        if let Some(thread) = self.thread.take() {
            // The thread is shielded, so a fault is already in the run's outcome.
            drop(thread.join());
        }
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        self.cancel();
        lock(&self.state).join();
    }
}
