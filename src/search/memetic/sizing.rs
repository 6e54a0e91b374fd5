//! Fits the search to its budget and to the shop's size.

use std::time::Instant;

use super::pipeline::Budget;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sizing {
    pub population: usize,
    /// How many founders start from the best schedule known, not from a random one.
    pub heirs: usize,
    /// Errands out at once under a budget of moves.
    pub width: usize,
    pub patience: u64,
    pub most_moves: u64,
}

/// Roughly what one thread does in a second. It only sizes the search; the clock paces it.
pub(super) fn moves_per_second(tasks: usize, is_tabu: bool) -> f64 {
    if is_tabu { 4e8 / (tasks + 150) as f64 } else { 1.5e8 / (tasks + 100) as f64 }
}

impl Sizing {
    pub fn new(tasks: usize, is_tabu: bool, budget: Budget, threads: usize) -> Self {
        let (moves, threads) = match budget {
            Budget::Moves(moves) => (moves as f64, None),
            Budget::Until(end) => {
                let seconds = end.saturating_duration_since(Instant::now()).as_secs_f64();
                (seconds * threads as f64 * moves_per_second(tasks, is_tabu), Some(threads))
            }
        };
        if is_tabu {
            Self::for_tabu(tasks as f64, moves)
        } else {
            Self::for_annealing(tasks as f64, moves, threads)
        }
    }

    fn for_tabu(tasks: f64, moves: f64) -> Self {
        let root = libm::cbrt(moves / tasks);
        let population = crate::tune(7, (root * crate::tune(17, 0.4)).clamp(2.0, 40.0)) as usize;
        let patience = crate::tune(
            8,
            (moves / (population as f64 * root * crate::tune(18, 3.0))).clamp(500.0, 200_000.0),
        ) as u64;
        Self {
            population,
            heirs: 2,
            width: (population / 2).clamp(2, 16),
            patience,
            most_moves: 8 * patience,
        }
    }

    /// A run of annealing gains more from length than a population does from numbers.
    fn for_annealing(tasks: f64, moves: f64, threads: Option<usize>) -> Self {
        let run = tasks * tasks.max(50.0) * crate::tune(27, 10.0);
        let runs = moves / run;
        if runs < 8.0 {
            let width = threads.unwrap_or(2);
            let most_moves = if threads.is_some() { u64::MAX } else { (moves / 2.0).ceil() as u64 };
            return Self { population: width.max(2), heirs: width, width, patience: 0, most_moves };
        }
        let population = (runs.sqrt() as usize).clamp(2, 20);
        Self {
            population,
            heirs: 2,
            width: (population / 2).max(2),
            patience: 0,
            most_moves: run as u64,
        }
    }
}
