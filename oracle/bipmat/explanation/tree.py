"""The steps of an explanation, as immutable values."""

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
    """One summand of a step: the factors, rows, columns or entries that share the same `step`.

    Equal ones are gathered into one term. So are all null ones, and `step` then shows the first.
    """

    positions: tuple[tuple[int, ...], ...]
    """(k,) for the k-th factor, row or column, and (i, j) for an entry, counted from 1."""
    step: "Step"

    @property
    def value(self) -> int:
        return len(self.positions) * self.step.value


@dataclass(frozen=True)
class Fork:
    """The step that another convention or tie-break takes instead, which has another value."""

    option: Convention | TieBreak
    step: "Step"


@dataclass(frozen=True)
class Step:
    """The row, column or entry dimension of one matrix, by one clause of Definition 11."""

    part: Part
    matrix: Matrix
    clause: Clause
    value: int
    terms: tuple[Term, ...] = ()
    splits: tuple[Split, ...] = ()
    """The matrix's maximal equalizer, then that of each remaining factor that was split in turn."""
    after_pi: Matrix | None = None
    """π of the matrix, if the step applied π and it changed the matrix."""
    forks: tuple[Fork, ...] = ()

    @cached_property
    def _contains_fork(self) -> bool:
        return bool(self.forks) or any(term.step._contains_fork for term in self.terms)

    @property
    def _can_fold(self) -> bool:
        """Whether the steps below it may be hidden, because all are 0 and none has a fork."""
        return bool(self.terms) and not self.value and not self._contains_fork


@dataclass(frozen=True)
class DerivationData:
    """The fields of a `Derivation`. They are here so that `text` and `html` need not import it."""

    matrix: Matrix
    convention: Convention
    tie_break: TieBreak
    row: Step
    column: Step
    entry: Step
    other_convention: Dimension
    """The dimension if only the convention is changed."""
    other_tie_break: Dimension
    """The dimension if only the tie-break is changed."""

    @property
    def dimension(self) -> Dimension:
        return Dimension(self.row.value, self.column.value, self.entry.value)
