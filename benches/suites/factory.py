"""A generated week under every rule: first schedule, gain over dispatching, and a replan."""

import copy
import subprocess
import sys
from pathlib import Path

import generate
from bench import THREADS, Bench, fuzzyshop, gap, median_of, number, table
from shop import Json

# Tuesday 10:00, when the busiest machine fails for eight hours.
BREAKDOWN = generate.DAY + 600


def solve(bench: Bench, path: Path, *flags: object) -> Json:
    result = fuzzyshop("solve", path, "--json", "--threads", THREADS, *flags)
    saved = bench.save("factory-result", result)
    if bench.checker:
        subprocess.run(
            [sys.executable, "-B", bench.checker, path, saved],
            check=True,
            stdout=subprocess.DEVNULL,
        )
    elif (
        fuzzyshop("evaluate", path, saved, "--json", "--runs", 0)["objective"]
        != result["objective"]
    ):
        raise RuntimeError("the schedule's orders give other times")
    return result


def after_breakdown(problem: Json, plan: Json) -> Json:
    """Until then, everything has taken its likely time."""
    later: Json = copy.deepcopy(problem) | {"now": BREAKDOWN}
    steps = {job["name"]: job["operations"] for job in later["jobs"]}
    for row in plan["operations"]:
        start, end = row["start"][1], row["end"][1]
        if start < BREAKDOWN:
            state = {"end": end} if end <= BREAKDOWN else {"remaining": min(end - BREAKDOWN, 60)}
            steps[row["job"]][int(row["operation"]) - 1]["progress"] = {
                "machine": row["machine"],
                "start": start,
                **state,
            }
    busiest = max(plan["machines"], key=lambda machine: machine["utilization"])["name"]
    broken = next(machine for machine in later["machines"] if machine["name"] == busiest)
    broken.setdefault("downtime", []).append([BREAKDOWN, BREAKDOWN + 480])
    return later


def run(bench: Bench) -> str:
    rows = []
    for objective in ("makespan", "tardiness"):
        problem = generate.factory_week(objective, seed=1)
        path = bench.save("factory", problem)
        first = [solve(bench, path, "--time-limit", 0) for _ in bench.seeds]
        dispatched = solve(bench, path, "--algorithm", "dispatch")["expected"]
        plans = [solve(bench, path, "--time-limit", 10, "--seed", seed) for seed in bench.seeds]
        cold, warm = [], []
        for seed, plan in zip(bench.seeds, plans, strict=True):
            path, flags = (
                bench.save("factory", after_breakdown(problem, plan)),
                ("--time-limit", 1, "--seed", seed),
            )
            cold.append(solve(bench, path, *flags))
            warm.append(
                solve(bench, path, *flags, "--warm-start", bench.save("factory-plan", plan))
            )
        rows.append(
            [
                objective,
                f"{1000 * median_of(first, 'seconds'):.1f}",
                number(dispatched),
                f"{number(median_of(plans))} ({gap(median_of(plans), dispatched):.0f}%)",
                number(median_of(cold)),
                number(median_of(warm)),
                number(median_of(warm, "moved")),
            ]
        )
    return table(
        [
            "Objective",
            "First schedule, ms",
            "Best rule",
            "10 s",
            "Replan, 1 s cold",
            "Replan, 1 s warm",
            "Moved",
        ],
        rows,
    )
