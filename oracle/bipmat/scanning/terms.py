"""A formula as a line of terms: its matrices, and what stands between them."""

from typing import Literal, NamedTuple

from bipmat.notation.latex.nodes import (
    CONTINUED,
    Frac,
    Node,
    Words,
    is_undefined,
    word_of,
)
from bipmat.notation.latex.remarks import is_prose, is_tag
from bipmat.notation.vocabulary import (
    GAP,
    GAPS,
    NEW_LINE,
    OPERATORS,
    PUNCTUATION,
    RELATIONS,
    TIMES,
    WIDE_GAP,
)
from bipmat_reference.values import Error, Matrix


class Mention(NamedTuple):
    """A concrete matrix or product, or the reason why it is none."""

    at: int
    outcome: Matrix | Error
    is_ordinary: bool = False
    """It is more likely arithmetic, as one half is."""


Kind = Literal["matrix", "fractions", "=", "stop", "pause", "remark", "symbol", "operator"]
"""A "stop" ends a statement. A "pause", which is a wide gap or a new line, may or may not. A
"remark" is a word or a number in brackets."""


class Term(NamedTuple):
    kind: Kind
    at: int
    mention: Mention | None = None


def joins(left: Node, joints: list[Node], right: Node) -> bool:
    words = [word_of(joint) for joint in joints]
    if isinstance(left, Frac) and isinstance(right, Frac):
        return all(word in GAPS for word in words)
    if "\\times" in words:
        return NEW_LINE in words or CONTINUED in words
    return TIMES in words or CONTINUED in words or not _is_pause(words)


def _is_pause(words: list[str]) -> bool:
    return words.count(GAP) > 2 or any(word in (WIDE_GAP, NEW_LINE, "&") for word in words)


def between(joints: list[Node]) -> list[Term]:
    words = [word_of(joint) for joint in joints]
    if TIMES in words or "\\times" in words:
        return [Term("operator", joints[0].at)]
    return [Term("pause", joints[0].at)] if _is_pause(words) else []


def term_of(node: Node) -> Term:
    word = word_of(node)
    if word == "=":
        return Term("=", node.at)
    if word in (*PUNCTUATION, ":") or word in RELATIONS or is_prose(node):
        return Term("stop", node.at)
    if isinstance(node, Words) or is_tag(node):
        return Term("remark", node.at)
    return Term("operator" if word in OPERATORS or is_undefined(node) else "symbol", node.at)
