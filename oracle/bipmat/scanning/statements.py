"""What a formula or a listing says: its matrices, and which of them it calls equal."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from bipmat.notation.latex.brackets import pair_brackets
from bipmat.notation.latex.parser import parse_formula
from bipmat.notation.latex.reading import read_as_text
from bipmat.notation.latex.symbols import has_phi, replace_phis
from bipmat.notation.tex.passages import Passage
from bipmat.notation.tex.tokens import environment, spelling
from bipmat.notation.vocabulary import FRACTIONS
from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import Error, InputError, Matrix

from .judgement import has_dividers
from .listings import mentions_in_listing
from .mentions import Survey
from .sides import equal_sides, rejoined
from .terms import Mention

_SIGNS = frozenset((*FRACTIONS, "\\over", "\\genfrac", "/", "\\slash", "\\diagup"))
_DIVIDER = re.compile(
    r"(?:[0-9}∅]|set|nothing)(?:\\[bB]igg?m?|\\,)?(?:\||\\mid|\\vert)(?:\\,)?(?:[0-9∅]|\\[{ev])"
    r"|frac\{0\}|\}\{0[}^]"
)
"""A sign of a bipartition that needs no structure to be seen: a divider, or an empty side."""


class Equality(NamedTuple):
    at: int
    """Where its sign is."""
    left: Matrix
    right: Matrix


@dataclass(frozen=True)
class Statements:
    mentions: list[Mention] = field(default_factory=list)
    equalities: list[Equality] = field(default_factory=list)
    is_symbolic: bool = False


def has_fractions(formula: Passage) -> bool:
    return any(token.text in _SIGNS for token in formula.tokens)


def statements_of(passage: Passage, text: str) -> Statements:
    if passage.kind == "listing":
        return Statements(mentions_in_listing(text, passage.at, passage.end))
    shows_dividers = bool(_DIVIDER.search(spelling(passage.tokens)))
    if not has_fractions(passage) and not shows_dividers:
        return Statements()
    survey = Survey(text, passage.kind)
    try:
        if shows_dividers and (matrix := _as_one_text(passage, text)):
            return Statements([Mention(passage.tokens[0].at, matrix)])
        nodes = parse_formula(passage, text)
        if has_phi(passage) and has_dividers(nodes):
            replace_phis(nodes)
        survey.add(pair_brackets(nodes, text))
    except Error as error:
        check_deadline()
        has_array = any(environment(token.text) for token in passage.tokens)
        is_meant = shows_dividers and (has_fractions(passage) or has_array)
        return Statements([Mention(passage.tokens[0].at, error)] if is_meant else [])
    mentions: list[Mention] = []
    equalities: list[Equality] = []
    for line in survey.lines:
        terms = rejoined(rejoined(line, 1), -1)
        compared = set()
        for sign, left, right in equal_sides(terms):
            a, b = left.outcome, right.outcome
            is_meant = not left.is_ordinary or not right.is_ordinary
            if is_meant and isinstance(a, Matrix) and isinstance(b, Matrix):
                if _may_be_numbers(a) and _may_be_numbers(b):
                    continue
                equalities.append(Equality(sign, a, b))
                compared |= {id(left), id(right)}
        for mention in (term.mention for term in terms if term.mention):
            mentions.append(
                mention._replace(is_ordinary=False) if id(mention) in compared else mention
            )
    return Statements(sorted(mentions, key=lambda m: m.at), equalities, survey.is_symbolic)


def _may_be_numbers(c: Matrix) -> bool:
    """As numbers, 2/4 does equal 1/2."""
    return c.is_elementary and all(c.row_outputs) and all(c.column_inputs)


def _as_one_text(formula: Passage, text: str) -> Matrix | None:
    """Fractions with commas between them may be a row, or a list."""
    try:
        return read_as_text(formula, text, False)
    except InputError:
        if "," in text[formula.at : formula.end]:
            return None
        raise
