//! Running work is taken as it is reported, even where that cannot be the whole truth.

use crate::Instance;
use crate::evaluate::Scenarios;
use crate::model::{Id, OperationId, Shop};
use crate::text::listed;

/// Warns of running work that would likely end before its running predecessor.
pub(crate) fn warn_of_overtaking(instance: &mut Instance, whole: &Shop) {
    if whole.unlinked.is_empty() {
        return;
    }
    let end = whole.timeline().end;
    let overtakes = |&&[before, after]: &&[OperationId; 2]| {
        end[after].likely() < whole.departure(before, end[before]).likely()
    };
    let pairs = whole.unlinked.iter().filter(overtakes).map(|pair| {
        let [before, after] = pair.map(|it| instance.label(it.index()));
        format!("({after}) before ({before})")
    });
    let pairs = listed(pairs, 5);
    if !pairs.is_empty() {
        instance.warn(format!(
            "running work would end before its running predecessor, so what follows is planned too early; if the pieces flow from one to the other, give the predecessor a send_ahead: {pairs}"
        ));
    }
}
