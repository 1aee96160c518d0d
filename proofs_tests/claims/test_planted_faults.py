"""A fault in either engine fails `test_invariants.py` alone, which prints a shrunk witness."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import bipmat

from .support.small_matrices import size

# In a process of its own, so that no wrong answer stays in a cache, and no result in build/.
PLANT_AND_RUN = """
import inspect, pkgutil, sys, pytest

name, right, wrong, folder, test = sys.argv[1:]
function, faulty = pkgutil.resolve_name(name), {}
source = inspect.getsource(function)
assert source.count(right) == 1, "the fault no longer fits the code"
exec(source.replace(right, wrong), function.__globals__, faulty)
function.__code__ = faulty[function.__name__].__code__
sys.exit(pytest.main(["proofs_tests/test_invariants.py", "-x", "-k", test, f"--results={folder}"]))
"""


@pytest.mark.parametrize(
    ("function", "right", "wrong", "test", "small"),
    [
        pytest.param(
            "bipmat_solver.encoding:_equal",
            "for x in here})",
            "for x in here})[:1]",
            "agree",
            8,
            id="the z3 encoding compares only one label of a line",
        ),
        pytest.param(
            "bipmat_reference.definitions.transverse:factorize",
            "while not",
            "if not",
            "recover",
            3,
            id="the reference stops factoring after one split",
        ),
    ],
)
def test_a_planted_fault_fails_the_invariants(function, right, wrong, test, small, tmp_path):
    done = subprocess.run(
        [sys.executable, "-c", PLANT_AND_RUN, function, right, wrong, tmp_path, test],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        encoding="utf-8",
    )
    assert done.stdout.endswith("NOT all is well: 1 claim failed.\n"), done.stdout + done.stderr
    assert done.returncode == 1
    [witness] = re.findall(r"^    Witness: (.*)  \(", done.stdout, re.MULTILINE)
    assert size(bipmat.parse(witness)) <= small, witness
