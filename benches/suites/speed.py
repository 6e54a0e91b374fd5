"""Moves a second, and time and memory as the shop grows."""

import statistics

import generate
import library
from bench import Bench, solve, table

SETTINGS: dict[str, dict[str, object]] = {
    "1 thread": {"threads": 1},
    "2 threads": {"threads": 2},
    "1 thread, `kernel=baseline`": {"threads": 1, "kernel": "baseline"},
    "1 thread, `kernel=scalar`": {"threads": 1, "kernel": "scalar"},
}
SIZES = [(10, 10), (20, 20), (30, 20)]


def run_throughput(bench: Bench) -> str:
    """The settings take turns, and each ratio is within one turn, so noise hits all alike."""
    rows = [[name] for name in SETTINGS]
    for jobs, machines in SIZES:
        path = bench.save(f"{jobs}x{machines}", generate.job_shop(jobs, machines, machines, seed=1))
        turns = [
            [solve(path, time_limit=0.5, seed=turn, **setting) for setting in SETTINGS.values()]
            for turn in range(7)
        ]
        rates = [[result["work"] / result["seconds"] for result in turn] for turn in turns]
        for index, row in enumerate(rows):
            ratio = statistics.median(turn[index] / turn[0] for turn in rates)
            row.append(
                f"{round(statistics.median(turn[index] for turn in rates), -3):,.0f} ({ratio:.2f}×)"
            )
    return table(["Moves a second", *(f"{jobs}×{machines}" for jobs, machines in SIZES)], rows)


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
