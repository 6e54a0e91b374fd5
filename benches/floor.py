"""A shop floor on which real durations unfold, worked out without the library.

It knows shifts, changeovers, waits, precedences and resources. A breakdown is downtime that nobody
knows of until it has begun.
"""

import math
from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass

import shop
from calendars import Calendar
from durations import Truth
from generate import WEEK
from shop import InvalidSchedule, Json, Key, Triple, as_triple

HORIZON = 60 * WEEK
# A machine, and from when to when it is down.
Breakdown = tuple[str, float, float]
# Each resource of an operation, and the phases that need it: setup, run or both.
Crew = dict[str, str]


@dataclass(frozen=True)
class Work:
    """A run or a setup that has begun. A planner learns its end only when that has come."""

    machine: str
    resources: tuple[str, ...]
    start: float
    end: float
    # The range of the work that was left at the time `since`.
    duration: Triple
    since: float


class Machine:
    def __init__(self, machine: Json) -> None:
        self.name: str = machine["name"]
        self.changeovers = shop.changeovers_of(machine)
        self.family: str | None = machine.get("initial_family")
        self.free = -math.inf
        # The last setup and the operation that it is for, until a run follows it.
        self.setup: tuple[Work, Key] | None = None


def held_in(crew: Crew, phase: str) -> tuple[str, ...]:
    return tuple(name for name, during in crew.items() if during in (phase, "both"))


