"""Every small matrix, on several engines."""

from contextlib import ExitStack, contextmanager
from functools import lru_cache
from unittest import mock

from bipmat import Limits
from bipmat.engines.fast import FastEngine
from bipmat.engines.transcription import reference_engine, z3_engine
from bipmat_reference.definitions import dimension, equalizers, transverse

from .invariants import MIRROR, OPTIONS, exchanged
from .model import EXHAUSTIVE, TESTED, Evidence, declare
from .small_matrices import Box, describe, every_matrix

CLAIMS = []
FAST = FastEngine(Limits(), None)


def wide(run):
    boxes = [Box(1, 1, 4, 2), Box(1, 2, 2, 2), Box(2, 1, 3, 2), Box(2, 2, 3, 1)]
    return boxes + run.deep * [Box(1, 3, 4, 1), Box(3, 1, 4, 1), Box(1, 4, 2, 2)]


def narrow(run):
    if run.deep:
        return [Box(1, 1, 4, 3), Box(1, 2, 3, 2), Box(2, 1, 3, 2), Box(2, 2, 3, 1)]
    return [Box(1, 1, 3, 2), Box(1, 2, 3, 1), Box(2, 1, 3, 1), Box(2, 2, 2, 1)]


@contextmanager
def remembering():
    """Small matrices share their lines, so let the reference's pure functions recall results."""
    with ExitStack() as stack:
        for module, name in (
            (equalizers, "combine"),
            (transverse, "split"),
            (dimension, "factorize"),
            (dimension, "row_dimension"),
            (dimension, "column_dimension"),
            (dimension, "entry_dimension"),
        ):
            recalled = lru_cache(50_000)(getattr(module, name))
            stack.enter_context(mock.patch.object(module, name, recalled))
        yield


def over(boxes, run, holds, share=1):
    cases = 0
    with remembering():
        for c in every_matrix(boxes, run.shard * share, run.shards * share):
            try:
                holds(c)
            except AssertionError as error:
                error.add_note(f"The matrix: {c}")
                raise
            cases += 1
    return Evidence(f"matrices, {describe(boxes)}", cases)


def assert_agree(c, one, other):
    """Every operation on a matrix, under every option, and duality across the two engines."""
    rotated = other.transpose_rotation(c)
    assert rotated == one.transpose_rotation(c)
    assert one.transpose_rotation(rotated) == c
    for tie_break in MIRROR:
        assert one.maximal_equalizer(c, tie_break) == other.maximal_equalizer(c, tie_break)
        for full in (False, True):
            assert one.factorize(c, tie_break, full) == other.factorize(c, tie_break, full)
    for options in OPTIONS:
        d = one.dimension(c, **options)
        assert other.dimension(c, **options) == d
        mirror = MIRROR[options["tie_break"]]
        assert other.dimension(rotated, options["convention"], mirror) == exchanged(d)


@declare(CLAIMS, "fast-is-the-reference", "Definitions 10 and 11", EXHAUSTIVE, shards=4)
def _(run):
    """Under the default options, the fast engine gives the reference's maximal equalizer and
    dimension.
    """
    reference = reference_engine(Limits())

    def holds(c):
        assert FAST.maximal_equalizer(c, "first") == reference.maximal_equalizer(c, "first")
        expected = reference.dimension(c, "definition", "first")
        assert FAST.dimension(c, "definition", "first") == expected

    return over(wide(run), run, holds)


@declare(CLAIMS, "fast-is-the-reference-always", "Sections 5-8", EXHAUSTIVE, shards=2)
def _(run):
    """Under every option, the fast engine gives the reference's equalizer, factors, dimension and
    T-R, and its dimension of the T-R mirrors the reference's of the matrix.
    """
    reference = reference_engine(Limits())
    return over(narrow(run), run, lambda c: assert_agree(c, reference, FAST))


@declare(CLAIMS, "z3-is-the-reference-on-a-share", "Sections 5-8", TESTED, shards=2)
def _(run):
    """Under every option, z3 gives the reference's equalizer, factors and dimension, and its
    dimension of the T-R mirrors the reference's of the matrix.
    """
    reference, z3 = reference_engine(Limits()), z3_engine(Limits())
    evidence = over(wide(run), run, lambda c: assert_agree(c, reference, z3), share=701)
    return Evidence("matrices, every 701st of those of [fast-is-the-reference]", evidence.cases)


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
