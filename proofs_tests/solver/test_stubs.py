"""The z3 stubs match the real module, and rule out Python's logic on z3 terms."""

import ast
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
ENVIRONMENT = {**os.environ, "MYPYPATH": str(ROOT / "typings")}
MISUSE = """import z3
p, q = z3.Bool("p"), z3.Bool("q")
def a() -> z3.BoolRef: return p and q
def b() -> z3.BoolRef: return p or q
def c() -> z3.BoolRef: return z3.And(not p)
def d() -> None:
    if p: print()
def fine() -> z3.BoolRef: return z3.And(p, q)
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
    assert lines == {3, 4, 5, 7}


def test_the_modules_that_build_terms_use_neither_and_nor_or():
    trees = [ast.parse(path.read_bytes()) for path in ROOT.glob("solver/*/theorems/*.py")]
    assert trees
    assert not [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.BoolOp)]
