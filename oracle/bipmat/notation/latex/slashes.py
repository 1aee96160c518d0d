"""Finding the fractions that are written with a slash, as in `1|2/3|0` and `{}^1/{}_2`."""

from ..tex.tokens import Token
from ..vocabulary import GAP
from .nodes import Argument, Frac, Node, Script, split, word_of

_IN_A_FRACTION = ("|", "/", ",", "∅", "\\{", "\\}")


def with_slash_fractions(nodes: list[Node]) -> list[Node]:
    """Return the nodes with each such fraction as a `Frac`, unless a letter touches it (`x1/2`)."""
    if not any(word_of(node) == "/" for node in nodes):
        return nodes
    result: list[Node] = []
    stretch: list[Node] = []  # the latest tokens that could all be part of a fraction
    for node in [*_closed_up(nodes), Token("", 0)]:  # the extra token ends the last stretch
        word = word_of(node)
        if word.isdigit() or word in _IN_A_FRACTION:
            stretch.append(node)
            continue
        before = result[-1] if result else None
        follows_symbol = isinstance(before, Script | Argument) or word_of(before).isalpha()
        result += stretch if follows_symbol or word.isalpha() else _fractions(stretch)
        result.append(node)
        stretch = []
    return result[:-1]


def _closed_up(nodes: list[Node]) -> list[Node]:
    """Return the nodes without small gaps beside `|` and `/`, and with `^a/_b` as a `Frac`."""
    result: list[Node] = []
    for node in nodes:
        word = word_of(node)
        while word in ("|", "/") and result and word_of(result[-1]) == GAP:
            result.pop()
        last = word_of(result[-1]) if result else ""
        top = result[-2] if last == "/" and result[1:] else None
        if isinstance(top, Script) and isinstance(node, Script) and top.mark + node.mark == "^_":
            result[-2:] = [Frac(top.at, top.body, node.body)]
        elif word != GAP or last not in ("|", "/"):
            result.append(node)
    return result


def _fractions(stretch: list[Node]) -> list[Node]:
    """Return the stretch with its fractions as `Frac`s, or unchanged if it is not fractions.

    With one slash, as in `1,2/3`, an inner comma separates the labels of a block. With several,
    as in `1/2,1/3`, each comma outside a set separates fractions.
    """
    has_several = sum(word_of(node) == "/" for node in stretch) > 1
    result: list[Node] = []
    start = open_sets = 0
    for k, node in enumerate([*stretch, Token(",", 0)]):
        word = word_of(node)
        open_sets += (word == "\\{") - (word == "\\}")
        may_separate = has_several or k == start or k >= len(stretch) - 1
        if k == len(stretch) or (word == "," and not open_sets and may_separate):
            piece, sides = stretch[start:k], split(stretch[start:k], "/")
            if len(sides) == 2 and all(map(_has_blocks_at_both_ends, sides)):
                piece = [Frac(piece[0].at, sides[0], sides[1], is_slash=True)]
            elif piece and has_several:
                return stretch
            result += piece + stretch[k : k + 1]
            start = k + 1
    return result


def _has_blocks_at_both_ends(side: list[Node]) -> bool:
    first, last = (word_of(side[0]), word_of(side[-1])) if side else ("", "")
    return (first.isdigit() or first in ("∅", "\\{")) and (last.isdigit() or last in ("∅", "\\}"))
