"""Reading a matrix or a product from what a formula prints. Nothing in it is passed over."""

from collections.abc import Sequence
from itertools import pairwise

from ..source import syntax_error
from ..tex.tokens import Token
from ..vocabulary import GAPS, LAYOUTS, MATRICES, NEW_LINE, TIMES
from ..written import (
    Cell,
    Factors,
    Fraction,
    Grid,
    Row,
    Written,
    only_cell,
    transposed,
    without_spacers,
)
from .grouping import has_brackets
from .nodes import CONTINUED, Array, Bracket, Node, Over, is_undefined, split, word_of
from .partitions import read_partition, refusal
from .scripts import is_transpose, size_of

JOINTS = (*GAPS, TIMES, CONTINUED, NEW_LINE, "&")
"""What may stand between the factors of a product."""

PUNCTUATION = (",", ".", ";")


def read_matrix(nodes: Sequence[Node], text: str) -> Written:
    """Fractions side by side are a row, and matrices side by side a product."""
    pieces: list[Cell] = []
    joints: list[Token] = []
    for node in nodes:
        if isinstance(node, Over):
            piece: Cell = _fraction(node, text)
        elif isinstance(node, Array):
            piece = _array(node, text)
        elif isinstance(node, Bracket):
            piece = _bracket(node, text)
        elif is_transpose(node) and pieces and not isinstance(pieces[-1], Fraction):
            pieces[-1] = transposed(pieces[-1], text)
            continue
        elif (size := size_of(node)) and pieces and isinstance(pieces[-1], Grid | Factors):
            _require_size(pieces[-1], size, node.at, text)
            continue
        elif isinstance(node, Token) and (node.text in JOINTS or node.text == "\\times"):
            joints.append(node)
            continue
        else:
            raise refusal(next(filter(is_undefined, nodes), node), text)
        _require_joint(pieces[-1] if pieces else None, joints, piece, text)
        pieces.append(piece)
        joints = []
    if not pieces:
        raise syntax_error("a matrix is missing here", text, nodes[0].at if nodes else 0)
    _require_joint(pieces[-1], joints, None, text)
    return _side_by_side(pieces, text)


def _require_size(matrix: Written, size: tuple[int, int], at: int, text: str) -> None:
    """Beside a transpose, a subscript may give the size before it or after."""
    while isinstance(matrix, Grid) and isinstance(inner := only_cell(matrix), Grid):
        matrix = inner
    if isinstance(matrix, Grid) and matrix.rows:
        shape = len(matrix.rows), len(matrix.rows[0])
        if size != shape and not (matrix.transposed and size == shape[::-1]):
            reason = "the subscript says {}x{}, but this matrix is {}x{}".format(*size, *shape)
            raise syntax_error(reason, text, at)


def _require_joint(left: Cell | None, joints: list[Token], right: Cell | None, text: str) -> None:
    marks = [joint for joint in joints if joint.text not in GAPS]
    if not marks:
        return
    signs = [mark for mark in marks if mark.text in (TIMES, "\\times")]
    lines = [mark for mark in marks if mark.text in (CONTINUED, NEW_LINE)]
    in_row = isinstance(left, Fraction) and isinstance(right, Fraction)
    if signs and (left is None or right is None or in_row):
        reason = f"found '{signs[0].text}', but expected a matrix in brackets on both its sides"
        raise syntax_error(reason, text, signs[0].at)
    if signs and not lines and (signs[1:] or signs[0].text != TIMES):
        raise refusal(signs[-1], text)  # only at the end of a line is \times a plain product
    is_product = not in_row and (signs or any(line.text == CONTINUED for line in lines))
    if left and right and not is_product:
        reason = (
            f"'{marks[0].text.strip()}' parts two formulas here; entries need a matrix "
            "environment around them, and `bipmat scan` reads several formulas"
        )
        raise syntax_error(reason, text, marks[0].at)


