"""Building the value of a matrix as it is written. Each error is given its place in the source."""

from dataclasses import dataclass, field

from bipmat_reference.values import Bipartition, Entry, Error, Matrix, as_entry, product_of
from bipmat_reference.values.deadline import check_deadline
from bipmat_reference.values.errors import in_factor, place_in_entry

from . import blocks
from .blame import locate_in_grid, locate_in_product
from .source import locate
from .written import Block, Factors, Fraction, Grid, Written, blocks_of, only_cell


def build(
    written: Written, text: str, large_labels: bool = False, is_latex: bool = False
) -> Matrix:
    """Return the matrix or product.

    `large_labels` says that another input of the same command has a label above 9, which makes a
    run of digits such as `12` ambiguous. `is_latex` decides how an error's advice spells a set.
    """
    large_labels = large_labels or any(
        blocks.has_large_label(b.spelling) for b in blocks_of(written)
    )
    return _ValueBuilder(text, large_labels, is_latex).matrix(written)


@dataclass(frozen=True)
class _ValueBuilder:
    text: str
    large_labels: bool
    is_latex: bool
    entries: dict[object, Bipartition] = field(default_factory=dict)
    """The bipartitions made so far, by spelling. Large matrices repeat a few many times."""

    def matrix(self, written: Written) -> Matrix:
        return self._grid(written) if isinstance(written, Grid) else self._product(written)

    def _product(self, written: Factors) -> Matrix:
        factors = []
        for k, factor in enumerate(written.factors, 1):
            with in_factor(k):
                factors.append(self.matrix(factor))
        try:
            return product_of(factors)
        except Error as error:
            raise locate_in_product(error, written, self.text) from None

    def _grid(self, grid: Grid) -> Matrix:
        rows: list[list[Entry]] = []
        for i, row in enumerate(grid.rows, 1):
            rows.append([])
            for j, cell in enumerate(row, 1):
                check_deadline()
                try:
                    if isinstance(cell, Fraction):
                        rows[-1].append(self._bipartition(cell))
                        continue
                    inner = self.matrix(cell)
                    if inner.shape != (1, 1) and only_cell(grid) and not grid.transposed:
                        return inner  # it cannot be an entry, so the outer brackets only wrap it
                    rows[-1].append(as_entry(inner))
                except Error as error:
                    place_in_entry(error, i, j)
                    raise locate(error, self.text, cell.at) from None
        try:
            return Matrix(rows)
        except Error as error:
            raise locate_in_grid(error, grid, rows, self.text) from None

    def _bipartition(self, fraction: Fraction) -> Bipartition:
        key = len(fraction.outputs), *(b.spelling for b in fraction.outputs + fraction.inputs)
        if key not in self.entries:
            outputs = list(map(self._labels, fraction.outputs))
            self.entries[key] = Bipartition(list(map(self._labels, fraction.inputs)), outputs)
        return self.entries[key]

    def _labels(self, block: Block) -> list[int]:
        try:
            return blocks.labels(block.spelling, self.large_labels, self.is_latex)
        except Error as error:
            raise locate(error, self.text, block.at) from None
