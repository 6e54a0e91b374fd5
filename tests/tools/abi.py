"""Checks the header against the library, MATLAB's subset of C, and the list that may only grow.

abi.py LIBRARY [--extend]
"""

import ctypes
import re
import subprocess
import sys
from pathlib import Path

from pycparser import c_ast, c_generator, c_parser

ROOT = Path(__file__).resolve().parents[2]
HEADER = (ROOT / "include/fuzzyshop.h").read_text()
RELEASED = ROOT / "tests/released/abi.txt"


def run(*command, text=""):
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def parse(header, *flags):
    text = run("cc", "-E", "-P", *flags, "-", text=header.replace("#include <stdint.h>", ""))
    return c_parser.CParser().parse("typedef int int32_t;" + text).ext[1:]


def spell(node):
    """A type as C spells it, without the names of parameters."""
    if isinstance(node, c_ast.FuncDecl):
        arguments = ", ".join(spell(getattr(item, "type", item)) for item in node.args.params)
        return f"{spell(node.type)} ({arguments})"
    if isinstance(node, c_ast.PtrDecl):
        return spell(node.type) + "*"
    if isinstance(node, c_ast.TypeDecl):
        return " ".join([*node.quals, c_generator.CGenerator().visit(node.type)])
    return type(node).__name__


def outside_subset(header):
    """What loadlibrary cannot parse, or maps differently from one platform to the next."""
    faults = [
        line for line in re.findall(r"#\s*(?:include|pragma).*", header) if "stdint" not in line
    ]
    handles = []
    for node in parse(header, "-DFZS_NO_CALLBACKS"):
        if isinstance(node, c_ast.Typedef) and spell(node.type) == f"struct {node.name}":
            handles.append(node.name)
            continue
        value = rf"(const )?(int32_t|double)\*?|const char\*\*?|(const )?({'|'.join(handles)})\*\*?"
        signature = rf"(void|{value}) \((void|({value})(, ({value}))*)\)"
        if not (isinstance(node, c_ast.Decl) and re.fullmatch(signature, spell(node.type))):
            faults.append(node.name or spell(node.type))
    return faults


def check_subset():
    assert outside_subset(HEADER) == [], outside_subset(HEADER)
    for offence in (
        "#pragma once",
        "long f(void);",
        "int32_t f(char *text);",
        "int32_t f(int32_t count, ...);",
        "int32_t f(void (*callback)(void));",
        "typedef struct point { double x; } point;",
        "typedef enum { A } choice;",
        "extern int32_t counter;",
    ):
        assert outside_subset(f"{HEADER}\n{offence}\n"), f"not noticed: {offence}"


def check_growth(entries):
    listed = RELEASED.read_text().splitlines()
    lost = [entry for entry in listed if entry not in entries]
    assert not lost, f"released, but changed or gone: {lost}"
    new = [entry for entry in entries if entry not in listed]
    if "--extend" in sys.argv:
        RELEASED.write_text("".join(f"{entry}\n" for entry in listed + new))
    else:
        assert not new, f"not yet in {RELEASED.name}; run this with --extend: {new}"
    if (ROOT / ".git").exists():
        history = run("git", "-C", ROOT, "log", "--patch", "--format=", "--", RELEASED)
        dropped = set(re.findall(r"^\+(\w.*)", history, re.M)) - set(entries)
        assert not dropped, f"taken out of {RELEASED.name}: {dropped}"


def main(library):
    check_subset()
    nodes = parse(HEADER)
    constants = {name: int(value) for name, value in re.findall(r"#define (FZS_\w+) (\S+)", HEADER)}
    check_growth(
        [f"{name} = {value}" for name, value in constants.items()]
        + [f"{node.name}: {spell(node.type)}" for node in nodes]
    )

    functions = {node.name for node in nodes if isinstance(node, c_ast.Decl)}
    exported = {
        line.split()[-1] for line in run("nm", "-D", "--defined-only", library).splitlines()
    }
    assert exported == functions, exported ^ functions

    found = ctypes.c_int32()
    for name, value in constants.items():
        status = ctypes.CDLL(library).fzs_constant(name.encode(), ctypes.byref(found))
        assert (status, found.value) == (0, value), name

    tests = "".join(path.read_text() for path in (ROOT / "tests/c").iterdir())
    untested = [name for name in functions if f"{name}(" not in tests]
    assert not untested, f"no C test calls {untested}"


main(sys.argv[1])
