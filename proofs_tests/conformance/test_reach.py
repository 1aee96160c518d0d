"""The corpus is as large in each respect as the manual says, and agrees with geometry."""

import pytest

import bipmat
from bipmat import Matrix
from bipmat.conformance.corpus.cells import chosen_cells
from bipmat.conformance.corpus.fuzz import fuzz
from bipmat.conformance.generator.families import FAMILIES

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
    answers = {v.id: v.expected for v in corpus()}
    cells = list(chosen_cells())
    assert sum(c.nesting > 1 for _, c, _ in cells) == 112
    for name, _, dimension in cells:
        assert answers[f"cells/{name}/dimension"]["result"]["total"] == dimension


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
