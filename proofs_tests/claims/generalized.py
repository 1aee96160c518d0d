"""Generalized matrices, in the project's reading of Section 8."""

from hypothesis import strategies

import bipmat
from bipmat import Bipartition, Limits, Matrix, Product, fast, parse
from bipmat.engines.transcription import reference_engine
from bipmat.geometry import entry_graphs
from bipmat.testing import generalized_matrices
from bipmat_reference.values import product_of

from .support.assertions import assert_mirrored_duality, total
from .support.caching import cached
from .support.claim import REFUTED, TESTED, Evidence, declare
from .support.hard_cases import FULL, GENERALIZED, has_a_decomposable_factor
from .support.options import fast_engine
from .support.sampling import CASES, CASES_WITH_Z3, sample
from .support.strategies import HARD_MATRICES, mixed

TITLE = "Generalized matrices"
CLAIMS = []
SOURCE = "Section 8, our reading"


@strategies.composite
def around_a_decomposable_factor(draw):
    """Draw a matrix that has a decomposable factor, and put it in a product or a product in it.

    On `generalized_matrices` alone, it never matters whether a factor is factored again.
    """
    c = draw(HARD_MATRICES.filter(has_a_decomposable_factor))
    null = Bipartition([[]], [[]])
    if draw(strategies.integers(0, 2)) == 2:
        rows, columns = c.shape
        return Product([c, Matrix([[null] * (columns + len(c.input_set))] * rows)])
    # The first entry gains a last factor, which is null but not elementary.
    [first, *others], *rows = c.rows
    last = Matrix([[Bipartition([[], []], [[], []]), *[null] * len(first.input_set)]])
    return Matrix([[Product([*bipmat.factor_bipartition(first), last]), *others], *rows])


SMALL = generalized_matrices(max_nesting=1)
LONG_PRODUCTS = generalized_matrices(
    max_rows=1, max_columns=1, max_blocks=5, max_labels=4, max_nesting=1
)
NESTED = generalized_matrices(max_blocks=4, max_labels=3, max_nesting=2)
GENERALIZED_MATRICES = mixed(*[SMALL, LONG_PRODUCTS, NESTED] * 2, around_a_decomposable_factor())


def check(run, holds, count=CASES, strategy=GENERALIZED_MATRICES, kinds=GENERALIZED):
    # The same small plain factors come up in case after case.
    with cached({fast: ["factorize", "dimensions"]}):
        return sample(run, strategy, holds, count, kinds=kinds)


def tie(options):
    return {"tie_break": options["tie_break"]}


@declare(CLAIMS, "generalized-graphs", SOURCE, TESTED)
def _(run):
    """Normalizing, factoring and multiplying keep the graph of each entry, null vertices and labels
    included. The entry dimension is that of the vertices with several inputs and outputs.
    """

    def graphs(c):
        return entry_graphs(c, nulls=True, labels=True)

    def holds(c, options):
        expected = graphs(c)
        factors = bipmat.factorize(c, full=options["convention"] == "printed", **tie(options))
        assert graphs(bipmat.normalize(c, **tie(options))) == expected
        assert graphs(product_of(factors)) == expected
        assert graphs(bipmat.multiply(factors, **tie(options))) == expected
        vertices = [v for row in expected for graph in row for v in graph.vertices]
        mixed = sum(v.inputs + v.outputs - 3 for v in vertices if min(v.inputs, v.outputs) > 1)
        assert bipmat.dimension(c, **options).entry == mixed

    return check(run, holds)


@declare(CLAIMS, "generalized-dimension-adds", SOURCE, TESTED)
def _(run):
    """The dimension is that of the normal form, and the sum over the factors. A product in
    brackets is measured and factored as it is written. Normalizing twice changes nothing.
    """

    def holds(c, options):
        def measure(*matrices):
            return total(bipmat.dimension(m, **options) for m in matrices)

        def in_full(m):
            return bipmat.factorize(m, full=True, **tie(options))

        normal = bipmat.normalize(c, **tie(options))
        assert bipmat.normalize(normal, **tie(options)) == normal
        factors = bipmat.factorize(c, **tie(options))
        assert measure(c) == measure(normal) == measure(*factors), "not the sum over the factors"
        for entry in () if isinstance(c, Product) else c.entries:
            if isinstance(entry, Product):
                bracketed = bipmat.normalize(Matrix([[entry]]), **tie(options))
                assert measure(bracketed) == measure(*entry.factors), "not measured as written"
                pieces = sum(map(in_full, entry.factors), ())
                assert in_full(bracketed) == pieces, "not factored as written"

    return check(run, holds)


