"""The steps of Definition 11 for one matrix, as a tree that can be written as text or HTML.

`derivation.explain` is the entry point. `builder` makes the steps of `tree`, asking the engine
through `cached_engine`, within the bounds of `costs`. `text` and `html` write them out, in the
sentences of `wording`.
"""

from .derivation import Derivation, explain
from .tree import Clause, Fork, Part, Split, Step, Term

__all__ = ["Clause", "Derivation", "Fork", "Part", "Split", "Step", "Term", "explain"]
