//! Headers that count pieces in a time or in a cycle, such as `Run (pcs/h)`. Taken for times, they
//! would turn the plan upside down.

use super::Role;
use crate::io::read::table::durations::Measure;
use crate::io::read::table::words::{CYCLES, PIECES, is_in};

/// What else a machine's output is counted in.
const AMOUNTS: &str = "quantity output throughput speed sheets m meters metres ft l liters litres \
    lb lbs t tons boxes bottles cases";
/// Beside one of these, any word in brackets is what is counted.
const OF_WORK: &str = "run rate speed output throughput time duration production processing";
const MONEY: &str = "cost price wage labor labour usd eur gbp inr chf";

pub(super) enum Ratio {
    /// So many in one of this unit.
    Rate(Measure),
    PerCycle,
    /// It is no time, but has no role either, as `pcs/shift`.
    Other,
}

impl Ratio {
    /// The first `outside` of the words stand before any bracket.
    pub fn of(words: &[String], outside: usize) -> Option<Self> {
        let says = |list: &str| words.iter().any(|word| is_in(list, word));
        if says("pph uph") {
            return Measure::spelt("h").map(Self::Rate);
        }
        let is_joint = |word: &String| is_in("per / a an", word);
        let [front @ .., counted, joint, base] = words else { return None };
        if !is_joint(joint) || front.iter().any(is_joint) {
            return None;
        }
        let is_counted = [PIECES, CYCLES, AMOUNTS].iter().any(|list| is_in(list, counted));
        let is_foreign = front.len() >= outside && Measure::spelt(counted).is_none();
        let is_of_work = is_foreign && says(OF_WORK) || counted == "rate" && says("run production");
        match Measure::spelt(base) {
            Some(unit) if (is_counted || is_of_work) && !says(MONEY) => Some(Self::Rate(unit)),
            Some(_) => is_foreign.then_some(Self::Other),
            // "m" is also minutes.
            None if !is_counted || counted == "m" => None,
            None if is_in(CYCLES, base) || is_in("batch mold mould rack", base) => {
                Some(Self::PerCycle)
            }
            None => Some(Self::Other),
        }
    }

    pub fn role(&self) -> Option<Role> {
        match self {
            Self::Rate(_) => Some(Role::Rate),
            Self::PerCycle => Some(Role::PerCycle),
            Self::Other => None,
        }
    }
}
