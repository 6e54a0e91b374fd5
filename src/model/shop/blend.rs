//! The objective as whole multiples of its terms, so that equal sums tie exactly.

use crate::time::{Decimal, Scale};
use crate::{Error, Instance, Objective, Result};

/// The objective in one scenario, in a unit that all its terms share.
pub(crate) type Cost = i128;

#[derive(Clone, Debug)]
pub(crate) struct Blend {
    /// What one unit of each term costs: one tick, one tick of weight, or their product.
    pub terms: Vec<(Objective, Cost)>,
    /// The cost that stands for 1 in the host's unit.
    pub per_unit: f64,
    pub weight_scale: Scale,
}

/// Rounding may change a weight or a factor by this share of itself.
const DISTORTION: f64 = 1e-6;
/// Weights times factors, in ticks. Times the longest time, four of them still fit a cost.
const ROOM: f64 = 4e19;
/// What a blend leaves of that to the weights.
const ROOM_FOR_WEIGHTS: f64 = 1e12;

impl Blend {
    pub(super) fn new(instance: &Instance, scale: Scale) -> Result<Self> {
        let is_weighted = instance.terms.iter().any(|(term, _)| term.is_weighted());
        let is_timed = |term: Objective| match term {
            Objective::LateJobs => false,
            Objective::Makespan
            | Objective::Tardiness
            | Objective::FlowTime
            | Objective::SetupTime => true,
        };
        let weight_scale = weight_scale(instance, is_weighted)?;
        let places_of_weight = if is_weighted { weight_scale.places } else { 0 };
        let places_of_time =
            if instance.terms.iter().any(|it| is_timed(it.0)) { scale.places } else { 0 };
        let weights = if is_weighted {
            total_weight(instance).max(1.0) * weight_scale.per_unit()
        } else {
            1.0
        };
        let factor_scale = factor_scale(instance, weights)?;
        let terms = instance.terms.iter().map(|&(term, factor)| {
            let missing = if is_timed(term) { 0 } else { places_of_time }
                + if term.is_weighted() { 0 } else { places_of_weight };
            (term, Cost::from(factor_scale.ticks(factor)) * Cost::pow(10, missing as u32))
        });
        let places = [places_of_time, places_of_weight, factor_scale.places];
        Ok(Self {
            terms: terms.collect(),
            per_unit: places.map(|places| Scale { places }.per_unit()).iter().product(),
            weight_scale,
        })
    }

    /// 0 for a term that it does not have.
    pub fn factor(&self, term: Objective) -> Cost {
        self.terms.iter().find(|it| it.0 == term).map_or(0, |it| it.1)
    }

    pub fn has(&self, term: Objective) -> bool {
        self.factor(term) > 0
    }

    /// Whether some term adds up over the jobs.
    pub fn is_weighted(&self) -> bool {
        self.terms.iter().any(|(term, _)| term.is_weighted())
    }
}

fn total_weight(instance: &Instance) -> f64 {
    instance.jobs.items().iter().map(|job| job.weight).sum()
}

/// The coarsest scale that holds the values, but none on which `total` exceeds `room`.
fn scale_for(values: impl Iterator<Item = f64>, total: f64, room: f64) -> Option<Scale> {
    let places = values.map(|value| Decimal::of(value).places).max().unwrap_or(0);
    Some(Scale::within(total, room)?.min(Scale { places }))
}

fn is_distorted(scale: Scale, value: f64) -> bool {
    (scale.value(scale.ticks(value)) - value).abs() > value * DISTORTION
}

fn weight_scale(instance: &Instance, is_weighted: bool) -> Result<Scale> {
    let (mut weights, total) =
        (instance.jobs.items().iter().map(|job| job.weight), total_weight(instance));
    let (scale, digits) = if instance.is_blend() && is_weighted {
        (scale_for(weights.clone(), total.max(1.0), ROOM_FOR_WEIGHTS), "12 digits")
    } else {
        (scale_for(weights.clone(), total, Scale::MOST_TICKS), "17 digits and 22 decimal places")
    };
    let scale = scale.ok_or_else(|| {
        Error::too_large(format!("the jobs' weights add up to more than {digits}"))
    })?;
    match weights.position(|weight| is_weighted && is_distorted(scale, weight)) {
        None => Ok(scale),
        Some(job) => Err(Error::too_large(format!(
            "{} has the weight {:e} and all weights add up to {total:e}, which takes more than the \
             {digits} that are kept: bring the weights closer together",
            instance.jobs.label_at(job),
            instance.jobs[job].weight,
        ))),
    }
}

/// `weights` is their sum in ticks.
fn factor_scale(instance: &Instance, weights: f64) -> Result<Scale> {
    if !instance.is_blend() {
        return Ok(Scale { places: 0 });
    }
    let mut factors = instance.terms.iter().map(|&(_, factor)| factor);
    let room = (ROOM / weights).min(Scale::MOST_TICKS);
    let scale = scale_for(factors.clone(), factors.clone().sum(), room);
    scale.filter(|&scale| !factors.any(|factor| is_distorted(scale, factor))).ok_or_else(|| {
        Error::too_large(
            "the objective's factors and the jobs' weights together take more than the 19 digits \
             that are kept: round them, or bring them closer together",
        )
    })
}
