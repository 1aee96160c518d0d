"""Nests of lists: JSON by the quick way, and what a nest stands for."""

import json
import re

from bipmat_reference.values import Bipartition, Matrix, product_of, read_factors

from .blocks import number
from .source import MAX_DEPTH

BIPARTITION_DEPTH, MATRIX_DEPTH, FACTORS_DEPTH = 3, 5, 6

_STRING = re.compile('"[^"]*"')
_SQUARE = bytes.maketrans(b"{}", b"[]")
_NO_BRACKET = bytes(set(range(256)) - set(b"[]{}"))


def label(spelling: str) -> int | float:
    """`3.0` is 3, so long as a float holds it exactly. Any other float is refused later."""
    if spelling.lstrip("-").isdigit():
        return number(spelling)
    digits, _, exponent = spelling.lower().partition("e")
    value = float(spelling)
    # `float` rounds 3.0000000000000000001 to a whole number, so count the decimals as well.
    decimals = len(digits.partition(".")[2].rstrip("0"))
    is_whole = len(exponent) < 6 and decimals <= int(exponent or 0) and abs(value) < 2**53
    return int(value) if is_whole and value.is_integer() else value


def read_json(text: str) -> object:
    """The value of the text, or None if it is not JSON or is too deep."""
    # How deep `json` can nest depends on the version of Python, so it is never left to find out.
    if "\\" in text:
        return None
    brackets = _STRING.sub("", text).encode(errors="replace").translate(_SQUARE, _NO_BRACKET)
    for _ in range(MAX_DEPTH):
        brackets = brackets.replace(b"[]", b"")
    try:
        return None if brackets else json.loads(text, object_pairs_hook=_object, parse_float=label)
    except ValueError:
        return None


def _object(pairs: list[tuple[str, object]]) -> object:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a repeated key would lose a value")
    return dict(pairs) or []  # `{}` is Sage's empty set


def depth_of(lists: object) -> tuple[int, object]:
    """Every level is non-empty down to the blocks, so the depth of the first block tells."""
    depth, first = 0, lists
    while isinstance(first, list):
        depth += 1
        first = next(iter(first), None)
    return depth, first


def is_list_of_factors(lists: object) -> bool:
    depth, first = depth_of(lists)
    return depth in (1, 3) if isinstance(first, dict) else depth == FACTORS_DEPTH


def from_lists(lists: object) -> Matrix:
    """A bipartition, a matrix, a product or a list of factors."""
    if is_list_of_factors(lists):
        return product_of(read_factors(lists))
    if depth_of(lists)[0] == BIPARTITION_DEPTH:
        return Matrix([[Bipartition.from_lists(lists)]])
    return Matrix.from_lists(lists)
