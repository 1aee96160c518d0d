import gc
import json
import signal
import subprocess
import sys
from functools import cache
from pathlib import Path

from jsonschema import Draft202012Validator

from bipmat.cli import main
from bipmat.conformance.checker.checking import Checker
from bipmat.conformance.corpus.vectors import read_vectors, shipped_bytes

ROOT = Path(__file__).parents[2]
BIPMAT = [sys.executable, "-m", "bipmat"]
RELEASED_OPERATIONS = (
    *("embedding_partition", "factor_bipartition", "recover_bipartition", "maximal_equalizer"),
    *("factorize", "multiply", "transpose_rotation", "dimension"),
)
"""The operations of release 1.1.0."""


@cache
def corpus():
    vectors = tuple(read_vectors(shipped_bytes()))
    # They live to the end, and would slow every later collection.
    gc.freeze()
    return vectors


@cache
def validator(name):
    written = subprocess.check_output([*BIPMAT, "vectors", "--schema", name])
    Draft202012Validator.check_schema(schema := json.loads(written))
    return Draft202012Validator(schema)


def check(vectors, ask, max_failures, **settings):
    return Checker(ask, max_failures, **settings).check(vectors)


def check_and_diagnose(vectors, ask, max_failures, **settings):
    checker = Checker(ask, max_failures, **settings)
    checker.check(vectors)
    checker.diagnose(vectors)
    return checker.results


def run_check(capsys, *arguments):
    status = main(["check", *map(str, arguments)])
    return status, capsys.readouterr().out


def heed_ctrl_c():
    """A shell has its background jobs ignore SIGINT, and a child inherits that."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def store(directory, vectors):
    path = directory / "vectors.jsonl"
    path.write_text("".join(vector.to_line() + "\n" for vector in vectors))
    return path
