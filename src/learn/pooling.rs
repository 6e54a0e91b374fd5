//! A model of the logarithm of a duration: a power of the quantity, and an effect for each group
//! that the work belongs to. Effects are drawn towards 0, and the more so the fewer observations
//! they have. So a product that was made once, or never, borrows from the others.

use super::keys::{ByGroup, Groups, LEVELS, OPERATION, PRODUCT, STEP};
use super::statistics::Mean;

/// One order's operation on one machine.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub groups: Groups,
    pub order: u32,
    pub week: Option<i32>,
    pub log_quantity: Option<f64>,
    pub log_duration: f64,
}

const ROUNDS: usize = 12;
/// An observation further than this many standard deviations from the model counts for less.
const OUTLYING: f64 = 1.3;
/// A normal distribution's standard deviation, in mean absolute deviations.
const DEVIATIONS: f64 = 1.2533;
/// What is believed before any observation: the standard deviations of the noise, of an effect, of
/// the power and of one operation's power. Each counts as this many observations.
const NOISE: f64 = 0.3;
const EFFECT: f64 = 0.4;
const POWER: f64 = 0.3;
const OWN_POWER: f64 = 0.15;
const BELIEF: f64 = 1.0;
/// The noise of all operations counts as this many observations of one, and that of an operation
/// as this many of one product's.
const POOLED_NOISE: f64 = 10.0;
/// No clock is finer than this share of a duration.
const LEAST_NOISE: f64 = 1e-3;

#[derive(Clone, Copy, Default)]
struct Effect {
    value: f64,
    /// The inverse of the variance that its observations alone would leave.
    precision: f64,
}

#[derive(Clone, Default)]
pub(super) struct Pooling {
    mean: f64,
    power: f64,
    /// By operation, what it adds to the power.
    own_powers: ByGroup<Effect>,
    /// By operation and by step, the mean logarithm of the quantity.
    quantities: [ByGroup<Mean>; 2],
    /// That of all operations.
    usual_quantity: Option<f64>,
    effects: [ByGroup<Effect>; LEVELS],
    /// Of the effects at each level.
    variances: [f64; LEVELS],
    noise: f64,
    /// By operation and by step, the mean size of the errors.
    errors: [ByGroup<Mean>; 2],
}

/// What the model says of one piece of work, in logarithms.
#[derive(Clone, Copy)]
pub(super) struct Forecast {
    pub median: f64,
    /// The variance of that median, and the variance of single durations around it.
    pub doubt: f64,
    pub noise: f64,
}

impl Forecast {
    pub fn spread(self) -> f64 {
        (self.doubt + self.noise).sqrt()
    }
}

impl Pooling {
    /// `power` is that of the quantity until the samples say otherwise.
    pub fn fit(samples: &[Sample], power: f64) -> Self {
        let mut model =
            Self { power, variances: [EFFECT * EFFECT; LEVELS], noise: NOISE, ..Self::default() };
        for (sample, quantity) in samples.iter().filter_map(|it| Some((it, it.log_quantity?))) {
            for (means, level) in model.quantities.iter_mut().zip([OPERATION, STEP]) {
                means.edit(sample.groups[level]).add(quantity, 1.0);
            }
        }
        model.usual_quantity = Mean::of(samples.iter().filter_map(|it| it.log_quantity)).value();
        let rows = samples.iter().map(|it| {
            let size = model.size(it.groups, it.log_quantity);
            Row {
                groups: it.groups,
                size,
                error: it.log_duration - power * size,
                weight: 1.0 / (NOISE * NOISE),
            }
        });
        let mut rows: Vec<_> = rows.collect();
        for _ in 0..ROUNDS {
            model.fit_mean(&mut rows);
            model.fit_effects(OPERATION, &mut rows);
            model.fit_powers(power, &mut rows);
            (OPERATION + 1..LEVELS).for_each(|level| model.fit_effects(level, &mut rows));
            model.fit_noise(&mut rows);
        }
        model
    }

    pub fn forecast(&self, groups: Groups, log_quantity: Option<f64>) -> Forecast {
        let (size, own) = (self.size(groups, log_quantity), self.own_powers.get(groups[OPERATION]));
        let (mut median, mut doubt) = (self.mean + (self.power + own.value) * size, 0.0);
        let mut of_product = 0.0;
        for (level, group) in groups.into_iter().enumerate() {
            let effect = self.effects[level].get(group);
            median += effect.value;
            // What a narrower group has seen also settles the doubt about the wider ones.
            let left =
                |before: f64| 1.0 / (1.0 / (before + self.variances[level]) + effect.precision);
            match level {
                PRODUCT => of_product = left(0.0),
                _ => doubt = left(doubt + of_product),
            }
        }
        doubt += size * size / (own.precision + 1.0 / (OWN_POWER * OWN_POWER));
        Forecast { median, doubt, noise: self.noise_of(groups) * self.noise_of(groups) }
    }

