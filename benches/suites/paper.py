"""The paper's Tables 2 and 3 beside our implementation, and `auto` on the same shops."""

import statistics
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from bench import THREADS, Bench, number, solve, table
from shop import Json

VARIANTS = ("ag-acs", "ma-acs-mo", "ma-acs-cc-mo")
SEEDS = range(1, 11)
# The optimum, then Table 2's likely makespans and Table 3's counts for each variant.
PRINTED = {
    "ft06": (55, (55, 55, 55), (3, 3, 6)),
    "la01": (666, (666, 666, 666), (20, 20, 20)),
    "la08": (863, (863, 863, 863), (22, 20, 22)),
    "la11": (1222, (1222, 1222, 1222), (23, 26, 22)),
    "la17": (784, (793, 787, 785), (21, 19, 21)),
    "abz6": (943, (972, 947, 947), (24, 20, 20)),
    "orb02": (888, (934, 907, 900), (21, 22, 20)),
    "la23": (1032, (1092, 1054, 1050), (21, 21, 20)),
}


def runs_of(path: Path, algorithm: str) -> list[Json]:
    """The variants use one thread, so two run side by side."""
    with ThreadPoolExecutor(THREADS) as pool:
        return list(
            pool.map(
                lambda seed: solve(path, algorithm=algorithm, seed=seed, min_possibility=0.8), SEEDS
            )
        )


def run(bench: Bench) -> str:
    variants, default = [], []
    for name, (optimum, makespans, counts) in PRINTED.items():
        path = bench.data / f"paper/{name}.csv"
        for algorithm, printed, count in zip(VARIANTS, makespans, counts, strict=True):
            results = runs_of(path, algorithm)
            likely = [result["makespan"][1] for result in results]
            seconds = statistics.mean(result["seconds"] for result in results)
            ours = statistics.mean(1 + len(result["alternatives"]) for result in results)
            best = number(min(likely)) + " (short)" * (min(likely) > printed)
            variants.append(
                [
                    f"{name}, {algorithm}",
                    printed,
                    best,
                    number(statistics.mean(likely)),
                    f"{seconds:.2f}",
                    count,
                    number(ours),
                ]
            )
        target = round(optimum * (0.92 + 2 + 1.05) / 4, 6)
        results = [solve(path, seed=seed, time_limit=1, target=target) for seed in SEEDS]
        hits = sum(result["makespan"][1] == optimum for result in results)
        default.append(
            [name, optimum, f"{hits} of {len(SEEDS)}", f"{max(r['seconds'] for r in results):.3f}"]
        )
    header = ["Shop, variant", "Table 2", "Best", "Mean", "Seconds", "Table 3", "Our mean count"]
    return (
        table(header, variants)
        + "\n"
        + table(["Shop", "Optimum", "`auto` reaches it", "Slowest, s"], default)
    )
