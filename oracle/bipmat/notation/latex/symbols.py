"""Letters and other symbols in a formula."""

from collections.abc import Sequence

from ..tex.passages import Passage
from ..tex.tokens import Token
from ..vocabulary import GAPS, PHIS, TIMES, is_symbol
from .nodes import WORDS, Aside, Node, Over, parts_of, walk, word_of
from .scripts import is_script


def has_phi(formula: Passage) -> bool:
    return not frozenset(PHIS).isdisjoint([token.text for token in formula.tokens])


def empty_the_phis(nodes: Sequence[Node]) -> None:
    """Put the empty set for each φ that is a whole block of a fraction."""
    for side in (s for node in walk(nodes) if isinstance(node, Over) for s in parts_of(node)):
        shown = [k for k, node in enumerate(side) if word_of(node) not in GAPS]
        words = ["|", *(word_of(side[k]) for k in shown), "|"]
        for n, k in enumerate(shown):
            if words[n + 1] in PHIS and words[n] == words[n + 2] == "|":
                side[k] = Token("∅", side[k].at)


def is_symbolic(nodes: Sequence[Node]) -> bool:
    pending = list(nodes)
    while pending:
        node = pending.pop()
        if is_symbol(word_of(node)) and word_of(node) != TIMES:  # which may join factors
            return True
        if isinstance(node, Aside) and node.mark == WORDS:
            return True
        if not is_script(node) and not (isinstance(node, Aside) and node.mark == "{"):
            pending += (inner for part in parts_of(node) for inner in part)
    return False