class Floor:
    def __init__(self, problem: Json, truth: Truth, breakdowns: Sequence[Breakdown] = ()) -> None:
        self.problem, self.truth, self.breakdowns = problem, truth, breakdowns
        self.now: float = problem.get("now", 0)
        self.jobs = {job["name"]: job for job in problem["jobs"]}
        self.operations = shop.named_operations(problem)
        self.predecessors = shop.predecessors_in(problem)
        used = (mode["machine"] for it in self.operations.values() for mode in it["modes"])
        self.described: dict[str, Json] = {name: {"name": name} for name in used}
        self.described |= {machine["name"]: machine for machine in problem.get("machines", [])}
        self.machines = {name: Machine(machine) for name, machine in self.described.items()}
        self.resources = {it["name"]: Calendar(it, HORIZON) for it in problem.get("resources", [])}
        self.free = dict.fromkeys(self.resources, -math.inf)
        self.runs: dict[Key, Work] = {}
        # When each begun operation's wait ends.
        self.leaves: dict[Key, float] = {}
        self._calendars: dict[tuple[str, tuple[str, ...], bool], Calendar] = {}
        facts = {key: op["progress"] for key, op in self.operations.items() if "progress" in op}
        for key, fact in sorted(facts.items(), key=lambda item: item[1]["start"]):
            left = as_triple(fact.get("remaining", fact.get("setup_remaining", 0)))
            machine, held = self.machines[fact["machine"]], tuple(fact.get("resources", ()))
            end = self.calendar(machine.name, held).place(self.now, truth(f"rest of {key}", left))[
                1
            ]
            work = Work(machine.name, held, fact["start"], fact.get("end", end), left, self.now)
            if "end" in fact or "remaining" in fact:
                self._record_run(key, work)
            else:
                self._record_setup(key, work)
        for given in (it for it in self.described.values() if "last_set_up" in it):
            self.machines[given["name"]].family = given["initial_family"]

    def machine_at(self, name: str, time: float) -> Json:
        """With the breakdowns that have begun by then."""
        known = [[begin, end] for it, begin, end in self.breakdowns if it == name and begin <= time]
        machine = self.described[name]
        return machine | {"downtime": [*machine.get("downtime", []), *known]}

    def calendar(self, machine: str, held: tuple[str, ...] = (), is_real: bool = True) -> Calendar:
        """When the machine and these resources are all open: really, or if nothing breaks."""
        key = machine, held, is_real or not self.breakdowns
        if key not in self._calendars:
            described = self.machine_at(machine, math.inf if is_real else -math.inf)
            self._calendars[key] = Calendar(described, HORIZON, (self.resources[it] for it in held))
        return self._calendars[key]

    def has_begun_everything(self) -> bool:
        return len(self.runs) == len(self.operations)

    def arrival(self, key: Key) -> float:
        arrivals = (self.leaves.get(before, math.inf) for before in self.predecessors[key])
        return float(max(self.now, self.jobs[key[0]].get("release", 0), *arrivals))

    def changeover(self, machine: Machine, key: Key) -> Triple | None:
        duration = machine.changeovers.get((machine.family, self.operations[key].get("family")))
        return as_triple(duration) if duration else None

    def mode_on(self, machine: str, key: Key) -> Json:
        modes: list[Json] = self.operations[key]["modes"]
        [mode] = (mode for mode in modes if mode["machine"] == machine)
        return mode

    def follow(self, plan: Json, until: float = math.inf) -> None:
        """Begins all that the plan's orders let begin before `until`."""
        rows = {(row["job"], row["operation"]): row for row in plan["operations"]}
        rows = {key: row for key, row in rows.items() if key not in self.runs}
        queues: dict[str, deque[Key]] = {name: deque() for name in self.machines}
        for key in sorted(rows, key=lambda key: rows[key]["position"]):
            queues[rows[key]["machine"]].append(key)
        turns: dict[str, deque[Key]] = defaultdict(deque)
        held = [(it, key) for key, row in rows.items() for it in row.get("resources", [])]
        for resource, key in sorted(held, key=lambda pair: pair[0]["position"]):
            turns[resource["name"]].append(key)
        is_set_up: set[Key] = set()

        def go_on(machine: Machine, key: Key) -> bool:
            """Whether the operation gets through another phase."""
            crew = {it["name"]: it["during"] for it in rows[key].get("resources", [])}
            phase = "run" if key in is_set_up else "setup"
            begin = self.run if key in is_set_up else self.set_up
            is_needed = phase == "run" or self.changeover(machine, key)
            if is_needed and any(turns[name][0] != key for name in held_in(crew, phase)):
                return False
            if not begin(machine, key, crew, until):
                return False
            for name, during in crew.items():
                if (during == "setup") == (phase == "setup"):
                    turns[name].remove(key)
            is_set_up.add(key)
            if phase == "run":
                queues[machine.name].popleft()
            return True

        while [
            1 for name, queue in queues.items() if queue and go_on(self.machines[name], queue[0])
        ]:
            pass
        self.now = until
        if until == math.inf and not self.has_begun_everything():
            raise InvalidSchedule("the orders form a cycle or leave an operation out")

    def set_up(self, machine: Machine, key: Key, crew: Crew, until: float = math.inf) -> bool:
        """Whether the operation needs no setup that has yet to begin."""
        if not (duration := self.changeover(machine, key)):
            return True
        held = held_in(crew, "setup")
        real = self.truth(f"setup for {key} on {machine.name} from {machine.family}", duration)
        ready = max(self.now, machine.free, *(self.free[name] for name in held))
        start, end = self.calendar(machine.name, held).place(ready, real)
        if start < until:
            self._record_setup(key, Work(machine.name, held, start, end, duration, start))
        return start < until

    def run(self, machine: Machine, key: Key, crew: Crew, until: float = math.inf) -> bool:
        """Whether the operation begins before `until`."""
        held = held_in(crew, "run")
        ready = max(machine.free, self.arrival(key), *(self.free[name] for name in held))
        if ready >= until:
            return False
        duration = as_triple(self.mode_on(machine.name, key)["duration"])
        real = self.truth(f"run of {key} on {machine.name}", duration)
        # Even work that cannot pause stops for a breakdown, and for what it takes beyond its high.
        can_pause = self.operations[key].get("can_pause", True)
        planned = self.calendar(machine.name, held, is_real=False)
        start = planned.place(ready, min(real, duration[2]), can_pause)[0]
        start, end = self.calendar(machine.name, held).place(start, real)
        if start < until:
            self._record_run(key, Work(machine.name, held, start, end, duration, start))
        return start < until

    def _occupy(self, key: Key, work: Work) -> Machine:
        machine = self.machines[work.machine]
        machine.free = max(machine.free, work.end)
        machine.family = self.operations[key].get("family")
        self.free |= {name: max(self.free[name], work.end) for name in work.resources}
        return machine

    def _record_setup(self, key: Key, setup: Work) -> None:
        self._occupy(key, setup).setup = setup, key

    def _record_run(self, key: Key, run: Work) -> None:
        wait = self.truth(f"wait after {key}", as_triple(self.operations[key].get("wait_after", 0)))
        self.runs[key], self.leaves[key] = run, run.end + wait
        self._occupy(key, run).setup = None

    def completions(self) -> dict[str, float]:
        """Once everything has begun."""
        done: dict[str, float] = defaultdict(float)
        for (job, _), time in self.leaves.items():
            done[job] = max(done[job], time)
        return done

    def objective(self) -> float:
        done, term = self.completions(), self.problem.get("objective", "makespan")
        if term == "makespan":
            return max(done.values())
        since, otherwise = ("due", math.inf) if term == "tardiness" else ("release", 0)
        return float(
            sum(
                job.get("weight", 1) * max(0, done[name] - job.get(since, otherwise))
                for name, job in self.jobs.items()
            )
        )
