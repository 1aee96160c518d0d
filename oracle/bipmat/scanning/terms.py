"""A formula as a list of terms, which says no more of each part than finding equations needs."""

from typing import Literal, NamedTuple

from bipmat.notation.latex.nodes import (
    CONTINUED,
    Array,
    Bracket,
    Frac,
    Node,
    Words,
    is_undefined,
    word_of,
)
from bipmat.notation.latex.remarks import is_prose, is_tag
from bipmat.notation.vocabulary import (
    GAP,
    NEW_LINE,
    OPERATORS,
    PUNCTUATION,
    RELATIONS,
    TIMES,
    WIDE_GAP,
)

from .rules import Candidate


class Term(NamedTuple):
    r"""One part of a formula.

    A "stop", such as a comma or `\neq`, ends a statement. A "gap" is a wide gap or a line break,
    which may end one. A "symbol" may be part of a name. A word, the number of an equation and a
    determinant are "other".
    """

    kind: Literal["matrix", "=", "stop", "gap", "operator", "symbol", "other"]
    at: int
    candidate: Candidate | None = None


def term_of(node: Node, candidate: Candidate | None = None) -> Term:
    """Return the term for a node, or for the candidate that begins with this node."""
    word = word_of(node)
    if candidate:
        return Term("other" if _is_determinant(node) else "matrix", node.at, candidate)
    if word == "=":
        return Term("=", node.at)
    if word in (*PUNCTUATION, ":") or word in RELATIONS or is_prose(node):
        return Term("stop", node.at)
    if isinstance(node, Words) or is_tag(node):
        return Term("other", node.at)
    return Term("operator" if word in OPERATORS or is_undefined(node) else "symbol", node.at)


def separator_terms(separators: list[Node]) -> list[Term]:
    """Return the term, if any, for the gaps, line breaks and product signs between two terms."""
    words = list(map(word_of, separators))
    if TIMES in words or "\\times" in words:
        return [Term("operator", separators[0].at)]
    return [Term("gap", separators[0].at)] if _is_wide(words) else []


def are_joined(left: Node, separators: list[Node], right: Node) -> bool:
    """Return whether two fractions or matrices with these separators are in one row or product."""
    words = list(map(word_of, separators))
    if _is_determinant(left) or _is_determinant(right):
        return False
    if isinstance(left, Frac) and isinstance(right, Frac):
        return all(word == GAP for word in words)
    if "\\times" in words:  # it is the product of matrices only where a line breaks
        return NEW_LINE in words or CONTINUED in words
    return TIMES in words or CONTINUED in words or not _is_wide(words)


def is_relation(node: Node) -> bool:
    """Return whether the node stands between operands, as a relation, an operator or an arrow."""
    word = word_of(node)
    return is_arrow(node) or word == "=" or word in RELATIONS or word in OPERATORS


def is_arrow(node: Node) -> bool:
    return word_of(node) == "\\ar" or "arrow" in word_of(node)


def _is_wide(words: list[str]) -> bool:
    return words.count(GAP) > 2 or any(word in (WIDE_GAP, NEW_LINE, "&") for word in words)


def _is_determinant(node: Node) -> bool:
    """Return whether the node is an array between single or double bars."""
    if isinstance(node, Array):
        return node.name[0] in "vV"
    return isinstance(node, Bracket) and node.is_bars
