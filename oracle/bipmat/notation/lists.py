"""The paper's nested lists: reading them as JSON, and turning them into a value."""

import json
import re
from itertools import accumulate

from bipmat_reference.values import Bipartition, Matrix, product_of, read_factors

from .blocks import read_integer
from .source import MAX_DEPTH

BIPARTITION_DEPTH, MATRIX_DEPTH, FACTORS_DEPTH = 3, 5, 6

_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
# As signed bytes, an opening bracket becomes +1 and a closing one -1.
_DEPTH_CHANGES = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NOT_BRACKETS = bytes(set(range(256)).difference(b"[{]}"))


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


def is_nested_beyond(depth: int, data: bytes) -> bool:
    """Return whether JSON has brackets deeper than this. `json`'s own limit varies with Python."""
    if data.count(b"[") + data.count(b"{") <= depth:
        return False
    changes = _STRING.sub(b"", data).translate(_DEPTH_CHANGES, _NOT_BRACKETS)
    return max(accumulate(memoryview(changes).cast("b"), initial=0)) > depth


def read_json(text: str) -> object:
    """Return the value of the text, or None if it is not JSON or is nested too deeply."""
    if is_nested_beyond(MAX_DEPTH, text.encode(errors="replace")):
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
