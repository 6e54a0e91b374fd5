"""Seeded shops of the kinds that the literature studies, with certain durations."""

import copy
import itertools
import random
from collections import defaultdict
from collections.abc import Callable

import generate
import shop
from durations import made_certain
from generate import Problem


def certain_job_shop(jobs: int, machines: int, seed: int) -> Problem:
    return made_certain(generate.job_shop(jobs, machines, machines, seed), lambda triple: triple[1])


def with_due_dates(problem: Problem, factor: float) -> Problem:
    """Due at `factor` times a job's work. A fifth of the jobs weigh 4, a fifth 1, the rest 2."""
    jobs = []
    for number, job in enumerate(problem["jobs"]):
        work = sum(shop.as_triple(it["modes"][0]["duration"])[1] for it in job["operations"])
        weight = (4, 2, 2, 2, 1)[5 * number // len(problem["jobs"])]
        jobs.append(job | {"due": int(factor * work), "weight": weight})
    return problem | {"objective": "tardiness", "jobs": jobs}


def with_operators(problem: Problem, count: int) -> Problem:
    """Every operation needs one of `count` like operators."""
    names = [f"operator {number + 1}" for number in range(count)]
    return _with_modes(problem, lambda mode: [mode | {"needs": ["operators"]}]) | {
        "resources": [{"name": name} for name in names],
        "pools": [{"name": "operators", "members": names}],
    }


def with_workers(problem: Problem, count: int, seed: int) -> Problem:
    """Some of `count` workers can do each mode, each up to a tenth faster or slower."""
    rng, names = random.Random(seed), [f"W{number + 1}" for number in range(count)]

    def staffed(mode: Problem) -> list[Problem]:
        return [
            mode | {"needs": [name], "duration": round(mode["duration"] * rng.uniform(0.9, 1.1))}
            for name in rng.sample(names, rng.randint(1, count))
        ]

    return _with_modes(problem, staffed) | {"resources": [{"name": name} for name in names]}


def flexible_shop(jobs: int, machines: int, choices: int, seed: int) -> Problem:
    """A job shop whose operations can each run on up to `choices` machines."""
    rng, names = random.Random(seed), [f"M{number}" for number in range(machines)]

    def widened(mode: Problem) -> list[Problem]:
        others = [it for it in rng.sample(names, rng.randrange(choices)) if it != mode["machine"]]
        slower = [
            {"machine": it, "duration": mode["duration"] + rng.randint(0, 9)} for it in others
        ]
        return [mode, *slower]

    return _with_modes(certain_job_shop(jobs, machines, seed), widened)


def open_shop(size: int, seed: int) -> Problem:
    """Each part visits every machine, in any order. All parts and machines have equal work."""
    rng, work = random.Random(seed), [[100] * size for _ in range(size)]
    for _ in range(size**3):
        (one, other), (left, right) = rng.sample(work, 2), rng.sample(range(size), 2)
        amount = rng.randrange(min(one[left], other[right]))
        for row, less, more in ((one, left, right), (other, right, left)):
            row[less], row[more] = row[less] - amount, row[more] + amount

    def job(part: int) -> Problem:
        need = {"needs": [f"part {part}"]}
        modes = [{"machine": f"M{n}", "duration": it} | need for n, it in enumerate(work[part])]
        return {"name": f"J{part}", "operations": [{"after": [], "modes": [it]} for it in modes]}

    parts = range(size)
    return {"resources": [{"name": f"part {it}"} for it in parts], "jobs": [*map(job, parts)]}


def with_spread(problem: Problem, seed: int) -> Problem:
    """Each operation may be up to a quarter shorter and 60% longer, on all its machines alike."""
    rng, changed = random.Random(seed), copy.deepcopy(problem)
    for operation in shop.named_operations(changed).values():
        factors = (rng.uniform(0.75, 1), 1, rng.uniform(1, 1.6))
        for mode in operation["modes"]:
            mode["duration"] = [round(it * mode["duration"]) for it in factors]
    return changed


def _with_modes(problem: Problem, replace: Callable[[Problem], list[Problem]]) -> Problem:
    changed = copy.deepcopy(problem)
    for operation in shop.named_operations(changed).values():
        operation["modes"] = [new for mode in operation["modes"] for new in replace(mode)]
    return changed


def one_machine(jobs: int, longest_setup: int, tightness: float, seed: int) -> Problem:
    """Each job is a family of its own. The mean due date is 1 - `tightness` of the likely end."""
    rng = random.Random(seed)
    durations = [rng.randint(1, 100) for _ in range(jobs)]
    # A good order takes far shorter setups than the average one.
    middle = (1 - tightness) * (sum(durations) + jobs * longest_setup / 5)
    families = [f"F{number}" for number in range(jobs)]
    machine = _machine(rng, "M", ["start", *families], (0, longest_setup))
    return {
        "objective": "tardiness",
        "machines": [machine | {"initial_family": "start"}] if longest_setup else [],
        "jobs": [
            _job(f"J{number + 1}", family, ["M"], duration)
            | {"due": int(middle * rng.uniform(0.5, 1.5)), "weight": rng.randint(1, 10)}
            for number, (family, duration) in enumerate(zip(families, durations, strict=True))
        ],
    }


def parallel_lines(lines: int, families: int, jobs: int, seed: int) -> Problem:
    """Any line can do any job, and a changeover takes as long as several jobs."""
    rng = random.Random(seed)
    names, kinds = [f"L{n}" for n in range(lines)], [f"F{n}" for n in range(families)]
    machine = _machine(rng, "", kinds, (20, 60))
    return {
        "machines": [machine | {"name": name} for name in names],
        "jobs": [
            _job(f"J{number + 1}", kinds[number % families], names, rng.randint(5, 25))
            for number in rng.sample(range(jobs), jobs)
        ],
    }


def plan_by_hand(lines: Problem) -> Problem:
    """Each family stays together. The largest goes first, to the line that can start it soonest."""
    runs, work = defaultdict(list), defaultdict[str, float](float)
    for key, operation in shop.named_operations(lines).items():
        runs[operation["family"]].append(key)
        work[operation["family"]] += operation["modes"][0]["duration"]
    changeovers = {machine["name"]: shop.changeovers_of(machine) for machine in lines["machines"]}
    ends, last = dict.fromkeys(changeovers, 0.0), dict.fromkeys(changeovers)
    rows, positions = [], {line: itertools.count() for line in changeovers}
    for family in sorted(work, key=lambda family: -work[family]):
        start, line = min(
            (ends[it] + changeovers[it].get((last[it], family), 0), it) for it in ends
        )
        ends[line], last[line] = start + work[family], family
        rows += [
            {"job": job, "operation": step, "machine": line, "position": next(positions[line])}
            for job, step in runs[family]
        ]
    return {"operations": rows}


def _machine(rng: random.Random, name: str, families: list[str], span: tuple[int, int]) -> Problem:
    setups = [
        {"from": old, "to": new, "duration": rng.randint(*span)}
        for old, new in itertools.permutations(families, 2)
    ]
    return {"name": name, "setups": setups}


def _job(name: str, family: str, machines: list[str], duration: int) -> Problem:
    modes = [{"machine": machine, "duration": duration} for machine in machines]
    return {"name": name, "operations": [{"family": family, "modes": modes}]}
