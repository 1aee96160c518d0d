"""The files of a manuscript: which may be opened, within what limits, and why another is not."""

import os
from collections.abc import Hashable

from bipmat.notation import source
from bipmat.notation.tex.scopes import Scopes
from bipmat.notation.tex.tokens import Token
from bipmat_reference.values import Error, InputError
from bipmat_reference.values.deadline import check_deadline

from . import folder
from .files import File, text_of
from .marks import tagged_source
from .references import INCLUDES, LISTINGS, Reference, SearchPath
from .report import NotChecked

ONLY_WITH_FOLLOW = "other files are opened only with --follow"
MAX_FILES = 1000
MAX_FILE_DEPTH = 20


class Manuscript:
    """Collects the `files`. `given` has the paths of those that the caller is going to add."""

    def __init__(self, given: list[str], follow: bool) -> None:
        self.files: list[File] = []
        self.follow = follow
        self.scopes = Scopes()
        self.search_path = SearchPath(None)
        self.size = 0
        """The characters of the files, with what their macros have added."""
        self.excused: set[Hashable] = set()
        """The tags of marks that are in a false branch, or in a part that is listed as a whole."""
        self.include_only: list[str] | None = None
        self.skips_preambles = True
        self._given = set(map(os.path.realpath, given))
        self._tokens: dict[str, list[Token]] = {}  # of each file that was opened, by its real path
        self._listed: set[str] = set()  # the real paths of the files that are listed as not read

    def add(self, name: str, content: str | bytes) -> File | None:
        """Return a file to be read, or None if it has been. A document by itself has no name."""
        if os.path.realpath(name) in self._tokens:
            return None
        self.search_path = SearchPath(os.path.dirname(name) if name else None)
        return self._append(name, text_of(content), (len(self.files),), ())

    def open(self, reference: Reference, path: str, outer: File, line: int) -> File | None:
        """Return the file at this path to be read. Or return None, and list it unless needless.

        A command at this line of `outer` names it. The path is "" if there is no such file.
        """
        if self._is_needless(reference, path, outer):
            return None
        try:
            if reason := self._why_not_opened(reference, path, outer):
                raise InputError("unreadable", reason)
            text = text_of(_content(path))
        except (Error, OSError) as error:
            named = f"{reference.command}{{{reference.name[:80]}}}"
            if reference.name in reference.options:  # as in \documentclass[main]{subfiles}
                named = f"the main file {reference.name[:80]}"
            outer.unread.append(NotChecked(line, f"{named} is not read: {_why(error)}"))
            self._listed.add(os.path.realpath(path))
            if not self.follow:
                outer.other_files.append(line)
            return None
        return self._append(os.path.normpath(path), text, (*outer.position, line), outer.paths)

    def search_folder(self, main: str) -> None:
        """List each file under the folder of this one that has a mark, and has not been opened."""
        root = os.path.dirname(main)
        with_marks = self.scopes.leading_to(lambda token: token.tag is not None)
        for path in folder.possible_sources(root):
            real = os.path.realpath(path)
            if real in self._tokens or real in self._listed or not folder.is_inside(real, root):
                continue
            self._listed.add(real)
            if self.size > source.MAX_CHARACTERS:
                limit = f"the limit is {source.MAX_CHARACTERS} characters in all"
                self._list(path, 1, f"from this file on, the folder is not searched: {limit}")
                return
            try:
                text = source.as_text(_content(path)) if folder.starts_as_text(path) else ""
            except (Error, OSError) as error:
                self._list(path, 1, f"this file is not searched: {_why(error)}")
                continue
            self.size += len(text)
            if marks := folder.marks_in(text, with_marks):
                first, last = (text.count("\n", 0, at) + 1 for at in (min(marks), max(marks)))
                lines = f"lines {first} to {last}" if first < last else f"line {first}"
                what = f"{len(marks)} marks, on {lines}" if len(marks) > 1 else marks[min(marks)]
                self._list(path, first, f"this file has {what}, and scan has not read it")

    def _append(
        self, name: str, text: str, position: tuple[int, ...], outer: tuple[str, ...]
    ) -> File:
        real = os.path.realpath(name)
        file = File(name, text, position, (*outer, real))
        if real not in self._tokens:  # a file that is read again keeps the tags of its marks
            self._tokens[real], file.marks = tagged_source(text)
        file.tokens = self._tokens[real]
        self.files.append(file)
        self.size += len(text)
        return file

    def _list(self, path: str, line: int, reason: str) -> None:
        self.files.append(File(path, "", (len(self.files),), unread=[NotChecked(line, reason)]))

    def _is_needless(self, reference: Reference, path: str, outer: File) -> bool:
        """Return whether the file is neither to be read here nor listed.

        A package, or a file that the caller gives by name, is read here only with `follow`, once.
        """
        real = os.path.realpath(path)
        is_given = real in self._given - {*outer.paths} and reference.command not in LISTINGS
        return (reference.is_package or is_given) and (not self.follow or real in self._tokens)

    def _why_not_opened(self, reference: Reference, path: str, outer: File) -> str:
        """Return why the file at this path may not be opened, or "" if it may."""
        if reference.command in LISTINGS:
            return "scan opens no listing in another file"
        if not self.follow:
            return ONLY_WITH_FOLLOW
        if not path and (not reference.name or "\\" in reference.folder + reference.name):
            return "scan cannot work out its name"
        if not path or not folder.is_inside(path, self.search_path.root or ""):
            given = self.files[outer.position[0]].name
            return f"from the folder of {given}, this path leads to no file inside that folder"
        if not reference.is_certain:
            return "it is under a conditional that only TeX could decide"
        if reference.command in INCLUDES and self._is_left_out(path):
            return "\\includeonly leaves it out"
        if os.path.realpath(path) in outer.paths:
            return "the files name each other in a circle"
        if len(outer.paths) >= MAX_FILE_DEPTH:
            return f"files may be nested {MAX_FILE_DEPTH} deep"
        if len(self.files) >= MAX_FILES or self.size > source.MAX_CHARACTERS:
            return f"the limit is {MAX_FILES} files and {source.MAX_CHARACTERS} characters in all"
        return ""

    def _is_left_out(self, path: str) -> bool:
        name = os.path.relpath(path, self.search_path.root or os.curdir).removesuffix(".tex")
        included = [os.path.normpath(n).removesuffix(".tex") for n in self.include_only or ()]
        return self.include_only is not None and name not in included


def _content(path: str) -> bytes:
    with open(path, "rb") as opened:
        return source.read_stream(opened)


def _why(error: Error | OSError) -> str | None:
    """Return the reason of an error in reading a file. The deadline's error is raised further."""
    check_deadline()
    return error.reason if isinstance(error, Error) else error.strerror
