use crate::sort::Sort;
use crate::time::Tick;

/// [begin, end)
pub(crate) type Stretch = (Tick, Tick);

/// Sorted, without empty stretches, and with those that touch or overlap joined.
pub(super) fn merged(mut stretches: Vec<Stretch>) -> Vec<Stretch> {
    stretches.retain(|(begin, end)| begin < end);
    stretches.arrange_by(Ord::cmp);
    stretches.dedup_by(|next, held| {
        let touches = next.0 <= held.1;
        if touches {
            held.1 = held.1.max(next.1);
        }
        touches
    });
    stretches
}
