"""Parsing with a lark grammar, and putting its errors in plain words."""

import re
from functools import cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from bipmat_reference.values.deadline import check_deadline

from .source import printable, syntax_error, unknown_word_error

Node = Tree[Token]

_WORD = re.compile(r"\\[a-zA-Z]+|[a-zA-Z_]+|.", re.DOTALL)
_DESCRIPTIONS = {
    "DIGITS": "digits",
    "EMPTY": "an empty block",
    "BAR": "'|'",
    "NUMBER": "a number",
    "$END": "the end",
    "ROW_END": "the end of a row",
    "OPEN": "an opening bracket",
    "CLOSE": "a closing bracket",
}


@cache
def _parser(name: str) -> Lark:
    grammar = Path(__file__).with_name(f"{name}.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer="basic")


def syntax_tree(name: str, part: str, text: str, start: int) -> Node:
    """Parse the `part` of `text` from `start` on by `name`.lark. Offsets count in all of `text`."""
    parser = _parser(name)
    try:
        reading = parser.parse_interactive(part)
        for token in reading.iter_parse():
            check_deadline()
            token.start_pos = (token.start_pos or 0) + start
        tree: Node = reading.feed_token(Token("$END", ""))
    except UnexpectedCharacters as error:
        offset = error.pos_in_stream or 0
        word = _WORD.findall(part[offset : offset + 30])[0]
        raise unknown_word_error(word, text, start + offset) from None
    except UnexpectedToken as error:
        ended = error.token.type == "$END"
        found = "the input ends" if ended else f"found '{printable(error.token[:40])}'"
        wanted = sorted(filter(None, (_describe(parser, name) for name in error.expected)))
        offset = start + len(part.rstrip()) if ended else error.token.start_pos or 0
        reason = f"{found}, but expected {' or '.join(dict.fromkeys(wanted)) or 'something else'}"
        raise syntax_error(reason, text, offset) from None
    return tree


def _describe(parser: Lark, terminal: str) -> str | None:
    """Return how an error names a terminal of the grammar, or None if it is not worth naming."""
    if terminal in _DESCRIPTIONS:
        return _DESCRIPTIONS[terminal]
    pattern = parser.get_terminal(terminal).pattern
    return f"'{pattern.value}'" if pattern.type == "str" else None


def subtrees(node: Node) -> list[Node]:
    return [child for child in node.children if isinstance(child, Tree)]


def tokens(node: Node) -> list[Token]:
    return [child for child in node.children if isinstance(child, Token)]


def start_of(node: Node | Token) -> int:
    """Return the offset of the first token in the tree."""
    while isinstance(node, Tree):
        node = node.children[0]
    return node.start_pos or 0


def kind_of(part: Node | Token) -> str:
    """Return the name in the grammar of a token or a rule, such as "NEXT" or "group"."""
    return part.type if isinstance(part, Token) else str(part.data)
