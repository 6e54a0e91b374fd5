//! The shop as if there were always enough resources.

use super::{Mode, Shop};
use crate::model::Rows;

impl Shop {
    /// Each operation has one mode for each of its machines: the quickest there, without its needs.
    pub fn without_needs(&self) -> Self {
        let (mut modes, mut own) = (Rows::default(), Vec::new());
        for all in self.modes.iter() {
            own.extend(all.iter().map(|&mode| Mode { staffing: None, ..mode }));
            own.sort_by_key(|mode| (mode.machine, mode.duration.expected()));
            own.dedup_by_key(|mode| mode.machine);
            modes.push(own.drain(..));
        }
        let mut shop = Self { modes, ..self.clone() };
        shop.index_modes();
        shop
    }
}
