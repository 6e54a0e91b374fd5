//! The clock that gives the instance's times their dates.

use crate::text::quoted;
use crate::{Clock, Error, Instance, Result};

impl Instance {
    /// Sets or removes the clock. The instance's times stay the numbers that they are.
    pub fn set_clock(&mut self, clock: Option<Clock>) {
        self.clock = clock;
    }

    /// The clock, if the instance's times have dates.
    pub fn clock(&self) -> Option<Clock> {
        self.clock
    }

    /// A time as a person gives it: a number, or a date on the instance's clock.
    pub fn parse_time(&self, text: &str) -> Result<f64> {
        if let Some(time) = text.trim().parse().ok().filter(|time: &f64| time.is_finite()) {
            return Ok(time);
        }
        let no_clock = || {
            let text = quoted(text);
            Error::invalid(format!(
                "{text} is not a number, and the problem has no clock for dates"
            ))
        };
        self.clock.ok_or_else(no_clock)?.time(text)
    }
}
