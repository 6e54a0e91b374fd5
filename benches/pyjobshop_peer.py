"""PyJobShop on a shop with certain, whole durations. Building the model is not on its clock.

It has every rule of the plants but one: its setups may take place while a machine is closed.
Resources are always open and held for the run, and pools must not overlap.
"""

import itertools
import math
from collections import Counter, defaultdict
from typing import Any

import pyjobshop
import shop
from bench import THREADS
from calendars import Calendar
from shop import Json, Key

# Beyond these, building the model takes minutes and gigabytes.
MOST_MODES = 60_000
MOST_SETUPS = 250_000


def is_too_large(problem: Json) -> bool:
    """The model has a setup for each pair of operations on a machine."""
    operations = shop.named_operations(problem).values()
    modes = Counter(mode["machine"] for operation in operations for mode in operation["modes"])
    pairs = sum(modes[it["name"]] ** 2 for it in problem.get("machines", []) if it.get("setups"))
    return modes.total() > MOST_MODES or pairs > MOST_SETUPS


class Model:
    def __init__(self, problem: Json, good_plan: Json) -> None:
        """Breaks are listed one by one, so only up to twice the makespan of `good_plan`."""
        self.model = pyjobshop.Model()
        self.operations = shop.named_operations(problem)
        self.now: int = problem.get("now", 0)
        self.tasks: dict[Key, Any] = {}
        for job in problem["jobs"]:
            self._add_job(job)
        for key, predecessors in shop.predecessors_in(problem).items():
            for before in predecessors:
                wait = self.operations[before].get("wait_after", 0)
                self.model.add_end_before_start(self.tasks[before], self.tasks[key], wait)
        # A pool is one capacity, which spares the peer from telling like people apart.
        self.members = {it["name"]: [it["name"]] for it in problem.get("resources", [])}
        self.members |= {pool["name"]: pool["members"] for pool in problem.get("pools", [])}
        self.capacities: dict[str, Any] = {}
        # For each of the model's modes, its number and its description in the problem.
        self.modes: list[tuple[int, Json]] = []
        described = {machine["name"]: machine for machine in problem.get("machines", [])}
        used: Json = {m["machine"]: {} for it in self.operations.values() for m in it["modes"]}
        for name, machine in (used | described).items():
            self._add_machine(machine | {"name": name}, 2 * int(good_plan["makespan"][1]))
        term = problem.get("objective", "makespan")
        self.model.set_objective(**{f"weight_{'total_' * (term != 'makespan')}{term}": 1})

    def _clock(self, time: float) -> int:
        """The model's time, which leaves one unit before `now` for the initial families."""
        return int(time) - self.now + 1

    def _add_job(self, job: Json) -> None:
        # PyJobShop's job is done when its last task ends, so the last wait comes off the due date.
        wait = job["operations"][-1].get("wait_after", 0)
        due = self._clock(job["due"] - wait) if "due" in job else None
        release = self._clock(max(self.now, job.get("release", self.now)))
        added = self.model.add_job(job.get("weight", 1), release, due_date=due)
        for key, operation in shop.named_operations({"jobs": [job]}).items():
            if "progress" in operation:
                raise ValueError(f"the PyJobShop model takes no progress, which {key} has")
            self.tasks[key] = self.model.add_task(
                added, earliest_start=release, allow_breaks=operation.get("can_pause", True)
            )

    def _add_machine(self, machine: Json, horizon: int) -> None:
        breaks = [
            (self._clock(max(begin, self.now)), self._clock(end))
            for begin, end in Calendar(machine, horizon).closed
            if end > self.now
        ]
        added = self.model.add_machine(breaks, name=machine["name"])
        families = {}
        for key, operation in self.operations.items():
            for number, mode in enumerate(operation["modes"]):
                if mode["machine"] == machine["name"]:
                    self._add_mode(self.tasks[key], added, number, mode)
                    families[key] = self.tasks[key], operation.get("family")
        if "initial_family" in machine:
            first = self.model.add_task(latest_start=0)
            self._add_mode(first, added, 0, {"duration": 1})
            families["", ""] = first, machine["initial_family"]
        if changeovers := shop.changeovers_of(machine):
            for (before, old), (after, new) in itertools.permutations(families.values(), 2):
                if duration := changeovers.get((old, new)):
                    self.model.add_setup_time(added, before, after, duration)

    def _add_mode(self, task: Any, machine: Any, number: int, mode: Json) -> None:
        needs = mode.get("needs", [])
        for name in needs:
            if name not in self.capacities:
                count = len(self.members[name])
                self.capacities[name] = (
                    self.model.add_renewable(count) if count > 1 else self.model.add_machine()
                )
        resources = [machine, *(self.capacities[name] for name in needs)]
        demands = [0, *(int(len(self.members[name]) > 1) for name in needs)]
        self.model.add_mode(task, resources, mode["duration"], demands)
        self.modes.append((number, mode))

    def solve(self, seconds: float, seed: int) -> Json | None:
        """The orders of machines and resources, if it finds a schedule."""
        result = self.model.solve(
            time_limit=seconds, display=False, num_workers=THREADS, random_seed=seed
        )
        if math.isfinite(result.objective):
            return self._plan(result.best.tasks)
        if result.status != pyjobshop.SolveStatus.TIME_LIMIT:
            raise RuntimeError(f"the PyJobShop model is at fault: {result.status}")
        return None

    def _plan(self, scheduled: list[Any]) -> Json:
        """Of a pool, the member who has been free the longest gets the work."""
        turns: dict[tuple[str, str], Any] = defaultdict(itertools.count)
        free_from: dict[str, int] = defaultdict(int)
        rows = []
        # The tasks for initial families come after those of the operations.
        pairs = zip(self.tasks, scheduled, strict=False)
        for (job, operation), task in sorted(pairs, key=lambda pair: (pair[1].start, pair[1].end)):
            number, mode = self.modes[task.mode]
            crew = [min(self.members[n], key=free_from.__getitem__) for n in mode.get("needs", [])]
            free_from.update(dict.fromkeys(crew, task.end))
            rows.append(
                {
                    "job": job,
                    "operation": operation,
                    "machine": mode["machine"],
                    "position": next(turns["machine", mode["machine"]]),
                    "mode": number,
                    "resources": [
                        {"name": n, "position": next(turns["resource", n])} for n in crew
                    ],
                }
            )
        return {"operations": rows}
