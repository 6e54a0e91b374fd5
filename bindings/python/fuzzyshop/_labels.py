"""The names in a result, for its records and those of its simulations."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from . import _c as c
from ._handle import Handle
from ._records import LeadTime


class Labels:
    def __init__(self, result: Handle) -> None:
        self._result = result
        counts = result.values("iii", c.fzs_result_counts)
        self.operation_count, self.job_count, self.machine_count = counts

    @cached_property
    def jobs(self) -> list[str]:
        (ids,) = self._result.columns("i", self.job_count, c.fzs_result_jobs)
        return self.names(c.fzs_result_job_name, ids)

    @cached_property
    def operations(self) -> dict[int, tuple[str, str]]:
        """Each operation's job and its own name, by its number. Removed jobs leave gaps."""
        ids, _, _ = self._result.columns("iii", self.operation_count, c.fzs_result_operations, 0)
        numbers = [number for number, job in enumerate(ids) if job != c.FZS_NONE]
        jobs = self.names(c.fzs_result_job_name, [ids[number] for number in numbers])
        names = self.names(c.fzs_result_operation_name, numbers)
        return dict(zip(numbers, zip(jobs, names, strict=True), strict=True))

    def without_gaps(self, columns: list[list[Any]]) -> list[list[Any]]:
        """Columns that go by number, with only the operations that are there."""
        return [[column[number] for number in self.operations] for column in columns]

    def names(self, function: Callable[[int, int], str | None], ids: list[int]) -> list[str]:
        names = {id: self._result.string(function, id) for id in set(ids)}
        return [names[id] for id in ids]

    def lead_times(self, parts: list[list[Any]], longest: list[list[Any]]) -> list[LeadTime]:
        """From the columns of the lead times and of the longest queues."""
        machines = self.names(c.fzs_result_machine_name, longest[0])
        resources = self.names(c.fzs_result_resource_name, longest[1])
        queues = [one or other or None for one, other in zip(machines, resources, strict=True)]
        return list(map(LeadTime, self.jobs, *parts, queues, longest[2]))
