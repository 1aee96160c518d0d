"""Bipartition matrices (Section 2.2)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Generic, TypeAlias, TypeGuard

from .base import Value, in_order, latex_matrix
from .bipartition import Bipartition
from .deadline import check_deadline
from .errors import InputError, Place
from .partition import OrderedSet, spell_set, union

if TYPE_CHECKING:
    # Only type checkers need the default, which `typing` lacks before Python 3.13.
    from typing_extensions import TypeVar

    from .product import Entry

    _E_co = TypeVar("_E_co", bound="Entry", default="Entry", covariant=True)
else:
    from typing import TypeVar

    _E_co = TypeVar("_E_co", covariant=True)

_SOURCE = "Definition 5"


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Matrix(Value, Generic[_E_co]):
    """Definition 5: one input set to a column and one output set to a row, both increasing.

    Conditions 3 and 4 are read as the sentence after the definition states them. An entry is a
    `Bipartition` or, in a generalized matrix, a `Product`; `Matrix[Bipartition]` is a plain one.

    >>> c = Matrix([[Bipartition([[3], []], [[1], [2]]), Bipartition([[4]], [[1, 2]])]])
    >>> print(c, c.shape, c.column_inputs, c.row_outputs)
    1|2/3|0 12/4 (1, 2) ((3,), (4,)) ((1, 2),)
    """

    _rows: tuple[tuple[_E_co, ...], ...]
    row_outputs: tuple[OrderedSet, ...]
    """The output set of each row."""
    column_inputs: tuple[OrderedSet, ...]
    """The input set of each column."""
    nesting: int
    """How deep products are nested in it: 0 for a plain matrix."""

    def __init__(self, rows: Iterable[Iterable[_E_co]]) -> None:
        check_deadline()
        grid = as_grid(rows, "entries", _SOURCE)
        self._fill(
            _rows=grid,
            nesting=_nesting(grid),
            column_inputs=_column_inputs(grid),
            row_outputs=_row_outputs(grid),
        )
        require_increasing(self.column_inputs, "input")
        require_increasing(self.row_outputs, "output")

    def _fill(self, **fields: object) -> None:
        self.__dict__.update(fields)

    @staticmethod
    def from_lists(lists: object) -> "Matrix[Entry]":
        """Read the paper's nested lists, with `{"product": [matrix, ...]}` for a product.

        >>> print(Matrix.from_lists([[[[[3], []], [[1], [2]]], [[[4]], [[1, 2]]]]]))
        1|2/3|0 12/4
        """
        from .lists import read_matrix

        return read_matrix(lists)

    def to_lists(self) -> Sequence[object] | dict[str, object]:
        """What `from_lists` reads, ready for `json.dumps`."""
        return [[entry.to_lists() for entry in row] for row in self.rows]

    @property
    def rows(self) -> tuple[tuple[_E_co, ...], ...]:
        """The entries, row by row."""
        return self._rows

    @property
    def columns(self) -> tuple[tuple[_E_co, ...], ...]:
        """The entries, column by column."""
        return tuple(zip(*self.rows, strict=True))

    @property
    def entries(self) -> tuple[_E_co, ...]:
        """The entries in reading order."""
        return tuple(entry for row in self.rows for entry in row)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self.row_outputs), len(self.column_inputs)

    @property
    def input_set(self) -> OrderedSet:
        """IS(C), the inputs of all columns."""
        return union(self.column_inputs)

    @property
    def output_set(self) -> OrderedSet:
        """OS(C), the outputs of all rows."""
        return union(self.row_outputs)

    @property
    def is_null(self) -> bool:
        """Whether every entry is null."""
        return not self.input_set and not self.output_set

    @property
    def is_elementary(self) -> bool:
        """Whether every entry is a bipartition of length 1."""
        return is_plain(self) and all(entry.is_elementary for entry in self.entries)

    def _arguments(self) -> tuple[object, ...]:
        return (self.rows,)

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Kept, since matrices are looked up again and again, and nested ones at every level."""
        return hash(self._arguments())

    def _largest_label(self) -> int:
        return max(self.input_set + self.output_set, default=0)

    def _text(self, braced: bool) -> str:
        def spell(entry: "Entry") -> str:
            text = entry._text(braced)
            return text if isinstance(entry, Bipartition) else f"[{text}]"

        return "; ".join(" ".join(map(spell, row)) for row in self.rows)

    def _latex(self, braced: bool) -> str:
        return latex_matrix([[entry._latex(braced) for entry in row] for row in self.rows])


