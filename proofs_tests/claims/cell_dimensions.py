"""Definition 11 against the geometric dimension, which the construction finds without it."""

from functools import partial

from hypothesis import strategies

import bipmat
from bipmat import Matrix, Product, parse
from bipmat.geometry import bipermutahedron
from bipmat.geometry.subdivision import subdivide

from .support.claim import EXHAUSTIVE, REFUTED, TESTED, Evidence, declare
from .support.options import CONVENTIONS, fast_engine
from .support.sampling import sample

TITLE = "Dimensions of the polytopes' cells"
CLAIMS = []
UP_TO_FIVE_LABELS = [(m, labels - m) for labels in range(1, 6) for m in range(labels + 1)]


def cells():
    return [part for size in UP_TO_FIVE_LABELS for part in subdivide(*size)]


def spellings(c):
    """A product out of brackets, and in them as the entry of a matrix."""
    return [c, Matrix([[c]])] if isinstance(c, Product) else [c]


@declare(CLAIMS, "cell-dimensions", "Section 1, Definition 11", EXHAUSTIVE, shards=2)
def _(run):
    """Definition 11 gives each cell of PP its geometric dimension, in brackets and out, with π and
    without. That includes the 2,587 cells of PP(3,2), of which 112 are nested.
    """
    if not run.shard:
        nestings = [part.matrix.nesting for part in subdivide(3, 2)]
        assert (len(nestings), nestings.count(2)) == (2587, 112)
    mine = cells()[run.shard :: run.shards]
    for part in mine:
        for c in spellings(part.matrix):
            both = fast_engine().dimensions(c, CONVENTIONS, "first")
            assert [d.total for d in both] == [part.dimension] * 2, c
    return Evidence("cells with up to five labels, on the fast engine", len(mine))


@declare(CLAIMS, "cell-dimensions-on-every-engine", "Section 1, Definition 11", TESTED)
def _(run):
    """The reference and z3 give cells their geometric dimension too."""
    dimension_of = {c: part.dimension for part in cells() for c in spellings(part.matrix)}
    # Nested cells are rare, so they are drawn by themselves too.
    nested = [c for part in cells() if part.matrix.nesting > 1 for c in spellings(part.matrix)]
    strategy = strategies.sampled_from(list(dimension_of)) | strategies.sampled_from(nested)

    def holds(engine, c, options):
        found = bipmat.dimension(c, engine=engine, convention=options["convention"])
        assert found.total == dimension_of[c]

    by_z3 = sample(run, strategy, partial(holds, "z3"), 40, kinds={})
    text = f"cells with up to five labels on the reference, and {by_z3.cases} on z3"
    return sample(run, strategy, partial(holds, "reference"), 450, text, kinds={})


@declare(CLAIMS, "cell-dimensions-at-six-labels", "our construction", REFUTED)
def _(run):
    """Definition 11 gives each cell of the reconstructed PP(5,1) its geometric dimension."""
    factor = "0|0/1|2 0|0/4|5; 0|0|0/1|2|0 0|0|0/0|4|5"
    witness = parse(f"(0/3; 0/3)({factor})(1/0 1/0 1/0 1/0 1/0 1/0)")
    polytope = bipermutahedron(5, 1)
    assert polytope.face_numbers == (3314, 9815, 10590, 4905, 818, 1)
    assert any(cell.matrix == witness for cell in polytope.faces(3))
    found = [bipmat.dimension(witness, convention=c, engine="all").total for c in CONVENTIONS]
    assert found == [4, 2]
    for size, count in {(5, 1): 152, (1, 5): 156}.items() if run.deep else ():
        wrong = (bipmat.dimension(c.matrix).total != c.dimension for c in bipermutahedron(*size))
        assert sum(wrong) == count
    return Evidence(f"a cell of dimension 3 with the factor {factor} gets 4, and 2 without π")
