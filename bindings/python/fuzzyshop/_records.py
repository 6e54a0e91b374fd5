"""The rows that a result gives. They are flat, so a list of them makes a `pandas.DataFrame`."""

from typing import NamedTuple

from ._time import Fuzzy, Time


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
    start_low: Time
    start_likely: Time
    start_high: Time
    end_low: Time
    end_likely: Time
    end_high: Time
    setup_start_low: Time
    setup_start_likely: Time
    setup_start_high: Time
    setup_end_low: Time
    setup_end_likely: Time
    setup_end_high: Time


class Assignment(NamedTuple):
    """The time for which an operation holds a resource."""

    resource: str
    position: int | None
    job: str
    operation: str
    during: str
    start_low: Time
    start_likely: Time
    start_high: Time
    end_low: Time
    end_likely: Time
    end_high: Time


class Job(NamedTuple):
    """When a job is done, and how long after its due date."""

    job: str
    completion_low: Time
    completion_likely: Time
    completion_high: Time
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
    completion: Time
    on_time: float
    mean_tardiness: float


class OperationRisk(NamedTuple):
    """Percentiles of an operation's times, and the share of runs in which it was critical."""

    job: str
    operation: str
    start: Time
    end: Time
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
    old_start: Time | None
    """Both starts are the likely ones."""
    start: Time


class MovedPromise(NamedTuple):
    """A job whose promise differs from that of the warm start."""

    job: str
    old_promise: Time
    promise: Time
