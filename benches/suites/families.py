"""Due dates, changeovers and workers: published shops, and generated ones of the same kinds."""

import json
from collections.abc import Iterator
from pathlib import Path

import atcs
import checked
import flows
import gaps
import kinds
from bench import Bench, fuzzyshop, gap, number, percent
from durations import drawn_truth
from gaps import Case
from shop import Json

from suites import plants

SHORT, LONG = 2, 10
BEST_OF_RUN = "Best of the run"


def published(bench: Bench, folder: str, pattern: str = "*") -> Iterator[Case]:
    rows = {bench.data / folder / it["file"]: it for it in bench.listed(f"{folder}/references.csv")}
    for source in bench.subset(path for path in rows if path.match(pattern)):
        is_json = source.suffix == ".json"
        path = source if is_json else bench.save(source.stem, fuzzyshop("convert", source))
        yield Case(path, float(rows[source]["best"]), rows[source].get("proven") == "yes")


def with_operators(bench: Bench) -> Iterator[Case]:
    rows = bench.listed("workers/operators.csv")
    named = {Path(f"{Path(row['file']).stem}-{row['operators']}"): row for row in rows}
    for name in bench.subset(named):
        row = named[name]
        plain = fuzzyshop("convert", bench.data / row["file"])
        path = bench.save(name.stem, kinds.with_operators(plain, int(row["operators"])))
        yield Case(path, float(row["best"]), row["proven"] == "yes")


def generated(bench: Bench, shops: dict[str, Json]) -> list[Case]:
    return [Case(path) for path in bench.subset(bench.save(*named) for named in shops.items())]


def run_tardiness(bench: Bench) -> str:
    return gaps.table(bench, published(bench, "tardiness", "la*"), LONG)


def run_one_machine(bench: Bench) -> str:
    return gaps.table(bench, published(bench, "tardiness", "wt[0-9]*"), SHORT)


def run_one_machine_setups(bench: Bench) -> str:
    return gaps.table(bench, published(bench, "tardiness", "wt_sds*"), LONG)


def run_lines(bench: Bench) -> str:
    return gaps.table(bench, published(bench, "lines"), SHORT)


def run_workers(bench: Bench) -> str:
    return gaps.table(bench, published(bench, "workers"), LONG)


def run_operators(bench: Bench) -> str:
    return gaps.table(bench, with_operators(bench), LONG)


def run_flexible_hard(bench: Bench) -> str:
    return gaps.table(bench, published(bench, "flexible-hard"), LONG)


def run_families(bench: Bench) -> str:
    """Flow shops, open shops and parallel machines, with a table for each family."""
    files = (Path(row["file"]) for row in bench.listed("families/references.csv"))
    names = dict.fromkeys(path.parent.name for path in bench.subset(files))
    tables = (
        (it, gaps.table(bench, published(bench, "families", f"{it}/*"), LONG)) for it in names
    )
    return "\n".join(f"### {name}\n\n{table}" for name, table in tables)


def run_baselines(bench: Bench) -> str:
    """The families in 1 s, beside tuned dispatching and, for flow shops, job insertion."""

    def row(path: Path) -> list[str]:
        problem, truth = json.loads(path.read_text()), drawn_truth(0, 0.5)
        values = [atcs.tuned(problem, truth)(problem, truth, ()).objective()]
        if path.parent.name.startswith("flow"):
            values.append(
                checked.evaluate(bench, path, flows.plan_by_insertion(problem))["expected"]
            )
        ours = checked.solve(bench, path, time_limit=bench.seconds(1))["expected"]
        baselines = [*map(number, values), ""][:2]
        return [path.stem, *baselines, number(ours), percent(gap(ours, min(values)))]

    header = [
        "Shop",
        "Dispatching",
        "Job insertion",
        f"{bench.seconds(1):g} s",
        "Gap to the better",
    ]
    return bench.logged(header, (row(case.path) for case in published(bench, "families")))


def run_plants(bench: Bench) -> str:
    """The expected tardiness under `fuzzy`, against the better of two earlier searches."""
    cases = (
        Case(path, min(float(row["first_release_expected"]), float(row["experiment_expected"])))
        for path, row in plants.listed(bench, "tardiness")
    )
    return gaps.table(bench, cases, LONG)


