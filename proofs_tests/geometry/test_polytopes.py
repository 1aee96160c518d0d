"""The diagonal, PP and KK as a library."""

import pickle
from itertools import accumulate, combinations, product
from pathlib import Path

import pytest

import bipmat
from bipmat import parse
from bipmat.geometry import (
    LevelledTree,
    Relation,
    biassociahedron,
    bipermutahedron,
    diagonal,
    faces,
    levelled_tree,
    relation,
    tonks_projection,
)
from bipmat.geometry import facets as facets_module

from . import printed
from .homology import uncancelled


def literal_diagonal(labels):
    def dominates(i, j, face):
        runs = accumulate(face, lambda run, block: run + block)
        return all(len(set(j) & set(run)) <= len(set(i) & set(run)) for run in runs)

    every = [tuple(tuple(labels[x - 1] for x in b) for b in face) for face in faces(len(labels))]
    sets = [s for size in range(1, len(labels)) for s in combinations(labels, size)]
    rivals = [(i, j) for i in sets for j in sets if len(i) == len(j) and not set(i) & set(j)]
    return [
        (sigma, tau)
        for sigma, tau in product(every, repeat=2)
        if not any(
            max(j) > max(i) and dominates(j, i, sigma) and dominates(i, j, tau) for i, j in rivals
        )
    ]


def blocks_of(cells):
    return sorted(tuple(face.blocks for face in cell) for cell in cells)


def test_the_diagonal_is_its_criterion():
    assert blocks_of(diagonal(4)) == sorted(literal_diagonal((1, 2, 3, 4)))


def test_an_iterate_has_each_cell_once():
    cells = {(face.blocks,) for face in faces(3)}
    for folds in range(1, 5):
        assert blocks_of(diagonal(3, folds)) == sorted(cells)
        cells = {
            (sum((s for s, _ in pairs), ()), sum((t for _, t in pairs), ()), *rest)
            for first, *rest in cells
            for pairs in product(*map(literal_diagonal, first))
        }


def test_a_large_iterate_is_lazy():
    assert len(next(diagonal(6, 64))) == 64


def test_the_construction_measures_no_matrix(monkeypatch):
    monkeypatch.setattr(bipmat.Dimension, "__init__", lambda *_, **__: pytest.fail("measured"))
    assert bipermutahedron(3, 1).face_numbers == (38, 60, 24, 1)
    assert biassociahedron(5, 1)[-1].dimension == 3


def test_a_polytope_is_a_sequence():
    polytope = biassociahedron(3, 2)
    assert [face.id for face in polytope] == list(range(15))
    assert list(polytope.faces(1)) == polytope[7:14]
    assert polytope[-1].dimension == polytope.dimension == 2
    assert pickle.loads(pickle.dumps(polytope)) == polytope != bipermutahedron(3, 1)
    assert pickle.loads(pickle.dumps(polytope[6])) == polytope[6]
    with pytest.raises(IndexError):
        polytope[15]


def test_progress_counts_the_cells_above():
    calls = []
    assert len(biassociahedron(4, 2, progress=lambda *call: calls.append(call))) == 105
    assert calls == [(done, 123) for done in range(1, 124)]


@pytest.mark.parametrize(
    ("size", "levels"), [((0, 4), lambda c: c.outputs), ((4, 0), lambda c: c.inputs[::-1])]
)
def test_on_a_permutahedron_the_projection_is_tonks(size, levels):
    """The first block of outputs is at the leaves, but the first block of inputs at the root."""
    below = biassociahedron(size[0] + 1, size[1] + 1)
    pairs = {
        (below.project(cell).id, tonks_projection(levels(cell.matrix.rows[0][0])))
        for cell in bipermutahedron(*size)
    }
    assert len(pairs) == len(dict(pairs)) == len(set(dict(pairs).values())) == 45


@pytest.mark.parametrize("size", [(3, 3), (4, 2), (2, 4), (6, 1)])
def test_a_boundary_is_the_leibniz_rule_on_the_composition(size):
    polytope = list(biassociahedron(*size))
    relations = {(m, n): printed.terms_of(str(relation(m, n))) for m, n in operations(polytope)}
    for face in polytope:
        expected = printed.boundary([(1, face.composition)], lambda *arity: relations[arity])
        found = [(sign, polytope[id].composition) for id, sign in face.boundary]
        assert printed.collect(found) == printed.collect(expected)


def operations(polytope):
    return {(v.inputs, v.outputs) for face in polytope for v in face.graph.vertices}


@pytest.mark.parametrize("size", [(2, 1), (2, 2), (3, 3), (4, 2), (1, 5)])
def test_the_relation_of_the_whole_polytope_is_that_of_theta(size):
    polytope = biassociahedron(*size)
    assert (
        polytope.relation(polytope[-1]) == polytope.relation(len(polytope) - 1) == relation(*size)
    )
    products = relation(*size).to_latex_paragraph(products=True)
    assert f"\\partial{polytope[-1].matrix.to_latex()} =" in products


