"""A shop as a whole: reading it, writing it and planning it."""

from __future__ import annotations

import json
import os
import tempfile
import warnings
from collections.abc import Callable, Mapping
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any, TypeAlias

from . import _c as c
from . import _tables
from ._builder import Builder
from ._errors import Error, InputWarning, InvalidError
from ._handle import Handle, constant, word
from ._names import Names, spelt
from ._orders import Orders, arrays
from ._records import Progress
from ._result import FilePath, Result
from ._rules import Criterion, Objective
from ._search import Search
from ._time import Clock, Time, is_missing, is_sequence, origin_text, to_span, to_time

WarmStart: TypeAlias = Result | FilePath | Orders

_REPORT_SECONDS = 0.2


class Shop(Builder):
    """Machines, resources and work, all known by name. A call that fails changes nothing."""

    def __init__(
        self,
        *,
        clock: Clock | None = None,
        now: Time | None = None,
        objective: Objective | None = None,
        criterion: Criterion | None = None,
        correlation: float | None = None,
    ) -> None:
        """With a clock, a time may be a `datetime` and a duration a `timedelta`."""
        super().__init__(clock)
        self._warned: set[str] = set()
        # A plant has other defaults, which the problem JSON of a pickle does not keep.
        self._was_plant = False
        if clock is not None:
            origin, unit = origin_text(clock), constant("unit", clock.unit)
            self._instance.call(c.fzs_instance_set_clock, origin, unit)
        if now is not None:
            self.set_now(now)
        if objective is not None:
            self.set_objective(objective)
        if criterion is not None:
            self.set_criterion(criterion)
        self.set_correlation(correlation)

    @staticmethod
    def from_dict(problem: Mapping[str, Any]) -> Shop:
        """From the keys of the problem JSON. With a "clock", it may hold dates and spans."""
        clock = _clock_of(problem.get("clock"))
        if clock is not None:
            problem = {**problem, "clock": {"origin": origin_text(clock), "unit": clock.unit}}
        text = json.dumps(_plain(problem, clock, ""))
        shop = _read(c.fzs_instance_read_text, text, None, {"format": "problem"})
        shop._clock = clock
        return shop

    @staticmethod
    def from_text(
        content: str, *, columns: Mapping[str, str] | None = None, **options: str | float | datetime
    ) -> Shop:
        """As `fuzzyshop.read`, from the content of a text file."""
        return _read(c.fzs_instance_read_text, content, columns, options)

    @staticmethod
    def from_tables(
        tables: Mapping[str, _tables.Table],
        *,
        columns: Mapping[str, str] | None = None,
        **options: str | float | datetime,
    ) -> Shop:
        """As `fuzzyshop.read`, from DataFrames or lists of dicts under names such as "orders"."""
        with tempfile.TemporaryDirectory() as folder:
            _tables.write(tables, Path(folder))
            try:
                return _read(c.fzs_instance_read_file, folder, columns, options)
            except Error as error:
                raise type(error)(str(error).replace(f"{folder}: ", "")) from None

    @property
    def clock(self) -> Clock | None:
        """What the shop's times mean as dates."""
        return self._clock

    @property
    def summary(self) -> str:
        """What the reader made of the shop's file, in a few lines for people."""
        return self._instance.string(c.fzs_instance_read_summary)

    def clone(self) -> Shop:
        """A copy that shares nothing with this shop, as for a what-if."""
        other = Shop(clock=self._clock)
        other._instance = self._instance.make("instance", c.fzs_instance_clone)
        other._names, other._warned = Names(other._instance, is_empty=False), set(self._warned)
        other._was_plant = self._was_plant
        return other

    def __copy__(self) -> Shop:
        return self.clone()

    def __deepcopy__(self, _: object) -> Shop:
        return self.clone()

    def __reduce__(self) -> tuple[Callable[..., Shop], tuple[object, ...]]:
        (is_plant,), _ = self._instance.read("di", c.fzs_instance_get, "is_plant", 0, 0, 1)
        problem = self._instance.text(c.fzs_instance_write_text)
        return _unpickled, (problem, self._clock, self._was_plant or bool(is_plant), self._warned)

    def to_dict(self) -> dict[str, Any]:
        """All that was set: the problem JSON, parsed."""
        return dict(json.loads(self._instance.text(c.fzs_instance_write_text)))

    def write(self, path: FilePath) -> None:
        """Writes the problem JSON, whole or not at all."""
        self._instance.call(c.fzs_instance_write_file, os.fspath(path))

    def validate(self) -> None:
        """Raises the cause if the shop has no schedule. Every search does this first."""
        self._warn(3)
        self._instance.call(c.fzs_instance_validate)

    def solve(
        self,
        *,
        time_limit: float | timedelta | None = None,
        warm_start: WarmStart | None = None,
        freeze_until: Time | None = None,
        progress: Callable[[Progress], object] | None = None,
        **parameters: float | str | None,
    ) -> Result:
        """Searches, and gives the best schedule. `fuzzyshop.parameters()` lists the other keywords.

        `progress` is called on this thread five times a second, and at the end. Ctrl-C, or an
        exception from `progress`, ends the search and is raised.
        """
        with self._start(time_limit, warm_start, freeze_until, parameters) as search:
            is_done = False
            while not is_done:
                is_done = search.wait(_REPORT_SECONDS)
                if progress is not None:
                    progress(search.progress())
            return search.result()

    def start(
        self,
        *,
        time_limit: float | timedelta | None = None,
        warm_start: WarmStart | None = None,
        freeze_until: Time | None = None,
        **parameters: float | str | None,
    ) -> Search:
        """As `solve`, in the background. The search has its own copy of the shop."""
        return self._start(time_limit, warm_start, freeze_until, parameters)

    def evaluate(self, orders: FilePath | Orders) -> Result:
        """Times a saved schedule, or records with at least a job, an operation and a machine.

        Records go by their `position`, or without one in the order given.
        """
        self._warn(3)
        solver, instance = Handle("solver", c.fzs_solver_new()), self._instance.pointer
        if isinstance(orders, str | os.PathLike):
            result = solver.make("result", c.fzs_solver_evaluate_file, instance, os.fspath(orders))
        else:
            given = arrays(self._names, orders)
            result = solver.make("result", c.fzs_solver_evaluate_with_resources, instance, *given)
        return Result(result, self._clock)

    def __repr__(self) -> str:
        operations, jobs, machines = self._instance.values("iii", c.fzs_instance_counts)
        return f"<Shop: {jobs} jobs, {operations} operations, {machines} machines>"

    def _start(
        self,
        time_limit: float | timedelta | None,
        warm_start: WarmStart | None,
        freeze_until: Time | None,
        parameters: dict[str, float | str | None],
    ) -> Search:
        self._warn(4)
        solver, instance = Handle("solver", c.fzs_solver_new()), self._instance.pointer
        seconds = time_limit.total_seconds() if isinstance(time_limit, timedelta) else time_limit
        until = None if freeze_until is None else to_time(self._clock, freeze_until)
        parameters = {"move_cost": "auto", **parameters} if self._was_plant else parameters
        for name, value in {"time_limit": seconds, "freeze_until": until, **parameters}.items():
            if value is None or isinstance(value, str):
                solver.call(c.fzs_solver_set_text, name, "none" if value is None else value)
            else:
                solver.call(c.fzs_solver_set_number, name, value)
        if isinstance(warm_start, Result):
            solver.call(c.fzs_solver_set_warm_start, warm_start._handle.pointer, warm_start.rank)
        elif isinstance(warm_start, str | os.PathLike):
            solver.call(c.fzs_solver_read_warm_start, os.fspath(warm_start))
        elif warm_start is not None:
            given = arrays(self._names, warm_start)
            solver.call(c.fzs_solver_set_warm_orders_with_resources, instance, *given)
        solver.call(c.fzs_solver_start, instance)
        return Search(solver, self._clock)

    def _warn(self, stacklevel: int) -> None:
        """Issues each of the library's warnings once."""
        for index in range(self._instance.integer(c.fzs_instance_warning_count)):
            text = self._instance.string(c.fzs_instance_warning, index)
            if text not in self._warned:
                warnings.warn(text, InputWarning, stacklevel=stacklevel)
                self._warned.add(text)


