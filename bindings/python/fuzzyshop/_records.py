"""The rows that a result gives. They are flat, so a list of them makes a `pandas.DataFrame`."""

from typing import NamedTuple

from ._time import Fuzzy, Shown


class Operation(NamedTuple):
    """Where and when an operation is done. Without a setup, the setup's times are its start."""

    job: str
    operation: str
    machine: str
    position: int
    """In its machine's order, from 0."""
    mode: int | None
    """None once the operation has begun."""
    frozen: bool
    resources: tuple[str, ...]
    """In the order of its needs."""
    resource_positions: tuple[int | None, ...]
    """Among each resource's work that has not begun; None while it runs."""
    start_low: Shown
    start_likely: Shown
    start_high: Shown
    end_low: Shown
    end_likely: Shown
    end_high: Shown
    setup_start_low: Shown
    setup_start_likely: Shown
    setup_start_high: Shown
    setup_end_low: Shown
    setup_end_likely: Shown
    setup_end_high: Shown


class Assignment(NamedTuple):
    """The time for which an operation holds a resource."""

    resource: str
    position: int | None
    job: str
    operation: str
    during: str
    start_low: Shown
    start_likely: Shown
    start_high: Shown
    end_low: Shown
    end_likely: Shown
    end_high: Shown


class Job(NamedTuple):
    """When a job is done, and how long after its due date."""

    job: str
    completion_low: Shown
    completion_likely: Shown
    completion_high: Shown
    tardiness_low: float
    tardiness_likely: float
    tardiness_high: float


class LeadTime(NamedTuple):
    """What a job's time is spent on, from its release or from now."""

    job: str
    work: float
    setups: float
    waits: float
    closed: float
    queueing: float
    longest_queue: str | None
    """The machine or resource that it queues for longest."""
    longest_queue_time: float


class Load(NamedTuple):
    """What lies ahead of a machine or a resource."""

    name: str
    utilization: float
    work_low: float
    work_likely: float
    work_high: float
    setups_low: float
    setups_likely: float
    setups_high: float


class CriticalPath(NamedTuple):
    """A chain of (job, operation) that can set the makespan."""

    length: Fuzzy
    operations: list[tuple[str, str]]


class JobRisk(NamedTuple):
    """A percentile of a job's completion, and its chance of meeting its due date."""

    job: str
    completion: Shown
    on_time: float
    mean_tardiness: float


class OperationRisk(NamedTuple):
    """Percentiles of an operation's times, and the share of runs in which it was critical."""

    job: str
    operation: str
    start: Shown
    end: Shown
    criticality: float


class Progress(NamedTuple):
    """How a search stands."""

    running: bool
    seconds: float
    work: int
    expected: float | None
    """The best schedule's objective; None before the first."""
    lower_bound: float


class Change(NamedTuple):
    """An operation that has moved since the warm start, or is new."""

    job: str
    operation: str
    is_new: bool
    old_machine: str | None
    """None for new work, and for a machine that is gone."""
    machine: str
    old_resources: tuple[str | None, ...]
    resources: tuple[str, ...]
    old_start: Shown | None
    """Both starts are the likely ones."""
    start: Shown


class MovedPromise(NamedTuple):
    """A job whose promise differs from that of the warm start."""

    job: str
    old_promise: Shown
    promise: Shown
