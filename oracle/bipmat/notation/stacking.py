"""Drawing a matrix as stacked, aligned fractions, for a terminal."""

from bipmat_reference.values import Bipartition, Entry, Matrix, Product

_Picture = list[str]
"""Lines of text, all of the same width."""


def stacked(matrix: Matrix) -> str:
    """Return a drawing of the matrix, with each block of outputs above its block of inputs.

    >>> from bipmat import parse
    >>> print(stacked(parse("1|23/4|0 123/5")))
    ⎛ 1|23  123 ⎞
    ⎜ ────  ─── ⎟
    ⎝ 4|0    5  ⎠
    """
    return "\n".join(line.rstrip() for line in _matrix(matrix, matrix._largest_label() > 9))


def _matrix(c: Matrix, braced: bool) -> _Picture:
    """Return the picture of a matrix. With `braced`, blocks are written as sets, like {9,10}."""
    if isinstance(c, Product):
        return _beside([_matrix(factor, braced) for factor in c.factors], " ")
    cells = [[_entry(entry, braced) for entry in row] for row in c.rows]
    widths = [max(len(cell[0]) for cell in column) for column in zip(*cells, strict=True)]
    lines: _Picture = []
    for row in cells:
        centred = [[x.center(w) for x in cell] for cell, w in zip(row, widths, strict=True)]
        drawn = _beside(centred, "  ")
        lines += [" " * len(drawn[0]), *drawn] if lines else drawn
    top, *middle, bottom = lines
    return [f"⎛ {top} ⎞", *(f"⎜ {line} ⎟" for line in middle), f"⎝ {bottom} ⎠"]


def _entry(entry: Entry, braced: bool) -> _Picture:
    if not isinstance(entry, Bipartition):
        return _matrix(entry, braced)
    sides = [side._text(braced).split("|") for side in (entry.outputs, entry.inputs)]
    widths = [max(map(len, biblock)) for biblock in zip(*sides, strict=True)]
    above, below = (
        "|".join(f"{block:^{width}}" for block, width in zip(side, widths, strict=True))
        for side in sides
    )
    return [above, "─" * len(above), below]


def _beside(pictures: list[_Picture], gap: str) -> _Picture:
    """Return the pictures side by side, centred vertically, with `gap` between them."""
    height = max(map(len, pictures))
    padded = []
    for picture in pictures:
        blank, missing = " " * len(picture[0]), height - len(picture)
        padded.append([blank] * (missing // 2) + picture + [blank] * (missing - missing // 2))
    return [gap.join(line) for line in zip(*padded, strict=True)]
