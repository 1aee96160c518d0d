"""The reconstructed bipermutahedra and biassociahedra are the polytopes that they should be."""

from collections import Counter
from functools import cache
from hashlib import sha256
from pathlib import Path

from bipmat import normalize, parse
from bipmat.geometry import Face, biassociahedron, bipermutahedron, entry_graphs, relation
from bipmat.geometry.diagonals import iterated_diagonal
from bipmat.geometry.facets import _substitute, facet_products
from bipmat.geometry.incidence import facet_ids

from ..geometry import printed
from ..geometry.homology import uncancelled
from .support.claim import EXHAUSTIVE, REFUTED, Evidence, declare

TITLE = "Polytopes and relations"
CLAIMS = []
SOURCE = "Section 1"
OURS_ONLY = {(5, 2): (175, 396, 293, 72, 1), (6, 2): (1089, 3247, 3564, 1705, 301, 1)}
"""Face numbers that nobody has published."""
RELEASED = Path(__file__).parents[1] / "geometry" / "samples" / "polytopes-1.3.0.txt"
"""Each line has a polytope, and the `digest` of its faces as release 1.3.0 built them."""


def offered(labels):
    """The inputs and outputs of each KK that is the image of a PP with at most so many labels."""
    sizes = [(m, n) for m in range(1, 9) for n in range(1, 9) if 3 <= m + n <= labels + 2]
    return [s for s in sizes if min(s) == 1 or (min(s) == 2 and max(s) <= 6) or s == (3, 3)]


def reach(run):
    if run.deep:
        return offered(7), "every KK on offer"
    return offered(5), "each KK on offer up to dimension 4"


@cache
def faces_of(m, n):
    return list(biassociahedron(m, n))


@cache
def printed_terms(m, n):
    return printed.terms_of(str(relation(m, n)))


@declare(CLAIMS, "diagonal-counts", "arXiv 2308.12119", EXHAUSTIVE)
def _(run):
    """The diagonal of P_n has the published 1, 2, 8, 50, 432, 4802 top cells and 1, 3, 17, 149,
    1809, 28399 vertices.
    """
    published = [(1, 1), (2, 3), (8, 17), (50, 149), (432, 1809), (4802, 28399)]
    cases = 0
    for n, (top, vertices) in enumerate(published, 1):
        cells = iterated_diagonal(tuple(range(1, n + 1)), 2)
        counts = Counter(2 * n - len(sigma) - len(tau) for sigma, tau in cells)
        assert (max(counts), counts[n - 1], counts[0]) == (n - 1, top, vertices)
        cases += counts.total()
    return Evidence("cells, n up to 6", cases)


@declare(CLAIMS, "biassociahedron-face-numbers", SOURCE, EXHAUSTIVE)
def _(run):
    """The construction gives the published vertices and polygons: 44 vertices, 22 squares and 8
    heptagons for KK(3,3); 32 vertices, 13 squares, 3 pentagons and 5 heptagons for KK(4,2) and
    KK(2,4). It also gives their 72 and 51 edges, which are derived from those by Euler's formula.
    """
    expected = {
        (3, 2): ((7, 7, 1), {7: 1}),
        (3, 3): ((44, 72, 30, 1), {4: 22, 7: 8}),
        (4, 2): ((32, 51, 21, 1), {4: 13, 5: 3, 7: 5}),
        (2, 4): ((32, 51, 21, 1), {4: 13, 5: 3, 7: 5}),
    }
    for size, (numbers, shapes) in expected.items():
        polytope = biassociahedron(*size)
        assert polytope.face_numbers == numbers
        assert Counter(len(polygon.boundary) for polygon in polytope.faces(2)) == shapes
    assert bipermutahedron(2, 2).face_numbers == expected[3, 3][0]
    return Evidence("faces", sum(sum(numbers) for numbers, _ in expected.values()))