def read(
    path: FilePath, *, columns: Mapping[str, str] | None = None, **options: str | float | datetime
) -> Shop:
    """Reads a file or a folder of tables. The layout is recognised from the content.

    `columns` gives the header for a role, and `options` are the reader's, such as `sheet`.
    """
    return _read(c.fzs_instance_read_file, os.fspath(path), columns, options)


def _unpickled(problem: str, clock: Clock | None, was_plant: bool, warned: set[str]) -> Shop:
    shop = Shop(clock=clock)
    shop._instance.call(c.fzs_instance_read_text, problem)
    shop._names = Names(shop._instance, is_empty=False)
    shop._was_plant, shop._warned = was_plant, warned
    return shop


def _read(
    function: Callable[[int, str], int],
    source: str,
    columns: Mapping[str, str] | None,
    options: Mapping[str, str | float | datetime],
) -> Shop:
    shop = Shop()
    instance = shop._instance
    roles = {f"column.{role}": header for role, header in (columns or {}).items()}
    for name, value in {**options, **roles}.items():
        text = value.isoformat() if isinstance(value, datetime) else str(value)
        instance.call(c.fzs_instance_set_read_option, name, text)
    instance.call(function, source)
    shop._names = Names(instance, is_empty=False)
    if origin := instance.string(c.fzs_instance_clock_origin):
        unit = word("unit", instance.integer(c.fzs_instance_clock_unit))
        zone = instance.string(c.fzs_instance_clock_zone) or None
        shop._clock = _clock_of({"origin": origin, "unit": unit, "time_zone": zone})
    shop._warn(4)
    return shop


