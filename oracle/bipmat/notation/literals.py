"""Reading lists that are not JSON, by a grammar and never by evaluating them."""

from lark import Token

from bipmat_reference.values import Error

from .blocks import number
from .grammar import Node, require_depth, start_of, subtrees, syntax_tree
from .source import point, syntax_error


def read_literal(text: str) -> object:
    """The nested lists, sets and products that the text spells."""
    return _values(syntax_tree("lists", text), text, 0)[0]


def _values(node: Node, text: str, depth: int) -> list[object]:
    require_depth(depth, text, start_of(node))
    values: list[object] = []
    for child in node.children:
        if not isinstance(child, Token):
            values.append(_collection(child, text, depth + 1))
        elif child.type == "NUMBER":
            try:
                values.append(number(child))
            except Error as error:
                raise point(error, text, start_of(child)) from None
    return values


def _collection(node: Node, text: str, depth: int) -> object:
    values = _values(node, text, depth)
    if node.data == "product":
        return {"product": values[0]}
    if node.data == "set" and subtrees(node):
        reason = "a set has no order, so it can only hold the labels of one block"
        raise syntax_error(reason, text, start_of(node))
    if node.data == "set" and len(set(values)) == len(values):
        return set(values)
    return values
