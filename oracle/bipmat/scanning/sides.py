"""The sides of the equations in a line of terms."""

import re
from bisect import bisect_left
from itertools import pairwise

from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import Error, Matrix, product_of

from .terms import Mention, Term

_CODES = {"=": "=", "matrix": "m", "pause": " "}
_PAUSED_SIDE = re.compile(r"=[ ]*+(m(?: m)++)(?=( *+=[ ]*+)?)")


def rejoined(terms: list[Term], step: int) -> list[Term]:
    """Beside an equals sign, matrices that fit are one product even across a pause.

    A `step` of 1 looks at the right of each sign, and -1 at the left.
    """
    ordered = terms[::step]
    codes = "".join(_CODES.get(term.kind, "x") for term in ordered)
    result: list[Term] = []
    for side in _PAUSED_SIDE.finditer(codes):
        start = side.start(1)
        result += ordered[len(result) : start]
        factors = ordered[start : side.end(1) : 2]
        count, product = _longest_product(factors, step)
        if side[2] and count == len(factors):
            # In `X = A \quad B = Y`, B starts another equation, unless X or Y needs its labels.
            before = [
                term
                for term in ordered[max(side.start() - 2, 0) : side.start()]
                if term.kind != "pause"
            ][-1:]
            wanted = [*map(_outline, before + ordered[side.end(2) : side.end(2) + 1])]
            shorter = _longest_product(factors[:-1], step)
            if _outline(product) not in wanted or _outline(shorter[1]) in wanted:
                count, product = shorter
        # Pauses keep the places of the factors that the product takes in.
        result += [product, *[Term("pause", product.at)] * (2 * count - 2)]
    return (result + ordered[len(result) :])[::step]


def _outline(term: Term) -> object:
    """What equal matrices share."""
    c = term.mention.outcome if term.mention else None
    return (c.row_outputs, c.column_inputs) if isinstance(c, Matrix) else object()


def _longest_product(terms: list[Term], step: int) -> tuple[int, Term]:
    """How many of the first terms fit each other, and their product."""

    def product(count: int) -> Matrix | None:
        outcomes = [term.mention.outcome for term in terms[:count][::step] if term.mention]
        factors = [outcome for outcome in outcomes if isinstance(outcome, Matrix)]
        try:
            return product_of(factors) if len(factors) == count else None
        except Error:
            check_deadline()
            return None

    count = 1 + bisect_left(range(2, len(terms) + 1), True, key=lambda n: product(n) is None)
    if count == 1 or (joined := product(count)) is None:
        return 1, terms[0]
    at = min(term.at for term in terms[:count])
    return count, Term("matrix", at, Mention(at, joined))


def equal_sides(terms: list[Term]) -> list[tuple[int, Mention, Mention]]:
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
        elif any(t.kind != "symbol" for t in side):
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