def _clock_of(given: Any) -> Clock | None:
    if given is None or isinstance(given, Clock):
        return given
    if not isinstance(given, Mapping) or given.keys() - {"time_zone"} != {"origin", "unit"}:
        raise InvalidError(f"a clock has the keys origin and unit, and {given!r} does not")
    origin = given["origin"]
    try:
        origin = datetime.fromisoformat(origin) if isinstance(origin, str) else origin
    except ValueError:
        raise InvalidError(
            f"the origin {origin!r} is not a date such as 2027-03-01T08:00"
        ) from None
    return Clock(origin, given["unit"], given.get("time_zone"))


_NAMES = {"name", "job", "operation", "machine", "family", "before", "after"}
_TIMES = {"now", "release", "due", "not_before", "downtime", "start", "end"}
_SPANS = {"duration", "setup", "wait_after", "remaining", "setup_remaining", "period", "open"}
_SPANS |= {"between", "repair"}


def _plain(value: Any, clock: Clock | None, key: str) -> Any:
    """What stands under `key`, with the types of JSON."""
    if key in _NAMES and hasattr(value, "__index__") and not is_sequence(value):
        return spelt(value)
    if value is None or isinstance(value, str | int | float):
        return value
    if is_missing(value) and not hasattr(value, "__float__") and not isinstance(value, date):
        return None
    if isinstance(value, Mapping):
        return {name: _plain(item, clock, name) for name, item in value.items()}
    if is_sequence(value):
        return [_plain(item, clock, key) for item in value]
    if key in _TIMES:
        return to_time(clock, value)
    if key in _SPANS:
        return to_span(clock, value)
    if isinstance(value, date | timedelta) or not hasattr(value, "__float__"):
        raise TypeError(f"the key {key} does not take {value!r}")
    # NumPy's integers and truth values must not become floats.
    return value.item() if hasattr(value, "item") else float(value)
