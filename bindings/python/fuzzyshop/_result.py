"""A schedule, with the search's other schedules behind it."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Callable
from ctypes import c_void_p
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias

from . import _c as c
from . import _changes
from ._errors import InvalidError
from ._handle import Handle, constant, ints, word
from ._labels import Labels
from ._records import Assignment, Change, CriticalPath, Job, LeadTime, Load, MovedPromise, Operation
from ._risk import Risk
from ._rules import Distribution
from ._time import Clock, Fuzzy, Shown, Time, shown, to_time

FilePath: TypeAlias = str | os.PathLike[str]


class Result:
    """A schedule, which never changes. Its triples are numbers, and its records have dates where
    the shop has a clock."""

    def __init__(self, handle: Handle, clock: Clock | None, rank: int = 0) -> None:
        self._handle = handle
        self.clock = clock
        self.rank = rank
        """Its place among the search's schedules; 0 is the best."""
        self._labels = Labels(handle)

    @property
    def makespan(self) -> Fuzzy:
        """When the last job is done."""
        return self._triple(c.fzs_result_makespan)

    @property
    def objective(self) -> Fuzzy:
        """The value of what the shop minimises."""
        return self._triple(c.fzs_result_objective)

    @property
    def setup_time(self) -> Fuzzy:
        """The open time spent on setups that have not begun."""
        return self._triple(c.fzs_result_setup_time)

    @property
    def expected(self) -> float:
        """The objective's (low + 2 likely + high) / 4."""
        return self._handle.number(c.fzs_result_expected, self.rank)

    @property
    def simulated_mean(self) -> float | None:
        """The objective's mean over fresh draws, under the criterion "simulated"."""
        mean = self._handle.number(c.fzs_result_simulated_mean, self.rank)
        return None if math.isnan(mean) else mean

    @property
    def possibility(self) -> float:
        """The possibility, from 0 to 1, that the objective is no more than the best schedule's."""
        return self._handle.number(c.fzs_result_possibility, self.rank)

    @property
    def is_optimal(self) -> bool:
        """Whether `expected` meets `lower_bound`."""
        return bool(self._handle.integer(c.fzs_result_is_optimal, self.rank))

    @property
    def lower_bound(self) -> float:
        """No schedule's expected objective is below this."""
        return self._handle.number(c.fzs_result_lower_bound)

    @property
    def moved(self) -> int | None:
        """How many operations of the warm start changed their place, if there was one."""
        return _optional(self._handle.integer(c.fzs_result_moved, self.rank))

    @property
    def stop_reason(self) -> str:
        """Why the search ended, such as "time_limit"."""
        return word("stop", self._handle.integer(c.fzs_result_stop_reason))

    @property
    def seconds(self) -> float:
        """How long the search took."""
        return self._handle.number(c.fzs_result_seconds)

    @property
    def work(self) -> int:
        """The search's moves, as `work_limit` counts them."""
        return int(self._handle.number(c.fzs_result_work))

    @property
    def alternatives(self) -> list[Result]:
        """The search's other schedules, best first."""
        ranks = range(self._handle.integer(c.fzs_result_schedule_count))
        return [Result(self._handle, self.clock, rank) for rank in ranks if rank != self.rank]

    @cached_property
    def operations(self) -> list[Operation]:
        """A record for each operation, in the order in which they were added."""
        labels = self._labels

        def read(kinds: str, *functions: Callable[..., int]) -> list[list[Any]]:
            found = (self._columns(kinds, labels.operation_count, it) for it in functions)
            return labels.without_gaps([column for columns in found for column in columns])

        _, machines, positions = read("iii", c.fzs_result_operations)
        modes, frozen = read("ii", c.fzs_result_modes)
        held: dict[tuple[str, str], list[Assignment]] = {}
        for assignment in self.assignments:
            held.setdefault((assignment.job, assignment.operation), []).append(assignment)
        crews = [held.get(names, []) for names in labels.operations.values()]
        columns: list[Any] = [
            [job for job, _ in labels.operations.values()],
            [name for _, name in labels.operations.values()],
            self._labels.names(c.fzs_result_machine_name, machines),
            positions,
            map(_optional, modes),
            map(bool, frozen),
            (tuple(it.resource for it in crew) for crew in crews),
            (tuple(it.position for it in crew) for crew in crews),
            *shown(self.clock, read("ddd", c.fzs_result_starts, c.fzs_result_ends)),
            *shown(self.clock, read("ddd", c.fzs_result_setup_starts, c.fzs_result_setup_ends)),
        ]
        return list(map(Operation, *columns))

    @cached_property
    def start_by(self) -> dict[tuple[str, str], Shown]:
        """By job and operation, the latest start that makes no job later than its due date, or
        than it is. Work that has begun has none, nor has a shop without due dates."""
        (times,) = self._columns("d", self._labels.operation_count, c.fzs_result_start_by)
        known = {names: times[number] for number, names in self._labels.operations.items()}
        known = {names: time for names, time in known.items() if not math.isnan(time)}
        return dict(zip(known, shown(self.clock, [list(known.values())])[0], strict=True))

    @cached_property
    def changes(self) -> list[Change]:
        """A record for each operation that has moved since the warm start, or is new."""
        return _changes.changes(self._handle, self.rank, self._labels, self.clock, self.operations)

    def moved_promises(
        self, risk: Risk | None = None, confidence: float = 90
    ) -> list[MovedPromise]:
        """A record for each unfinished job whose promise has moved since the warm start.

        A warm start from a file brings its own confidence. Without a risk, or if that file has no
        promises, likely ends stand in.
        """
        arguments = self.rank, _pointer(risk), confidence
        return _changes.moved_promises(self._handle, self._labels, self.clock, *arguments)

    def on_duty(self, post: str, time: Time) -> str | None:
        """The worker of a post who is on duty at this time."""
        ids, names = self._resources
        if post not in names:
            raise InvalidError(f"there is no resource {post!r}")
        id, moment = ids[names.index(post)], to_time(self.clock, time)
        worker = self._handle.integer(c.fzs_result_on_duty, id, moment)
        return None if worker == c.FZS_NONE else names[ids.index(worker)]

    @cached_property
    def assignments(self) -> list[Assignment]:
        """A record for each resource of each operation that is running or has not begun."""
        count = self._handle.integer(c.fzs_result_assignment_count, self.rank)
        numbers, ids, positions, phases = self._columns("iiii", count, c.fzs_result_assignments)
        columns: list[Any] = [
            self._labels.names(c.fzs_result_resource_name, ids),
            map(_optional, positions),
            [self._labels.operations[number][0] for number in numbers],
            [self._labels.operations[number][1] for number in numbers],
            [word("during", phase) for phase in phases],
            *self._times(count, c.fzs_result_assignment_starts, c.fzs_result_assignment_ends),
        ]
        return list(map(Assignment, *columns))

    @cached_property
    def jobs(self) -> list[Job]:
        """A record for each job."""
        columns = self._times(self._labels.job_count, c.fzs_result_completions)
        columns += self._columns("ddd", self._labels.job_count, c.fzs_result_tardiness)
        return list(map(Job, self._labels.jobs, *columns))

    @cached_property
    def lead_times(self) -> list[LeadTime]:
        """A record for each job that tells what its time is spent on in the likely scenario."""
        count = self._labels.job_count
        parts = self._columns("ddddd", count, c.fzs_result_lead_times)
        return self._labels.lead_times(
            parts, self._columns("iid", count, c.fzs_result_longest_queues)
        )

    @cached_property
    def machines(self) -> list[Load]:
        """A record for each machine."""
        (ids,) = self._handle.columns("i", self._labels.machine_count, c.fzs_result_machines)
        return self._loads("", self._labels.names(c.fzs_result_machine_name, ids))

    @cached_property
    def resources(self) -> list[Load]:
        """A record for each resource."""
        return self._loads("resource_", self._resources[1])

    @cached_property
    def _resources(self) -> tuple[list[int], list[str]]:
        count = self._handle.integer(c.fzs_result_resource_count)
        (ids,) = self._handle.columns("i", count, c.fzs_result_resources)
        return ids, self._labels.names(c.fzs_result_resource_name, ids)

    @cached_property
    def critical_paths(self) -> list[CriticalPath]:
        """The chains that can set the makespan, up to the parameter `path_limit`."""
        handle, paths = self._handle, []
        for path in range(handle.values("ii", c.fzs_result_path_count, self.rank)[0]):
            *length, count = handle.values("dddi", c.fzs_result_path_length, self.rank, path)
            (numbers,) = handle.columns("i", count, c.fzs_result_path_operations, self.rank, path)
            paths.append(
                CriticalPath(Fuzzy(*length), [self._labels.operations[n] for n in numbers])
            )
        return paths

    def simulate(
        self,
        runs: int = 10_000,
        *,
        seed: int = 1,
        distribution: Distribution | None = None,
        correlation: float | None = None,
    ) -> Risk:
        """Plays the schedule with drawn durations. What is not given is as in the shop."""
        draws = self._draws(runs, seed, distribution, correlation)
        made: list[Handle] = []

        def play() -> int:
            out = (c_void_p * 1)()
            status = c.fzs_result_simulate_correlated(self._handle.pointer, self.rank, *draws, out)
            made.append(Handle("risk", out[0] or 0))
            return status

        self._handle.call_aside(play)
        return Risk(made[0], runs, self._labels, self.clock)

    def pick(
        self,
        percent: float,
        runs: int = 10_000,
        *,
        seed: int = 1,
        distribution: Distribution | None = None,
        correlation: float | None = None,
    ) -> Result:
        """Of this schedule and its alternatives, the one that is best at that percentile."""
        draws = self._draws(runs, seed, distribution, correlation)
        handle, rank = self._handle, ints([0])
        handle.call_aside(
            lambda: c.fzs_result_pick_correlated(handle.pointer, *draws, percent, rank)
        )
        return Result(handle, self.clock, rank[0])

    def write(
        self,
        path: FilePath,
        *,
        format: str | None = None,
        risk: Risk | None = None,
        confidence: float | None = None,
    ) -> None:
        """Writes a file, whole or not at all. Its suffix gives the format, unless that is given.

        With a risk, a report promises dates at the `confidence`: 90 percent unless given.
        """
        schedule = self.rank, _pointer(risk)
        file = format or Path(path).suffix.removeprefix(".").lower(), os.fspath(path)
        if confidence is None:
            self._handle.call(c.fzs_result_write_file, *schedule, *file)
        else:
            self._handle.call(c.fzs_result_write_file_with_confidence, *schedule, confidence, *file)

    def to_text(self, format: str = "txt", *, risk: Risk | None = None) -> str:
        """The schedule as "json", "json-full", "csv", "svg", "html" or "txt"."""
        return self._handle.text(c.fzs_result_write_text, self.rank, _pointer(risk), format)

    def to_dict(self, *, risk: Risk | None = None) -> dict[str, Any]:
        """The result JSON, parsed."""
        return dict(json.loads(self.to_text("json", risk=risk)))

    def __deepcopy__(self, _: object) -> Result:
        """It never changes."""
        return self

    def __repr__(self) -> str:
        figures = f"objective {tuple(self.objective)}, makespan {tuple(self.makespan)}"
        return f"<Result: {figures}, stopped by {self.stop_reason}>"

    def _repr_svg_(self) -> str | None:
        """A notebook shows this, unless the shop is too large for a chart."""
        try:
            return self.to_text("svg")
        except InvalidError:
            return None

    def _triple(self, function: Callable[..., int]) -> Fuzzy:
        return Fuzzy(*self._handle.values("ddd", function, self.rank))

    def _columns(self, kinds: str, count: int, function: Callable[..., int]) -> list[list[Any]]:
        return self._handle.columns(kinds, count, function, self.rank)

    def _times(self, count: int, *functions: Callable[..., int]) -> list[list[Any]]:
        columns = [column for it in functions for column in self._columns("ddd", count, it)]
        return shown(self.clock, columns)

    def _loads(self, infix: str, names: list[str]) -> list[Load]:
        columns = []
        for kinds, figure in (("d", "utilization"), ("ddd", "loads"), ("ddd", "setup_loads")):
            columns += self._columns(kinds, len(names), getattr(c, f"fzs_result_{infix}{figure}"))
        return list(map(Load, names, *columns))

    def _draws(
        self, runs: int, seed: int, distribution: Distribution | None, correlation: float | None
    ) -> tuple[int, int, int, float]:
        if correlation is None:
            correlation = self._handle.number(c.fzs_result_correlation)
        return runs, seed, constant("distribution", distribution or "of_problem"), correlation


def _optional(value: int) -> int | None:
    return None if value == c.FZS_NONE else value


def _pointer(risk: Risk | None) -> int:
    return 0 if risk is None else risk._handle.pointer
