"""Turn views into `Matrix` values."""

from collections.abc import Sequence

from bipmat_reference.values import BPM, Bipartition, Matrix, OrderedSet, Partition
from bipmat_reference.values.deadline import check_deadline

from .view import Line, View, entry_bounds


class MatrixBuilder:
    """Builds matrices that share their equal partitions and entries, as factors repeat them."""

    def __init__(self) -> None:
        self._partitions: dict[tuple[OrderedSet, ...], Partition] = {}
        self._entries: dict[tuple[int, int], Bipartition] = {}

    def build(self, view: View) -> BPM:
        """Return the matrix that a view describes, with its lines in the view's order."""
        outputs = [self._partitions_along(row, view.columns) for row in view.rows]
        inputs = [self._partitions_along(column, view.rows) for column in view.columns]
        rows = []
        for i, row in enumerate(view.rows):
            check_deadline()
            entries = []
            for j, column in enumerate(view.columns):
                entries += [self._entry(inputs[j][i], outputs[i][j])] * column.copies
            rows += [entries] * row.copies
        return Matrix(rows)

    def _partitions_along(self, line: Line, crossing: Sequence[Line]) -> list[Partition]:
        """Return the partition of the line's labels in each of its entries."""
        partitions = []
        previous = None
        for other, (start, stop) in zip(crossing, entry_bounds(line, crossing), strict=True):
            # Neighbours often come from one given entry and have the same bounds.
            if (other.source, start, stop) != previous:
                previous = other.source, start, stop
                partition = self._partition(line, *previous)
            partitions.append(partition)
        return partitions

    def _partition(self, line: Line, given_entry: int, start: int, stop: int) -> Partition:
        """Return the partition of the line's labels, which all lie between these two dividers."""
        check_deadline()
        blocks: list[list[int]] = [[] for _ in range(stop - start)]
        for label in line.labels:
            blocks[label.blocks[given_entry] - start - 1].append(label.name)
        key = tuple(map(tuple, blocks))
        if key not in self._partitions:
            self._partitions[key] = Partition(key)
        return self._partitions[key]

    def _entry(self, inputs: Partition, outputs: Partition) -> Bipartition:
        """Return the bipartition. Equal partitions are one object here, so their ids are a key."""
        key = id(inputs), id(outputs)
        if key not in self._entries:
            self._entries[key] = Bipartition(inputs, outputs)
        return self._entries[key]
