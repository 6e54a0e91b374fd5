"""Weeks with upsets and a replan each shift: how late they end, and how much moves."""

import bisect
import statistics
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import checked
import crews
import generate
import matplotlib.pyplot as plt
import upsets
from bench import Bench, solve_unchecked
from durations import good_to_bad_weeks
from floor import Floor
from shop import InvalidSchedule, Json
from simulation import SIMULATED

SEED = 11
PLAN_SECONDS = 5
REPLAN_SECONDS = 1
# In minutes of weighted tardiness.
COSTS = ("0", "10", "auto", "300")


def replan(bench: Bench, problem: Json, plan: Json, cost: str) -> Json:
    flags = (*SIMULATED, "--warm-start", bench.save("plan", plan))
    limit = bench.seconds(REPLAN_SECONDS)
    return solve_unchecked(bench.save("replan", problem), *flags, time_limit=limit, move_cost=cost)


def check(problem: Json, plan: Json) -> None:
    floor = Floor(problem, lambda _, duration: duration[1])
    floor.follow(plan)
    if floor.objective() != plan["objective"][1]:
        raise InvalidSchedule("the floor and the replan differ on the likely tardiness")


def moves(old: Json, new: Json, floor: Floor) -> tuple[int, int]:
    """How many operations were to start within a day, and how many of those have another machine,
    other resources or another turn."""

    def place(row: Json) -> tuple[str, list[str]]:
        return row["machine"], sorted(it["name"] for it in row.get("resources", []))

    rows = {(row["job"], row["operation"]): row for row in new["operations"]}
    soon = [it for it in old["operations"] if it["start"][1] < floor.now + generate.DAY]
    soon = [it for it in soon if (it["job"], it["operation"]) not in floor.runs]
    in_order: dict[str, list[int]] = defaultdict(list)
    for before in sorted(soon, key=lambda row: row["position"]):
        if place(after := rows[before["job"], before["operation"]]) == place(before):
            ends = in_order[after["machine"]]
            length = bisect.bisect(ends, after["position"])
            ends[length : length + 1] = [after["position"]]
    return len(soon), len(soon) - sum(map(len, in_order.values()))


def live(bench: Bench, floor: Floor, rush: set[str], plan: Json, cost: str) -> tuple[float, float]:
    """The tardiness, and the share of the coming day's work that a replan moves."""
    counts, plans = [(1, 0)], [plan]
    for problem in upsets.shift_changes(floor, rush, plans):
        plans.append(replan(bench, problem, plans[-1], cost))
        counts.append(moves(plans[-2], plans[-1], floor))
        # Checking every replan would take as long as making it.
        if len(counts) % 5 == 0:
            check(problem, plans[-1])
    soon, moved = map(sum, zip(*counts, strict=True))
    return floor.objective(), moved / soon


def by_cost(bench: Bench, path: Path, problem: Json) -> Iterator[tuple[str, float, float]]:
    """Every cost meets the same weeks, and begins with the same plan."""
    path = bench.save(path.stem, upsets.without_rush_orders(problem, SEED))
    plan = checked.solve(bench, path, *SIMULATED, time_limit=bench.seconds(PLAN_SECONDS))
    for cost in bench.move_costs or COSTS:
        outcomes = []
        for seed, truth in enumerate(good_to_bad_weeks(bench.weeks)):
            week, rush = upsets.with_rush_orders(problem, seed)
            floor = Floor(week, truth, upsets.breakdowns(week, seed))
            outcomes.append(live(bench, floor, rush, plan, cost))
        tardiness, moved = map(statistics.mean, zip(*outcomes, strict=True))
        yield cost, tardiness, moved


def plot(points: list[tuple[str, float, float]], path: Path) -> None:
    plt.rcParams["svg.fonttype"] = "none"
    figure, axes = plt.subplots(figsize=(6, 3.2), layout="constrained")
    axes.plot([100 * it[2] for it in points], [it[1] for it in points], "o-", color="#1f6fb2")
    for cost, tardiness, moved in points:
        axes.annotate(cost, (100 * moved, tardiness), (4, 6), textcoords="offset points")
    axes.set(xlabel="Share of the coming day's work that a replan moves, %", xlim=0)
    axes.set(ylabel="Weighted tardiness, minutes", ylim=(0, 1.2 * max(it[1] for it in points)))
    axes.set_title("Each point has its move_cost", fontsize="medium")
    axes.grid(color="#e4e7eb")
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def rows(bench: Bench) -> Iterator[list[str]]:
    shops = {Path("week"): generate.factory_week, Path("crews"): crews.factory_week_with_crews}
    for path in bench.subset(shops):
        points = []
        for cost, tardiness, moved in by_cost(bench, path, shops[path]("tardiness", SEED)):
            points.append((cost, tardiness, moved))
            yield [path.stem, cost, f"{tardiness:,.0f}", f"{moved:.1%}"]
        plot(points, bench.output / f"moves-{path.stem}.svg")


def run(bench: Bench) -> str:
    return bench.logged(["Shop", "`move_cost`", "Tardiness", "Moved"], rows(bench))
