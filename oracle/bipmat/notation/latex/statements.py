"""What a formula or a listing says: its matrices, and which of them it calls equal."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from bipmat_reference.values import Error, InputError, Matrix, check_deadline, product_of

from ..plain import read_plain, without_comments
from ..source import point
from .formulas import Passage
from .grouping import grouped
from .listings import mentions_in_listing
from .mentions import Survey
from .structure import structure_of
from .terms import Mention, Term
from .tokens import environment, spelling
from .vocabulary import FRACTIONS

_SIGNS = frozenset((*FRACTIONS, "\\over", "\\genfrac", "/", "\\slash"))
_DIVIDER = re.compile(
    r"(?:[0-9}∅]|set|nothing)(?:\\[bB]igg?m?|\\,)?(?:\||\\mid|\\vert)(?:\\,)?(?:[0-9∅]|\\[{ev])"
    r"|frac\{0\}|\}\{0[}^]"
)
"""A sign of a bipartition that needs no structure to be seen: a divider, or an empty side."""
_GROUPED_LABEL = re.compile(r"\{\s*[0-9]{2,}\s*\}")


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
    survey = Survey(text, passage.kind in ("display", "bare"))
    try:
        if shows_dividers and (matrix := _as_one_text(passage, text)):
            return Statements([Mention(passage.tokens[0].at, matrix)])
        survey.add(grouped(structure_of(passage, text), text))
    except Error as error:
        check_deadline()
        has_array = any(environment(token.text) for token in passage.tokens)
        is_meant = shows_dividers and (has_fractions(passage) or has_array)
        return Statements([Mention(passage.tokens[0].at, error)] if is_meant else [])
    mentions: list[Mention] = []
    equalities: list[Equality] = []
    for line in survey.lines:
        terms = _rejoined(_rejoined(line, 1), -1)
        compared = set()
        for sign, left, right in _equalities(terms):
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


def read_as_text(formula: Passage, text: str, large_labels: bool) -> Matrix | None:
    """The text notation between dollars, where spaces still part the entries."""
    source = without_comments(text[formula.at : formula.end])
    if "\\" in source or "/" not in source:
        return None
    try:
        matrix = read_plain(text, large_labels, formula.at, formula.end)
    except InputError as error:
        if error.code == "syntax":
            return None
        raise
    if label := _GROUPED_LABEL.search(source):
        reason = "TeX does not print these braces; write \\{ \\} for one label, or leave out the $"
        raise point(InputError("ambiguous_digits", reason), text, formula.at + label.start())
    return matrix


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


def _rejoined(terms: list[Term], step: int) -> list[Term]:
    """Beside an equals sign, matrices that fit are one product even across a pause."""
    ordered = terms[::step]
    result: list[Term] = []
    for k, term in enumerate(ordered):
        kinds = [t.kind for t in (*result[-4:], term)]
        is_side = kinds[-4:] == ["=", "matrix", "pause", "matrix"]
        is_side |= kinds == ["=", "pause", "matrix", "pause", "matrix"]
        starts_another = "=" in [t.kind for t in ordered[k + 1 : k + 3] if t.kind != "pause"][:1]
        if is_side and not starts_another and (product := _product(*[result[-2], term][::step])):
            result[-2:] = [product]
        else:
            result.append(term)
    return result[::step]


def _product(left: Term, right: Term) -> Term | None:
    outcomes = [term.mention.outcome for term in (left, right) if term.mention]
    factors = [outcome for outcome in outcomes if isinstance(outcome, Matrix)]
    try:
        return left._replace(mention=Mention(left.at, product_of(factors))) if factors[1:] else None
    except InputError:
        return None


def _equalities(terms: list[Term]) -> list[tuple[int, Mention, Mention]]:
    """Only a side that is nothing but a matrix counts: π(C) = D does not say that C is D."""
    found = []
    last: Mention | None = None
    side: list[Term] = []
    sign = 0
    for term in [*_settled(terms), Term("stop", 0)]:
        if term.kind not in ("=", "stop"):
            side.append(term)
            continue
        if len(side) == 1 and side[0].mention:
            if last:
                found.append((sign, last, side[0].mention))
            last = side[0].mention
        elif not side or any(t.kind != "symbol" for t in side):
            last = None  # a name such as C_1 C_2 passes equality on; what is not known may not
        if term.kind == "stop":
            last = None
        side, sign = [], term.at
    return found


def _settled(terms: list[Term]) -> list[Term]:
    """Make each pause a stop, or drop it where the statement may go on across it."""
    chunks: list[list[Term]] = [[]]
    for term in terms:
        if term.kind == "pause":
            chunks.append([])
        else:
            chunks[-1].append(term)
    chunks = [chunk for chunk in chunks if chunk]
    ends = [("", ""), *((chunk[0].kind, chunk[-1].kind) for chunk in chunks), ("", "")]
    # Symbols that are no statement of their own may be further factors, or an operator.
    is_loose = [
        any(term.kind in ("symbol", "operator") for term in chunk)
        and not any(term.kind in ("=", "stop") for term in chunk)
        and "=" not in (ends[k][1], ends[k + 2][0])
        for k, chunk in enumerate(chunks)
    ]
    result = [*chunks[0]] if chunks else []
    for k, (left, right) in enumerate(pairwise(chunks)):
        goes_on = {left[-1].kind, right[0].kind} & {"=", "operator"}
        if not goes_on and not is_loose[k] and not is_loose[k + 1]:
            result.append(Term("stop", right[0].at))
        result += right
    return result
