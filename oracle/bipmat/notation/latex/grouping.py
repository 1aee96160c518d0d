"""What the eye groups and TeX does not: pairs of brackets, lines of a layout, slashes."""

from ..source import require_depth
from ..tex.tokens import Token
from ..vocabulary import CLOSERS, GAP, GAPS, LAYOUTS, MATRICES, NEW_LINE, ONE_FORMULA, OPENERS
from .nodes import CONTINUED, WORDS, Array, Aside, Bracket, Node, Over, split, word_of
from .scripts import on_the_right

# These are brackets only right around an array; elsewhere they are dividers and sets.
_FENCES = {"|": "|", "\\|": "\\|", "\\}": "\\{", "\\rangle": "\\langle"}
_FENCES |= {"\\rrbracket": "\\llbracket"}
_BLOCK_STARTS, _BLOCK_ENDS = ("∅", "\\{"), ("∅", "\\}")


def has_brackets(array: Array) -> bool:
    named = MATRICES.fullmatch(array.name)
    return bool(named and named[1])


def grouped(nodes: list[Node], text: str, depth: int = 0) -> list[Node]:
    """The nodes with their brackets paired, in all but the two sides of a fraction."""
    if len(nodes) == 1 and isinstance(nodes[0], Over):
        return nodes
    levels: list[list[Node]] = [[]]
    for node in _laid_out(nodes):
        require_depth(depth + len(levels), text, node.at)
        word, level = word_of(node), levels[-1]
        if word in OPENERS:
            levels.append([node])
        elif word in CLOSERS and len(levels) > 1:
            opener, *body = levels.pop()
            levels[-1].append(Bracket(opener.at, _slashes(on_the_right(body))))
        elif word in _FENCES and (start := _fenced(level, _FENCES[word])) is not None:
            level[start:] = [Bracket(level[start].at, level[start + 1 :])]
        elif isinstance(node, Array):
            inner = depth + len(levels)
            rows = [[grouped(cell, text, inner) for cell in row] for row in node.rows]
            level.append(node._replace(rows=rows))
        elif isinstance(node, Aside):
            level.append(node._replace(body=grouped(node.body, text, depth + len(levels))))
        else:
            level.append(node)
    return _slashes(on_the_right([node for level in levels for node in level]))


def _fenced(nodes: list[Node], opener: str) -> int | None:
    """Where this opener stands, if only an array without brackets follows it."""
    shown = (k for k in reversed(range(len(nodes))) if word_of(nodes[k]) not in GAPS)
    last, start = next(shown, None), next(shown, None)
    if last is None or start is None or word_of(nodes[start]) != opener:
        return None
    array = nodes[last]
    return start if isinstance(array, Array) and not has_brackets(array) else None


def _laid_out(nodes: list[Node]) -> list[Node]:
    """Dissolve the arrays that only arrange a formula in lines."""
    if not any(isinstance(node, Array) for node in nodes):
        return nodes
    shown = [word_of(node) for node in nodes if word_of(node) not in GAPS]
    result: list[Node] = []
    k = -1
    for node in nodes:
        k += word_of(node) not in GAPS
        if not isinstance(node, Array) or has_brackets(node):
            result.append(node)
            continue
        is_enclosed = k > 0 and shown[k - 1] in OPENERS and "".join(shown[k + 1 : k + 2]) in CLOSERS
        has_equation = any(word_of(n) == "=" for row in node.rows for cell in row for n in cell)
        if has_equation or (node.name in LAYOUTS and not is_enclosed):
            line_end = CONTINUED if node.name in ONE_FORMULA else NEW_LINE
            for i, row in enumerate(node.rows):
                for j, cell in enumerate(row):
                    if i or j:
                        result.append(Token("&" if j else line_end, (cell or [node])[0].at))
                    result += _laid_out(cell)
        else:
            result.append(node)
    return result


def _slashes(nodes: list[Node]) -> list[Node]:
    """`1|2/3|0` is a fraction too, where nothing symbolic touches it."""
    if not any(word_of(node) == "/" for node in nodes):
        return nodes
    result: list[Node] = []
    stretch: list[Node] = []
    for node in [*_tightened(nodes), Token("", 0)]:
        word = word_of(node)
        if word.isdigit() or word in ("|", "/", ",", "∅", "\\{", "\\}"):
            stretch.append(node)
            continue
        before = result[-1] if result else None
        after_script = isinstance(before, Aside) and before.mark != WORDS
        is_touched = after_script or word_of(before).isalpha() or word.isalpha()
        result += stretch if is_touched else _fractions(stretch)
        result.append(node)
        stretch = []
    return result[:-1]


def _tightened(nodes: list[Node]) -> list[Node]:
    """Without small gaps beside a divider or a slash, and with `{}^1/{}_2` as a fraction."""
    result: list[Node] = []
    for node in nodes:
        word = word_of(node)
        while word in ("|", "/") and result and word_of(result[-1]) == GAP:
            result.pop()
        last = word_of(result[-1]) if result else ""
        above = result[-2] if last == "/" and result[1:] else None
        if isinstance(above, Aside) and isinstance(node, Aside) and above.mark + node.mark == "^_":
            result[-2:] = [Over(above.at, above.body, node.body)]
        elif word != GAP or last not in ("|", "/"):
            result.append(node)
    return result


def _fractions(stretch: list[Node]) -> list[Node]:
    """One fraction, perhaps with commas in its blocks, or several with commas between them."""
    several = sum(word_of(node) == "/" for node in stretch) > 1
    result: list[Node] = []
    start = in_set = 0
    for k, node in enumerate([*stretch, Token(",", 0)]):
        word = word_of(node)
        in_set += (word == "\\{") - (word == "\\}")
        is_outer = several or k == start or k >= len(stretch) - 1
        if k == len(stretch) or (word == "," and not in_set and is_outer):
            piece, sides = stretch[start:k], split(stretch[start:k], "/")
            if len(sides) == 2 and all(map(_is_blocks, sides)):
                piece = [Over(piece[0].at, sides[0], sides[1], is_slash=True)]
            elif piece and several:
                return stretch
            result += piece + stretch[k : k + 1]
            start = k + 1
    return result


def _is_blocks(side: list[Node]) -> bool:
    first, last = (word_of(side[0]), word_of(side[-1])) if side else ("", "")
    return (first.isdigit() or first in _BLOCK_STARTS) and (last.isdigit() or last in _BLOCK_ENDS)
