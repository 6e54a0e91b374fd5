//! A move lets one job pass another, or lets the two change places: at one group, along a stretch
//! of the route, or everywhere.

use super::groups::Groups;
use super::playing::Queues;
use crate::random::Random;
use crate::search::parameters::tuning::{FAR, MOVES_AT_ENDS, NEAR, WHOLE_JOB_MOVES};
use crate::sort::reorder;

/// Changes `new`, a copy of `old`. Gives the first and the last group whose queue has changed.
pub(super) fn make_move(
    groups: &Groups,
    old: &Queues,
    new: &mut Queues,
    random: &mut Random,
) -> Option<[usize; 2]> {
    let queue = groups.all[groups.group_of[random.below(old.order.len())]].steps.clone();
    // While a bottleneck is busy, only how it starts and ends can shorten the plan.
    let inwards = if random.chance(MOVES_AT_ENDS) {
        mostly_small(queue.len() + 1, random) - 1
    } else {
        random.below(queue.len())
    };
    let place = if random.chance(0.5) { queue.start + inwards } else { queue.end - 1 - inwards };
    let step = old.order[place] as usize;
    let is_whole = random.chance(WHOLE_JOB_MOVES);
    let farthest = if is_whole { queue.len() } else { NEAR / 2 };
    let distance = mostly_small(farthest, random);
    let other_place =
        if random.chance(0.5) { place + distance } else { place.checked_sub(distance)? };
    let other = old.order[Some(other_place).filter(|it| queue.contains(it))?] as usize;
    let [route, other_route] = [step, other].map(|it| &groups.routes[groups.job_of[it]]);
    let index = route.iter().position(|&it| it as usize == step)?;
    let (ahead, behind) = (index.min(FAR), (route.len() - 1 - index).min(FAR));
    let stretch = match (is_whole, random.below(4)) {
        (true, _) => index - ahead..=index + behind,
        (false, 0) => index - random.below(ahead + 1)..=index,
        (false, 1) => index..=index + random.below(behind + 1),
        (false, _) => index..=index,
    };
    let (is_swap, shift) = (random.chance(0.5), old.start(groups, other) - old.start(groups, step));
    let mut changed = [groups.group_of[step]; 2];
    for (index, &own) in stretch.clone().zip(&route[stretch]) {
        let group = groups.group_of[own as usize];
        let queue = &mut new.order[groups.all[group].steps.clone()];
        let is_there = |it: &&u32| groups.group_of[**it as usize] == group;
        let partner =
            other_route.get(index).filter(is_there).or_else(|| other_route.iter().find(is_there));
        let from = queue.iter().position(|&it| it == own)?;
        let to = match partner {
            Some(partner) => queue.iter().position(|it| it == partner)?,
            None => {
                let start = old.start(groups, own as usize) + shift;
                let later = queue.iter().position(|&it| old.start(groups, it as usize) > start);
                later.map_or(queue.len() - 1, |it| it - usize::from(it > from))
            }
        };
        if !is_whole && (from < to) != (place < other_place) {
            continue;
        }
        reorder(queue, from, to, is_swap && partner.is_some());
        changed = [changed[0].min(group), changed[1].max(group)];
    }
    Some(changed)
}

/// From 1, and below `limit` if that is more. Each doubling is as likely as the next.
fn mostly_small(limit: usize, random: &mut Random) -> usize {
    (libm::powf(limit as f32, random.unit() as f32) as usize).min(limit - 1).max(1)
}
