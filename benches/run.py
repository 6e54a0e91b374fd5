"""Runs benchmark suites on the product that `make` built, and prints their tables."""

import argparse
import time
from pathlib import Path

from bench import ROOT, Bench
from suites import factory, paper, race, records, risk, speed

SUITES = {
    "paper": paper.run,
    "race": race.run,
    "fresh": race.run_fresh,
    "taillard": records.run_taillard,
    "literature": records.run_literature,
    "flexible": records.run_flexible,
    "large": records.run_large,
    "factory": factory.run,
    "risk": risk.run,
    "throughput": speed.run_throughput,
    "scale": speed.run_scale,
}


def main() -> None:
    suites = SUITES | {"folder": race.run_folder}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "suites", nargs="*", help=f"of {', '.join(suites)}; all but folder by default"
    )
    parser.add_argument("--data", type=Path, required=True, help="the folder of instances")
    parser.add_argument("--output", type=Path, default=ROOT / "build/bench")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument(
        "--checker", type=Path, help="a script that checks a result under all rules"
    )
    parser.add_argument(
        "--peer-everywhere", action="store_true", help="run CP-SAT on every instance"
    )
    given = parser.parse_args()
    if unknown := set(given.suites) - suites.keys():
        parser.error(f"no such suite: {', '.join(unknown)}")
    given.output.mkdir(parents=True, exist_ok=True)
    bench = Bench(
        given.data.expanduser(),
        given.output,
        range(1, given.seeds + 1),
        given.checker,
        given.peer_everywhere,
    )
    for name in given.suites or SUITES:
        began = time.monotonic()
        tables = suites[name](bench)
        (bench.output / f"{name}.md").write_text(tables)
        print(f"## {name} ({time.monotonic() - began:.0f} s)\n\n{tables}", flush=True)


if __name__ == "__main__":
    main()
