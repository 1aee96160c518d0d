"""The files in the folder of a manuscript that no command has led to."""

import os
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
_PARTS = ("subfiles.cls", "standalone.cls")  # the classes of documents that another includes


def is_inside(path: str, root: str) -> bool:
    """Return whether the path leads into this folder, with links resolved."""
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(root))


def possible_sources(root: str) -> list[str]:
    """Return the files under a folder, but for hidden ones, backups, pictures and TeX's output.

    Those that end in .tex come first, in case the search reaches its limit.
    """
    paths = []
    for folder, subfolders, names in os.walk(root or os.curdir):
        check_deadline()
        subfolders[:] = [name for name in subfolders if not name.startswith(".")]
        for name in names:
            if not name.startswith(".") and not name.lower().endswith(tuple(_WRITTEN_BY_TOOLS)):
                paths.append(os.path.normpath(os.path.join(folder, name)))
    return sorted(filter(os.path.isfile, paths), key=lambda path: (path[-4:] != ".tex", path))


def starts_as_text(path: str) -> bool:
    """Return whether the first bytes of the file could be text, so that it is worth reading."""
    with open(path, "rb") as opened:
        start = opened.read(4096)
    return not is_binary(start.decode(encoding_of(start), "replace"))


def marks_in(text: str, macros: set[str]) -> dict[int, str]:
    """Return each mark outside false branches by its offset, or none in a document of its own.

    The name of one of these `macros` counts as a mark.
    """
    tokens, marks = tagged_source(text)
    for token in tokens:
        if token.text in macros and not token.tag:
            token.tag = Find(token.at, token.text)
            marks.append(token.tag)
    if not marks:
        return {}
    stream, scopes = Stream(tokens, text), Scopes()
    expander = Expander(stream, scopes)
    try:
        for token in expander.run():
            has_class = token.text == "\\documentclass" and not expander.conditionals.undecided
            if has_class and references_of(token, stream, scopes.table)[0].name not in _PARTS:
                return {}
    except Error:
        check_deadline()
    skipped = expander.conditionals.tags_in_false_branches
    return {mark.at: mark.spelling for mark in marks if mark not in skipped}
