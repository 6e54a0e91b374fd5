//! How long, how hot and how blurred a run in the three scenarios is.

use super::cost::Blur;
use super::moves::Followers;
use super::sweep::AIMED;
use crate::model::Shop;
use crate::random::Random;
use crate::search::parallel::Heat;

/// In moves for each operation. With fewer, a run would not recover from its full heat.
const MOVES_TO_COOL: f64 = 300.0;

/// A temperature of 1 is what it typically costs to delay an operation by a mean duration. The
/// pairs hold a value at first and at last.
#[derive(Clone, Copy)]
pub(super) struct Cooling {
    /// The first temperature from a rule's plan and from a good one, and the last.
    hot: f64,
    warm: f64,
    cold: f64,
    tardiness_width: [f64; 2],
    makespan_width: [f64; 2],
    completion_weight: [f64; 2],
    /// The share of a run that is left for its quench, and what that keeps of the temperature and the blur.
    quench: f64,
    quenched: [f64; 2],
    /// The share of moves that go where waiting costs most.
    pub aimed: f64,
    /// The usual moves of a run in a population, for each pair of operations.
    length: f64,
    /// The least and the greatest factor by which such a run is hotter than this.
    variety: [f64; 2],
    /// The size of the population, over the square root of the number of runs.
    pub population: f64,
}

const PLAIN: Cooling = Cooling {
    hot: 0.7,
    warm: 0.2,
    cold: 0.06,
    tardiness_width: [3.0, 0.5],
    makespan_width: [2.0, 0.4],
    completion_weight: [0.02, 0.005],
    quench: 0.12,
    quenched: [0.1, 0.1],
    aimed: AIMED,
    length: 6.0,
    variety: [0.4, 4.0],
    population: 0.8,
};
/// A short delay may cost a night, so moves cost more than their prices say.
const WITH_SHIFTS: Cooling = Cooling {
    hot: 2.0,
    warm: 1.5,
    cold: 0.15,
    tardiness_width: [6.0, 1.0],
    makespan_width: [8.0, 1.0],
    ..PLAIN
};
/// Heat drives all runs of a queue into one valley, so here the population does the exploring.
/// At the end of a queue waiting is cheap and moves gain little, so aiming or any heat would leave
/// that in disorder.
const WITHOUT_ROUTES: Cooling = Cooling {
    hot: 0.1,
    warm: 0.08,
    cold: 0.04,
    completion_weight: [0.002, 0.0005],
    quench: 0.3,
    quenched: [0.1, 0.001],
    aimed: 0.0,
    length: 0.4,
    variety: [0.06, 6.0],
    ..PLAIN
};
/// Short changeovers are found slowly and lost quickly, so a tour needs less heat and more generations.
const TOUR: Cooling =
    Cooling { hot: 0.05, warm: 0.04, cold: 0.02, population: 0.45, ..WITHOUT_ROUTES };

/// How one run cools.
pub(super) struct Ramp {
    cooling: Cooling,
    temperature: [f64; 2],
    /// What it keeps of the blur.
    blur: f64,
}

impl Cooling {
    pub fn of(shop: &Shop, followers: &Followers) -> Self {
        match (shop.has_shifts(), shop.has_routes()) {
            (true, _) => WITH_SHIFTS,
            (false, true) => PLAIN,
            (false, false) if shop.machines.keys().any(|it| followers.is_tour(it)) => TOUR,
            (false, false) => WITHOUT_ROUTES,
        }
    }

    /// The usual and the greatest number of moves of a run in a population.
    pub fn run_lengths(&self, operations: usize) -> [f64; 2] {
        let usual = self.length * (operations * operations.max(50)) as f64;
        [usual, usual * stretch(self.variety[1])]
    }

    /// For a run that has the whole budget, with this many moves for each operation.
    pub fn alone(self, heat: Heat, moves: f64) -> Ramp {
        let full = self.first_temperature(heat);
        Ramp {
            cooling: self,
            temperature: [affordable_heat([self.cold, full], moves), self.cold],
            blur: 1.0,
        }
    }

    /// For a run in a population, with the factor by which it is longer than usual. Some runs only
    /// mend their start, and some melt it.
    pub fn drawn(self, heat: Heat, random: &mut Random) -> (Ramp, f64) {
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
            mean_completion_weight: blurred([1.0, 0.3]),
            load_weight: blurred([3.0, 2.0]),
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

/// By equal ratios. The platform's own power may differ in the last bit, and with it the schedule.
fn between([first, last]: [f64; 2], share: f64) -> f64 {
    first * libm::pow(last / first, share)
}
