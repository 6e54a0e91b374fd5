"""The ids that the library has for a shop's names."""

import operator
from typing import Literal, SupportsIndex, TypeAlias, get_args

from . import _c as c
from ._errors import InvalidError
from ._handle import Handle, doubles

Kind: TypeAlias = Literal["job", "machine", "resource", "family", "pool"]
Name: TypeAlias = str | SupportsIndex
_KINDS: tuple[Kind, ...] = get_args(Kind)


def spelt(name: Name) -> str:
    """A whole number stands for its digits."""
    if isinstance(name, str):
        return name
    if isinstance(name, bool) or not isinstance(name, SupportsIndex):
        raise TypeError(f"a name must be a str or a whole number, not {name!r}")
    return str(operator.index(name))


class Names:
    """The library finds a name by looking at each, so they are kept here too."""

    def __init__(self, instance: Handle, is_empty: bool) -> None:
        self._instance = instance
        self._ids: dict[Kind, dict[str, int]] = {kind: {} for kind in _KINDS if is_empty}
        self._unused: dict[Kind, int] = dict.fromkeys(_KINDS, 0)

    def has(self, kind: Kind, name: Name) -> bool:
        if not self._ids:
            self._ids = self._read()
            self._unused = {it: max(ids.values(), default=-1) + 1 for it, ids in self._ids.items()}
        return spelt(name) in self._ids[kind]

    def find(self, kind: Kind, name: Name) -> int:
        if not self.has(kind, name):
            raise InvalidError(f'the shop has no {kind} named "{name}"')
        return self._ids[kind][spelt(name)]

    def enter(self, kind: Kind, name: Name) -> int:
        """The id of a name, which exists from now on."""
        if not self.has(kind, name):
            self._instance.call(
                getattr(c, f"fzs_instance_set_{kind}_name"), self._unused[kind], spelt(name)
            )
            self._ids[kind][spelt(name)] = self._unused[kind]
            self._unused[kind] += 1
        return self._ids[kind][spelt(name)]

    def forget(self, kind: Kind, name: Name) -> None:
        del self._ids[kind][spelt(name)]

    def operation(self, job: Name, name: Name) -> int:
        return self._instance.integer(
            c.fzs_instance_find_operation, self.find("job", job), spelt(name)
        )

    def _read(self) -> dict[Kind, dict[str, int]]:
        instance, ids = self._instance, {}
        _, jobs, machines = instance.values("iii", c.fzs_instance_counts)
        resources = instance.integer(c.fzs_instance_resource_count)
        for kind, count in zip(_KINDS[:3], (jobs, machines, resources), strict=True):
            (listed,) = instance.columns("i", count, getattr(c, f"fzs_instance_{kind}s"))
            name_of = getattr(c, f"fzs_instance_{kind}_name")
            ids[kind] = {instance.string(name_of, id): id for id in listed}
        for kind, plural in zip(_KINDS[3:], ("families", "pools"), strict=True):
            count = instance.integer(c.fzs_instance_get, plural, 0, 0, 0, None)
            values = doubles([0] * count)
            instance.integer(c.fzs_instance_get, plural, 0, 0, count, values)
            name_of = getattr(c, f"fzs_instance_{kind}_name")
            ids[kind] = {instance.string(name_of, int(id)): int(id) for id in values}
        return ids
