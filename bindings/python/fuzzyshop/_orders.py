"""Turns a host's own records into the arrays that the C API takes as orders."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from . import _c as c
from ._errors import InvalidError
from ._handle import ints
from ._names import Names
from ._records import Operation
from ._rules import several
from ._tables import DataFrame, records, whole
from ._time import is_missing

Orders: TypeAlias = DataFrame | Iterable[Operation | Mapping[Any, Any]]


def arrays(names: Names, orders: Orders) -> tuple[Any, ...]:
    """The arguments of `fzs_solver_evaluate_with_resources` from `count` to `positions`."""
    rows = [_as_mapping(row) for row in records(orders)]
    placed = [not is_missing(row.get("position")) for row in rows]
    if all(placed):
        rows.sort(key=lambda row: float(row["position"]))
    elif any(placed):
        raise InvalidError("some records have a position, and others have none")
    operations = [names.operation(whole(row["job"]), whole(row["operation"])) for row in rows]
    machines = [names.find("machine", whole(row["machine"])) for row in rows]
    modes = [_code(row.get("mode")) for row in rows]

    assigned, resources, positions = [], [], []
    for number, row in zip(operations, rows, strict=True):
        crew = _field(row, "resources", ())
        several(crew)
        places = _field(row, "resource_positions", [None] * len(crew))
        if len(places) != len(crew):
            raise InvalidError(f"resources {crew} do not match the resource_positions {places}")
        assigned += [number] * len(crew)
        resources += [names.find("resource", name) for name in crew]
        positions += [_code(place) for place in places]
    entries = len(rows), ints(operations), ints(machines), ints(modes)
    return *entries, len(assigned), ints(assigned), ints(resources), ints(positions)


def _as_mapping(row: Any) -> Mapping[Any, Any]:
    fields = row._asdict() if hasattr(row, "_asdict") else row
    if not isinstance(fields, Mapping) or not {"job", "operation", "machine"} <= fields.keys():
        raise TypeError(f"{row!r} is not a record with a job, an operation and a machine")
    return fields


def _field(row: Mapping[Any, Any], name: str, default: Any) -> Any:
    return default if is_missing(row.get(name)) else row[name]


def _code(value: Any) -> int:
    if is_missing(value):
        return c.FZS_NONE
    if not 0 <= value < 2**31 or value != int(value):
        raise InvalidError(f"a mode or a position is a whole number from 0, not {value!r}")
    return int(value)
