"""What a formula prints, with its groups dissolved and its decoration gone."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from ..tex.tokens import Token
from ..vocabulary import is_known


class Over(NamedTuple):
    """A fraction, of anything."""

    at: int
    above: list["Node"]
    below: list["Node"]
    is_slash: bool = False


class Array(NamedTuple):
    at: int
    name: str
    rows: list[list[list["Node"]]]


class Bracket(NamedTuple):
    at: int
    body: list["Node"]


class Aside(NamedTuple):
    """A script, words in a box, or the argument of a command that is not known."""

    at: int
    mark: str
    """`^`, `_`, `PRESCRIPT`, `\\text` or `{`."""
    body: list["Node"]


Node: TypeAlias = Token | Over | Array | Bracket | Aside

WORDS = "\\text"
PRESCRIPT = "{}^"
"""A superscript to nothing, which may be meant for what follows it."""
CONTINUED = "\\\\ "
"""The end of a line within one formula, as in `multline`."""


def word_of(node: Node | None) -> str:
    return node.text if isinstance(node, Token) else ""


def is_undefined(node: Node) -> bool:
    """Whether it is a command that neither the input nor the vocabulary defines."""
    word = word_of(node)
    return word.startswith("\\") and word[1:2].isalpha() and not is_known(word)


def parts_of(node: Node) -> Sequence[list[Node]]:
    if isinstance(node, Token):
        return ()
    if isinstance(node, Over):
        return node.above, node.below
    return [cell for row in node.rows for cell in row] if isinstance(node, Array) else [node.body]


def walk(nodes: Sequence[Node]) -> Iterator[Node]:
    """Each node and all within it, in reading order."""
    pending = list(reversed(nodes))
    while pending:
        yield (node := pending.pop())
        for part in reversed(parts_of(node)):
            pending += reversed(part)


def has_fraction(nodes: Sequence[Node]) -> bool:
    return any(isinstance(node, Over) or word_of(node) == "/" for node in walk(nodes))


def split(nodes: Sequence[Node], *marks: str) -> list[list[Node]]:
    pieces: list[list[Node]] = [[]]
    for node in nodes:
        if isinstance(node, Token) and node.text in marks:
            pieces.append([])
        else:
            pieces[-1].append(node)
    return pieces
