"""The generator and `bipmat.testing`."""

import subprocess
import sys
from collections import Counter

import pytest
from hypothesis import given, settings

import bipmat
from bipmat import testing
from bipmat.conformance.generator import Generator, seeded

from .faults import FAULTS, Correct

quickly = settings(max_examples=30, derandomize=True, deadline=None, database=None)


def test_the_generator_plants_what_chance_would_seldom_give():
    generator = Generator(seeded("plants"))
    seen = Counter()
    for c in (generator.matrix() for _ in range(500)):
        if min(c.shape) > 1:
            first = bipmat.maximal_equalizer(c)
            seen["all"] += 1
            seen["cut"] += not first.is_null
            seen["cuts"] += len(first.rows[0][0]) > 1
            seen["tie"] += first != bipmat.maximal_equalizer(c, tie_break="last")
            seen["indecomposable"] += first.is_null
            seen["empty biblock"] += bipmat.pi(c) != c
            seen["interleaved"] += any(sum(b.inputs, ()) != b.input_set for b in c.entries)
    assert len(seen) == 7
    assert min(seen.values()) > seen["all"] / 10
    assert seen["cut"] > seen["all"] / 2


def test_generalized_matrices_come_in_every_form():
    generator = Generator(seeded("forms"), 2, 2, 3, 2)
    drawn = [generator.generalized(2) for _ in range(150)]
    forms = {(isinstance(c, bipmat.Product), c.nesting) for c in drawn if c.shape != (1, 1)}
    assert forms == {(False, 1), (False, 2), (True, 1), (True, 2)}


@quickly
@given(testing.matrices(max_rows=2, max_columns=1, max_blocks=3, max_labels=2))
def test_matrices_keep_their_bounds(c):
    assert c.shape in ((1, 1), (2, 1))
    assert all(len(b) <= 3 and max(len(b.input_set), len(b.output_set)) <= 2 for b in c.entries)


@quickly
@given(testing.bipartitions(max_blocks=2), testing.generalized_matrices(max_nesting=1))
def test_the_other_strategies_keep_theirs(b, c):
    assert (len(b) <= 2, c.nesting) == (True, 1)


def function_of(implementation, op, **options):
    return lambda matrix: implementation().answer({"op": op, "matrix": matrix, **options})["result"]


def test_a_right_function_conforms():
    testing.assert_conforms(
        function_of(Correct, "maximal_equalizer", tie_break="last"),
        "maximal_equalizer",
        tie_break="last",
    )


def test_a_wrong_function_fails_with_a_witness_and_a_diagnosis():
    with pytest.raises(AssertionError, match=r"(?s)shrunk\n  matrix .*expected.*got.*no-pi"):
        testing.assert_conforms(function_of(FAULTS["no-pi"], "dimension"), "dimension")


def test_a_cache_that_an_earlier_call_filled_is_not_taken_for_an_ignored_option():
    cache = {}

    def equalizer(matrix, tie_break):
        right = function_of(Correct, "maximal_equalizer", tie_break=tie_break)(matrix)
        return cache.setdefault(str(matrix), right)

    testing.assert_conforms(lambda c: equalizer(c, "first"), "maximal_equalizer")
    with pytest.raises(AssertionError, match="depends on earlier calls") as caught:
        testing.assert_conforms(
            lambda c: equalizer(c, "last"), "maximal_equalizer", tie_break="last"
        )
    assert "ignored" not in str(caught.value)


def test_an_exception_fails_too():
    with pytest.raises(AssertionError, match=r"(?s)matrix +0/0\n.*IndexError"):
        testing.assert_conforms(lambda matrix: matrix[9], "transpose_rotation")


def test_products_are_asked_on_request():
    function = function_of(Correct, "transpose_rotation")
    with pytest.raises(AssertionError, match="crash"):
        testing.assert_conforms(function, "transpose_rotation", generalized=True)


@pytest.mark.parametrize(
    ("op", "options"),
    [
        ("size", {}),
        ("multiply", {}),
        ("dimension", {"full": True}),
        ("factorize", {"tie_break": 1}),
    ],
)
def test_a_question_that_cannot_be_asked_is_an_error_and_no_pass(op, options):
    with pytest.raises(bipmat.InputError):
        testing.assert_conforms(print, op, **options)


def test_only_the_testing_module_needs_hypothesis():
    script = (
        "import sys; sys.modules['hypothesis'] = None\n"
        "import bipmat.cli.batch, bipmat.cli.check, bipmat.cli.vectors\n"
        "print('loaded'); import bipmat.testing"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "loaded\n"
    assert "pip install hypothesis" in done.stderr
