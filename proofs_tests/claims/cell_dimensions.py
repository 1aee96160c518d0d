"""Definition 11 against the geometric dimension, which the construction finds without it.

A cell's factors are those that are written or, for a bipartition, those of Algorithm 1.
"""

from collections import Counter
from functools import cache, partial
from itertools import product

from hypothesis import strategies

import bipmat
from bipmat import Bipartition, Matrix, Product, parse
from bipmat.geometry import bipermutahedron
from bipmat.geometry.subdivision import _subcells, subdivide
from bipmat_reference.generalized.factoring import outlines

from .support.assertions import exchanged
from .support.claim import EXHAUSTIVE, REFUTED, TESTED, Evidence, declare
from .support.options import CONVENTIONS, OPTIONS, fast_engine
from .support.sampling import sample
from .support.unfactored import unfactored_dimension

TITLE = "Dimensions of the polytopes' cells"
CLAIMS = []
SOURCE = "Section 1, Definition 11"
UP_TO_FIVE_LABELS = [(m, labels - m) for labels in range(1, 6) for m in range(labels + 1)]
"""These include PP(3,2) and PP(2,3), whose cells form no polytope."""
LARGER = {(6, 0): 0, (0, 6): 0, (7, 0): 0, (0, 7): 0, (5, 1): 192, (1, 5): 192}
"""Each other PP that bipmat builds, and how many of its cells have a decomposable factor."""
FACE_WITH_SUBDIVIDED_LINES = {(4, 2): "0|1|2/1|234|0", (2, 4): "0|234|1/2|1|0"}
"""In these, one entry of such a line has none of the labels that the line orders."""


def reach(run):
    if run.deep:
        return [*UP_TO_FIVE_LABELS, *LARGER], "on offer or with five labels"
    return UP_TO_FIVE_LABELS, "with up to five labels"


@cache
def cells_of(size):
    return list(subdivide(*size))


@cache
def is_indecomposable(factor):
    return bipmat.maximal_equalizer(factor).is_null


def has_decomposable_factor(cell):
    """Algorithm 1's factors are elementary, so only written ones can be decomposable."""
    return not all(map(is_indecomposable, cell.factors))


def dimensions(c, tie_breaks=("first", "last")):
    """The dimension under each of these tie-breaks, and both conventions."""
    return [d for each in tie_breaks for d in fast_engine().dimensions(c, CONVENTIONS, each)]


def factors_of(cells):
    return {f for cell in cells for f in cell.factors or bipmat.factor_bipartition(cell.face)}


def obeys_duality(factor):
    rotated = bipmat.transpose_rotation(factor)
    return dimensions(rotated) == list(map(exchanged, dimensions(factor)))


def spellings(c):
    """A product out of brackets, and in them as the entry of a matrix."""
    return [c, Matrix([[c]])] if isinstance(c, Product) else [c]


@declare(
    CLAIMS,
    "cell-dimensions",
    SOURCE,
    EXHAUSTIVE,
    shards=2,
    title="The paper is right if no factor is decomposable",
)
def _(run):
    """On the fast engine, Definition 11 gives each cell of PP whose factors are indecomposable its
    geometric dimension, under both conventions and both tie-breaks, and under the paper's tie-break
    in brackets too. Only PP(5,1) and PP(1,5) have other cells, 192 each. Five labels include
    PP(2,3) and PP(3,2), with 2,587 cells of which 112 are nested. The deep run adds every larger PP
    that bipmat builds.
    """
    sizes, text = reach(run)
    cases = 0
    for size in sizes[run.shard :: run.shards]:
        cells = [cell for cell in cells_of(size) if not has_decomposable_factor(cell)]
        assert len(cells_of(size)) - len(cells) == LARGER.get(size, 0), size
        if size == (3, 2):
            assert (len(cells), sum(cell.matrix.nesting == 2 for cell in cells)) == (2587, 112)
        for cell in cells:
            c, *in_brackets = spellings(cell.matrix)
            found = dimensions(c) + [d for b in in_brackets for d in dimensions(b, ["first"])]
            assert {d.total for d in found} == {cell.dimension}, c
        cases += len(cells)
    return Evidence(f"cells {text}", cases)


@declare(
    CLAIMS, "cell-duality", "Section 8", EXHAUSTIVE, title="Their factors obey the paper's duality"
)
def _(run):
    """On the fast engine, T-R exchanges the row and column dimensions of each factor of a cell
    whose factors are indecomposable. The tie-break stays the same, as in the paper. That holds
    under both conventions and both tie-breaks.
    """
    sizes, text = reach(run)
    cells = (cell for size in sizes for cell in cells_of(size) if not has_decomposable_factor(cell))
    factors = factors_of(cells)
    for factor in factors:
        assert obeys_duality(factor), factor
    return Evidence(f"factors of cells {text}", len(factors))


@declare(
    CLAIMS,
    "cell-dimensions-without-factoring",
    SOURCE,
    EXHAUSTIVE,
    title="It is right on the rest if factors stay whole",
)
def _(run):
    """A cell with a decomposable factor gets its geometric dimension if that factor is not factored
    again, but measured at once by its rows, columns and entries. That holds under both conventions
    and both tie-breaks. The deep run uses the reference as well as the fast engine.
    """
    engines = ["fast", "reference"] if run.deep else ["fast"]
    if run.deep:
        cells, text = [*cells_of((5, 1)), *cells_of((1, 5))], "of PP(5,1) and PP(1,5)"
    else:
        face = parse("0|0|1/3|1245|0").rows[0][0]
        cells, text = _subcells(face), f"inside {face}"

    @cache
    def measure(factor, **options):
        if is_indecomposable(factor):
            return bipmat.dimension(factor, **options).total
        return unfactored_dimension(factor, **options)

    cells = list(filter(has_decomposable_factor, cells))
    for cell, engine, options in product(cells, engines, OPTIONS):
        found = sum(measure(factor, engine=engine, **options) for factor in cell.factors)
        assert found == cell.dimension, cell.matrix
    return Evidence(f"cells {text}", len(cells))


