"""Tables from pandas, or as lists of records. pandas itself is never imported."""

import csv
from collections.abc import Iterable, Mapping
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import Any, Protocol, TypeAlias, runtime_checkable

from ._errors import InvalidError
from ._time import is_missing, is_sequence


@runtime_checkable
class DataFrame(Protocol):
    @property
    def index(self) -> Any: ...

    @property
    def columns(self) -> Any: ...

    def reset_index(self) -> Any: ...


Table: TypeAlias = DataFrame | Iterable[Mapping[Any, Any]]


def records(table: DataFrame | Iterable[Any]) -> list[Any]:
    """An index that has a name counts as a column."""
    if not isinstance(table, DataFrame):
        return list(table)
    is_named = any(name is not None and name not in table.columns for name in table.index.names)
    frame: Any = table.reset_index() if is_named else table
    if not frame.columns.is_unique:
        raise InvalidError(f"two columns have one name among {list(frame.columns)}")
    return list(frame.to_dict("records"))


def whole(value: Any) -> Any:
    """pandas turns a column of whole numbers into floats as soon as one is missing."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def write(tables: Mapping[str, Table], folder: Path) -> None:
    """A CSV file for each."""
    for name, table in tables.items():
        path = folder / f"{name}.csv"
        if not name.replace(" ", "").replace("-", "").isidentifier() or path.exists():
            raise InvalidError(f"{name!r} cannot name a table: use one such as 'orders'")
        rows = [row._asdict() if hasattr(row, "_asdict") else row for row in records(table)]
        header = list(dict.fromkeys(key for row in rows for key in row))
        columns = [_cells([row.get(key) for row in rows]) for key in header]
        if rows:
            with path.open("w", encoding="utf-8-sig", newline="") as file:
                csv.writer(file).writerows([header, *zip(*columns, strict=True)])


def _cells(values: list[Any]) -> list[str]:
    """pandas keeps a day as its midnight, so a column that has only midnights holds days."""
    dates = [it for it in values if not is_missing(it) and isinstance(it, datetime)]
    has_days = all(date.time() == time() and date.tzinfo is None for date in dates)

    def cell(value: Any) -> str:
        if is_missing(value):
            return ""
        if isinstance(value, datetime):
            return value.date().isoformat() if has_days else value.isoformat()
        if isinstance(value, timedelta):
            seconds = value.total_seconds()
            return f"{whole(seconds)} s" if seconds % 60 else f"{whole(seconds / 60)} min"
        return "; ".join(map(cell, value)) if is_sequence(value) else str(whole(value))

    return list(map(cell, values))
