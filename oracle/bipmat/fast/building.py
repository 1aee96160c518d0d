"""From views to values."""

from collections.abc import Iterator, Sequence

from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import BPM, Bipartition, Matrix, OrderedSet, Partition

from .embedding import fenced
from .pacing import paced
from .peeling import Run
from .view import COLUMNS, LABEL, ROWS, Line, Stretch, View, bands, stretches


class Builder:
    """Makes each distinct partition and entry once. It takes views whose lines are not merged."""

    def __init__(self) -> None:
        self._partitions_made: dict[tuple[OrderedSet, ...], Partition] = {}
        self._entries: dict[tuple[int, int], Bipartition] = {}

    def _partition(self, blocks: tuple[OrderedSet, ...]) -> Partition:
        """Not `functools.cache`, which is slow to set up for each small matrix."""
        if (made := self._partitions_made.get(blocks)) is None:
            made = self._partitions_made[blocks] = Partition(blocks)
        return made

    def _entry(self, inputs: Partition, outputs: Partition) -> Bipartition:
        key = id(inputs), id(outputs)
        if key not in self._entries:
            self._entries[key] = Bipartition(inputs, outputs)
        return self._entries[key]

    def matrix(self, view: View) -> BPM:
        outputs, inputs = self._partitions(view, ROWS), self._partitions(view, COLUMNS)
        return Matrix(
            [
                list(map(self._entry, paced(below), above))
                for below, above in zip(zip(*inputs, strict=True), outputs, strict=True)
            ]
        )

    def _partitions(self, view: View, axis: int) -> list[list[Partition]]:
        """For each line, the partition of its labels in each of its entries."""
        made = {}
        for band in bands(view.lines(axis)):
            entries = stretches(band[0], view.crossing(axis))
            null: list[Partition] = []
            for line in paced(band):
                if line.tracks:
                    made[id(line)] = self._along(line, entries, view.passed)
                else:
                    made[id(line)] = null = null or self._along(line, entries, view.passed)
        return [made[id(line)] for line in paced(view.lines(axis))]

    def _along(self, line: Line, entries: Sequence[Stretch], passed: int) -> list[Partition]:
        made = {}
        for entry, lead, stop in set(entries):
            first = passed + lead + 1
            blocks: list[list[int]] = [[] for _ in paced(range(first, stop + 1))]
            for track in paced(line.tracks):
                blocks[track[entry] - first].append(track[LABEL])
            made[entry, lead, stop] = self._partition(tuple(map(tuple, blocks)))
        return list(map(made.__getitem__, entries))

    def elementary(self, run: Run) -> Iterator[BPM]:
        rows, columns = self._fenced(run, ROWS), self._fenced(run, COLUMNS)
        for outputs, inputs in zip(reversed(rows), columns, strict=True):
            distinct = {id(b): b for b in paced(outputs)}
            made = {key: [self._entry(a, b) for a in paced(inputs)] for key, b in distinct.items()}
            yield Matrix([made[id(b)] for b in paced(outputs)])

    def _fenced(self, run: Run, axis: int) -> list[list[Partition]]:
        """The lines of each elementary factor. For rows, the last factor comes first."""
        first = run.view.passed + 1
        count = run.cut.time - run.view.passed
        null = self._partition(((),))
        factors: list[list[Partition]] = [[] for _ in paced(range(count))]
        for line, times in zip(run.view.lines(axis), run.times(axis), strict=True):
            blocks: list[list[int]] = [[] for _ in paced(range(count + 1))]
            for track, time in zip(paced(line.tracks), times, strict=True):
                blocks[min(time - first, count)].append(track[LABEL])
            later = blocks.pop()
            fences = later if axis == ROWS else []
            for lines, block in zip(factors, blocks[::-1] if axis == ROWS else blocks, strict=True):
                check_deadline()
                if block:
                    groups = paced(fenced(block, fences))
                    lines += [self._partition((tuple(g),)) if g else null for g in groups]
                    fences = sorted(fences + block)
                else:
                    lines += [null] * (len(fences) + 1)
        return factors
