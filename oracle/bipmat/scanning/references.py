r"""The commands that name a file, such as `\input`, and where TeX looks for the file.

The folders follow `import.sty` 6.2 and `subfiles.sty` 2.2.
"""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import NamedTuple

from bipmat.notation.blocks import LOOKALIKES
from bipmat.notation.tex.definitions import Meaning, expand_name
from bipmat.notation.tex.tokens import PARAGRAPH, SPACE, Stream, Token
from bipmat.notation.vocabulary import words
from bipmat_reference.values import InputError

PACKAGES = words(r"\usepackage \RequirePackage \RequirePackageWithOptions")
CLASSES = words(r"\documentclass \LoadClass \LoadClassWithOptions")
SUBFILES = words(r"\subfile \subfileinclude")
INCLUDES = words(r"\include \includefrom \subincludefrom \subfileinclude")
LISTINGS = words(r"\lstinputlisting \verbatiminput \VerbatimInput \inputminted")
_IMPORTS = words(r"\import \inputfrom \includefrom")
_SUBIMPORTS = words(r"\subimport \subinputfrom \subincludefrom")
INPUTS = words(r"\input \InputIfFileExists \includestandalone")
INPUTS |= INCLUDES | SUBFILES | _IMPORTS | _SUBIMPORTS
"""The commands that typeset a file."""
COMMANDS = PACKAGES | CLASSES | INPUTS | LISTINGS
_ENDINGS = (".tex", "")


class Reference(NamedTuple):
    """One file as a command names it."""

    command: str
    name: str
    folder: str = ""
    r"""The folder that `\import` or its like gives."""
    options: tuple[str, ...] = ()
    has_braces: bool = True
    is_certain: bool = True
    """False under a conditional that only TeX could decide."""

    @property
    def is_package(self) -> bool:
        """Whether it is a package or a class."""
        return self.command in PACKAGES | CLASSES


def references_of(command: Token, stream: Stream, table: Mapping[str, Meaning]) -> list[Reference]:
    """Return the files that a command names, given the stream after it. Take no tokens."""
    word, text = command.text, stream.text
    ahead = Stream(stream.pending[-1000:][::-1], text)
    count = 2 if word in (*_IMPORTS, *_SUBIMPORTS, "\\inputminted") else 1
    try:
        ahead.accept("*")
        options = _items(_name(ahead.optional(command) or [], text, table))
        if ahead.peek() != "{":
            return [Reference(word, _name(_bare_name(ahead), text, table), has_braces=False)]
        *folder, name = (_name(ahead.argument(command), text, table) for _ in range(count))
    except InputError:
        return [Reference(word, "")]
    if word in PACKAGES | CLASSES:
        extension = ".sty" if word in PACKAGES else ".cls"
        return [Reference(word, item + extension, "", options) for item in _items(name)]
    if word == "\\includeonly":
        return [Reference(word, item) for item in _items(name)]
    return [Reference(word, name, "".join(folder))]


def _items(listed: str) -> tuple[str, ...]:
    return tuple(item.strip() for item in listed.split(","))


def _bare_name(stream: Stream) -> Iterator[Token]:
    r"""Yield the tokens of the name in `\input chapter` or `\input "my chapter"`."""
    is_quoted = False
    for token in reversed(stream.pending):
        is_quoted ^= token.text == '"'
        if token.text in (PARAGRAPH, "}", "\\relax") or (token.text == SPACE and not is_quoted):
            return
        yield token


def _name(tokens: Iterable[Token], text: str, table: Mapping[str, Meaning]) -> str:
    """Return a name without its quotes. A letter such as ø stays as the source has it."""
    parts = []
    for token in tokens:
        is_replaced = LOOKALIKES.get(typed := text[token.at : token.at + 1]) == token.text
        parts.append(typed if is_replaced else expand_name([token], table) or token.text)
    return re.sub('"(.*?)"', r"\1", "".join(parts)).strip(' "')


class SearchPath:
    """The folders in which files are looked for, from the `root` where the main file is.

    A document that is given as text has no root, and then no file is found.
    """

    def __init__(self, root: str | None) -> None:
        self.root = root
        self._imported = ""  # \import@path, to which \subimport adds its folder
        self._folders: list[str] = []  # \input@path, which is tried before the main folder

    @contextmanager
    def entering(self, reference: Reference) -> Iterator[str]:
        """Give the path of the file, or "" if there is none, and look from there while inside."""
        command, name, folder = reference[:3]
        if command in SUBFILES:
            folder, name = os.path.split(name)
        elif command in _IMPORTS:
            self._imported = ""  # as in import.sty, this is not undone afterwards
        elif command not in _SUBIMPORTS:
            yield self._find(name, self._folders if reference.has_braces else [])
            return
        outer = self._imported, self._folders
        self._imported = os.path.join(self._imported, folder)
        self._folders = [self._imported, *self._folders]
        try:
            yield self._find(os.path.join(self._imported, name), self._folders)
        finally:
            self._imported, self._folders = outer

    def _find(self, name: str, folders: list[str]) -> str:
        if self.root is None:
            return ""
        paths = (os.path.join(self.root, f, name + end) for f in (*folders, "") for end in _ENDINGS)
        return next(filter(os.path.isfile, map(_in_any_case, paths)), "")


def _in_any_case(path: str) -> str:
    """Return the path, or one whose name differs only in case, which TeX Live takes instead."""
    folder, name = os.path.split(path)
    with suppress(OSError, ValueError):
        names = [] if os.path.isfile(path) else sorted(os.listdir(folder or os.curdir))
        name = next((other for other in names if other.lower() == name.lower()), name)
    return os.path.join(folder, name)
