"""Cells of the bipermutahedra, whose total dimension is known from geometry as well."""

from collections.abc import Iterator

from bipmat import Matrix, Product, is_plain
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.conformance.protocol.operations import question
from bipmat.geometry.subdivision import subdivide

from .questions import Named

_EVERY = {(2, 1): 1, (1, 2): 1, (2, 2): 1, (3, 1): 1, (1, 3): 1, (4, 1): 7, (1, 4): 7, (3, 2): 23}
"""Of the cells with so many inputs and outputs, every n-th is asked, and all that are nested."""


def chosen_cells() -> Iterator[tuple[str, Matrix, int]]:
    """A name, the matrix and the geometric dimension. The order is ours, so that ids stay."""
    for (inputs, outputs), step in _EVERY.items():
        cells = sorted(subdivide(inputs, outputs), key=lambda cell: dumps(cell.matrix.to_lists()))
        for number, cell in enumerate(cells):
            if number % step == 0 or cell.matrix.nesting > 1:
                yield f"pp-{inputs}-{outputs}/{number}", cell.matrix, cell.dimension


def cell_questions() -> Named:
    """Each cell as an entry, where it is normalized; its plain factors need no `--generalized`."""
    seen = set()
    for name, c, _ in chosen_cells():
        as_entry = Matrix([[c]]) if isinstance(c, Product) else c
        yield f"{name}/dimension", question("dimension", as_entry)
        for k, factor in enumerate(c.factors if isinstance(c, Product) else (), 1):
            if is_plain(factor) and not factor.is_elementary and factor not in seen:
                seen.add(factor)
                yield f"{name}/factor-{k}/dimension", question("dimension", factor)
