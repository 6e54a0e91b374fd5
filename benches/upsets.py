"""What no plan foresees: breakdowns and rush orders."""

import random

from floor import Breakdown
from generate import DAY, WEEK
from shop import Json

SHIFT = 8 * 60
FIRST_SHIFT = 6 * 60


def breakdowns(problem: Json, seed: int) -> list[Breakdown]:
    """Each machine fails every ten days on average, for half an hour to a shift."""
    rng, found = random.Random(seed), []
    for machine in problem["machines"]:
        time = problem["now"]
        while (time := time + 1 + int(rng.expovariate(1 / (10 * DAY)))) < 4 * WEEK:
            begin, time = time, time + int(rng.triangular(30, SHIFT, 90))
            found.append((machine["name"], begin, time))
    return found


def with_rush_orders(problem: Json, seed: int) -> tuple[Json, set[str]]:
    """A tenth of the orders come in during the first three days, with as long to go as before."""
    rng, links = random.Random(seed), problem.get("precedences", [])
    tied = {link[end][0] for link in links for end in link}
    jobs, rush = [], set()
    for number, job in enumerate(problem["jobs"]):
        is_free = job["name"] not in tied and all("progress" not in it for it in job["operations"])
        if number % 10 == 7 and is_free:
            release = FIRST_SHIFT + SHIFT * rng.randint(1, 8)
            job = job | {"release": release, "due": release + job["due"] - job["release"]}
            rush.add(job["name"])
        jobs.append(job)
    return problem | {"jobs": jobs}, rush
