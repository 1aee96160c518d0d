"""The one matrix or product of a formula."""

import re
from collections.abc import Sequence

from bipmat_reference.values import Error, InputError, Matrix

from ..building import LATEX_BRACES, build
from ..plain import read_plain, without_comments
from ..source import UNDECODED, meaningless, place_of, point, syntax_error
from ..tex.passages import Passage
from ..vocabulary import GAPS, NEW_LINE, RELATIONS
from .grouping import grouped
from .matrices import PUNCTUATION, read_matrix
from .nodes import (
    CONTINUED,
    WORDS,
    Array,
    Aside,
    Bracket,
    Node,
    Over,
    is_undefined,
    split,
    walk,
    word_of,
)
from .partitions import refusal
from .remarks import is_label, is_prose
from .structure import structure_of
from .symbols import empty_the_phis, has_phi, is_symbolic

_BLANK = (*GAPS, "&", NEW_LINE, CONTINUED)
_NAMING = ("=", ":", "\\colon", "\\equiv", "\\gets", "\\leftarrow")
_ENDING = (*PUNCTUATION, "=", "\\in")
_GROUPED_LABEL = re.compile(r"\{\s*[0-9]{2,}\s*\}")
_COUNTS = {2: "two", 3: "three"}


def read_formula(passage: Passage, text: str, large_labels: bool) -> Matrix:
    if matrix := read_as_text(passage, text, large_labels):
        return matrix
    printed = structure_of(passage, text)
    if has_phi(passage):
        empty_the_phis(printed)
    nodes = _bare(grouped(printed, text), text)
    if not nodes:
        raise InputError("empty", "the input holds no matrix")
    if passage.kind == "bare" and not any(isinstance(node, Array) for node in printed):
        nodes = _as_a_body(nodes)
    return build(read_matrix(nodes, text), text, LATEX_BRACES, large_labels)


def read_as_text(formula: Passage, text: str, large_labels: bool) -> Matrix | None:
    """The text notation between dollars or with `\\\\`, where spaces still part the entries."""
    source = without_comments(text[formula.at : formula.end])
    if "\\" in (source.replace(NEW_LINE, "") if formula.kind == "bare" else source):
        return None
    if "/" not in source:
        return None
    try:
        matrix = read_plain(text, large_labels, formula.at, formula.end)
    except InputError as error:
        if error.code == "syntax":
            return None
        raise
    if label := _GROUPED_LABEL.search(source):
        reason = "TeX does not print these braces; write \\{ \\} for one label, or use no LaTeX"
        raise point(InputError("ambiguous_digits", reason), text, formula.at + label.start())
    return matrix


def _as_a_body(nodes: list[Node]) -> list[Node]:
    """Fractions with `&` and `\\\\`, copied from within a matrix."""
    marks = {word_of(node) for node in nodes if not isinstance(node, Over)}
    if marks <= {*_BLANK} and marks - {*GAPS} and any(isinstance(node, Over) for node in nodes):
        return [Array(nodes[0].at, "matrix", [split(row, "&") for row in split(nodes, NEW_LINE)])]
    return nodes


def several_error(what: str, offsets: Sequence[int], text: str) -> Error:
    places = [f"at {place_of(text, offset)}" for offset in offsets[:3]]
    where = "; ".join(places[:-1]) + (f"; {places[-1]}; …" if offsets[3:] else f" and {places[-1]}")
    reason = (
        f"there are {_COUNTS.get(len(offsets), len(offsets))} {what}, {where}; an input holds "
        "one matrix or product, and `bipmat scan` reads them all"
    )
    return syntax_error(reason, text, offsets[1])


def _is_concrete(node: Node) -> bool:
    if isinstance(node, Aside) and node.mark in ("^", "_"):
        return False  # part of a name
    return any(isinstance(n, Over) and not is_symbolic([n]) for n in walk([node]))


def _bare(nodes: list[Node], text: str) -> list[Node]:
    """Without a name and words before it, and without punctuation, a number or a remark after."""
    first = next((k for k, node in enumerate(nodes) if _is_concrete(node)), None)
    if first is None:
        first = next((k for k, n in enumerate(nodes) if isinstance(n, Over | Array)), len(nodes))
    start = max((k + 1 for k in range(first) if word_of(nodes[k]) in _NAMING), default=0)
    for node in nodes[:start]:
        if word_of(node) == "/" or UNDECODED.fullmatch(word_of(node)):
            raise refusal(node, text)
    if start > 1 and word_of(nodes[start - 2]) == "\\not":
        raise refusal(nodes[start - 2], text)
    for k in range(start, first):
        ends_a_condition = start and word_of(nodes[k]) == ","  # as in `n = 3, C`
        if ends_a_condition or is_prose(nodes[k]) or _is_remark(nodes, k, 1):
            start = k + 1
    for end in range(first, len(nodes)):
        node = nodes[end]
        if word_of(node) in _ENDING or is_prose(node) or _is_remark(nodes, end, -1):
            _require_no_more(nodes[first], nodes[end:], text)
            return nodes[start:end]
    return nodes[start:] if any(word_of(node) not in _BLANK for node in nodes[start:]) else []


def _is_remark(nodes: list[Node], k: int, step: int) -> bool:
    """A word or the number of an equation, with a gap between it and the matrix."""
    node = nodes[k]
    is_apart = 0 <= k + step < len(nodes) and word_of(nodes[k + step]) in _BLANK
    return is_apart and (is_label(node) or (isinstance(node, Aside) and node.mark == WORDS))


def _require_no_more(matrix: Node, rest: list[Node], text: str) -> None:
    words = [word_of(node) for node in rest]
    if another := next(filter(_is_concrete, rest), None):
        if words[0] == "=":
            raise meaningless("=", text, rest[0].at)
        raise several_error("matrices", [matrix.at, another.at], text)
    is_a_remark = any(word == "=" or word in RELATIONS for word in words) or any(
        isinstance(node, Aside) and node.mark == WORDS for node in rest
    )
    for node, word in zip(rest, words, strict=True):
        is_idle = word in (*_BLANK, *PUNCTUATION) or is_label(node)
        is_suspect = isinstance(node, Array | Bracket) and any(map(is_undefined, walk([node])))
        if word == "/" or is_suspect or not (is_idle or is_a_remark):
            raise refusal(node, text)
