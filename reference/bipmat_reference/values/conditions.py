"""Definition 5: its four conditions. Each function raises `InputError` if its condition fails."""

from collections.abc import Sequence
from operator import eq
from typing import Protocol

from .errors import Conflict, InputError, Place
from .partition import OrderedSet, spell_set

_SOURCE = "Definition 5"


class _Labelled(Protocol):
    @property
    def input_set(self) -> OrderedSet: ...
    @property
    def output_set(self) -> OrderedSet: ...


def column_inputs(grid: Sequence[Sequence[_Labelled]]) -> tuple[OrderedSet, ...]:
    """Condition 1: return the one input set of each column."""
    expected = [entry.input_set for entry in grid[0]]
    for i, row in enumerate(grid[1:], 2):
        if (found := [entry.input_set for entry in row]) != expected:
            j = list(map(eq, found, expected)).index(False)
            raise InputError(
                "unequal_input_sets",
                f"the input set is {spell_set(found[j])}, "
                f"but {spell_set(expected[j])} at the top of this column",
                f"{_SOURCE}, condition 1",
                Place(row=i, column=j + 1),
            )._about(Conflict("input"))
    return tuple(expected)


def row_outputs(grid: Sequence[Sequence[_Labelled]]) -> tuple[OrderedSet, ...]:
    """Condition 2: return the one output set of each row."""
    sets: list[OrderedSet] = []
    for row in grid:
        sets.append(expected := row[0].output_set)
        for entry in row[1:]:
            # `!=` alone would read every label, even of a set that the entries share.
            if entry.output_set is not expected and entry.output_set != expected:
                raise InputError(
                    "unequal_output_sets",
                    f"the output set is {spell_set(entry.output_set)}, "
                    f"but {spell_set(expected)} at the start of this row",
                    f"{_SOURCE}, condition 2",
                    Place(row=len(sets), column=row.index(entry) + 1),
                )._about(Conflict("output"))
    return tuple(sets)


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
            )._about(Conflict(kind))
        if labels:
            largest = labels[-1]
