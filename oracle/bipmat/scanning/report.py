"""The results of a scan, and their text."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bipmat.notation.source import printable
from bipmat.notation.tex.passages import Passage
from bipmat_reference.values import Dimension, Error, Matrix

from .rules import Candidate


@dataclass(frozen=True)
class Finding:
    """A matrix with its dimension, or else an error. A false equation has `false_equation`.

    >>> from bipmat import scan
    >>> print(scan(r"\\[ \\frac{1|2}{3|0} \\]").findings[0])
    line 1: dimension 1 (row 0, column 0, entry 1): 1|2/3|0
    """

    line: int
    """Where the matrix begins, or where the fault is."""
    matrix: Matrix | None = None
    dimension: Dimension | None = None
    error: Error | None = None
    note: str = field(default="", compare=False, repr=False)
    """A remark for the reader, which gives the other convention's dimension where it differs."""

    def to_dict(self) -> dict[str, object]:
        """Return `{"line", "matrix", "dimension"}` or `{"line", "error"}`, in protocol form."""
        if self.error is None and self.matrix is not None and self.dimension is not None:
            lists, measured = self.matrix.to_lists(), self.dimension.to_dict()
            return {"line": self.line, "matrix": lists, "dimension": measured}
        code = self.error.code if self.error else None
        return {"line": self.line, "error": {"code": code, "message": str(self.error)}}

    def __str__(self) -> str:
        if self.error:
            return str(self.error)
        measured = f"line {self.line}: dimension {self.dimension}: {abbreviated(self.matrix)}"
        return f"{measured}\n  {self.note}" if self.note else measured


@dataclass(frozen=True)
class NotChecked:
    """Something that may be a bipartition matrix, or that could not be read.

    >>> from bipmat import scan
    >>> print(scan(r"$\\bp{1|2}{3|0}$").not_checked[0])
    line 1: not checked: \\bp is not known, and may make a matrix here
    """

    line: int
    reason: str

    def __str__(self) -> str:
        return f"line {self.line}: not checked: {self.reason}"


@dataclass(frozen=True)
class Scan:
    """What `scan` found. Each tuple of numbers holds lines.

    >>> from bipmat import scan
    >>> print(scan(r"Half is $\\frac12$, and $\\frac{B_1|B_2}{A_1|A_2}$ is symbolic."))
    Matrices measured: 0. Equations confirmed: 0. Errors: 0.
    Passed over: 1 without a bipartition, 1 symbolic (line 1).
    """

    findings: tuple[Finding, ...]
    confirmed: tuple[int, ...]
    """The equations that hold."""
    symbolic: tuple[int, ...]
    """Formulas whose bipartitions have letters or dots in them."""
    passed_over: tuple[int, ...]
    """Formulas and listings that hold no bipartition."""
    other_files: tuple[int, ...]
    """Each `\\input` or its like, whose file was not opened."""
    not_checked: tuple[NotChecked, ...] = ()
    """All that the scan could not judge, those files included."""

    @property
    def errors(self) -> tuple[Error, ...]:
        """The errors of the findings: what is invalid or false, or undecided within a limit."""
        return tuple(finding.error for finding in self.findings if finding.error)

    def __str__(self) -> str:
        return report([FileScan("", (), self)])


class FileScan(NamedTuple):
    """The scan of one file. The name is "" for a document by itself."""

    name: str
    position: tuple[int, ...]
    """With a line added, it sorts the lines of all files into the order in which they are read."""
    scan: Scan
    passed_over: Sequence[tuple[int, Passage, list[Candidate]]] = ()
    """The line of each formula that was passed over, wholly or in these candidates."""

    def label(self, line: int, item: object) -> str:
        """Return the text of an item, which starts with its line, in the form that editors open."""
        text = str(item)
        if self.name:
            text = f"{self.name}:{line}: {text.removeprefix(f'line {line}').lstrip(',: ')}"
        return "\n".join(map(printable, text.split("\n")))


def report(files: Sequence[FileScan]) -> str:
    """Return the text report of a manuscript: its items in reading order, and then the totals."""
    items = []
    for file in files:
        found = file.scan
        own: list[tuple[int, object]] = [(f.line, f) for f in found.findings]
        own += [(line, f"line {line}: the equation holds") for line in found.confirmed]
        own += [(item.line, item) for item in found.not_checked]
        items += [((*file.position, line), file.label(line, item)) for line, item in own]
    lines = [text for _, text in sorted(items, key=lambda item: item[0])]
    findings = [finding for file in files for finding in file.scan.findings]
    errors = sum(finding.error is not None for finding in findings)
    not_checked = sum(len(file.scan.not_checked) for file in files)
    symbolic = [(file.name, line) for file in files for line in file.scan.symbolic]
    lines += [
        f"Matrices measured: {len(findings) - errors}. "
        f"Equations confirmed: {sum(len(file.scan.confirmed) for file in files)}. "
        f"Errors: {errors}." + (f" Not checked: {not_checked}." if not_checked else ""),
        f"Passed over: {sum(len(file.scan.passed_over) for file in files)} without a bipartition, "
        f"{len(symbolic)} symbolic{_places(symbolic)}.",
    ]
    if others := [(file.name, line) for file in files for line in file.scan.other_files]:
        lines.append(f"Other files were not opened{_places(others)}.")
    if any(finding.note for finding in findings):
        lines.append(
            "Definition 11 discards empty biblocks (its π step). "
            "The paper's numbers, and --convention printed, leave that step out."
        )
    return "\n".join(lines)


def _places(places: list[tuple[str, int]]) -> str:
    """Return the first few of these files and lines in brackets, or "" if there are none."""
    distinct = [f"{name}:{line}" if name else str(line) for name, line in dict.fromkeys(places)]
    if not distinct:
        return ""
    noun = "" if places[0][0] else "lines " if distinct[1:] else "line "
    return printable(f" ({noun}{', '.join(distinct[:8])}{', …' if distinct[8:] else ''})")


def abbreviated(matrix: Matrix | None, width: int = 50) -> str:
    text = str(matrix)
    return text if len(text) <= width else f"{text[: width - 1].rstrip()}…"
