"""Adds machines, resources, jobs and operations to a shop, with their rules as keywords."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress

from . import _c as c
from ._errors import InvalidError
from ._floor import Floor
from ._handle import Handle, ints
from ._names import Kind, Name, Names, spelt
from ._rules import Need, Shifts, as_needs, several
from ._time import Clock, Duration, Time


class Builder(Floor):
    """The part of `Shop` that adds to it."""

    def __init__(self, clock: Clock | None) -> None:
        self._instance = Handle("instance", c.fzs_instance_new())
        self._names = Names(self._instance, is_empty=True)
        self._clock = clock

    def add_machine(
        self,
        name: Name,
        *,
        shifts: Shifts | None = None,
        downtime: Iterable[tuple[Time, Time]] = (),
        changeovers: Mapping[tuple[str, str], Duration] | None = None,
        initial_family: Name | None = None,
        setup_waits_for_part: bool = False,
    ) -> None:
        """Adds a machine with rules. One without any exists once an operation names it."""
        shifts, downtime = _listed(shifts), list(downtime)

        def add(shop: Builder) -> None:
            shop._names.enter("machine", name)
            shop.set_shifts(name, shifts, kind="machine")
            for begin, end in downtime:
                shop.add_downtime(name, begin, end, kind="machine")
            for (before, after), duration in (changeovers or {}).items():
                shop.set_changeover(name, before, after, duration)
            shop.set_initial_family(name, initial_family)
            shop.set_setup_waits_for_part(name, setup_waits_for_part)

        self._check_is_new(name, "machine")
        self._whole_or_not_at_all(add)

    def add_resource(
        self,
        name: Name,
        *,
        shifts: Shifts | None = None,
        downtime: Iterable[tuple[Time, Time]] = (),
    ) -> None:
        """Adds a worker or a tool."""
        shifts, downtime = _listed(shifts), list(downtime)

        def add(shop: Builder) -> None:
            shop._names.enter("resource", name)
            shop.set_shifts(name, shifts, kind="resource")
            for begin, end in downtime:
                shop.add_downtime(name, begin, end, kind="resource")

        self._check_is_new(name, "resource", "pool")
        self._whole_or_not_at_all(add)

    def add_post(self, name: Name, workers: Iterable[Name]) -> None:
        """Adds a resource that these workers fill in turn. Needs and pools name it, not them."""
        count, ids = self._resources(workers)
        self._check_is_new(name, "resource", "pool")
        if len(set(ids)) < count:
            raise InvalidError(f"the post {name!r} names a worker twice")
        self._instance.call(
            c.fzs_instance_set_post, self._names.enter("resource", name), count, ids
        )

    def add_pool(self, name: Name, members: Iterable[Name]) -> None:
        """Adds a name for resources of which any will do."""
        count, ids = self._resources(members)
        self._check_is_new(name, "resource", "pool")
        self._whole_or_not_at_all(
            lambda shop: shop._instance.call(
                c.fzs_instance_set_pool, shop._names.enter("pool", name), count, ids
            )
        )

    def add_job(
        self, name: Name, *, release: Time | None = None, due: Time | None = None, weight: float = 1
    ) -> None:
        """Adds a job with rules. One without any exists once an operation names it."""

        def add(shop: Builder) -> None:
            shop._names.enter("job", name)
            if release is not None:
                shop.set_release(name, release)
            shop.set_due(name, due)
            shop.set_weight(name, weight)

        self._check_is_new(name, "job")
        self._whole_or_not_at_all(add)

    def add_operation(
        self,
        job: Name,
        name: Name,
        machine: Name,
        duration: Duration,
        *,
        setup: Duration | None = None,
        needs: Iterable[Name | Need] = (),
        family: Name | None = None,
        can_pause: bool = True,
        wait_after: Duration | None = None,
        not_before: Time | None = None,
        after: Iterable[Name] | None = None,
        send_ahead: float | None = None,
    ) -> None:
        """Appends an operation to a job. `add_mode` gives it other ways to be done."""
        needs = as_needs(needs)
        if after is not None:
            several(after)
            after = list(after)
        earlier = {other: self._names.operation(job, other) for other in after or ()}

        def add(shop: Builder) -> None:
            if shop is not self:
                self._lend_needs(shop, needs)
                for other in earlier:
                    shop._add_step(job, other, machine)
            shop._add_step(job, name, machine)
            shop.set_duration(job, name, duration)
            if setup is not None:
                shop.set_setup(job, name, setup)
            if needs:
                shop.set_needs(job, name, needs)
            if family is not None:
                shop.set_family(job, name, family)
            if not can_pause:
                shop.set_can_pause(job, name, can_pause)
            if wait_after is not None:
                shop.set_wait_after(job, name, wait_after)
            if not_before is not None:
                shop.set_not_before(job, name, not_before)
            if after is not None:
                shop.set_after(job, name, after)
            if send_ahead is not None:
                shop.set_send_ahead(job, name, send_ahead)

        if self._has_operation(job, name):
            raise InvalidError(f'job "{job}" already has an operation named "{name}"')
        self._whole_or_not_at_all(add)

    def add_mode(
        self,
        job: Name,
        operation: Name,
        machine: Name,
        duration: Duration,
        *,
        setup: Duration | None = None,
        needs: Iterable[Name | Need] = (),
    ) -> None:
        """Lets the operation run on another machine, or with other resources. The solver picks."""
        needs = as_needs(needs)
        self._names.operation(job, operation)

        def add(shop: Builder) -> None:
            if shop is not self:
                self._lend_needs(shop, needs)
                shop._add_step(job, operation, "a" if spelt(machine) != "a" else "b")
            ids = shop._names.operation(job, operation), shop._names.enter("machine", machine)
            values = *ids, *shop._duration(duration), *shop._needs(needs)
            mode = shop._instance.integer(c.fzs_instance_add_mode_with_needs, *values)
            if setup is not None:
                shop.set_setup(job, operation, setup, mode=mode)

        self._whole_or_not_at_all(add)

    def _whole_or_not_at_all(self, add: Callable[[Builder], None]) -> None:
        """An addition takes several calls, and none can be undone, so an empty shop goes first."""
        add(Builder(self._clock))
        add(self)

    def _lend_needs(self, shop: Builder, needs: list[Need]) -> None:
        for need in needs:
            shop._names.enter(self._need_kind(need.name), need.name)

    def _add_step(self, job: Name, name: Name, machine: Name) -> None:
        """It gets its duration once it has its name, which a refusal can then give."""
        ids, number = (
            (self._names.enter("job", job), self._names.enter("machine", machine)),
            ints([0]),
        )
        self._instance.call(c.fzs_instance_add_operation, *ids, 0, 0, 0, number)
        self._instance.call(c.fzs_instance_set_operation_name, number[0], spelt(name))

    def _has_operation(self, job: Name, name: Name) -> bool:
        with suppress(InvalidError):
            self._names.operation(job, name)
            return True
        return False

    def _check_is_new(self, name: Name, *kinds: Kind) -> None:
        for kind in kinds:
            if self._names.has(kind, name):
                raise InvalidError(f'the shop already has a {kind} named "{name}"')


def _listed(shifts: Shifts | None) -> Shifts | None:
    """Its stretches are gone through twice, so they may not be an iterator."""
    return None if shifts is None else Shifts(shifts[0], list(shifts[1]))
