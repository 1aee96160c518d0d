"""Read one line of JSON strictly, write one compactly, and compare JSON values."""

import json
import math
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections import Counter
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import TypeAlias

from bipmat.notation.lists import is_nested_beyond
from bipmat.notation.source import printable
from bipmat_reference.values import InputError, LimitError
from bipmat_reference.values.support.arguments import MAX_LABEL_DIGITS

Object: TypeAlias = Mapping[str, object]
"""A JSON object."""

MAX_LINE = 32 * 2**20
"""The most bytes that a request or a reply may have."""
_MAX_DEPTH = 200


def dumps(value: object) -> str:
    """Return the value as JSON on one line, without spaces."""
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def loads(line: bytes) -> Object:
    """Return the JSON object on a line, or raise an `Error` that says why there is none.

    Whatever is returned can be written again by `dumps`. A whole number such as 1.0 becomes an int.
    """
    if line.startswith((BOM_UTF16_LE, BOM_UTF16_BE)) or b"\0" in line[:2]:
        raise InputError("bad_json", "the line looks like UTF-16; write UTF-8")
    if not line.strip():
        raise InputError("bad_json", "the line is blank")
    if is_nested_beyond(_MAX_DEPTH, line):
        raise LimitError("too_deep", f"JSON may be nested at most {_MAX_DEPTH} deep")
    try:
        value = _DECODER.decode(line.decode("utf-8-sig"))
    except InputError:
        raise
    except UnicodeDecodeError as error:
        raise InputError("bad_json", f"the line is not UTF-8, at byte {error.start + 1}") from None
    except json.JSONDecodeError as error:
        if error.doc.lstrip().startswith("{") and not error.doc[error.pos :].strip():
            reason = "the line ends inside an object; write it on one line, without pretty-printing"
        else:
            reason = f"the line is not JSON, at character {error.pos + 1}: {error.msg}"
        raise InputError("bad_json", reason) from None
    except ValueError:
        # What remains is Python's refusal to read an integer of thousands of digits.
        reason = f"a number is too long; a label has at most {MAX_LABEL_DIGITS} digits"
        raise InputError("bad_json", reason) from None
    if not isinstance(value, dict):
        raise InputError("bad_json", "the line is not a JSON object")
    return value


def _number(text: str) -> int | float:
    """Return a number written with a point or an exponent, as an int if it is exactly whole."""
    if not math.isfinite(number := float(text)):
        raise InputError("bad_json", f"{excerpt(text, 20)} is not a finite number")
    # The digits decide, since the nearest double may be another integer, or whole by rounding.
    if number and number.is_integer() and (exact := Decimal(text)) == int(exact):
        return int(exact)
    return number


def _without_repeats(pairs: Sequence[tuple[str, object]]) -> Object:
    if len(members := dict(pairs)) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise InputError("bad_json", f"the key {excerpt(dumps(key), 20)} is repeated")
    return members


_DECODER = json.JSONDecoder(
    parse_constant=_number, parse_float=_number, object_pairs_hook=_without_repeats
)


def same(a: object, b: object) -> bool:
    """Return whether two JSON values are equal. 1.0 equals 1, but true does not.

    >>> same([1, {"a": 0}], [1.0, {"a": 0}]), same([1], [True])
    (True, False)
    """
    if a != b:
        return False
    # Python takes True for 1. To compare the texts settles nearly every case without a recursion.
    if repr(a) == repr(b):
        return True
    if isinstance(a, list) and isinstance(b, list):
        return all(map(same, a, b))
    if isinstance(a, dict) and isinstance(b, dict):
        return all(same(a[key], b[key]) for key in a)
    return isinstance(a, bool) == isinstance(b, bool)


def excerpt(text: str, length: int = 300) -> str:
    """Return the start of a text, with what a terminal or XML cannot show escaped."""
    return printable(text[:length]) + ("..." if len(text) > length else "")
