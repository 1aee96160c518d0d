"""Pictures show what they claim to."""

import re
from itertools import combinations, pairwise
from pathlib import Path
from xml.etree import ElementTree

import pytest

from bipmat.geometry import biassociahedron, bipermutahedron

DOCS = Path(__file__).parents[2] / "docs"
SOLIDS = [biassociahedron(m, 6 - m) for m in range(1, 6)]
SOLIDS += [bipermutahedron(m, 4 - m) for m in (1, 3, 4)]
FLAT = [bipermutahedron(m, labels - m) for labels in (1, 2, 3) for m in range(labels + 1)]
FLAT += [biassociahedron(m, 5 - m) for m in range(1, 5)]


def groups(polytope):
    found = ElementTree.fromstring(polytope.to_svg()).findall(".//{*}g[@data-face]")
    assert sorted(int(group.get("data-face")) for group in found) == list(range(len(polytope)))
    return {int(group.get("data-face")): group for group in found}


def points(group):
    pairs = re.findall(r"(-?[\d.]+) (-?[\d.]+)", group.find("{*}path").get("d"))
    return [complex(float(x), float(y)) for x, y in pairs]


@pytest.mark.parametrize(
    ("name", "polytope"), [("heptagon", bipermutahedron(2, 1)), ("kk-3-3", biassociahedron(3, 3))]
)
def test_the_pictures_in_the_docs_are_what_the_code_draws(name, polytope):
    assert (DOCS / f"{name}.svg").read_text(encoding="utf-8") == polytope.to_svg() + "\n"


@pytest.mark.parametrize("polytope", SOLIDS, ids=str)
def test_a_schlegel_diagram_is_tiled_by_convex_polygons(polytope):
    drawn = groups(polytope)
    edges = {frozenset(points(drawn[edge.id])) for edge in polytope.faces(1)}
    inner = [drawn[p.id] for p in polytope.faces(2) if drawn[p.id].find("{*}rect") is None]
    assert len(inner) == polytope.face_numbers[2] - 1
    sides = []
    for corners in map(points, inner):
        around = list(pairwise(corners + corners[:2]))
        turns = {((c - b) / (b - a)).imag > 0 for (a, b), (_, c) in pairwise(around)}
        assert len(turns) == 1
        sides += [side if True in turns else side[::-1] for side in around[:-1]]
    # Two polygons on the same side of an edge would overlap.
    assert len(set(sides)) == len(sides)
    assert set(map(frozenset, sides)) == edges
    assert len(edges) == polytope.face_numbers[1]


@pytest.mark.parametrize("polytope", FLAT, ids=str)
def test_the_labels_of_a_polygon_keep_apart(polytope):
    boxes = [
        [float(group.find(".//{*}rect").get(key)) for key in ("x", "y", "width", "height")]
        for group in groups(polytope).values()
    ]
    for (x, y, w, h), (u, v, s, t) in combinations(boxes, 2):
        assert x + w <= u or u + s <= x or y + h <= v or v + t <= y


def test_a_label_is_the_product():
    edge = groups(bipermutahedron(2, 1))[10]
    assert edge.find("{*}title").text.endswith("(0/12; 0|0/1|2)(1/0 1/0 1/0)")
    texts = [text.text for text in edge.findall("{*}text")]
    assert texts == ["0", "12", "0|0", "1|2", *["1", "0"] * 3]


def test_a_link_stays_text_and_may_be_left_out():
    address = '?a=1&b="><script>'
    svg = biassociahedron(3, 2).to_svg(lambda face: address if face.dimension else None)
    assert [a.get("href") for a in ElementTree.fromstring(svg).findall(".//{*}a")] == [address] * 8
    assert "style" not in svg


def test_a_graph_is_drawn_with_each_vertex_and_wire():
    for face in biassociahedron(3, 3):
        picture = ElementTree.fromstring(face._repr_svg_())
        dots = [f"{c.get('cx')} {c.get('cy')}" for c in picture.findall("{*}circle")]
        wires = [re.split("[LQ ]", w) for w in picture.find("{*}path").get("d").split("M")[1:]]
        tops, bottoms = [" ".join(w[:2]) for w in wires], [" ".join(w[-2:]) for w in wires]
        arities = sorted((vertex.inputs, vertex.outputs) for vertex in face.graph.vertices)
        assert sorted((tops.count(dot), bottoms.count(dot)) for dot in dots) == arities
        assert len(wires) == 3 + sum(inputs for inputs, _ in arities)


def test_a_notebook_is_offered_no_picture_above_dimension_3():
    assert bipermutahedron(5, 1)._repr_svg_() is None
    assert bipermutahedron(1, 1)._repr_svg_().startswith("<svg")
