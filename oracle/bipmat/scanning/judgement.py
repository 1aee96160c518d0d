"""Whether something was meant as a bipartition matrix, or is symbolic, or is ordinary numbers."""

import re
from collections.abc import Sequence
from itertools import pairwise
from math import gcd

from bipmat.notation.building import LATEX_BRACES, build
from bipmat.notation.latex.nodes import (
    Argument,
    Array,
    Bracket,
    Frac,
    Node,
    is_undefined,
    parts_of,
    walk,
    word_of,
)
from bipmat.notation.vocabulary import GAPS
from bipmat.notation.written import Fraction, Grid, Written, fractions_of
from bipmat_reference.values import Error, InputError, Matrix

_BLOCK = r"[0-9∅?,{}]++"
_DIVIDED = re.compile(rf"(?=.*[0-9∅]){_BLOCK}(?:\|{_BLOCK})++|0|∅|\{{[0-9,]*+\}}")


def _outline(side: Sequence[Node]) -> str:
    """What it prints, with `?` for each thing that is not known."""
    words = (
        "?" if is_undefined(n) or not word_of(n) else word_of(n).removeprefix("\\")
        for n in side
        if word_of(n) not in GAPS
    )
    return "".join(words)


def shows_bipartitions(nodes: Sequence[Node]) -> bool:
    """Whether a fraction in it has a side that no number has: dividers, a set or an empty block."""
    last = ""
    for node in walk(nodes):
        if isinstance(node, Frac):
            if any(_DIVIDED.fullmatch(_outline(side)) for side in (node.above, node.below)):
                return True
        elif isinstance(node, Argument):
            # Two such arguments in turn: a macro for the fraction, defined in another file.
            this = _outline(node.body)
            if "|" in last and "|" in this and _DIVIDED.fullmatch(this):
                return True
            last = this
    return False


def has_dividers(nodes: Sequence[Node]) -> bool:
    """Whether a fraction in it has dividers above and below."""
    fractions = (node for node in walk(nodes) if isinstance(node, Frac))
    return any(all("|" in map(word_of, side[1:-1]) for side in parts_of(f)) for f in fractions)


def is_numbers(written: Written, zero_is_a_number: bool = False) -> bool:
    """Whether every fraction could be an ordinary one."""
    return all(
        len(side) == 1
        and side[0].spelling.isdigit()
        and (side[0].spelling != "0" or zero_is_a_number)
        for fraction in fractions_of(written)
        for side in (fraction.outputs, fraction.inputs)
    )


def is_ordinary(
    nodes: Sequence[Node], written: Written, outcome: Matrix | Error, alone_in: str, text: str
) -> bool:
    """Whether it is more likely arithmetic. `alone_in` is the kind of formula that it fills."""
    is_slash = len(nodes) == 1 and isinstance(nodes[0], Frac) and nodes[0].is_slash
    if not is_numbers(written, zero_is_a_number=is_slash):
        return False
    overs = [node for node in walk(nodes) if isinstance(node, Frac)]
    is_valid = isinstance(outcome, Matrix)
    unreduced = any(map(_is_unreduced, fractions_of(written)))
    inside = [word_of(node) for node in walk(nodes)]
    if any(isinstance(node, Array) for node in walk(nodes)):
        if is_valid or not isinstance(written, Grid):
            return not is_valid and not unreduced
        is_square = len(written.rows) > 1 and len(written.rows[0]) > 1
        return not ((unreduced or is_square) and _has_one_slip(written, outcome, text))
    if len(overs) == 1:
        has_a_run = any(len(word) > 1 for word in map(_outline, parts_of(overs[0])))
        is_prominent = has_a_run if alone_in == "inline" else bool(alone_in)
        return not (is_valid and unreduced and is_prominent)
    if not isinstance(written, Grid) or not any(word in (*GAPS, ",") for word in inside):
        return True
    if is_valid:
        return not unreduced and not (isinstance(nodes[0], Bracket) and "," not in inside)
    return not (unreduced and _has_one_slip(written, outcome, text))


def _is_unreduced(fraction: Fraction) -> bool:
    """Nobody writes the numbers 12/3 or 5/1."""
    above, below = fraction.outputs[0].spelling, fraction.inputs[0].spelling
    increasing = all(a < b for run in (above, below) for a, b in pairwise("0" + run))
    return increasing and (below == "1" or gcd(int(above), int(below)) > 1)


def _has_one_slip(grid: Grid, outcome: Matrix | Error, text: str) -> bool:
    """Whether it is a bipartition matrix without the row of one entry, and without its column."""

    def is_valid(rows: list[list[Written | Fraction]]) -> bool:
        try:
            return not any(rows) or bool(build(Grid(grid.at, rows), text, LATEX_BRACES))
        except InputError:
            return False

    assert isinstance(outcome, Error)
    i, j = (outcome.place.row or 1) - 1, (outcome.place.column or 1) - 1
    rows = grid.rows
    return any(is_valid(rows[:k] + rows[k + 1 :]) for k in {0, max(i - 1, 0), i}) and any(
        is_valid([row[:k] + row[k + 1 :] for row in rows]) for k in {0, max(j - 1, 0), j}
    )
