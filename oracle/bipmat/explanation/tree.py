"""The derivation tree."""

from dataclasses import dataclass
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

    Equal ones are folded into one term, and so are all null ones, of which `step` shows the first.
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


@dataclass(frozen=True)
class Derivation:
    """How the three parts of a dimension come about. `str` gives it as an outline."""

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

    def __str__(self) -> str:
        from .text import outline

        return outline(self)

    def to_html(self) -> str:
        """A page that needs no other file, no script and no network."""
        from .html import page

        return page(self)

    def _repr_html_(self) -> str:
        from .html import fragment

        return fragment(self)
