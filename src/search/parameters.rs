use super::parameter_table::TABLE;
use crate::{Error, ErrorKind, Result};

/// The text for a limit that is not set.
const UNSET: &str = "none";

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
    Real { least: f64, most: f64 },
    Whole { least: f64, most: f64 },
}

impl Parameter {
    /// Every parameter.
    pub fn all() -> &'static [Self] {
        &TABLE
    }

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
            Values::Whole { least, most } => {
                format!("a whole number from {} to {}", short(least), short(most))
            }
        }
    }

    fn text(&self, value: Option<f64>) -> String {
        match (value, &self.values) {
            (None, _) => UNSET.into(),
            (Some(index), Values::Choice(choices)) => choices[index as usize].into(),
            (Some(number), _) => number.to_string(),
        }
    }

    fn admit_number(&self, value: f64) -> Result<f64> {
        match self.values {
            Values::Real { least, most } if (least..=most).contains(&value) => Ok(value + 0.0),
            Values::Whole { least, most }
                if (least..=most).contains(&value) && value.fract() == 0.0 =>
            {
                Ok(value + 0.0)
            }
            _ => Err(self.refuse(value)),
        }
    }

    fn admit_text(&self, text: &str) -> Result<Option<f64>> {
        let refusal = || self.refuse(format_args!("{text:?}"));
        if let Values::Choice(choices) = self.values {
            let index = choices.iter().position(|&choice| choice == text).ok_or_else(refusal)?;
            return Ok(Some(index as f64));
        }
        if text == UNSET && self.default.is_none() {
            return Ok(None);
        }
        self.admit_number(text.trim().parse().map_err(|_| refusal())?).map(Some)
    }

    fn refuse(&self, value: impl std::fmt::Display) -> Error {
        Error::invalid(format!("parameter {} must be {}, not {value}", self.name, self.accepts()))
    }
}

/// A value for each row of the table.
#[derive(Clone, Debug)]
pub(super) struct Parameters(Vec<Option<f64>>);

impl Default for Parameters {
    fn default() -> Self {
        Self(TABLE.iter().map(|parameter| parameter.default).collect())
    }
}

impl Parameters {
    pub fn set_number(&mut self, name: &str, value: f64) -> Result<()> {
        let row = row(name)?;
        self.0[row] = Some(TABLE[row].admit_number(value)?);
        Ok(())
    }

    pub fn set_text(&mut self, name: &str, text: &str) -> Result<()> {
        let row = row(name)?;
        self.0[row] = TABLE[row].admit_text(text)?;
        Ok(())
    }

    pub fn number(&self, name: &str) -> Result<Option<f64>> {
        let row = row(name)?;
        match TABLE[row].values {
            Values::Choice(_) => {
                Err(Error::invalid(format!("parameter {name} is text, not a number")))
            }
            _ => Ok(self.0[row]),
        }
    }

    pub fn text(&self, name: &str) -> Result<String> {
        row(name).map(|row| TABLE[row].text(self.0[row]))
    }
}

fn row(name: &str) -> Result<usize> {
    TABLE.iter().position(|parameter| parameter.name == name).ok_or_else(|| {
        let known: Vec<_> = TABLE.iter().map(Parameter::name).collect();
        let message =
            format!("unknown parameter {name:?}; the parameters are {}", known.join(", "));
        Error::new(ErrorKind::UnknownParameter, message)
    })
}
