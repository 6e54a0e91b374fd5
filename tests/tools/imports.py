"""Checks that the files of src import each other in one direction only."""

import graphlib
import re
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2] / "src"
# Each uses only those before it.
FOLDERS = ["time", "model", "learn", "evaluate", "result", "search", "io", "ffi"]
USE = re.compile(r"^(pub(?:\([^)]*\))? )?use ([^;]+);", re.MULTILINE)


def expanded(tree):
    """`a::{b, c::d}` as the paths a::b and a::c::d."""
    inner = re.search(r"([\w:]*)\{([^{}]*)\}", tree)
    if not inner:
        return [tuple(path.split()[0].split("::")) for path in tree.split(",") if path.strip()]
    items = ",".join(inner[1] + item.strip() for item in inner[2].split(",") if item.strip())
    return expanded(tree[: inner.start()] + items + tree[inner.end() :])


def read_modules():
    """For each module, the paths that it imports and those that it only hands on."""
    modules = {}
    for file in SOURCE.rglob("*.rs"):
        parts = file.relative_to(SOURCE).with_suffix("").parts
        if parts[0] != "bin" and parts[-1] != "tests":
            uses = [
                (bool(public), path)
                for public, tree in USE.findall(file.read_text())
                for path in expanded(tree)
            ]
            modules[parts[:-1] if parts[-1] in ("mod", "lib") else parts] = uses
    return modules


def origin(modules, module, path):
    """The module that defines what `path` names."""
    for name in path:
        if name == "crate":
            module = ()
        elif name == "super":
            module = module[:-1]
        elif (*module, name) in modules:
            module = (*module, name)
        elif name != "self":
            known = [it for _, it in modules[module] if it[-1] == name and it != path]
            return origin(modules, module, known[0]) if known else module
    return module


def circles(imports):
    """A way round through each circle of imports."""
    uses = {}
    for user, used in sorted(imports):
        if user != used:
            uses.setdefault(user, set()).add(used)
    while True:
        try:
            graphlib.TopologicalSorter(uses).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            uses[circle[0]].remove(circle[1])
            yield circle


def faults(modules):
    imports = {
        (module, origin(modules, module, path))
        for module, uses in modules.items()
        for is_handed_on, path in uses
        if not is_handed_on and (path[0] in ("crate", "super") or (*module, path[0]) in modules)
    }
    for circle in circles(imports):
        yield " imports ".join("/".join(module) for module in circle)
    for user, used in sorted(imports):
        names = f"{'/'.join(user)} imports {'/'.join(used)}"
        if user[:2] == ("io", "read") and used[:2] == ("io", "write"):
            yield f"{names}, a writer"
        ranks = [FOLDERS.index(it[0]) for it in (user, used) if it and it[0] in FOLDERS]
        if len(ranks) == 2 and ranks[0] < ranks[1]:
            yield f"{names}, against the flow of data"


if __name__ == "__main__":
    sys.exit("\n".join(faults(read_modules())) or None)
