"""The rules that tell a bipartition matrix from ordinary mathematics."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise
from math import gcd
from typing import Literal

from bipmat.notation.latex.nodes import (
    CONTINUED,
    Argument,
    Array,
    Bracket,
    Frac,
    Node,
    is_undefined,
    walk,
    word_of,
)
from bipmat.notation.vocabulary import GAP, GAPS, NEW_LINE, TIMES, WIDE_GAP
from bipmat_reference.values import Error, LimitError, Matrix
from bipmat_reference.values.deadline import check_deadline

from .marks import DIVIDED, is_mark

_INCREASING = re.compile("(?=.)1?2?3?4?5?6?7?8?9?")
_EMPTY_OR_SET = re.compile(r"0|∅|\{[0-9,~]*+\}")


class Evidence(IntEnum):
    """How strongly something looks like a bipartition matrix."""

    NONE = 0
    WEAK = 1
    """It counts only in a document that has a mark."""
    STRONG = 2
    LISTS = 3
    """Nested lists. They are no mark, but can be an error in a document that has one."""
    MARK = 4


@dataclass
class Candidate:
    """Something that may be a bipartition matrix or a product, at the offset `at`."""

    at: int
    value: Matrix | Error
    """The matrix, or why it is invalid or could not be read."""
    evidence: Evidence
    nodes: Sequence[Node] = ()
    """The part of a formula from which it was read, if any."""
    is_arithmetic: bool = False
    """Whether it has only slashes and no divider, as `1/2` has. Only `parse` reads these."""

    @property
    def is_unreadable(self) -> bool:
        return isinstance(self.value, Error) and self.value.code == "syntax"


def value_or_error(read: Callable[[], Matrix]) -> Matrix | Error:
    """Return what `read` returns or raises. Only the deadline's error is raised further."""
    try:
        return read()
    except Error as error:
        check_deadline()
        return error


def verdict(
    candidate: Candidate, document_has_mark: bool
) -> Literal["measure", "error", "not checked", "pass over"]:
    """Return what a scan is to do with the candidate."""
    needed = Evidence.WEAK if document_has_mark else Evidence.STRONG
    if candidate.is_arithmetic or candidate.evidence < needed:
        return "pass over"
    if isinstance(candidate.value, Matrix):
        return "measure"
    if isinstance(candidate.value, LimitError):
        return "error"
    is_certain = document_has_mark and candidate.evidence >= Evidence.LISTS
    return "error" if is_certain and not candidate.is_unreadable else "not checked"


def evidence_of(nodes: Sequence[Node], is_valid: bool, alone_in: str) -> Evidence:
    """Return how strongly a fraction, row, matrix or product looks like bipartitions.

    If it has a formula to itself, but for a name, `alone_in` is that formula's kind.
    """
    fractions = list(fractions_in(nodes))
    if any(word_of(node) == "|" for node in walk(nodes)):
        return Evidence.MARK if has_mark(nodes) else Evidence.STRONG
    has_array = any(isinstance(node, Array) for node in walk(nodes))
    if len(fractions) == 1:
        stands_out = has_array or _is_unlike_a_number(fractions[0], nodes[0], alone_in)
        return Evidence.WEAK if stands_out else Evidence.NONE
    if any(map(_has_set_or_zero, fractions)):
        return Evidence.STRONG
    # These could all be numbers, so they count only if they are laid out as a matrix.
    words = {word_of(node) for node in walk(nodes)}
    is_bracketed = isinstance(nodes[0], Bracket) and "," not in words
    is_row = words & {*GAPS, ","} and (is_bracketed or any(map(is_unreduced, fractions)))
    if not is_row and not has_array:
        return Evidence.NONE
    return Evidence.STRONG if is_valid or any(map(_is_long_unreduced, fractions)) else Evidence.WEAK


def _is_unlike_a_number(fraction: Frac, outermost: Node, alone_in: str) -> bool:
    is_bare_slash = fraction.is_slash and fraction is outermost
    is_ratio = is_bare_slash and all(map(str.isdigit, _sides(fraction)))  # such as 0/1
    if _has_set_or_zero(fraction) and not is_ratio:
        return True
    if alone_in == "inline":  # a sentence may well mention 2/4
        return _is_long_unreduced(fraction)
    return bool(alone_in) and is_unreduced(fraction)


