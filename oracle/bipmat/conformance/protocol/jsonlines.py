"""Read one line of JSON strictly, write one compactly, and compare JSON values."""

import json
import math
import re
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import accumulate
from typing import TypeAlias

from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import InputError, LimitError
from bipmat_reference.values.support.arguments import MAX_LABEL_DIGITS

Object: TypeAlias = Mapping[str, object]
"""A JSON object."""

MAX_LINE = 32 * 2**20
"""The most bytes that a request or a reply may have."""
_MAX_DEPTH = 200

_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_LEADING_ID = re.compile(rb'\s*\{\s*"id"\s*:\s*(?:"(?:[^"\\]|\\.)*"|[-+.\w]+)(?=\s*,)')
# As signed bytes, an opening bracket becomes +1 and a closing one -1.
_DEPTH_CHANGES = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NOT_BRACKETS = bytes(set(range(256)).difference(b"[{]}"))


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
    _require_shallow(line)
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


def leading_id(line: bytes) -> object:
    """Return the id of a line without decoding the rest; None unless it is a scalar and first.

    >>> leading_id(b'{"id": 7, "matrix": [[[['), leading_id(b'{"matrix": [[[[')
    (7, None)
    """
    with suppress(InputError):
        if found := _LEADING_ID.match(line[:1000]):
            return loads(found[0] + b"}")["id"]
    return None


def _require_shallow(line: bytes) -> None:
    """Refuse brackets nested too deep. The limit of `json` itself varies between Pythons."""
    if line.count(b"[") + line.count(b"{") > _MAX_DEPTH:
        changes = _STRING.sub(b"", line).translate(_DEPTH_CHANGES, _NOT_BRACKETS)
        if max(accumulate(memoryview(changes).cast("b"), initial=0)) > _MAX_DEPTH:
            raise LimitError("too_deep", f"JSON may be nested at most {_MAX_DEPTH} deep")
        check_deadline()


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
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[:length])
    return shown + ("..." if len(text) > length else "")
