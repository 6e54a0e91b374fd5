"""What changes while a shop stays loaded: progress, frozen work, and what is taken out."""

from __future__ import annotations

from collections.abc import Iterable

from . import _c as c
from ._errors import InvalidError
from ._names import Name
from ._rules import Owner, Rules
from ._time import Duration, Time, to_time


class Floor(Rules):
    """The part of `Shop` that follows the floor."""

    def set_now(self, now: Time) -> None:
        """Nothing that has not begun starts earlier."""
        self._instance.call(c.fzs_instance_set_now, to_time(self._clock, now))

    def set_finished(
        self, job: Name, operation: Name, machine: Name, start: Time, end: Time
    ) -> None:
        """Reports that the operation is done."""
        ids = self._names.operation(job, operation), self._names.find("machine", machine)
        times = to_time(self._clock, start), to_time(self._clock, end)
        self._instance.call(c.fzs_instance_set_finished, *ids, *times)

    def set_running(
        self,
        job: Name,
        operation: Name,
        machine: Name,
        start: Time,
        remaining: Duration,
        *,
        resources: Iterable[Name] | None = None,
    ) -> None:
        """Reports that the operation runs. Without `resources`, it keeps those reported before."""
        number, id = self._names.operation(job, operation), self._names.find("machine", machine)
        began, parts = to_time(self._clock, start), self._duration(remaining)
        held = None if resources is None else self._resources(resources)
        self._instance.call(c.fzs_instance_set_running, number, id, began, *parts)
        if held:
            self._instance.call(c.fzs_instance_set_progress_resources, number, *held)

    def set_interrupted(
        self,
        job: Name,
        operation: Name,
        left: float,
        *,
        machine: Name | None = None,
        start: Time | None = None,
    ) -> None:
        """Reports that it stopped with the share `left` of its run to do, which is planned again.

        With the `machine` and `start` of its last spell, it may go on there without a setup.
        """
        if (machine is None) != (start is None):
            raise InvalidError("give both machine and start, or neither")
        number = self._names.operation(job, operation)
        id = c.FZS_NONE if machine is None else self._names.find("machine", machine)
        began = 0 if start is None else to_time(self._clock, start)
        self._instance.call(c.fzs_instance_set_interrupted, number, id, began, left)

    def set_setting_up(
        self,
        job: Name,
        operation: Name,
        machine: Name,
        start: Time,
        remaining: Duration,
        *,
        left: float = 1,
        resources: Iterable[Name] | None = None,
    ) -> None:
        """Reports that its setup is under way, with `remaining` to go, and who is at work on it."""
        number, id = self._names.operation(job, operation), self._names.find("machine", machine)
        began, parts = to_time(self._clock, start), self._duration(remaining)
        held = None if resources is None else self._resources(resources)
        self._instance.call(c.fzs_instance_set_setting_up, number, id, began, left, *parts)
        if held:
            self._instance.call(c.fzs_instance_set_progress_resources, number, *held)

    def clear_progress(self, job: Name, operation: Name) -> None:
        """Takes a report back: the operation has not begun."""
        self._instance.call(c.fzs_instance_clear_progress, self._names.operation(job, operation))

    def freeze(
        self,
        job: Name,
        operation: Name,
        machine: Name,
        *,
        resources: Iterable[Name] = (),
        mode: int | None = None,
    ) -> None:
        """Promises the operation to the floor: it comes next on its machine and resources."""
        ids = self._names.operation(job, operation), self._names.find("machine", machine)
        chosen = c.FZS_NONE if mode is None else mode
        self._instance.call(c.fzs_instance_freeze, *ids, chosen, *self._resources(resources))

    def clear_frozen(self) -> None:
        """Sets all frozen work free."""
        self._instance.call(c.fzs_instance_clear_frozen)

    def remove_job(self, job: Name) -> None:
        """Removes a job with its operations, their precedences and their frozen entries."""
        self._instance.call(c.fzs_instance_remove_job, self._names.find("job", job))
        self._names.forget("job", job)

    def remove_mode(self, job: Name, operation: Name, mode: int) -> None:
        """Removes one of an operation's modes. Its later modes count one lower."""
        self._instance.call(c.fzs_instance_remove_mode, self._names.operation(job, operation), mode)

    def remove_precedence(self, before: tuple[Name, Name], after: tuple[Name, Name]) -> None:
        """Takes back a call of `add_precedence`."""
        numbers = self._names.operation(*before), self._names.operation(*after)
        self._instance.call(c.fzs_instance_remove_precedence, *numbers)

    def remove_downtime(
        self, name: Name, begin: Time, end: Time, *, kind: Owner | None = None
    ) -> None:
        """Removes one stretch of a machine's or resource's downtime, given as it was added."""
        id, infix = self._calendar(name, kind)
        times = to_time(self._clock, begin), to_time(self._clock, end)
        self._instance.call(getattr(c, f"fzs_instance_remove_{infix}downtime"), id, *times)
