"""The paper's nested lists: reading them as JSON, and turning them into a value."""

import json
import re

from bipmat_reference.values import Bipartition, Matrix, product_of, read_factors

from .blocks import read_integer
from .source import MAX_DEPTH

BIPARTITION_DEPTH, MATRIX_DEPTH, FACTORS_DEPTH = 3, 5, 6

_STRING = re.compile('"[^"]*"')
_SQUARE = bytes.maketrans(b"{}", b"[]")
_NO_BRACKET = bytes(set(range(256)) - set(b"[]{}"))


def read_number(spelling: str) -> int | float:
    """Return `3` and `3.0` as the integer 3. Any other float is returned, to be refused later."""
    if spelling.lstrip("-").isdigit():
        return read_integer(spelling)
    digits, _, exponent = spelling.lower().partition("e")
    value = float(spelling)
    # `float` rounds 3.0000000000000000001 to a whole number, so count the decimals as well.
    decimals = len(digits.partition(".")[2].rstrip("0"))
    is_whole = len(exponent) < 6 and decimals <= int(exponent or 0) and abs(value) < 2**53
    return int(value) if is_whole and value.is_integer() else value


def read_json(text: str) -> object:
    """Return the value of the text, or None if it is not JSON or is nested too deeply."""
    if "\\" in text:  # an escaped quote would confuse the count below
        return None
    # How deep `json` can nest depends on the version of Python, so measure the depth first: each
    # round removes the innermost pairs of brackets.
    brackets = _STRING.sub("", text).encode(errors="replace").translate(_SQUARE, _NO_BRACKET)
    for _ in range(MAX_DEPTH):
        brackets = brackets.replace(b"[]", b"")
    if brackets:
        return None
    try:
        return json.loads(text, object_pairs_hook=_json_object, parse_float=read_number)
    except ValueError:
        return None


def _json_object(pairs: list[tuple[str, object]]) -> object:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a repeated key would lose a value")
    return dict(pairs) or []  # `{}` is Sage's empty set


def depth_of(lists: object) -> tuple[int, object]:
    """Return how deep the first members are nested, and the first one that is no list, or None."""
    depth, first = 0, lists
    while isinstance(first, list):
        depth += 1
        first = next(iter(first), None)
    return depth, first


def from_lists(lists: object) -> Matrix:
    """Return the value of a bipartition, matrix, product or list of factors, told by its depth."""
    depth, first = depth_of(lists)
    # In a list of factors, a `{"product": …}` is a factor (depth 1) or an entry of one (depth 3).
    if depth in ((1, 3) if isinstance(first, dict) else (FACTORS_DEPTH,)):
        return product_of(read_factors(lists))
    if depth == BIPARTITION_DEPTH:
        return Matrix([[Bipartition.from_lists(lists)]])
    return Matrix.from_lists(lists)
