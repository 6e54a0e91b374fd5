"""A floor without a plan: a free machine takes the most urgent work for which somebody is free.

Urgency is the apparent tardiness cost with setups, after Lee, Bhaskaran and Pinedo. For the
makespan the most work remaining goes first, and for the flow time the least.
"""

import heapq
import itertools
import math
import statistics
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from durations import Truth
from floor import Breakdown, Crew, Floor, Machine, held_in
from shop import Json, Key, as_triple


@dataclass(frozen=True)
class Setting:
    # In mean durations: the slack and the setup that each divide the urgency by e.
    look_ahead: float
    setup_scale: float
    # A job's remaining work takes this many times as long on the clock.
    pace: float


SETTINGS = [Setting(*it) for it in itertools.product((2, 8, 24), (0.1, 0.4), (1.5, 4))]


def _mean(duration: object) -> float:
    return sum(as_triple(duration)) / 3


class Dispatching:
    def __init__(self, floor: Floor, setting: Setting) -> None:
        self.floor, self.setting = floor, setting
        self.durations = {
            key: {mode["machine"]: _mean(mode["duration"]) for mode in operation["modes"]}
            for key, operation in floor.operations.items()
        }
        work = {key: statistics.fmean(it.values()) for key, it in self.durations.items()}
        self.usual = statistics.fmean(work.values())
        self.successors: dict[Key, list[Key]] = defaultdict(list)
        self.ahead = dict.fromkeys(floor.operations, 0.0)
        for key in reversed(floor.operations):
            for before in floor.predecessors[key]:
                self.successors[before].append(key)
                wait = _mean(floor.operations[before].get("wait_after", 0))
                self.ahead[before] = max(self.ahead[before], self.ahead[key] + work[key] + wait)
        self.pools = {name: [name] for name in floor.resources}
        self.pools |= {pool["name"]: pool["members"] for pool in floor.problem.get("pools", [])}
        self.skills = {
            name: sum(name in it for it in self.pools.values()) for name in floor.resources
        }

    def urgency(self, machine: Machine, key: Key) -> float:
        floor, job, ahead = self.floor, self.floor.jobs[key[0]], self.ahead[key]
        duration, term = self.durations[key][machine.name], floor.problem.get("objective")
        setup = _mean(floor.changeover(machine, key) or 0) / (self.setting.setup_scale * self.usual)
        if term in (None, "makespan"):
            extra = duration - min(self.durations[key].values())
            return (ahead + duration - self.setting.look_ahead * extra) / self.usual - setup
        if term == "flow_time":
            return (
                math.log(job.get("weight", 1) / max(duration + ahead / self.setting.pace, 1))
                - setup
            )
        slack = max(0, job.get("due", 1e12) - self.setting.pace * ahead - duration - floor.now)
        worth = math.log(job.get("weight", 1) / max(duration, 1))
        return worth - float(slack) / (self.setting.look_ahead * self.usual) - setup

    def free_crew(self, machine: Machine, key: Key) -> Crew | None:
        """Of those who are free and on duty, the ones with the fewest skills."""
        floor, crew = self.floor, Crew()
        for need in floor.mode_on(machine.name, key).get("needs", []):
            name, during = (
                (need, "both") if isinstance(need, str) else (need["name"], need["during"])
            )
            if during == "setup" and not floor.changeover(machine, key):
                continue
            idle = (it for it in self.pools[name] if floor.free[it] <= floor.now and it not in crew)
            there = [it for it in idle if floor.resources[it].place(floor.now, 1)[0] <= floor.now]
            if not there:
                return None
            crew[min(there, key=self.skills.__getitem__)] = during
        return crew

    def fits(self, machine: Machine, key: Key, crew: Crew) -> bool:
        """Work that cannot pause is not taken up if it would have to wait for another stretch."""
        floor = self.floor
        if floor.operations[key].get("can_pause", True):
            return True
        high = as_triple(floor.mode_on(machine.name, key)["duration"])[2]
        calendar = floor.calendar(machine.name, held_in(crew, "run"), is_real=False)
        return calendar.place(floor.now, high, can_pause=False)[0] <= floor.now

    def best_on(self, machine: Machine, queue: set[Key]) -> tuple[float, Key, Crew] | None:
        floor = self.floor
        if (
            machine.free > floor.now
            or floor.calendar(machine.name).place(floor.now, 1)[0] > floor.now
        ):
            return None
        for urgency, key in sorted(((self.urgency(machine, it), it) for it in queue), reverse=True):
            if (crew := self.free_crew(machine, key)) is not None and self.fits(machine, key, crew):
                return urgency, key, crew
        return None

    def play(self) -> None:
        floor = self.floor
        queues: dict[str, set[Key]] = {name: set() for name in floor.machines}
        arrivals = [(floor.arrival(key), key) for key in floor.operations if key not in floor.runs]
        arrivals = sorted(it for it in arrivals if it[0] < math.inf)
        calendars = [*floor.resources.values(), *map(floor.calendar, floor.machines)]
        opens = {stretch[0] for calendar in calendars for stretch in calendar.open}
        times = sorted(
            {floor.now, *opens, *(it.end for it in floor.runs.values()), *dict(arrivals)}
        )
        while not floor.has_begun_everything():
            floor.now = max(floor.now, heapq.heappop(times))
            while arrivals and arrivals[0][0] <= floor.now:
                key = heapq.heappop(arrivals)[1]
                for name in self.durations[key]:
                    queues[name].add(key)
            if times and times[0] <= floor.now:
                continue
            offers = (
                (self.best_on(floor.machines[name], it), name) for name, it in queues.items() if it
            )
            if not (found := [(best[0], name, *best[1:]) for best, name in offers if best]):
                continue
            _, name, key, crew = max(found, key=lambda it: it[:2])
            floor.set_up(floor.machines[name], key, crew)
            heapq.heappush(times, max(floor.now, floor.machines[name].free))
            floor.run(floor.machines[name], key, crew)
            heapq.heappush(times, floor.runs[key].end)
            heapq.heappush(times, floor.now)
            for other in self.durations[key]:
                queues[other].remove(key)
            for successor in self.successors[key]:
                if successor not in floor.runs and (arrival := floor.arrival(successor)) < math.inf:
                    heapq.heappush(arrivals, (arrival, successor))
                    heapq.heappush(times, arrival)


def tuned(problem: Json, truth: Truth) -> Callable[[Json, Truth, Sequence[Breakdown]], Floor]:
    """Plays any week with the setting that does best on this one."""

    def play(setting: Setting, week: Json, real: Truth, breakdowns: Sequence[Breakdown]) -> Floor:
        floor = Floor(week, real, breakdowns)
        Dispatching(floor, setting).play()
        return floor

    best = min(SETTINGS, key=lambda setting: play(setting, problem, truth, ()).objective())
    return lambda week, real, breakdowns: play(best, week, real, breakdowns)
