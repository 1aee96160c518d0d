"""The geometry of Section 1: faces of permutahedra, levelled trees and Tonks' projection."""

from .permutahedron import faces, levelled_tree, tonks_projection
from .trees import LevelledTree, PlanarTree

__all__ = ["LevelledTree", "PlanarTree", "faces", "levelled_tree", "tonks_projection"]
