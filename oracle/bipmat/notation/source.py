"""The text of an input: decoding it, limiting its size, and pointing an error at a place in it."""

import codecs
import re
from dataclasses import replace
from typing import IO

from bipmat_reference.values import MAX_NESTING, Error, InputError, LimitError, Place
from bipmat_reference.values.deadline import check_deadline
from bipmat_reference.values.support.arguments import describe

MAX_CHARACTERS = 64_000_000
MAX_DEPTH = 6 * MAX_NESTING
"""Brackets, groups and environments within each other. A level of products takes up to five."""

UNDECODED = re.compile("[\udc80-\udcff]")
"""What `decode` leaves for a byte that is not UTF-8."""

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LINE_END = re.compile("\r\n?|[\x85\u2028\u2029]")
# Zero-width marks, the fences of a Markdown block, and comment lines in JSON.
_IGNORED = re.compile(
    "[\ufeff\ufe00\u200b-\u200f\u2060-\u2063]|^ *+(?:(?:```|~~~)[A-Za-z{}]*+ *+$|//.*)",
    re.MULTILINE,
)


def encoding_of(data: bytes) -> str:
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:2].count(0) == 1:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return encoding


def decode(data: bytes) -> str:
    """Return the text, taken as UTF-8 unless its first bytes show UTF-16 or UTF-32.

    Comments and prose may be in any code page, so a stray byte is refused only when it is read.

    >>> decode("∅/1".encode("utf-16"))
    '∅/1'
    """
    encoding = encoding_of(data)
    try:
        return data.decode(encoding, "surrogateescape" if "utf-8" in encoding else "strict")
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        reason = _bad_byte(data[error.start], encoding)
        raise InputError("bad_encoding", reason, None, place_of(before, len(before))) from None


def _bad_byte(byte: int, encoding: str) -> str:
    return f"the byte 0x{byte:02x} is not {encoding.upper()}; save it as UTF-8"


def read_stream(stream: IO[bytes]) -> bytes:
    """Return the bytes of a stream. Raise `LimitError` as soon as it has too many characters."""
    chunks = [stream.read(2**16)]
    decoder = codecs.getincrementaldecoder(encoding_of(chunks[0]))("replace")
    characters = 0
    while chunks[-1]:
        check_deadline()
        characters += len(decoder.decode(chunks[-1]))
        _require_small(characters)
        # A short read was the last: asking a terminal again would wait for a second Ctrl-D.
        chunks.append(stream.read(2**16) if len(chunks[-1]) == 2**16 else b"")
    return b"".join(chunks)


def _require_small(characters: int) -> None:
    if characters > MAX_CHARACTERS:
        raise LimitError("too_large", f"an input has at most {MAX_CHARACTERS} characters")


def as_text(source: str | bytes) -> str:
    r"""Return the input decoded, with `\n` for each line end.

    Zero-width marks, Markdown fences and lines that begin with `//` are removed.
    """
    if not isinstance(source, str | bytes):
        reason = f"expected text, found {describe(source)}; Matrix.from_lists reads lists"
        raise InputError("wrong_type", reason)
    _require_small(len(source) // 4 - 1)  # no character takes more than four bytes
    text = decode(source) if isinstance(source, bytes) else source
    _require_small(len(text))
    return _IGNORED.sub("", _LINE_END.sub("\n", text))


def blanked(pattern: re.Pattern[str], text: str) -> str:
    """Return the text with each match replaced by spaces, so that the rest keeps its offsets."""
    return pattern.sub(lambda found: " " * len(found[0]), text)


def place_of(text: str, offset: int) -> Place:
    return Place(
        line=text.count("\n", 0, offset) + 1, character=offset - text.rfind("\n", 0, offset)
    )


def locate(error: Error, text: str, offset: int) -> Error:
    """Give the error the line, character and excerpt at this offset, if it has none. Return it."""
    if error.place.line is None:
        at = place_of(text, offset)
        error.place = replace(error.place, line=at.line, character=at.character)
        before = text[max(0, offset - 40) : offset].rpartition("\n")[2]
        shown = before + text[offset : offset + 40].partition("\n")[0]
        shown = "".join(c if c.isprintable() else " " for c in shown)
        error.excerpt = f"  {shown}\n  {' ' * len(before)}^"
    return error


def syntax_error(reason: str, text: str, offset: int) -> Error:
    return locate(InputError("syntax", reason), text, offset)


def unknown_word_error(word: str, text: str, offset: int, advice: str = "") -> Error:
    """Return the error for a character or a command that the reader does not know."""
    if UNDECODED.fullmatch(word):
        reason = _bad_byte(ord(word) - 0xDC00, "utf-8")
        return locate(InputError("bad_encoding", reason), text, offset)
    if word == "=":
        reason = "an input holds one matrix or product; give one side of this equation"
        return syntax_error(reason, text, offset)
    return syntax_error(f"'{printable(word[:40])}' has no meaning here{advice}", text, offset)


def printable(text: str) -> str:
    """Return the text with control characters and undecoded bytes written as escapes."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def require_depth(depth: int, text: str, offset: int) -> None:
    """Refuse deep brackets by count, long before Python's stack runs out."""
    if depth > MAX_DEPTH:
        reason = (
            f"brackets are nested more than {MAX_DEPTH} deep; "
            f"products may be nested {MAX_NESTING} deep"
        )
        raise locate(LimitError("too_deep", reason), text, offset)
