"""Letters make a formula symbolic. A φ that stands for the empty block must be replaced first."""

from collections.abc import Sequence

from ..tex.tokens import Token
from ..vocabulary import GAPS, PHIS, TIMES, is_symbol
from .nodes import Argument, Frac, Node, Words, parts_of, walk, word_of
from .scripts import is_transpose_or_size


def replace_phis(nodes: Sequence[Node]) -> None:
    """Replace, in place, each φ that is a whole block of a fraction by ∅."""
    for side in (s for node in walk(nodes) if isinstance(node, Frac) for s in parts_of(node)):
        visible = [k for k, node in enumerate(side) if word_of(node) not in GAPS]
        words = ["|", *(word_of(side[k]) for k in visible), "|"]
        for k, before, word, after in zip(visible, words, words[1:], words[2:], strict=False):
            if word in PHIS and before == after == "|":
                side[k] = Token("∅", side[k].at)


def is_symbolic(nodes: Sequence[Node]) -> bool:
    r"""Return whether the nodes hold a letter, an operator, dots or words.

    `\cdot`, `^T` and a size do not count, since a concrete matrix may have them. Nor do the
    arguments of an unknown command, which may never be printed.
    """
    pending = list(nodes)
    while pending:
        node = pending.pop()
        if isinstance(node, Words) or (is_symbol(word_of(node)) and word_of(node) != TIMES):
            return True
        if not is_transpose_or_size(node) and not isinstance(node, Argument):
            pending += (inner for part in parts_of(node) for inner in part)
    return False