@declare(CLAIMS, "biassociahedra-close-up", SOURCE, EXHAUSTIVE)
def _(run):
    """In every face of KK each ridge lies in two facets, ∂∂ = 0 over the integers, and the
    homology of KK is a point's.
    """
    sizes, text = reach(run)
    for size in sizes:
        faces = faces_of(*size)
        for face in faces:
            signs = {}
            for id, sign in face.boundary:
                assert faces[id].dimension == face.dimension - 1
                for ridge, inner in faces[id].boundary or [("the empty face", 1)]:
                    signs.setdefault(ridge, []).append(sign * inner)
            assert all(sorted(pair) == [-1, 1] for pair in signs.values()), face
            assert signs or not face.dimension
        (point,) = uncancelled({face.id: face.boundary for face in faces})
        assert faces[point].dimension == 0
    return Evidence(f"faces, of {text}", sum(len(faces_of(*size)) for size in sizes))


@declare(CLAIMS, "bipermutahedra-close-up", SOURCE, EXHAUSTIVE)
def _(run):
    """In every cell of PP each ridge lies in two facets. The Euler characteristic is 1, and over
    each face of KK lies a cell of its dimension, and none of less.
    """
    sizes, cases = offered(4 + run.deep), 0
    for m, n in sizes:
        above, below = bipermutahedron(m - 1, n - 1), biassociahedron(m, n)
        facets = facet_ids(above._subcells)
        least = {}
        for cell in above:
            ends = (ridge for id in facets[cell.id] for ridge in facets[id] or ["the empty face"])
            assert set(Counter(ends).values()) == ({2} if cell.dimension else set()), cell
            least.setdefault(below.project(cell), cell.dimension)
        assert least == {face: face.dimension for face in below}
        assert sum((-1) ** k * count for k, count in enumerate(above.face_numbers)) == 1
        cases += len(above)
    return Evidence(f"cells, of each PP on offer up to {4 + run.deep} labels", cases)


@declare(CLAIMS, "mirror-face-numbers", SOURCE, EXHAUSTIVE)
def _(run):
    """KK(m,n) and its mirror image KK(n,m) have the same face numbers, and as many faces with each
    number of facets.
    """
    sizes, text = reach(run)

    def shapes(m, n):
        return Counter((face.dimension, len(face.boundary)) for face in faces_of(m, n))

    for size, numbers in OURS_ONLY.items():
        if size in sizes:
            assert Counter(face.dimension for face in faces_of(*size)) == dict(enumerate(numbers))
    pairs = [(m, n) for m, n in sizes if m > n]
    for m, n in pairs:
        assert shapes(m, n) == shapes(n, m)
    return Evidence(f"pairs, from {text}", len(pairs))


def digest(faces):
    def line(face):
        in_kk = f" {face.composition} {face.boundary}" if isinstance(face, Face) else ""
        return f"{face.id} {face.dimension} {face.matrix}{in_kk}"

    return sha256("\n".join(map(line, faces)).encode()).hexdigest()[:16]


@declare(CLAIMS, "polytopes-keep-their-ids", "our construction", EXHAUSTIVE)
def _(run):
    """Each id of a PP or KK has the product and the dimension that it had in release 1.3.0, and in
    KK the same composition and boundary.
    """
    released = dict(map(str.split, RELEASED.read_text(encoding="utf-8").splitlines()))
    sizes, text = reach(run)
    for m, n in sizes:
        assert digest(bipermutahedron(m - 1, n - 1)) == released[f"PP({m - 1},{n - 1})"], (m, n)
        assert digest(faces_of(m, n)) == released[f"KK({m},{n})"], (m, n)
    return Evidence(f"polytopes: {text}, and its PP", 2 * len(sizes))


