"""Finding the cell that a matrix names."""

import pickle
from pathlib import Path

import pytest

import bipmat
from bipmat import Matrix, Product, parse
from bipmat.geometry import Bipermutahedron, biassociahedron, bipermutahedron
from bipmat.geometry.subdivision import _subcells


@pytest.mark.parametrize("size", [(2, 2), (3, 1)])
def test_each_cell_is_found_however_it_is_written(size):
    polytope = bipermutahedron(*size)
    for cell in polytope:
        [[entry]] = cell.matrix.rows
        spellings = [cell, parse(str(cell.matrix)), entry, Matrix([[entry]])]
        if len(factors := bipmat.factorize(cell.matrix)) > 1:
            spellings.append(Product(factors))
        assert {polytope.find(c) for c in spellings} == {cell}


@pytest.mark.parametrize(
    "text",
    [
        pytest.param("0|1/12|0", id="subdivided"),
        pytest.param("(0/12; 0/12)(1/0 1/0 1/0)", id="subdivided, as its factors"),
        pytest.param("(0|0/1|2; 0/12)(1/0 1/0 1/0)", id="not in the diagonal"),
        pytest.param("1|0/12|0", id="an empty biblock"),
        pytest.param("3/12", id="other labels"),
        pytest.param("1/1", id="too few labels"),
        pytest.param("1/1 1/2", id="two entries"),
        pytest.param("(0/1 0/2; 0/1 0/2)(1/0 1/0 1/0 1/0)", id="a product of two entries"),
    ],
)
def test_what_is_no_cell_is_not_found(text):
    assert bipermutahedron(2, 1).find(parse(text)) is None
    assert biassociahedron(3, 2).find(parse(text)) is None


def test_a_cell_is_found_if_two_of_its_factors_are_multiplied():
    cell = bipermutahedron(2, 1).find(parse("(0|0/1|2; 0|0/1|2)(1/0 1/0 1/0)"))
    assert cell.matrix == parse("0|0|1/1|2|0")


def test_a_decomposable_factor_may_be_factored_under_either_tie_break():
    face = parse("0|0|1/2|1345|0").rows[0][0]
    polytope = bipermutahedron(5, 1)
    vars(polytope)["_subcells"] = list(_subcells(face))  # all 29,443 would take some seconds
    c = parse(
        "(0/2; 0/2)(0|0|0|0/0|0|1|0 0|0|0|0/3|5|0|4; 0|0|0|0/1|0|0|0 0|0|0|0/0|3|4|5)"
        "(1/0 1/0 1/0 1/0 1/0 1/0)"
    )
    forms = {c, bipmat.normalize(c), bipmat.normalize(c, tie_break="last")}
    assert [polytope.find(form).matrix for form in forms] == [c, c, c]


def test_in_kk_each_cell_of_pp_finds_its_image():
    above, below = bipermutahedron(4, 0), biassociahedron(5, 1)
    assert [below.find(cell.matrix) for cell in above] == list(map(below.project, above))
    assert list(map(below.find, below)) == list(below)


def test_unlike_the_projection_it_minds_the_labels():
    polytope, c = biassociahedron(3, 2), parse("3/12")
    assert (polytope.project(c), polytope.find(c)) == (polytope[-1], None)


def test_a_later_call_builds_only_the_cell_that_it_finds(monkeypatch):
    polytope = bipermutahedron(2, 2)
    first, last = polytope.find(polytope[0]), polytope[-1]
    built, build = [], Bipermutahedron._face
    monkeypatch.setattr(Bipermutahedron, "_face", lambda p, id: built.append(id) or build(p, id))
    assert polytope.find(last) == last != first
    assert built == [last.id]


@pytest.mark.parametrize("polytope", [bipermutahedron(2, 1), biassociahedron(3, 2)], ids=str)
@pytest.mark.parametrize("given", ["1/12", [[[[[1, 2]], [[1]]]]], (parse("1/12"),), 14, None])
def test_what_is_no_matrix_is_refused(polytope, given):
    with pytest.raises(bipmat.InputError, match=r"expected a Matrix.*parse reads text") as refusal:
        polytope.find(given)
    assert refusal.value.code == "wrong_type"


def test_it_works_on_what_a_release_pickled():
    """The file has two polytopes, each with a face. Release 1.3.0 writes the same bytes."""
    stored = Path(__file__).parent / "samples" / "polytopes-1.2.0.pickle"
    opened = pickle.loads(stored.read_bytes())
    assert [polytope for polytope, _ in opened] == [bipermutahedron(2, 2), biassociahedron(3, 3)]
    for polytope, cell in opened:
        assert polytope.find(cell.matrix) == polytope[cell.id] == cell
