"""A shop floor that follows machine orders while real durations unfold, without the library.

It knows the rules of `generate.factory_week`.
"""

import math
from collections import deque
from dataclasses import dataclass

import shop
from calendars import Calendar
from durations import Truth, left_after
from generate import WEEK
from shop import InvalidSchedule, Json, Key, Triple, as_triple

HORIZON = 8 * WEEK


@dataclass(frozen=True)
class Work:
    """A run or a setup that has begun. A planner learns its end only when that has come."""

    machine: str
    start: float
    end: float
    # The range of the work that was left at the time `since`.
    duration: Triple
    since: float


class Machine:
    def __init__(self, machine: Json) -> None:
        self.name: str = machine["name"]
        self.calendar = Calendar(machine, HORIZON)
        self.changeovers = shop.changeovers_of(machine)
        self.family: str | None = machine.get("initial_family")
        self.free = -math.inf
        # The last setup and the operation that it is for, until a run follows it.
        self.setup: tuple[Work, Key] | None = None


class Floor:
    def __init__(self, problem: Json, truth: Truth) -> None:
        self.problem, self.truth = problem, truth
        self.now: float = problem.get("now", 0)
        self.jobs = {job["name"]: job for job in problem["jobs"]}
        self.operations = shop.named_operations(problem)
        self.predecessors = shop.predecessors_in(problem)
        self.machines = {machine["name"]: Machine(machine) for machine in problem["machines"]}
        self.runs: dict[Key, Work] = {}
        # When each begun operation's wait ends.
        self.leaves: dict[Key, float] = {}
        facts = {key: op["progress"] for key, op in self.operations.items() if "progress" in op}
        for key, fact in sorted(facts.items(), key=lambda item: item[1]["start"]):
            left = as_triple(fact.get("remaining", fact.get("setup_remaining", 0)))
            machine = self.machines[fact["machine"]]
            end = machine.calendar.place(self.now, truth(f"rest of {key}", left))[1]
            work = Work(machine.name, fact["start"], fact.get("end", end), left, self.now)
            if "end" in fact or "remaining" in fact:
                self._record(key, work)
            else:
                machine.setup, machine.free = (work, key), work.end
                machine.family = self.operations[key].get("family")
        for given in (it for it in problem["machines"] if "last_set_up" in it):
            self.machines[given["name"]].family = given["initial_family"]

    def has_begun_everything(self) -> bool:
        return len(self.runs) == len(self.operations)

    def follow(self, plan: Json, until: float = math.inf) -> None:
        """Begins all that the plan's orders let begin before `until`."""
        queues: dict[str, deque[Key]] = {name: deque() for name in self.machines}
        for row in sorted(plan["operations"], key=lambda row: row["position"]):
            key = row["job"], row["operation"]
            if key in self.operations and key not in self.runs:
                queues[row["machine"]].append(key)
        is_moving = True
        while is_moving:
            is_moving = False
            for name, queue in queues.items():
                machine = self.machines[name]
                while (
                    queue
                    and self._set_up(machine, queue[0], until)
                    and self._run(machine, queue[0], until)
                ):
                    queue.popleft()
                    is_moving = True
        self.now = until
        if until == math.inf and not self.has_begun_everything():
            raise InvalidSchedule("the orders form a cycle or leave an operation out")

    def _set_up(self, machine: Machine, key: Key, until: float) -> bool:
        """Whether the operation needs no setup that has yet to begin."""
        family = self.operations[key].get("family")
        if (machine.family, family) not in machine.changeovers:
            return True
        duration = as_triple(machine.changeovers[machine.family, family])
        real = self.truth(f"setup for {key} on {machine.name} from {machine.family}", duration)
        start, end = machine.calendar.place(max(self.now, machine.free), real)
        if start < until:
            machine.setup = Work(machine.name, start, end, duration, start), key
            machine.free, machine.family = end, family
        return start < until

    def _run(self, machine: Machine, key: Key, until: float) -> bool:
        """Whether the operation begins before `until`."""
        operation = self.operations[key]
        arrivals = [self.leaves.get(before, math.inf) for before in self.predecessors[key]]
        ready = max(self.now, machine.free, self.jobs[key[0]].get("release", 0), *arrivals)
        if ready >= until:
            return False
        [mode] = (mode for mode in operation["modes"] if mode["machine"] == machine.name)
        duration = as_triple(mode["duration"])
        real = self.truth(f"run of {key} on {machine.name}", duration)
        start, end = machine.calendar.place(ready, real, operation.get("can_pause", True))
        if start < until:
            self._record(key, Work(machine.name, start, end, duration, start))
        return start < until

    def _record(self, key: Key, run: Work) -> None:
        operation, machine = self.operations[key], self.machines[run.machine]
        wait = self.truth(f"wait after {key}", as_triple(operation.get("wait_after", 0)))
        self.runs[key], self.leaves[key] = run, run.end + wait
        machine.free = max(machine.free, run.end)
        machine.family, machine.setup = operation.get("family"), None

    def tardiness(self) -> float:
        """Once everything has begun."""
        done = {job: self.leaves[job, name] for job, name in self.operations}
        return float(
            sum(
                job.get("weight", 1) * max(0, done[name] - job.get("due", math.inf))
                for name, job in self.jobs.items()
            )
        )

    def as_problem(self) -> Json:
        """What a planner knows now."""
        jobs = {name: job | {"operations": []} for name, job in self.jobs.items()}
        last = (machine.setup for machine in self.machines.values() if machine.setup)
        made = sorted(last, key=lambda it: it[0].start)
        setups = {key: setup for setup, key in made if key not in self.runs}
        for key, operation in self.operations.items():
            news = self._setup_news(setups[key]) if key in setups else self._news_of(key)
            jobs[key[0]]["operations"].append(operation | news)
        machines = [self._machine_now(it, setups) for it in self.problem["machines"]]
        return self.problem | {"now": self.now, "machines": machines, "jobs": list(jobs.values())}

    def _news_of(self, key: Key) -> Json:
        if not (run := self.runs.get(key)):
            return {}
        news: Json = {"progress": self._progress(run)}
        if self.leaves[key] <= self.now:
            news["wait_after"] = self.leaves[key] - run.end
        elif run.end <= self.now:
            wait = as_triple(self.operations[key]["wait_after"])
            news["wait_after"] = [max(part, self.now - run.end) for part in wait]
        return news

    def _progress(self, work: Work) -> Json:
        fact = {"machine": work.machine, "start": work.start}
        if work.end <= self.now:
            return fact | {"end": work.end}
        done = self.machines[work.machine].calendar.open_time(work.since, self.now)
        return fact | {"remaining": left_after(work.duration, done)}

    def _setup_news(self, setup: Work) -> Json:
        """The machine stays set up for the operation, whether or not that setup has ended."""
        fact = self._progress(setup)
        rest = {"setup_remaining": fact["remaining"]} if "remaining" in fact else {}
        return {"progress": {"machine": setup.machine, "start": setup.start} | rest}

    def _machine_now(self, given: Json, told: dict[Key, Work]) -> Json:
        """A setup whose operation has gone elsewhere can only be told as the machine's state."""
        machine = self.machines[given["name"]]
        if not machine.setup or told.get(machine.setup[1]) is machine.setup[0]:
            return given
        setup = machine.setup[0]
        busy = [[self.now, setup.end]] if setup.end > self.now else []
        state = {"initial_family": machine.family, "last_set_up": setup.start}
        return given | state | {"downtime": [*given.get("downtime", []), *busy]}
