"""The conditions of Definition 5."""

from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar

from .base import ORDERED, in_order
from .errors import InputError, Place
from .partition import OrderedSet, spell_set

_SOURCE = "Definition 5"
_T = TypeVar("_T")


class _Labelled(Protocol):
    @property
    def input_set(self) -> OrderedSet: ...
    @property
    def output_set(self) -> OrderedSet: ...


def as_grid(rows: Iterable[Iterable[_T]], cells: str, source: str) -> tuple[tuple[_T, ...], ...]:
    """Rows of one length, with at least one cell."""
    grid = tuple(
        tuple(row)
        if type(row) in ORDERED
        else in_order(row, f"a row, which is a list of {cells}", source, Place(row=i))
        for i, row in enumerate(in_order(rows, "a matrix, which is a list of rows", source), 1)
    )
    if not grid or not grid[0]:
        raise InputError("empty", "a matrix has at least one row and one column", source)
    for i, row in enumerate(grid, 1):
        if len(row) != len(grid[0]):
            reason = f"this row has length {len(row)} but row 1 has length {len(grid[0])}"
            raise InputError("ragged_rows", reason, source, Place(row=i))
    return grid


def column_inputs(grid: Sequence[Sequence[_Labelled]]) -> tuple[OrderedSet, ...]:
    """Condition 1: the one input set of each column."""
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


def row_outputs(grid: Sequence[Sequence[_Labelled]]) -> tuple[OrderedSet, ...]:
    """Condition 2: the one output set of each row."""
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
