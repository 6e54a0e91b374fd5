//! How often each machine fails, and for how long.

use super::estimator::SHARES;
use super::keys::{ByGroup, MACHINE};
use super::pooling::Sample;
use super::statistics::{Mean, quantile, sorted};
use crate::{Breakdowns, Fuzzy};

/// The plant's rate counts as this many failures of one machine, and its repairs as this many.
const POOLED_FAILURES: f64 = 1.0;
const POOLED_REPAIRS: f64 = 5.0;

pub(super) struct Failures {
    /// Of the whole plant.
    between: f64,
    log_repair: [f64; 3],
    run_times: ByGroup<f64>,
    /// By machine, how far its repairs are from the plant's, in logarithms.
    repairs: ByGroup<Mean>,
}

impl Failures {
    /// `None` unless there are both.
    pub fn of(runs: &[Sample], repairs: &[Sample]) -> Option<Self> {
        let mut run_times = ByGroup::default();
        runs.iter()
            .for_each(|it| *run_times.edit(it.groups[MACHINE]) += libm::exp(it.log_duration));
        let between = run_times.0.iter().sum::<f64>() / repairs.len() as f64;
        let all = sorted(repairs.iter().map(|it| it.log_duration));
        let log_repair = between.is_normal().then(|| SHARES.map(|share| quantile(&all, share)))?;
        let (mean, mut own) = (Mean::of(all.into_iter()).value()?, ByGroup::<Mean>::default());
        repairs.iter().for_each(|it| own.edit(it.groups[MACHINE]).add(it.log_duration - mean, 1.0));
        Some(Self { between, log_repair, run_times, repairs: own })
    }

    pub fn of_machine(&self, machine: u32) -> Breakdowns {
        let own = self.repairs.get(machine);
        let run_time = self.run_times.get(machine) + POOLED_FAILURES * self.between;
        let shift = own.beside(0.0, POOLED_REPAIRS);
        Breakdowns {
            between: run_time / (own.weight + POOLED_FAILURES),
            repair: Fuzzy::from_parts(self.log_repair.map(|it| libm::exp(it + shift))),
        }
    }
}
