"""Plants with shifts and setups: the simulated mean that each way of planning reaches."""

import json
import statistics
from collections.abc import Iterator
from pathlib import Path

import checked
import plants
import pyjobshop_peer
import simulation
from bench import Bench, gap, percent
from durations import made_certain
from shop import Json

SHORT, MIDDLE, LONG = 1, 3, 10
FRESH_PLANTS_SEED = 8
REFERENCES = {
    "first_release_mean": "First release, 10 s",
    "experiment_mean": "Experiment, 10 s",
    "experiment_mean_60_s": "Experiment, 60 s",
}


def whole(value: float) -> str:
    return f"{value:,.0f}"


def label(bench: Bench, way: str, limit: float = LONG) -> str:
    return f"{way}, {bench.seconds(limit):g} s"


def given_and_fresh(bench: Bench) -> dict[str, Json]:
    """The data's plants and the generated ones, as far as they are chosen, under tardiness."""
    given = sorted(bench.data.glob("plants/*.json"))
    problems = {it.stem: json.loads(it.read_text()) for it in given}
    problems |= {kind: plants.plant(kind, "tardiness", FRESH_PLANTS_SEED) for kind in plants.KINDS}
    chosen = bench.subset(map(Path, problems))
    return {it.name: problems[it.name] | {"objective": "tardiness"} for it in chosen}


def simulated_plans(bench: Bench, path: Path, limit: float, seeds: range) -> list[Json]:
    seconds = bench.seconds(limit)
    return [
        checked.solve(bench, path, *simulation.SIMULATED, time_limit=seconds, seed=seed)
        for seed in seeds
    ]


def median_means(bench: Bench, path: Path, ways: list[list[Json]]) -> list[float | None]:
    """For each way the median over its plans, if it has any."""
    means = iter(simulation.means(bench, path, [plan for plans in ways for plan in plans]))
    return [statistics.median([next(means) for _ in plans]) if plans else None for plans in ways]


def tardiness_header(bench: Bench, has_peer: bool) -> list[str]:
    baselines = ["`fuzzy`", "Mean durations", *["PyJobShop"] * has_peer]
    return [
        *(label(bench, "`simulated`", limit) for limit in (SHORT, MIDDLE, LONG)),
        *(label(bench, way) for way in baselines),
        "High, `simulated`",
        "High, `fuzzy`",
    ]


def tardiness_cells(bench: Bench, path: Path, seeds: range, has_peer: bool) -> list[str]:
    """The baselines get the first seed only."""
    short, middle, long = (simulated_plans(bench, path, it, seeds) for it in (SHORT, MIDDLE, LONG))
    seconds, seed = bench.seconds(LONG), seeds[0]
    fuzzy = checked.solve(bench, path, "--criterion", "fuzzy", time_limit=seconds, seed=seed)
    # PyJobShop takes whole numbers only, and both engines should get one problem.
    certain = made_certain(json.loads(path.read_text()), lambda triple: round(sum(triple) / 3))
    on_means = checked.solve(bench, bench.save("certain", certain), time_limit=seconds, seed=seed)
    ways = [short, middle, long, [fuzzy], [checked.evaluate(bench, path, on_means)]]
    if has_peer:
        theirs = pyjobshop_peer.Model(certain, on_means).solve(seconds, seed)
        ways.append([checked.evaluate(bench, path, theirs)] if theirs else [])
    means = median_means(bench, path, ways)
    highs = [statistics.median(plan["objective"][2] for plan in way) for way in (long, [fuzzy])]
    return ["no schedule" if value is None else whole(value) for value in (*means, *highs)]


def listed(bench: Bench, objective: str) -> Iterator[tuple[Path, dict[str, str]]]:
    """Each plant that has references for this objective, saved with that objective."""
    rows = bench.listed("plants/references.csv")
    sources = {bench.data / "plants" / r["file"]: r for r in rows if r["objective"] == objective}
    for source in bench.subset(sources):
        problem = json.loads(source.read_text()) | {"objective": objective}
        yield bench.save(source.stem, problem), sources[source]


def reference_cells(row: dict[str, str]) -> list[str]:
    return [row[column] and whole(float(row[column])) for column in REFERENCES]


def tardiness_rows(bench: Bench) -> Iterator[list[str]]:
    for path, row in listed(bench, "tardiness"):
        cells = tardiness_cells(bench, path, bench.seeds, bench.has_peer)
        yield [path.stem, *reference_cells(row), *cells]


def makespan_rows(bench: Bench) -> Iterator[list[str]]:
    for path, row in listed(bench, "makespan"):
        plans = simulated_plans(bench, path, LONG, bench.seeds)
        mean = statistics.median(simulation.means(bench, path, plans))
        better = min(float(row["first_release_mean"]), float(row["experiment_mean"]))
        yield [path.stem, *reference_cells(row), whole(mean), percent(gap(mean, better))]


def fresh_rows(bench: Bench) -> Iterator[list[str]]:
    for kind in plants.KINDS:
        path = bench.save(kind, plants.plant(kind, "tardiness", FRESH_PLANTS_SEED))
        yield [kind, *tardiness_cells(bench, path, bench.seeds[:1], has_peer=False)]


def run(bench: Bench) -> str:
    references = REFERENCES.values()
    tardiness = ["Tardiness", *references, *tardiness_header(bench, bench.has_peer)]
    makespan = ["Makespan", *references, label(bench, "`simulated`"), "Gap to the better at 10 s"]
    first = bench.logged(tardiness, tardiness_rows(bench))
    return first + "\n" + bench.logged(makespan, makespan_rows(bench))


def run_fresh(bench: Bench) -> str:
    return bench.logged(["Tardiness", *tardiness_header(bench, has_peer=False)], fresh_rows(bench))
