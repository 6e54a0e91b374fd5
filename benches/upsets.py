"""What no plan foresees: breakdowns and rush orders."""

import itertools
import random
from collections.abc import Iterator

from floor import Breakdown, Floor
from floor_report import known_problem
from generate import DAY, WEEK
from shop import Json

SHIFT = 8 * 60
FIRST_SHIFT = 6 * 60
# What a planner can know of `breakdowns`. The repair is given by its percentiles.
KNOWN_BREAKDOWNS = {"between": 10 * DAY, "repair": [82, 184, 348]}


def breakdowns(problem: Json, seed: int) -> list[Breakdown]:
    """Each machine fails every ten days on average, for half an hour to a shift."""
    rng, found = random.Random(seed), []
    for machine in problem["machines"]:
        time = problem.get("now", 0)
        while (time := time + 1 + int(rng.expovariate(1 / (10 * DAY)))) < 4 * WEEK:
            begin, time = time, time + int(rng.triangular(30, SHIFT, 90))
            found.append((machine["name"], begin, time))
    return found


def free_jobs(problem: Json) -> set[str]:
    """Those that could come in later: not begun, and tied to no other."""
    tied = {link[end][0] for link in problem.get("precedences", []) for end in link}
    waiting = (it for it in problem["jobs"] if all("progress" not in op for op in it["operations"]))
    return {it["name"] for it in waiting} - tied


def with_rush_orders(problem: Json, seed: int) -> tuple[Json, set[str]]:
    """A tenth of the orders come in during the first three days, with as long to go as before."""
    rng, free = random.Random(seed), free_jobs(problem)
    jobs, rush = [], set()
    for number, job in enumerate(problem["jobs"]):
        if number % 10 == 7 and job["name"] in free:
            release = FIRST_SHIFT + SHIFT * rng.randint(1, 8)
            job = job | {"release": release, "due": release + job["due"] - job.get("release", 0)}
            rush.add(job["name"])
        jobs.append(job)
    return problem | {"jobs": jobs}, rush


def without_rush_orders(problem: Json, seed: int) -> Json:
    week, rush = with_rush_orders(problem, seed)
    return week | {"jobs": [it for it in week["jobs"] if it["name"] not in rush]}


def shift_changes(floor: Floor, rush: set[str], plans: list[Json]) -> Iterator[Json]:
    """Follows the last of the plans, and gives the problem at each change of shift with news."""
    for time in itertools.count(FIRST_SHIFT + SHIFT, SHIFT):
        begun = len(floor.runs)
        floor.follow(plans[-1], until=time)
        if floor.has_begun_everything():
            return
        if len(floor.runs) > begun or any(floor.jobs[name]["release"] == time for name in rush):
            yield known_problem(floor, rush)
