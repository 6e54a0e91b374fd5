"""Three-point values, and the way between the library's numbers and dates."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta, timezone
from typing import Any, Literal, NamedTuple, SupportsFloat, TypeAlias
from zoneinfo import ZoneInfo

from ._errors import InvalidError

Time: TypeAlias = float | datetime
# In a record: a datetime under a clock, and else a float. A union could not be subtracted.
Shown: TypeAlias = Any
Span: TypeAlias = SupportsFloat | timedelta
Duration: TypeAlias = Span | Collection[Span]
Unit: TypeAlias = Literal["second", "minute", "hour", "day"]

_SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}


class Fuzzy(NamedTuple):
    """A value at best, most likely, and at worst."""

    low: float
    likely: float
    high: float


@dataclass(frozen=True)
class Clock:
    """Times count `unit`s from `origin`. A date without a zone is on the plant's wall clock.

    With a `time_zone` such as "Europe/Berlin", or an origin in one, other dates are converted, and
    real time counts when the clocks change. Without, all dates need the origin's offset, or none.
    """

    origin: datetime
    unit: Unit = "minute"
    time_zone: str | None = None

    def __post_init__(self) -> None:
        _check_datetime(self.origin)
        if self.unit not in _SECONDS:
            raise InvalidError(f"unit must be one of {', '.join(_SECONDS)}, not {self.unit!r}")
        own = getattr(self.origin.tzinfo, "key", None) or getattr(self.origin.tzinfo, "zone", None)
        object.__setattr__(self, "time_zone", self.time_zone or own)
        if self.time_zone is not None:
            object.__setattr__(self, "origin", self._in_utc(self.origin).astimezone(self._zone()))

    def time(self, moment: datetime) -> float:
        """The number that stands for a date."""
        _check_datetime(moment)
        # Only NaT differs from itself. It becomes NaN, which the library refuses.
        if moment != moment:
            return float("nan")
        if self.time_zone is not None:
            return self.length(self._in_utc(moment) - self._in_utc(self.origin))
        if moment.utcoffset() != self.origin.utcoffset():
            raise InvalidError(
                f"{moment} is in another time zone than the origin: give the clock a time_zone"
            )
        return self.length(moment - self.origin)

    def length(self, span: timedelta) -> float:
        """How many units a span lasts."""
        return span.total_seconds() / _SECONDS[self.unit]

    def date(self, time: float) -> datetime:
        """The date of a time, to the nearest second. It is in the clock's zone, if that has one."""
        try:
            elapsed = timedelta(seconds=round(time * _SECONDS[self.unit]))
            if self.time_zone is None:
                return self.origin + elapsed
            return (self._in_utc(self.origin) + elapsed).astimezone(self._zone())
        except (OverflowError, ValueError):
            raise InvalidError(f"time {time} is not in the years 1 to 9999") from None

    def _zone(self) -> ZoneInfo:
        try:
            return ZoneInfo(self.time_zone or "")
        except (KeyError, ValueError, OSError):
            raise InvalidError(
                f"{self.time_zone!r} is not a time zone such as Europe/Berlin; "
                "on Windows, Python has them in the package tzdata"
            ) from None

    def _in_utc(self, moment: datetime) -> datetime:
        # Within one zone, Python subtracts on the wall clock.
        zoned = moment if moment.tzinfo else moment.replace(tzinfo=self._zone())
        return zoned.astimezone(timezone.utc)


def origin_text(clock: Clock) -> str:
    """As the library takes it."""
    if clock.time_zone is None:
        return clock.origin.replace(tzinfo=None).isoformat()
    return f"{clock.origin.isoformat()}[{clock.time_zone}]"


def _check_datetime(moment: object) -> None:
    # A date alone could mean either end of its day.
    if not isinstance(moment, datetime):
        raise TypeError(f"{moment!r} is not a datetime")


def _needed(clock: Clock | None, value: object) -> Clock:
    if clock is None:
        raise InvalidError(f"{value!r} is not a number, and the shop has no clock")
    return clock


def _number(value: Any, expected: str) -> float:
    # NumPy's dates and spans would turn into counts of their own unit.
    is_numpy_time = getattr(getattr(value, "dtype", None), "kind", "") in ("m", "M")
    if is_numpy_time or not hasattr(value, "__float__"):
        raise TypeError(f"{value!r} is not a number or a {expected}")
    return float(value)


def to_time(clock: Clock | None, value: Time) -> float:
    if isinstance(value, date):
        return _needed(clock, value).time(value)
    return _number(value, "datetime")


def to_span(clock: Clock | None, value: Span) -> float:
    if isinstance(value, timedelta):
        return _needed(clock, value).length(value)
    return _number(value, "timedelta")


def is_sequence(value: object) -> bool:
    """Also true of NumPy's arrays."""
    is_listed = isinstance(value, Sequence) and not isinstance(value, str | bytes)
    return is_listed or bool(getattr(value, "ndim", 0))


def is_missing(value: Any) -> bool:
    """Also true of what pandas has in the place of None: NaN, NaT and NA."""
    return value is None or (not is_sequence(value) and str(value == value) != "True")


def to_duration(clock: Clock | None, value: Duration) -> Fuzzy:
    """One value stands for all three."""
    parts: Any = value if is_sequence(value) else [value] * 3
    if len(parts) != 3:
        raise InvalidError(f"a duration is one value or (low, likely, high), not {value!r}")
    return Fuzzy(*(to_span(clock, part) for part in parts))


def shown(clock: Clock | None, columns: list[list[float]]) -> list[list[Any]]:
    """Columns of times as records have them: dates, if there is a clock."""
    return [list(map(clock.date, column)) for column in columns] if clock else columns
