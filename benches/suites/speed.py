"""Moves a second, and time and memory as the shop grows."""

import statistics
from collections.abc import Callable, Iterator
from functools import partial

import checked
import crews
import generate
import library
from bench import Bench, solve, table
from shop import Json
from simulation import SIMULATED

SETTINGS: dict[str, dict[str, object]] = {
    "1 thread": {"threads": 1},
    "2 threads": {"threads": 2},
    "1 thread, `kernel=baseline`": {"threads": 1, "kernel": "baseline"},
    "1 thread, `kernel=scalar`": {"threads": 1, "kernel": "scalar"},
}
SIZES = [(10, 10), (20, 20), (30, 20)]


def rates_of(bench: Bench, search: Callable[..., Json]) -> list[str]:
    """The settings take turns, and each ratio is within one turn, so noise hits all alike."""
    seconds = bench.seconds(0.5)
    turns = [
        [search(time_limit=seconds, seed=turn, **setting) for setting in SETTINGS.values()]
        for turn in range(7)
    ]
    rates = [[result["work"] / result["seconds"] for result in turn] for turn in turns]
    if not all(turn[0] for turn in rates):
        return ["too little time"] * len(SETTINGS)
    cells = []
    for index in range(len(SETTINGS)):
        rate = statistics.median(turn[index] for turn in rates)
        ratio = statistics.median(turn[index] / turn[0] for turn in rates)
        cells.append(f"{round(rate, -3):,.0f} ({ratio:.2f}×)")
    return cells


def throughput_rows(bench: Bench) -> Iterator[list[str]]:
    for jobs, machines in SIZES:
        path = bench.save(f"{jobs}x{machines}", generate.job_shop(jobs, machines, machines, seed=1))
        yield [f"{jobs}×{machines}", *rates_of(bench, partial(solve, path))]
    weeks = {"Week": generate.factory_week, "Week with workers": crews.factory_week_with_crews}
    for name, week in weeks.items():
        path = bench.save("week", week("tardiness", seed=1))
        search = partial(checked.solve, bench, path, *SIMULATED)
        yield [f"{name}, `simulated`", *rates_of(bench, search)]


def run_throughput(bench: Bench) -> str:
    return bench.logged(["Moves a second", *SETTINGS], throughput_rows(bench))


def run_scale(bench: Bench) -> str:
    rows = []
    for jobs, machines, steps in [
        (100, 100, 100),
        (2_000, 5, 5),
        (1_000, 100, 100),
        (20_000, 5, 5),
        (10_000, 100, 100),
    ]:
        path = bench.save(
            f"scale-{jobs}-{machines}", generate.job_shop(jobs, machines, steps, seed=1)
        )
        result = solve(path, time_limit=3)
        moments = (0.001, 0.02, 0.1, 0.3, 0.7) if jobs * steps < 1_000_000 else (2,)
        rows.append(
            [
                f"{jobs * steps:,} on {machines} machines",
                f"{1000 * library.overrun(path, 0):.0f}",
                f"{1000 * max(0, *(library.overrun(path, moment) for moment in moments)):.0f}",
                f"{1000 * max(library.cancel_delay(path, moment) for moment in moments):.0f}",
                f"{result['megabytes']:.0f}",
            ]
        )
        path.unlink()
    return table(
        [
            "Operations",
            "First schedule, ms",
            "Past the time limit, ms",
            "After a cancel, ms",
            "The command's MB",
        ],
        rows,
    )
