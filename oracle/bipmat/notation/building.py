"""From a matrix as it is written to its value, with every refusal pointing at the source."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import Bipartition, Entry, Error, Matrix, Place, as_entry, product_of
from bipmat_reference.values.errors import in_factor, place_in_entry
from bipmat_reference.values.partition import spell_set

from . import blocks
from .source import locate
from .written import Block, Cell, Factors, Fraction, Grid, Written, fractions_of, only_cell

TEXT_BRACES, LATEX_BRACES = "{%s}", "\\{%s\\}"

_MISFIT = re.compile(r"(?:(row|column) (\d+) of )?factor (\d+) (?:holds|must)")


def build(written: Written, text: str, braces: str, large_labels: bool = False) -> Matrix:
    """`large_labels` says that another input of the same command has a label above 9."""
    large_labels = large_labels or any(
        blocks.has_large_label(block.spelling)
        for fraction in fractions_of(written)
        for block in fraction.outputs + fraction.inputs
    )
    return _Builder(text, large_labels, braces).matrix(written)


@dataclass(frozen=True)
class _Builder:
    text: str
    large_labels: bool
    braces: str
    _entries: dict[tuple[object, ...], Bipartition] = field(default_factory=dict)
    """By their spelling: the factors of a matrix repeat a few entries many times."""

    def matrix(self, written: Written) -> Matrix:
        try:
            return self._grid(written) if isinstance(written, Grid) else self._product(written)
        except Error as error:
            raise locate(error, self.text, written.at) from None

    def _product(self, written: Factors) -> Matrix:
        if len(written.factors) == 1:
            return self.matrix(written.factors[0])
        factors = []
        for k, factor in enumerate(written.factors, 1):
            with in_factor(k):
                factors.append(self.matrix(factor))
        try:
            return product_of(factors)
        except Error as error:
            raise locate(error, self.text, _misfit(error, written)) from None

    def _grid(self, grid: Grid) -> Matrix:
        rows: list[list[Entry]] = []
        for i, row in enumerate(grid.rows, 1):
            check_deadline()
            rows.append([])
            for j, cell in enumerate(row, 1):
                try:
                    if isinstance(cell, Fraction):
                        rows[-1].append(self._bipartition(cell))
                        continue
                    inner = self.matrix(cell)
                    if inner.shape != (1, 1) and only_cell(grid) and not grid.transposed:
                        return inner  # no entry, so the outer brackets only wrap it
                    rows[-1].append(as_entry(inner))
                except Error as error:
                    place_in_entry(error, i, j)
                    raise locate(error, self.text, cell.at) from None
        try:
            return Matrix(rows)
        except Error as error:
            if grid.rows:
                if error.code in ("unequal_input_sets", "unequal_output_sets"):
                    self._blame(error, rows, grid.rows)
                at_fault = grid.rows[(error.place.row or 1) - 1][(error.place.column or 1) - 1]
                locate(error, self.text, self._spot(error, at_fault, rows))
            raise

    def _bipartition(self, fraction: Fraction) -> Bipartition:
        key = len(fraction.outputs), *(b.spelling for b in fraction.outputs + fraction.inputs)
        if (entry := self._entries.get(key)) is None:
            outputs = [self._labels(block) for block in fraction.outputs]
            entry = Bipartition([self._labels(block) for block in fraction.inputs], outputs)
            self._entries[key] = entry
        return entry

    def _labels(self, block: Block) -> list[int]:
        try:
            return blocks.labels(block.spelling, self.large_labels, self.braces)
        except Error as error:
            raise locate(error, self.text, block.at) from None

    def _spot(self, error: Error, cell: Cell, rows: list[list[Entry]]) -> int:
        """The start of the entry, unless the block at fault is on a later line."""
        if not isinstance(cell, Fraction) or "put" not in error.code:
            return cell.at
        i, j = (error.place.row or 1) - 1, (error.place.column or 1) - 1
        if "input" in error.code:
            side, others = cell.inputs, [row[j].input_set for row in rows[:i] + rows[i + 1 :]]
        else:
            side, others = cell.outputs, [e.output_set for e in rows[i][:j] + rows[i][j + 1 :]]
        known = {label for labels in others for label in labels}
        block = next((b for b in side if not known.issuperset(self._labels(b))), side[0])
        return block.at if "\n" in self.text[cell.at : block.at] else cell.at

    def _blame(self, error: Error, rows: list[list[Entry]], cells: list[list[Cell]]) -> None:
        """Each entry is compared with the first of its line, but the slip may be in the first."""
        i, j = (error.place.row or 1) - 1, (error.place.column or 1) - 1
        if error.code == "unequal_input_sets":
            kind, line, k, m, first = "input", "column", j, i, (0, j)
            sets = [[row[n].input_set for row in rows] for n in range(len(rows[0]))]
        else:
            kind, line, k, m, first = "output", "row", i, j, (i, 0)
            sets = [[entry.output_set for entry in row] for row in rows]
        one, other = sets[k][0], sets[k][m]

        def support(labels: Sequence[int]) -> tuple[int, bool]:
            firsts = [x for n, s in enumerate(sets) for x in (labels if n == k else s[0])]
            return sets[k].count(tuple(labels)), all(a < b for a, b in pairwise(firsts))

        if support(other) > support(one):
            error.place = Place(row=first[0] + 1, column=first[1] + 1)
            error.reason = (
                f"the {kind} set is {spell_set(one)}, but {spell_set(other)} further "
                f"{'down' if line == 'column' else 'along'} this {line}"
            )
        elif support(other) == support(one):
            above, here = cells[first[0]][first[1]].at, cells[i][j].at
            if "\n" in self.text[above:here]:
                number = self.text.count("\n", 0, above) + 1
                error.reason += f", on line {number}"
        error.args = error.code, error.reason  # what pickling builds it from


def _misfit(error: Error, written: Factors) -> int:
    """Where the row or column stands that the error speaks of."""
    named = _MISFIT.search(error.reason)
    grids = [factor for factor in written.factors if isinstance(factor, Grid)]
    if not named or len(grids) < len(written.factors) or int(named[3]) > len(grids):
        return written.at
    grid, k = grids[int(named[3]) - 1], int(named[2] or 1) - 1
    cells = [row[0] for row in grid.rows] if named[1] == "row" else grid.rows[0]
    return cells[k].at if named[1] and k < len(cells) else grid.at
