"""Showing the working: the recursion of Definition 11 as a tree, in text or as a web page."""

from .derivation import Derivation, explain
from .tree import Clause, Fork, Part, Split, Step, Term

__all__ = ["Clause", "Derivation", "Fork", "Part", "Split", "Step", "Term", "explain"]
