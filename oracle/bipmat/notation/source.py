"""The text of an input: its encoding, its limits, and pointing at a place in it."""

import codecs
import re
from dataclasses import replace

from bipmat_reference.values import Error, InputError, LimitError, Place
from bipmat_reference.values.base import describe

MAX_CHARACTERS = 64_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_END = re.compile("\r\n?|[\x85\u2028\u2029]")
_COMMENT = re.compile(rb"[#%][^\r\n]*")
# Zero-width marks, the fences of a Markdown block, and comment lines in JSON.
_INVISIBLE = re.compile("[\ufeff\u200b]|^```[a-z]*$|^ *//.*", re.MULTILINE)


def decode(data: bytes) -> str:
    """UTF-8, or the UTF-16 or UTF-32 that the first bytes announce.

    >>> decode("∅/1".encode("utf-16"))
    '∅/1'
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:2].count(0) == 1:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if encoding == "utf-8":
        # A comment may be in any code page: none of them uses these bytes within a character.
        data = _COMMENT.sub(lambda found: found[0][:1], data)
    try:
        return data.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        reason = f"the byte 0x{data[error.start]:02x} is not {encoding.upper()}; save it as UTF-8"
        raise InputError("bad_encoding", reason, None, _place(before, len(before))) from None


def as_text(source: str | bytes) -> str:
    """Decoded, with one kind of line end and nothing that only wraps it."""
    if not isinstance(source, str | bytes):
        reason = f"expected text, found {describe(source)}; Matrix.from_lists reads lists"
        raise InputError("wrong_type", reason)
    if len(source) > MAX_CHARACTERS:
        raise LimitError("too_large", f"an input has at most {MAX_CHARACTERS} characters")
    text = decode(source) if isinstance(source, bytes) else source
    return _INVISIBLE.sub("", _LINE_END.sub("\n", text))


def _place(text: str, offset: int) -> Place:
    return Place(
        line=text.count("\n", 0, offset) + 1, character=offset - text.rfind("\n", 0, offset)
    )


def point(error: Error, text: str, offset: int) -> Error:
    """Give an error the line and character of this offset, unless it has them already."""
    if error.place.line is None:
        at = _place(text, offset)
        error.place = replace(error.place, line=at.line, character=at.character)
        before = text[max(0, offset - 40) : offset].rpartition("\n")[2]
        shown = before + text[offset : offset + 40].partition("\n")[0]
        printable = "".join(c if c.isprintable() else " " for c in shown)
        error.excerpt = f"  {printable}\n  {' ' * len(before)}^"
    return error


def syntax_error(reason: str, text: str, offset: int, code: str = "syntax") -> Error:
    return point(InputError(code, reason), text, offset)
