"""Writes the low-level declarations for Python and C# from the header: generate.py [--check]"""

import re
import sys
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
NOTE = "Generated from include/fuzzyshop.h; `make header` writes it anew."


class Parameter(NamedTuple):
    type: str
    name: str


class Function(NamedTuple):
    name: str
    returns: str
    parameters: list[Parameter]


class Header(NamedTuple):
    constants: list[tuple[str, str]]
    handles: list[str]
    functions: list[Function]


def parse(text: str) -> Header:
    """Leaves the callback out: both languages poll."""
    text = re.sub(r"/\*.*?\*/|#if !defined\(FZS_NO_CALLBACKS\).*?#endif", "", text, flags=re.S)

    def split(declaration: str) -> Parameter:
        *words, name = declaration.replace("*", "* ").split()
        return Parameter(" ".join(words).replace(" *", "*"), name)

    functions = []
    for start, inside in re.findall(r"^(\w[\w *]*\bfzs_\w+)\(([^)]*)\);", text, re.M):
        returns, name = split(start)
        parameters = [] if inside == "void" else [split(part) for part in inside.split(",")]
        functions.append(Function(name, returns, parameters))
    if len(functions) != len(re.findall(r"fzs_\w+\(", text)):
        raise SystemExit("The header has a function in a form that generate.py does not know")
    constants = re.findall(r"^#define (FZS_\w+) (-?\d+)$", text, re.M)
    return Header(constants, re.findall(r"^typedef struct (\w+) \1;", text, re.M), functions)


def handle_of(c_type: str) -> str:
    """The handle that a type points to, such as "solver"; "" for other types."""
    found = re.search(r"fzs_(\w+)", c_type)
    return found[1] if found else ""


def python_type(c_type: str, is_returned: bool = False) -> tuple[str, str]:
    """Its annotation, and its type in ctypes."""
    if handle_of(c_type) and c_type.endswith("**"):
        return "Array[c_void_p]", "POINTER(c_void_p)"
    if handle_of(c_type):
        return "int", "c_void_p"
    return {
        "void": ("None", "None"),
        "int32_t": ("int", "c_int32"),
        "double": ("float", "c_double"),
        "char*": ("str | None" if is_returned else "str", "c_char_p"),
        "char**": ("Array[c_char_p]", "POINTER(c_char_p)"),
        "int32_t*": ("Array[c_int32]", "POINTER(c_int32)"),
        "double*": ("Array[c_double]", "POINTER(c_double)"),
    }[c_type.removeprefix("const ")]


def python(header: Header) -> str:
    lines = [
        f'"""{NOTE}"""',
        "",
        "# ruff: noqa: E501",
        "# fmt: off",
        "from __future__ import annotations",
        "",
        "from collections.abc import Callable",
        "from ctypes import POINTER, Array, c_char_p, c_double, c_int32, c_void_p",
        "",
        "from ._library import declare",
        "",
        *(f"{name} = {value}" for name, value in header.constants),
        "",
    ]
    for name, returns, parameters in header.functions:
        result, c_result = python_type(returns, is_returned=True)
        hints = ", ".join(python_type(it.type)[0] for it in parameters)
        types = "".join(f", {it.name}={python_type(it.type)[1]}" for it in parameters)
        lines += [f'{name}: Callable[[{hints}], {result}] = declare("{name}", {c_result}{types})']
    return "\n".join([*lines, ""])


def csharp_type(c_type: str, is_buffer: bool = False) -> str:
    if handle := handle_of(c_type):
        return "out " * c_type.endswith("**") + f"{handle.title()}Handle"
    plain = {"void": "void", "int32_t": "int", "double": "double"}
    if c_type in plain:
        return plain[c_type]
    if "char" in c_type:
        return {"const char*": "byte[]", "const char**": "out IntPtr"}[c_type]
    item = plain[c_type.removeprefix("const ").removesuffix("*")]
    return f"{item}[]" if is_buffer or c_type.startswith("const ") else f"out {item}"


def csharp_function(function: Function) -> str:
    names = [it.name for it in function.parameters]
    # What the library writes is one value, unless a capacity comes before it. A count is one.
    types = [
        csharp_type(it.type, "capacity" in names[:k] and it.name != "count")
        for k, it in enumerate(function.parameters)
    ]
    if function.name.endswith("_free"):
        # A SafeHandle is closed by the time that it frees itself.
        types = ["IntPtr"]
    returns = "IntPtr" if function.returns == "const char*" else csharp_type(function.returns)
    parameters = ", ".join(f"{type} @{name}" for type, name in zip(types, names, strict=True))
    return (
        "        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]\n"
        f"        internal static extern {returns} {function.name}({parameters});"
    )


def csharp(header: Header) -> str:
    lines = [f"// {NOTE}", "", "using System;", "using System.Runtime.InteropServices;", ""]
    lines += ["namespace Fuzzyshop", "{"]
    for handle in header.handles:
        lines += [
            f"    internal sealed class {csharp_type(handle)} : Handle",
            "    {",
            f"        protected override IntPtr Error() => Native.{handle}_error(this);",
            f"        protected override void Free() => Native.{handle}_free(handle);",
            "    }",
            "",
        ]
    lines += ["    internal static class Native", "    {"]
    lines += ['        private const string Library = "fuzzyshop";', ""]
    lines += [f"        internal const int {name} = {value};" for name, value in header.constants]
    lines += ["", *map(csharp_function, header.functions), "    }", "}", ""]
    return "\n".join(lines)


def main() -> None:
    header = parse((HERE.parent / "include/fuzzyshop.h").read_text(encoding="utf-8"))
    for name, text in (
        ("python/fuzzyshop/_c.py", python(header)),
        ("dotnet/Fuzzyshop/Native.cs", csharp(header)),
    ):
        if "--check" not in sys.argv:
            (HERE / name).write_text(text, encoding="utf-8")
        elif (HERE / name).read_text(encoding="utf-8") != text:
            raise SystemExit(f"bindings/{name} is stale: run `make header`")


if __name__ == "__main__":
    main()
