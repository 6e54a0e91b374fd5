"""A shop's setters. Each is one call of the C API, with names in the place of ids."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from ctypes import Array, c_int32
from typing import Literal, NamedTuple, TypeAlias

from . import _c as c
from ._errors import InvalidError
from ._handle import Handle, constant, doubles, ints
from ._names import Kind, Name, Names, spelt
from ._time import Clock, Duration, Fuzzy, Span, Time, to_duration, to_span, to_time

Term: TypeAlias = Literal["makespan", "tardiness", "late_jobs", "flow_time", "setup_time"]
Objective: TypeAlias = Term | Mapping[Term, float]
Criterion: TypeAlias = Literal["fuzzy", "simulated"]
Distribution: TypeAlias = Literal["triangular", "pert", "lognormal"]
Owner: TypeAlias = Literal["machine", "resource"]


class Need(NamedTuple):
    """A resource or a pool that a mode needs, and for which phase."""

    name: str
    during: Literal["both", "setup", "run"] = "both"


class Shifts(NamedTuple):
    """Stretches that are open in every period, counted from time 0 or the clock's origin."""

    period: Span
    open: Iterable[tuple[Span, Span]]


class Breakdowns(NamedTuple):
    """How a machine fails: the mean run time between failures, and how long a repair takes."""

    between: Span
    repair: Duration


def several(names: Iterable[object]) -> None:
    # Its letters would pass for names.
    if isinstance(names, str | Need):
        raise TypeError(f"expected a list, such as [{names!r}]")


