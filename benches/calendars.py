"""When a machine is open, worked out without the library."""

import bisect
import itertools
import math
from collections.abc import Iterable

from shop import Json

Stretch = tuple[float, float]


class Calendar:
    """A machine's shifts less its downtime, from time 0 to a horizon."""

    def __init__(self, machine: Json, horizon: float, others: Iterable["Calendar"] = ()) -> None:
        """It is also closed when any of the `others` is."""
        self.horizon = horizon
        shifts = machine.get("shifts", {"period": horizon, "open": [[0, horizon]]})
        period = shifts["period"]
        # The last night shift before time 0 may reach past it.
        worked = [
            (begin + cycle * period, end + cycle * period)
            for cycle in range(-1, math.ceil(horizon / period))
            for begin, end in shifts["open"]
        ]
        downtime = [(begin, end) for begin, end in machine.get("downtime", []) if begin < end]
        downtime += [stretch for other in others for stretch in other.closed]
        self.open = self._gaps(self._gaps(worked) + downtime)
        self.closed: list[Stretch] = self._gaps(self.open)

    def _gaps(self, stretches: list[Stretch]) -> list[Stretch]:
        gaps: list[Stretch] = []
        covered = 0.0
        for begin, end in sorted([*stretches, (self.horizon, math.inf)]):
            if covered < begin:
                gaps.append((covered, begin))
            covered = max(covered, end)
        return gaps

    def place(self, ready: float, work: float, can_pause: bool = True) -> Stretch:
        """The earliest start from `ready` on, and the end."""
        if not work:
            return ready, ready
        first = bisect.bisect_right(self.open, ready, key=lambda stretch: stretch[1])
        starts = []
        for opens, closes in itertools.islice(self.open, first, None):
            starts.append(max(ready, opens))
            if work <= closes - starts[-1]:
                return starts[0 if can_pause else -1], starts[-1] + work
            if can_pause:
                work -= closes - starts[-1]
        raise ValueError("the work does not fit before the calendar's horizon")

    def open_time(self, begin: float, end: float) -> float:
        return sum(max(0, min(end, closes) - max(begin, opens)) for opens, closes in self.open)
