"""Three points for a step, learned from what past work took."""

from typing import Literal, NoReturn, TypeAlias

from . import _c as c
from ._handle import Handle, constant
from ._names import Name, spelt
from ._rules import Breakdowns
from ._time import Fuzzy, to_span

Activity: TypeAlias = Literal["run", "setup", "breakdown"]


class History:
    """What past work really took. Times are numbers in the unit of the shop that they are for.

    A name that is not known is "". A `standard` is what your own system expects the work to take.
    """

    def __init__(self) -> None:
        self._handle = Handle("history", c.fzs_history_new())

    def __reduce__(self) -> NoReturn:
        self._handle.__reduce__()

    def add(
        self,
        order: Name,
        product: Name,
        operation: Name,
        machine: Name,
        duration: float,
        *,
        quantity: float | None = None,
        standard: float | None = None,
        activity: Activity = "run",
    ) -> None:
        """Adds all the time of one order's run or setup, or one repair. The oldest come first."""
        names = spelt(order), spelt(product), spelt(operation), spelt(machine)
        amounts = quantity or 0, standard or 0, to_span(None, duration)
        self._handle.call(c.fzs_history_add, constant("activity", activity), *names, *amounts)

    def estimate(
        self,
        product: Name,
        operation: Name,
        machine: Name,
        *,
        quantity: float | None = None,
        standard: float | None = None,
        activity: Activity = "run",
    ) -> Fuzzy:
        """The 10th, 50th and 90th percentile, for a shop whose distribution is "lognormal"."""
        work = spelt(product), spelt(operation), spelt(machine), quantity or 0, standard or 0
        kind = constant("activity", activity)
        return Fuzzy(*self._handle.values("ddd", c.fzs_history_estimate, kind, *work))

    def breakdowns(self, machine: Name) -> Breakdowns:
        """How the machine fails, for `Shop.set_breakdowns`."""
        between, *repair = self._handle.values("dddd", c.fzs_history_breakdowns, spelt(machine))
        return Breakdowns(between, Fuzzy(*repair))
