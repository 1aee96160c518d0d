"""Finding the facets of each cell of PP."""

from collections.abc import Sequence

from bipmat_reference.values import Bipartition, Entry

from .facets import boundary_terms
from .graph import entry_graphs
from .permutahedron import prefixes
from .subdivision import Subcell


def facet_ids(cells: Sequence[Subcell]) -> list[list[int]]:
    """Return the indices of each cell's facets, given all the cells of one PP in order."""
    top = cells[-1].face
    if len(top.input_set) == len(top.output_set) == 2:
        # PP(2,2) has the same faces as KK(3,3), so their boundaries can be used.
        ids = {entry_graphs(cell.entry)[0][0]: id for id, cell in enumerate(cells)}
        return [sorted(ids[f] for f, _ in boundary_terms(graph)) for graph in ids]
    found = [_prefix_sets(cell, by_rows=len(top.output_set) <= 1) for cell in cells]
    of_dimension: dict[int, list[int]] = {-1: []}
    for id, cell in enumerate(cells):
        of_dimension.setdefault(cell.dimension, []).append(id)
    return [
        [id for id in of_dimension[cell.dimension - 1] if own <= found[id]]
        for cell, own in zip(cells, found, strict=True)
    ]


def _prefix_sets(cell: Subcell, by_rows: bool) -> set[tuple[int, frozenset[int]]]:
    """Return the prefixes of the two partitions that describe a cell with at most one output.

    Its factors have at most two rows, so the top rows spell one partition of all the labels, and
    the bottom rows another. A cell lies in another exactly if it has all the other's prefixes.
    With at most one input, the same holds of the first and last columns.
    """
    found = set()
    for side in (0, -1):
        lines = [(f.rows if by_rows else f.columns)[side] for f in cell.factors] or [(cell.face,)]
        blocks = (block for line in lines for block in _blocks(line))
        found |= {(side, labels) for labels in prefixes(blocks)}
    return found


def _blocks(line: Sequence[Entry]) -> list[frozenset[int]]:
    """Return the labels in each biblock along a row or column, with the outputs negated."""
    entries = [entry for entry in line if isinstance(entry, Bipartition)]
    return [
        frozenset(x for e in entries for x in (*e.inputs[k], *(-y for y in e.outputs[k])))
        for k in range(len(entries[0]))
    ]
