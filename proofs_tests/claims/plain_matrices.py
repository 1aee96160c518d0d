"""Claims about plain matrices, on samples with planted cuts, ties and empty biblocks."""

import bipmat
from bipmat import Bipartition, Matrix, testing
from bipmat.geometry import faces
from bipmat_reference.definitions.embedding import embedding_partition
from bipmat_reference.values import union

from .support.assertions import assert_engines_agree, assert_mirrored_duality, exchanged, total
from .support.claim import EXHAUSTIVE, TESTED, Evidence, declare
from .support.hard_cases import DECOMPOSABLE, PLAIN, is_decomposable
from .support.sampling import CASES, CASES_WITH_Z3, sample
from .support.strategies import BIPARTITIONS, MATRICES, SMALL_MATRICES

TITLE = "Plain matrices"
CLAIMS = []


@declare(CLAIMS, "fast-is-the-reference-sampled", "Definitions 10 and 11", TESTED)
def _(run):
    """The fast engine and the reference give the same answers, under options drawn at random."""
    return sample(
        run, MATRICES, lambda c, options: assert_engines_agree(c, ("reference", "fast"), options)
    )


@declare(CLAIMS, "mirrored-duality-fast", "Section 8", TESTED)
def _(run):
    """Mirrored duality holds with one side by the reference, and the other by the fast engine."""
    return sample(
        run, MATRICES, lambda c, options: assert_mirrored_duality(c, "reference", "fast", options)
    )


@declare(CLAIMS, "duality-on-bipartitions", "Section 8", TESTED)
def _(run):
    """On a 1x1 matrix, duality holds as the paper says, with the equalizers of one side found by
    the reference and those of the other by z3.
    """

    def holds(b, options):
        d = bipmat.dimension(bipmat.transpose_rotation(b), engine="z3", **options)
        assert exchanged(d) == bipmat.dimension(b, engine="reference", **options)

    return sample(run, BIPARTITIONS, holds, CASES_WITH_Z3, "bipartitions", DECOMPOSABLE)


@declare(CLAIMS, "duality-on-elementary", "Section 8", TESTED)
def _(run):
    """On an elementary matrix, duality holds as the paper says (reference against fast)."""

    def holds(c, options):
        d = bipmat.dimension(bipmat.transpose_rotation(c), **options)
        assert exchanged(d) == bipmat.dimension(c, engine="reference", **options)

    elementary = testing.matrices(max_rows=4, max_columns=4, max_blocks=1)
    return sample(run, elementary, holds, kinds={})


@declare(CLAIMS, "algorithm-1-is-algorithm-2", "Algorithms 1-3", TESTED)
def _(run):
    """On a 1x1 matrix, Algorithm 2 repeated gives Algorithm 1's factors, and the reference and
    the fast engine each recover the bipartition from the other's.
    """

    def holds(b, options):
        for engine, other in ("reference", "fast"), ("fast", "reference"):
            factors = bipmat.factorize(b, engine=engine, tie_break=options["tie_break"])
            assert factors == bipmat.factor_bipartition(b, engine=other)
            assert bipmat.recover_bipartition(factors, engine=other) == b

    return sample(run, BIPARTITIONS, holds, CASES, "bipartitions", DECOMPOSABLE)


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

    return sample(run, MATRICES, holds)


@declare(CLAIMS, "dimension-adds", "Definition 11", TESTED)
def _(run):
    """The fast engine's dimension is the sum, by the reference, over the full factorization."""

    def holds(c, options):
        factors = bipmat.factorize(c, engine="reference", tie_break=options["tie_break"], full=True)
        parts = [bipmat.dimension(f, engine="reference", **options) for f in factors]
        assert total(parts) == bipmat.dimension(c, **options)

    return sample(run, MATRICES, holds)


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

    return sample(run, SMALL_MATRICES, holds, kinds=PLAIN)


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

    return sample(
        run, testing.matrices(max_rows=2, max_columns=2, max_labels=4), holds, kinds=PLAIN
    )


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
