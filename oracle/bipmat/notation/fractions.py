"""Building a matrix from the syntax tree of text or LaTeX."""

from lark import Token

from bipmat_reference.values import Bipartition, Entry, Error, Matrix, product_of
from bipmat_reference.values.errors import in_factor, place_in_entry
from bipmat_reference.values.lists import as_entry

from . import blocks
from .grammar import Node, require_depth, start_of, subtrees, syntax_tree, tokens
from .source import point, syntax_error


def read_fractions(grammar: str, text: str) -> Matrix:
    """Read the text under the grammar "text" or "latex"."""
    tree = syntax_tree(grammar, text)
    large_labels = any(
        blocks.has_large_label(token)
        for partition in tree.find_data("partition")
        for token in tokens(partition)
    )
    braces = "\\{%s\\}" if grammar == "latex" else "{%s}"
    return _Builder(text, large_labels, braces).matrix(subtrees(tree)[0], 0)


class _Builder:
    def __init__(self, text: str, large_labels: bool, braces: str) -> None:
        self._text = text
        self._large_labels = large_labels
        self._braces = braces

    def matrix(self, node: Node, depth: int) -> Matrix:
        require_depth(depth, self._text, start_of(node))
        try:
            if node.data == "product":
                factors = []
                for k, factor in enumerate(parts := subtrees(node), 1):
                    if len(parts) == 1:
                        return self.matrix(factor, depth + 1)
                    with in_factor(k):
                        factors.append(self.matrix(factor, depth + 1))
                return product_of(factors)
            return self._grid(self._cells(node), depth)
        except Error as error:
            raise point(error, self._text, start_of(node)) from None

    def _cells(self, node: Node) -> list[list[Node]]:
        if node.data == "cells":
            return [subtrees(node)]
        if node.data == "matrix":
            return self._without_spacers(subtrees(node))
        if node.data == "environment":
            begin, end = tokens(node)
            if (name := _environment(begin)) != _environment(end):
                raise syntax_error(f"expected \\end{{{name}}}", self._text, start_of(end))
        cells = self._cells(subtrees(node)[0])
        if not any(token.type == "TRANSPOSE" for token in tokens(node)):
            return cells
        if len(set(map(len, cells))) > 1:
            raise syntax_error("these rows differ in length", self._text, start_of(node))
        return [list(column) for column in zip(*cells, strict=True)]

    def _without_spacers(self, rows: list[Node]) -> list[list[Node]]:
        """LaTeX may have empty rows and columns, but an empty cell among full ones is a gap."""
        filled = [row for row in rows if subtrees(row)]
        patterns = [_filled_columns(row) for row in filled]
        for row, pattern in zip(filled, patterns, strict=True):
            if pattern != patterns[0] and len(pattern) == len(patterns[0]):
                reason = "this row leaves other cells empty than the first row does"
                raise syntax_error(reason, self._text, start_of(row))
        return [subtrees(row) for row in filled]

    def _grid(self, cells: list[list[Node]], depth: int) -> Matrix:
        rows: list[list[Entry]] = []
        for i, row in enumerate(cells, 1):
            rows.append([])
            for j, cell in enumerate(row, 1):
                try:
                    rows[-1].append(self._entry(cell, depth))
                except Error as error:
                    place_in_entry(error, i, j)
                    raise point(error, self._text, start_of(cell)) from None
        try:
            return Matrix(rows)
        except Error as error:
            if cells:
                at_fault = cells[(error.place.row or 1) - 1][(error.place.column or 1) - 1]
                point(error, self._text, start_of(at_fault))
            raise

    def _entry(self, node: Node, depth: int) -> Entry:
        if node.data == "product":
            return as_entry(self.matrix(node, depth + 1))
        if not subtrees(node):  # \frac12, whose arguments are one digit each
            above, below = filter(str.isdigit, tokens(node)[0])
            return Bipartition([blocks.labels(below, False)], [blocks.labels(above, False)])
        outputs, inputs = (
            [self._block(token) for token in tokens(side) if token.type != "BAR"]
            for side in subtrees(node)
        )
        return Bipartition(inputs, outputs)

    def _block(self, token: Token) -> list[int]:
        try:
            return blocks.labels(token, self._large_labels, self._braces)
        except Error as error:
            raise point(error, self._text, start_of(token)) from None


def _environment(token: Token) -> str:
    return token.partition("{")[2].partition("}")[0]


def _filled_columns(row: Node) -> list[int]:
    """Counted by the `&` signs, which only the LaTeX grammar keeps."""
    columns, column = [], 0
    for child in row.children:
        if isinstance(child, Token):
            column += 1
        else:
            columns.append(column)
    return columns
