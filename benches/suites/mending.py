"""One event hits a fresh plan: how much of the harm does a replan of a moment undo?"""

from collections.abc import Iterator

import checked
import simulation
from bench import Bench, median_of
from durations import drawn_truth
from floor import Breakdown, Floor
from floor_report import known_problem
from shop import Json
from upsets import SHIFT, free_jobs

from suites.factory import BREAKDOWN as EVENT
from suites.factory import busiest_machine
from suites.plants import given_and_fresh, label, median_means, whole

PLAN_SECONDS = 3
# With no time, a replan has the old orders and the quick mends that need no search.
REPLAN_SECONDS = (0, 0.2, 1, 5)


def split_off_rush_order(problem: Json) -> tuple[Json, Json]:
    """The order with the most steps comes in at the event, with half as long to go."""
    free = free_jobs(problem)
    candidates = (it for it in problem["jobs"] if it["name"] in free)
    job = max(candidates, key=lambda it: len(it["operations"]))
    due = EVENT + (job["due"] - job.get("release", 0)) // 2
    others = [it for it in problem["jobs"] if it is not job]
    return problem | {"jobs": others}, job | {"release": EVENT, "due": due}


def event_rows(bench: Bench, name: str, problem: Json) -> Iterator[list[str]]:
    problem, rush_order = split_off_rush_order(problem)

    def solve(known: Json, seconds: float, *flags: object, **parameters: object) -> Json:
        path, flags = bench.save("known", known), (*simulation.SIMULATED, *flags)
        return checked.solve(bench, path, *flags, time_limit=bench.seconds(seconds), **parameters)

    def at_event(*breakdowns: Breakdown) -> Json:
        floor = Floor(problem, drawn_truth(1, 0.5), breakdowns)
        floor.follow(first, until=EVENT)
        return known_problem(floor)

    first = solve(problem, PLAN_SECONDS)
    quiet = at_event()
    plan = solve(quiet, PLAN_SECONDS, "--warm-start", bench.save("plan", first))
    warm = "--warm-start", bench.save("before", plan)
    events = {
        "Rush order": quiet | {"jobs": [*quiet["jobs"], rush_order]},
        "Breakdown": at_event((busiest_machine(plan), EVENT, EVENT + SHIFT)),
    }
    for event, known in events.items():
        ways = [
            [solve(known, limit, *warm, move_cost="auto", seed=seed) for seed in bench.seeds]
            for limit in REPLAN_SECONDS
        ]
        means = median_means(bench, bench.save("known", known), ways)
        seconds = median_of(ways[1], "seconds")
        cells = [whole(it) for it in (plan["simulated_mean"], *means) if it is not None]
        yield [name, event, *cells, f"{seconds:.2f}"]


def run(bench: Bench) -> str:
    rows = (row for it in given_and_fresh(bench).items() for row in event_rows(bench, *it))
    header = ["Plant", "Event", "Before", *(label(bench, "Replan", it) for it in REPLAN_SECONDS)]
    return bench.logged([*header, label(bench, "Seconds", REPLAN_SECONDS[1])], rows)
