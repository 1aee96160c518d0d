"""The derivation tree."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from bipmat_reference.values import Convention, Dimension, Equalizer, Matrix, TieBreak

Part: TypeAlias = Literal["row", "column", "entry"]

Clause: TypeAlias = Literal["null", "factors", "lines", "entries", "zero", "count"]
"""The clause of Definition 11 that a step applies.

"factors", "lines" and "entries" add up their terms. "zero" and "count" end the recursion at an
elementary matrix, with 0 or with the number of its labels less one.
"""


@dataclass(frozen=True)
class Split:
    """A matrix and its maximal equalizer."""

    matrix: Matrix
    equalizer: Equalizer


@dataclass(frozen=True)
class Term:
    """Factors, lines or entries that each contribute one step's value.

    Equal ones make one term, and so do all null ones, of which `step` shows the first.
    """

    positions: tuple[tuple[int, ...], ...]
    """(k,) for the k-th factor or line, and (i, j) for an entry, counted from 1."""
    step: "Step"

    @property
    def value(self) -> int:
        return len(self.positions) * self.step.value


@dataclass(frozen=True)
class Fork:
    """The other convention or tie-break takes another way from here, and reaches another value."""

    option: Convention | TieBreak
    step: "Step"


@dataclass(frozen=True)
class Step:
    """One part of the dimension of one matrix."""

    part: Part
    matrix: Matrix
    clause: Clause
    value: int
    terms: tuple[Term, ...] = ()
    splits: tuple[Split, ...] = ()
    """The matrix's maximal equalizer, then that of each remainder that was split in turn."""
    after_pi: Matrix | None = None
    """What π made of the matrix, if it changed anything."""
    forks: tuple[Fork, ...] = ()

    @cached_property
    def _holds_fork(self) -> bool:
        return bool(self.forks) or any(term.step._holds_fork for term in self.terms)

    @property
    def _folds(self) -> bool:
        """Whether the steps below it are not worth reading: all give 0, and none forks."""
        return bool(self.terms) and not self.value and not self._holds_fork


@dataclass(frozen=True)
class Working:
    """What a `Derivation` records, which is all that its renderings need."""

    matrix: Matrix
    convention: Convention
    tie_break: TieBreak
    row: Step
    column: Step
    entry: Step
    other_convention: Dimension
    other_tie_break: Dimension

    @property
    def dimension(self) -> Dimension:
        return Dimension(self.row.value, self.column.value, self.entry.value)
