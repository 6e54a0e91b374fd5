"""Checks on cases and public instances that are not part of the project, with their own checker.

outside_checks.py COMMAND FOLDER
"""

import csv
import json
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

COMMAND, FOLDER = sys.argv[1], Path(sys.argv[2])
ROOT, DATA = Path(__file__).resolve().parents[1], FOLDER / "data"
sys.path[:0] = [str(FOLDER / "tools"), str(ROOT / "benches")]
import backtest  # noqa: E402
import check_schedule  # noqa: E402
import crews  # noqa: E402
import generate  # noqa: E402
import simulate  # noqa: E402
import try_tables  # noqa: E402


def run(*arguments):
    return subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True)


def parsed(done):
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout, parse_float=Decimal)


def solve(path, *flags, reading=()):
    """The result, with its best alternative checked too."""
    is_checkable = path.parent.name in ("cases", "paper", "race") or not path.is_relative_to(DATA)
    problem = check_schedule.load(path) if is_checkable else parsed(run("convert", path, *reading))
    flags = ("--json", "--full-alternatives", "--set", "alternatives=1", *reading, *flags)
    result = parsed(run("solve", path, *flags))
    check_schedule.check(problem, result)
    for alternative in result["alternatives"]:
        check_schedule.check(problem, result | alternative | {"status": "feasible"})
    return result


def case(path, answer):
    if "refused_naming" in answer:
        done = run("solve", path)
        assert done.returncode == 2 and answer["refused_naming"] in done.stderr, done.stderr
        return
    for flags in ((), ("--set", "exhaustive_up_to=0")):
        result = solve(path, *flags)
        assert [float(part) for part in result["objective"]] == answer["objective"], result[
            "objective"
        ]
        assert float(result["expected"]) == answer["expected"]


def table(path, answer):
    """The plan is checked against what the tables were read as."""
    flags = answer.get("flags", [])
    done = run("solve", path, "--json", *flags)
    if "refused_naming" in answer:
        assert done.returncode == 2 and answer["refused_naming"] in done.stderr, done.stderr
        return
    result = parsed(done)
    check_schedule.check(parsed(run("convert", path, *flags)), result)
    assert [float(part) for part in result["objective"]] == answer["objective"], result["objective"]
    if word := answer.get("warning_naming"):
        assert word in " ".join(result["warnings"]) and word in done.stderr, done.stderr


def planners_files(folder):
    count, wrong = try_tables.faults(COMMAND, [folder])
    assert count and not wrong, wrong


def every_algorithm(path):
    for algorithm in ("auto", "dispatch", "ag-acs", "ma-acs-mo", "ma-acs-cc", "ma-acs-cc-mo"):
        solve(path, "--algorithm", algorithm, "--work-limit", 1000)


def optimum(path, likely, *reading):
    target = Decimal(likely) * (Decimal("0.9925") if path.parent.name == "paper" else 1)
    result = solve(path, "--work-limit", 3_000_000, "--target", target, reading=reading)
    assert result["makespan"][1] == likely, result["makespan"]


def readable(path):
    solve(path, "--work-limit", 200)


def generated(problem):
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(problem, file)
        file.flush()
        solve(Path(file.name), "--work-limit", 3000)


def simulated(problem, runs):
    """The reported mean is the outside simulator's, within the error of both samples."""
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(problem | {"criterion": "simulated"}, file)
        file.flush()
        result = solve(Path(file.name), "--work-limit", 3000)
    values = simulate.objectives(problem, result, runs=runs)
    error = abs(float(result["simulated_mean"]) - statistics.fmean(values))
    # A rare outcome may be missing from the outside sample, and then from its deviation too.
    low, _, high = map(float, result["objective"])
    assert error <= 4 * statistics.pstdev(values) / runs**0.5 + 0.005 * (high - low) + 1e-9, error


