"""Reading the nodes of a formula as a matrix or a product. Every node is used or refused."""

from collections.abc import Sequence
from itertools import pairwise

from bipmat_reference.values.deadline import check_deadline

from ..source import syntax_error
from ..tex.tokens import Token
from ..vocabulary import GAPS, LAYOUTS, MATRICES, NEW_LINE, PUNCTUATION, TIMES
from ..written import Cell, Factors, Fraction, Grid, Written, only_cell, transposed, without_spacers
from .brackets import has_brackets
from .errors import refusal, require_partners
from .nodes import CONTINUED, Array, Bracket, Frac, Node, is_undefined, split, without_gaps, word_of
from .partitions import read_partition
from .scripts import is_transpose, size_of

SEPARATORS = (*GAPS, TIMES, "\\times", CONTINUED, NEW_LINE, "&")
"""What may stand between the factors of a product."""


def read_matrix(nodes: Sequence[Node], text: str) -> Written:
    """Return what the nodes spell: fractions side by side are a row, and matrices a product."""
    items: list[Cell] = []
    separators: list[Token] = []  # those since the last item, but for gaps
    for node in nodes:
        last = items[-1] if items else None
        if isinstance(node, Frac | Array | Bracket):
            items.append(_item(node, text))
            _check_separators(last, separators, items[-1], text)
            separators = []
        elif is_transpose(node) and isinstance(last, Grid | Factors):
            items[-1] = transposed(last, text)
        elif (size := size_of(node)) and isinstance(last, Grid | Factors):
            _check_size(last, size, node.at, text)
        elif not isinstance(node, Token) or node.text not in SEPARATORS:
            culprit = next(filter(is_undefined, nodes), node)
            require_partners([culprit], text)
            raise refusal(culprit, text)
        elif node.text not in GAPS:
            separators.append(node)
    if not items:
        raise syntax_error("a matrix is missing here", text, nodes[0].at if nodes else 0)
    _check_separators(items[-1], separators, None, text)
    return _row_or_product(items, text)


def _item(node: Frac | Array | Bracket, text: str) -> Cell:
    check_deadline()
    if isinstance(node, Frac):
        outputs = read_partition(node.above, node.at, text)
        return Fraction(node.at, outputs, read_partition(node.below, node.at, text))
    return _array(node, text) if isinstance(node, Array) else _bracket(node, text)


def _check_size(matrix: Written, size: tuple[int, int], at: int, text: str) -> None:
    """Refuse a subscript that gives the wrong size. With a transpose, either order will do."""
    while isinstance(matrix, Grid) and isinstance(inner := only_cell(matrix), Grid):
        matrix = inner
    if isinstance(matrix, Grid) and matrix.rows:
        shape = len(matrix.rows), len(matrix.rows[0])
        if size != shape and not (matrix.transposed and size == shape[::-1]):
            reason = "the subscript says {}x{}, but this matrix is {}x{}".format(*size, *shape)
            raise syntax_error(reason, text, at)


def _check_separators(left: Cell | None, marks: list[Token], right: Cell | None, text: str) -> None:
    """Refuse the separators between two items, unless they continue a product.

    An item is None at an end of the formula, where only a multiplication sign is refused.
    """
    signs = [mark for mark in marks if mark.text in (TIMES, "\\times")]
    line_ends = [mark.text for mark in marks if mark.text in (CONTINUED, NEW_LINE)]
    in_row = isinstance(left, Fraction) and isinstance(right, Fraction)
    if signs and (left is None or right is None or in_row):
        reason = f"found '{signs[0].text}', but expected a matrix in brackets on both its sides"
        raise syntax_error(reason, text, signs[0].at)
    if signs and not line_ends and (signs[1:] or signs[0].text != TIMES):
        raise refusal(signs[-1], text)  # \times means this product only where a line is broken
    if marks and left and right and (in_row or not (signs or CONTINUED in line_ends)):
        mark = "&" if marks[0].text == "&" else NEW_LINE
        reason = (
            f"'{mark}' parts two formulas here; entries need a matrix "
            "environment around them, and `bipmat scan --passed-over` reads several formulas"
        )
        raise syntax_error(reason, text, marks[0].at)


