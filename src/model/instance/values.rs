//! Checks of single values, shared by every setter.

use crate::model::limits;
use crate::{Error, Fuzzy, Result};

pub(super) fn time(what: &str, value: f64) -> Result<f64> {
    if !value.is_finite() {
        return Err(Error::invalid(format!("{what} must be finite, not {value}")));
    }
    if value.abs() > limits::MAGNITUDE {
        let limit = limits::MAGNITUDE;
        return Err(Error::invalid(format!("{what} {value:e} is beyond the limit of {limit:e}")));
    }
    // Adding zero turns -0 into 0.
    Ok(value + 0.0)
}

pub(super) fn amount(what: &str, value: f64) -> Result<f64> {
    if time(what, value)? < 0.0 {
        return Err(Error::invalid(format!("{what} must not be negative, but is {value}")));
    }
    Ok(value + 0.0)
}

pub(super) fn duration(what: &str, value: Fuzzy) -> Result<Fuzzy> {
    let [low, likely, high] = value.parts().map(|part| amount(what, part));
    let value = Fuzzy::new(low?, likely?, high?);
    if value.low > value.likely || value.likely > value.high {
        return Err(Error::invalid(format!(
            "{what} {value} is out of order: it needs low <= likely <= high"
        )));
    }
    Ok(value)
}

pub(super) fn share(what: &str, value: f64) -> Result<f64> {
    if value > 0.0 && value <= 1.0 {
        return Ok(value);
    }
    Err(Error::invalid(format!("{what} is a share above 0 and up to 1, not {value}")))
}

pub(super) fn name(what: &str, name: &str) -> Result<()> {
    if name.is_empty() {
        return Err(Error::invalid(format!("{what} name is empty")));
    }
    if name.contains('\0') {
        return Err(Error::invalid(format!("{what} name {name:?} holds a NUL character")));
    }
    limits::check(name.len(), limits::NAME_BYTES, "bytes in a name")
}

pub(crate) fn check_correlation(value: f64) -> Result<f64> {
    if !(0.0..=1.0).contains(&value) {
        return Err(Error::invalid(format!("correlation runs from 0 to 1, not {value}")));
    }
    Ok(value + 0.0)
}
