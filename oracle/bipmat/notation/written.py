"""A matrix as it is written, in any format, before its labels are read and checked.

`at` is always an offset in the user's own source.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from .source import syntax_error

_EMPTY_CELLS = re.compile(r"[&,][&, \t]*\Z")


class Block(NamedTuple):
    at: int
    spelling: str
    """`0`, `∅`, `12` or `{9,10}`."""


class Fraction(NamedTuple):
    at: int
    outputs: list[Block]
    inputs: list[Block]


class Grid(NamedTuple):
    at: int
    rows: list[list["Cell"]]
    transposed: bool = False
    """Whether these rows were written as columns."""


class Factors(NamedTuple):
    at: int
    factors: list["Written"]


Written: TypeAlias = Grid | Factors
Cell: TypeAlias = Fraction | Grid | Factors

Row: TypeAlias = Sequence[tuple[int, Cell]]
"""Each cell with the number of its column, empty ones counted."""


def fractions_of(written: Cell) -> Iterator[Fraction]:
    pending = [written]
    while pending:
        part = pending.pop()
        if isinstance(part, Fraction):
            yield part
        elif isinstance(part, Factors):
            pending += reversed(part.factors)
        else:
            pending += (cell for row in reversed(part.rows) for cell in reversed(row))


def without_spacers(rows: Sequence[Row], text: str) -> list[list[Cell]]:
    """Whole rows and columns may be empty, but an empty cell among full ones is a gap."""
    filled = [row for row in rows if row]
    patterns = [[column for column, _ in row] for row in filled]
    for row, pattern in zip(filled, patterns, strict=True):
        if pattern != patterns[0] and len(pattern) == len(patterns[0]):
            reason = "this row leaves other cells empty than the first row does"
            at = row[0][1].at
            empty_cells = _EMPTY_CELLS.search(text, max(at - 80, 0), at)
            raise syntax_error(reason, text, empty_cells.start() if empty_cells else at)
    return [[cell for _, cell in row] for row in filled]


def transposed(written: Written, text: str) -> Grid:
    """The entries moved, and not rotated."""
    if isinstance(written, Factors):
        reason = "only a matrix can be transposed, not a product; `bipmat rotate` gives its T-R"
        raise syntax_error(reason, text, written.at)
    if len(set(map(len, written.rows))) > 1:
        raise syntax_error("these rows differ in length", text, written.at)
    if isinstance(only := only_cell(written), Grid):
        return Grid(written.at, [[transposed(only, text)]])
    columns = [list(column) for column in zip(*written.rows, strict=True)]
    return Grid(written.at, columns, transposed=True)


def only_cell(grid: Grid) -> Cell | None:
    return grid.rows[0][0] if len(grid.rows) == 1 == len(grid.rows[0]) else None
