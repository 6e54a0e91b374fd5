"""The figures of a simulation."""

from . import _c as c
from ._handle import Handle
from ._labels import Labels
from ._records import JobRisk, LeadTime, OperationRisk
from ._time import Clock, shown


class Risk:
    """What `Result.simulate` found. A `percent` is from 0 to 100, and 50 gives the median."""

    def __init__(self, handle: Handle, runs: int, labels: Labels, clock: Clock | None) -> None:
        self._handle, self._runs, self._labels, self._clock = handle, runs, labels, clock

    def makespan(self, percent: float) -> float:
        """The least makespan that `percent` of the runs do not exceed."""
        return self._handle.number(c.fzs_risk_makespan, percent)

    def objective(self, percent: float) -> float:
        """That percentile of the objective."""
        return self._handle.number(c.fzs_risk_objective, percent)

    @property
    def mean(self) -> float:
        """The objective's mean."""
        return self._handle.number(c.fzs_risk_objective_mean)

    @property
    def samples(self) -> list[float]:
        """The makespan of each run."""
        return self._handle.columns("d", self._runs, c.fzs_risk_samples)[0]

    @property
    def lead_times(self) -> list[LeadTime]:
        """A record for each job that tells what its time is spent on, on average."""
        read, count = self._handle.columns, self._labels.job_count
        parts = read("ddddd", count, c.fzs_risk_lead_times)
        return self._labels.lead_times(parts, read("iid", count, c.fzs_risk_longest_queues))

    def jobs(self, percent: float) -> list[JobRisk]:
        """A record for each job, with that percentile of its completion."""
        read, count = self._handle.columns, self._labels.job_count
        columns = shown(self._clock, read("d", count, c.fzs_risk_completions, percent))
        columns += read("d", count, c.fzs_risk_on_time)
        columns += read("d", count, c.fzs_risk_mean_tardiness)
        return list(map(JobRisk, self._labels.jobs, *columns))

    def operations(self, percent: float) -> list[OperationRisk]:
        """A record for each operation, with that percentile of its start and of its end."""
        read, count = self._handle.columns, self._labels.operation_count
        times = [read("d", count, it, percent)[0] for it in (c.fzs_risk_starts, c.fzs_risk_ends)]
        columns = shown(self._clock, self._labels.without_gaps(times))
        columns += self._labels.without_gaps(read("d", count, c.fzs_risk_criticality))
        rows = zip(self._labels.operations.values(), *columns, strict=True)
        return [OperationRisk(*names, *figures) for names, *figures in rows]

    def __deepcopy__(self, _: object) -> "Risk":
        """It never changes."""
        return self

    def __repr__(self) -> str:
        return f"<Risk of {self._runs} runs: mean objective {self.mean:g}>"
