use super::*;
use crate::random::Random;
use crate::time::{Lanes, Narrow};

/// Walks the clock tick by tick.
fn run_slowly(is_open: impl Fn(Tick) -> bool, ready: Tick, work: Tick, can_pause: bool) -> Stretch {
    let mut ticks = (ready..ready + 2_000).filter(|&time| is_open(time));
    if can_pause {
        let used: Vec<_> = ticks.take(work as usize).collect();
        return (used[0], used[used.len() - 1] + 1);
    }
    let start = ticks.find(|&start| (start..start + work).all(&is_open)).unwrap();
    (start, start + work)
}

#[test]
fn agrees_with_walking_the_clock() {
    let mut random = Random::new(1);
    let mut below = |count: Tick| random.below(count as usize) as Tick;
    let mut vectors_left_over = 0;
    for _ in 0..3_000 {
        let period = 2 + below(20);
        let open: Vec<_> = (0..below(5))
            .map(|_| {
                let begin = below(period);
                (begin, begin + 1 + below(period / 2))
            })
            .collect();
        let downtime: Vec<_> = (0..below(9))
            .map(|_| {
                let from = below(100) - 20;
                (from, from + below(12))
            })
            .collect();
        let is_open = |time: Tick| {
            let in_shift =
                |&(begin, end): &Stretch| (time - begin).rem_euclid(period) < end - begin;
            (open.is_empty() || open.iter().any(in_shift))
                && !downtime.iter().any(|&(from, to)| (from..to).contains(&time))
        };
        let shifts = (!open.is_empty()).then(|| (period, open.clone()));
        let Some(calendar) = Calendar::new(shifts, downtime.clone()) else {
            assert!((-30..130).all(is_open));
            continue;
        };
        let reach = Reach {
            from: below(20),
            until: 40 + below(100),
            stretches: below(20) as usize,
            gaps: 0,
        };
        let calendar = calendar.written_out(reach);
        let origin = below(40) - 20;
        let gaps = Gaps::new(&|time| calendar.stretch_from(time), origin, below(40) as usize);
        let [ready, work] =
            [(0, 60), (1, 8)].map(|(least, count)| Narrow::from_fn(|_| least + below(count)));
        for can_pause in [true, !calendar.can_hold(8)] {
            let end =
                |lane| run_slowly(is_open, origin + ready.lane(lane), work.lane(lane), can_pause).1;
            let expected = Narrow::from_fn(|lane| end(lane) - origin);
            let far = || {
                vectors_left_over += 1;
                expected
            };
            assert_eq!(gaps.end(ready, work, can_pause, far), expected);
        }
        for _ in 0..10 {
            let (ready, work) = (below(120) - 30, 1 + below(15));
            let holds = (200..230).any(|start| (start..start + work).all(is_open));
            assert_eq!(calendar.can_hold(work), holds);
            for can_pause in [true, !holds] {
                assert_eq!(
                    calendar.run(ready, work, can_pause),
                    run_slowly(is_open, ready, work, can_pause)
                );
            }
        }
    }
    assert!(vectors_left_over < 2_000, "{vectors_left_over}");
}

#[test]
fn work_may_span_a_trillion_periods() {
    let calendar = Calendar::new(Some((24, vec![(8, 16)])), vec![(0, 24)]).unwrap();
    let days = 1_000_000_000_000;
    assert_eq!(calendar.run(0, 8 * days, true), (32, 24 * days + 16));
}