BPM: TypeAlias = Matrix[Bipartition]
"""A bipartition matrix in the sense of Definition 5: no entry is a product."""


def is_plain(matrix: Matrix) -> TypeGuard[BPM]:
    """Whether every entry is a bipartition.

    >>> is_plain(Matrix([[Bipartition([[1]], [[2]])]]))
    True
    """
    return matrix.nesting == 0


_T = TypeVar("_T")


def as_grid(rows: Iterable[Iterable[_T]], cells: str, source: str) -> tuple[tuple[_T, ...], ...]:
    """Rows of one length, with at least one cell."""
    grid = tuple(
        in_order(row, f"a row, which is a list of {cells}", source, Place(row=i))
        for i, row in enumerate(in_order(rows, "a matrix, which is a list of rows", source), 1)
    )
    if not grid or not grid[0]:
        raise InputError("empty", "a matrix has at least one row and one column", source)
    for i, row in enumerate(grid, 1):
        if len(row) != len(grid[0]):
            reason = f"this row has length {len(row)} but row 1 has length {len(grid[0])}"
            raise InputError("ragged_rows", reason, source, Place(row=i))
    return grid


def _nesting(grid: Sequence[Sequence[object]]) -> int:
    deepest = 0
    for i, row in enumerate(grid, 1):
        for j, entry in enumerate(row, 1):
            if not isinstance(entry, Bipartition):
                from .product import entry_nesting

                deepest = max(deepest, entry_nesting(entry, Place(row=i, column=j)))
    return deepest


def _column_inputs(grid: Sequence[Sequence["Entry"]]) -> tuple[OrderedSet, ...]:
    expected = tuple(entry.input_set for entry in grid[0])
    for i, row in enumerate(grid, 1):
        for j, (entry, inputs) in enumerate(zip(row, expected, strict=True), 1):
            if entry.input_set != inputs:
                raise InputError(
                    "unequal_input_sets",
                    f"the input set is {spell_set(entry.input_set)}, "
                    f"but {spell_set(inputs)} at the top of this column",
                    f"{_SOURCE}, condition 1",
                    Place(row=i, column=j),
                )
    return expected


def _row_outputs(grid: Sequence[Sequence["Entry"]]) -> tuple[OrderedSet, ...]:
    expected = tuple(row[0].output_set for row in grid)
    for i, (row, outputs) in enumerate(zip(grid, expected, strict=True), 1):
        for j, entry in enumerate(row, 1):
            if entry.output_set != outputs:
                raise InputError(
                    "unequal_output_sets",
                    f"the output set is {spell_set(entry.output_set)}, "
                    f"but {spell_set(outputs)} at the start of this row",
                    f"{_SOURCE}, condition 2",
                    Place(row=i, column=j),
                )
    return expected


def require_increasing(sets: Sequence[OrderedSet], kind: str) -> None:
    """Conditions 3 and 4: the non-empty "input" sets of columns, or "output" sets of rows, rise."""
    largest = 0
    for k, labels in enumerate(sets, 1):
        if labels and labels[0] <= largest:
            line, condition, place = (
                ("column", 3, Place(column=k)) if kind == "input" else ("row", 4, Place(row=k))
            )
            raise InputError(
                f"{kind}s_not_increasing",
                f"the {kind} {labels[0]} must exceed the {kind} {largest} of an earlier {line}",
                f"{_SOURCE}, condition {condition}",
                place,
            )
        if labels:
            largest = labels[-1]
