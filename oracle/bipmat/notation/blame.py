"""Choosing the place in the source to blame when `Matrix` or `Product` refuses what is written."""

from itertools import chain, pairwise

from bipmat_reference.values import Bipartition, Entry, Error, OrderedSet, Place
from bipmat_reference.values.partition import spell_set

from .source import locate, place_of
from .written import Factors, Fraction, Grid


def locate_in_product(error: Error, product: Factors, text: str) -> Error:
    """Return the error, pointing at the factor that does not fit, or at its row or column."""
    conflict, at = error._conflict, product.at
    grids = [factor for factor in product.factors if isinstance(factor, Grid)]
    # `Product` flattens a product within a product, and then numbers the factors in another way.
    if conflict and conflict.factor and conflict.factor <= len(grids) == len(product.factors):
        grid = grids[conflict.factor - 1]
        cells = grid.rows[0] if conflict.kind == "input" else [row[0] for row in grid.rows]
        at = cells[conflict.line - 1].at if 0 < conflict.line <= len(cells) else grid.at
    return locate(error, text, at)


def locate_in_grid(error: Error, grid: Grid, rows: list[list[Entry]], text: str) -> Error:
    """Return the error, pointing at the entry at fault. `rows` holds the values of the cells."""
    if not grid.rows:
        return locate(error, text, grid.at)
    if error.code in ("unequal_input_sets", "unequal_output_sets"):
        _choose_the_odd_entry(error, grid, rows, text)
    i, j = (error.place.row or 1) - 1, (error.place.column or 1) - 1
    cell, entry = grid.rows[i][j], rows[i][j]
    if error._conflict and isinstance(cell, Fraction) and isinstance(entry, Bipartition):
        # An entry may run over several lines, so find the block with a label that the rest lack.
        if error._conflict.kind == "input":
            blocks = zip(cell.inputs, entry.inputs, strict=True)
            others = {x for row in rows[:i] + rows[i + 1 :] for x in row[j].input_set}
        else:
            blocks = zip(cell.outputs, entry.outputs, strict=True)
            others = {x for other in rows[i][:j] + rows[i][j + 1 :] for x in other.output_set}
        block, _ = min(blocks, key=lambda pair: others.issuperset(pair[1]))
        if "\n" in text[cell.at : block.at]:
            return locate(error, text, block.at)
    return locate(error, text, cell.at)


def _choose_the_odd_entry(error: Error, grid: Grid, rows: list[list[Entry]], text: str) -> None:
    """Move the blame to the first entry of the row or column, if that is the likelier mistake.

    `Matrix` compares each entry with the first, and blames the later one. The set to trust is the
    one that more entries have or, failing that, the one that keeps the labels increasing.
    """
    i, j = (error.place.row or 1) - 1, (error.place.column or 1) - 1
    if error.code == "unequal_input_sets":
        kind, way, k, position, first_i, first_j = "input", "down this column", j, i, 0, j
        lines = [[entry.input_set for entry in column] for column in zip(*rows, strict=True)]
    else:
        kind, way, k, position, first_i, first_j = "output", "along this row", i, j, i, 0
        lines = [[entry.output_set for entry in row] for row in rows]

    def trust(labels: OrderedSet) -> tuple[int, bool]:
        in_order = chain.from_iterable(labels if n == k else s[0] for n, s in enumerate(lines))
        return lines[k].count(labels), all(a < b for a, b in pairwise(in_order))

    first, later, first_at = lines[k][0], lines[k][position], grid.rows[first_i][first_j].at
    if trust(later) > trust(first):
        error.place = Place(row=first_i + 1, column=first_j + 1)
        error.reason = f"the {kind} set is {spell_set(first)}, but {spell_set(later)} further {way}"
    elif trust(later) == trust(first) and "\n" in text[first_at : grid.rows[i][j].at]:
        error.reason += f", on line {place_of(text, first_at).line}"
    error.args = error.code, error.reason  # pickling rebuilds the error from these
