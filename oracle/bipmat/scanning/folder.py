"""The files in the folder of a manuscript that no command has led to."""

import os
from collections.abc import Iterator
from pathlib import Path

from bipmat.notation.source import encoding_of
from bipmat.notation.tex.expansion import Expander
from bipmat.notation.tex.scopes import Scopes
from bipmat.notation.tex.tokens import Stream
from bipmat.notation.vocabulary import words
from bipmat_reference.values import Error
from bipmat_reference.values.deadline import check_deadline

from .files import is_binary
from .marks import Find, tagged_source
from .references import references_of

_WRITTEN_BY_TOOLS = words(
    """~ .bak .orig .aux .log .toc .lof .lot .out .idx .nav .snm .vrb .cut .fls .fdb_latexmk
    .synctex .gz .dvi .ps .pdf .eps .png .jpg .jpeg .svg"""
)
_PARTS = ("subfiles.cls", "standalone.cls")
"""The classes of documents that are made to be included in another."""


def is_inside(path: str, root: str) -> bool:
    """Return whether the path leads into this folder, with links resolved."""
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(root))


def possible_sources(root: str) -> Iterator[str]:
    """Yield the files under a folder, but for hidden ones, backups, pictures and TeX's output."""
    for folder, subfolders, names in os.walk(root or os.curdir):
        check_deadline()
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        for name in sorted(names):
            path = os.path.normpath(os.path.join(folder, name))
            is_left_out = name.startswith(".") or name.lower().endswith(tuple(_WRITTEN_BY_TOOLS))
            if not is_left_out and os.path.isfile(path):
                yield path


def starts_as_text(path: str) -> bool:
    """Return whether the first bytes of the file could be text, so that it is worth reading."""
    with open(path, "rb") as opened:
        start = opened.read(4096)
    return not is_binary(start.decode(encoding_of(start), "replace"))


def first_mark(text: str, macros: set[str]) -> Find | None:
    """Return the first mark outside false branches, or None in a document of its own.

    The name of one of these `macros` counts as a mark.
    """
    tokens, marks = tagged_source(text)
    for token in tokens:
        if token.text in macros and not token.tag:
            token.tag = Find(token.at, token.text)
            marks.append(token.tag)
    if not marks:
        return None
    stream, scopes = Stream(tokens, text), Scopes()
    expander = Expander(stream, scopes)
    try:
        for token in expander.run():
            has_class = token.text == "\\documentclass" and not expander.conditionals.undecided
            if has_class and references_of(token, stream, scopes.table)[0].name not in _PARTS:
                return None
    except Error:
        check_deadline()
    skipped = expander.conditionals.tags_in_false_branches
    return min((m for m in marks if m not in skipped), key=lambda mark: mark.at, default=None)
