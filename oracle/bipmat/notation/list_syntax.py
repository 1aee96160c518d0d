"""Reading lists as Python, numpy, Sage, GAP and others print them, by the grammar `lists.lark`."""

import re
from collections.abc import Iterable
from itertools import pairwise

from lark import Token

from bipmat_reference.values import Error, LimitError
from bipmat_reference.values.deadline import check_deadline

from .grammar import Node, kind_of, start_of, syntax_tree, tokens
from .lists import read_number
from .source import locate, require_depth, syntax_error

MAX_RANGE_LABELS = 1_000_000

# Inside the lists, only calls that merely give their argument a type are accepted.
_MODULE = re.compile(r"(?:np|numpy|sympy|sp)\.")
_NUMBERS = re.compile(r"u?int(?:8|16|32|64|p|c|_)?|float(?:32|64)?|u?long(?:long)?|Integer|ZZ|mpz")
_LISTS = ("list", "tuple", "array", "asarray", "List", "Matrix", "Array", "OrderedSetPartition")
_SETS = ("set", "frozenset", "Set")
_VARIADIC = ("Tuple", "FiniteSet", "Bipartition")  # their arguments are the members
_REARRANGING = re.compile(r"transpose(?!_?rotat)|reverse|flip|sort|rot90", re.IGNORECASE)
_BRACKET = re.compile(r"[\[{]")
_CALL = re.compile(r"(?<![\w.])([A-Za-z_][\w.]*+)\s*+\(")


class Located(list[object]):
    """A list that knows its offset in the text."""

    def __init__(self, members: Iterable[object], at: int) -> None:
        super().__init__(members)
        self.at = at


def read_literal(part: str, text: str, start: int = 0) -> object:
    """Return the nested lists, as JSON would give them, in the `part` of `text` from `start` on."""
    if (dots := part.find("...")) >= 0:
        reason = "a part of this array was left out in printing; print its tolist()"
        raise syntax_error(reason, text, start + dots)
    bracket = _BRACKET.search(part)
    for call in _CALL.finditer(part, bracket.end() if bracket else len(part)):
        if not _is_a_type(_name(call[0])):
            raise _not_evaluated(call[1], text, start + call.start())
    tree = syntax_tree("lists", part, text, start)
    # Calls around the whole input, as in `print(dimension(…))`, are dropped, unless they reorder.
    (value,) = _members(tree)
    while not isinstance(value, Token) and value.data == "call" and len(_members(value)) == 1:
        if (name := _name(tokens(value)[0])) in (*_VARIADIC, "Product"):
            break
        if _REARRANGING.search(name):
            raise _not_evaluated(name, text, start_of(value))
        (value,) = _members(value)
    return _ListReader(text, _has_braces_only(value)).value(value, 0)


def _members(node: Node) -> list[Node | Token]:
    """Return the values in a list or a call, without its brackets and commas."""
    kinds = ("NUMBER", "EMPTY_SET")
    return [c for c in node.children if not isinstance(c, Token) or c.type in kinds]


def _name(call: str) -> str:
    """Return `array` for `np.array(`."""
    return _MODULE.sub("", call[:-1].strip())


def _is_a_type(name: str) -> bool:
    types = *_LISTS, *_SETS, *_VARIADIC, "EmptySet", "Product"
    return name in types or bool(_NUMBERS.fullmatch(name))


def _not_evaluated(name: str, text: str, at: int) -> Error:
    reason = f"expected a list or a label, found a call of {name[:40]}; input is never evaluated"
    return syntax_error(reason, text, at)


def _has_braces_only(node: Node | Token) -> bool:
    """Return whether all brackets are braces. They are then Mathematica's lists, and not sets."""
    return isinstance(node, Token) or all(tree.data == "set" for tree in node.iter_subtrees())


class _ListReader:
    def __init__(self, text: str, braces_are_lists: bool) -> None:
        self._text = text
        self._braces_are_lists = braces_are_lists
        self._range_labels = 0

    def value(self, node: Node | Token, depth: int) -> object:
        at = start_of(node)
        require_depth(depth, self._text, at)
        if isinstance(node, Token):
            if node.type == "EMPTY_SET":
                return Located([], at)
            try:
                return read_number(node.removesuffix("L"))
            except Error as error:
                raise locate(error, self._text, at) from None
        check_deadline()
        values = Located([self.value(member, depth + 1) for member in _members(node)], at)
        if node.data == "product":
            return {"product": values[0]}
        if node.data == "range":
            return self._range(values)
        self._require_commas(node)
        if node.data == "call":
            return self._call(_name(tokens(node)[0]), values)
        return self._set(values) if node.data == "set" and not self._braces_are_lists else values

    def _require_commas(self, node: Node) -> None:
        """Refuse `[9, 1 2]`. numpy prints no commas at all, but here one is missing."""
        if "," in tokens(node):
            for first, second in pairwise(node.children):
                if kind_of(first) == kind_of(second) == "NUMBER":
                    reason = "a comma is missing before this number"
                    raise syntax_error(reason, self._text, start_of(second))

    def _range(self, ends: Located) -> Located:
        """Return the labels of GAP's `[ 1 .. 3 ]`."""
        low, high = ends
        if not isinstance(low, int) or not isinstance(high, int):
            raise syntax_error("a range runs between integers", self._text, ends.at)
        self._range_labels += max(high - low + 1, 0)
        if self._range_labels > MAX_RANGE_LABELS:
            reason = f"the ranges of an input hold at most {MAX_RANGE_LABELS} labels"
            raise locate(LimitError("too_large", reason), self._text, ends.at)
        return Located(range(low, high + 1), ends.at)

    def _call(self, name: str, values: Located) -> object:
        """Return the value of a call that only names a type, such as `int64(3)` or `set([1])`."""
        if name in _VARIADIC:
            return self._set(values) if name == "FiniteSet" else values
        only = None if values[1:] else values[0] if values else values  # `set()` holds nothing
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
