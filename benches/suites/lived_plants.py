"""Each plant's week with upsets and long tails: the engine, mean durations and a rule."""

import dataclasses
import statistics
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import atcs
import upsets
from bench import THREADS, Bench, solve_unchecked, table
from durations import drawn_truth, good_to_bad_weeks, made_certain
from floor import Floor
from shop import Json

from suites.plants import given_and_fresh

PLAN_SECONDS = 3
REPLAN_SECONDS = 0.5
PERCENTS = (50, 80, 90, 95)

# A job in the first plan that had it, and when it was really done.
Outcome = tuple[Json, float]


def informed(problem: Json) -> Json:
    machines = [it | {"breakdowns": upsets.KNOWN_BREAKDOWNS} for it in problem["machines"]]
    return problem | {"criterion": "simulated", "distribution": "lognormal", "machines": machines}


def on_means(problem: Json) -> Json:
    return made_certain(problem, lambda triple: round(sum(triple) / 3))


def live(bench: Bench, problem: Json, told: Callable[[Json], Json]) -> tuple[float, list[Outcome]]:
    """The mean tardiness of the weeks for a planner who is `told` so much."""

    def plan(known: Json, seconds: float, *flags: object) -> Json:
        path, limit = bench.save("known", told(known)), bench.seconds(seconds)
        flags = (*flags, "--runs", 200, "--replan-every", upsets.SHIFT)
        return solve_unchecked(path, *flags, time_limit=limit, threads=1)

    first, values, outcomes = plan(upsets.without_rush_orders(problem, 0), PLAN_SECONDS), [], []
    for seed, truth in enumerate(good_to_bad_weeks(bench.weeks, has_tails=True)):
        week, rush = upsets.with_rush_orders(problem, seed)
        floor, plans = Floor(week, truth, upsets.breakdowns(week, seed)), [first]
        for known in upsets.shift_changes(floor, rush, plans):
            plans.append(plan(known, REPLAN_SECONDS, "--warm-start", bench.save("plan", plans[-1])))
        jobs = {job["name"]: job for it in reversed(plans) for job in it["jobs"]}
        done = {
            name: time for (name, _), time in sorted(floor.leaves.items(), key=lambda it: it[1])
        }
        values.append(floor.objective())
        outcomes += [(job, done[name]) for name, job in jobs.items()]
    return statistics.fmean(values), outcomes


def by_rule(bench: Bench, problem: Json) -> float:
    play, values = atcs.tuned(problem, drawn_truth(100, 0.6, has_tails=True)), []
    for seed, truth in enumerate(good_to_bad_weeks(bench.weeks, has_tails=True)):
        week = upsets.with_rush_orders(problem, seed)[0]
        values.append(play(week, truth, upsets.breakdowns(week, seed)).objective())
    return statistics.fmean(values)


def kept_and_conceded(
    outcomes: list[Outcome], date: Callable[[Json], float]
) -> tuple[float, float]:
    """The customer is told the due date, or `date` if that is later."""
    told = [(max(job["due"], date(job)), job["due"], done) for job, done in outcomes]
    kept = statistics.fmean(done <= date for date, _, done in told)
    return kept, statistics.fmean(date - due for date, due, _ in told)


def promise_cells(outcomes: list[Outcome]) -> list[str]:
    kept, conceded = kept_and_conceded(outcomes, lambda job: job["promise"])
    # The least buffer on the planned end that keeps as many.
    needed = sorted(
        0 if done <= job["due"] else done - job["completion"][1] for job, done in outcomes
    )
    buffer = max(0, needed[round(kept * len(needed)) - 1])
    by_buffer = kept_and_conceded(outcomes, lambda job: job["completion"][1] + buffer)[1]
    shares = [
        statistics.fmean(done <= job["percentiles"][f"p{percent}"] for job, done in outcomes)
        for percent in PERCENTS
    ]
    hours = [f"{minutes / 60:.1f}" for minutes in (conceded, by_buffer)]
    return [f"{kept:.0%}", *hours, " / ".join(f"{100 * it:.0f}" for it in shares)]


def chance_rows(outcomes: list[Outcome]) -> list[list[object]]:
    rows: list[list[object]] = []
    for least, most in ((0, 0.35), (0.35, 0.65), (0.65, 0.9), (0.9, 0.99), (0.99, 1.01)):
        if some := [(job, done) for job, done in outcomes if least <= job["on_time"] < most]:
            said = statistics.fmean(job["on_time"] for job, _ in some)
            real = statistics.fmean(done <= job["due"] for job, done in some)
            rows.append([f"{said:.0%}", f"{real:.0%}", len(some)])
    return rows


def one_plant(bench: Bench, name: str, problem: Json) -> tuple[list[str], list[Outcome]]:
    bench = dataclasses.replace(bench, output=bench.output / name)
    bench.output.mkdir(exist_ok=True)
    (ours, outcomes), means = live(bench, problem, informed), live(bench, problem, on_means)[0]
    rule = by_rule(bench, problem)
    ratios = [f"{value:,.0f} ({value / max(ours, 1):.2f}×)" for value in (means, rule)]
    return [name, f"{ours:,.0f}", *ratios, *promise_cells(outcomes)], outcomes


def run(bench: Bench) -> str:
    problems, outcomes = given_and_fresh(bench), list[Outcome]()
    header = ["Plant", "Tardiness", "On means", "ATCS", "Kept", "Conceded, h", "By a buffer, h"]
    header.append(f"Done by the promise at {' / '.join(map(str, PERCENTS))}%")

    def row(found: tuple[list[str], list[Outcome]]) -> list[str]:
        outcomes.extend(found[1])
        return found[0]

    with ProcessPoolExecutor(THREADS) as pool:
        found = pool.map(partial(one_plant, bench), problems.keys(), problems.values())
        first = bench.logged(header, map(row, found))
    return first + "\n" + table(["Chance said", "On time", "Orders"], chance_rows(outcomes))
