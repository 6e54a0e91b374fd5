//! Each operation's simulated starts and ends. They are too many to keep for every run, so the
//! first runs are played again when a caller asks.

use crate::{Result, Schedule, Simulation};

/// The runs times the operations that are kept, unless that leaves fewer runs than the least.
const MOST_TIMES: usize = 2_000_000;
const LEAST_RUNS: usize = 20;

#[derive(Debug)]
pub(super) struct OperationTimes {
    pub runs: usize,
    /// All runs of the first operation in rising order, then of the next.
    pub starts: Vec<f64>,
    pub ends: Vec<f64>,
}

impl OperationTimes {
    pub fn of(schedule: Schedule<'_>, simulation: Simulation) -> Result<Self> {
        let shop = simulation.prepare(schedule.solution)?;
        let runs = simulation.runs.min((MOST_TIMES / shop.len().max(1)).max(LEAST_RUNS));
        let [mut starts, mut ends] = [0, 1].map(|_| vec![0.0; runs * shop.len()]);
        Simulation { runs, ..simulation }.play(schedule, &shop, |played, replay, drawn| {
            for (kept, times) in
                [(&mut starts, &replay.starts(drawn)), (&mut ends, &replay.line.end)]
            {
                for (row, time) in kept.chunks_mut(runs).zip(times) {
                    played
                        .clone()
                        .zip(time.0)
                        .for_each(|(run, time)| row[run] = shop.scale.value(time));
                }
            }
        });
        starts
            .chunks_mut(runs)
            .chain(ends.chunks_mut(runs))
            .for_each(|row| row.sort_unstable_by(f64::total_cmp));
        Ok(Self { runs, starts, ends })
    }
}
