"""Matrices and equalizers made of variables: one formula covers every matrix within the bounds.

A line (a row or a column) has labels 0, 1, ... in increasing order, each present or not. An entry
says how long it is and in which block each label of its row and of its column sits. Lines are
present or not as well, so smaller shapes are covered.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import z3
from z3 import And, BitVecRef, BoolRef, If, Implies

# Numbers are signed bit-vectors. Bounds keeps every quantity far from overflow.
_BITS = 6

Cell: TypeAlias = tuple[int, int]
Cut: TypeAlias = dict[Cell, BitVecRef]
"""One position in each entry."""


@dataclass(frozen=True)
class Bounds:
    rows: int = 3
    columns: int = 3
    blocks: int = 5
    labels: int = 3

    def __post_init__(self) -> None:
        if max(self.blocks, self.labels) > 12:
            raise ValueError(f"{_BITS} bits hold the arithmetic of at most 12 blocks and labels")

    def __str__(self) -> str:
        return (
            f"up to {self.rows}x{self.columns}, {self.blocks} blocks an entry, "
            f"{self.labels} labels a line"
        )


@dataclass(frozen=True)
class Line:
    present: BoolRef
    has: Sequence[BoolRef]
    """For each label, whether the line has it."""


@dataclass(frozen=True)
class Entry:
    length: BitVecRef
    inputs: Sequence[BitVecRef]
    """The block, from 1, of each label of the column."""
    outputs: Sequence[BitVecRef]


@dataclass(frozen=True)
class Dividers:
    """An ordered set: the first `size` of `positions`."""

    size: BitVecRef
    positions: Sequence[BitVecRef]


Equalizer: TypeAlias = dict[Cell, Dividers]
"""A matrix of ordered sets, which may or may not equalize anything."""


@dataclass(frozen=True)
class Matrix:
    rows: Sequence[Line]
    columns: Sequence[Line]
    entries: dict[Cell, Entry]

    def present(self, cell: Cell) -> BoolRef:
        return And(self.rows[cell[0]].present, self.columns[cell[1]].present)

    def everywhere(self, holds: Callable[[Cell], BoolRef]) -> BoolRef:
        return And([Implies(self.present(cell), holds(cell)) for cell in self.entries])

    def neighbours(self) -> Iterator[tuple[Cell, Cell, Line, list[tuple[BitVecRef, BitVecRef]]]]:
        """Yield each entry with the first of its row or column, that line, and pairs of blocks."""
        for (i, j), entry in self.entries.items():
            if j:
                blocks = zip(entry.outputs, self.entries[i, 0].outputs, strict=True)
                yield (i, j), (i, 0), self.rows[i], list(blocks)
            if i:
                blocks = zip(entry.inputs, self.entries[0, j].inputs, strict=True)
                yield (i, j), (0, j), self.columns[j], list(blocks)


class Variables:
    """Makes the variables of one query, in a context of its own."""

    def __init__(self, bounds: Bounds) -> None:
        self.bounds = bounds
        self.context = z3.Context()
        self._cells = [(i, j) for i in range(bounds.rows) for j in range(bounds.columns)]

    def number(self, name: str) -> BitVecRef:
        return z3.BitVec(name, _BITS, self.context)

    def numbers(self, name: str, how_many: int) -> list[BitVecRef]:
        return [self.number(f"{name}.{k}") for k in range(how_many)]

    def cut(self, name: str) -> Cut:
        return {cell: self.number(f"{name}{cell}") for cell in self._cells}

    def equalizer(self, name: str) -> Equalizer:
        most = self.bounds.blocks - 1
        return {
            cell: Dividers(self.number(f"#{name}{cell}"), self.numbers(f"{name}{cell}", most))
            for cell in self._cells
        }

    def matrix(self) -> tuple[Matrix, BoolRef]:
        """Return a matrix, and the condition that it is one of Definition 5 within the bounds."""
        labels = self.bounds.labels

        def line(name: str) -> Line:
            has = [z3.Bool(f"{name}.has{x}", self.context) for x in range(labels)]
            return Line(z3.Bool(name, self.context), has)

        c = Matrix(
            [line(f"row{i}") for i in range(self.bounds.rows)],
            [line(f"column{j}") for j in range(self.bounds.columns)],
            {
                cell: Entry(
                    self.number(f"r{cell}"),
                    self.numbers(f"in{cell}", labels),
                    self.numbers(f"out{cell}", labels),
                )
                for cell in self._cells
            },
        )
        valid = [c.present((0, 0))]
        for entry in c.entries.values():
            valid.append(entry.length <= self.bounds.blocks)
            valid += [And(k >= 1, k <= entry.length) for k in (*entry.inputs, *entry.outputs)]
        return c, And(valid)


def count(conditions: Iterable[BoolRef], start: BitVecRef) -> BitVecRef:
    """Return `start`, plus one for each condition that holds."""
    for condition in conditions:
        start = If(condition, start + 1, start)
    return start


def constant(value: int, like: BitVecRef) -> BitVecRef:
    return z3.BitVecVal(value, _BITS, like.ctx)


def is_ordered_set(d: Dividers, length: BitVecRef) -> BoolRef:
    """Return the condition that the positions increase, between the ends of an entry."""
    before = [constant(0, length), *d.positions]
    return And(
        d.size >= 0,
        d.size <= len(d.positions),
        *(Implies(d.size > t, And(before[t] < k, k < length)) for t, k in enumerate(d.positions)),
    )


def is_equalizer(c: Matrix, e: Equalizer) -> BoolRef:
    """Definitions 7-9: along a line, combined partitions have one length and the same blocks."""

    def combined(block: BitVecRef, d: Dividers) -> BitVecRef:
        passed = (And(d.size > t, k < block) for t, k in enumerate(d.positions))
        return count(passed, constant(1, block))

    conditions = [c.everywhere(lambda cell: is_ordered_set(e[cell], c.entries[cell].length))]
    for cell, first, line, blocks in c.neighbours():
        same_blocks = [
            Implies(has, combined(k, e[cell]) == combined(m, e[first]))
            for has, (k, m) in zip(line.has, blocks, strict=True)
        ]
        conditions.append(
            Implies(c.present(cell), And(e[cell].size == e[first].size, *same_blocks))
        )
    return And(conditions)


def is_cut(c: Matrix, d: Cut) -> BoolRef:
    """Return the condition that these dividers, one in each entry, are an equalizer."""
    return is_equalizer(c, {cell: Dividers(constant(1, k), [k]) for cell, k in d.items()})


def transpose_rotation(c: Matrix) -> Matrix:
    """Definition 12."""

    def rotation(entry: Entry) -> Entry:
        return Entry(
            entry.length,
            inputs=[entry.length + 1 - k for k in entry.outputs],
            outputs=[entry.length + 1 - k for k in entry.inputs],
        )

    return Matrix(c.columns, c.rows, {(j, i): rotation(x) for (i, j), x in c.entries.items()})


def mirrored(c: Matrix, e: Equalizer) -> Equalizer:
    """Return the dividers as they stand in the T-R: counted from the other end, and reversed."""

    def mirror(d: Dividers, length: BitVecRef) -> Dividers:
        positions = []
        for t in range(len(d.positions)):
            source = d.positions[0]
            for s, k in enumerate(d.positions):
                source = If(d.size == s + t + 1, k, source)
            positions.append(length - source)
        return Dividers(d.size, positions)

    return {(j, i): mirror(d, c.entries[i, j].length) for (i, j), d in e.items()}
