"""Reading lists that are not JSON, by a grammar and never by evaluating them."""

import re
from collections.abc import Iterable

from lark import Token

from bipmat_reference.values import Error, LimitError

from .grammar import Node, start_of, subtrees, syntax_tree, tokens
from .lists import label
from .source import locate, require_depth, syntax_error

MAX_RANGE_LABELS = 1_000_000

# Calls that only give a type to what they hold. Any other may change it.
_MODULE = re.compile(r"(?:np|numpy|sympy|sp)\.")
_NUMBERS = re.compile(r"u?int(?:8|16|32|64|p|c|_)?|float(?:32|64)?|u?long(?:long)?|Integer|ZZ|mpz")
_LISTS = ("list", "tuple", "array", "asarray", "List", "Matrix", "Array", "OrderedSetPartition")
_SETS = ("set", "frozenset", "Set")
_OF_MEMBERS = ("Tuple", "FiniteSet", "Bipartition")
_REARRANGING = re.compile(r"transpose(?!_?rotat)|reverse|flip|sort|rot90", re.IGNORECASE)
_BRACKET = re.compile(r"[\[{]")
_CALL = re.compile(r"(?<![\w.])([A-Za-z_][\w.]*+)\s*+\(")


class Located(list[object]):
    """A list that knows its offset in the text."""

    def __init__(self, members: Iterable[object], at: int) -> None:
        super().__init__(members)
        self.at = at


def read_literal(part: str, text: str, start: int = 0) -> object:
    """The nested lists and products in a part of the text, which starts at this offset."""
    if (dots := part.find("...")) >= 0:
        reason = "a part of this array was left out in printing; print its tolist()"
        raise syntax_error(reason, text, start + dots)
    bracket = _BRACKET.search(part)
    for call in _CALL.finditer(part, bracket.end() if bracket else len(part)):
        if not _is_a_type(_name(call[0])):
            raise _not_evaluated(call[1], text, start + call.start())
    tree = syntax_tree("lists", part, text, start)
    # The calls around the whole input may be almost any: `print(dimension(...))`.
    (value,) = _members(tree)
    while not isinstance(value, Token) and value.data == "call" and len(_members(value)) == 1:
        if _name(tokens(value)[0]) in (*_OF_MEMBERS, "Product"):
            break
        if _REARRANGING.search(name := _name(tokens(value)[0])):
            raise _not_evaluated(name, text, start_of(value))
        (value,) = _members(value)
    return _Reader(text, _has_braces_only(value)).value(value, 0)


def _members(node: Node) -> list[Node | Token]:
    kinds = ("NUMBER", "EMPTY_SET")
    return [c for c in node.children if not isinstance(c, Token) or c.type in kinds]


def _name(call: str) -> str:
    return _MODULE.sub("", call[:-1].strip())


def _is_a_type(name: str) -> bool:
    types = *_LISTS, *_SETS, *_OF_MEMBERS, "EmptySet", "Product"
    return name in types or bool(_NUMBERS.fullmatch(name))


def _not_evaluated(name: str, text: str, at: int) -> Error:
    reason = f"expected a list or a label, found a call of {name[:40]}; input is never evaluated"
    return syntax_error(reason, text, at)


def _has_braces_only(node: Node | Token) -> bool:
    """Mathematica's lists, whose braces keep their order."""
    pending = [] if isinstance(node, Token) else [node]
    while pending:
        if (node := pending.pop()).data != "set":
            return False
        pending += subtrees(node)
    return True


class _Reader:
    def __init__(self, text: str, braces_are_lists: bool) -> None:
        self._text = text
        self._braces_are_lists = braces_are_lists
        self._range_labels = 0

    def value(self, node: Node | Token, depth: int) -> object:
        at = start_of(node)
        require_depth(depth, self._text, at)
        if isinstance(node, Token):
            try:
                return label(node.removesuffix("L")) if node.type == "NUMBER" else Located([], at)
            except Error as error:
                raise locate(error, self._text, at) from None
        values = Located((), at)
        for member in _members(node):
            values.append(self.value(member, depth + 1))
        if node.data == "product":
            return {"product": values[0]}
        if node.data == "range":
            return self._range(values)
        self._require_commas(node)
        if node.data == "call":
            return self._call(_name(tokens(node)[0]), values)
        return self._set(values) if node.data == "set" and not self._braces_are_lists else values

    def _require_commas(self, node: Node) -> None:
        """numpy prints no commas, but in `[9, 1 2]` one is missing or a space too many."""
        kinds = [c.type if isinstance(c, Token) else "" for c in node.children]
        if "COMMA" in kinds:
            for k in range(1, len(kinds)):
                if kinds[k - 1] == kinds[k] == "NUMBER":
                    reason = "a comma is missing before this number"
                    raise syntax_error(reason, self._text, start_of(node.children[k]))

    def _range(self, ends: Located) -> Located:
        """GAP's `[ 1 .. 3 ]`."""
        low, high = ends
        if not isinstance(low, int) or not isinstance(high, int):
            raise syntax_error("a range runs between integers", self._text, ends.at)
        self._range_labels += max(high - low + 1, 0)
        if self._range_labels > MAX_RANGE_LABELS:
            reason = f"the ranges of an input hold at most {MAX_RANGE_LABELS} labels"
            raise locate(LimitError("too_large", reason), self._text, ends.at)
        return Located(range(low, high + 1), ends.at)

    def _call(self, name: str, values: Located) -> object:
        if name in _OF_MEMBERS:
            return self._set(values) if name == "FiniteSet" else values
        only = values[0] if len(values) == 1 else None if values else values
        if _NUMBERS.fullmatch(name) and isinstance(only, int | float):
            return only
        if name == "Product" and isinstance(only, Located):
            return {"product": only}
        if name in _LISTS + _SETS and isinstance(only, Located):
            return self._set(Located(only, values.at)) if name in _SETS else only
        raise _not_evaluated(name, self._text, values.at)

    def _set(self, values: Located) -> Located:
        if not all(isinstance(value, int | float) for value in values):
            reason = "a set has no order, so it can only hold the labels of one block"
            raise syntax_error(reason, self._text, values.at)
        return values
