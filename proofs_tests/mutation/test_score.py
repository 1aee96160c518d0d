"""The mutation score counts what it says. These tests do not need mutmut."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from .scoring import FAILED, HARMLESS, SURVIVED, TOO_LONG, Score, read_harmless

TEST = """
def answer():
    return 1

def unused():
    return 1

def test_answer():
    assert answer() == 1
"""
RUN = """
import json, os, signal, pytest, test_it
from types import SimpleNamespace
from proofs_tests.mutation import running

def spin():
    while True:
        pass

def mutant(name, new, function=test_it.answer):
    def apply():
        setattr(test_it, function.__name__, new)
    return SimpleNamespace(name=name, function=function, apply=apply)

runner = running.MutantRunner(
    [
        mutant("wrong", lambda: 2),
        mutant("right", lambda: 1),
        mutant("not called", lambda: 2, test_it.unused),
        mutant("endless", spin),
        mutant("late by the wall clock", lambda: signal.raise_signal(signal.SIGALRM)),
        mutant("killed from outside", lambda: os.kill(os.getpid(), signal.SIGKILL)),
    ],
    jobs=2,
)
assert pytest.main(["test_it.py", "--disable-plugin-autoload"], [runner]) == 0
print(json.dumps(runner.outcomes))
"""


def test_only_a_failed_test_or_processor_time_catches_a_mutant(tmp_path, monkeypatch):
    (tmp_path / "test_it.py").write_text(TEST)
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]))
    output = subprocess.check_output([sys.executable, "-c", RUN], cwd=tmp_path)
    assert json.loads(output.splitlines()[-1]) == {
        "wrong": FAILED,
        "right": SURVIVED,
        "not called": SURVIVED,
        "endless": TOO_LONG,
        "late by the wall clock": SURVIVED,
        "killed from outside": SURVIVED,
    }


def outcomes(caught, **others):
    return {f"caught {k}": FAILED for k in range(caught)} | others


def test_95_percent_of_the_mutants_that_are_not_listed_must_be_caught():
    assert Score(outcomes(19, a=SURVIVED, b=SURVIVED), ["b"]).passes()
    assert not Score(outcomes(18, a=SURVIVED, b=SURVIVED), ["b"]).passes()


def test_the_raw_score_counts_the_listed_survivors_too():
    text = str(Score(outcomes(6, a=SURVIVED, b=SURVIVED, c=SURVIVED, d=TOO_LONG), ["a", "b"]))
    assert text.startswith("7 of 10 caught (1 by running too long): 70.0%.")
    assert text.endswith("and 1 are not. Without the listed mutants: 87.50%.")


def test_a_listed_mutant_that_is_gone_or_fails_a_test_fails_the_run():
    score = Score(outcomes(99, slow=TOO_LONG), ["caught 1", "gone", "slow"])
    assert score.stale() == ["caught 1", "gone"]
    assert not score.passes()


def test_every_listed_mutant_has_a_reason():
    assert read_harmless(HARMLESS.read_text(encoding="utf-8"))
    with pytest.raises(ValueError, match="no reason is given for b"):
        read_harmless("# Why.\na\n\nb\n")
