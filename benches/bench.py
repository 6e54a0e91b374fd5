"""What every suite gets: the built product, the data, the seeds, and a way to report."""

import csv
import fnmatch
import itertools
import json
import math
import os
import re
import statistics
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import shop
from shop import Json, Operation

ROOT = Path(__file__).resolve().parents[1]
COMMAND = Path(os.environ.get("FUZZYSHOP_COMMAND", ROOT / "build/bin/fuzzyshop"))
THREADS = 2


def fuzzyshop(*arguments: object) -> Json:
    """Runs the command, and adds its peak memory to the JSON that it prints."""
    words = [str(word) for word in (COMMAND, *arguments)]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout and process.stderr
        # A child's rusage includes this process's own peak. So the peak is read while the child
        # waits to print the rest of a large output; after a small one it is gone, and counts as 0.
        output = process.stdout.read(1)
        peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())
        output, messages = output + process.stdout.read(), process.stderr.read()
    if process.returncode != 0:
        raise RuntimeError(messages.decode())
    document: Json = json.loads(output)
    return document | {"megabytes": int(peak[1]) / 1024 if peak else 0}


@cache
def operations_in(path: Path) -> list[Operation]:
    return shop.operations_of(fuzzyshop("convert", path))


def solve_unchecked(path: Path, *flags: object, **parameters: object) -> Json:
    settings = [
        f"--set={name}={value}" for name, value in ({"threads": THREADS} | parameters).items()
    ]
    return fuzzyshop("solve", path, "--json", *flags, *settings)


def solve(path: Path, *flags: object, **parameters: object) -> Json:
    result = solve_unchecked(path, *flags, **parameters)
    shop.validate(operations_in(path), result)
    return result


def median_of(results: Iterable[Json], key: str = "expected") -> float:
    return float(statistics.median(result[key] for result in results))


def gap(value: float, reference: float) -> float:
    if not reference:
        return math.inf if value else 0
    return 100 * (value / reference - 1)


def percent(value: float) -> str:
    return f"{round(value, 2) + 0:.2f}%"


def number(value: float) -> str:
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] + ["--:"] * (len(header) - 1), *rows]
    return "".join(map(table_line, lines))


def table_line(cells: Sequence[object]) -> str:
    return "| " + " | ".join(map(str, cells)) + " |\n"


@dataclass(frozen=True)
class Bench:
    data: Path
    output: Path
    seeds: range
    # A program that takes a problem and a result, and fails if the result is wrong.
    checker: Path | None
    has_peer: bool
    has_peer_everywhere: bool
    # A program that takes a problem, a result, a correlation and perhaps runs, and prints "mean X".
    simulator: Path | None
    # Runs for each simulated mean, if not the default.
    runs: int | None
    time_scale: float
    # Patterns for the names of the shops to run; none is all.
    only: Sequence[str]
    # Of those, every second one from the first or from the second; None is both halves.
    half: int | None
    # For lived weeks: how many, and the values of move_cost if not the usual ones.
    weeks: int
    move_costs: Sequence[str]

    def subset(self, paths: Iterable[Path]) -> list[Path]:
        patterns = self.only or ["*"]
        named = [p for p in paths if any(fnmatch.fnmatch(p.stem, it) for it in patterns)]
        return named[self.half - 1 :: 2] if self.half else named

    def seconds(self, limit: float) -> float:
        return limit * self.time_scale

    def logged(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
        """A table whose rows are shown and saved as they come, in case the run is cut short."""
        text = ""
        with (self.output / "progress.md").open("a") as log:
            print(file=log)
            for lines in itertools.chain([table(header, [])], map(table_line, rows)):
                text += lines
                for file in (log, sys.stderr):
                    print(lines, end="", file=file, flush=True)
        return text

    def files(self, pattern: str) -> list[Path]:
        return self.subset(sorted(self.data.glob(pattern)))

    def listed(self, name: str) -> list[dict[str, str]]:
        return list(csv.DictReader((self.data / name).read_text().splitlines()))

    def reference(self, path: Path) -> float | None:
        """The best value known, from the lists beside the instances."""
        lists = {"best-known.csv": "best_makespan", "fuzzy-reference.csv": "expected_makespan"}
        for name, column in lists.items():
            if (self.data / name).exists():
                for row in self.listed(name):
                    if self.data / row["file"] == path:
                        return float(row[column])
        return None

    def solve(self, path: Path, **parameters: object) -> list[Json]:
        return [solve(path, seed=seed, **parameters) for seed in self.seeds]

    def save(self, name: str, document: Json) -> Path:
        path = self.output / f"{name}.json"
        path.write_text(json.dumps({k: v for k, v in document.items() if k != "megabytes"}))
        return path
