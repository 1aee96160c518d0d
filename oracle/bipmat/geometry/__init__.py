"""The geometry of Section 1: permutahedra and associahedra, and their extensions PP and KK.

`subdivision` builds the cells of PP from the `diagonals` of permutahedra. Each cell is a product
with a `graph`, and the distinct graphs are the faces of KK. `facets` gives their boundaries.
Definition 11 is used nowhere here, so that it can be tested against the result.
"""

from .biassociahedra import Biassociahedron, Face, biassociahedron
from .bipermutahedra import Bipermutahedron, bipermutahedron
from .diagonals import diagonal
from .graph import Graph, entry_graphs
from .permutahedron import faces, levelled_tree, tonks_projection
from .polytope import Cell
from .ports import Port, Vertex
from .relations import Relation, Term, relation
from .trees import LevelledTree, PlanarTree

__all__ = [
    "Biassociahedron",
    "Bipermutahedron",
    "Cell",
    "Face",
    "Graph",
    "LevelledTree",
    "PlanarTree",
    "Port",
    "Relation",
    "Term",
    "Vertex",
    "biassociahedron",
    "bipermutahedron",
    "diagonal",
    "entry_graphs",
    "faces",
    "levelled_tree",
    "relation",
    "tonks_projection",
]