def with_upsets(problem, distribution):
    """Every second machine fails about once in five of the longest durations."""
    modes = [m for job in problem["jobs"] for op in job["operations"] for m in op["modes"]]
    longest = max(check_schedule.part(mode["duration"], 2) for mode in modes) or 1
    failures = {"breakdowns": {"between": 5 * longest, "repair": [0, longest, 2 * longest]}}
    machines = [it | failures if n % 2 else it for n, it in enumerate(problem["machines"], 1)]
    return problem | {"machines": machines, "distribution": distribution, "job_correlation": 0.3}


def learned(path):
    past, later = backtest.split(list(csv.DictReader(path.read_text("utf-8").splitlines())))
    below, above, loss = backtest.score(backtest.learned(COMMAND, past, later), later)
    assert 0.06 <= below <= 0.15 and 0.06 <= above <= 0.14 and loss <= 0.28, (below, above, loss)


def learnable(path):
    done = run("learn", path)
    assert done.returncode == 0, done.stderr


def checks():
    for kind in ("", "crews", "interrupted", "send-ahead"):
        folder = FOLDER / "cases" / kind
        for name, answer in json.loads((folder / "answers.json").read_text()).items():
            yield case, folder / f"{name}.json", answer
    for name, answer in json.loads((FOLDER / "cases/tables/answers.json").read_text()).items():
        yield table, FOLDER / "cases/tables" / name, answer
    for kind in ("progress", "exports", "lots"):
        yield planners_files, FOLDER / "cases" / kind
    records = csv.DictReader((DATA / "best-known.csv").read_text().splitlines())
    best = {Path(row["file"]).stem: int(row["best_makespan"]) for row in records}
    for path in sorted(DATA.glob("paper/*")):
        yield optimum, path, best[path.stem]
    yield from ((every_algorithm, path) for path in [*DATA.glob("paper/*"), *DATA.glob("race/*")])
    for name, likely, *reading in (
        ("ft06.json", 55),
        ("MFJS1.fjs", 468),
        ("ft10_routings.csv", 930),
        ("JSP_dataset.xlsx", 930),
        ("jobshop1.txt", 666, "--instance", "la01"),
        ("tai015_15.txt", 1231, "--instance", "1"),
    ):
        yield optimum, DATA / "formats" / name, likely, *reading
    for folder in ("crisp", "literature", "flexible"):
        yield from ((readable, path) for path in DATA.glob(f"{folder}/*"))
    for name in ("Fattahi14", "Hurinkedata1", "Kacem3"):
        yield readable, DATA / f"workers/{name}.fjs"
    yield readable, ROOT / "examples/press-shop.json"
    for objective in ("makespan", "tardiness"):
        yield generated, generate.factory_week(objective, seed=1)
    yield generated, crews.factory_week_with_crews("tardiness", seed=1)
    printer = "cargo test --locked --quiet --test rust -- --ignored --nocapture print_random_shops"
    samples = subprocess.run(
        printer.split(),
        cwd=ROOT,
        capture_output=True,
        text=True,
        check=True,
    )
    shops = [json.loads(line) for line in samples.stdout.splitlines() if line.startswith("{")]
    assert len(shops) > 100
    yield from ((generated, shop) for shop in shops)
    yield from ((simulated, shop, 200) for shop in shops[:100])
    for name in ("toolroom", "foundry"):
        plant = json.loads((DATA / f"plants/{name}.json").read_text())
        yield simulated, plant, 100
        yield simulated, with_upsets(plant, "lognormal"), 100
    for number, shop in enumerate(shops[:60]):
        yield simulated, with_upsets(shop, ("lognormal", "triangular")[number % 2]), 400
    yield learned, DATA / "logs/machine-shop.csv"
    yield learnable, DATA / "logs/Production_Data.csv"


def passes(check):
    try:
        check[0](*check[1:])
    except (AssertionError, check_schedule.Wrong) as fault:
        print(f"FAILED {check[0].__name__} {str(check[1:])[:2000]}: {fault}")
        return False
    return True


with ThreadPoolExecutor(2) as pool:
    outcomes = list(pool.map(passes, checks()))
print(f"{sum(outcomes)} passed, {outcomes.count(False)} failed")
sys.exit(not all(outcomes))
