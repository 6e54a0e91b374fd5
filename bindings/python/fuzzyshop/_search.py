"""A search that runs on the library's threads."""

from __future__ import annotations

import math
import time
from typing import NamedTuple

from . import _c as c
from ._handle import SLICE, Handle, ints
from ._records import Progress
from ._result import Result
from ._time import Clock


class Search:
    """What `Shop.start` gives. Dropping it, or leaving its `with` block, ends the search."""

    def __init__(self, solver: Handle, clock: Clock | None) -> None:
        self._solver, self._clock = solver, clock

    def wait(self, seconds: float | None = None) -> bool:
        """Waits until the search has ended, for `seconds` at most, and tells whether it has."""
        deadline = time.monotonic() + (math.inf if seconds is None else seconds)
        done = ints([0])
        while True:
            left = max(0.0, deadline - time.monotonic())
            # This goes past the handle's lock, which would keep another thread from cancelling.
            self._solver.check(c.fzs_solver_wait(self._solver.pointer, min(left, SLICE), done))
            if done[0] or left <= SLICE:
                return bool(done[0])

    def cancel(self) -> None:
        """Makes the search end soon, with its best schedule. Any thread may call this."""
        self._solver.check(c.fzs_solver_cancel(self._solver.pointer))

    def progress(self) -> Progress:
        """How the search stands."""
        running, seconds, work, best, bound = self._solver.values("idddd", c.fzs_solver_progress)
        return Progress(
            bool(running), seconds, int(work), None if math.isnan(best) else best, bound
        )

    def result(self) -> Result:
        """The best schedule so far. Right after the start, it waits for the first."""
        return Result(self._solver.make("result", c.fzs_solver_result), self._clock)

    def __enter__(self) -> Search:
        return self

    def __exit__(self, *_: object) -> None:
        self.cancel()
        self.wait()


class Parameter(NamedTuple):
    """A keyword that `Shop.solve` takes."""

    name: str
    default: str
    accepts: str
    description: str


def parameters() -> list[Parameter]:
    """The solver's parameters."""
    getters = [getattr(c, f"fzs_parameter_{field}") for field in Parameter._fields]
    return [Parameter(*(get(index) for get in getters)) for index in range(c.fzs_parameter_count())]
