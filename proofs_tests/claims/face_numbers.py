"""Face numbers that are known without bipmat, counted by its dimension."""

from collections import Counter
from math import comb, factorial

import bipmat
from bipmat import Bipartition, parse
from bipmat.geometry import bipermutahedron, faces, levelled_tree, tonks_projection

from .support.claim import EXHAUSTIVE, Evidence, declare
from .support.small_matrices import Box, every_matrix

TITLE = "Known face numbers"
CLAIMS = []


def stirling(n, k):
    return sum((-1) ** j * comb(k, j) * (k - j) ** n for j in range(k + 1)) // factorial(k)


def as_inputs(face):
    return Bipartition(face, [[]] * len(face))


def as_outputs(face):
    return Bipartition([[]] * len(face), face)


def by_dimension(counter):
    return [counter[d] for d in range(max(counter) + 1)]


@declare(CLAIMS, "permutahedron-face-numbers", "Section 1", EXHAUSTIVE)
def _(run):
    """Counted by matrix dimension, P_n has k!·S(n,k) faces of dimension n − k, with the labels as
    inputs and as outputs (P_4: 24, 36, 14, 1).
    """
    most, cases = 6 + run.deep, 0
    for n in range(1, most + 1):
        expected = [factorial(k) * stirling(n, k) for k in range(n, 0, -1)]
        assert n != 4 or expected == [24, 36, 14, 1]
        for side in (as_inputs, as_outputs):
            engine = "reference" if n <= 4 else "fast"
            counted = Counter(bipmat.dimension(side(f), engine=engine).total for f in faces(n))
            assert by_dimension(counted) == expected
        cases += sum(expected)
    return Evidence(f"faces, n up to {most}", cases)


@declare(CLAIMS, "associahedron-face-numbers", "Section 1", EXHAUSTIVE)
def _(run):
    """Faces correspond to levelled trees. Their Tonks images, each counted by the least matrix
    dimension above it, give the face numbers of the associahedron (K_5: 14, 21, 9, 1).
    """
    most, cases = 6 + run.deep, 0
    for n in range(1, most + 1):
        least = {}
        for face in faces(n):
            cases += 1
            assert levelled_tree(face).face == face
            tree, d = tonks_projection(face), bipmat.dimension(as_inputs(face)).total
            least[tree] = min(d, least.get(tree, d))
        assert all(tree.dimension == d for tree, d in least.items())
        # The Kirkman-Cayley numbers: k diagonals of a polygon with n + 2 sides.
        expected = [comb(n - 1, k) * comb(n + 1 + k, k) // (k + 1) for k in reversed(range(n))]
        assert n != 4 or expected == [14, 21, 9, 1]
        assert by_dimension(Counter(least.values())) == expected
    return Evidence(f"faces, n up to {most}", cases)


@declare(CLAIMS, "heptagon", "Example 4, Figure 3", EXHAUSTIVE)
def _(run):
    """Of the 13 bipartitions of inputs 12 and outputs 1 with no empty biblock, 0|1/12|0 has
    dimension 2. The construction of PP(2,1) puts the figure's three products, of dimensions 1, 1
    and 0, in its place, which makes 7 vertices, 7 edges and one 2-cell.
    """

    def dimension(c):
        return bipmat.dimension(c, engine="all").total

    cells = [
        c
        for c in every_matrix([Box(1, 1, 3, 2)])
        if (c.input_set, c.output_set) == ((1, 2), (1,)) and bipmat.pi(c) == c
    ]
    assert len(cells) == 13
    cells.remove(replaced := parse("0|1/12|0"))
    columns = ["0/12; 0|0/1|2", "0|0/2|1; 0/12", "0|0/2|1; 0|0/1|2"]
    products = [parse(f"({column})(1/0 1/0 1/0)") for column in columns]
    assert list(map(dimension, [replaced, *products])) == [2, 1, 1, 0]
    assert by_dimension(Counter(map(dimension, cells + products))) == [7, 7, 1]
    built = {cell.matrix: cell.dimension for cell in bipermutahedron(2, 1)}
    assert built == {c: dimension(c) for c in cells + products}
    return Evidence("cells, on every engine", len(cells + products))
