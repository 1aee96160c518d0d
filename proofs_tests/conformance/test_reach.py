"""The corpus is as large in each respect as the manual says, and agrees with geometry."""

import pytest

import bipmat
from bipmat import Matrix, Product
from bipmat.conformance.corpus.fuzz import fuzz
from bipmat.conformance.generator.families import FAMILIES
from bipmat.geometry.subdivision import subdivide

from .support import corpus


def rounds(c):
    """Of the search for the least cut, when each moves the dividers that the last has forced."""
    cells = {(i, j): b for i, row in enumerate(c.rows) for j, b in enumerate(row)}
    cut, count = dict.fromkeys(cells, 1), 0
    while True:
        taken = {
            ("row", i, x) for (i, j), k in cut.items() for s in cells[i, j].outputs[:k] for x in s
        }
        taken |= {
            ("column", j, x) for (i, j), k in cut.items() for s in cells[i, j].inputs[:k] for x in s
        }
        forced = {
            (i, j): max(
                k
                for k, (a, b) in enumerate(zip(entry.inputs, entry.outputs, strict=True), 1)
                if k == 1
                or any(("row", i, x) in taken for x in b)
                or any(("column", j, x) in taken for x in a)
            )
            for (i, j), entry in cells.items()
        }
        if forced == cut:
            return count
        cut, count = forced, count + 1


def depth(c):
    """Of Definition 11, down to single entries."""
    parts = bipmat.factorize(c)
    if len(parts) == 1:
        parts = [Matrix([row]) for row in c.rows]
    return 1 + max(map(depth, set(parts))) if len(parts) > 1 and len(c.entries) > 1 else 0


def splits(c):
    factors = bipmat.factorize(c)
    return 1 + splits(factors[0]) if len(factors) > 1 else 0


@pytest.mark.parametrize(
    ("name", "measure", "beyond"),
    [
        ("long-blocks/1026", lambda c: len(c.entries[0].outputs[0]), 1024),
        ("equal-lines/1026", lambda c: len(bipmat.factorize(c)[0].rows), 1024),
        ("long-lines/258", lambda c: len(c.row_outputs[0]), 256),
        ("long-entries/258", lambda c: bipmat.maximal_equalizer(c).rows[0][0][0], 255),
        ("many-factors/258", lambda c: len(bipmat.factorize(c)), 256),
        ("many-lines/1026", lambda c: len(c.rows), 1024),
        ("many-lines/1026-rotated", lambda c: len(c.columns), 1024),
        ("grids/18", lambda c: min(c.shape), 16),
        ("chains/258", rounds, 255),
        ("staircases/17", rounds, 16),
        ("deep-recursion/20", depth, 32),
        ("deep-left-factors/3", splits, 2),
        ("deep-products/17", lambda c: c.nesting, 16),
    ],
)
def test_how_far_it_goes(name, measure, beyond):
    (vector,) = (v for v in corpus() if v.id == f"{name}/factorize")
    assert measure(Matrix.from_lists(vector.question["matrix"])) > beyond


def test_other_labels_change_no_equalizer_and_no_dimension():
    answers = {v.id: v.expected for v in corpus()}
    twins = [name.split("/") for name in answers if name.startswith("relabelled/")]
    twins = [t for t in twins if t[-1].startswith(("dimension", "maximal_equalizer"))]
    assert len(twins) == 90
    for group, example, way, variant in twins:
        assert (
            answers[f"{group}/{example}/{way}/{variant}"] == answers[f"paper/{example}/{variant}"]
        )


def test_each_cell_has_its_geometric_dimension():
    """The id of a cell's vector is cells/pp-INPUTS-OUTPUTS/NUMBER/dimension."""
    asked = [v for v in corpus() if "cells" in v.tags and "/factor-" not in v.id]
    dimensions = {}
    for name in {v.id.split("/")[1] for v in asked}:
        for cell in subdivide(*map(int, name.split("-")[1:])):
            as_entry = Matrix([[cell.matrix]]) if isinstance(cell.matrix, Product) else cell.matrix
            dimensions[as_entry] = cell.dimension
    matrices = [Matrix.from_lists(v.question["matrix"]) for v in asked]
    assert sum(c.nesting > 1 for c in matrices) == 112
    for vector, c in zip(asked, matrices, strict=True):
        assert vector.expected["result"]["total"] == dimensions[c], vector.id


def test_the_fuzz_draws_from_every_family():
    assert {tag for r in fuzz(30, 0, True) for tag in r.tags} == {
        "fuzz",
        "large",
        "big-labels",
        "products",
        "plain",
        "bipartitions",
        "invalid",
        *FAMILIES,
    }


def test_the_fuzz_has_big_labels_that_a_double_holds_exactly():
    asked = [v.question for v in fuzz(60, 0, False) if v.id.endswith("big-labels/factorize")]
    matrices = [Matrix.from_lists(question["matrix"]) for question in asked]
    assert 2**32 < max(x for c in matrices for x in c.input_set + c.output_set) < 2**53
