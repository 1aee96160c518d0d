"""The geometry of Section 1: faces of permutahedra, levelled trees and Tonks' projection."""

from .graph import Graph, entry_graphs
from .permutahedron import faces, levelled_tree, tonks_projection
from .trees import LevelledTree, PlanarTree

__all__ = [
    "Graph",
    "LevelledTree",
    "PlanarTree",
    "entry_graphs",
    "faces",
    "levelled_tree",
    "tonks_projection",
]
