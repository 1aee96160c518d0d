"""Questions on cells of the bipermutahedra, whose dimension is also known from geometry."""

from collections.abc import Iterator

from bipmat import Matrix, Product, is_plain
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.conformance.protocol.operations import question
from bipmat.geometry.subdivision import subdivide

from .questions import Questions

_STEPS = {(2, 1): 1, (1, 2): 1, (2, 2): 1, (3, 1): 1, (1, 3): 1, (4, 1): 7, (1, 4): 7, (3, 2): 23}
"""For each number of inputs and outputs, the n such that every n-th cell is asked."""


def chosen_cells() -> Iterator[tuple[str, Matrix, int]]:
    """Yield the name, matrix and geometric dimension of every n-th cell and every nested one."""
    for (inputs, outputs), step in _STEPS.items():
        # Sorted, so that the ids do not depend on the order in which `subdivide` works.
        cells = sorted(subdivide(inputs, outputs), key=lambda cell: dumps(cell.matrix.to_lists()))
        for number, cell in enumerate(cells):
            if number % step == 0 or cell.matrix.nesting > 1:
                yield f"pp-{inputs}-{outputs}/{number}", cell.matrix, cell.dimension


def cell_questions() -> Questions:
    """Yield the dimension of each cell written as an entry, and that of its plain factors.

    The factors are there for a run without `--generalized`.
    """
    seen = set()
    for name, c, _ in chosen_cells():
        as_entry = Matrix([[c]]) if isinstance(c, Product) else c
        yield f"{name}/dimension", question("dimension", as_entry)
        for k, factor in enumerate(c.factors if isinstance(c, Product) else (), 1):
            if is_plain(factor) and not factor.is_elementary and factor not in seen:
                seen.add(factor)
                yield f"{name}/factor-{k}/dimension", question("dimension", factor)
