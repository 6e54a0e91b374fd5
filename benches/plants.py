"""Seeded plants of several kinds, with shifts and due dates, in minutes from Monday 0:00."""

import copy
import itertools
import random
from collections import defaultdict
from dataclasses import dataclass

from generate import DAY, WEEK, Problem, factory_week, spread

Hours = tuple[tuple[float, float], ...]
DAY_SHIFT: Hours = ((7, 12), (12.5, 16))
TWO_SHIFTS: Hours = ((6, 14), (14.25, 22))
ALL_DAY: Hours = ((0, 24),)


@dataclass(frozen=True)
class Kind:
    jobs: int
    steps: tuple[int, int]
    minutes: tuple[int, int]
    # The machines in each work centre.
    centres: tuple[int, ...]
    hours: tuple[Hours, ...]
    days: int
    # Shares: of centres with setups, and of operations that cannot pause.
    setups: float
    unbroken: float
    # How far a job's route strays from the order of the centres.
    disorder: float
    # Due dates lie between these shares of the time that the busiest centre needs.
    due: tuple[float, float]


KINDS = {
    "joinery": Kind(
        90, (4, 7), (20, 120), (2, 1, 2, 3, 1, 2, 2), (DAY_SHIFT,), 5, 0.3, 0.1, 1, (0.15, 0.8)
    ),
    "print shop": Kind(
        160, (3, 4), (15, 150), (3, 4, 2, 3), (TWO_SHIFTS, ALL_DAY), 6, 0.75, 0.3, 0.2, (0.3, 1.1)
    ),
    "repair shop": Kind(
        50,
        (5, 9),
        (30, 240),
        (1, 2, 1, 1, 2, 1, 1, 2, 1, 1),
        (DAY_SHIFT, TWO_SHIFTS),
        5,
        0,
        0,
        9,
        (0.3, 1.0),
    ),
    "electronics": Kind(
        220, (4, 6), (10, 70), (4, 3, 3, 2, 4, 3), (TWO_SHIFTS,), 5, 0.5, 0.2, 0.5, (0.15, 0.85)
    ),
}
FAMILIES = [f"family {number}" for number in range(1, 8)]


def plant(name: str, objective: str, seed: int) -> Problem:
    """One of `KINDS`, or the factory's "week"."""
    return (
        factory_week(objective, seed) if name == "week" else of_kind(KINDS[name], objective, seed)
    )


def with_workers(problem: Problem, seed: int) -> Problem:
    """Each centre has workers for four in five of its machines, and some of them can help at the
    next centre. One setter serves six machines."""
    rng, centres = random.Random(seed), defaultdict(list)
    for machine in problem["machines"]:
        centres[machine["name"].split(".")[0]].append(machine)
    resources: list[Problem] = []
    pools = defaultdict(list)
    for centre, following in itertools.pairwise([*centres, next(iter(centres))]):
        for number in range(max(1, round(0.8 * len(centres[centre])))):
            resources.append(
                {"name": f"{centre} worker {number}", "shifts": centres[centre][0]["shifts"]}
            )
            for pool in [centre, following][: rng.choice((1, 2))]:
                pools[pool].append(resources[-1]["name"])
    changed = {machine["name"]: machine for machine in problem["machines"] if machine["setups"]}
    for machine in list(changed.values())[::6]:
        resources.append({"name": f"setter {len(pools['setters'])}", "shifts": machine["shifts"]})
        pools["setters"].append(resources[-1]["name"])
    staffed = copy.deepcopy(problem)
    for mode in (
        it for job in staffed["jobs"] for step in job["operations"] for it in step["modes"]
    ):
        mode["needs"] = [{"name": mode["machine"].split(".")[0], "during": "run"}]
        mode["needs"] += [{"name": "setters", "during": "setup"}] * (mode["machine"] in changed)
    listed = [{"name": name, "members": members} for name, members in pools.items()]
    return staffed | {"resources": resources, "pools": listed, "criterion": "simulated"}


def of_kind(kind: Kind, objective: str, seed: int) -> Problem:
    rng = random.Random(seed)
    hours = [rng.choice(kind.hours) for _ in kind.centres]
    machines = [
        _machine(rng, f"C{centre}.{unit}", hours[centre], kind.days, has_setups)
        for centre, count in enumerate(kind.centres)
        for has_setups in [rng.random() < kind.setups]
        for unit in range(count)
    ]
    capacity = [
        count * kind.days * 60 * sum(end - begin for begin, end in open_hours) / WEEK
        for count, open_hours in zip(kind.centres, hours, strict=True)
    ]
    load = [0.0] * len(capacity)
    jobs: list[Problem] = [
        {"name": f"order {number + 1}", "operations": _route(rng, kind, capacity, load)}
        for number in range(kind.jobs)
    ]
    horizon = max(work / share for work, share in zip(load, capacity, strict=True))
    for job in jobs:
        job["due"] = int(horizon * rng.uniform(*kind.due)) // DAY * DAY + DAY + 15 * 60
        job["weight"] = rng.choice((1, 1, 2, 3))
    return {"objective": objective, "machines": machines, "jobs": jobs}


def _machine(rng: random.Random, name: str, hours: Hours, days: int, has_setups: bool) -> Problem:
    stretches = [
        [day * DAY + int(begin * 60), day * DAY + int(end * 60)]
        for day in range(days)
        for begin, end in hours
    ]
    setups = [
        {"from": old, "to": new, "duration": spread(rng, rng.randint(10, 45))}
        for old in FAMILIES
        for new in FAMILIES
        if has_setups and old != new
    ]
    return {"name": name, "shifts": {"period": WEEK, "open": stretches}, "setups": setups}


def _route(
    rng: random.Random, kind: Kind, capacity: list[float], load: list[float]
) -> list[Problem]:
    """Adds its work to `load`. Centres with less capacity get shorter operations."""
    family, centres = rng.choice(FAMILIES), rng.sample(range(len(load)), rng.randint(*kind.steps))
    operations: list[Problem] = []
    for centre in sorted(centres, key=lambda centre: centre + rng.gauss(0, kind.disorder)):
        work = rng.randint(*kind.minutes) * (capacity[centre] / max(capacity)) ** 0.7
        load[centre] += work
        units = rng.sample(range(kind.centres[centre]), rng.randint(1, kind.centres[centre]))
        modes = [
            {
                "machine": f"C{centre}.{unit}",
                "duration": spread(rng, round(work * rng.uniform(1, 1.25))),
            }
            for unit in units
        ]
        can_pause = rng.random() >= kind.unbroken
        operations.append({"family": family, "can_pause": can_pause, "modes": modes})
    return operations
