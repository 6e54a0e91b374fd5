use crate::evaluate::Plan;
use crate::model::{ByOperation, ModeId, Shop};
use crate::search::parameters::tuning::DISTANCE_OF_MACHINES;

/// A plan in the form in which two can be compared in one pass.
pub(super) struct Signature {
    modes: ByOperation<ModeId>,
    positions: ByOperation<u32>,
}

impl Signature {
    pub fn new(shop: &Shop, plan: &Plan) -> Self {
        Self { modes: plan.modes.clone(), positions: plan.positions(shop) }
    }

    /// How far each operation's place on its machine differs, in sum.
    pub fn distance(&self, other: &Self) -> u64 {
        let modes = self.modes.iter().zip(&other.modes);
        let operations = modes.zip(self.positions.iter().zip(&other.positions));
        let apart = operations.map(|(modes, (&one, &other))| {
            if modes.0 == modes.1 { one.abs_diff(other) } else { DISTANCE_OF_MACHINES }
        });
        apart.map(u64::from).sum()
    }
}
