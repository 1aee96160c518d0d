"""Subdividing one line of a factor, and the claim that every line is subdivided."""

import inspect
from functools import cache

import pytest

from bipmat import Matrix, parse
from bipmat.geometry import subdivision

from ..claims.cell_dimensions import CLAIMS
from ..claims.support.claim import RunOptions


def cells_of_line(text):
    line = parse(text)
    by_columns = len(line.rows) > 1
    return {
        (str(Matrix(zip(entries) if by_columns else [entries])), dimension)
        for entries, dimension in subdivision._cells_of_line(line.entries, by_columns)
    }


def test_the_entries_of_a_row_are_subdivided_together():
    assert cells_of_line("0|1/2|0 0|1/4|0") == {
        ("[(0/2; 0|0/2|0)(1/0 1/0)] [(0/4; 0|0/0|4)(1/0 1/0)]", 1),
        ("[(0|0/0|2; 0|0/2|0)(1/0 1/0)] [(0|0/4|0; 0|0/0|4)(1/0 1/0)]", 0),
        ("[(0|0/0|2; 0/2)(1/0 1/0)] [(0|0/4|0; 0/4)(1/0 1/0)]", 1),
    }


def test_the_entries_of_a_column_are_subdivided_together():
    assert cells_of_line("0|2/1|0; 0|4/1|0") == {
        ("[(0/1; 0/1)(2|0/0|0 2/0)]; [(0/1; 0/1)(0|4/0|0 4/0)]", 1),
        ("[(0/1; 0/1)(2|0/0|0 0|2/0|0)]; [(0/1; 0/1)(0|4/0|0 4|0/0|0)]", 0),
        ("[(0/1; 0/1)(2/0 0|2/0|0)]; [(0/1; 0/1)(4/0 4|0/0|0)]", 1),
    }


@pytest.mark.parametrize(
    ("line", "dimension"), [("1|0/0|2 1|0/0|4", 1), ("12/3 12/4", 3), ("1/34; 2/34", 3)]
)
def test_a_line_stays_if_it_has_one_factor_or_none_to_subdivide(line, dimension):
    assert cells_of_line(line) == {(line, dimension)}


@pytest.mark.parametrize("shard", [0, 1], ids=["PP(4,2)", "PP(2,4)"])
@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        pytest.param("_from_pieces", "if all(", "if any(", id="a subdivided entry stays plain"),
        pytest.param(
            "_from_pieces",
            "entry if all(",
            "entry if not (entry.input_set and entry.output_set) or all(",
            id="an entry without inputs or outputs stays plain",
        ),
        pytest.param(
            "_from_pieces",
            "entry if all(",
            "entry if not pieces and all(",
            id="no entry stays plain",
        ),
        pytest.param(
            "_cells_of_line", "sum(dimensions)", "max(dimensions)", id="dimensions are not added"
        ),
    ],
)
def test_a_fault_in_step_4_fails_the_claim(monkeypatch, name, right, wrong, shard):
    source, faulty = inspect.getsource(getattr(subdivision, name)), {}
    assert source.count(right) == 1, "the fault no longer fits the code"
    exec(source.replace(right, wrong), vars(subdivision), faulty)
    monkeypatch.setattr(subdivision, name, faulty[name])
    # A cache of its own, so that no right cell is reused and no wrong one is kept.
    uncached = subdivision._cells_of_factor.__wrapped__
    monkeypatch.setattr(subdivision, "_cells_of_factor", cache(uncached))
    [claim] = [claim for claim in CLAIMS if claim.id == "construction-is-complete"]
    with pytest.raises(AssertionError):
        claim.check(RunOptions(shard=shard, shards=claim.shards))
