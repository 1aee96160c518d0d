"""What the engines return, beside matrices."""

from collections.abc import Iterable
from dataclasses import dataclass

from .errors import Error, InputError, place_in_entry
from .partition import OrderedSet, ordered_set
from .support.arguments import Labels, as_grid, as_integer, describe
from .support.display import latex_matrix
from .support.value import Value


@dataclass(frozen=True, slots=True, init=False, eq=False, repr=False)
class Equalizer(Value):
    """Definitions 7-9: a matrix of ordered sets, each the dividers that one entry keeps.

    Divider k stands after block k. Values sort in the lexicographic order of Definition 10.

    >>> print(Equalizer([[[], []], [[1, 3], [1, 2]]]))
    {} {}; {1,3} {1,2}
    """

    rows: tuple[tuple[OrderedSet, ...], ...]

    def __init__(self, rows: Iterable[Iterable[Labels]]) -> None:
        def checked(cell: Labels, i: int, j: int) -> OrderedSet:
            try:
                # The null equalizer of a large factor has many cells, and all are empty.
                return () if type(cell) is list and not cell else ordered_set(cell)
            except Error as error:
                place_in_entry(error, i, j)
                raise

        grid = tuple(
            tuple(checked(cell, i, j) for j, cell in enumerate(row, 1))
            for i, row in enumerate(as_grid(rows, "divider sets", "Definition 7"), 1)
        )
        object.__setattr__(self, "rows", grid)

    @property
    def is_null(self) -> bool:
        """Whether it keeps no divider at all."""
        return not any(map(any, self.rows))

    def to_lists(self) -> list[list[list[int]]]:
        """Return the paper's nested lists."""
        return [[list(dividers) for dividers in row] for row in self.rows]

    def _arguments(self) -> tuple[object, ...]:
        return (self.rows,)

    def _cells(self, left: str, right: str) -> list[list[str]]:
        return [[left + ",".join(map(str, cell)) + right for cell in row] for row in self.rows]

    def _text(self, braced: bool) -> str:
        return "; ".join(map(" ".join, self._cells("{", "}")))

    def _latex(self, braced: bool) -> str:
        return latex_matrix(self._cells("\\{", "\\}"))


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Dimension(Value):
    """Definition 11: the row, column and entry dimensions, and their sum, by which they sort.

    >>> print(max(Dimension(row=0, column=1, entry=5), Dimension(row=1, column=0, entry=0)))
    6 (row 0, column 1, entry 5)
    """

    row: int
    column: int
    entry: int

    def __post_init__(self) -> None:
        for name in ("row", "column", "entry"):
            if (part := as_integer(given := getattr(self, name))) is None or part < 0:
                reason = f"a dimension is a non-negative integer, found {describe(given)}"
                raise InputError("wrong_type", reason, "Definition 11")
            object.__setattr__(self, name, part)

    @property
    def total(self) -> int:
        """|C|."""
        return self.row + self.column + self.entry

    def to_dict(self) -> dict[str, int]:
        """Return the three parts and the total, as the protocol writes them."""
        return {"row": self.row, "column": self.column, "entry": self.entry, "total": self.total}

    def __add__(self, other: "Dimension") -> "Dimension":
        if not isinstance(other, Dimension):
            return NotImplemented
        return Dimension(self.row + other.row, self.column + other.column, self.entry + other.entry)

    def _arguments(self) -> tuple[object, ...]:
        return self.row, self.column, self.entry

    def _rank(self) -> tuple[object, ...]:
        return self.total, *self._arguments()

    def _text(self, braced: bool) -> str:
        return f"{self.total} (row {self.row}, column {self.column}, entry {self.entry})"

    def _latex(self, braced: bool) -> str:
        parts = f"{self.row}+{self.column}+{self.entry}"
        return f"|C|=|C|^{{row}}+|C|^{{col}}+|C|^{{ent}}={parts}={self.total}"
