"""Pairing the brackets of a formula, which TeX itself does not treat as groups."""

from bipmat_reference.values.deadline import check_deadline

from ..source import require_depth
from ..tex.tokens import Token
from ..vocabulary import CLOSERS, GAPS, LAYOUTS, MATRICES, NEW_LINE, ONE_FORMULA, OPENERS
from .nodes import CONTINUED, Array, Bracket, Frac, Node, without_gaps, word_of
from .scripts import move_prescripts
from .slashes import with_slash_fractions

# Each closer with its opener. These are brackets only right around an array, since elsewhere they
# are dividers and sets.
_AROUND_AN_ARRAY = {
    "|": "|",
    "\\|": "\\|",
    "\\}": "\\{",
    "\\rangle": "\\langle",
    "\\rrbracket": "\\llbracket",
}


def has_brackets(array: Array) -> bool:
    """Return whether the environment prints its own brackets, as `pmatrix` does."""
    named = MATRICES.fullmatch(array.name)
    return bool(named and named[1])


def pair_brackets(nodes: list[Node], text: str, depth: int = 0) -> list[Node]:
    """Return the nodes with each pair of brackets as a `Bracket`, except inside fractions.

    A bracket without a partner stays a token. Within each pair, a transpose that is written
    before its matrix is moved behind it, and a fraction with a slash becomes a `Frac`.
    """
    check_deadline()
    if len(nodes) == 1 and isinstance(nodes[0], Frac):  # most cells need no more work
        return nodes
    levels: list[list[Node]] = [[]]  # the outermost nodes, then those from each open bracket on
    for node in _without_layouts(nodes):
        inner_depth = depth + len(levels)
        require_depth(inner_depth, text, node.at)
        word, level = word_of(node), levels[-1]
        if word in OPENERS:
            levels.append([node])
        elif word in CLOSERS and len(levels) > 1:
            opener, *body = levels.pop()
            levels[-1].append(Bracket(opener.at, with_slash_fractions(move_prescripts(body))))
        elif word in _AROUND_AN_ARRAY and (start := _opener_of_array(level, word)) is not None:
            level[start:] = [Bracket(level[start].at, level[start + 1 :], word.endswith("|"))]
        elif isinstance(node, Array):
            rows = [[pair_brackets(cell, text, inner_depth) for cell in row] for row in node.rows]
            level.append(node._replace(rows=rows))
        elif isinstance(node, Token | Frac):
            level.append(node)
        else:
            level.append(node._replace(body=pair_brackets(node.body, text, inner_depth)))
    return with_slash_fractions(move_prescripts([node for level in levels for node in level]))


def _opener_of_array(nodes: list[Node], closer: str) -> int | None:
    """Return the index of the closer's opener, if only an array without brackets follows it."""
    visible = (k for k in reversed(range(len(nodes))) if word_of(nodes[k]) not in GAPS)
    last, start = next(visible, None), next(visible, None)
    if last is None or start is None or word_of(nodes[start]) != _AROUND_AN_ARRAY[closer]:
        return None
    array = nodes[last]
    return start if isinstance(array, Array) and not has_brackets(array) else None


def _without_layouts(nodes: list[Node]) -> list[Node]:
    r"""Replace each array that only lays a formula out in lines by its cells, `&` and `\\`.

    That is an array without brackets of its own that holds an `=` or has a brace on just one side,
    or an environment such as `aligned` that does not stand in brackets.
    """
    words = ["", *map(word_of, without_gaps(nodes)), ""]
    result: list[Node] = []
    k = 0  # the index of the node in `words`
    for node in nodes:
        k += word_of(node) not in GAPS
        if isinstance(node, Array) and _is_layout(node, words[k - 1], words[k + 1]):
            line_end = CONTINUED if node.name in ONE_FORMULA else NEW_LINE
            for i, row in enumerate(node.rows):
                for j, cell in enumerate(row):
                    if i or j:
                        result.append(Token("&" if j else line_end, (cell or [node])[0].at))
                    result += _without_layouts(cell)
        else:
            result.append(node)
    return result


def _is_layout(array: Array, before: str, after: str) -> bool:
    if has_brackets(array):
        return False
    if (before == "\\{") != (after == "\\}"):
        return True
    has_equation = any(word_of(n) == "=" for row in array.rows for cell in row for n in cell)
    return has_equation or (array.name in LAYOUTS and not (before in OPENERS and after in CLOSERS))
