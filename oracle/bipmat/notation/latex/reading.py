"""Reading the one matrix or product of a formula."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bipmat_reference.values import InputError, Matrix

from ..building import build
from ..formats import read_text_or_lists, without_comments
from ..source import locate
from ..tex.passages import Passage
from ..vocabulary import GAPS, NEW_LINE, PHIS
from .brackets import pair_brackets
from .matrices import read_matrix
from .nodes import Array, Frac, Node, rows_of, word_of
from .parser import parse_formula
from .remarks import without_remarks
from .symbols import replace_phis

_LABEL_IN_BRACES = re.compile(r"\{\s*[0-9]{2,}\s*\}")


class Reading(NamedTuple):
    """A matrix or product, with the nodes that spell it. No remark or name is among them."""

    matrix: Matrix
    nodes: Sequence[Node] = ()


def read_formula(formula: Passage, text: str, large_labels: bool) -> Reading:
    """Return the matrix or product that this formula of the source `text` holds."""
    if matrix := read_as_text(formula, text, large_labels):
        return Reading(matrix, formula.tokens)
    parsed = parse_formula(formula, text)
    if any(token.text in PHIS for token in formula.tokens):  # far quicker than a walk of the tree
        replace_phis(parsed)
    nodes = without_remarks(pair_brackets(parsed, text), text)
    if not nodes:
        raise InputError("empty", "the input holds no matrix")
    has_array = any(isinstance(node, Array) for node in parsed)
    if formula.kind == "bare" and not has_array and (cells := as_cells(nodes)):
        nodes = [cells]
    return Reading(build(read_matrix(nodes, text), text, large_labels, is_latex=True), nodes)


def read_as_text(formula: Passage, text: str, large_labels: bool) -> Matrix | None:
    r"""Return the matrix if the formula is in the text notation, as `$1/2 1/3$` is, or else None.

    TeX would ignore the space between these two entries, so the text notation is tried first.
    Outside math delimiters, its rows may end in `\\`.
    """
    source = without_comments(text[formula.at : formula.end])
    has_command = "\\" in (source.replace(NEW_LINE, "") if formula.kind == "bare" else source)
    if has_command or "/" not in source:
        return None
    try:
        matrix = read_text_or_lists(text, large_labels, formula.at, formula.end)
    except InputError as error:
        if error.code == "syntax":
            return None
        raise
    if label := _LABEL_IN_BRACES.search(source):
        reason = "TeX does not print these braces; write \\{ \\} for one label, or use no LaTeX"
        raise locate(InputError("ambiguous_digits", reason), text, formula.at + label.start())
    return matrix


def as_cells(nodes: list[Node]) -> Array | None:
    r"""Return the matrix if the nodes are fractions with `&` or `\\`, copied from within one."""
    separators = {word_of(node) for node in nodes if not isinstance(node, Frac)} - {*GAPS}
    has_fractions = any(isinstance(node, Frac) for node in nodes)
    are_cells = has_fractions and separators and separators <= {"&", NEW_LINE}
    return Array(nodes[0].at, "matrix", rows_of(nodes)) if are_cells else None
