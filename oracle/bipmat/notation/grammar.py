"""Running a lark grammar, with its errors in plain words."""

import re
from functools import cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from bipmat_reference.values import LimitError
from bipmat_reference.values.product import MAX_NESTING

from .source import point, syntax_error

Node = Tree[Token]

# A level of products takes at most five levels of any grammar here.
_MAX_DEPTH = 6 * MAX_NESTING

_WORD = re.compile(r"\\[a-zA-Z]+|.", re.DOTALL)
_WORDS = {
    "DIGITS": "digits",
    "EMPTY": "an empty block",
    "BAR": "'|'",
    "NUMBER": "a number",
    "$END": "the end",
    "_NL": "a new line",
    "_ROW_END": "the end of a row",
    "FRAC": "\\frac",
    "BEGIN": "\\begin",
    "END": "\\end",
    "OPEN": "'('",
    "_CLOSE": "')'",
}


@cache
def _parser(name: str) -> Lark:
    grammar = Path(__file__).with_name(f"{name}.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer="basic")


def syntax_tree(name: str, text: str) -> Node:
    """The tree of the text under the grammar `name`.lark."""
    parser = _parser(name)
    try:
        return parser.parse(text)
    except UnexpectedCharacters as error:
        offset = error.pos_in_stream or 0
        word = _WORD.findall(text[offset : offset + 30])[0]
        reason = f"'{_visible(word)}' has no meaning here"
        if word == "=":
            reason = "an input holds one matrix or product; give one side of this equation"
        raise syntax_error(reason, text, offset) from None
    except UnexpectedToken as error:
        ended = error.token.type == "$END"
        found = "the input ends" if ended else f"found '{_visible(error.token[:30])}'"
        wanted = sorted(filter(None, (_word(parser, name) for name in error.expected)))
        offset = len(text.rstrip()) if ended else error.token.start_pos or 0
        reason = f"{found}, but expected {' or '.join(dict.fromkeys(wanted)) or 'something else'}"
        raise syntax_error(reason, text, offset) from None


def _visible(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def _word(parser: Lark, terminal: str) -> str | None:
    if terminal in _WORDS:
        return _WORDS[terminal]
    pattern = parser.get_terminal(terminal).pattern
    return f"'{pattern.value}'" if pattern.type == "str" else None


def require_depth(depth: int, text: str, offset: int) -> None:
    """Refuse deep brackets before Python's own limit on recursion does."""
    if depth > _MAX_DEPTH:
        reason = f"brackets are nested too deeply; products may be nested {MAX_NESTING} deep"
        raise point(LimitError("too_deep", reason), text, offset)


def subtrees(node: Node) -> list[Node]:
    return [child for child in node.children if isinstance(child, Tree)]


def tokens(node: Node) -> list[Token]:
    return [child for child in node.children if isinstance(child, Token)]


def start_of(node: Node | Token) -> int:
    """The offset of the first token that the tree keeps."""
    while isinstance(node, Tree):
        if not node.children:
            return 0
        node = node.children[0]
    return node.start_pos or 0
