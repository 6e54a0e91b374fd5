"""Plants with shifts, setups and workers, beside a floor that has no plan."""

import dataclasses
import json
import statistics
from collections.abc import Iterator
from pathlib import Path

import atcs
import checked
import library
import plants
from bench import Bench, gap, median_of, percent
from durations import drawn_truth, good_to_bad_weeks
from floor import Floor
from shop import Json
from simulation import SIMULATED

from suites.plants import LONG, SHORT, label, simulated_plans, whole

WEEKS = 6
DOUBLING_LIMITS = (0.25, 0.5, 1, 2, 4, 8, 16, 32)
FRESH_SEED = 21
NEAR_FLOW = ("joinery", "print shop", "electronics")


def header(bench: Bench) -> list[str]:
    limits = [label(bench, "Simulated mean", limit) for limit in (SHORT, LONG)]
    return [*limits, "Lived, dispatching", label(bench, "Lived", SHORT), "Gap"]


def cells(bench: Bench, path: Path) -> list[str]:
    """The first plan and the rule live through the same weeks."""
    problem, weeks = json.loads(path.read_text()), good_to_bad_weeks(WEEKS)
    short, long = (simulated_plans(bench, path, limit, bench.seeds) for limit in (SHORT, LONG))
    rule = atcs.tuned(problem, drawn_truth(0, 0.5))
    dispatched = statistics.mean(rule(problem, week, ()).objective() for week in weeks)
    floors = [Floor(problem, week) for week in weeks]
    for floor in floors:
        floor.follow(short[0])
    lived = statistics.mean(floor.objective() for floor in floors)
    means = [median_of(it, "simulated_mean") for it in (short, long)]
    return [*map(whole, (*means, dispatched, lived)), percent(gap(lived, dispatched))]


def references(bench: Bench) -> dict[Path, float]:
    listed = {
        bench.data / "staffed" / it["file"]: float(it["second_release_100_s"])
        for it in bench.listed("staffed/references.csv")
    }
    return {path: listed[path] for path in bench.subset(listed)}


def run(bench: Bench) -> str:
    rows = ([path.stem, whole(it), *cells(bench, path)] for path, it in references(bench).items())
    return bench.logged(["Tardiness", "Reference", *header(bench)], rows)


def time_to_reach(bench: Bench, path: Path, reference: float) -> str:
    """Annealing cools over its whole time limit, so each limit needs a run of its own."""
    for limit in DOUBLING_LIMITS:
        plans = simulated_plans(bench, path, limit, bench.seeds)
        if median_of(plans, "simulated_mean") <= reference:
            return f"{bench.seconds(limit):g} s"
    return f"over {bench.seconds(DOUBLING_LIMITS[-1]):g} s"


def run_pace(bench: Bench) -> str:
    rows = ([path.stem, time_to_reach(bench, path, it)] for path, it in references(bench).items())
    return bench.logged(["Plant", "Reaches its reference in"], rows)


def run_fresh(bench: Bench) -> str:
    shops = {kind: plants.plant(kind, "tardiness", FRESH_SEED) for kind in NEAR_FLOW}
    paths = (bench.save(kind, plants.with_workers(it, FRESH_SEED)) for kind, it in shops.items())
    rows = ([path.stem, *cells(bench, path)] for path in bench.subset(paths))
    return bench.logged(["Tardiness", *header(bench)], rows)


def large_plant(jobs: int, times_the_machines: int) -> Json:
    kind = plants.KINDS["electronics"]
    centres = tuple(times_the_machines * count for count in kind.centres)
    kind = dataclasses.replace(kind, jobs=jobs, centres=centres)
    return plants.with_workers(plants.of_kind(kind, "tardiness", FRESH_SEED), FRESH_SEED)


def scale_rows(bench: Bench) -> Iterator[list[str]]:
    for jobs, times_the_machines in [(1_200, 1), (12_000, 2)]:
        problem = large_plant(jobs, times_the_machines)
        path = bench.save(f"staffed-{jobs}", problem)
        dispatched = checked.solve(bench, path, *SIMULATED, algorithm="dispatch")
        result = checked.solve(bench, path, *SIMULATED, time_limit=bench.seconds(LONG))
        means = [it["simulated_mean"] for it in (dispatched, result)]
        yield [
            whole(sum(len(job["operations"]) for job in problem["jobs"])),
            f"{1000 * library.overrun(path, 0):.0f}",
            *map(whole, means),
            percent(gap(means[1], means[0])),
            f"{result['megabytes']:.0f}",
        ]


def run_scale(bench: Bench) -> str:
    columns = ["First schedule, ms", "Best rule", label(bench, "`auto`"), "Gap", "The command's MB"]
    return bench.logged(["Operations", *columns], scale_rows(bench))
