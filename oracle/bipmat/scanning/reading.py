"""Reading the files of a manuscript in TeX's order, each with the macros of those before it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Literal, TypeAlias

from bipmat.notation.tex.expansion import Expander
from bipmat.notation.tex.passages import Passage
from bipmat.notation.tex.tokens import Stream, Token, Unclosed
from bipmat_reference.values import Error, InputError, LimitError
from bipmat_reference.values.deadline import check_deadline

from . import references
from .files import File
from .formulas import split_passages
from .manuscript import Manuscript
from .marks import is_latex
from .references import Reference, references_of
from .report import NotChecked

_BEGIN, _END = "\\begin{document}", "\\end{document}"

_Role: TypeAlias = Literal["text", "package", "subfile", "preamble"]
"""How a file is read. A class, and whatever a package inputs, count as a "package". When a subfile
is scanned by itself, only the "preamble" of its main file is read."""


def read_manuscript(files: Sequence[tuple[str, str | bytes]], follow: bool) -> Manuscript:
    """Return the manuscript of these paths and contents, with each file split into passages."""
    manuscript = Manuscript([name for name, _ in files if name], follow)
    for name, content in files:
        with _in_file(name):
            file = manuscript.add(name, content)
        if file:
            _Reader(manuscript, file, "text", is_in_body=False).read()
    if not any(file.text.strip() for file in manuscript.files):
        raise InputError("empty", "the document is empty")
    if follow:
        for name, _ in files:
            manuscript.search_folder(name)
    return manuscript


class _Reader:
    r"""Reads one file. `is_in_body` says whether the manuscript's `\begin{document}` is past."""

    def __init__(self, manuscript: Manuscript, file: File, role: _Role, is_in_body: bool) -> None:
        self._manuscript = manuscript
        self._file = file
        self._role = role
        self._stream = Stream(file.tokens, file.text)
        self._expander = Expander(self._stream, manuscript.scopes)
        self._is_inner_document = False  # whether it has a second \begin{document}, as with docmute
        self.ends_the_manuscript = False
        file.body_start = 0 if is_in_body else None

    def read(self) -> None:
        """Fill in the passages of the file, and of those that it names."""
        file, scopes = self._file, self._manuscript.scopes
        if not is_latex(file.text):
            file.passages = [Passage("listing", 0, len(file.text))] if file.text.strip() else []
            return
        depth = scopes.depth
        if self._role == "subfile":
            scopes.enter("\\begingroup")
        with _in_file(file.name):
            self._expand()
        has_ended = file.end is not None and file.end.text == _END and self._is_certain
        if self._role == "subfile" or (self._is_inner_document and has_ended):
            scopes.unwind(depth)  # a document within a document is a group
        else:  # within braces, the \end{document} may be an argument that TeX skips
            self.ends_the_manuscript = has_ended and scopes.opener == _BEGIN

    @property
    def _is_certain(self) -> bool:
        return not self._expander.conditionals.undecided

    def _expand(self) -> None:
        file, expander, manuscript = self._file, self._expander, self._manuscript
        if file.tokens and isinstance(last := file.tokens[-1], Unclosed):
            reason = "this environment is never closed, so what follows is not read as LaTeX"
            file.unread.append(NotChecked(file.line(last.at), reason))
        try:
            self._follow_commands()
        except Error as error:
            check_deadline()
            if isinstance(error, LimitError) and self._role != "package":
                raise
            reason = f"the rest of the file is not read, since {error.reason}"
            file.unread.append(NotChecked(error.place.line or 1, reason))
        file.passages = split_passages(expander.tokens, file.text, paragraphs_end_math=True)
        file.undecided = expander.conditionals.closed
        file.end, file.rest = expander.end, self._stream.pending[::-1]
        manuscript.excused |= expander.conditionals.tags_in_false_branches
        manuscript.excused |= {token.tag for token in self._stream.pending}
        manuscript.size += max(len(expander.tokens) - len(file.text), 0)

    def _follow_commands(self) -> None:
        """Run the expander, and act on each command that names a file or starts a document."""
        file, table = self._file, self._manuscript.scopes.table
        for token in self._expander.run():
            is_in_body = file.body_start is not None
            if token.text == _BEGIN and self._role == "preamble":
                return
            if token.text == _BEGIN:
                self._is_inner_document |= is_in_body
                file.body_start = file.body_start if is_in_body else token.at
            elif token.text == "\\documentclass" and (is_in_body or self._role == "subfile"):
                self._skip_preamble()
            elif token.text == "\\includeonly":
                names = [reference.name for reference in references_of(token, self._stream, table)]
                is_known = self._is_certain and "\\" not in "".join(names)
                self._manuscript.include_only = names if is_known else None
            elif token.text in references.COMMANDS:
                for reference in references_of(token, self._stream, table):
                    self._follow(reference._replace(is_certain=self._is_certain), token.at)

    def _skip_preamble(self) -> None:
        r"""Drop all before the `\begin{document}` of a document within a document."""
        check_deadline()
        pending = self._stream.pending  # the next token is its last
        if self._is_certain and self._manuscript.skips_preambles:
            starts = (k for k in reversed(range(len(pending))) if pending[k].text == _BEGIN)
            del pending[next(starts, len(pending)) + 1 :]

    def _follow(self, reference: Reference, at: int) -> None:
        """Read the file that the command at this offset names, if it may be opened."""
        file, manuscript = self._file, self._manuscript
        role: _Role = "package" if reference.is_package or self._role == "package" else "text"
        if reference.command in (*references.SUBFILES, "\\includestandalone"):
            role = "subfile"
        elif reference.name == "subfiles.cls" and any(reference.options):
            role, reference = "preamble", reference._replace(name=reference.options[-1])
        elif reference.name == "subfiles.sty" and "v1" in reference.options:
            manuscript.skips_preambles = False
        with manuscript.search_path.entering(reference) as path:
            if role == "package" and not path and "/" not in reference.folder + reference.name:
                return  # it is taken to be part of TeX's installation
            if not (inner := manuscript.open(reference, path, file, file.line(at))):
                return
            reader = _Reader(manuscript, inner, role, file.body_start is not None)
            reader.read()
        if role == "text" and file.body_start is None and inner.body_start is not None:
            file.body_start = at
        if role == "text" and reader.ends_the_manuscript:
            self._stream.pending.append(Token(_END, at))


@contextmanager
def _in_file(name: str) -> Iterator[None]:
    """Add the name of the file to an error that does not have one yet."""
    try:
        yield
    except Error as error:
        if name and not error.place.within:
            error.place = replace(error.place, within=(name,))
        raise