def _side_by_side(pieces: list[Cell], text: str) -> Written:
    at = pieces[0].at
    if all(isinstance(piece, Fraction) for piece in pieces):
        return Grid(at, [pieces])
    factors = [Grid(p.at, [[p]]) if isinstance(p, Fraction) else p for p in pieces]
    for left, right in pairwise(pieces):
        kinds = {type(left), type(right)}
        if kinds in ({Fraction}, {Fraction, Factors}):
            reason = "this may be an entry or a factor; put each factor in brackets, or use &"
            raise syntax_error(reason, text, right.at)
    return factors[0] if len(factors) == 1 else Factors(at, factors)


def _fraction(node: Over, text: str) -> Fraction:
    outputs = read_partition(node.above, node.at, text)
    return Fraction(node.at, outputs, read_partition(node.below, node.at, text))


def _array(array: Array, text: str) -> Grid:
    if not MATRICES.fullmatch(array.name) and array.name not in LAYOUTS:
        raise refusal(array, text)
    rows: list[Row] = [
        [(j, entry) for j, cell in enumerate(row) if (entry := _cell(cell, text))]
        for row in _with_columns(array.rows)
    ]
    cells = without_spacers(rows, text)
    bare = (n for row in array.rows for cell in row for n in cell if isinstance(n, Array))
    if blocks := {inner.at for inner in bare if not has_brackets(inner)}:
        cells = [line for row in cells for line in _spread(row, blocks, text)]
    return Grid(array.at, cells)


def _with_columns(rows: list[list[list[Node]]]) -> list[list[list[Node]]]:
    """Where there is no `&` at all, gaps may part the fractions of a row."""
    if any(row[1:] for row in rows):
        return rows
    parted = [[cell for cell in split(row[0], *GAPS) if cell] for row in rows]
    are_fractions = all([type(n) for n in cell] == [Over] for row in parted for cell in row)
    return parted if are_fractions else rows


def _spread(row: list[Cell], blocks: set[int], text: str) -> list[list[Cell]]:
    """Word makes a large matrix of small ones without brackets, which start at these offsets."""
    parts = [c.rows if isinstance(c, Grid) and c.at in blocks else [[c]] for c in row]
    for cell, part in zip(row, parts, strict=True):
        if len(part) != len(parts[0]):
            raise syntax_error("the blocks of this row differ in height", text, cell.at)
    return [[cell for piece in line for cell in piece] for line in zip(*parts, strict=True)]


def _cell(nodes: list[Node], text: str) -> Cell | None:
    shown = [node for node in nodes if word_of(node) not in GAPS]
    if shown[1:] and word_of(shown[-1]) in PUNCTUATION:
        shown.pop()
    if not shown:
        return None
    if len(shown) == 1 and isinstance(shown[0], Over):
        return _fraction(shown[0], text)
    written = read_matrix(shown, text)
    if all(isinstance(node, Over) for node in shown):
        raise syntax_error("a cell holds one fraction; expected & or \\\\", text, shown[1].at)
    return written


def _bracket(bracket: Bracket, text: str) -> Written:
    """Without an environment, commas may part the entries and semicolons the rows."""
    body = [node for node in bracket.body if word_of(node) not in GAPS]
    if not body:
        raise syntax_error("these brackets hold no matrix", text, bracket.at)
    if body[1:] and all(isinstance(n, Array) and not has_brackets(n) for n in body):
        return _array(Array(bracket.at, "matrix", [[[column] for column in body]]), text)
    if not any(word_of(node) in (",", ";") for node in body):
        return read_matrix(body, text)._replace(at=bracket.at)
    rows: list[list[Cell]] = []
    for row in split(body, ";"):
        rows.append([])
        for cell in split(row, ","):
            if stray := next((node for node in cell if not isinstance(node, Over)), None):
                raise refusal(stray, text)
            if not cell:
                raise syntax_error("an entry is missing in these brackets", text, bracket.at)
            rows[-1] += (_fraction(node, text) for node in cell if isinstance(node, Over))
    return Grid(bracket.at, rows)
