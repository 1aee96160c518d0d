"""Statements of the paper that its own definitions refute. docs/errata.md has the working."""

from functools import partial

import bipmat
from bipmat import Dimension, parse
from bipmat.examples import APPENDIX_B, EXAMPLE_3, EXAMPLE_15, EXAMPLE_17, EXAMPLE_18, EXAMPLE_19

from .support.claim import ERRATA, REFUTED, Evidence, declare
from .support.false_statements import (
    columns_are_indecomposable,
    corners_recover_a_bipartition,
    dimension_and_that_of_rotation,
    factors_are_indecomposable,
    factors_meet_conditions_3_and_4_as_printed,
    is_dual,
    is_dual_if_tie_free,
    pi_changes_nothing,
)
from .support.options import CONVENTIONS, ENGINES
from .support.small_matrices import of_size, size
from .support.unfactored import unfactored_dimension

TITLE = ERRATA
CLAIMS = []


def erratum(id, source, title):
    """Declare a false sentence. The title says what is true instead."""
    return declare(CLAIMS, id, source, REFUTED, title=title)


def refute(run, holds, witness, *others):
    """The statement fails on every engine, and holds of every smaller matrix within reach."""
    c = parse(witness)
    for engine in ENGINES:
        for refuting in (c, *others):
            assert not holds(refuting, engine), f"{refuting} refutes nothing on {engine}"
    reach = min(size(c) - 1, 7 + run.deep)
    for n in range(1, reach + 1):
        for smaller in of_size(n):
            assert holds(smaller, "fast"), f"{smaller} is a smaller witness"
    if reach == size(c) - 1:
        return Evidence(f"{c}, a smallest witness (size {size(c)})")
    return Evidence(f"{c} (size {size(c)}; there is no witness up to size {reach})")


def assert_dimensions(witness, conventions, own, rotated):
    """The witness and its T-R have these (row, column, entry) dimensions on every engine."""
    for convention in conventions:
        found = dimension_and_that_of_rotation(parse(witness), "all", convention)
        assert found == [Dimension(*own), Dimension(*rotated)], (witness, convention)


@erratum(
    "printed-dimensions",
    "Examples 17-19, Appendix B",
    "Four printed dimensions are not those of Definition 11",
)
def _(run):
    """The dimensions that the paper prints are those of Definition 11."""
    printed = {EXAMPLE_17: 37, EXAMPLE_18: 46, EXAMPLE_19: 36, APPENDIX_B: 8}
    found = [bipmat.dimension(c, engine="all").total for c in printed]
    for (c, total), by_definition in zip(printed.items(), found, strict=True):
        assert bipmat.dimension(c, engine="all", convention="printed").total == total
        assert by_definition != total
    return Evidence(f"printed {list(printed.values())}, by the definition {found}")


@erratum("pi-can-be-left-out", "Definition 11", "Leaving out the step π changes dimensions")
def _(run):
    """Leaving out the π step, as the printed numbers do, changes no dimension."""
    witness = "0|0/0|1 0/2"
    assert_dimensions(witness, ["definition"], (1, 0, 0), (0, 1, 0))
    assert_dimensions(witness, ["printed"], (0, 0, 0), (0, 0, 0))
    return refute(run, pi_changes_nothing, witness)


@erratum("duality-as-printed", "Section 8", "T-R duality fails in the form that the paper states")
def _(run):
    """T-R exchanges the row and column dimensions of every matrix, under one convention or the
    other.
    """
    smallest = {"definition": "0|0/1|0 0|0|0/0|2|0", "printed": "0|0/1|0 0|0|0/2|0|0"}
    assert_dimensions(smallest["definition"], ["definition"], (0, 0, 0), (0, 1, 0))
    assert_dimensions(smallest["definition"], ["printed"], (0, 0, 0), (0, 0, 0))
    assert_dimensions(smallest["printed"], ["printed"], (1, 0, 0), (0, 0, 0))
    assert_dimensions(smallest["printed"], ["definition"], (1, 0, 0), (0, 1, 0))
    assert bipmat.transpose_rotation(parse(smallest["printed"])) == parse("0|1/0|0; 0|0|2/0|0|0")
    without_empty_biblocks = "0|1/1|0; 0|2|3/1|0|0"
    assert_dimensions(without_empty_biblocks, CONVENTIONS, (0, 0, 0), (2, 0, 0))
    assert_dimensions(str(EXAMPLE_3), CONVENTIONS, (0, 1, 5), (3, 0, 5))
    assert bipmat.maximal_equalizer(EXAMPLE_3, engine="all").is_null
    tie_below_the_top = "0|0|45|1|23/0|0|1|0|0 0|0|15|4|23/0|0|0|0|0"
    assert_dimensions(tie_below_the_top, CONVENTIONS, (0, 4, 2), (3, 0, 2))
    texts = [
        f"under {convention}, {refute(run, partial(is_dual, convention=convention), witness).text}"
        for convention, witness in smallest.items()
    ]
    return Evidence("; ".join(texts))


@erratum("duality-without-ties", "Section 8", "That form of duality fails even without ties")
def _(run):
    """T-R exchanges the row and column dimensions of every tie-free matrix."""
    witness = "0|4|15|2|3/0|0|0|0|0 4|5|12|3/0|0|0|0"
    assert_dimensions(witness, CONVENTIONS, (0, 2, 0), (1, 0, 0))
    found = refute(run, is_dual_if_tie_free, witness)
    return Evidence(f"{found.text}; it is a witness without π too")


@erratum("algorithm-3-as-printed", "Algorithm 3", "Two corner entries do not recover a bipartition")
def _(run):
    """Two corner entries of each factor recover a bipartition."""
    return refute(run, corners_recover_a_bipartition, "2|1/0|0")


@erratum(
    "conditions-3-and-4-as-printed",
    "Definition 5",
    "Conditions 3 and 4 have their indices exchanged",
)
def _(run):
    """Conditions 3 and 4 as printed, with inputs rising down a column and outputs along a row,
    hold of a matrix's factors.
    """
    return refute(
        run,
        factors_meet_conditions_3_and_4_as_printed,
        "0/1; 0/1",
        EXAMPLE_3,
        parse("0|34|5/1|0|2"),
    )


@erratum("factors-are-indecomposable", "Section 6", "A left factor can be decomposable")
def _(run):
    """Every factor that Section 6 gives is indecomposable."""
    misleading = parse("0|1257|6|34/0|0|0|0 12|67|5|34/0|0|0|0")
    left, _ = bipmat.factorize(misleading, engine="all")
    for convention in CONVENTIONS:
        options = {"engine": "all", "convention": convention}
        assert unfactored_dimension(left, **options) != bipmat.dimension(left, **options).total
    interleaved = parse("1|2|4|5|3/0|0|0|0|0 4|5|1|2|3/0|0|0|0|0")
    return refute(run, factors_are_indecomposable, "3|14|2/0|0|0 0|13|4|2/0|0|0|0", interleaved)


@erratum(
    "columns-are-indecomposable",
    "Section 6, property 1",
    "A column of Algorithm 2 can be decomposable",
)
def _(run):
    """Each column C_1^ij of Algorithm 2 is indecomposable."""
    return refute(run, columns_are_indecomposable, "1|0/0|0 0|1|0/0|0|0", EXAMPLE_15)
