//! Divides a budget among the searches, by how each does in a short trial.
//!
//! A search that sees less of the problem is quicker, but may aim at the wrong thing. So the next
//! one gets two trials: from the leader's plan, and from its own start. The less the first can mend
//! and the further the second stays behind, the more of the budget the leader earns. A small extra
//! rule thus costs little, and nobody has to predict which search wins.

use super::searches::{Search, Searches, better};
use crate::Result;
use crate::search::parallel::{Budget, Heat};
use crate::search::parameters::tuning::{EARNED_SHARES, SEQUENCE_SHARE};
use crate::search::start::has_alike_routes;

/// One search's part in spending a budget.
pub(super) struct Stage {
    pub search: Search,
    /// Of what the trials leave.
    pub share: f64,
    /// How much it may undo of the plan of the stages before it, if there are any.
    pub heat: Option<Heat>,
}

pub(super) fn race(searches: &mut Searches<'_>, budget: Budget) -> Result<Vec<Stage>> {
    let (shop, ladder) = (&*searches.control.shop, searches.ladder());
    if has_alike_routes(shop)
        && let Some(stages) = with_one_sequence(searches, &ladder, budget)?
    {
        return Ok(stages);
    }
    let alone = |search| vec![Stage { search, share: 1.0, heat: None }];
    let (first, last) = (ladder[0], ladder[ladder.len() - 1]);
    if first == last || searches.trust_before(last) == 0.0 {
        return Ok(alone(last));
    }
    let (start, mut stages) = (searches.dispatched.clone(), alone(first));
    let mut leader = searches.trial(first, None, budget)?;
    for &search in &ladder[1..] {
        let mended = searches.trial(search, Some(leader.clone()), budget)?;
        let own = searches.trial(search, None, budget)?;
        let values = [&start, &leader, &mended, &own].map(|it| it.score.value(shop));
        let [least, finished, most] = EARNED_SHARES;
        let share = (searches.trust_before(search) * earned_share(values)).min(most);
        if share < least {
            stages = alone(search);
        } else {
            stages.iter_mut().for_each(|stage| stage.share *= share);
            let heat = Some(if share < finished { Heat::Warm } else { Heat::Cool });
            stages.push(Stage { search, share: 1.0 - share, heat });
        }
        leader = better(Some(own), mended);
    }
    Ok(stages)
}

/// The stages if one sequence of jobs beats a short run of the first search. The others then only
/// finish its plan: the one that mends it best, and the one on draws.
fn with_one_sequence(
    searches: &mut Searches<'_>,
    ladder: &[Search],
    budget: Budget,
) -> Result<Option<Vec<Stage>>> {
    let start = searches.dispatched.clone();
    let ordered = searches.trial(Search::Sequence, Some(start.clone()), budget)?;
    if ordered.score >= start.score
        || ordered.score >= searches.trial(ladder[0], None, budget)?.score
    {
        return Ok(None);
    }
    let mut menders = Vec::new();
    for &search in ladder.iter().filter(|&&it| it != Search::Draws) {
        menders.push((searches.trial(search, Some(ordered.clone()), budget)?.score, search));
    }
    let mender = menders.into_iter().min_by_key(|it| it.0).map(|it| it.1);
    let last = ladder.last().copied().filter(|&it| it == Search::Draws);
    let finishers = mender.into_iter().chain(last).map(|search| (search, 1.0 - SEQUENCE_SHARE));
    let stages = [(Search::Sequence, SEQUENCE_SHARE)].into_iter().chain(finishers);
    Ok(Some(
        stages.map(|(search, share)| Stage { search, share, heat: Some(Heat::Cool) }).collect(),
    ))
}

/// The leader's part of the gain on the start, less as its lead is small beside what was mended.
fn earned_share([start, leader, mended, own]: [f64; 4]) -> f64 {
    let lead = own - mended;
    if lead <= 0.0 {
        return 0.0;
    }
    (start - leader) / (start - mended) * lead / (lead + (leader - mended) / 2.0)
}

#[test]
fn a_leader_earns_by_its_own_gain_and_by_its_lead() {
    // Nothing is left to mend; annealing alone does better; the leader gained nothing.
    assert_eq!(earned_share([100.0, 80.0, 80.0, 90.0]), 1.0);
    assert_eq!(earned_share([100.0, 90.0, 80.0, 75.0]), 0.0);
    assert_eq!(earned_share([100.0, 100.0, 80.0, 100.0]), 0.0);
    // Half of the gain is the leader's, and its lead of 5 is half of what was mended.
    assert_eq!(earned_share([100.0, 90.0, 80.0, 85.0]), 0.25);
}
