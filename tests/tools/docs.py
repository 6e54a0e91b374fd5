"""Compiles or runs the code in the README and the manual, and follows their links.

docs.py BUILD [LANGUAGE]

Python and C# blocks run only where their language is given, as their own tests do.
Rust blocks are doctests, MATLAB blocks run with the MATLAB tests, and the `make` targets and
`cmake` lines that the manual shows must exist in the Makefile and the tested consumer.
"""

import contextlib
import io
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(sys.argv[1])
ONLY = sys.argv[2] if len(sys.argv) > 2 else None
ENVIRONMENT = os.environ | {
    "PATH": f"{BUILD / 'bin'}:{os.environ['PATH']}",
    "LD_LIBRARY_PATH": str(BUILD / "lib"),
}


def run(command):
    done = subprocess.run(command, shell=True, env=ENVIRONMENT, capture_output=True, text=True)
    assert done.returncode == 0, f"{command}\n{done.stderr}"
    return done.stdout


def check_block(language, code, variables):
    """What the block prints, or None if it is left to another run."""
    if ONLY != (language if language in ("python", "csharp") else None):
        return None
    if language == "python":
        with contextlib.redirect_stdout(io.StringIO()) as output:
            exec(code, variables)
        return output.getvalue()
    if language == "csharp":
        Path("manual.cs").write_text(code)
        return run("mcs -warnaserror -r:Fuzzyshop.Net.dll manual.cs && mono manual.exe")
    if language in ("c", "cpp"):
        Path(f"example.{language}").write_text(code)
        compiler = "cc" if language == "c" else "c++ -std=c++17"
        flags = f"-Wall -Wextra -Werror -I'{ROOT}/include' -L'{BUILD}/lib' -lfuzzyshop"
        return run(f"{compiler} example.{language} {flags} -o example && ./example")
    if language in ("json", "csv"):
        Path("example.txt").write_text(code)
        return run("fuzzyshop solve example.txt --work-limit 1000")
    if language == "cmake":
        tested = (ROOT / "tests/package/consumer/CMakeLists.txt").read_text()
        for word in re.findall(r"\w+\(|fuzzyshop::\w+|GIT_\w+", code):
            assert word in tested, word
    elif language == "sh":
        for target in re.findall(r"^make ([\w-]+)", code, re.M):
            assert f"\n{target}:" in (ROOT / "Makefile").read_text(), target
        commands = re.findall(r"^(?:build/bin/)?(fuzzyshop .*)", code, re.M)
        return "".join(run(command) for command in commands)
    else:
        assert language in ("rust", "matlab", "text"), f"no test for a block of {language!r}"
    return ""


# A template replaces no file, not even that of an earlier run.
for workbook in Path().glob("*.xlsx"):
    workbook.unlink()
shutil.copytree(ROOT / "examples", "examples", dirs_exist_ok=True)
for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
    text, printed, variables = page.read_text(), "", {}
    for language, code in re.findall(r"^```(\w*)\n(.*?)^```", text, re.M | re.S):
        if language == "console":
            # What the block before it prints.
            missing = [line for line in code.splitlines() if line not in (printed or "")]
            assert printed is None or not missing, (
                f"{page.name} shows {missing}, but it prints\n{printed}"
            )
        else:
            printed = check_block(language, code, variables)
    for link in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / link).exists(), f"{page.name} links to {link}"

reference = (ROOT / "docs/c-api.md").read_text()
for handle, name in re.findall(
    r"fzs_(instance_|solver_|result_|risk_|history_)?(\w+)\(",
    (ROOT / "include/fuzzyshop.h").read_text(),
):
    assert re.search(rf"`(fzs_)?({handle})?{name}`", reference), f"c-api.md lacks {handle}{name}"
