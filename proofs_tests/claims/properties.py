"""Invariants of plain matrices, on samples with planted cuts, ties and empty biblocks."""

import bipmat
from bipmat import Bipartition, Matrix
from bipmat.conformance.generator import Generator
from bipmat.geometry import faces
from bipmat_reference.definitions.embedding import embedding_partition
from bipmat_reference.values import union

from .invariants import ENGINES, MIRROR, assert_mirrored_duality, exchanged, total
from .kinds import is_decomposable
from .model import EXHAUSTIVE, TESTED, Evidence, declare
from .sampling import CASES_WITH_Z3, sample

CLAIMS = []
DECOMPOSABLE = {"decomposable": is_decomposable}


def matrices(draw):
    """One in four is a long line or two, whose labels fence later factors in many ways."""
    if draw(0, 3) < 3:
        return Generator(draw).matrix()
    shape = (2, 1) if draw(0, 1) else (1, 2)
    return Generator(draw, *shape, max_blocks=6, max_labels=5).matrix()


def small_matrices(draw):
    """z3 is asked about every line of every factor."""
    return Generator(draw, 2, 2, max_blocks=4, max_labels=3).matrix()


def bipartitions(draw):
    return Generator(draw, max_blocks=5, max_labels=4).bipartition()


def either_way(c):
    """Which engine takes which side is settled by the case, so that a failure can be repeated."""
    return ("reference", "z3") if len(str(c)) % 2 else ("z3", "reference")


def assert_engines_agree(c, engines, options):
    def answers(engine):
        chosen = {"engine": engine, "tie_break": options["tie_break"]}
        return (
            bipmat.maximal_equalizer(c, **chosen),
            bipmat.factorize(c, **chosen),
            bipmat.factorize(c, full=True, **chosen),
            bipmat.dimension(c, engine=engine, **options),
        )

    assert answers(engines[0]) == answers(engines[1])


@declare(CLAIMS, "z3-is-the-reference", "Definitions 9-11", TESTED)
def _(run):
    """z3 and the reference find the same equalizers, maximal equalizer, factors and dimension."""

    def holds(c, options):
        assert_engines_agree(c, ("reference", "z3"), options)
        assert sorted(bipmat.equalizers(c, engine="z3")) == sorted(bipmat.equalizers(c))

    return sample(run, small_matrices, holds, CASES_WITH_Z3)


@declare(CLAIMS, "fast-is-the-reference-sampled", "Definitions 10 and 11", TESTED)
def _(run):
    """The fast engine and the reference give the same answers, under options drawn at random."""
    return sample(
        run, matrices, lambda c, options: assert_engines_agree(c, ("reference", "fast"), options)
    )


@declare(CLAIMS, "mirrored-duality-z3", "Section 8", TESTED)
def _(run):
    """T-R is an involution that keeps the entry dimension, and exchanges row with column when
    first is exchanged with last: one side by the reference, the other by z3.
    """

    def holds(c, options):
        assert_mirrored_duality(c, *either_way(c), options)

    return sample(run, small_matrices, holds, 300)


@declare(CLAIMS, "mirrored-duality-fast", "Section 8", TESTED)
def _(run):
    """Mirrored duality holds with one side by the reference, and the other by the fast engine."""
    return sample(
        run, matrices, lambda c, options: assert_mirrored_duality(c, "reference", "fast", options)
    )


def is_dual_as_printed(c, options):
    engine, other = either_way(c)
    d = bipmat.dimension(bipmat.transpose_rotation(c), engine=other, **options)
    assert exchanged(d) == bipmat.dimension(c, engine=engine, **options)


@declare(CLAIMS, "duality-on-bipartitions", "Section 8", TESTED)
def _(run):
    """On a 1x1 matrix, duality holds as the paper says (reference against z3)."""
    return sample(
        run, bipartitions, is_dual_as_printed, CASES_WITH_Z3, "bipartitions", DECOMPOSABLE
    )


@declare(CLAIMS, "duality-on-elementary", "Section 8", TESTED)
def _(run):
    """On an elementary matrix, duality holds as the paper says (reference against fast)."""

    def holds(c, options):
        d = bipmat.dimension(bipmat.transpose_rotation(c), **options)
        assert exchanged(d) == bipmat.dimension(c, engine="reference", **options)

    return sample(run, lambda draw: Generator(draw, 4, 4, max_blocks=1).matrix(), holds, kinds={})


