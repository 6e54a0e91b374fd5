"""Job shop scheduling with three-point durations.

>>> shop = Shop()
>>> shop.add_operation("lid", "stamp", "press", (2, 3, 5))
>>> shop.solve().makespan
Fuzzy(low=2.0, likely=3.0, high=5.0)
"""

from . import _c
from ._errors import Error, FileError, InfeasibleError, InputWarning, InvalidError
from ._history import History
from ._records import (
    Assignment,
    Change,
    CriticalPath,
    Job,
    JobRisk,
    LeadTime,
    Load,
    MovedPromise,
    Operation,
    OperationRisk,
    Progress,
)
from ._result import Result
from ._risk import Risk
from ._rules import Breakdowns, Need, Shifts
from ._search import Parameter, Search, parameters
from ._shop import Shop, read
from ._time import Clock, Duration, Fuzzy, Time

__version__ = _c.fzs_version() or ""
__all__ = [
    "Assignment",
    "Breakdowns",
    "Change",
    "Clock",
    "CriticalPath",
    "Duration",
    "Error",
    "FileError",
    "Fuzzy",
    "History",
    "InfeasibleError",
    "InputWarning",
    "InvalidError",
    "Job",
    "JobRisk",
    "LeadTime",
    "Load",
    "MovedPromise",
    "Need",
    "Operation",
    "OperationRisk",
    "Parameter",
    "Progress",
    "Result",
    "Risk",
    "Search",
    "Shifts",
    "Shop",
    "Time",
    "parameters",
    "read",
]

# Tracebacks and help() then show the names that users import.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
