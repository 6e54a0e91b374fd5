use crate::{Error, Result};

/// The text for a limit that is not set.
const UNSET: &str = "none";
const AUTO: &str = "auto";

/// What a parameter is called, means and accepts.
#[derive(Debug)]
pub struct Parameter {
    pub(super) name: &'static str,
    pub(super) values: Values,
    /// A choice is held as its index.
    pub(super) default: Option<f64>,
    pub(super) description: &'static str,
}

#[derive(Debug)]
pub(super) enum Values {
    Choice(&'static [&'static str]),
    Real {
        least: f64,
        most: f64,
    },
    /// From 0. `auto` is held as no value.
    RealOrAuto {
        most: f64,
    },
    Whole {
        least: f64,
        most: f64,
    },
}

impl Parameter {
    /// The name that the setters take.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it does.
    pub fn description(&self) -> &'static str {
        self.description
    }

    /// The default, as [`crate::Solver::set_text`] takes it.
    pub fn default_text(&self) -> String {
        self.text(self.default)
    }

    /// The values that it accepts, in words.
    pub fn accepts(&self) -> String {
        let short =
            |value: f64| if value.abs() < 1e6 { format!("{value}") } else { format!("{value:e}") };
        match self.values {
            Values::Choice(choices) => format!("one of {}", choices.join(", ")),
            Values::Real { least, most } => {
                format!("a number from {} to {}", short(least), short(most))
            }
            Values::RealOrAuto { most } => format!("{AUTO}, or a number from 0 to {}", short(most)),
            Values::Whole { least, most } => {
                format!("a whole number from {} to {}", short(least), short(most))
            }
        }
    }

    pub(super) fn text(&self, value: Option<f64>) -> String {
        match (value, &self.values) {
            (None, Values::RealOrAuto { .. }) => AUTO.into(),
            (None, _) => UNSET.into(),
            (Some(index), Values::Choice(choices)) => choices[index as usize].into(),
            (Some(number), _) => number.to_string(),
        }
    }

    pub(super) fn admit_number(&self, value: f64) -> Result<f64> {
        match self.values {
            Values::Real { least, most } if (least..=most).contains(&value) => Ok(value + 0.0),
            Values::RealOrAuto { most } if (0.0..=most).contains(&value) => Ok(value + 0.0),
            Values::Whole { least, most }
                if (least..=most).contains(&value) && value.fract() == 0.0 =>
            {
                Ok(value + 0.0)
            }
            _ => Err(self.refuse(value)),
        }
    }

    pub(super) fn admit_text(&self, text: &str) -> Result<Option<f64>> {
        let refusal = || self.refuse(format_args!("{text:?}"));
        if let Values::Choice(choices) = self.values {
            let index = choices.iter().position(|&choice| choice == text).ok_or_else(refusal)?;
            return Ok(Some(index as f64));
        }
        let may_be_empty =
            self.default.is_none() || matches!(self.values, Values::RealOrAuto { .. });
        if may_be_empty && text == self.text(None) {
            return Ok(None);
        }
        self.admit_number(text.trim().parse().map_err(|_| refusal())?).map(Some)
    }

    fn refuse(&self, value: impl std::fmt::Display) -> Error {
        Error::invalid(format!("parameter {} must be {}, not {value}", self.name, self.accepts()))
    }
}