class Rules:
    """The part of `Shop` that changes what exists. `None` takes a rule back."""

    _instance: Handle
    _names: Names
    _clock: Clock | None

    def set_objective(self, objective: Objective) -> None:
        """Sets what a search minimises: one term, or a blend of terms with their factors."""
        blend = {objective: 1.0} if isinstance(objective, str) else objective
        terms = ints([constant("objective", term) for term in blend])
        factors = doubles(list(blend.values()))
        self._instance.call(c.fzs_instance_set_objective_terms, len(blend), terms, factors)

    def set_criterion(self, criterion: Criterion) -> None:
        """Ranks schedules by the objective's triple, or by its mean over drawn durations."""
        self._instance.call(c.fzs_instance_set_criterion, constant("criterion", criterion))

    def set_correlation(self, correlation: float | None) -> None:
        """Sets how far drawn durations overrun together, from 0 to 1."""
        if correlation is None:
            self._instance.call(c.fzs_instance_clear_correlation)
        else:
            self._instance.call(c.fzs_instance_set_correlation, correlation)

    def set_job_correlation(self, correlation: float) -> None:
        """Sets how far the durations of one job overrun together beyond that."""
        self._instance.call(c.fzs_instance_set_job_correlation, correlation)

    def set_distribution(self, distribution: Distribution) -> None:
        """Sets what the criterion "simulated" and simulations draw durations from."""
        self._instance.call(c.fzs_instance_set_distribution, constant("distribution", distribution))

    def set_breakdowns(self, machine: Name, breakdowns: Breakdowns | None) -> None:
        """Sets how the machine fails in drawn scenarios."""
        id = self._names.find("machine", machine)
        if breakdowns is None:
            return self._instance.call(c.fzs_instance_clear_breakdowns, id)
        between, repair = to_span(self._clock, breakdowns[0]), self._duration(breakdowns[1])
        self._instance.call(c.fzs_instance_set_breakdowns, id, between, *repair)

    def set_release(self, job: Name, release: Time) -> None:
        """No operation of the job starts earlier."""
        id = self._names.find("job", job)
        self._instance.call(c.fzs_instance_set_release, id, to_time(self._clock, release))

    def set_due(self, job: Name, due: Time | None) -> None:
        """Sets when the job should be done."""
        id = self._names.find("job", job)
        if due is None:
            self._instance.call(c.fzs_instance_clear_due, id)
        else:
            self._instance.call(c.fzs_instance_set_due, id, to_time(self._clock, due))

    def set_weight(self, job: Name, weight: float) -> None:
        """Sets what one unit of the job's lateness costs."""
        self._instance.call(c.fzs_instance_set_weight, self._names.find("job", job), weight)

    def set_family(self, job: Name, operation: Name, family: Name | None) -> None:
        """Sets the family that decides the operation's changeovers."""
        number = self._names.operation(job, operation)
        self._instance.call(c.fzs_instance_set_family, number, self._family(family))

    def set_can_pause(self, job: Name, operation: Name, can_pause: bool) -> None:
        """If false, the operation waits for one open stretch that holds it."""
        number = self._names.operation(job, operation)
        self._instance.call(c.fzs_instance_set_can_pause, number, bool(can_pause))

    def set_wait_after(self, job: Name, operation: Name, wait: Duration) -> None:
        """Sets the time that passes before a successor starts or the job is done."""
        number = self._names.operation(job, operation)
        self._instance.call(c.fzs_instance_set_wait_after, number, *self._duration(wait))

    def set_not_before(self, job: Name, operation: Name, time: Time | None) -> None:
        """Sets the operation's earliest start."""
        number = self._names.operation(job, operation)
        if time is None:
            self._instance.call(c.fzs_instance_clear_not_before, number)
        else:
            self._instance.call(c.fzs_instance_set_not_before, number, to_time(self._clock, time))

    def set_send_ahead(self, job: Name, operation: Name, share: float | None) -> None:
        """Lets successors start on the first batch, which is this share of the lot."""
        number = self._names.operation(job, operation)
        if share is None:
            self._instance.call(c.fzs_instance_clear_send_ahead, number)
        else:
            self._instance.call(c.fzs_instance_set_send_ahead, number, share)

    def set_after(self, job: Name, operation: Name, after: Iterable[Name] | None) -> None:
        """Sets the operations of its job that it follows, in place of the one added before it."""
        number = self._names.operation(job, operation)
        if after is None:
            self._instance.call(c.fzs_instance_clear_after, number)
        else:
            several(after)
            others = ints([self._names.operation(job, name) for name in after])
            self._instance.call(c.fzs_instance_set_after, number, len(others), others)

    def add_precedence(self, before: tuple[Name, Name], after: tuple[Name, Name]) -> None:
        """Links two operations of any jobs, each given as (job, operation)."""
        numbers = self._names.operation(*before), self._names.operation(*after)
        self._instance.call(c.fzs_instance_add_precedence, *numbers)

    def set_duration(
        self, job: Name, operation: Name, duration: Duration, *, mode: int = 0
    ) -> None:
        """Replaces a mode's duration. Modes count from 0 as they were added."""
        number, parts = self._names.operation(job, operation), self._duration(duration)
        self._instance.call(c.fzs_instance_set_mode_duration, number, mode, *parts)

    def set_setup(self, job: Name, operation: Name, setup: Duration, *, mode: int = 0) -> None:
        """Sets a setup that the mode always needs, on top of any changeover."""
        number, parts = self._names.operation(job, operation), self._duration(setup)
        self._instance.call(c.fzs_instance_set_fixed_setup, number, mode, *parts)

    def set_needs(
        self, job: Name, operation: Name, needs: Iterable[Name | Need], *, mode: int = 0
    ) -> None:
        """Replaces the resources and pools that a mode needs beside its machine."""
        number = self._names.operation(job, operation)
        self._instance.call(c.fzs_instance_set_needs, number, mode, *self._needs(needs))

    def spread(self, below: float, above: float) -> None:
        """Turns each crisp duration p of a mode into ((1 - below) p, p, (1 + above) p)."""
        self._instance.call(c.fzs_instance_spread_proportional, below, above)

    def set_changeover(self, machine: Name, before: Name, after: Name, duration: Duration) -> None:
        """Sets how long the machine needs to change from one family to another."""
        id, parts = self._names.find("machine", machine), self._duration(duration)
        families = self._family(before), self._family(after)
        self._instance.call(c.fzs_instance_set_setup, id, *families, *parts)

    def set_initial_family(self, machine: Name, family: Name | None) -> None:
        """Sets the family that the machine is set up for before its first operation."""
        id = self._names.find("machine", machine)
        self._instance.call(c.fzs_instance_set_initial_family, id, self._family(family))

    def set_setup_waits_for_part(self, machine: Name, waits: bool) -> None:
        """If true, a setup on the machine does not begin before the part has arrived."""
        id = self._names.find("machine", machine)
        self._instance.call(c.fzs_instance_set_setup_waits_for_part, id, bool(waits))

    def set_shifts(self, name: Name, shifts: Shifts | None, *, kind: Owner | None = None) -> None:
        """Sets when a machine or resource is open. `kind` is for a name that both have."""
        id, infix = self._calendar(name, kind)
        if shifts is None:
            return self._instance.call(getattr(c, f"fzs_instance_clear_{infix}shifts"), id)
        period, stretches = to_span(self._clock, shifts[0]), list(shifts[1])
        begins = doubles([to_span(self._clock, begin) for begin, _ in stretches])
        ends = doubles([to_span(self._clock, end) for _, end in stretches])
        setter = getattr(c, f"fzs_instance_set_{infix}shifts")
        self._instance.call(setter, id, period, len(stretches), begins, ends)

    def add_downtime(
        self, name: Name, begin: Time, end: Time, *, kind: Owner | None = None
    ) -> None:
        """Closes a machine or resource from `begin` until `end`."""
        id, infix = self._calendar(name, kind)
        times = to_time(self._clock, begin), to_time(self._clock, end)
        self._instance.call(getattr(c, f"fzs_instance_add_{infix}downtime"), id, *times)

    def clear_downtime(self, name: Name, *, kind: Owner | None = None) -> None:
        """Removes all downtime of a machine or resource."""
        id, infix = self._calendar(name, kind)
        self._instance.call(getattr(c, f"fzs_instance_clear_{infix}downtime"), id)

    def set_members(self, pool: Name, members: Iterable[Name]) -> None:
        """Replaces the resources of a pool."""
        id = self._names.find("pool", pool)
        self._instance.call(c.fzs_instance_set_pool, id, *self._resources(members))

    def _duration(self, duration: Duration) -> Fuzzy:
        return to_duration(self._clock, duration)

    def _family(self, name: Name | None) -> int:
        return c.FZS_NONE if name is None else self._names.enter("family", name)

    def _resources(self, names: Iterable[Name]) -> tuple[int, Array[c_int32]]:
        several(names)
        ids = ints([self._names.find("resource", name) for name in names])
        return len(ids), ids

    def _need_kind(self, name: Name) -> Kind:
        return self._one_of(name, ("resource", "pool"))

    def _needs(
        self, needs: Iterable[Name | Need]
    ) -> tuple[int, Array[c_int32], Array[c_int32], Array[c_int32]]:
        kinds, ids, phases = [], [], []
        for name, during in as_needs(needs):
            kind = self._need_kind(name)
            kinds.append(c.FZS_NEED_POOL if kind == "pool" else c.FZS_NEED_RESOURCE)
            ids.append(self._names.find(kind, name))
            phases.append(constant("during", during))
        return len(ids), ints(kinds), ints(ids), ints(phases)

    def _calendar(self, name: Name, kind: Owner | None) -> tuple[int, str]:
        """The id of a calendar's owner, and what the names of its C functions have in them."""
        if kind not in (None, "machine", "resource"):
            raise InvalidError(f"kind must be machine or resource, not {kind!r}")
        owner = kind or self._one_of(name, ("machine", "resource"))
        return self._names.find(owner, name), "resource_" * (owner == "resource")

    def _one_of(self, name: Name, kinds: tuple[Kind, Kind]) -> Kind:
        found = [kind for kind in kinds if self._names.has(kind, name)]
        if not found:
            raise InvalidError(f'the shop has no {kinds[0]} or {kinds[1]} named "{name}"')
        if len(found) > 1:
            raise InvalidError(f'"{name}" is both a {kinds[0]} and a {kinds[1]}: give its kind')
        return found[0]


def as_needs(needs: Iterable[Name | Need]) -> list[Need]:
    several(needs)
    return [Need(*need) if isinstance(need, tuple | list) else Need(spelt(need)) for need in needs]