@declare(CLAIMS, "generalized-duality", SOURCE, TESTED)
def _(run):
    """Mirrored T-R duality holds of generalized matrices (reference against fast)."""
    return check(run, lambda c, options: assert_mirrored_duality(c, "reference", "fast", options))


@declare(CLAIMS, "generalized-algorithm-1", SOURCE, TESTED)
def _(run):
    """Replacing bipartitions by their Algorithm 1 products changes no equalizer, factor, π or
    dimension, and changes T-R only up to normal form.
    """

    def expanded(entry):
        if isinstance(entry, Bipartition):
            return Product(bipmat.factor_bipartition(entry)) if len(entry) > 1 else entry
        return Product(Matrix(map(expanded, row) for row in f.rows) for f in entry.factors)

    def holds(c, options):
        def answers(m):
            engine, tie_break = fast_engine(), options["tie_break"]
            return (
                engine.maximal_equalizer(m, tie_break),
                engine.factorize(m, tie_break, full=False),
                engine.pi(m, tie_break),
                engine.dimensions(m, (options["convention"],), tie_break),
                engine.normalize(engine.transpose_rotation(m), tie_break),
            )

        assert answers(Matrix(map(expanded, row) for row in c.rows)) == answers(Matrix(c.rows))

    return check(run, holds, strategy=SMALL)


@declare(CLAIMS, "generalized-fast-is-the-reference", SOURCE, TESTED)
def _(run):
    """The fast engine's code for products and the literal transcription give the same normal form,
    factors, π and T-R.
    """

    def holds(c, options):
        def answers(engine):
            tie_break, full = options["tie_break"], options["convention"] == "printed"
            return (
                engine.normalize(c, tie_break),
                engine.factorize(c, tie_break, full),
                engine.pi(c, tie_break),
                engine.transpose_rotation(c),
            )

        # A nested product can normalize to an entry of 20 blocks, which the default budget refuses.
        reference = reference_engine(Limits(budget=10**12))
        assert answers(fast_engine()) == answers(reference), "the two implementations differ"

    return check(run, holds, kinds=GENERALIZED | FULL)


@declare(CLAIMS, "generalized-engines-agree", SOURCE, TESTED)
def _(run):
    """The three engines give a generalized matrix the same factors, product and dimension. The
    reference and z3 differ only in how they find equalizers.
    """

    def holds(c, options):
        factors = bipmat.factorize(c, engine="all", **tie(options))
        assert bipmat.multiply(factors, engine="all", **tie(options)).shape == c.shape
        assert bipmat.dimension(c, engine="all", **options) == bipmat.dimension(c, **options)

    return check(run, holds, CASES_WITH_Z3, SMALL)


@declare(CLAIMS, "factors-determine-a-generalized-matrix", SOURCE, REFUTED)
def _(run):
    """A generalized matrix in normal form can be told from its factors, as a plain one can."""
    one = parse("[(0/1)(0/0 0|0/0|0)(0/0 0/0)] 0|0/0|0")
    other = parse("[(0/1)(0/0 0/0)(0/0 0|0/0|0)] 0|0/0|0")
    assert [bipmat.normalize(c, engine="all") for c in (one, other)] == [one, other]
    assert bipmat.factorize(one, engine="all") == bipmat.factorize(other, engine="all")
    return Evidence(f"{one} and {other} have the same factors")


def multiplied_back(c, **options):
    return bipmat.multiply(bipmat.factorize(c, **options), **options)


@declare(CLAIMS, "multiply-keeps-generalized-factors", SOURCE, REFUTED)
def _(run):
    """Multiplying the factors of a generalized matrix gives some matrix with those factors."""
    c = parse("2|1/1|0 [(0|0/0|0; 0/0; 0/0)(0/0; 2|0|0/0|0|0)(0|1|0/0|0|0)]")
    again = multiplied_back(c, engine="all")
    assert bipmat.factorize(again, engine="all") != bipmat.factorize(c, engine="all")
    return Evidence(str(c))


@declare(CLAIMS, "multiply-keeps-generalized-dimension", SOURCE, REFUTED)
def _(run):
    """Multiplying the factors of a generalized matrix gives a matrix of the same dimension."""
    c = parse(
        "0|3|12/0|1|0 [(0|0|1/4|0|0; 0|0|3/0|4|0)(0|0|0/0|0|0 0|0|0/0|0|0; 0/0 0|0|0/0|0|0)"
        "(0|0/0|0 0|0/0|0; 0/0 0|0/0|0)(0|0|2/23|0|0 0|0|2/0|0|0)]"
    )
    last = {"engine": "all", "tie_break": "last"}
    before, after = (
        bipmat.dimension(m, convention="printed", **last).total
        for m in (c, multiplied_back(c, **last))
    )
    assert before != after
    return Evidence(f"{c} goes from {before} to {after}, under printed and last")