def test_the_relation_of_a_face_is_its_boundary():
    polytope = biassociahedron(4, 2)
    compositions = [face.composition for face in polytope]
    for face in polytope[:-1]:
        equation = str(polytope.relation(face))
        assert equation.startswith(f"∂({face.composition}) = ")
        terms = [(sign, compositions[id]) for id, sign in face.boundary]
        assert sorted(printed.terms_of(equation)) == sorted(terms)


def test_the_relations_of_two_vertices_differ_and_can_be_pickled():
    one, other = map(biassociahedron(3, 2).relation, (0, 1))
    assert pickle.loads(pickle.dumps(one)) == one != other


def test_a_relation_that_release_1_2_pickled_works():
    stored = Path(__file__).parent / "samples" / "relation-3-2-1.2.0.pickle"
    opened, fresh = pickle.loads(stored.read_bytes()), relation(3, 2)
    assert opened == fresh
    for read in (hash, repr, str, Relation.to_latex, Relation.to_latex_paragraph):
        assert read(opened) == read(fresh)


def test_one_wrong_sign_would_be_seen():
    def terms(m, n):
        return printed.terms_of(str(relation(m, n)))

    for k, (sign, text) in enumerate(right := terms(3, 2)):
        wrong = [*right[:k], (-sign, text), *right[k + 1 :]]
        assert printed.collect(printed.boundary(wrong, terms))


def test_a_hole_or_torsion_would_be_seen():
    sphere = {face.id: face.boundary for face in biassociahedron(3, 3)[:-1]}
    assert len(uncancelled(sphere)) == 2
    assert len(uncancelled({"point": {}, "loop": {}, "disc": {"loop": 2}})) == 3


def test_facets_that_do_not_close_up_get_no_signs():
    with pytest.raises(bipmat.DisagreementError, match=r"KK\(4,3\)"):
        facets_module.signed_facets(4, 3)


class Integer:
    """Like those of Sage and numpy, it is no `int`."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def test_foreign_integers_work():
    one, two, three = map(Integer, (1, 2, 3))
    assert list(faces(three)) == list(faces(3))
    assert list(diagonal(two, three)) == list(diagonal(2, 3))
    assert bipermutahedron(two, one) == bipermutahedron(2, 1)
    assert list(biassociahedron(three, two).faces(two)) == [biassociahedron(3, 2)[Integer(14)]]
    assert relation(two, two) == relation(2, 2) == biassociahedron(2, 2).relation(two)
    assert LevelledTree([[two, one], [two]]) == levelled_tree([[one], [two]])


@pytest.mark.parametrize(
    ("code", "call"),
    [
        ("wrong_type", lambda: levelled_tree({(1,), (2,)})),
        ("wrong_type", lambda: tonks_projection(frozenset({(1,), (2,)}))),
        ("wrong_type", lambda: faces(True)),
        ("wrong_type", lambda: diagonal(2, 0)),
        ("wrong_type", lambda: bipermutahedron(2.0, 1)),
        ("wrong_type", lambda: biassociahedron(0, 3)),
        ("wrong_type", lambda: biassociahedron(3, 2, progress=True)),
        ("wrong_type", lambda: biassociahedron(3, 2).to_svg("#")),
        ("wrong_type", lambda: biassociahedron(3, 2).to_svg(lambda face: face.id)),
        ("wrong_type", lambda: biassociahedron(3, 2).relation(-1)),
        ("wrong_type", lambda: biassociahedron(3, 2).relation(bipermutahedron(2, 1)[0])),
        ("too_large", lambda: diagonal(7)),
        ("too_large", lambda: bipermutahedron(6, 1)),
        ("too_large", lambda: bipermutahedron(0, 8)),
        ("too_large", lambda: relation(2, 10**5000)),
        ("no_such_polytope", lambda: bipermutahedron(0, 0)),
        ("no_such_polytope", lambda: relation(1, 1)),
        ("beyond_construction", lambda: bipermutahedron(3, 2)),
        ("beyond_construction", lambda: biassociahedron(3, 4)),
        ("no_picture", lambda: biassociahedron(5, 2).to_svg()),
        ("not_a_face", lambda: bipermutahedron(2, 1).faces(3)),
        ("not_a_face", lambda: biassociahedron(3, 2).relation(15)),
        ("not_a_face", lambda: biassociahedron(3, 2).relation(biassociahedron(2, 3)[0])),
        ("not_a_face", lambda: biassociahedron(3, 2).project(parse("0|1/12|0"))),
        ("not_a_face", lambda: biassociahedron(3, 2).project(parse("1/12 1/3"))),
    ],
)
def test_refusals(code, call):
    with pytest.raises(bipmat.Error) as refusal:
        call()
    assert refusal.value.code == code


def test_a_repr_lists_no_faces():
    assert repr(bipermutahedron(5, 1)) == "Bipermutahedron(inputs=5, outputs=1)"
