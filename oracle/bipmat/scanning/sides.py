"""Finding the equations between matrices in a formula, which is first reduced to terms."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from bipmat.notation.latex.nodes import Node, Words, is_undefined, word_of
from bipmat.notation.latex.remarks import is_prose, is_tag
from bipmat.notation.vocabulary import CLOSERS, OPENERS, OPERATORS, PUNCTUATION, RELATIONS, TIMES
from bipmat_reference.values import Matrix

from .rules import Candidate, Evidence, is_determinant, is_wide


class FormulaTerm(NamedTuple):
    r"""One part of a formula.

    A "stop", such as a comma or `\neq`, ends a statement. A "gap" is a wide gap or a line break,
    which may end one. A "symbol" may be part of a name. A word, the number of an equation and a
    determinant are "other".
    """

    kind: Literal["matrix", "=", "stop", "gap", "operator", "symbol", "other"]
    at: int
    candidate: Candidate | None = None


def term_of(node: Node, candidate: Candidate | None = None) -> FormulaTerm:
    """Return the term for a node, or for the candidate that begins with this node."""
    word = word_of(node)
    if candidate:
        return FormulaTerm("other" if is_determinant(node) else "matrix", node.at, candidate)
    if word == "=":
        return FormulaTerm("=", node.at)
    if word in (*PUNCTUATION, ":") or word in RELATIONS or is_prose(node):
        return FormulaTerm("stop", node.at)
    if isinstance(node, Words) or is_tag(node):
        return FormulaTerm("other", node.at)
    return FormulaTerm("operator" if word in OPERATORS or is_undefined(node) else "symbol", node.at)


def separator_terms(separators: list[Node]) -> list[FormulaTerm]:
    """Return the term, if any, for the gaps, product signs and lone brackets between two terms."""
    words = list(map(word_of, separators))
    if {TIMES, "\\times", *OPENERS, *CLOSERS} & {*words}:
        return [FormulaTerm("operator", separators[0].at)]
    return [FormulaTerm("gap", separators[0].at)] if is_wide(words) else []


class Equation(NamedTuple):
    """An equals sign at the offset `at`, with the matrices on each side in their written order.

    A side has several if wide gaps stand between them. Those further from the sign may be further
    factors, or may belong to another statement.
    """

    at: int
    left: list[Candidate]
    right: list[Candidate]


def equations_in(terms: list[FormulaTerm]) -> Iterator[Equation]:
    """Yield the equations whose sides are matrices and nothing else, so not `π(C) = D`."""
    left: list[Candidate] = []
    side: list[FormulaTerm] = []
    sign = 0
    for term in [*_with_stops(terms), FormulaTerm("stop", 0)]:
        if term.kind not in ("=", "stop"):
            side.append(term)
            continue
        kinds = [t.kind for t in side]
        if set(kinds[::2]) == {"matrix"} and set(kinds[1::2]) <= {"gap"}:
            right = [t.candidate for t in side if t.candidate]
            if left:
                _share_mark(left[-1], right[0])
                yield Equation(sign, left, right)
            left = right
        elif set(kinds) - {"symbol"}:
            left = []  # only a name, as in A = C_1 C_2 = B, passes the equality on
        if term.kind == "stop":
            left = []
        side, sign = [], term.at


def _share_mark(*sides: Candidate) -> None:
    """If one side has the mark, give it to the other, which is then surely meant as a matrix."""
    if any(side.evidence == Evidence.MARK for side in sides):
        for side in sides:
            if side.evidence or isinstance(side.value, Matrix):
                side.evidence, side.is_arithmetic = Evidence.MARK, False


def _with_stops(terms: list[FormulaTerm]) -> list[FormulaTerm]:
    """Return the terms with each gap made a stop, or dropped if the statement may go on across it.

    A gap is kept only between two matrices that may be factors of one side.
    """
    parts = [list(p) for is_gap, p in groupby(terms, lambda t: t.kind == "gap") if not is_gap]
    kinds: list[Sequence[str]] = [[""], *([term.kind for term in part] for part in parts), [""]]
    # A fragment has symbols, but no `=` in it or beside it, as the end of `A = B \quad + C` has.
    # It may continue its neighbour, so the gaps around it are dropped.
    is_fragment = [
        bool({"symbol", "operator"} & {*own})
        and not {"=", "stop"} & {*own}
        and "=" not in (before[-1], after[0])
        for before, own, after in zip(kinds, kinds[1:], kinds[2:], strict=False)
    ]
    result = [*parts[0]] if parts else []
    for k, (left, right) in enumerate(pairwise(parts)):
        ends = {left[-1].kind, right[0].kind}
        if not ends & {"=", "operator"} and not is_fragment[k] and not is_fragment[k + 1]:
            further = {term.kind for term in left[-2:-1] + right[1:2]}
            are_factors = ends == {"matrix"} and further <= {"=", "stop"}
            result.append(FormulaTerm("gap" if are_factors else "stop", right[0].at))
        result += right
    return result
