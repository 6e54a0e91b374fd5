"""A generated week under every rule: first schedule, gain over dispatching, and replans."""

import copy
import itertools
import math
import statistics
from collections.abc import Callable, Iterator

import crews
import generate
from bench import Bench, gap, median_of, number
from checked import solve
from shop import Json, Key

# Tuesday 10:00, when the busiest machine fails for eight hours.
BREAKDOWN = generate.DAY + 600
FROZEN_UNTIL = BREAKDOWN + 480
PLAN_SECONDS, REPLAN_SECONDS = 10, 1
CRITERIA = ("fuzzy", "simulated")
Week = Callable[[str, int], Json]


def with_progress(problem: Json, plan: Json) -> Json:
    """Until the time of the breakdown, everything has taken its likely time."""
    later: Json = copy.deepcopy(problem) | {"now": BREAKDOWN}
    steps = {job["name"]: job["operations"] for job in later["jobs"]}
    for row in plan["operations"]:
        start, end = row["start"][1], row["end"][1]
        if start < BREAKDOWN:
            operation = steps[row["job"]][int(row["operation"]) - 1]
            state = {"end": end} if end <= BREAKDOWN else {"remaining": min(end - BREAKDOWN, 60)}
            if end > BREAKDOWN and row.get("resources"):
                needs = zip(operation["modes"][row["mode"]]["needs"], row["resources"], strict=True)
                state["resources"] = [it["name"] for need, it in needs if need["during"] != "setup"]
            operation["progress"] = {"machine": row["machine"], "start": start, **state}
    return later


def busiest_machine(plan: Json) -> str:
    return str(max(plan["machines"], key=lambda machine: machine["utilization"])["name"])


def after_breakdown(problem: Json, plan: Json) -> Json:
    later, busiest = with_progress(problem, plan), busiest_machine(plan)
    broken = next(machine for machine in later["machines"] if machine["name"] == busiest)
    broken.setdefault("downtime", []).append([BREAKDOWN, BREAKDOWN + 480])
    return later


def replans(bench: Bench, problem: Json, *flags: object) -> list[Json]:
    path, seconds = bench.save("replan", problem), bench.seconds(REPLAN_SECONDS)
    return [solve(bench, path, *flags, time_limit=seconds, seed=seed) for seed in bench.seeds]


def beside(results: list[Json], others: list[Json]) -> str:
    return f"{number(median_of(results))} ({gap(median_of(results), median_of(others)):+.1f}%)"


def week_row(bench: Bench, make: Week, objective: str, seed: int) -> list[str]:
    problem = make(objective, seed)
    path = bench.save("factory", problem)
    firsts = [solve(bench, path, "--criterion", name, time_limit=0)["seconds"] for name in CRITERIA]
    dispatched = solve(bench, path, "--algorithm", "dispatch")["expected"]
    plan = solve(bench, path, time_limit=bench.seconds(PLAN_SECONDS))
    later = after_breakdown(problem, plan)
    cold = replans(bench, later)
    warm = replans(bench, later, "--warm-start", bench.save("plan", plan))
    return [
        f"{objective}, week {seed}",
        *(f"{1000 * seconds:.1f}" for seconds in firsts),
        number(dispatched),
        f"{number(plan['expected'])} ({gap(plan['expected'], dispatched):.0f}%)",
        number(median_of(cold)),
        beside(warm, cold),
        number(median_of(warm, "moved")),
    ]


def weeks(bench: Bench, make: Week) -> str:
    cases = itertools.product(("makespan", "tardiness"), bench.seeds)
    limit, replan = (f"{bench.seconds(it):g} s" for it in (PLAN_SECONDS, REPLAN_SECONDS))
    header = [
        "Objective",
        *(f"First schedule, `{name}`, ms" for name in CRITERIA),
        "Best rule",
        limit,
    ]
    header += [f"Replan, {replan} cold", f"Replan, {replan} warm", "Moved"]
    return bench.logged(header, (week_row(bench, make, *case) for case in cases))


def run(bench: Bench) -> str:
    return weeks(bench, generate.factory_week)


def run_crews(bench: Bench) -> str:
    return weeks(bench, crews.factory_week_with_crews)


def promises(plan: Json, until: float) -> dict[Key, object]:
    """What the floor is told of each operation ahead: its machine, its crew, what it follows."""
    told: dict[Key, object] = {}
    last: dict[str, Key] = {}
    for row in sorted(plan["operations"], key=lambda row: row["position"]):
        key, machine = (row["job"], row["operation"]), row["machine"]
        if BREAKDOWN <= row["start"][1] < until:
            told[key] = machine, [it["name"] for it in row.get("resources", [])], last.get(machine)
            last[machine] = key
    return told


def freezing_rows(bench: Bench) -> Iterator[list[str]]:
    kinds = {"Week": generate.factory_week, "With crews": crews.factory_week_with_crews}
    for name, make in kinds.items():
        problem = make("tardiness", 1)
        plan = solve(bench, bench.save("factory", problem), time_limit=bench.seconds(PLAN_SECONDS))
        promised, warm = promises(plan, FROZEN_UNTIL), ("--warm-start", bench.save("plan", plan))
        for event, later in {"on plan": with_progress, "breakdown": after_breakdown}.items():
            free = replans(bench, later(problem, plan), *warm)
            frozen = replans(bench, later(problem, plan), *warm, "--freeze-until", FROZEN_UNTIL)
            row = [f"{name}, {event}", number(median_of(free)), beside(frozen, free)]
            row += [number(median_of(way, "moved")) for way in (free, frozen)]
            for way in (free, frozen):
                told = [promises(result, math.inf) for result in way]
                broken = [sum(new[key] != old for key, old in promised.items()) for new in told]
                row.append(f"{number(statistics.median(broken))} of {len(promised)}")
            yield row


def run_freezing(bench: Bench) -> str:
    """What freezing eight hours costs in tardiness, and saves in changes to those hours."""
    figures = ("Tardiness", "Moved", "Changed in the 8 hours")
    header = [f"{figure}, {way}" for figure in figures for way in ("free", "frozen")]
    return bench.logged(["Warm replan", *header], freezing_rows(bench))