@declare(CLAIMS, "cell-dimensions-on-every-engine", SOURCE, TESTED)
def _(run):
    """The reference and z3 give cells their geometric dimension too."""
    cells = [cell for size in UP_TO_FIVE_LABELS for cell in cells_of(size)]
    dimension_of = {c: cell.dimension for cell in cells for c in spellings(cell.matrix)}
    # Nested cells are rare, so they are drawn by themselves too.
    nested = [c for cell in cells if cell.matrix.nesting > 1 for c in spellings(cell.matrix)]
    strategy = strategies.sampled_from(list(dimension_of)) | strategies.sampled_from(nested)

    def holds(engine, c, options):
        assert bipmat.dimension(c, engine=engine, **options).total == dimension_of[c]

    by_z3 = sample(run, strategy, partial(holds, "z3"), 40, kinds={})
    text = f"cells with up to five labels on the reference, and {by_z3.cases} on z3"
    return sample(run, strategy, partial(holds, "reference"), 450, text, kinds={})


@declare(CLAIMS, "cell-dimensions-at-six-labels", "our construction", REFUTED)
def _(run):
    """Definition 11 gives each cell of the reconstructed PP(5,1) its geometric dimension, even if
    a factor is decomposable.
    """
    factor = "0|0/1|2 0|0/4|5; 0|0|0/1|2|0 0|0|0/0|4|5"
    witness = parse(f"(0/3; 0/3)({factor})(1/0 1/0 1/0 1/0 1/0 1/0)")
    polytope = bipermutahedron(5, 1)
    assert polytope.face_numbers == (3314, 9815, 10590, 4905, 818, 1)
    assert any(cell.matrix == witness for cell in polytope.faces(3))
    found = [bipmat.dimension(witness, convention=c, engine="all").total for c in CONVENTIONS]
    assert found == [4, 2]
    for size, count in {(5, 1): 152, (1, 5): 156}.items() if run.deep else ():
        cells = filter(has_decomposable_factor, cells_of(size))
        assert sum(bipmat.dimension(c.matrix).total != c.dimension for c in cells) == count
    return Evidence(f"a cell of dimension 3 with the factor {factor} gets 4, and 2 without π")


def lines_of(factor):
    """Its rows if they order its inputs, and otherwise its columns."""
    return factor.rows if len(factor.rows) > 1 and len(factor.input_set) > 1 else factor.columns


def has_unsubdivided_line(factor):
    """Whether it has a line of bipartitions that would be subdivided if they were one entry."""

    def merged(partitions):
        return [set().union(*blocks) for blocks in zip(*partitions, strict=True)]

    def as_one_entry(line):
        return Bipartition(merged(e.inputs for e in line), merged(e.outputs for e in line))

    return any(
        next(_subcells(as_one_entry(line))).factors
        for line in lines_of(factor)
        if all(isinstance(entry, Bipartition) for entry in line)
    )


def has_subdivided_line_of_several_entries(cell):
    return any(factor.nesting and min(factor.shape) > 1 for factor in cell.factors)


def is_subdivided_in_whole_lines(factor):
    """Whether each of its lines holds only products or only bipartitions.

    A line is subdivided as one, so even its entries without labels gain dividers. Definition 11
    does not notice if they are left out.
    """
    return all(len(set(map(type, line))) == 1 for line in lines_of(factor))


@declare(
    CLAIMS,
    "construction-is-complete",
    SOURCE,
    EXHAUSTIVE,
    shards=2,
    title="The paper is right in PP(4,2) and PP(2,4)",
)
def _(run):
    """The construction subdivides every line in PP(4,2) and PP(2,4), which bipmat does not offer.
    Each has 71,883 cells, of which 288 come from subdividing a line of several entries in 96
    products. No factor is decomposable. On the fast engine, Definition 11 gives each cell its
    geometric dimension and each factor obeys the paper's duality, under both conventions and both
    tie-breaks. Only the deep run takes every cell.
    """
    size, face = list(FACE_WITH_SUBDIVIDED_LINES.items())[run.shard]
    if run.deep:
        cells, text = list(subdivide(*size)), "cells, which is all of both"
    else:
        cells, text = list(_subcells(parse(face).rows[0][0])), "cells, in one face of each"

    subdivided = list(filter(has_subdivided_line_of_several_entries, cells))
    with_whole_lines = {tuple(map(outlines, cell.factors)) for cell in subdivided}
    figures = len(set(cells)), len(subdivided), len(with_whole_lines)
    assert figures == ((71883, 288, 96) if run.deep else (121, 36, 12))
    counts = Counter(cell.dimension for cell in cells)
    if run.deep:
        assert counts == dict(enumerate([6846, 22082, 26403, 13858, 2693, 1]))
    # The inside of a face of dimension 3 has the Euler characteristic −1.
    assert sum((-1) ** k * count for k, count in counts.items()) == (1 if run.deep else -1)

    factors = factors_of(cells)
    for factor in factors:
        assert not has_unsubdivided_line(factor), factor
        assert is_subdivided_in_whole_lines(factor), factor
    for cell in cells:
        assert not has_decomposable_factor(cell), cell.matrix
        assert {d.total for d in dimensions(cell.matrix)} == {cell.dimension}, cell.matrix
    for factor in factors:
        assert obeys_duality(factor), factor
    return Evidence(text, len(cells))