def _row_or_product(items: list[Cell], text: str) -> Written:
    """Return a row if all items are fractions. In a product, a lone fraction is a 1×1 factor."""
    at = items[0].at
    if all(isinstance(item, Fraction) for item in items):
        return Grid(at, [items])
    for left, right in pairwise(items):
        if {type(left), type(right)} in ({Fraction}, {Fraction, Factors}):
            reason = "this may be an entry or a factor; put each factor in brackets, or use &"
            raise syntax_error(reason, text, right.at)
    factors = [Grid(item.at, [[item]]) if isinstance(item, Fraction) else item for item in items]
    return factors[0] if len(factors) == 1 else Factors(at, factors)


def _array(array: Array, text: str) -> Grid:
    if not MATRICES.fullmatch(array.name) and array.name not in LAYOUTS:
        raise refusal(array, text)
    numbered = [
        [(j, entry) for j, cell in enumerate(row) if (entry := _cell(cell, text))]
        for row in _split_at_gaps(array.rows)
    ]
    rows = without_spacers(numbered, text)
    inner = (n for row in array.rows for cell in row for n in cell if isinstance(n, Array))
    if submatrices := {node.at for node in inner if not has_brackets(node)}:
        rows = [line for row in rows for line in _merge_submatrices(row, submatrices, text)]
    return Grid(array.at, rows)


def _split_at_gaps(rows: list[list[list[Node]]]) -> list[list[list[Node]]]:
    """Return the rows split into cells at gaps, if they have no `&` and hold only fractions."""
    if any(row[1:] for row in rows):
        return rows
    parted = [[cell for cell in split(row[0], *GAPS) if cell] for row in rows]
    are_fractions = all([type(n) for n in cell] == [Frac] for row in parted for cell in row)
    return parted if are_fractions else rows


def _merge_submatrices(row: list[Cell], offsets: set[int], text: str) -> list[list[Cell]]:
    """Return the rows that a row of submatrices stands for. They start at these offsets.

    Microsoft Word writes a large matrix as a matrix of small ones without brackets.
    """
    parts = [c.rows if isinstance(c, Grid) and c.at in offsets else [[c]] for c in row]
    for cell, part in zip(row, parts, strict=True):
        if len(part) != len(parts[0]):
            raise syntax_error("the blocks of this row differ in height", text, cell.at)
    return [[cell for piece in line for cell in piece] for line in zip(*parts, strict=True)]


def _cell(nodes: list[Node], text: str) -> Cell | None:
    """Return the entry in a cell, without any punctuation after it, or None for an empty cell."""
    nodes = without_gaps(nodes)
    if nodes[1:] and word_of(nodes[-1]) in PUNCTUATION:
        nodes.pop()
    if not nodes:
        return None
    if len(nodes) == 1 and isinstance(nodes[0], Frac):
        return _item(nodes[0], text)
    written = read_matrix(nodes, text)
    if all(isinstance(node, Frac) for node in nodes):
        raise syntax_error("a cell holds one fraction; expected & or \\\\", text, nodes[1].at)
    return written


def _bracket(bracket: Bracket, text: str) -> Written:
    """Return the matrix in a pair of brackets, where `,` may end an entry and `;` a row.

    Several arrays without brackets of their own are the columns of one matrix.
    """
    body = without_gaps(bracket.body)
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
            if not cell:
                raise syntax_error("an entry is missing in these brackets", text, bracket.at)
            for node in cell:
                if not isinstance(node, Frac):
                    raise refusal(node, text)
                rows[-1].append(_item(node, text))
    return Grid(bracket.at, rows)
