"""Reading the files of a manuscript in order, each with the macros of those before it."""

import os
import re
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import takewhile
from pathlib import Path

from bipmat.notation import source
from bipmat.notation.pasted import require_backslashes
from bipmat.notation.tex.definitions import expand_name
from bipmat.notation.tex.expansion import Expander
from bipmat.notation.tex.passages import Passage
from bipmat.notation.tex.scopes import Scopes
from bipmat.notation.tex.tokens import PARAGRAPH, SPACE, Stream, Token, Unclosed, tokenize
from bipmat.notation.vocabulary import words
from bipmat_reference.deadline import check_deadline
from bipmat_reference.values import Error, InputError

from .formulas import split_passages
from .report import NotChecked

ONLY_WITH_FOLLOW = "other files are opened only with --follow"
MAX_FILES = 1000
MAX_FILE_DEPTH = 20

_PACKAGES = words(r"\usepackage \RequirePackage")
_INPUTS = words(r"\input \include \InputIfFileExists")
_SUBFILES = words(r"\subfile \subfileinclude \includestandalone")
_IMPORTS = words(r"\import \subimport \inputfrom \subinputfrom \includefrom \subincludefrom")
_LISTINGS = words(r"\lstinputlisting \verbatiminput \VerbatimInput \inputminted")
_FILE_COMMANDS = _PACKAGES | _INPUTS | _SUBFILES | _IMPORTS | _LISTINGS


@dataclass
class File:
    """One file of a manuscript, or all of a document that was given as text."""

    name: str
    text: str
    position: tuple[int, ...]
    """Its number in the manuscript, then the line of each `\\input` that led to it."""
    passages: list[Passage] = field(default_factory=list)
    undecided: list[range] = field(default_factory=list)
    """The offsets within conditionals that only TeX could decide."""
    unread: list[NotChecked] = field(default_factory=list)
    other_files: list[int] = field(default_factory=list)
    """The lines that name a file, when files are not followed."""

    def line(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]


