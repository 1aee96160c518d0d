"""A file of a manuscript, and its text."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property

from bipmat.notation import source
from bipmat.notation.pasted import require_backslashes
from bipmat.notation.tex.passages import Passage
from bipmat.notation.tex.tokens import Token
from bipmat_reference.values import InputError

from .marks import Find
from .report import NotChecked


@dataclass
class File:
    """One file of a manuscript, or all of a document that was given as text."""

    name: str
    text: str
    position: tuple[int, ...]
    """Its number in the manuscript, then the line of each `\\input` that led to it. These sort the
    report into the order of reading."""
    paths: tuple[str, ...] = ()
    """The real paths of the files that led to it, and then its own."""
    tokens: list[Token] = field(default_factory=list)
    """Its source, before macros are expanded."""
    passages: list[Passage] = field(default_factory=list)
    marks: list[Find] = field(default_factory=list)
    """What its source writes like a mark."""
    undecided: list[range] = field(default_factory=list)
    """The offsets within conditionals that only TeX could decide."""
    body_start: int | None = None
    """The offset from which it is past the manuscript's `\\begin{document}`, if it ever is."""
    end: Token | None = None
    r"""The `\endinput` or `\end{document}` at which it ends, and which the `rest` follows."""
    rest: list[Token] = field(default_factory=list)
    unread: list[NotChecked] = field(default_factory=list)
    other_files: list[int] = field(default_factory=list)
    """The lines that name a file, when files are not followed."""

    def line(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]


def text_of(content: str | bytes) -> str:
    """Return the decoded text. Refuse what is no LaTeX source, lest it get a clean report."""
    text = source.as_text(content)
    if is_binary(text):
        raise InputError("unreadable", "this is no text; scan reads the LaTeX source of a document")
    if re.fullmatch(r"[^\n$%{}]*\.(?:la)?tex", text, re.IGNORECASE) and "\\input" not in text:
        raise InputError("unreadable", "expected the text of a document, found the name of a file")
    if "\frac" in text or "\begin" in text:  # these are control characters, left by Python
        require_backslashes(text)
    return text


def is_binary(text: str) -> bool:
    return text.startswith(("%PDF-", "PK\x03\x04", "\x1f\udc8b")) or "\0" in text
