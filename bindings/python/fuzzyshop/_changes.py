"""What has changed since the warm start."""

import math
from collections.abc import Sequence

from . import _c as c
from ._handle import Handle
from ._labels import Labels
from ._records import Change, MovedPromise, Operation
from ._time import Clock, shown


def changes(
    result: Handle, rank: int, labels: Labels, clock: Clock | None, rows: Sequence[Operation]
) -> list[Change]:
    count = result.integer(c.fzs_result_change_count, rank)
    numbers, news, ids, starts = result.columns("iiid", count, c.fzs_result_changes, rank)
    machines = labels.names(c.fzs_result_machine_name, ids)
    by_number, found = dict(zip(labels.operations, rows, strict=True)), []
    for number, is_new, machine, start in zip(numbers, news, machines, starts, strict=True):
        size = result.integer(c.fzs_result_old_resources, number, 0, None)
        crew = result.read("ii", c.fzs_result_old_resources, number, size, size=size + 1)[0][:size]
        resources = tuple(name or None for name in labels.names(c.fzs_result_resource_name, crew))
        row = by_number[number]
        old_start = None if math.isnan(start) else shown(clock, [[start]])[0][0]
        places = machine or None, row.machine, resources, row.resources
        times = old_start, row.start_likely
        found.append(Change(row.job, row.operation, bool(is_new), *places, *times))
    return found


def moved_promises(
    result: Handle, labels: Labels, clock: Clock | None, *arguments: object
) -> list[MovedPromise]:
    """`arguments` are the rank, the risk and the confidence."""
    room = labels.job_count + 1
    *columns, counts = result.columns("iddi", room, c.fzs_result_moved_promises, *arguments)
    ids, *times = (column[: counts[0]] for column in columns)
    return list(map(MovedPromise, labels.names(c.fzs_result_job_name, ids), *shown(clock, times)))
