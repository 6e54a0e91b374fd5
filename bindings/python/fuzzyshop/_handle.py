"""Ownership of the library's handles, and the ways in which its functions give values."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait
from ctypes import Array, c_char_p, c_double, c_int32, c_void_p
from functools import cache
from typing import Any, Concatenate, NoReturn, ParamSpec

from . import _c as c
from ._errors import Error, FileError, InfeasibleError, InvalidError

P = ParamSpec("P")

# Python handles Ctrl-C only between calls, so no call waits longer than this many seconds.
SLICE = 0.05

_ERRORS = {
    c.FZS_ERROR_INVALID_ARGUMENT: InvalidError,
    c.FZS_ERROR_UNKNOWN_PARAMETER: InvalidError,
    c.FZS_ERROR_UNSUPPORTED: InvalidError,
    c.FZS_ERROR_FORMAT: InvalidError,
    c.FZS_ERROR_TOO_LARGE: InvalidError,
    c.FZS_ERROR_INFEASIBLE: InfeasibleError,
    c.FZS_ERROR_IO: FileError,
}


def ints(values: Sequence[int]) -> Array[c_int32]:
    return (c_int32 * len(values))(*values)


def doubles(values: Sequence[float]) -> Array[c_double]:
    return (c_double * len(values))(*values)


@cache
def _constants(kind: str) -> dict[str, int]:
    prefix = f"FZS_{kind.upper()}_"
    named = ((name, code) for name, code in vars(c).items() if name.startswith(prefix))
    return {name.removeprefix(prefix).lower(): code for name, code in named}


def constant(kind: str, name: str) -> int:
    """The code of a word, as in constant("criterion", "fuzzy")."""
    known = _constants(kind)
    if name not in known:
        raise InvalidError(f"{kind} must be one of {', '.join(known)}, not {name!r}")
    return known[name]


def word(kind: str, code: int) -> str:
    """The word for a code: the reverse of `constant`."""
    return next(name for name, known in _constants(kind).items() if known == code)


class Handle:
    """Frees its pointer once nothing refers to it. Its methods pass the pointer on first."""

    def __init__(self, kind: str, pointer: int) -> None:
        self.pointer = pointer
        self._free: Callable[[int], None] = getattr(c, f"fzs_{kind}_free")
        self._error: Callable[[int], str] = getattr(c, f"fzs_{kind}_error")
        # Another thread's call could free a string that is being copied.
        self._lock = threading.RLock()

    def __del__(self) -> None:
        self._free(self.pointer)

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "of fuzzyshop's objects only a Shop can be pickled: use a result's to_dict()"
        )

    def check(self, status: int) -> None:
        if status != c.FZS_OK:
            raise _ERRORS.get(status, Error)(self._error(self.pointer))

    def call(
        self, function: Callable[Concatenate[int, P], int], *values: P.args, **named: P.kwargs
    ) -> None:
        with self._lock:
            self.check(function(self.pointer, *values, **named))

    def call_aside(self, work: Callable[[], int]) -> None:
        """For a long call on a handle that never changes. After Ctrl-C it runs on unseen.

        `work` must refer to every handle that it uses, which keeps them alive until it ends.
        """
        outcome: Future[int] = Future()

        def run() -> None:
            try:
                outcome.set_result(work())
            except Exception as error:
                outcome.set_exception(error)

        threading.Thread(target=run, daemon=True).start()
        while not wait([outcome], SLICE).done:
            pass
        self.check(outcome.result())

    def string(self, function: Callable[..., str | None], *values: object) -> str:
        """What `function` returns."""
        with self._lock:
            return function(self.pointer, *values) or ""

    def text(self, function: Callable[..., int], *values: object) -> str:
        """The string that `function` writes to its last argument."""
        out = (c_char_p * 1)()
        with self._lock:
            self.call(function, *values, out)
            text = out[0] or b""
        return text.decode()

    def make(self, kind: str, function: Callable[..., int], *values: object) -> Handle:
        """The handle that `function` writes to its last argument."""
        out = (c_void_p * 1)()
        self.call(function, *values, out)
        return Handle(kind, out[0] or 0)

    def read(
        self, kinds: str, function: Callable[..., int], *values: object, size: int = 1
    ) -> list[list[Any]]:
        """The buffers that `function` fills: an "i" in `kinds` for integers, a "d" for doubles."""
        buffers = [(c_int32 * size)() if kind == "i" else (c_double * size)() for kind in kinds]
        self.call(function, *values, *buffers)
        return [buffer[:] for buffer in buffers]

    def columns(
        self, kinds: str, size: int, function: Callable[..., int], *values: object
    ) -> list[list[Any]]:
        """As `read`, from a function that takes the capacity before its buffers."""
        return self.read(kinds, function, *values, size, size=size)

    def values(self, kinds: str, function: Callable[..., int], *values: object) -> list[Any]:
        return [column[0] for column in self.read(kinds, function, *values)]

    def integer(self, function: Callable[..., int], *values: object) -> int:
        return int(self.values("i", function, *values)[0])

    def number(self, function: Callable[..., int], *values: object) -> float:
        return float(self.values("d", function, *values)[0])
