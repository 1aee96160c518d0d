"""Reading the text notation in full, by the grammar `text.lark`.

The grammar only finds fractions, separators and groups in brackets. This module decides whether a
group is a matrix, one of its rows, a factor or an entry.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from lark import Token

from bipmat_reference.values import Error
from bipmat_reference.values.deadline import check_deadline

from .blocks import LOOKALIKES
from .grammar import Node, kind_of, start_of, subtrees, syntax_tree, tokens
from .pasted import unnamed
from .source import blanked, require_depth, syntax_error
from .written import Block, Cell, Factors, Fraction, Grid, Row, Written, transposed, without_spacers

# Word's linear format writes a matrix as ■(a&b@c&d), and a fraction as (1|2)/(3|0).
_REPLACEMENTS = str.maketrans({**LOOKALIKES, "@": ";", "■": " ", "├": " ", "┤": " "})
_REPLACEMENTS |= str.maketrans({"｛": "{", "｝": "}"})
_SIDE_IN_PARENTHESES = re.compile(r"\(([0-9|∅{}, ]++)\)(?= *+/)|(?<=/)( *+)\(([0-9|∅{}, ]++)\)")
_CALL = re.compile(r"\A\s*+(?:\w++\.)?(?:[Mm]atrix|mat|array|parse)(?=\()")
_PHI = re.compile("[φϕΦ]")
_QUOTED = re.compile(r"""(["'`])([^"'`]*)\1""")
_FULL_STOP = re.compile(r"\.\s*\Z")
_UNSPACED = re.compile(r"(?:\{[0-9,\s]*+\}|[0-9|/,∅])++")
_DIGITS_WITH_COMMAS = re.compile(r"\{[^}]*\}|([0-9]++(?:,[0-9]++)++)|[0-9]++")  # outside sets
_NO_BARS = re.compile(r"[\s0-9|∅{},()\[\]⎛⎜⎝⎞⎟⎠─—_.-]*")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}

_Child = Node | Token


def read_text(part: str, text: str, start: int = 0) -> Written:
    """Return what is written in the `part` of `text` from `start` on, which has no comments."""
    # Blank a leading `C =` or `matrix`, quotes, a closing full stop and Word's parentheses.
    part = _PHI.sub("∅", blanked(_CALL, unnamed(part.translate(_REPLACEMENTS))))
    part = blanked(_FULL_STOP, _QUOTED.sub(r" \2 ", blanked(_FULL_STOP, part)))
    part = _SIDE_IN_PARENTHESES.sub(r"\2 \1\3 ", part)
    try:
        tree = syntax_tree("text", part, text, start)
    except Error as error:
        if error.code == "syntax" and (better := _likely_cause(part, text, start)):
            raise better from None
        raise
    return _TextReader(text).sequence(tree.children, start_of(tree), 0)


def _likely_cause(part: str, text: str, start: int) -> Error | None:
    """Return a better error for text copied from a PDF, or for commas in a block, or else None."""
    if _NO_BARS.fullmatch(part) and len(part.split()) > 1 and re.search("[0-9]", part):
        reason = (
            "the fraction bars are lost, as when a matrix is copied from a PDF; "
            "paste the LaTeX, or use / as in 1|2/3|0"
        )
        return syntax_error(reason, text, start + len(part) - len(part.lstrip()))
    for word in _UNSPACED.finditer(part):
        if word[0].count("/") == 1:  # so its commas cannot be separating entries
            for found in _DIGITS_WITH_COMMAS.finditer(part, *word.span()):
                if labels := found[1] and found[1][:40]:
                    run = labels.replace(",", "")
                    short = f" or {run}" if len(run) == labels.count(",") + 1 else ""
                    reason = f"a comma parts entries; for one block write {{{labels}}}{short}"
                    return syntax_error(reason, text, start + found.start())
    return None


def _split(parts: Sequence[_Child], kind: str) -> list[list[_Child]]:
    pieces: list[list[_Child]] = [[]]
    for part in parts:
        if kind_of(part) == kind:
            pieces.append([])
        else:
            pieces[-1].append(part)
    return pieces


def _is_entry(node: Node) -> bool:
    """Return whether the node is a fraction, or a product in square brackets."""
    if node.data == "fraction":
        return True
    inner = subtrees(node)
    if tokens(node)[0] != "[" or not inner:
        return False
    are_factors = all(n.data == "group" and tokens(n)[0] == "(" for n in inner)
    return are_factors and "NEXT" not in map(kind_of, node.children)


class _TextReader:
    def __init__(self, text: str) -> None:
        self._text = text

    def sequence(self, parts: Sequence[_Child], at: int, depth: int) -> Written:
        """Return the matrix or product that the whole input, or the inside of a group, spells."""
        require_depth(depth, self._text, at)
        if len(pieces := _split(parts, "TIMES")) > 1:
            factors = [self.sequence(piece, at, depth + 1) for piece in pieces]
            return Factors(factors[0].at, factors)
        nodes = [part for part in parts if not isinstance(part, Token)]
        if not nodes:
            raise syntax_error("a matrix is missing here", self._text, at)
        at = start_of(nodes[0])
        if all(map(_is_entry, nodes)):
            return self._grid(parts, at, depth)
        if stray := next((node for node in nodes if node.data == "fraction"), None):
            reason = "each factor stands in parentheses, and a product that is an entry in [ ]"
            raise syntax_error(reason, self._text, start_of(stray))
        groups = [self._group(node, depth + 1) for node in nodes]
        if len(groups) == 1:
            return groups[0]
        # Several groups are factors, as in (a)(b) and [a][b], or else rows, as in [a], [b].
        first, last = (next(k for k, p in enumerate(parts) if p is nodes[n]) for n in (0, -1))
        between = {part.type for part in parts[first:last] if isinstance(part, Token)}
        in_parentheses = all(tokens(node)[0] == "(" for node in nodes)
        if "NEXT" not in between and (in_parentheses or not between):
            return Factors(at, groups)
        return self._bracketed_rows(groups, parts[first : last + 1])

    def _bracketed_rows(self, groups: list[Written], parts: Sequence[_Child]) -> Grid:
        """Return the matrix `[[a, b], [c, d]]`, or one with `[a b]` on each line, as in Sage."""
        for part, following in pairwise(parts):
            if kind_of(part) == kind_of(following) == "group":
                reason = "rows in brackets need a comma or a new line between them"
                raise syntax_error(reason, self._text, start_of(following))
        between_groups = _split(parts, "group")[1:-1]
        marks = [{str(t) for t in gap if kind_of(t) == "NEXT"} for gap in between_groups]
        for group, mark in zip(groups[1:], marks, strict=True):
            if "&" in mark or mark != marks[0]:
                reason = "these brackets may hold a row or an entry; write an entry without them"
                raise syntax_error(reason, self._text, group.at)
        rows = []
        for group in groups:
            if not isinstance(group, Grid) or len(group.rows) != 1:
                reason = "expected one row in these brackets; factors stand side by side"
                raise syntax_error(reason, self._text, group.at)
            rows += group.rows
        return Grid(groups[0].at, rows)

    def _grid(self, parts: Sequence[_Child], at: int, depth: int) -> Grid:
        """Return the matrix of these entries. Both a space and a NEXT token start a new column."""
        rows: list[Row] = []
        for line in _split(parts, "ROW_END"):
            row: list[tuple[int, Cell]] = []
            column = 0
            for cell in _split(line, "NEXT"):
                for k, node in enumerate(cell):
                    assert not isinstance(node, Token)
                    row.append((column + k, self._entry(node, depth)))
                column += len(cell) or 1
            rows.append(row)
        return Grid(at, without_spacers(rows, self._text))

    def _entry(self, node: Node, depth: int) -> Cell:
        check_deadline()
        if node.data == "group":
            return self._group(node, depth + 1)
        outputs, inputs = (
            [Block(start_of(token), str(token)) for token in tokens(side)]
            for side in subtrees(node)
        )
        return Fraction(start_of(node), outputs, inputs)

    def _group(self, node: Node, depth: int) -> Written:
        is_transposed = kind_of(node.children[-1]) == "TRANSPOSE"
        opener, *parts, closer = node.children[:-1] if is_transposed else node.children
        if closer != (expected := _CLOSERS[str(opener)]):
            reason = f"found '{closer}', but expected '{expected}'"
            raise syntax_error(reason, self._text, start_of(closer))
        written = self.sequence(parts, start_of(node), depth)._replace(at=start_of(node))
        return transposed(written, self._text) if is_transposed else written