@declare(CLAIMS, "cells-are-found", "our construction", EXHAUSTIVE)
def _(run):
    """`find` returns each cell of PP from its printed form, and from its normal form under either
    tie-break. So no two cells have the same normal form.
    """
    cases = 0
    for m, n in offered(7 if run.deep else 4):
        polytope = bipermutahedron(m - 1, n - 1)
        for cell in polytope:
            forms = {normalize(cell.matrix, tie_break=each) for each in ("first", "last")}
            for c in {parse(str(cell.matrix)), *forms}:
                assert polytope.find(c) == cell, c
        cases += len(polytope)
    return Evidence(f"cells, of each PP on offer{'' if run.deep else ' up to 4 labels'}", cases)


@declare(CLAIMS, "relations-square-to-zero", "Definitions 1, 2", EXHAUSTIVE)
def _(run):
    """Read back from their printed text, the relations give ∂∂θ = 0 over the integers under the
    Koszul rule.
    """
    sizes = offered(7) if run.deep else [*offered(5), (6, 2)]
    for size in sizes:
        terms = printed_terms(*size)
        assert len(printed.collect(terms)) == len(terms) == len(relation(*size).terms)
        assert printed.collect(printed.boundary(terms, printed_terms)) == {}
    text = "all on offer" if run.deep else "those on offer with m + n up to 7, and θ_6^2"
    return Evidence(f"relations, {text}", len(sizes))


@declare(CLAIMS, "stasheff-and-hopf", "Definitions 1, 2", EXHAUSTIVE)
def _(run):
    """With one output the relations are Stasheff's, signs included, and with one input their
    duals. With two of each, θ is a homotopy between the sides of the Hopf relation.
    """
    most = 6 + 2 * run.deep
    for n in range(2, most + 1):
        algebra, coalgebra = [], []
        for s in range(2, n):
            for r in range(n - s + 1):
                t = n - s - r
                tensor = "(" + "⊗".join(["1"] * r + ["θ{}"] + ["1"] * t) + ")"
                outer = r + 1 + t
                algebra.append((-((-1) ** (r + s * t)), f"θ_{outer}" + tensor.format(f"_{s}")))
                coalgebra.append(((-1) ** (n + r * s + t), tensor.format(f"^{s}") + f"θ^{outer}"))
        assert sorted(printed_terms(n, 1)) == sorted(algebra)
        assert sorted(printed_terms(1, n)) == sorted(coalgebra)
    assert printed_terms(2, 2) == [(-1, "θ^2θ_2"), (1, "(θ_2⊗θ_2)σ_{2,2}(θ^2⊗θ^2)")]
    return Evidence(f"relations, up to {most} inputs or outputs", 2 * (most - 1) + 1)


def facets_with_a_loose_ridge(m, n):
    """For each ridge of KK(m,n) that lies in only one facet, that facet. Signs play no part."""
    sides = {}
    for facet in facet_products(m, n):
        for k, vertex in enumerate(facet.vertices):
            for inner in facet_products(vertex.inputs, vertex.outputs):
                ridge, _ = _substitute(facet, k, inner)
                sides.setdefault(ridge, []).append(facet)
    assert set(map(len, sides.values())) == {1, 2}
    return [facets[0] for facets in sides.values() if len(facets) == 1]


@declare(CLAIMS, "construction-closes-up-everywhere", "our construction", REFUTED)
def _(run):
    """The construction gives a polytope for any inputs and outputs."""
    loose = facets_with_a_loose_ridge(4, 3)
    witness = "(1/123; 0|0|0/1|2|3)(2/0 2/0 2/0 2/0)"
    assert len(loose) == 6
    assert entry_graphs(parse(witness))[0][0] in loose
    text = f"six ridges of KK(4,3) lie in one facet only; one such facet is {witness}"
    if run.deep:
        counts = [len(facets_with_a_loose_ridge(*size)) for size in [(3, 4), (5, 3), (3, 5)]]
        assert counts == [6, 136, 136]
        text += "; so do six of KK(3,4), and 136 each of KK(5,3) and KK(3,5)"
    return Evidence(text)