    pub fn has_seen(&self, level: usize, groups: Groups) -> bool {
        self.effects[level].get(groups[level]).precision > 0.0
    }

    /// How far the quantity is from the operation's usual one. An unknown one is the step's usual.
    fn size(&self, groups: Groups, log_quantity: Option<f64>) -> f64 {
        let [of_operation, of_step] = &self.quantities;
        let is_new = !self.has_seen(OPERATION, groups);
        let usual = of_operation.get(groups[OPERATION]).value();
        let usual = usual.or(self.usual_quantity.filter(|_| is_new));
        let own = log_quantity.or(of_step.get(groups[STEP]).value());
        own.zip(usual).map_or(0.0, |(own, usual)| own - usual)
    }

    fn noise_of(&self, groups: Groups) -> f64 {
        let of_operation = self.errors[0].get(groups[OPERATION]).beside(self.noise, POOLED_NOISE);
        self.errors[1].get(groups[STEP]).beside(of_operation, POOLED_NOISE)
    }

    fn fit_mean(&mut self, rows: &mut [Row]) {
        let mut error = Mean::default();
        rows.iter().for_each(|row| error.add(row.error, row.weight));
        let shift = error.value().unwrap_or(0.0);
        self.mean += shift;
        rows.iter_mut().for_each(|row| row.error -= shift);
    }

    fn fit_effects(&mut self, level: usize, rows: &mut [Row]) {
        let (effects, variance) = (&mut self.effects[level], self.variances[level]);
        refit(effects, variance, rows, |row| (row.groups[level], 1.0));
        // MacKay's update: each effect counts as far as its own observations have set it.
        let mut squares = Mean::default();
        for effect in &effects.0 {
            squares.sum += effect.value * effect.value;
            squares.weight += effect.precision / (effect.precision + 1.0 / variance);
        }
        let believed = EFFECT.min(2.0 * self.noise);
        self.variances[level] = squares.beside(believed * believed, BELIEF);
    }

    fn fit_powers(&mut self, believed: f64, rows: &mut [Row]) {
        let mut common = ByGroup(vec![Effect { value: self.power - believed, precision: 0.0 }]);
        refit(&mut common, POWER * POWER, rows, |row| (0, row.size));
        self.power = believed + common.0[0].value;
        let variance = OWN_POWER * OWN_POWER;
        refit(&mut self.own_powers, variance, rows, |row| (row.groups[OPERATION], row.size));
    }

    /// An error counts as far as the effects could not follow it.
    fn fit_noise(&mut self, rows: &mut [Row]) {
        let (mut all, mut errors) = (Mean::default(), <[ByGroup<Mean>; 2]>::default());
        for row in rows.iter() {
            let free = (0..LEVELS).map(|level| {
                let precision = self.effects[level].get(row.groups[level]).precision;
                1.0 - row.weight / (precision + 1.0 / self.variances[level])
            });
            let free = free.fold(1.0, f64::min).max(LEAST_NOISE);
            let error = DEVIATIONS * row.error.abs() / free.sqrt();
            all.add(error, free);
            for (means, level) in errors.iter_mut().zip([OPERATION, STEP]) {
                means.edit(row.groups[level]).add(error, free);
            }
        }
        (self.noise, self.errors) = (all.beside(NOISE, BELIEF).max(LEAST_NOISE), errors);
        for row in rows {
            let noise = self.noise_of(row.groups);
            row.weight = (OUTLYING * noise / row.error.abs()).min(1.0) / (noise * noise);
        }
    }
}

/// A sample while the model is fitted.
struct Row {
    groups: Groups,
    size: f64,
    error: f64,
    weight: f64,
}

/// Sets each effect to its best value while all else stays. `term` gives a row's group, and what
/// the effect is multiplied by.
fn refit(
    effects: &mut ByGroup<Effect>,
    variance: f64,
    rows: &mut [Row],
    term: impl Fn(&Row) -> (u32, f64),
) {
    let mut pulls = ByGroup::<Mean>::default();
    for row in rows.iter_mut() {
        let (group, factor) = term(row);
        row.error += factor * effects.get(group).value;
        let pull = pulls.edit(group);
        pull.sum += row.weight * factor * row.error;
        pull.weight += row.weight * factor * factor;
    }
    let effect =
        |pull: &Mean| Effect { value: pull.beside(0.0, 1.0 / variance), precision: pull.weight };
    effects.0 = pulls.0.iter().map(effect).collect();
    for row in rows {
        let (group, factor) = term(row);
        row.error -= factor * effects.get(group).value;
    }
}
