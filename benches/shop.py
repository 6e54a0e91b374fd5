"""Problems as the benchmarks see them, and a validator that shares nothing with the library."""

import graphlib
import itertools
import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

Triple = tuple[float, float, float]
Json = dict[str, Any]
# An operation's job and its own name.
Key = tuple[str, str]
# Each machine's operations, in order.
Orders = dict[str, list[int]]


class InvalidSchedule(Exception):
    pass


@dataclass(frozen=True)
class Operation:
    job: str
    name: str
    previous: int | None
    modes: dict[str, Triple]


def expected(triple: Triple) -> float:
    return (triple[0] + 2 * triple[1] + triple[2]) / 4


def as_triple(duration: Any) -> Triple:
    low, likely, high = duration if isinstance(duration, list | tuple) else [duration] * 3
    return low, likely, high


def named_operations(problem: Json) -> dict[Key, Json]:
    return {
        (job["name"], operation.get("name", str(step))): operation
        for job in problem["jobs"]
        for step, operation in enumerate(job["operations"], 1)
    }


def predecessors_in(problem: Json) -> dict[Key, list[Key]]:
    """The operation before each in its job, and those that precedences add."""
    keys = list(named_operations(problem))
    predecessors: dict[Key, list[Key]] = {key: [] for key in keys}
    for before, after in itertools.pairwise(keys):
        if before[0] == after[0]:
            predecessors[after].append(before)
    for key, operation in named_operations(problem).items():
        if "after" in operation:
            predecessors[key] = [(key[0], name) for name in operation["after"]]
    for link in problem.get("precedences", []):
        predecessors[tuple(link["after"])].append(tuple(link["before"]))
    return predecessors


def changeovers_of(machine: Json) -> dict[tuple[str | None, str | None], Any]:
    """The setup's duration for each listed pair of families."""
    return {(setup["from"], setup["to"]): setup["duration"] for setup in machine.get("setups", [])}


def operations_of(problem: Json) -> list[Operation]:
    """For a job shop, flexible or not, that minimises its makespan under no other rule."""
    operations: list[Operation] = []
    for job in problem["jobs"]:
        for step, operation in enumerate(job["operations"]):
            modes = {mode["machine"]: as_triple(mode["duration"]) for mode in operation["modes"]}
            previous = len(operations) - 1 if step else None
            name = operation.get("name", str(step + 1))
            operations.append(Operation(job["name"], name, previous, modes))
    return operations


def ends_of(operations: list[Operation], orders: Orders) -> list[Triple]:
    """Starts every operation as early as it can, in the three scenarios."""
    if sorted(number for order in orders.values() for number in order) != [*range(len(operations))]:
        raise InvalidSchedule("not every operation is there exactly once")
    earlier, durations = {}, {}
    for machine, order in orders.items():
        for neighbour, number in zip([None, *order], order, strict=False):
            if machine not in operations[number].modes:
                raise InvalidSchedule(f"operation {number} cannot run on {machine}")
            durations[number] = operations[number].modes[machine]
            earlier[number] = [n for n in (neighbour, operations[number].previous) if n is not None]
    ends: list[Triple] = [(0, 0, 0)] * len(operations)
    try:
        for number in graphlib.TopologicalSorter(earlier).static_order():
            starts = latest([ends[other] for other in earlier[number]])
            ends[number] = as_triple(
                [a + b for a, b in zip(starts, durations[number], strict=True)]
            )
    except graphlib.CycleError as error:
        raise InvalidSchedule("the orders form a cycle") from error
    return ends


def latest(times: list[Triple]) -> Triple:
    return as_triple([max(parts) for parts in zip(*times, strict=True)] if times else 0)


def validate(operations: list[Operation], result: Json) -> None:
    """Works out every end again from the result's machines and positions alone."""
    numbers = {(operation.job, operation.name): n for n, operation in enumerate(operations)}
    orders: Orders = defaultdict(list)
    for row in sorted(result["operations"], key=lambda row: row["position"]):
        orders[row["machine"]].append(numbers[row["job"], row["operation"]])
    ends = ends_of(operations, orders)
    pairs = [(result["expected"], expected(latest(ends)))]
    pairs += zip(result["makespan"], latest(ends), strict=True)
    for row in result["operations"]:
        pairs += zip(row["end"], ends[numbers[row["job"], row["operation"]]], strict=True)
    for reported, true in pairs:
        if not math.isclose(reported, true, rel_tol=1e-9):
            raise InvalidSchedule(f"{reported} is reported where {true} is right")
    if result["lower_bound"] > result["expected"]:
        raise InvalidSchedule("the lower bound is above the schedule")
