"""Reading a formula for a scan. In one with a mark, every fraction of digit blocks counts."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from bipmat.notation import vocabulary as known
from bipmat.notation.latex.nodes import Array, Bracket, Frac, Node, parts_of, walk, word_of
from bipmat.notation.latex.reading import read_formula
from bipmat.notation.tex.passages import Passage
from bipmat_reference.values import Error, Matrix
from bipmat_reference.values.deadline import check_deadline

from .candidates import Contents, contents_of
from .marks import Find, tag_fractions, tag_marks
from .rules import Evidence, is_plain_number


class Formula(NamedTuple):
    """A formula or a listing, with what it holds."""

    passage: Passage
    contents: Contents
    finds: list[Find]
    """The marks among its tokens and, if it has a mark, its other fractions of digit blocks."""
    coefficients: list[Node]
    has_mark: bool


def formula_of(passage: Passage, text: str) -> Formula:
    """Return the formula or listing at this passage of the source `text`, whose tokens it tags."""
    finds = tag_marks(passage.tokens)
    looks_marked = any(isinstance(token.tag, Find) for token in passage.tokens)
    finds += tag_fractions(passage.tokens)
    contents = contents_of(passage, text)
    has_mark = any(c.evidence == Evidence.MARK for c in contents.candidates + contents.doubts)
    if passage.kind == "listing" or not (looks_marked or has_mark):
        return Formula(passage, contents, [], [], has_mark)
    coefficients = list(_coefficients(contents.nodes))
    exempt = set(map(id, coefficients))
    for candidate in contents.candidates:
        is_coefficient = len(candidate.nodes) == 1 and id(candidate.nodes[0]) in exempt
        if not is_coefficient and not candidate.is_unreadable:
            candidate.evidence = max(candidate.evidence, Evidence.STRONG)
            candidate.is_arithmetic = False
    return Formula(passage, contents, finds, coefficients, has_mark)


def _coefficients(nodes: list[Node]) -> Iterator[Node]:
    r"""Yield each plain number, at any depth, that stands before a bracket, a letter or `\cdot`."""
    for row in [nodes, *(part for node in walk(nodes) for part in parts_of(node))]:
        shown = [node for node in row if word_of(node) != known.GAP]
        for node, following in pairwise(shown):
            if isinstance(node, Frac) and _is_multiplied(following) and is_plain_number(node):
                yield node


def _is_multiplied(node: Node) -> bool:
    word = word_of(node)
    is_variable = known.is_symbol(word) and word not in known.OPERATORS | known.RELATIONS
    return is_variable or word in (known.TIMES, "\\times") or isinstance(node, Array | Bracket)


def as_one_matrix(formula: Formula, text: str) -> Matrix | None:
    """Return the matrix if `parse` reads one where a scan finds several."""
    if formula.contents.candidates[1:] and formula.passage.kind != "listing":
        with suppress(Error):
            return read_formula(formula.passage, text, large_labels=False).matrix
        check_deadline()
    return None
