"""Long and wide input, with answers that follow from Definition 11 by a line of arithmetic."""

import gc
import sys

import pytest

import bipmat
from benchmarks.workloads import exchanged, planted, singletons
from bipmat import Bipartition, Dimension, Matrix
from bipmat.fast.view import View

from .passes import passes
from .steps import Steps

LONG = 3 * sys.getrecursionlimit()
TIE_BREAKS = pytest.mark.parametrize("tie_break", ["first", "last"])


@TIE_BREAKS
def test_each_singleton_biblock_adds_one_to_the_entry_dimension(tie_break):
    c = Matrix.from_lists(singletons(1, 1, LONG))
    assert bipmat.dimension(c, tie_break=tie_break) == Dimension(0, 0, LONG)
    assert bipmat.maximal_equalizer(c, tie_break=tie_break).rows == ((tuple(range(1, LONG)),),)


@TIE_BREAKS
def test_every_divider_a_cut(tie_break):
    # Factor k has 4 inputs, and 4 rows without outputs for each of the LONG - k later blocks.
    lines = 3 * 4 * LONG * (LONG - 1) // 2
    c = Matrix.from_lists(singletons(4, 4, LONG))
    assert bipmat.dimension(c, tie_break=tie_break) == Dimension(lines, lines, 16 * LONG)


def test_a_chain_of_unaligned_cuts_needs_no_call_stack():
    # Each of the 150 stretches is `0|0/a|b; 0|0/b|a`, and has no cut inside.
    def column(order):
        return [[2 * (k // 2) + 1 + order[k % 2]] for k in range(300)]

    empty = [[]] * 300
    c = Matrix([[Bipartition(column(order), empty)] for order in [(0, 1), (1, 0)]])
    depth, frame = 0, sys._getframe()
    while frame := frame.f_back:
        depth += 1
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(depth + 100)
    try:
        dividers, d = bipmat.maximal_equalizer(c), bipmat.dimension(c)
    finally:
        sys.setrecursionlimit(limit)
    assert dividers.rows[0][0] == tuple(range(2, 300, 2))
    assert d == Dimension(0, 0, 0)


UNALIGNED = {
    "outputs in pairs": lambda n: exchanged(1, 2, n, outputs=2),
    "null columns that drift apart": lambda n: exchanged(
        2, 1, n, inputs=2, shuffled=False, null_row=True
    ),
    "inputs and outputs in threes": lambda n: exchanged(2, 2, n, inputs=3, outputs=3),
}


@pytest.mark.parametrize("family", UNALIGNED)
def test_the_steps_grow_in_line_with_the_number_of_unaligned_cuts(family):
    counts = []
    for length in 24, 144:
        c = Matrix.from_lists(UNALIGNED[family](length))
        with passes(0), Steps() as steps:
            bipmat.dimension(c)
        counts.append(steps.count)
    assert counts[1] < 9 * counts[0]


@TIE_BREAKS
@pytest.mark.parametrize("family", UNALIGNED)
def test_a_long_sweep_gives_what_passes_alone_give(family, tie_break):
    c = Matrix.from_lists(UNALIGNED[family](120))
    with passes(1000):
        expected = bipmat.dimension(c, tie_break=tie_break)
    assert bipmat.dimension(c, tie_break=tie_break) == expected


def test_many_empty_biblocks_factor_and_multiply_back():
    c = Matrix([[Bipartition([[]] * LONG + [[1, 2]], [[3]] + [[]] * LONG)]])
    factors = bipmat.factorize(c)
    assert len(factors) == LONG + 1
    assert bipmat.multiply(factors) == c
    assert bipmat.recover_bipartition(factors) == c.rows[0][0]


def test_a_long_row_of_elementary_entries():
    row = Matrix([[Bipartition([[j]], [[]]) for j in range(1, LONG + 1)]])
    assert bipmat.dimension(row) == Dimension(LONG - 1, 0, 0)
    assert bipmat.dimension(bipmat.transpose_rotation(row)) == Dimension(0, LONG - 1, 0)


def test_the_dimension_of_a_large_matrix_is_that_of_its_factors():
    c = Matrix.from_lists(planted(20, 20))
    factors = bipmat.factorize(c)
    assert len(factors) >= 3
    assert sum(map(bipmat.dimension, factors), Dimension(0, 0, 0)) == bipmat.dimension(c)
    assert bipmat.multiply(factors) == c


@pytest.mark.parametrize("lists", [planted(10, 10), exchanged(1, 2, 60, outputs=2)])
def test_progress_rises_to_the_total(lists):
    told = []
    bipmat.dimension(Matrix.from_lists(lists), progress=lambda *both: told.append(both))
    done, totals = zip(*told, strict=True)
    assert len(done) > 10
    assert list(done) == sorted(set(done))
    assert set(totals) == {done[-1]}
    assert done[-2] > 0.99 * done[-1]


def test_no_view_outlives_a_call():
    c = Matrix.from_lists(planted(5, 5))
    bipmat.dimension(c)
    bipmat.factorize(c, full=True)
    gc.collect()
    assert not any(isinstance(thing, View) for thing in gc.get_objects())
