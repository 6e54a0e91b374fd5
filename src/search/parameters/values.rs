use super::parameter::Values;
use super::table::TABLE;
use crate::{Error, ErrorKind, Parameter, Result};

/// A value for each row of the table.
#[derive(Clone, Debug)]
pub(crate) struct Parameters {
    values: Vec<Option<f64>>,
    is_set: Vec<bool>,
}

impl Default for Parameters {
    fn default() -> Self {
        Self {
            values: TABLE.iter().map(|it| it.default).collect(),
            is_set: vec![false; TABLE.len()],
        }
    }
}

impl Parameters {
    pub fn set_number(&mut self, name: &str, value: f64) -> Result<()> {
        let row = row(name)?;
        (self.values[row], self.is_set[row]) = (Some(TABLE[row].admit_number(value)?), true);
        Ok(())
    }

    pub fn set_text(&mut self, name: &str, text: &str) -> Result<()> {
        let row = row(name)?;
        (self.values[row], self.is_set[row]) = (TABLE[row].admit_text(text)?, true);
        Ok(())
    }

    pub fn number(&self, name: &str) -> Result<Option<f64>> {
        let row = row(name)?;
        match TABLE[row].values {
            Values::Choice(_) => {
                Err(Error::invalid(format!("parameter {name} is text, not a number")))
            }
            _ => Ok(self.values[row]),
        }
    }

    /// Whether the host has set it, if only to its default.
    pub fn is_set(&self, name: &str) -> Result<bool> {
        row(name).map(|row| self.is_set[row])
    }

    pub fn text(&self, name: &str) -> Result<String> {
        row(name).map(|row| TABLE[row].text(self.values[row]))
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
