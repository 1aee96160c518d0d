"""The tree that the text and LaTeX readers both give: a matrix as written, not yet checked.

`at` is the offset in the source at which each part begins.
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

    @property
    def sides(self) -> tuple[str, str]:
        """The outputs and the inputs, each with `|` between its blocks and without spaces."""
        above, below = ("|".join(b.spelling for b in side) for side in (self.outputs, self.inputs))
        return "".join(above.split()), "".join(below.split())


class Grid(NamedTuple):
    """The rows of a matrix. A cell may be a matrix or a product in its turn."""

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
"""The cells of a row that are not empty, each with the index of its column."""


def fractions_of(written: Cell) -> Iterator[Fraction]:
    """Yield every fraction, at any depth, in reading order."""
    pending = [written]
    while pending:
        part = pending.pop()
        if isinstance(part, Fraction):
            yield part
        elif isinstance(part, Factors):
            pending += reversed(part.factors)
        else:
            pending += (cell for row in reversed(part.rows) for cell in reversed(row))


def blocks_of(written: Cell) -> Iterator[Block]:
    return (block for f in fractions_of(written) for block in f.outputs + f.inputs)


def without_spacers(rows: Sequence[Row], text: str) -> list[list[Cell]]:
    """Return the cells alone. Empty rows and columns are spacing, but other holes are refused."""
    filled = [row for row in rows if row]
    columns_used = [[column for column, _ in row] for row in filled]
    for row, used in zip(filled, columns_used, strict=True):
        if used != columns_used[0] and len(used) == len(columns_used[0]):
            reason = "this row leaves other cells empty than the first row does"
            at = row[0][1].at
            empty_cells = _EMPTY_CELLS.search(text, max(at - 80, 0), at)
            raise syntax_error(reason, text, empty_cells.start() if empty_cells else at)
    return [[cell for _, cell in row] for row in filled]


def transposed(written: Written, text: str) -> Grid:
    """Return the matrix with its rows as columns. The entries themselves are not rotated."""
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
    """Return the cell of a 1×1 grid, or None for any other shape."""
    return grid.rows[0][0] if len(grid.rows) == 1 == len(grid.rows[0]) else None
