"""Trying divider sets entry by entry. It knows Definitions 7 and 8, and no theory of cuts."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations, islice
from math import comb
from typing import TypeAlias

from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import BPM, Bipartition, Equalizer, LimitError, OrderedSet

_Blocks: TypeAlias = tuple[OrderedSet, ...]
_Demands: TypeAlias = tuple[_Blocks | None, tuple[_Blocks, ...]]
"""All that earlier entries ask of later ones: this row's outputs, and each column's inputs."""


@dataclass
class _Visit:
    """An entry whose divider sets are being tried."""

    demands: _Demands
    untried: Iterator[tuple[OrderedSet, _Demands]]
    found_before: int


class Enumeration:
    """The equalizers of one matrix, within a budget of divider sets tried."""

    def __init__(
        self, c: BPM, combine: Callable[[Bipartition, OrderedSet], Bipartition], budget: int
    ) -> None:
        self._entries = c.entries
        self._width = c.shape[1]
        self._combine = cache(combine)
        self._budget = budget
        self._tried = 0
        # Rows and columns link all entries, so all keep the same number of dividers.
        self._sizes = range(min(map(len, self._entries)))
        candidates = 0
        for entry in self._entries:
            for size in self._sizes:
                candidates += comb(len(entry) - 1, size)
                self._afford(candidates)

    def equalizers(self, backwards: bool) -> Iterator[Equalizer]:
        """The largest first, and those of one size in lexicographic order or its reverse."""
        for size in reversed(self._sizes):
            yield from self._of_size(size, backwards)

    def _of_size(self, size: int, backwards: bool) -> Iterator[Equalizer]:
        """Depth first, on a stack of its own: a factor can have thousands of entries."""
        chosen: list[OrderedSet] = [()] * len(self._entries)
        hopeless: set[tuple[int, _Demands]] = set()
        found = 0
        start: _Demands = (None, ())
        path = [_Visit(start, self._agreeing(0, start, size, backwards), found)]
        while path:
            n, visit = len(path) - 1, path[-1]
            for chosen[n], demands in visit.untried:
                if n + 1 == len(chosen):
                    found += 1
                    rows = range(0, len(chosen), self._width)
                    yield Equalizer(chosen[first : first + self._width] for first in rows)
                elif (n + 1, demands) not in hopeless:
                    untried = self._agreeing(n + 1, demands, size, backwards)
                    path.append(_Visit(demands, untried, found))
                    break
            else:
                if path.pop().found_before == found:
                    hopeless.add((n, visit.demands))

    def _agreeing(
        self, n: int, demands: _Demands, size: int, backwards: bool
    ) -> Iterator[tuple[OrderedSet, _Demands]]:
        """The divider sets of the n-th entry that agree with its row and column so far."""
        entry, j = self._entries[n], n % self._width
        row_outputs, column_inputs = demands
        divider_sets = list(combinations(range(1, len(entry)), size))
        for dividers in reversed(divider_sets) if backwards else divider_sets:
            check_deadline()
            self._tried += 1
            self._afford(self._tried)
            combined = self._combine(entry, dividers)
            outputs, inputs = combined.outputs.blocks, combined.inputs.blocks
            fixed = (*column_inputs, inputs) if n < self._width else column_inputs
            if (j == 0 or outputs == row_outputs) and inputs == fixed[j]:
                yield dividers, (outputs if j + 1 < self._width else None, fixed)

    def _afford(self, divider_sets: int) -> None:
        if divider_sets > self._budget:
            raise LimitError(
                "budget_exceeded",
                f"this matrix has more divider sets to try than the reference's budget of "
                f"{self._budget}; the engines fast and z3 can go on, or raise the budget",
            )


def lazy_product(sources: Sequence[Iterator[Equalizer]]) -> Iterator[list[Equalizer]]:
    """One from each non-empty source, in every way. `itertools.product` would drain them first."""
    seen = [[next(source)] for source in sources]
    at = [0] * len(sources)
    while True:
        yield [items[k] for items, k in zip(seen, at, strict=True)]
        for n in reversed(range(len(sources))):
            at[n] += 1
            if at[n] == len(seen[n]):
                seen[n].extend(islice(sources[n], 1))
            if at[n] < len(seen[n]):
                break
            at[n] = 0
        else:
            return
