"""A formula for the dimension of a single line that has no cut, in place of further factoring.

The text speaks of the row dimension of a row, which comes from the inputs that cross it. The same
code gives the column dimension of a column.
"""

from collections.abc import Sequence

from .counting import extra_labels, line_dimension
from .view import Line, View, count_labels, entry_bounds


class LineFormulas:
    """Measures the lines of one axis of a view. It keeps what they all need to know."""

    def __init__(self, view: View, axis: int) -> None:
        self._axis = axis
        self._crossing = view.crossing(axis)
        labelled = [other for other in self._crossing if other.labels]
        self._input_count, self._entries_with_inputs = count_labels(labelled), len(labelled)
        self._extra = _extra_labels_by_entry(labelled)

    def dimensions(self, line: Line) -> tuple[int, int]:
        """Return the dimension of one copy of a row, with the step π and without it.

        An elementary row with inputs but no outputs has their number less one. Any other row has
        the sum over its entries, which π does not change. For an elementary one that sum is 0.
        """
        by_entries, blocks_with_inputs = 0, self._input_count
        for entry, extra in self._extra.get(line.source, {}).items():
            blocks = [label.blocks[entry] for label in line.labels]
            by_entries += line_dimension(blocks, extra, self._axis)
            blocks_with_inputs -= len(extra)
        # π makes a row without outputs elementary just when no entry has inputs in two blocks.
        if line.labels or not self._input_count or blocks_with_inputs > self._entries_with_inputs:
            return by_entries, by_entries
        is_elementary = all(stop - start == 1 for start, stop in entry_bounds(line, self._crossing))
        with_pi = self._input_count - 1
        without_pi = with_pi if is_elementary else by_entries
        return with_pi, without_pi


def _extra_labels_by_entry(crossing: Sequence[Line]) -> dict[int, dict[int, list[int]]]:
    """Return the `extra_labels` of the crossing lines, by given line and then by given entry.

    `line_dimension` is a sum over the extra labels, so lines in one given entry can pool theirs.
    """
    found: dict[int, dict[int, list[int]]] = {}
    for other in crossing:
        if len(other.labels) > 1:
            by_source = zip(*[label.blocks for label in other.labels], strict=True)
            for source, blocks in enumerate(by_source):
                if len(set(blocks)) < len(blocks):
                    extra = found.setdefault(source, {}).setdefault(other.source, [])
                    extra += extra_labels(blocks)
    for by_entry in found.values():
        for extra in by_entry.values():
            extra.sort()
    return found
