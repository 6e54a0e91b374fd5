use std::time::Duration;

use super::table::ALGORITHMS;
use super::values::Parameters;
use crate::time::Instructions;
use crate::{Instance, Result};

/// More threads than this share too small a population to pay.
const MOST_AUTOMATIC_THREADS: usize = 8;

/// The parameters of one search, typed.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub algorithm: &'static str,
    pub time_limit: Option<Duration>,
    pub work_limit: Option<u64>,
    pub threads: usize,
    pub seed: u64,
    pub target: Option<f64>,
    pub freeze_until: Option<f64>,
    /// For both, `None` is auto.
    pub move_cost: Option<f64>,
    pub move_horizon: Option<f64>,
    pub replan_every: Option<f64>,
    pub alternatives: usize,
    pub min_possibility: f64,
    pub epsilon: f64,
    pub path_limit: usize,
    pub exhaustive_up_to: usize,
    pub kernel: Kernel,
    pub paper: PaperSettings,
    #[cfg(feature = "fault-injection")]
    pub fault: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kernel {
    Best,
    Baseline,
    Scalar,
}

impl Kernel {
    pub fn instructions(self) -> Instructions {
        match self {
            Self::Best => Instructions::best(),
            Self::Baseline | Self::Scalar => Instructions::BASELINE,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct PaperSettings {
    pub ants: usize,
    pub alpha: f64,
    pub beta: f64,
    pub rho: f64,
    pub q0: f64,
    pub generations: usize,
    pub population: usize,
    pub crossover: f64,
    pub mutation: f64,
    pub diversity: f64,
    pub colony_iterations: usize,
    pub survivors: f64,
    pub matings: usize,
}

impl Settings {
    pub fn new(parameters: &Parameters, instance: &Instance) -> Result<Self> {
        let real = |name| parameters.number(name).map(Option::unwrap_or_default);
        let whole = |name| real(name).map(|value| value as usize);
        let algorithm = parameters.text("algorithm")?;
        Ok(Self {
            algorithm: ALGORITHMS
                .iter()
                .find(|&&known| known == algorithm)
                .unwrap_or(&ALGORITHMS[0]),
            time_limit: parameters.number("time_limit")?.map(Duration::from_secs_f64),
            work_limit: parameters.number("work_limit")?.map(|moves| moves as u64),
            threads: match whole("threads")? {
                0 => std::thread::available_parallelism()
                    .map_or(1, usize::from)
                    .min(MOST_AUTOMATIC_THREADS),
                count => count,
            },
            seed: real("seed")? as u64,
            target: parameters.number("target")?,
            freeze_until: parameters.number("freeze_until")?,
            move_cost: if instance.origin.is_plant && !parameters.is_set("move_cost")? {
                None
            } else {
                parameters.number("move_cost")?
            },
            move_horizon: parameters.number("move_horizon")?,
            replan_every: parameters.number("replan_every")?,
            alternatives: whole("alternatives")?,
            min_possibility: real("min_possibility")?,
            epsilon: real("epsilon")?,
            path_limit: whole("path_limit")?,
            exhaustive_up_to: whole("exhaustive_up_to")?,
            kernel: match parameters.text("kernel")?.as_str() {
                "baseline" => Kernel::Baseline,
                "scalar" => Kernel::Scalar,
                _ => Kernel::Best,
            },
            paper: PaperSettings {
                ants: whole("ants")?,
                alpha: real("alpha")?,
                beta: real("beta")?,
                rho: real("rho")?,
                q0: real("q0")?,
                generations: whole("generations")?,
                population: whole("population")?,
                crossover: real("crossover")?,
                mutation: real("mutation")?,
                diversity: real("diversity")?,
                colony_iterations: whole("colony_iterations")?,
                survivors: real("survivors")?,
                matings: whole("matings")?,
            },
            #[cfg(feature = "fault-injection")]
            fault: parameters.text("fault")?,
        })
    }

    /// Every thread starts from here, so that tests can have the system refuse it.
    pub fn thread(&self, is_worker: bool) -> std::thread::Builder {
        let builder = std::thread::Builder::new()
            .name(if is_worker { "fuzzyshop-work" } else { "fuzzyshop" }.into());
        #[cfg(feature = "fault-injection")]
        if self.fault == "no-threads" || (self.fault == "no-workers" && is_worker) {
            return builder.stack_size(isize::MAX as usize / 2);
        }
        builder
    }

    /// Does nothing outside tests.
    pub fn inject_panic(&self, _is_worker: bool) {
        #[cfg(feature = "fault-injection")]
        assert!(!(_is_worker && self.fault == "panic"), "injected fault");
    }
}
