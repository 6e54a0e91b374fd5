"""The shared library in this process, for what the command's own start-up would blur."""

import ctypes
import time
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import byref, c_double, c_int32, c_void_p
from functools import cache
from pathlib import Path

from bench import COMMAND, THREADS


@cache
def load() -> ctypes.CDLL:
    library = ctypes.CDLL(str(COMMAND.parents[1] / "lib/libfuzzyshop.so"))
    library.fzs_instance_new.restype = library.fzs_solver_new.restype = c_void_p
    return library


def call(name: str, *arguments: object) -> None:
    if status := getattr(load(), f"fzs_{name}")(*arguments):
        raise RuntimeError(f"fzs_{name} gave status {status}")


@contextmanager
def handles(path: Path, **parameters: object) -> Iterator[tuple[c_void_p, c_void_p, c_void_p]]:
    """The instance, a solver, and a place for a result."""
    library = load()
    instance, solver = c_void_p(library.fzs_instance_new()), c_void_p(library.fzs_solver_new())
    result = c_void_p()
    call("instance_read_file", instance, bytes(path))
    for name, value in ({"threads": THREADS} | parameters).items():
        call("solver_set_text", solver, name.encode(), str(value).encode())
    yield instance, solver, result
    library.fzs_result_free(result)
    library.fzs_solver_free(solver)
    library.fzs_instance_free(instance)


def overrun(path: Path, seconds: float) -> float:
    """How long after its time limit a solve returns."""
    with handles(path, time_limit=seconds) as (instance, solver, result):
        began = time.perf_counter()
        call("solver_solve", solver, instance, byref(result))
        return time.perf_counter() - began - seconds


def cancel_delay(path: Path, seconds: float) -> float:
    """How long after a cancel, due this long after the start was called, the result is there."""
    with handles(path, time_limit=1000) as (instance, solver, result):
        due, done = time.perf_counter() + seconds, c_int32()
        call("solver_start", solver, instance)
        time.sleep(max(0, due - time.perf_counter()))
        call("solver_cancel", solver)
        call("solver_wait", solver, c_double(1000), byref(done))
        call("solver_result", solver, byref(result))
        return time.perf_counter() - due


def simulation_time(path: Path, runs: int, distribution: int) -> float:
    with handles(path, time_limit=0.1) as (instance, solver, result):
        call("solver_solve", solver, instance, byref(result))
        began, risk = time.perf_counter(), c_void_p()
        call("result_simulate", result, 0, runs, 1, distribution, byref(risk))
        seconds = time.perf_counter() - began
        load().fzs_risk_free(risk)
        return seconds
