//! Divides a budget among the searches, by how each does in a short trial.
//!
//! A search that sees less of the problem is quicker, but may aim at the wrong thing. So the next
//! one gets two trials: from the leader's plan, and from its own start. The less the first can mend
//! and the further the second stays behind, the more of the budget the leader earns. A small extra
//! rule thus costs little, and nobody has to predict which search wins.

use super::searches::{Search, Searches, better};
use crate::Result;
use crate::search::parallel::{Budget, Heat};
use crate::search::parameters::tuning::{
    EARNED_SHARES, PRIORITY_GAIN, PRIORITY_SHARE, QUEUE_SHARES, SEQUENCE_SHARE,
};
use crate::search::start::{has_alike_routes, share_of_tied_work};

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
        && searches.may_start_afresh()
        && let Some(stages) = with_one_sequence(searches, &ladder, budget)?
    {
        return Ok(stages);
    }
    if let Some(stages) = with_priorities(searches, &ladder, budget)? {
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

/// The stages if one sequence of jobs, with the queues that go on from it, beats a short run of the
/// first search. The others then only finish its plan: the one that mends it best, and the one on draws.
fn with_one_sequence(
    searches: &mut Searches<'_>,
    ladder: &[Search],
    budget: Budget,
) -> Result<Option<Vec<Stage>>> {
    let start = searches.dispatched.clone();
    let mut leader = searches.trial(Search::Sequence, Some(start.clone()), budget)?;
    let mut stages = vec![(Search::Sequence, SEQUENCE_SHARE)];
    if searches.suits_queues() {
        let queued = searches.trial(Search::Queues, Some(leader.clone()), budget)?;
        if queued.score < leader.score {
            leader = queued;
            stages = vec![(Search::Sequence, QUEUE_SHARES[0]), (Search::Queues, QUEUE_SHARES[1])];
        }
    }
    if leader.score >= start.score || leader.score >= searches.trial(ladder[0], None, budget)?.score
    {
        return Ok(None);
    }
    let mut menders = Vec::new();
    for &search in ladder.iter().filter(|&&it| it != Search::Draws) {
        menders.push((searches.trial(search, Some(leader.clone()), budget)?.score, search));
    }
    let mender = menders.into_iter().min_by_key(|it| it.0).map(|it| it.1);
    let last = ladder.last().copied().filter(|&it| it == Search::Draws);
    let rest = 1.0 - stages.iter().map(|it| it.1).sum::<f64>();
    stages.extend(mender.map(|search| (search, rest)));
    stages.extend(last.map(|search| (search, 1.0 - SEQUENCE_SHARE)));
    let stage = |(search, share)| Stage { search, share, heat: Some(Heat::Cool) };
    Ok(Some(stages.into_iter().map(stage).collect()))
}

/// The stages if much work is tied, and priorities keep up with annealing in a trial. They gain
/// more from time than it does. It still picks the crews before them, and finishes their plan.
fn with_priorities(
    searches: &mut Searches<'_>,
    ladder: &[Search],
    budget: Budget,
) -> Result<Option<Vec<Stage>>> {
    let shop = &*searches.control.shop;
    let share = PRIORITY_SHARE * share_of_tied_work(shop);
    if share < EARNED_SHARES[0] || !searches.may_start_afresh() {
        return Ok(None);
    }
    let (start, last) = (searches.dispatched.clone(), ladder[ladder.len() - 1]);
    let listed = searches.trial(Search::Priorities, Some(start.clone()), budget)?;
    let annealed = searches.trial(last, None, budget)?;
    let [start, listed, annealed] = [start, listed, annealed].map(|it| it.score.value(shop));
    if start - listed < PRIORITY_GAIN * (start - annealed) {
        return Ok(None);
    }
    let rest = (1.0 - share) / 2.0;
    Ok(Some(vec![
        Stage { search: last, share: rest, heat: None },
        Stage { search: Search::Priorities, share, heat: Some(Heat::Cool) },
        Stage { search: last, share: rest, heat: Some(Heat::Cool) },
    ]))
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
