"""Cases of the sweep and its schedule that are too rare for the samples."""

import pytest

import bipmat
from bipmat import Limits, Matrix, fast
from bipmat.engines.transcription import Transcription

from .passes import passes

RARE = {
    "an idle line is ahead of only some lines that lose labels": (
        "2|0|0|0|1|0|0|0|0|0|0/0|0|2|0|0|4|13|0|0|0|0 0|2|0|0|1|0|0|0|0|0|0/0|0|0|0|0|0|0|0|0|0|0"
    ),
    "of the lines that lose labels, the last is not the one furthest behind": (
        "12|0|0|3|0|0|0|0/4|0|0|0|23|15|0|0 1|0|23|0|0|0|0|0/0|0|0|0|0|0|0|0"
    ),
    "an input comes up in the queue of the column that it has left": (
        "0|0|4|0|0|0|123/13|0|0|24|0|0|0; 56|7|8|0|0|0/13|0|4|2|0|0"
    ),
}


@pytest.mark.parametrize("name", RARE)
def test_the_sweep_gives_the_reference_dimension(name):
    c = bipmat.parse(RARE[name])
    both = "definition", "printed"
    expected = Transcription(fast.maximal_equalizer, Limits()).dimensions(c, both, "first")
    with passes(0):
        assert fast.dimensions(c, both, "first") == expected


def zigzag(n):
    """Return a 2×2 matrix in which outputs and inputs push its only cut on, a block at a time."""
    first, second = ([[start + k] for k in range(n)] + [[], []] for start in (1, n + 1))
    late = [[], *first[:-1]]
    return Matrix.from_lists([[[late, first], [second, first]], [[first, second], [second] * 2]])


def test_a_cut_that_takes_many_rounds_is_found_by_a_pass_and_by_a_sweep():
    c = zigzag(30)
    assert [len(factor.rows[0][0]) for factor in bipmat.factorize(c)] == [31, 1]
    expected = Transcription(fast.maximal_equalizer, Limits()).dimensions(c, ["printed"], "first")
    for count in 1, 0:
        with passes(count):
            assert fast.dimensions(c, ["printed"], "first") == expected
