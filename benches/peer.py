"""OR-Tools CP-SAT on the same shops, with two models. Building a model is not on its clock."""

import itertools
import math
import statistics
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import shop
from bench import THREADS, number, operations_in
from ortools.sat.python import cp_model
from shop import Operation, Orders

# Beyond this many pairs, the model with three scenarios finds no schedule in seconds.
MOST_PAIRS = 60_000
# If that model's first seed is this much behind, its other seeds are not run.
HOPELESS = 1.02


@dataclass(frozen=True)
class Run:
    """The expected makespan by each time at which it fell."""

    steps: list[tuple[float, float]]

    def by(self, seconds: float) -> float:
        return min((value for time, value in self.steps if time <= seconds), default=math.inf)


class Model:
    def __init__(self, operations: list[Operation], weights: Sequence[Sequence[int]]) -> None:
        """Each row of `weights` makes one set of durations out of low, likely and high."""
        self.operations, self.model = operations, cp_model.CpModel()
        parts = [
            part for operation in operations for mode in operation.modes.values() for part in mode
        ]
        self.scale = 1 if all(part == int(part) for part in parts) else 100
        self.chosen = [self._choose(operation) for operation in operations]
        self.starts: list[list[Any]] = []
        self.ends: list[list[Any]] = []
        self.makespans = [self._add_scenario(row) for row in weights]

    def _choose(self, operation: Operation) -> dict[str, Any]:
        if len(operation.modes) == 1:
            return dict.fromkeys(operation.modes, self.model.new_constant(1))
        chosen = {machine: self.model.new_bool_var("") for machine in operation.modes}
        self.model.add_exactly_one(chosen.values())
        return chosen

    def _add_scenario(self, weights: Sequence[int]) -> Any:
        model = self.model
        durations = [
            {
                machine: round(
                    self.scale * sum(w * part for w, part in zip(weights, mode, strict=True))
                )
                for machine, mode in operation.modes.items()
            }
            for operation in self.operations
        ]
        unit = (
            math.gcd(*(size for sizes in durations for size in sizes.values()))
            if sum(weights) > 1
            else 1
        )
        horizon = sum(max(sizes.values()) for sizes in durations) // unit
        makespan = model.new_int_var(0, horizon, "")
        starts, ends, queues = [], [], defaultdict(list)
        for operation, sizes, chosen in zip(self.operations, durations, self.chosen, strict=True):
            start = model.new_int_var(0, horizon, "")
            if len(sizes) == 1:
                [(machine, size)] = sizes.items()
                end = start + size // unit
                queues[machine].append(model.new_fixed_size_interval_var(start, size // unit, ""))
            else:
                end = model.new_int_var(0, horizon, "")
                model.add(end == start + sum(size // unit * chosen[m] for m, size in sizes.items()))
                for machine, size in sizes.items():
                    interval = model.new_optional_interval_var(
                        start, size // unit, end, chosen[machine], ""
                    )
                    queues[machine].append(interval)
            starts.append(start)
            ends.append(end)
            if operation.previous is not None:
                model.add(start >= ends[operation.previous])
        for last in set(range(len(ends))) - {operation.previous for operation in self.operations}:
            model.add(makespan >= ends[last])
        for queue in queues.values():
            model.add_no_overlap(queue)
        self.starts.append(starts)
        self.ends.append(ends)
        return makespan

    def share_one_order(self) -> None:
        for machine, numbers in queues_of(self.operations).items():
            for one, other in itertools.combinations(numbers, 2):
                first = self.model.new_bool_var("")
                both = [self.chosen[one][machine], self.chosen[other][machine]]
                for starts, ends in zip(self.starts, self.ends, strict=True):
                    self.model.add(ends[one] <= starts[other]).only_enforce_if([first, *both])
                    self.model.add(ends[other] <= starts[one]).only_enforce_if([~first, *both])

    def value_of(self, values: Sequence[int]) -> float:
        """Takes a solution's orders, and times them in the three scenarios."""
        machines = [
            next(m for m, flag in chosen.items() if values[flag.index]) for chosen in self.chosen
        ]
        keys = [
            (
                sum(values[starts[n].index] for starts in self.starts),
                sum(operation.modes[machines[n]]) > 0,
                n,
            )
            for n, operation in enumerate(self.operations)
        ]
        orders: Orders = defaultdict(list)
        for _, _, n in sorted(keys):
            orders[machines[n]].append(n)
        return shop.expected(shop.latest(shop.ends_of(self.operations, orders)))

    def solve(self, seconds: float, seed: int) -> Run:
        found: list[tuple[float, Any]] = []

        def record(callback: Any) -> None:
            found.append((min(callback.wall_time, seconds), list(callback.response_proto.solution)))

        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = seconds
        solver.parameters.num_workers = THREADS
        solver.parameters.random_seed = seed
        solver.solve(
            self.model,
            type(
                "Recorder", (cp_model.CpSolverSolutionCallback,), {"on_solution_callback": record}
            )(),
        )
        return Run([(time, self.value_of(values)) for time, values in found])


def queues_of(operations: list[Operation]) -> dict[str, list[int]]:
    queues = defaultdict(list)
    for index, operation in enumerate(operations):
        for machine in operation.modes:
            queues[machine].append(index)
    return queues


def median_by(runs: list[Run], seconds: float) -> float:
    return statistics.median(run.by(seconds) for run in runs)


def best_runs(path: Path, seconds: float, seeds: range) -> tuple[str, list[Run]]:
    """The better model's letter, and its run for each seed."""
    operations = operations_in(path)
    crisp = Model(operations, [(1, 2, 1)])
    crisp.model.minimize(crisp.makespans[0])
    first = [crisp.solve(seconds, seed) for seed in seeds]
    is_certain = all(
        mode[0] == mode[2] for operation in operations for mode in operation.modes.values()
    )
    if (
        is_certain
        or sum(math.comb(len(queue), 2) for queue in queues_of(operations).values()) > MOST_PAIRS
    ):
        return "a", first
    fuzzy = Model(operations, [(1, 0, 0), (0, 1, 0), (0, 0, 1)])
    fuzzy.share_one_order()
    low, likely, high = fuzzy.makespans
    fuzzy.model.minimize(low + 2 * likely + high)
    second = [fuzzy.solve(seconds, seeds[0])]
    if second[0].by(seconds) > HOPELESS * median_by(first, seconds):
        return "a", first
    second += [fuzzy.solve(seconds, seed) for seed in seeds[1:]]
    return ("b", second) if median_by(second, seconds) < median_by(first, seconds) else ("a", first)


def cell(path: Path, seconds: float, seeds: range) -> str:
    letter, runs = best_runs(path, seconds, seeds)
    value = median_by(runs, seconds)
    return f"{number(value)} ({letter})" if math.isfinite(value) else "no schedule"
