//! Plays a schedule many times with drawn durations.

mod operation_times;
mod replans;
mod replay;
mod risk;
mod runs;
mod settings;

pub use risk::Risk;
pub(super) use risk::check_percent;
pub use settings::Simulation;

use crate::model::Shop;
use crate::{Result, Schedule, Solution};

impl Simulation {
    fn run(&self, schedule: Schedule<'_>, shop: &Shop) -> Risk {
        let mut risk = Risk::new(*self, schedule);
        self.play(schedule, shop, |runs, replay, _| risk.record(runs, shop, replay));
        risk
    }
}

impl Schedule<'_> {
    /// Plays this schedule under every rule of the shop. Each duration, setup and wait is drawn
    /// anew in each run. The orders stay fixed, unless the solver had the parameter `replan_every`.
    pub fn simulate(self, simulation: &Simulation) -> Result<Risk> {
        let shop = simulation.prepare(self.solution)?;
        Ok(simulation.run(self, &shop))
    }
}

impl Solution {
    /// The schedule whose simulated objective is least at this percentile, from 0 to 100.
    /// All schedules meet the same draws, and a tie goes to the better rank.
    pub fn pick(&self, simulation: &Simulation, percent: f64) -> Result<Schedule<'_>> {
        check_percent(percent)?;
        let shop = simulation.prepare(self)?;
        let mut best = (f64::INFINITY, 0);
        for schedule in self.schedules() {
            let value = simulation.run(schedule, &shop).objective_percentile(percent)?;
            if value < best.0 {
                best = (value, schedule.rank());
            }
        }
        self.schedule(best.1)
    }
}
