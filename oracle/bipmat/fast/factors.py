"""Algorithm 1 and Section 6: the factors are found as views and counted before any is built."""

from collections.abc import Iterator
from functools import cache

from bipmat_reference.values import BPM, Bipartition, LimitError, Matrix, Partition, TieBreak

from .cuts import next_cut, offsets
from .embedding import fenced
from .rotation import transpose_rotation
from .view import COLUMNS, ROWS, Line, View, factor_of, view_of

PARTS_PER_ENTRY = 32
"""Biblocks and labels that factors may have beyond the input's, for each entry that they may."""


def factor_bipartition(b: Bipartition, max_entries: int) -> tuple[BPM, ...]:
    """Algorithm 1, which is Section 6 on a matrix whose every divider is a cut.

    >>> print(*factor_bipartition(Bipartition([[], []], [[2], [1]]), 100), sep=" · ")
    0/0; 2/0 · 1/0
    """
    return factorize(Matrix([[b]]), "first", False, max_entries)


def factorize(c: BPM, tie_break: TieBreak, full: bool, max_entries: int) -> tuple[BPM, ...]:
    """Section 6. With `full`, the factors that it peels off are factored too.

    >>> from bipmat.examples import EXAMPLE_15
    >>> [factor.shape for factor in factorize(EXAMPLE_15, "first", False, 100)]
    [(5, 2), (2, 6)]
    """
    if tie_break == "last":
        mirrored = factorize(transpose_rotation(c), "first", full, max_entries)
        return tuple(map(transpose_rotation, reversed(mirrored)))
    builder = _Builder()
    factors: list[BPM] = []
    for view, aligned in _plan(view_of(c), full, max_entries):
        factors += builder.elementary(view, aligned) if aligned else [builder.matrix(view)]
    return tuple(factors)


def _plan(whole: View, full: bool, max_entries: int) -> list[tuple[View, int]]:
    """In order: a factor and 0, or a view and how many of its first blocks are factors."""
    max_parts = _parts(whole) + PARTS_PER_ENTRY * max_entries
    entries = parts = 0

    def count(more_entries: int, more_parts: int) -> None:
        nonlocal entries, parts
        entries, parts = entries + more_entries, parts + more_parts
        if entries > max_entries or parts > max_parts:
            excess = (
                f"{max_entries} entries"
                if entries > max_entries
                else f"{max_parts} biblocks and labels"
            )
            reason = f"the factors would have more than {excess}; raise max_entries to allow it"
            raise LimitError("too_large", reason)

    # Splitting never lowers the count, so each view is counted as soon as its shape is known.
    count(len(whole.start), 0)
    plan = []
    stack = [(whole, True)]
    while stack:
        view, splits = stack.pop()
        found = next_cut(view) if splits else None
        if found is None:
            count(0, _parts(view))
            plan.append((view, 0))
            continue
        cut, aligned = found
        height, width = map(len, view.lines)
        count(-height * width, 0)
        edge = aligned or 1
        outputs, inputs = _sizes(view, ROWS, cut, aligned), _sizes(view, COLUMNS, cut, aligned)
        rows, columns = height + sum(outputs), width
        for k in range(edge):
            rows -= outputs[k]
            labels = outputs[k] * columns + inputs[k] * rows
            count(rows * columns, rows * columns + labels if aligned else 0)
            columns += inputs[k]
        count(height * columns, 0)
        stack.append((factor_of(view, cut, left=False, merge=False), True))
        if aligned:
            plan.append((view, aligned))
        else:
            stack.append((factor_of(view, cut, left=True, merge=False), full))
    return plan


def _sizes(view: View, axis: int, cut: list[int], aligned: int) -> list[int]:
    """How many labels of an axis go to each factor left of the cut, and last to the rest."""
    sizes = [0] * ((aligned or 1) + 1)
    for line, cells in zip(offsets(view, axis), view.cells(axis), strict=True):
        edge = cut[cells.start] - view.start[cells.start]
        for k in line:
            sizes[-1 if k > edge else k - 1 if aligned else 0] += 1
    return sizes


def _parts(view: View) -> int:
    """The biblocks and the labels of all entries."""
    rows, columns = view.lines
    outputs, inputs = (sum(len(tracks) for _, tracks, _ in lines) for lines in view.lines)
    return sum(view.stop) - sum(view.start) + outputs * len(columns) + inputs * len(rows)


class _Builder:
    """Turns views into values, making each distinct partition and entry once."""

    def __init__(self) -> None:
        self.partition = cache(Partition)
        self.entries: dict[tuple[int, int], Bipartition] = {}

    def entry(self, inputs: Partition, outputs: Partition) -> Bipartition:
        key = id(inputs), id(outputs)
        if key not in self.entries:
            self.entries[key] = Bipartition(inputs, outputs)
        return self.entries[key]

    def matrix(self, view: View) -> BPM:
        rows, columns = view.lines
        outputs = [
            self._along(row, columns, view.start[cells], view.stop[cells])
            for row, cells in zip(rows, view.cells(ROWS), strict=True)
        ]
        inputs = [
            self._along(column, rows, view.start[cells], view.stop[cells])
            for column, cells in zip(columns, view.cells(COLUMNS), strict=True)
        ]
        return Matrix(
            [
                list(map(self.entry, below, above))
                for *below, above in zip(*inputs, outputs, strict=True)
            ]
        )

    def _along(
        self, line: Line, crossing: list[Line], start: list[int], stop: list[int]
    ) -> list[Partition]:
        """The partition of a line's labels in each of its entries."""
        stretches = list(zip([other[0] for other in crossing], start, stop, strict=True))
        made = {}
        for across, low, high in set(stretches):
            blocks: list[list[int]] = [[] for _ in range(low, high)]
            for track in line[1]:
                blocks[track[across] - low - 1].append(track[0])
            made[across, low, high] = self.partition(tuple(map(tuple, blocks)))
        return [made[stretch] for stretch in stretches]

    def elementary(self, view: View, count: int) -> Iterator[BPM]:
        """The factors of the first `count` blocks, which are aligned."""
        rows, columns = self._fenced(view, ROWS, count), self._fenced(view, COLUMNS, count)
        for outputs, inputs in zip(reversed(rows), columns, strict=True):
            distinct = {id(b): b for b in outputs}
            made = {key: [self.entry(a, b) for a in inputs] for key, b in distinct.items()}
            yield Matrix([made[id(b)] for b in outputs])

    def _fenced(self, view: View, axis: int, count: int) -> list[list[Partition]]:
        """The lines of each elementary factor. For rows, the last factor comes first."""
        factors: list[list[Partition]] = [[] for _ in range(count)]
        for (_, tracks, _), places in zip(view.lines[axis], offsets(view, axis), strict=True):
            blocks: list[list[int]] = [[] for _ in range(count + 1)]
            for track, k in zip(tracks, places, strict=True):
                blocks[min(k - 1, count)].append(track[0])
            later = blocks.pop()
            fences = later if axis == ROWS else []
            for lines, block in zip(factors, blocks[::-1] if axis == ROWS else blocks, strict=True):
                lines += [self.partition((tuple(group),)) for group in fenced(block, fences)]
                fences = sorted(fences + block)
        return factors
