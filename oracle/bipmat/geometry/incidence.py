"""Which cells of PP lie on which."""

from collections.abc import Sequence

from bipmat_reference.values import Bipartition, Entry

from .chains import derivation
from .facets import signed_facets
from .graph import entry_graphs
from .permutahedron import initial_runs
from .subdivision import Part


def facet_ids(parts: Sequence[Part]) -> list[list[int]]:
    """For each cell of one bipermutahedron, the indices of its facets."""
    top = parts[-1].face
    if len(top.input_set) == len(top.output_set) == 2:
        # The projection to KK(3,3) collapses nothing.
        ids = {entry_graphs(part.entry)[0][0]: id for id, part in enumerate(parts)}
        return [sorted(ids[f] for f, _ in derivation(graph, signed_facets)) for graph in ids]
    cuts = [_cuts(part, by_rows=len(top.output_set) <= 1) for part in parts]
    of_dimension: dict[int, list[int]] = {-1: []}
    for id, part in enumerate(parts):
        of_dimension.setdefault(part.dimension, []).append(id)
    return [
        [id for id in of_dimension[part.dimension - 1] if own <= cuts[id]]
        for part, own in zip(parts, cuts, strict=True)
    ]


def _cuts(part: Part, by_rows: bool) -> set[tuple[int, frozenset[int]]]:
    """With one output, a factor has two rows at most. So a cell is a pair of faces of the
    permutahedron, read along the top rows and along the bottom ones, and a smaller cell has more
    cuts in them. With one input, the same holds of columns.
    """
    cuts = set()
    for side in (0, -1):
        lines = [(f.rows if by_rows else f.columns)[side] for f in part.factors] or [(part.face,)]
        blocks = (block for line in lines for block in _blocks(line))
        cuts |= {(side, labels) for labels in initial_runs(blocks)}
    return cuts


def _blocks(line: Sequence[Entry]) -> list[frozenset[int]]:
    """The labels in each biblock of a line's entries, the outputs negated."""
    entries = [entry for entry in line if isinstance(entry, Bipartition)]
    return [
        frozenset(x for e in entries for x in (*e.inputs[k], *(-y for y in e.outputs[k])))
        for k in range(len(entries[0]))
    ]
