//! Every parameter. The setters, the command's help and `docs/parameters.md` all come from here.

use once_cell::sync::Lazy;

use super::parameter::Values;
use crate::Parameter;

pub(super) const ALGORITHMS: &[&str] =
    &["auto", "ag-acs", "ma-acs-mo", "ma-acs-cc", "ma-acs-cc-mo", "dispatch"];

/// Doubles hold every whole number up to here.
const WHOLE: f64 = 9e15;

#[rustfmt::skip]
pub(super) static TABLE: Lazy<Vec<Parameter>> = Lazy::new(|| {
    let choice = |name, choices, description| Parameter { name, values: Values::Choice(choices), default: Some(0.0), description };
    let real = |name, least, most, default, description| Parameter { name, values: Values::Real { least, most }, default, description };
    let whole = |name, least, most, default, description| Parameter { name, values: Values::Whole { least, most }, default, description };
    let or_auto = |name, most, default, description| Parameter { name, values: Values::RealOrAuto { most }, default, description };
    let share = |name, default, description| real(name, 0.0, 1.0, Some(default), description);
    vec![
        choice("algorithm", ALGORITHMS, "The default engine, one of the paper's four variants, or the best of the common dispatching rules."),
        real("time_limit", 0.0, 1e9, None, "Seconds from the start of the call, set-up included. With no limit set, a search stops once it no longer improves, and after 10 s at most."),
        whole("work_limit", 0.0, WHOLE, None, "Search moves in all. With one seed it gives one schedule, on any thread count and any processor."),
        whole("threads", 0.0, 256.0, Some(0.0), "Threads of the default engine; 0 takes one for each core, up to 8."),
        whole("seed", 0.0, WHOLE, Some(1.0), "Seed of the search's random choices."),
        real("target", -1e30, 1e30, None, "Stop once the expected objective is at most this."),
        real("freeze_until", -WHOLE, WHOLE, None, "With a warm start: freeze the work that its plan likely began before this time, as far as it still can be frozen."),
        whole("alternatives", 0.0, 1000.0, Some(39.0), "The most schedules kept beside the best."),
        share("min_possibility", 0.0, "Drop alternatives whose possibility of being optimal is below this. The paper reports those from 0.8."),
        share("epsilon", 0.0, "Degree of the dominance between critical paths."),
        whole("path_limit", 1.0, 10_000.0, Some(64.0), "The most critical paths kept for an operation and for a schedule."),
        whole("exhaustive_up_to", 0.0, 64.0, Some(12.0), "With at most this many operations to plan, the default engine first tries for some milliseconds to list all schedules."),
        choice("kernel", &["auto", "baseline", "scalar"], "The arithmetic of the tabu search and of annealing on draws: the best vectors that the processor has, those that every processor has, or none. All give the same results."),
        whole("ants", 1.0, 10_000.0, Some(15.0), "Paper: ants in each iteration of the colony."),
        share("alpha", 0.1, "Paper: evaporation in the global pheromone update."),
        real("beta", 0.0, 20.0, Some(2.0), "Paper: weight of the heuristic against the pheromone."),
        share("rho", 0.01, "Paper: evaporation in the local pheromone update."),
        share("q0", 0.7, "Paper: chance that an ant takes the most attractive step."),
        whole("generations", 0.0, 1e9, Some(500.0), "Paper: generations."),
        whole("population", 2.0, 10_000.0, Some(40.0), "Paper: individuals."),
        share("crossover", 0.8, "Paper: chance of a crossover in each mating."),
        share("mutation", 0.6, "Paper: chance of a mutation in each mating."),
        share("diversity", 0.5, "Paper: the colony refills a population that has fallen below this share of its size."),
        whole("colony_iterations", 1.0, 1e6, Some(10.0), "Paper, our choice: iterations of the colony before the first generation."),
        share("survivors", 0.9, "Paper, our choice: share of a generation's distinct children that survives, up to the population's size."),
        whole("matings", 1.0, 10_000.0, Some(32.0), "Paper, our choice: matings in a generation."),
        or_auto("move_cost", 1e15, Some(0.0), "With a warm start: what each operation that moves within the horizon costs, in the objective's units. Unless it is set, a plant's tables take auto."),
        or_auto("move_horizon", WHOLE, None, "For how long from now the warm start's work costs the full move_cost. Later work costs less and less."),
        real("replan_every", 0.0, WHOLE, None, "How often the shop plans again. Promises then allow for that, and the search leaves long tails and breakdowns to the replans."),
        #[cfg(feature = "fault-injection")]
        choice("fault", &["no", "panic", "no-workers", "no-threads"], "For tests: a fault to inject."),
    ]
});

impl Parameter {
    /// Every parameter.
    pub fn all() -> &'static [Self] {
        &TABLE
    }
}
