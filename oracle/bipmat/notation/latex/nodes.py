r"""The tree of a formula. It holds what TeX would print, so no grouping braces, fonts or colours.

A formula is a list of nodes, and `at` is always the offset of a node in the source. Printed space,
such as `\,` or `\quad`, is called a gap, and is a token with one of the texts in `GAPS`.
"""

from collections.abc import Iterator, Sequence
from typing import Final, NamedTuple, TypeAlias

from ..tex.tokens import Token
from ..vocabulary import GAPS, is_known


class Frac(NamedTuple):
    """A fraction of anything, which need not be a bipartition."""

    at: int
    above: list["Node"]
    below: list["Node"]
    is_slash: bool = False


class Array(NamedTuple):
    """An environment such as `pmatrix`. Each row is a list of cells."""

    at: int
    name: str
    rows: list[list[list["Node"]]]


class Bracket(NamedTuple):
    """What stands between a pair of brackets. `is_bars` tells those of a determinant or a norm."""

    at: int
    body: list["Node"]
    is_bars: bool = False


class Script(NamedTuple):
    """A superscript or subscript, without its base. `mark` is `^`, `_` or `PRESCRIPT`."""

    at: int
    mark: str
    body: list["Node"]


class Words(NamedTuple):
    r"""Text with letters in it, as in `\text{and}`."""

    at: int
    body: list["Node"]


class Argument(NamedTuple):
    """An argument of a command that the parser does not interpret."""

    at: int
    body: list["Node"]


Node: TypeAlias = Token | Frac | Array | Bracket | Script | Words | Argument

PRESCRIPT: Final = "{}^"
"""The mark of a superscript with an empty base, which may belong to what follows it."""
CONTINUED: Final = "(continued line)"
"""The text of a line break within one formula, as in `multline`. No source has such a token."""


def word_of(node: Node | None) -> str:
    """Return the text of a token, or "" for anything else."""
    return node.text if isinstance(node, Token) else ""


def is_undefined(node: Node) -> bool:
    """Return whether the node is a command that neither the input nor the vocabulary defines."""
    word = word_of(node)
    return word.startswith("\\") and word[1:2].isalpha() and not is_known(word)


def parts_of(node: Node) -> Sequence[list[Node]]:
    """Return the two sides of a fraction, the cells of an array, or the body of another node."""
    if isinstance(node, Token):
        return ()
    if isinstance(node, Frac):
        return node.above, node.below
    return [cell for row in node.rows for cell in row] if isinstance(node, Array) else [node.body]


def walk(nodes: Sequence[Node]) -> Iterator[Node]:
    """Yield the nodes and all their descendants, in reading order."""
    pending = list(reversed(nodes))
    while pending:
        yield (node := pending.pop())
        for part in reversed(parts_of(node)):
            pending += reversed(part)


def has_fraction(nodes: Sequence[Node]) -> bool:
    return any(isinstance(node, Frac) or word_of(node) == "/" for node in walk(nodes))


def without_gaps(nodes: Sequence[Node]) -> list[Node]:
    return [node for node in nodes if word_of(node) not in GAPS]


def split(nodes: Sequence[Node], *separators: str) -> list[list[Node]]:
    """Split the nodes at the tokens with these texts, as `str.split` does."""
    pieces: list[list[Node]] = [[]]
    for node in nodes:
        if isinstance(node, Token) and node.text in separators:
            pieces.append([])
        else:
            pieces[-1].append(node)
    return pieces


def rows_of(nodes: Sequence[Node]) -> list[list[list[Node]]]:
    r"""Split the body of an array into rows at `\\`, and each row into cells at `&`."""
    return [split(row, "&") for row in split(nodes, "\\\\")]
