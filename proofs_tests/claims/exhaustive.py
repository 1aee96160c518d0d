"""Every small matrix, on several engines."""

from bipmat import Bipartition, Limits, Matrix
from bipmat.engines.transcription import reference_engine
from bipmat.enumeration import matrices_with_lengths

from .support.assertions import exchanged
from .support.caching import cached_results
from .support.claim import EXHAUSTIVE, WITNESS, Evidence, declare
from .support.hard_cases import has_a_decomposable_factor
from .support.options import CONVENTIONS, MIRROR, fast_engine
from .support.small_matrices import Box, describe, every_matrix

TITLE = "Every small matrix"
CLAIMS = []
FAST = fast_engine()


def within_reach(run):
    if run.deep:
        return [Box(1, 1, 4, 2), Box(1, 2, 4, 1), Box(2, 1, 4, 1), Box(1, 2, 2, 2), Box(2, 2, 2, 1)]
    return [Box(1, 1, 3, 2), Box(1, 2, 3, 1), Box(2, 1, 3, 1), Box(2, 2, 2, 1)]


def over(boxes, run, holds):
    matrices = every_matrix(boxes, run.shard, run.shards)
    return check_each(matrices, f"matrices, {describe(boxes)}", holds)


def check_each(matrices, text, holds):
    cases = 0
    with cached_results():
        for c in matrices:
            try:
                holds(c)
            except Exception as error:
                error.add_note(f"{WITNESS}{c}")
                raise
            cases += 1
    return Evidence(text, cases)


def assert_agree(c, one, other):
    """Every operation on a matrix, under every option, and duality across the two engines."""
    rotated = other.transpose_rotation(c)
    assert rotated == one.transpose_rotation(c)
    assert one.transpose_rotation(rotated) == c
    for tie_break in MIRROR:
        assert one.maximal_equalizer(c, tie_break) == other.maximal_equalizer(c, tie_break)
        for full in (False, True):
            assert one.factorize(c, tie_break, full) == other.factorize(c, tie_break, full)
        expected = one.dimensions(c, CONVENTIONS, tie_break)
        assert other.dimensions(c, CONVENTIONS, tie_break) == expected
        mirrored = other.dimensions(rotated, CONVENTIONS, MIRROR[tie_break])
        assert mirrored == tuple(map(exchanged, expected))


@declare(CLAIMS, "fast-is-the-reference", "Sections 5-8", EXHAUSTIVE, shards=2)
def _(run):
    """Under every option, the fast engine gives the reference's equalizer, factors, dimension and
    T-R, and its dimension of the T-R mirrors the reference's of the matrix.
    """
    reference = reference_engine(Limits())
    return over(within_reach(run), run, lambda c: assert_agree(c, reference, FAST))


def rows_like_erratum_5():
    """The outputs 1, 3 and 4 lie in any way in 2 and in 3 blocks, and a last block holds 2."""
    for c in matrices_with_lengths([(1, 3, 4)], [(), ()], [range(2, 3), range(3, 4)]):
        yield Matrix([[Bipartition([*b.inputs, []], [*b.outputs, [2]]) for b in c.entries]])


@declare(CLAIMS, "fast-is-the-reference-on-erratum-5", "Sections 5-8", EXHAUSTIVE)
def _(run):
    """The fast engine and the reference also agree, under every option, on the rows that are shaped
    like the witness of erratum 5. Unlike the smaller matrices, some have a decomposable factor.
    """
    reference = reference_engine(Limits())
    rows = list(rows_like_erratum_5())
    assert any(map(has_a_decomposable_factor, rows))
    text = "rows of a 3-block and a 4-block entry, with outputs 1 to 4 and the last block 2"
    return check_each(rows, text, lambda c: assert_agree(c, reference, FAST))


@declare(CLAIMS, "recovery-exhaustive", "Algorithms 1-3", EXHAUSTIVE)
def _(run):
    """The reference and the fast engine factor a bipartition alike, and each recovers it from the
    other's factors.
    """
    reference = reference_engine(Limits())

    def holds(c):
        [b] = c.entries
        factors = reference.factor_bipartition(b)
        assert FAST.factor_bipartition(b) == factors
        assert reference.recover_bipartition(factors) == FAST.recover_bipartition(factors) == b

    return over([Box(1, 1, 4 + run.deep, 3)], run, holds)
