"""Runs benchmark suites on the product that `make` built, and prints their tables."""

import argparse
import time
from pathlib import Path

from bench import ROOT, Bench
from suites import (
    cliffs,
    factory,
    families,
    lived_plants,
    lived_week,
    mending,
    paper,
    plants,
    race,
    race_simulated,
    records,
    risk,
    speed,
    staffed,
)

ON_DATA = {
    "paper": paper.run,
    "race": race.run,
    "taillard": records.run_taillard,
    "literature": records.run_literature,
    "flexible": records.run_flexible,
    "flexible-hard": families.run_flexible_hard,
    "large": records.run_large,
    "tardiness": families.run_tardiness,
    "one-machine": families.run_one_machine,
    "one-machine-setups": families.run_one_machine_setups,
    "lines": families.run_lines,
    "workers": families.run_workers,
    "operators": families.run_operators,
    "families": families.run_families,
    "baselines": families.run_baselines,
    "staffed": staffed.run,
    "staffed-pace": staffed.run_pace,
    "risk": risk.run,
    "plants": plants.run,
    "plants-fuzzy": families.run_plants,
    "race-simulated": race_simulated.run,
}
# These make their own shops.
GENERATED = {
    "fresh": race.run_fresh,
    "fresh-flexible": families.run_fresh_flexible,
    "fresh-tardiness": families.run_fresh_tardiness,
    "fresh-one-machine": families.run_fresh_one_machine,
    "fresh-flow": families.run_fresh_flow,
    "fresh-makespan": families.run_fresh_makespan,
    "fresh-lines": families.run_fresh_lines,
    "fresh-workers": families.run_fresh_workers,
    "fresh-plants": plants.run_fresh,
    "fresh-staffed": staffed.run_fresh,
    "factory": factory.run,
    "crews": factory.run_crews,
    "freezing": factory.run_freezing,
    "mending": mending.run,
    "lived-week": lived_week.run,
    "lived-plants": lived_plants.run,
    "cliffs": cliffs.run,
    "throughput": speed.run_throughput,
    "scale": speed.run_scale,
    "scale-staffed": staffed.run_scale,
}


def main() -> None:
    suites = ON_DATA | GENERATED | {"folder": race.run_folder}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "suites",
        nargs="*",
        help=f"of {', '.join(suites)}; by default all but folder, "
        "or without --data all that make their own shops",
    )
    parser.add_argument("--data", type=Path, help="the folder of instances")
    parser.add_argument("--output", type=Path, default=ROOT / "build/bench")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument(
        "--checker", type=Path, help="a script that checks a result under all rules"
    )
    peer = parser.add_mutually_exclusive_group()
    peer.add_argument("--peer-everywhere", action="store_true", help="run CP-SAT on every instance")
    peer.add_argument("--no-peer", action="store_true", help="run neither CP-SAT nor PyJobShop")
    parser.add_argument(
        "--only",
        action="append",
        default=[],
        metavar="PATTERN",
        help="run only the shops with such a name, as in 'la2*'; may be repeated",
    )
    parser.add_argument(
        "--half", type=int, choices=(1, 2), help="run every second shop: one half to tune on"
    )
    parser.add_argument(
        "--simulator",
        type=Path,
        help='a script that takes PROBLEM RESULT CORRELATION [RUNS] and prints "mean X"',
    )
    parser.add_argument("--weeks", type=int, default=16, help="the weeks that are lived")
    parser.add_argument("--move-cost", action="append", help="for lived-week; may be repeated")
    parser.add_argument("--runs", type=int, help="the runs behind each simulated mean")
    parser.add_argument(
        "--time-scale",
        type=float,
        default=1,
        help="multiplies the time limits, but not those of paper, race, fresh, folder, taillard, "
        "literature, flexible, large and scale",
    )
    given = parser.parse_args()
    if unknown := set(given.suites) - suites.keys():
        parser.error(f"no such suite: {', '.join(unknown)}")
    if not given.data and (needy := given.suites - GENERATED.keys()):
        parser.error(f"--data is needed for {', '.join(sorted(needy))}")
    if not given.time_scale > 0:
        parser.error("--time-scale must be above 0")
    given.output.mkdir(parents=True, exist_ok=True)
    bench = Bench(
        (given.data or given.output / "no data").expanduser(),
        given.output,
        range(1, given.seeds + 1),
        given.checker,
        not given.no_peer,
        given.peer_everywhere,
        given.simulator,
        given.runs,
        given.time_scale,
        given.only,
        given.half,
        given.weeks,
        given.move_cost,
    )
    for name in given.suites or (ON_DATA | GENERATED if given.data else GENERATED):
        began = time.monotonic()
        tables = suites[name](bench)
        (bench.output / f"{name}.md").write_text(tables)
        print(f"## {name} ({time.monotonic() - began:.0f} s)\n\n{tables}", flush=True)


if __name__ == "__main__":
    main()
