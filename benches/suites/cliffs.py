"""Changes that should not matter: a search after each, against the plain shop's plan retimed."""

import copy
import statistics
from collections.abc import Callable, Iterator
from pathlib import Path

import checked
import kinds
import shop
from bench import Bench, fuzzyshop, gap, number, percent
from shop import Json

SECONDS = 1
SEEDS = range(1, 5)
UNREACHABLE_WORK = 10**12
SHIFTS = {"period": 260, "open": [[0, 240]]}


def with_weights_times(factor: float) -> Callable[[Json], Json]:
    return lambda problem: (
        problem | {"jobs": [job | {"weight": job["weight"] * factor} for job in problem["jobs"]]}
    )


def with_machines(rules: Json, count: int | None = None) -> Callable[[Json], Json]:
    """Gives the first `count` machines, or all, these rules."""

    def changed(problem: Json) -> Json:
        operations = shop.named_operations(problem).values()
        names = sorted({mode["machine"] for it in operations for mode in it["modes"]})
        known = {machine["name"]: machine for machine in problem.get("machines", [])}
        known |= {name: known.get(name, {"name": name}) | rules for name in names[:count]}
        return problem | {"machines": [*known.values()]}

    return changed


def with_one_step(rules: Json, **more: object) -> Callable[[Json], Json]:
    """Gives one operation in the middle of the shop these rules."""

    def changed(problem: Json) -> Json:
        problem = copy.deepcopy(problem)
        operations = [*shop.named_operations(problem).values()]
        operations[len(operations) // 2 + 5]["modes"][0].update(rules)
        return problem | more

    return changed


def with_term(term: str) -> Callable[[Json], Json]:
    return lambda problem: (
        problem | {"objective": {problem.get("objective", "makespan"): 1, term: 0.001}}
    )


def with_spare_machine(problem: Json) -> Json:
    spare = {"name": "spare", "shifts": SHIFTS, "downtime": [[300, 400]]}
    return problem | {"machines": [*problem.get("machines", []), spare]}


def with_one_more_job(problem: Json) -> Json:
    """It has a machine of its own, and is never late."""
    operations = [{"modes": [{"machine": "spare", "duration": 1}]}]
    return problem | {"jobs": [{"name": "one more", "operations": operations}, *problem["jobs"]]}


# A change to the problem, and further parameters for the search.
Change = tuple[Callable[[Json], Json], dict[str, object]]
CHANGES: dict[str, Change] = {
    "a work limit out of reach": (lambda problem: problem, {"work_limit": UNREACHABLE_WORK}),
    "a breakdown long past": (with_machines({"downtime": [[-500, -400]]}, count=1), {}),
    "an unused machine with shifts": (with_spare_machine, {}),
    "one fixed setup of 1": (with_one_step({"setup": 1}), {}),
    "one worker on one step": (with_one_step({"needs": ["Ada"]}, resources=[{"name": "Ada"}]), {}),
}
FOR_TARDINESS: dict[str, Change] = CHANGES | {
    "weights ÷ 1,000": (with_weights_times(0.001), {}),
    "weights × 1,000": (with_weights_times(1000), {}),
    "plus 0.001 × makespan": (with_term("makespan"), {}),
    "plus 0.001 × late jobs": (with_term("late_jobs"), {}),
}
FOR_MAKESPAN: dict[str, Change] = CHANGES | {
    "a breakdown ahead": (with_machines({"downtime": [[300, 330]]}, count=1), {}),
    "one calendar for all": (with_machines({"shifts": SHIFTS}), {}),
    "one odd calendar": (with_machines({"shifts": SHIFTS}, count=1), {}),
}


def shops(bench: Bench) -> dict[str, tuple[Json, dict[str, Change]]]:
    """Each with its changes: generated ones, and two published ones if the data has them."""
    tardiness = {"20x10": kinds.certain_job_shop(20, 10, seed=1)}
    makespan = {"20x20": kinds.certain_job_shop(20, 20, seed=1)}
    for group, name in ((tardiness, "la30"), (makespan, "ta21")):
        if (path := bench.data / f"crisp/{name}.txt").exists():
            group[name] = fuzzyshop("convert", path)
    full = kinds.with_due_dates(kinds.certain_job_shop(64, 10, seed=1), 1.3)
    return {
        **{f"{k}-due": (kinds.with_due_dates(v, 1.3), FOR_TARDINESS) for k, v in tardiness.items()},
        "64x10-due": (full, {"a 65th job": (with_one_more_job, {})}),
        "one-machine": (kinds.one_machine(60, 50, 0.5, seed=1), FOR_TARDINESS),
        **{name: (problem, FOR_MAKESPAN) for name, problem in makespan.items()},
    }


def retimed(bench: Bench, path: Path, plan: Json) -> Json:
    """Under the changed rules. A new job has its machine to itself."""
    known = {row["job"] for row in plan["operations"]}
    new = [
        {"job": job, "operation": step, "machine": it["modes"][0]["machine"], "position": 0}
        for (job, step), it in shop.named_operations(fuzzyshop("convert", path)).items()
        if job not in known
    ]
    return checked.evaluate(bench, path, plan | {"operations": plan["operations"] + new})


def searches(bench: Bench, path: Path, parameters: dict[str, object]) -> list[Json]:
    limits = {"time_limit": bench.seconds(SECONDS), **parameters}
    return [checked.solve(bench, path, seed=seed, **limits) for seed in SEEDS]


def rows(bench: Bench) -> Iterator[list[str]]:
    problems = shops(bench)
    for plain in bench.subset(bench.save(name, it[0]) for name, it in problems.items()):
        (problem, changes), plans = problems[plain.stem], searches(bench, plain, {})
        for name, (change, parameters) in changes.items():
            path = bench.save("changed", change(problem))
            kept = [retimed(bench, path, plan) for plan in plans]
            before, after = (
                statistics.mean(result["expected"] for result in results)
                for results in (kept, searches(bench, path, parameters))
            )
            yield [
                f"{plain.stem}, {name}",
                number(before),
                number(after),
                percent(gap(after, before)),
            ]


def run(bench: Bench) -> str:
    searched = f"Searched anew, {bench.seconds(SECONDS):g} s"
    return bench.logged(["Mean of the seeds", "Plain plan, retimed", searched, "Loss"], rows(bench))
