//! How long, how hot and how blurred a run in the three scenarios is.

use super::cost::Blur;
use super::moves::Followers;
use crate::model::Shop;
use crate::random::Random;
use crate::search::parallel::Heat;
use crate::search::parameters::tuning::{
    Cooling, FEW_OPERATIONS, MOVES_TO_COOL, PLAIN, TIED_BY_RESOURCES, TOUR, WITH_SHIFTS,
    WITHOUT_ROUTES, between,
};

/// How one run cools.
pub(super) struct Ramp {
    cooling: Cooling,
    temperature: [f64; 2],
    /// What it keeps of the blur.
    blur: f64,
}

impl Cooling {
    pub(super) fn of(shop: &Shop, followers: &Followers) -> Self {
        let is_tied = shop.by_assignment(()).len() >= shop.len() && !shop.objective.is_weighted();
        let cooling = match (shop.has_shifts(), shop.has_routes()) {
            (true, _) => WITH_SHIFTS,
            (false, true) => PLAIN,
            (false, false) if is_tied => TIED_BY_RESOURCES,
            (false, false) if shop.machines.keys().any(|it| followers.is_tour(it)) => TOUR,
            (false, false) => WITHOUT_ROUTES,
        };
        // A very small shop has no plateaus, and the pull on its few jobs would hide the optimum.
        let share = (shop.len() as f64 / FEW_OPERATIONS as f64).min(1.0);
        let mean_completion_weight = cooling.mean_completion_weight.map(|it| share * share * it);
        Self { mean_completion_weight, ..cooling }
    }

    /// The usual and the greatest number of moves of a run in a population.
    pub fn run_lengths(&self, operations: usize) -> [f64; 2] {
        let usual = self.length * (operations * operations.max(50)) as f64;
        [usual, usual * stretch(self.variety[1])]
    }

    /// For a run that has the whole budget, with this many moves for each operation.
    pub(super) fn alone(self, heat: Heat, moves: f64) -> Ramp {
        let full = self.first_temperature(heat);
        Ramp {
            cooling: self,
            temperature: [affordable_heat([self.cold, full], moves), self.cold],
            blur: 1.0,
        }
    }

    /// For a run in a population, with the factor by which it is longer than usual. Some runs only
    /// mend their start, and some undo it.
    pub(super) fn drawn(self, heat: Heat, random: &mut Random) -> (Ramp, f64) {
        let factor = between(self.variety, random.unit());
        let temperature = [factor * self.first_temperature(heat), factor.min(1.0) * self.cold];
        (Ramp { cooling: self, temperature, blur: factor.min(1.0) }, stretch(factor))
    }

    fn first_temperature(&self, heat: Heat) -> f64 {
        match heat {
            Heat::Hot => self.hot,
            Heat::Warm | Heat::Mild => self.warm,
            Heat::Cool => self.cold,
        }
    }
}

impl Ramp {
    /// The temperature and the blur once `progress` of the run has passed.
    pub fn at(&self, progress: f64) -> (f64, Blur) {
        let Cooling { quench, quenched, .. } = self.cooling;
        let (share, kept) = if progress > 1.0 - quench {
            (1.0, between(quenched, 1.0 - (1.0 - progress) / quench))
        } else {
            (progress / (1.0 - quench), 1.0)
        };
        let blurred = |ends| kept * self.blur * between(ends, share);
        let blur = Blur {
            tardiness_width: blurred(self.cooling.tardiness_width),
            makespan_width: blurred(self.cooling.makespan_width),
            late_width: blurred([4.0, 0.3]),
            completion_weight: blurred(self.cooling.completion_weight),
            mean_completion_weight: blurred(self.cooling.mean_completion_weight),
            load_weight: blurred([3.0, 2.0]),
            tidiness: 0.0,
            softness: 0.5,
        };
        (kept * between(self.temperature, share), blur)
    }
}

/// The heat that a run with this many moves for each operation recovers from.
pub(super) fn affordable_heat([least, full]: [f64; 2], moves: f64) -> f64 {
    (full * moves / MOVES_TO_COOL).clamp(least, full)
}

/// A hotter run takes longer to cool.
fn stretch(factor: f64) -> f64 {
    factor.max(1.0)
}