def _has_set_or_zero(fraction: Frac) -> bool:
    return any(side == "0" or not side.isdigit() for side in _sides(fraction))


def _is_long_unreduced(fraction: Frac) -> bool:
    return is_unreduced(fraction) and max(map(len, _sides(fraction))) > 1


def is_arithmetic(nodes: Sequence[Node]) -> bool:
    """Return whether all the fractions are slashes without a divider."""
    return {f.is_slash and "|" not in "".join(_sides(f)) for f in fractions_in(nodes)} == {True}


def has_mark(nodes: Sequence[Node]) -> bool:
    return any(is_mark(*_sides(fraction), fraction.is_slash) for fraction in fractions_in(nodes))


def has_dividers(nodes: Sequence[Node]) -> bool:
    """Return whether a fraction has dividers above and below, between blocks of any kind."""
    return any(all("|" in side[1:-1] for side in _sides(f)) for f in fractions_in(nodes))


def has_blocks(nodes: Sequence[Node]) -> bool:
    r"""Return whether the nodes show digits with dividers, an empty block or a set in a fraction.

    The arguments of an unknown `\bp{1|2}{3|0}` count, since it may make a fraction of them.
    """
    for fraction in fractions_in(nodes):
        sides = _sides(fraction)
        has_block = any(DIVIDED.fullmatch(side) or _EMPTY_OR_SET.fullmatch(side) for side in sides)
        is_partly_digits = has_dividers([fraction]) and re.search("[0-9]", "".join(sides))
        if (has_block or is_partly_digits) and not is_arithmetic([fraction]):
            return True
    calls = [_printed([n]) for n in walk(nodes) if isinstance(n, Argument) or is_undefined(n)]
    return any("|" in first and DIVIDED.fullmatch(second) for first, second in pairwise(calls))


def is_unreduced(fraction: Frac) -> bool:
    """Return whether its sides are blocks that nobody would write as a number, as 12/3 or 5/1."""
    above, below = _sides(fraction)
    if not _INCREASING.fullmatch(above) or not _INCREASING.fullmatch(below):
        return False
    return below == "1" or gcd(int(above), int(below)) > 1


def is_plain_number(fraction: Frac) -> bool:
    """Return whether it is a number such as 1/2 or 22/7. 12/5, 2/4 and 0/1 could well be blocks."""
    above, below = _sides(fraction)
    is_number = all(re.fullmatch("[1-9][0-9]*", side) for side in (above, below))
    has_several_outputs = len(above) > 1 and _INCREASING.fullmatch(above)
    return is_number and not has_several_outputs and not is_unreduced(fraction)


def are_joined(left: Node, separators: list[Node], right: Node) -> bool:
    """Return whether two fractions or matrices with these separators are in one row or product."""
    words = list(map(word_of, separators))
    if is_determinant(left) or is_determinant(right):
        return False
    if isinstance(left, Frac) and isinstance(right, Frac):
        return all(word == GAP for word in words)
    if "\\times" in words:  # it is the product of matrices only where a line breaks
        return NEW_LINE in words or CONTINUED in words
    return TIMES in words or CONTINUED in words or not is_wide(words)


def is_wide(separators: list[str]) -> bool:
    """Return whether these gaps and line breaks may part two formulas."""
    return separators.count(GAP) > 2 or bool({WIDE_GAP, NEW_LINE, "&"} & {*separators})


def is_determinant(node: Node) -> bool:
    """Return whether the node is an array between single or double bars."""
    if isinstance(node, Array):
        return node.name[0] in "vV"
    return isinstance(node, Bracket) and node.is_bars


def fractions_in(nodes: Sequence[Node]) -> Iterator[Frac]:
    return (node for node in walk(nodes) if isinstance(node, Frac))


def _sides(fraction: Frac) -> tuple[str, str]:
    return _printed(fraction.above), _printed(fraction.below)


def _printed(nodes: Sequence[Node]) -> str:
    """Return what the nodes print, with `~` for a gap and `?` for anything that is not known."""
    words = []
    for node in nodes:
        word = "~" if word_of(node) in GAPS else word_of(node).removeprefix("\\")
        if isinstance(node, Argument):
            word = _printed(node.body)
        words.append(word if word and not is_undefined(node) else "?")
    return "".join(words).strip("~")
