"""The z3 stubs match the real module, and rule out Python's logic on z3 terms."""

import os
import subprocess
import sys
from pathlib import Path

ENVIRONMENT = {**os.environ, "MYPYPATH": str(Path(__file__).parents[2] / "typings")}
MISUSE = """import z3
x, y = z3.Int("x"), z3.Int("y")
a = (x == y) and (x == 1)
b = (x == y) or (x == 1)
c = not (x == y)
d = z3.And(x == y, True)
e = z3.And(x == y, x == 1)
"""


def python(*argv, cwd):
    return subprocess.run(
        [sys.executable, *argv], cwd=cwd, env=ENVIRONMENT, capture_output=True, text=True
    )


def test_the_stubs_match_z3(tmp_path):
    # The stubs cover no submodule.
    (tmp_path / "allowed").write_text("z3\\.z3.*\n")
    flags = ["--ignore-missing-stub", "--allowlist", "allowed", "--ignore-unused-allowlist"]
    done = python("-m", "mypy.stubtest", "z3", *flags, cwd=tmp_path)
    assert done.returncode == 0, done.stdout


def test_and_or_and_not_on_terms_are_type_errors(tmp_path):
    (tmp_path / "misuse.py").write_text(MISUSE)
    done = python("-m", "mypy", "--enable-error-code", "truthy-bool", "misuse.py", cwd=tmp_path)
    lines = {int(line.split(":")[1]) for line in done.stdout.splitlines() if ": error:" in line}
    assert lines == {3, 4, 5, 6}