class Manuscript:
    """Collects the `files`. `given` has the paths of those that the caller is going to add."""

    def __init__(self, given: list[str], follow: bool) -> None:
        self.files: list[File] = []
        self._given = set(map(os.path.realpath, given))
        self._follow = follow
        self._scopes = Scopes()
        self._root = ""  # the folder of the file that was added last
        self._open: list[str] = []  # the real paths of the files that are being read
        self._seen: set[str] = set()
        self._size = 0

    def add(self, name: str, content: str | bytes) -> None:
        """Read a file, unless it has been read. The name is "" for a document by itself."""
        if os.path.realpath(name) not in self._seen:
            self._root = os.path.dirname(name)
            with _in_file(name):
                text = _text_of(content)
            self._read(File(name, text, (len(self.files),)), self._root)

    def _read(self, file: File, folder: str) -> None:
        """Fill in the passages of a file. The files that it names are looked for in `folder`."""
        self.files.append(file)
        self._open.append(os.path.realpath(file.name))
        self._seen.add(self._open[-1])
        self._size += len(file.text)
        if "\\" in file.text or "$" in file.text:
            with _in_file(file.name):
                tokens = self._expand(file, folder)
            self._size += max(len(tokens) - len(file.text), 0)  # what its macros have added
            file.passages = split_passages(tokens, file.text, paragraphs_end_math=True)
        elif file.text.strip():
            file.passages = [Passage("listing", 0, len(file.text))]
        self._open.pop()

    def _expand(self, file: File, folder: str) -> list[Token]:
        stream = Stream(tokenize(file.text), file.text)
        if stream.pending and isinstance(last := stream.pending[0], Unclosed):
            reason = "this environment is never closed, so what follows is not read as LaTeX"
            file.unread.append(NotChecked(file.line(last.at), reason))
        expander, tokens = Expander(stream, self._scopes), []
        try:
            for token in expander.run():
                tokens.append(token)
                if token.text in _FILE_COMMANDS:
                    is_certain = not expander.conditionals.undecided
                    for subfolder, name in self._names(token, stream):
                        self._include(
                            file, token, os.path.join(folder, subfolder), name, is_certain
                        )
        except InputError as error:
            reason = f"the rest of the file is not read, since {error.reason}"
            file.unread.append(NotChecked(error.place.line or 1, reason))
        rest = {token.text for token in stream.pending} - {PARAGRAPH, "\\endinput"}
        if expander.end and any(word[0] in "\\$" for word in rest):
            reason = f"what follows {expander.end.text} is not read"
            file.unread.append(NotChecked(file.line(expander.end.at), reason))
        file.undecided = expander.conditionals.closed
        return tokens

    def _names(self, command: Token, stream: Stream) -> list[tuple[str, str]]:
        """Return the folder and the name of each file that a command names. Take no tokens."""
        ahead = Stream(stream.pending[-1000:][::-1], stream.text)
        count = 2 if command.text in (*_IMPORTS, "\\inputminted") else 1
        try:
            ahead.accept("*")
            ahead.optional(command)
            if ahead.peek() == "{":
                arguments = [ahead.argument(command) for _ in range(count)]
            else:  # as in `\input chapter`
                ends = (SPACE, PARAGRAPH, "}", "\\relax")
                arguments = [list(takewhile(lambda t: t.text not in ends, ahead.pending[::-1]))]
        except InputError:
            arguments = [[]]
        *folder, name = (
            "".join(expand_name([t], self._scopes.table) or t.text for t in argument).strip(' "')
            for argument in arguments
        )
        if command.text in _PACKAGES:
            return [("", package.strip() + ".sty") for package in name.split(",")]
        return [("".join(folder), name)]

    def _include(
        self, file: File, command: Token, folder: str, name: str, is_certain: bool
    ) -> None:
        """Read the file that a command names, or note in `file` why it is not read."""
        paths = [os.path.join(f, name + end) for f in (folder, self._root) for end in (".tex", "")]
        path = next(filter(os.path.isfile, paths), "") if self._given else ""
        real, line = os.path.realpath(path), file.line(command.at)
        if command.text in _PACKAGES and (not self._follow or not path or real in self._seen):
            return
        is_given = real in self._given - {*self._open} and command.text not in _LISTINGS
        if is_given and (not self._follow or real in self._seen):
            return  # it is read under its own name
        try:
            self._require_allowed(command, path, is_certain)
            with open(path, "rb") as opened:
                text = _text_of(source.read_stream(opened))
        except (Error, OSError) as error:
            check_deadline()
            why = error.reason if isinstance(error, Error) else error.strerror
            file.unread.append(
                NotChecked(line, f"{command.text}{{{name[:80]}}} is not read: {why}")
            )
            if not self._follow:
                file.other_files.append(line)
            return
        inner = os.path.dirname(path) if command.text in _SUBFILES else folder
        self._read(File(os.path.normpath(path), text, (*file.position, line)), inner)

    def _require_allowed(self, command: Token, path: str, is_certain: bool) -> None:
        """Raise an `InputError` that says why the file at this path may not be opened."""
        real = Path(os.path.realpath(path))
        if command.text in _LISTINGS:
            reason = "scan opens no listing in another file"
        elif not self._follow:
            reason = ONLY_WITH_FOLLOW
        elif not path or not real.is_relative_to(os.path.realpath(self._root)):
            reason = "there is no such file inside the folder of the main file"
        elif not is_certain:
            reason = "it is under a conditional that only TeX could decide"
        elif str(real) in self._open:
            reason = "the files name each other in a circle"
        elif len(self._open) >= MAX_FILE_DEPTH:
            reason = f"files may be nested {MAX_FILE_DEPTH} deep"
        elif len(self.files) >= MAX_FILES or self._size > source.MAX_CHARACTERS:
            reason = f"the limit is {MAX_FILES} files and {source.MAX_CHARACTERS} characters in all"
        else:
            return
        raise InputError("unreadable", reason)


@contextmanager
def _in_file(name: str) -> Iterator[None]:
    """Add the name of the file to an error that does not have one yet."""
    try:
        yield
    except Error as error:
        if name and not error.place.within:
            error.place = replace(error.place, within=(name,))
        raise


def _text_of(content: str | bytes) -> str:
    """Return the decoded text. Refuse what is no LaTeX source, lest it get a clean report."""
    text = source.as_text(content)
    if text.startswith(("%PDF-", "PK\x03\x04", "\x1f\udc8b")) or "\0" in text:
        raise InputError("unreadable", "this is no text; scan reads the LaTeX source of a document")
    if re.fullmatch(r"[^\n$%{}]*\.(?:la)?tex", text, re.IGNORECASE) and "\\input" not in text:
        raise InputError("unreadable", "expected the text of a document, found the name of a file")
    if "\frac" in text or "\begin" in text:  # these are control characters, left by Python
        require_backslashes(text)
    return text
