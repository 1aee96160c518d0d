"""The reference engine's search for equalizers.

It returns what `definitions.equalizers` does, but chooses divider sets entry by entry, and gives a
choice up as soon as it makes a row or a column unequal. It uses no theory of cuts, so that it stays
independent of the fast engine.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from math import comb
from typing import NamedTuple, TypeAlias

from .definitions.equalizers import combine
from .values import BPM, Equalizer, LimitError, Limits, OrderedSet, TieBreak
from .values.deadline import check_deadline, checking_deadline

_Blocks: TypeAlias = tuple[OrderedSet, ...]


def equalizers(c: BPM, budget: int = Limits.budget) -> Iterator[Equalizer]:
    """Return every equalizer lazily, the largest first, and then in lexicographic order.

    Raises `LimitError` rather than try more than `budget` divider sets.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(*equalizers(EXAMPLE_10), sep="\\n")
    {1} {1}; {2} {2}
    {1} {1}; {3} {3}
    {} {}; {} {}
    """
    return _Search(c, budget, backwards=False).equalizers()


def maximal_equalizer(
    c: BPM, tie_break: TieBreak = "first", budget: int = Limits.budget
) -> Equalizer:
    """Return the maximal equalizer, which is the first that the search meets.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(maximal_equalizer(EXAMPLE_10, "last"))
    {1} {1}; {3} {3}
    """
    check_deadline()
    most = min(map(len, c.entries)) - 1
    if most == 0:
        return Equalizer([[] for _ in row] for row in c.rows)
    if c.is_null:
        # With no label to compare, every choice is an equalizer.
        return Equalizer([_end_dividers(len(b), most, tie_break) for b in row] for row in c.rows)
    return next(_Search(c, budget, backwards=tie_break == "last").equalizers())


def _end_dividers(length: int, count: int, tie_break: TieBreak) -> Iterator[int]:
    """Yield the first, or the last, `count` dividers of an entry of this length."""
    check_deadline()  # in a generator, this runs when `Equalizer` comes to the entry
    yield from range(1, count + 1) if tie_break == "first" else range(length - count, length)


class _Required(NamedTuple):
    """The partitions that the choices so far have fixed, and that later entries must match."""

    row_outputs: _Blocks | None = None
    """Those of the current row, or None at the start of a row."""
    column_inputs: tuple[_Blocks, ...] = ()


@dataclass
class _Frame:
    """The state of the search at one entry."""

    required: _Required
    untried: Iterator[tuple[OrderedSet, _Required]]
    found_before: int
    """How many equalizers had been found when the search came to this entry."""


class _Search:
    """A depth-first search through the entries of one matrix, in reading order."""

    def __init__(self, c: BPM, budget: int, backwards: bool) -> None:
        self._entries = c.entries
        self._width = c.shape[1]
        self._backwards = backwards
        self._combine = cache(combine)
        self._budget = budget
        self._tried = 0
        # Rows and columns link all entries, so all keep the same number of dividers.
        self._sizes = range(min(map(len, self._entries)))
        candidates = 0
        for entry in checking_deadline(self._entries):
            for size in self._sizes:
                candidates += comb(len(entry) - 1, size)
                self._require_budget(candidates)

    def equalizers(self) -> Iterator[Equalizer]:
        for size in reversed(self._sizes):
            yield from self._of_size(size)

    def _of_size(self, size: int) -> Iterator[Equalizer]:
        """Yield the equalizers that keep `size` dividers in each entry."""
        chosen: list[OrderedSet] = [()] * len(self._entries)
        dead_ends: set[tuple[int, _Required]] = set()
        found = 0
        # A factor can have more entries than Python's own stack has room for.
        stack = [_Frame(_Required(), self._choices(0, _Required(), size), found)]
        while stack:
            n, frame = len(stack) - 1, stack[-1]
            for dividers, required in frame.untried:
                chosen[n] = dividers
                if n + 1 == len(chosen):
                    found += 1
                    starts = range(0, len(chosen), self._width)
                    yield Equalizer(chosen[start : start + self._width] for start in starts)
                elif (n + 1, required) not in dead_ends:
                    stack.append(_Frame(required, self._choices(n + 1, required, size), found))
                    break
            else:
                if stack.pop().found_before == found:
                    dead_ends.add((n, frame.required))

    def _choices(
        self, n: int, required: _Required, size: int
    ) -> Iterator[tuple[OrderedSet, _Required]]:
        """Yield each divider set that fits the n-th entry, with what it requires of later ones."""
        entry, j = self._entries[n], n % self._width
        row_outputs, column_inputs = required
        divider_sets = list(checking_deadline(combinations(range(1, len(entry)), size)))
        for dividers in reversed(divider_sets) if self._backwards else divider_sets:
            check_deadline()
            self._tried += 1
            self._require_budget(self._tried)
            combined = self._combine(entry, dividers)
            outputs, inputs = combined.outputs.blocks, combined.inputs.blocks
            fixed = (*column_inputs, inputs) if n < self._width else column_inputs
            if (j == 0 or outputs == row_outputs) and inputs == fixed[j]:
                yield dividers, _Required(outputs if j + 1 < self._width else None, fixed)

    def _require_budget(self, divider_sets: int) -> None:
        if divider_sets > self._budget:
            raise LimitError(
                "budget_exceeded",
                f"this matrix has more divider sets to try than the reference's budget of "
                f"{self._budget}; the engines fast and z3 can go on, or raise the budget",
            )
