"""A fault in either engine fails `test_invariants.py` alone, which prints a shrunk witness."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import bipmat

from .support.hard_cases import has_a_decomposable_factor
from .support.small_matrices import size

# In a process of its own, so that no wrong answer stays in a cache, and no result in build/.
PLANT_AND_RUN = """
import inspect, pkgutil, sys, pytest

name, right, wrong, *options = sys.argv[1:]
function, faulty = pkgutil.resolve_name(name), {}
source = inspect.getsource(function)
assert source.count(right) == 1, "the fault no longer fits the code"
exec(source.replace(right, wrong), function.__globals__, faulty)
function.__code__ = faulty[function.__name__].__code__
sys.exit(pytest.main(["proofs_tests/test_invariants.py", "-x", *options]))
"""


def witness_of(function, right, wrong, *options):
    """Plant the fault, require that one invariant fails, and return its witness."""
    done = subprocess.run(
        [sys.executable, "-c", PLANT_AND_RUN, function, right, wrong, *options],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        encoding="utf-8",
    )
    assert done.stdout.endswith("NOT all is well: 1 claim failed.\n"), done.stdout + done.stderr
    assert done.returncode == 1
    [witness] = re.findall(r"^    Witness: (.*)  \(", done.stdout, re.MULTILINE)
    return bipmat.parse(witness)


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
    witness = witness_of(function, right, wrong, "-k", test, f"--results={tmp_path}")
    assert size(witness) <= small, witness


def test_a_full_factorization_that_stops_after_two_rounds_fails_them(tmp_path):
    function = "bipmat_reference.definitions.transverse:factorize_fully"
    fault = "piece in factorize_fully(", "piece in factorize("
    options = "-k", "indecomposable", "--hypothesis-profile=unshrunk", f"--results={tmp_path}"
    assert has_a_decomposable_factor(witness_of(function, *fault, *options))