def run_fresh_flexible(bench: Bench) -> str:
    shops = {
        f"flexible-{jobs}x{machines}": kinds.flexible_shop(jobs, machines, choices, seed=jobs)
        for jobs, machines, choices in [(15, 10, 2), (20, 10, 5), (20, 15, 3)]
    }
    return gaps.table(bench, generated(bench, shops), LONG, BEST_OF_RUN)


def run_fresh_tardiness(bench: Bench) -> str:
    shops = {
        f"due-{jobs}x{machines}": kinds.with_due_dates(
            kinds.certain_job_shop(jobs, machines, seed=jobs), factor
        )
        for jobs, machines, factor in [(15, 10, 1.3), (15, 15, 1.5), (20, 10, 1.6), (30, 10, 1.3)]
    }
    return gaps.table(bench, generated(bench, shops), LONG, BEST_OF_RUN)


def run_fresh_one_machine(bench: Bench) -> str:
    shops = {
        f"{jobs}-jobs-setups-to-{setup}": kinds.one_machine(jobs, setup, tightness, seed=setup)
        for jobs, setup, tightness in [(100, 0, 0.6), (60, 25, 0.5), (60, 75, 0.5), (60, 50, 0.8)]
    }
    return gaps.table(bench, generated(bench, shops), LONG, BEST_OF_RUN)


def run_fresh_flow(bench: Bench) -> str:
    """Against job insertion, timed under the shop's own rules."""
    plain, skipping = flows.flow_shop(80, 12, seed=1), flows.flow_shop(80, 12, seed=2, skipped=0.1)
    sparse = flows.flow_shop(120, 15, seed=3, skipped=0.3)
    shops = {
        "one-route": (plain, plain),
        "one-route-in-shifts": (flows.in_shifts(plain), plain),
        "a-tenth-skipped": (skipping, skipping),
        "a-tenth-skipped-in-shifts": (flows.in_shifts(skipping), skipping),
        "a-third-skipped": (sparse, sparse),
    }
    cases = (
        Case(case.path, checked.evaluate(bench, case.path, plan)["expected"])
        for case in generated(bench, {name: pair[0] for name, pair in shops.items()})
        for plan in [flows.plan_by_insertion(shops[case.path.stem][1])]
    )
    return gaps.table(bench, cases, 1, "Job insertion")


def run_fresh_makespan(bench: Bench) -> str:
    """Stages of like machines, and open shops."""
    shops = {
        "60x8-of-3": flows.with_like_machines(flows.flow_shop(60, 8, seed=4), 3),
        "120x6-of-4-skipping": flows.with_like_machines(flows.flow_shop(120, 6, 5, skipped=0.1), 4),
        "open-7x7": kinds.open_shop(7, seed=1),
        "open-10x10": kinds.open_shop(10, seed=2),
    }
    shops |= {f"{name}-fuzzy": kinds.with_spread(it, seed=1) for name, it in shops.items()}
    return gaps.table(bench, generated(bench, shops), SHORT, BEST_OF_RUN)


def run_fresh_lines(bench: Bench) -> str:
    shops = {
        f"{lines}-lines-{families}-families": kinds.parallel_lines(
            lines, families, jobs, seed=lines
        )
        for lines, families, jobs in [(8, 8, 120), (4, 12, 180), (6, 25, 300), (12, 12, 900)]
    }
    cases = (
        Case(case.path, checked.evaluate(bench, case.path, plan)["expected"])
        for case in generated(bench, shops)
        for plan in [kinds.plan_by_hand(shops[case.path.stem])]
    )
    return gaps.table(bench, cases, SHORT, "A planner's rule")


def run_fresh_workers(bench: Bench) -> str:
    shops = {
        "10x10-15-workers": kinds.with_workers(kinds.flexible_shop(10, 10, 2, seed=1), 15, seed=1),
        "20x10-8-workers": kinds.with_workers(kinds.flexible_shop(20, 10, 3, seed=2), 8, seed=2),
        "15x10-7-operators": kinds.with_operators(kinds.certain_job_shop(15, 10, seed=3), 7),
        "20x15-10-operators": kinds.with_operators(kinds.certain_job_shop(20, 15, seed=4), 10),
    }
    return gaps.table(bench, generated(bench, shops), LONG, BEST_OF_RUN)
