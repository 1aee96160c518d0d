"""Finding the equations between matrices in the terms of a formula."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from bipmat_reference.values import Matrix

from .rules import Candidate, Evidence
from .terms import Term


class Equation(NamedTuple):
    """An equals sign at the offset `at`, with the matrices on each side in their written order.

    A side has several if wide gaps stand between them. Those further from the sign may be further
    factors, or may belong to another statement.
    """

    at: int
    left: list[Candidate]
    right: list[Candidate]


def equations_in(terms: list[Term]) -> Iterator[Equation]:
    """Yield the equations whose sides are matrices and nothing else, so not `π(C) = D`.

    What is equated with a marked matrix is certainly meant as a matrix, and gets the mark too.
    """
    left: list[Candidate] = []
    side: list[Term] = []
    sign = 0
    for term in [*_with_stops(terms), Term("stop", 0)]:
        if term.kind not in ("=", "stop"):
            side.append(term)
            continue
        if side and all(t.kind == "matrix" for t in side[::2]) and _only_gaps(side[1::2]):
            right = [t.candidate for t in side if t.candidate]
            if left:
                for c, other in (left[-1], right[0]), (right[0], left[-1]):
                    if other.evidence == Evidence.MARK and (
                        c.evidence or isinstance(c.value, Matrix)
                    ):
                        c.evidence, c.is_arithmetic = Evidence.MARK, False
                yield Equation(sign, left, right)
            left = right
        elif any(t.kind != "symbol" for t in side):
            left = []  # only a name, as in A = C_1 C_2 = B, passes the equality on
        if term.kind == "stop":
            left = []
        side, sign = [], term.at


def _only_gaps(terms: list[Term]) -> bool:
    return all(term.kind == "gap" for term in terms)


def _with_stops(terms: list[Term]) -> list[Term]:
    """Return the terms with each gap made a stop, or dropped if the statement may go on across it.

    A gap is kept only between two matrices that may be factors of one side.
    """
    parts = [list(p) for is_gap, p in groupby(terms, lambda t: t.kind == "gap") if not is_gap]
    kinds: list[Sequence[str]] = [[""], *([term.kind for term in part] for part in parts), [""]]
    # A part with symbols, but no sign in it or beside it, may be further factors or summands.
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
            result.append(Term("gap" if are_factors else "stop", right[0].at))
        result += right
    return result
