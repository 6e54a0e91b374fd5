"""The tardiness that really results from a week under each criterion, with and without replans."""

import statistics
from collections.abc import Iterator

import checked
import generate
from bench import Bench, number, solve_unchecked
from durations import Truth, drawn_truth
from floor import Floor
from floor_report import known_problem
from shop import InvalidSchedule, Json
from simulation import SIMULATED

CRITERIA = {"fuzzy": ("--criterion", "fuzzy"), "simulated": SIMULATED}
TRUTHS = 4
PLAN_SECONDS = 5
REPLAN_SECONDS = 0.5
SHIFT_ENDS = [
    day * generate.DAY + hour * 60 for day in range(generate.WORKING_DAYS) for hour in (6, 14, 22)
]


def lived(problem: Json, truth: Truth, plan: Json) -> float:
    floor = Floor(problem, truth)
    floor.follow(plan)
    return floor.objective()


def replan(bench: Bench, problem: Json, plan: Json, criterion: str) -> Json:
    flags = (*CRITERIA[criterion], "--warm-start", bench.save("plan", plan))
    path = bench.save("replan", problem)
    result = solve_unchecked(path, *flags, time_limit=bench.seconds(REPLAN_SECONDS))
    # A checker would take longer than the replan itself.
    if lived(problem, lambda _, duration: duration[1], result) != result["objective"][1]:
        raise InvalidSchedule("the floor and the replan differ on the likely tardiness")
    return result


def lived_with_replans(
    bench: Bench, problem: Json, truth: Truth, plan: Json, criterion: str
) -> float:
    floor = Floor(problem, truth)
    for shift_end in (time for time in SHIFT_ENDS if time > problem["now"]):
        floor.follow(plan, until=shift_end)
        if floor.has_begun_everything():
            break
        plan = replan(bench, known_problem(floor), plan, criterion)
    floor.follow(plan)
    return floor.objective()


def rows(bench: Bench) -> Iterator[list[str]]:
    problem = generate.factory_week("tardiness", seed=1)
    path = bench.save("week", problem)
    plans = {
        criterion: checked.solve(bench, path, *flags, time_limit=bench.seconds(PLAN_SECONDS))
        for criterion, flags in CRITERIA.items()
    }
    weeks = []
    for seed in range(1, TRUTHS + 1):
        quantile = (seed - 0.5) / TRUTHS
        truth = drawn_truth(seed, quantile)
        week = [lived(problem, truth, plan) for plan in plans.values()]
        week += [lived_with_replans(bench, problem, truth, plans[name], name) for name in CRITERIA]
        weeks.append(week)
        yield [f"{quantile:.1%}", *map(number, week)]
    yield ["mean", *(f"{statistics.mean(way):,.0f}" for way in zip(*weeks, strict=True))]


def run(bench: Bench) -> str:
    ways = [f"`{name}`, {way}" for way in ("one plan", "replanned") for name in CRITERIA]
    return bench.logged(["Common factor's quantile", *ways], rows(bench))