@declare(CLAIMS, "algorithm-1-is-algorithm-2", "Algorithms 1-3", TESTED)
def _(run):
    """On a 1x1 matrix, Algorithm 2 repeated gives Algorithm 1's factors, and any engine recovers
    the bipartition from those of any other.
    """

    def holds(b, options):
        for engine, other in zip(ENGINES, (*ENGINES[1:], ENGINES[0]), strict=True):
            factors = bipmat.factorize(b, engine=engine, tie_break=options["tie_break"])
            assert factors == bipmat.factor_bipartition(b, engine=other)
            assert bipmat.recover_bipartition(factors, engine=other) == b

    return sample(run, bipartitions, holds, 300, "bipartitions", DECOMPOSABLE)


@declare(CLAIMS, "multiply-undoes-factoring", "Section 6", TESTED)
def _(run):
    """A plain matrix is recovered from its two transverse factors, and from its factorization, full
    or not, by the reference and by the fast engine, whichever tie-break made the factors.
    """

    def holds(c, options):
        tie = {"tie_break": options["tie_break"]}
        lists = {bipmat.factorize(c, full=full, **tie) for full in (False, True)}
        if is_decomposable(c):
            lists.add(bipmat.transverse_decomposition(c, **tie))
        for factors in lists:
            assert bipmat.multiply(factors) == bipmat.multiply(factors, engine="reference") == c

    return sample(run, matrices, holds)


@declare(CLAIMS, "z3-recovers-the-matrix", "Section 6", TESTED)
def _(run):
    """The reference recovers a plain matrix from z3's factors, and z3 from the reference's."""

    def holds(c, options):
        (one, other), tie = either_way(c), options["tie_break"]
        factors = bipmat.factorize(c, engine=one, tie_break=tie, full=True)
        assert bipmat.multiply(factors, engine=other, tie_break=MIRROR[tie]) == c

    return sample(run, small_matrices, holds, CASES_WITH_Z3)


@declare(CLAIMS, "dimension-adds", "Definition 11", TESTED)
def _(run):
    """The fast engine's dimension is the sum, by the reference, over the full factorization."""

    def holds(c, options):
        factors = bipmat.factorize(c, engine="reference", tie_break=options["tie_break"], full=True)
        parts = [bipmat.dimension(f, engine="reference", **options) for f in factors]
        assert total(parts) == bipmat.dimension(c, **options)

    return sample(run, matrices, holds)


@declare(CLAIMS, "relabelling", "Definition 11", TESTED)
def _(run):
    """Relabelling inputs, or outputs, in a way that keeps their order keeps the dimension."""

    def holds(c, options):
        def moved(b):
            inputs = [[x**3 + 7 for x in block] for block in b.inputs]
            return Bipartition(inputs, [[9**x for x in block] for block in b.outputs])

        new = Matrix(map(moved, row) for row in c.rows)
        expected = bipmat.dimension(c, **options)
        assert bipmat.dimension(new, **options) == expected
        assert bipmat.dimension(new, engine="reference", **options) == expected

    return sample(run, small_matrices, holds)


@declare(CLAIMS, "entry-dimension-closed-form", "Definition 11", TESTED)
def _(run):
    """Each biblock B_k/A_k adds b·#A_k + a·#B_k − a·b to the reference's entry dimension, where a
    and b count the non-empty blocks of its two embedding partitions.
    """

    def holds(c, options):
        expected = 0
        for entry in c.entries:
            for k, (a_k, b_k) in enumerate(zip(entry.inputs, entry.outputs, strict=True)):
                a = sum(map(bool, embedding_partition(union(entry.inputs[: k + 1]), a_k)))
                b = sum(map(bool, embedding_partition(union(entry.outputs[k:]), b_k)))
                expected += b * len(a_k) + a * len(b_k) - a * b
        assert bipmat.dimension(c, engine="reference", **options).entry == expected

    return sample(run, lambda draw: Generator(draw, 2, 2, 4, 4).matrix(), holds)


@declare(CLAIMS, "partitions-have-dimension-n-minus-r", "Section 1", EXHAUSTIVE)
def _(run):
    """On every engine, 0|…|0/A_1|…|A_r with n inputs and no empty A_k has dimension n − r."""
    most, cases = 4 + run.deep, 0
    for n in range(1, most + 1):
        for face in faces(n):
            cases += 1
            d = bipmat.dimension(Bipartition(face, [[]] * len(face)), engine="all")
            assert d.total == n - len(face)
    return Evidence(f"partitions, n up to {most}", cases)
