"""The transcription's factoring, with limits and memory added from outside.

Whatever the reference and z3 engines factor, for any operation, passes through this module. It
counts the entries of the factors before they are built, and looks at the deadline between steps.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from bipmat_reference.definitions import transverse
from bipmat_reference.definitions.equalizers import Finder
from bipmat_reference.generalized.factoring import Factoring, outlines
from bipmat_reference.values import (
    BPM,
    Entry,
    Equalizer,
    Limits,
    Matrix,
    Product,
    TieBreak,
    is_plain,
)
from bipmat_reference.values.deadline import check_deadline
from bipmat_reference.values.options import require_few_reads, require_room


class EntryCount:
    """The entries that the factors of one matrix have so far. It raises once they are too many."""

    def __init__(self, c: Matrix, limits: Limits) -> None:
        self._limits = limits
        self._entries = c.shape[0] * c.shape[1]

    def add_split(self, c: BPM, equalizer: Equalizer, tie_break: TieBreak) -> None:
        """Count what Algorithm 2 will add, by properties 2 and 3 of Section 6."""
        if not equalizer.is_null:
            e = transverse.dividers_to_part_at(equalizer, tie_break)
            q, p = c.shape
            earlier_inputs = sum(len(a) for j in range(p) for a in c.rows[0][j].inputs[: e[0][j]])
            later_outputs = sum(len(b) for i in range(q) for b in c.rows[i][0].outputs[e[i][0] :])
            self._entries += q * p + later_outputs * p + q * earlier_inputs
        require_room(self._entries, self._limits)


def require_room_for_algorithm_1(c: Matrix, limits: Limits) -> None:
    """If C is a single bipartition, count all its factors at once, before any search."""
    if is_plain(c) and c.shape == (1, 1):
        [b] = c.entries
        entries, earlier_inputs, later_outputs = 0, 0, len(b.output_set)
        for inputs, outputs in zip(b.inputs, b.outputs, strict=True):
            later_outputs -= len(outputs)
            entries += (1 + later_outputs) * (1 + earlier_inputs)
            earlier_inputs += len(inputs)
        require_room(entries, limits)


def within_limits(factorize: transverse.Factorizer, limits: Limits) -> transverse.Factorizer:
    """Return a function that factors a plain matrix as `factorize` does, but within the limits."""

    # Factors repeat their lines, and the three dimensions meet the same matrices.
    @cache
    def counted(c: BPM, tie_break: TieBreak, find: Finder) -> tuple[BPM, ...]:
        require_room_for_algorithm_1(c, limits)
        count = EntryCount(c, limits)

        def find_and_count(matrix: BPM, tie_break: TieBreak) -> Equalizer:
            check_deadline()
            equalizer = find(matrix, tie_break)
            count.add_split(matrix, equalizer, tie_break)
            return equalizer

        return factorize(c, tie_break, find_and_count)

    def limited(c: BPM, tie_break: TieBreak, find: Finder) -> tuple[BPM, ...]:
        check_deadline()
        return counted(c, tie_break, find)

    return limited


@dataclass(eq=False)
class LimitedFactoring(Factoring):
    """The transcription for generalized matrices, within the limits, and doing nothing twice."""

    limits: Limits = field(default_factory=Limits)

    def __post_init__(self) -> None:
        self._normal_forms: dict[Matrix, Matrix] = {}
        self._factors: dict[Matrix, tuple[Matrix, ...]] = {}
        self._counts: list[EntryCount] = []  # one for each factorization that is under way
        self._entries_read = 0

    def normal_form(self, c: Matrix) -> Matrix:
        check_deadline()
        if c not in self._normal_forms:
            self._normal_forms[c] = super().normal_form(c)
        return self._normal_forms[c]

    def maximal_equalizer(self, c: Matrix) -> Equalizer:
        # A plain matrix is its own outline, and a large factor takes long to copy.
        return self.find(c, self.tie_break) if is_plain(c) else super().maximal_equalizer(c)

    def split(self, entry: Entry, e: int) -> tuple[Sequence[Entry], Sequence[Entry]]:
        check_deadline()
        if isinstance(entry, Product):
            self._entries_read += sum(len(factor.entries) for factor in entry.factors)
            require_few_reads(self._entries_read, self.limits)
        return super().split(entry, e)

    def transverse_decomposition(self, c: Matrix, equalizer: Equalizer) -> tuple[Matrix, Matrix]:
        count = self._counts[-1] if self._counts else EntryCount(c, self.limits)
        count.add_split(outlines(c), equalizer, self.tie_break)
        return super().transverse_decomposition(c, equalizer)

    def factorize(self, c: Matrix) -> tuple[Matrix, ...]:
        check_deadline()
        if c not in self._factors:
            require_room_for_algorithm_1(c, self.limits)
            self._counts.append(EntryCount(c, self.limits))
            try:
                self._factors[c] = super().factorize(c)
            finally:
                self._counts.pop()
        return self._factors[c]

    def factorize_fully(self, c: Matrix) -> tuple[Matrix, ...]:
        factors = super().factorize_fully(c)
        require_room(sum(len(factor.entries) for factor in factors), self.limits)
        return factors
