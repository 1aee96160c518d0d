"""One line of JSON, read strictly and written the same way everywhere."""

import json
import math
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from bipmat_reference.values import InputError, LimitError

Object: TypeAlias = Mapping[str, object]

MAX_LINE = 32 * 2**20
"""Bytes in a request or a reply."""
_MAX_DEPTH = 200


def dumps(value: object) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def loads(line: bytes) -> Object:
    """The object on a line, which `dumps` is sure to be able to write again."""
    too_deep = LimitError("too_deep", f"JSON may be nested at most {_MAX_DEPTH} deep")
    try:
        value = json.loads(
            line.decode("utf-8-sig"),
            parse_constant=_finite,
            parse_float=_finite,
            object_pairs_hook=_without_repeats,
        )
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise InputError("bad_json", f"the line is not JSON in UTF-8: {error}") from None
    if not isinstance(value, dict):
        raise InputError("bad_json", "the line is not a JSON object")
    if line.count(b"[") + line.count(b"{") <= _MAX_DEPTH:
        return value
    level: list[object] = [value]
    for _ in range(_MAX_DEPTH):
        level = [
            member
            for parent in level
            if isinstance(parent, list | dict)
            for member in (parent.values() if isinstance(parent, dict) else parent)
            if isinstance(member, list | dict)
        ]
        if not level:
            return value
    raise too_deep


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(f"{text[:20]} is not a finite number")
    return number


def _without_repeats(pairs: Sequence[tuple[str, object]]) -> Object:
    if len(members := dict(pairs)) < len(pairs):
        raise ValueError("a key is repeated")
    return members


def same(a: object, b: object) -> bool:
    """Equality of JSON values, in which 1.0 is 1 but true is not.

    >>> same([1, {"a": 0}], [1.0, {"a": 0}]), same([1], [True])
    (True, False)
    """
    if a != b:
        return False
    if isinstance(a, list) and isinstance(b, list):
        return all(map(same, a, b))
    if isinstance(a, dict) and isinstance(b, dict):
        return all(same(a[key], b[key]) for key in a)
    return isinstance(a, bool) == isinstance(b, bool)


def excerpt(text: str, length: int = 300) -> str:
    """Someone else's text, cut short and safe to show on a terminal or in XML."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[:length])
    return shown + ("..." if len(text) > length else "")
