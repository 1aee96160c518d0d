r"""Removing what stands around the matrix of a formula, as in `C = … \quad \text{if } n = 3.`

Only names, words, punctuation and equation numbers are removed. Anything that might change the
matrix is an error.
"""

from ..source import UNDECODED, unknown_word_error
from ..vocabulary import GAPS, NEW_LINE, PUNCTUATION, RELATIONS
from .errors import refusal, require_partners, several_error
from .nodes import CONTINUED, Array, Bracket, Frac, Node, Script, Words, is_undefined, walk, word_of
from .symbols import is_symbolic

_BLANKS = (*GAPS, "&", NEW_LINE, CONTINUED)
_AFTER_A_NAME = ("=", ":", "\\colon", "\\equiv", "\\gets", "\\leftarrow")
_AFTER_A_MATRIX = (*PUNCTUATION, "=", "\\in")


def without_remarks(nodes: list[Node], text: str) -> list[Node]:
    """Return the nodes of the matrix alone, or [] if the formula is blank."""
    first = next((k for k, node in enumerate(nodes) if _has_concrete_fraction(node)), None)
    if first is None:
        first = next((k for k, n in enumerate(nodes) if isinstance(n, Frac | Array)), len(nodes))
    start = _start_of_matrix(nodes, first, text)
    for end in range(first, len(nodes)):
        if word_of(nodes[end]) in _AFTER_A_MATRIX or _is_remark(nodes, end, end - 1):
            require_partners(nodes[start:end], text)
            _require_only_remarks(nodes[first], nodes[end:], text)
            return nodes[start:end]
    return nodes[start:] if any(word_of(node) not in _BLANKS for node in nodes[start:]) else []


def _has_concrete_fraction(node: Node) -> bool:
    """Return whether the node holds a fraction without symbols. That of `C_{1/2}` is a name's."""
    return not isinstance(node, Script) and any(
        isinstance(inner, Frac) and not is_symbolic([inner]) for inner in walk([node])
    )


def _start_of_matrix(nodes: list[Node], first: int, text: str) -> int:
    """Return the index after the name and the remarks. The first fraction is in `nodes[first]`."""
    start = max((k + 1 for k in range(first) if word_of(nodes[k]) in _AFTER_A_NAME), default=0)
    for node in nodes[:start]:
        if word_of(node) == "/" or UNDECODED.fullmatch(word_of(node)):
            raise refusal(node, text)
    if start > 1 and word_of(nodes[start - 2]) == "\\not":
        raise refusal(nodes[start - 2], text)
    for k in range(start, first):
        ends_a_condition = start and word_of(nodes[k]) == ","  # as in `n = 3, C`
        if ends_a_condition or _is_remark(nodes, k, k + 1):
            start = k + 1
    return start


def _is_remark(nodes: list[Node], k: int, neighbour: int) -> bool:
    r"""Return whether `nodes[k]` is a remark, given its neighbour on the side of the matrix.

    A single word needs a blank there, since `\text{rot}(…)` may be an operator.
    """
    node = nodes[k]
    is_apart = 0 <= neighbour < len(nodes) and word_of(nodes[neighbour]) in _BLANKS
    return is_prose(node) or (is_apart and (isinstance(node, Words) or is_tag(node)))


def _require_only_remarks(matrix: Node, rest: list[Node], text: str) -> None:
    """Refuse what follows the matrix, unless it is punctuation, tags or a statement in symbols."""
    words = [word_of(node) for node in rest]
    if another := next(filter(_has_concrete_fraction, rest), None):
        if words[0] == "=":
            raise unknown_word_error("=", text, rest[0].at)
        raise several_error("matrices", [matrix.at, another.at], text)
    has_relation = any(word == "=" or word in RELATIONS for word in words)
    is_statement = has_relation or any(isinstance(node, Words) for node in rest)
    for node, word in zip(rest, words, strict=True):
        is_harmless = is_statement or word in (*_BLANKS, *PUNCTUATION) or is_tag(node)
        may_be_matrix = isinstance(node, Array | Bracket) and any(map(is_undefined, walk([node])))
        if word == "/" or may_be_matrix or not is_harmless:
            require_partners([node], text)
            raise refusal(node, text)


def is_tag(node: Node) -> bool:
    """Return whether the node numbers an equation, as (3.1), (a), (*) or words in brackets do."""
    if not isinstance(node, Bracket) or not node.body:
        return False
    words = [word_of(inner) for inner in node.body]
    return (
        all(isinstance(inner, Words) for inner in node.body)
        or all(word.isdigit() or word in (".", "*") for word in words)
        or (len(words) == 1 and words[0].isalpha() and words[0].islower())
    )


def is_prose(node: Node) -> bool:
    """Return whether the node is words with a space or punctuation at an end, so not a name."""
    return isinstance(node, Words) and any(
        word_of(end) in (*GAPS, *PUNCTUATION) for end in (node.body[0], node.body[-1])
    )
