"""Invariants under hypothesis, on matrices with planted cuts, ties and empty biblocks."""

from hypothesis import strategies as st

import bipmat
from bipmat import Bipartition, Matrix
from bipmat.geometry import faces
from bipmat.testing import bipartitions, matrices
from bipmat_reference.definitions.embedding import embedding_partition
from bipmat_reference.definitions.transverse import transverse_decomposition
from bipmat_reference.values import union

from .invariants import ENGINES, MIRROR, OPTIONS, assert_mirrored_duality, exchanged, total
from .model import EXHAUSTIVE, TESTED, Evidence, declare, sample

CLAIMS = []
SMALL = matrices(max_rows=2, max_columns=2, max_labels=2)
EITHER_WAY = st.permutations(["reference", "z3"]).map(tuple)


def with_options(*strategies):
    return st.tuples(*strategies, st.sampled_from(range(len(OPTIONS))))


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

    def holds(case):
        c, option = case
        assert_engines_agree(c, ("reference", "z3"), OPTIONS[option])
        assert sorted(bipmat.equalizers(c, engine="z3")) == sorted(bipmat.equalizers(c))

    return sample(run, with_options(matrices(max_blocks=3)), holds, 60, "matrices")


@declare(CLAIMS, "fast-is-the-reference-sampled", "Definitions 10 and 11", TESTED)
def _(run):
    """The fast engine and the reference give the same answers under every option."""

    def holds(c):
        for options in OPTIONS:
            assert_engines_agree(c, ("reference", "fast"), options)

    return sample(run, matrices(max_blocks=5), holds, 120, "matrices")


@declare(CLAIMS, "mirrored-duality", "Section 8", TESTED)
def _(run):
    """T-R is an involution that keeps the entry dimension, and exchanges row with column when
    first is exchanged with last: one side by the reference, the other by z3.
    """

    def holds(case):
        c, engines, option = case
        assert_mirrored_duality(c, *engines, OPTIONS[option])

    return sample(run, with_options(matrices(), EITHER_WAY), holds, 50, "matrices")


def check_duality_as_printed(run, strategy, examples, text):
    def holds(case):
        c, (engine, other), option = case
        d = bipmat.dimension(bipmat.transpose_rotation(c), engine=other, **OPTIONS[option])
        assert exchanged(d) == bipmat.dimension(c, engine=engine, **OPTIONS[option])

    return sample(run, with_options(strategy, EITHER_WAY), holds, examples, text)


@declare(CLAIMS, "duality-on-bipartitions", "Section 8", TESTED)
def _(run):
    """On a 1x1 matrix, duality holds as the paper says (reference against z3)."""
    return check_duality_as_printed(run, bipartitions(), 40, "bipartitions")


@declare(CLAIMS, "duality-on-elementary", "Section 8", TESTED)
def _(run):
    """On an elementary matrix, duality holds as the paper says (reference against z3)."""
    return check_duality_as_printed(run, matrices(max_blocks=1), 100, "matrices")


@declare(CLAIMS, "algorithm-1-is-algorithm-2", "Algorithms 1-3", TESTED)
def _(run):
    """On a 1x1 matrix, Algorithm 2 repeated gives Algorithm 1's factors, and any engine recovers
    the bipartition from those of any other.
    """

    def holds(case):
        b, tie_break = case
        for engine, other in zip(ENGINES, (*ENGINES[1:], ENGINES[0]), strict=True):
            factors = bipmat.factorize(b, engine=engine, tie_break=tie_break)
            assert factors == bipmat.factor_bipartition(b, engine=other)
            assert bipmat.recover_bipartition(factors, engine=other) == b

    cases = st.tuples(bipartitions(max_blocks=5), st.sampled_from(list(MIRROR)))
    return sample(run, cases, holds, 60, "bipartitions")


@declare(CLAIMS, "multiply-undoes-factoring", "Section 6", TESTED)
def _(run):
    """A matrix is recovered from its two transverse factors, and from its factorization, full or
    not, under either tie-break.
    """

    def holds(c):
        for tie_break in MIRROR:
            lists = [bipmat.factorize(c, tie_break=tie_break, full=full) for full in (False, True)]
            if not (e := bipmat.maximal_equalizer(c, tie_break=tie_break)).is_null:
                lists.append(transverse_decomposition(c, e, tie_break))
            for factors in set(lists):
                assert bipmat.multiply(factors) == bipmat.multiply(factors, engine="reference") == c

    return sample(run, matrices(), holds, 100, "matrices")


@declare(CLAIMS, "dimension-adds", "Definition 11", TESTED)
def _(run):
    """The dimension by the reference is the sum, by z3, over the full factorization."""

    def holds(case):
        c, options = case[0], OPTIONS[case[1]]
        factors = bipmat.factorize(c, engine="z3", tie_break=options["tie_break"], full=True)
        parts = [bipmat.dimension(f, engine="z3", **options) for f in factors]
        assert total(parts) == bipmat.dimension(c, engine="reference", **options)

    return sample(run, with_options(SMALL), holds, 50, "matrices")


@declare(CLAIMS, "relabelling", "Definition 11", TESTED)
def _(run):
    """Relabelling inputs, or outputs, in a way that keeps their order keeps the dimension."""

    def holds(case):
        c, gaps, option = case

        def moved(partition, side):
            return [[x + sum(gaps[side::2][:x]) for x in block] for block in partition]

        new = Matrix(
            [Bipartition(moved(b.inputs, 0), moved(b.outputs, 1)) for b in r] for r in c.rows
        )
        expected = bipmat.dimension(c, engine="reference", **OPTIONS[option])
        assert bipmat.dimension(new, engine="all", **OPTIONS[option]) == expected

    gaps = st.lists(st.integers(0, 50), min_size=8, max_size=8).map(tuple)
    return sample(run, with_options(SMALL, gaps), holds, 40, "matrices")


@declare(CLAIMS, "entry-dimension-closed-form", "Definition 11", TESTED)
def _(run):
    """Each biblock B_k/A_k adds b·#A_k + a·#B_k − a·b to the entry dimension, where a and b count
    the non-empty blocks of its two embedding partitions.
    """

    def holds(case):
        c, option = case
        expected = 0
        for entry in c.entries:
            for k, (a_k, b_k) in enumerate(zip(entry.inputs, entry.outputs, strict=True)):
                a = sum(map(bool, embedding_partition(union(entry.inputs[: k + 1]), a_k)))
                b = sum(map(bool, embedding_partition(union(entry.outputs[k:]), b_k)))
                expected += b * len(a_k) + a * len(b_k) - a * b
        assert bipmat.dimension(c, engine="all", **OPTIONS[option]).entry == expected

    return sample(run, with_options(matrices(max_rows=2, max_labels=4)), holds, 40, "matrices")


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
