"""Scanning a document or the files of a manuscript."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from bipmat.api.arguments import DEFAULT_LIMITS
from bipmat.api.operations import dimension_and_other
from bipmat.engines import EngineName, require_options
from bipmat.notation.source import locate
from bipmat_reference.deadline import check_deadline, within
from bipmat_reference.values import (
    OTHER_CONVENTION,
    Convention,
    Dimension,
    Error,
    InputError,
    LimitError,
    Limits,
    Matrix,
    TieBreak,
)

from .candidates import Contents, contents_of
from .equations import why_false
from .joining import join_equations
from .manuscript import File, Manuscript
from .report import FileScan, Finding, NotChecked, Scan
from .rules import Candidate, Evidence, verdict
from .sides import Equation


def scan(
    source: str | bytes,
    *,
    engine: EngineName = "fast",
    convention: Convention = "definition",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Scan:
    """Measure each concrete matrix in the text of a LaTeX document, and check its equations.

    No TeX is run and no file is opened. The deadline of `limits` is for the whole document.

    >>> print(scan(r"$\\frac{2|1}{0|0} = \\binom{0/0}{2/0} \\left(\\frac10\\right)$"))
    line 1: dimension 0 (row 0, column 0, entry 0): 2|1/0|0
    line 1: dimension 0 (row 0, column 0, entry 0): (0/0; 2/0)(1/0)
    line 1: the equation holds
    Matrices measured: 2. Equations confirmed: 1. Errors: 0.
    Passed over: 0 without a bipartition, 0 symbolic.
    """
    require_options(engine=engine, convention=convention, tie_break=tie_break, limits=limits)
    with within(limits.deadline):
        return scan_files([("", source)], Options(engine, convention, tie_break, limits))[0].scan


class Options(NamedTuple):
    engine: EngineName
    convention: Convention
    tie_break: TieBreak
    limits: Limits


def scan_files(
    files: Sequence[tuple[str, str | bytes]], options: Options, follow: bool = False
) -> list[FileScan]:
    """Return the scan of each file of one manuscript, given their paths and their contents.

    With `follow`, the files that they name are opened and scanned too.
    """
    manuscript = Manuscript([name for name, _ in files if name], follow)
    for name, content in files:
        manuscript.add(name, content)
    if not any(file.text.strip() for file in manuscript.files):
        raise InputError("empty", "the document is empty")
    scanners = [_Scanner(file, options) for file in manuscript.files]
    has_mark = any(scanner.has_mark for scanner in scanners)
    return [FileScan(s.file.name, s.file.position, s.scan(has_mark)) for s in scanners]


class _Scanner:
    """Finds the candidates of one file. They are judged later, since any file may have the mark."""

    def __init__(self, file: File, options: Options) -> None:
        self.file = file
        self._options = options
        self._formulas: list[tuple[int, Contents]] = [
            (file.line(passage.start), contents_of(passage, file.text))
            for passage in join_equations(file.passages)
        ]
        self.has_mark = any(
            candidate.evidence == Evidence.MARK
            for _, contents in self._formulas
            for candidate in contents.candidates + contents.doubts
        )
        self._findings: list[Finding] = []
        self._not_checked = list(file.unread)
        self._confirmed: list[int] = []

    def scan(self, has_mark: bool) -> Scan:
        """Return the scan of the file. `has_mark` says whether the manuscript has a mark."""
        symbolic, passed_over = [], []
        for line, contents in self._formulas:
            found = contents.candidates + contents.doubts
            kept = [c for c in found if verdict(c, has_mark) != "pass over"]
            for candidate in kept:
                self._report(candidate, is_certain=verdict(candidate, has_mark) == "error")
            for equation in contents.equations:
                sides = equation.left[-1], equation.right[0]
                if all(verdict(side, has_mark) == "measure" for side in sides):
                    self._check(equation)
            if contents.is_symbolic:
                symbolic.append(line)
            elif not kept:
                passed_over.append(line)
        return Scan(
            tuple(sorted(self._findings, key=lambda finding: finding.line)),
            tuple(self._confirmed),
            tuple(symbolic),
            tuple(passed_over),
            tuple(self.file.other_files),
            tuple(sorted(self._not_checked, key=lambda item: item.line)),
        )

    def _report(self, candidate: Candidate, is_certain: bool) -> None:
        if isinstance(c := candidate.value, Error):
            self._fault(c, candidate.at, is_certain)
            return
        try:
            dimension, note = self._measure(c)
            self._findings.append(Finding(self.file.line(candidate.at), c, dimension, note=note))
        except LimitError as error:
            self._fault(error, candidate.at, True)

    def _measure(self, c: Matrix) -> tuple[Dimension, str]:
        """Return the dimension, and a note if that of the other convention is not the same."""
        engine, convention, tie_break, limits = self._options
        other = OTHER_CONVENTION[convention]
        result, alternative = dimension_and_other(c, convention, engine, tie_break, limits)
        if isinstance(alternative, LimitError):
            return result, f"with --convention {other}: not computed, since a limit was reached"
        return result, "" if alternative == result else f"with --convention {other}: {alternative}"

    def _check(self, equation: Equation) -> None:
        try:
            difference = why_false(equation, self._options.engine, self._options.limits)
        except LimitError as error:
            self._fault(error, equation.at, True)
            return
        if difference:
            false = InputError("false_equation", f"this equation is false: {difference}")
            self._fault(false, equation.at, equation.right[0].evidence == Evidence.MARK)
        else:
            self._confirmed.append(self.file.line(equation.at))

    def _fault(self, error: Error, at: int, is_certain: bool) -> None:
        """Record an error as a finding if it is certain, and otherwise as not checked."""
        check_deadline()  # this is the one limit that ends the scan
        line = locate(error, self.file.text, at).place.line or self.file.line(at)
        if is_certain and not any(at in offsets for offsets in self.file.undecided):
            self._findings.append(Finding(line, error=error))
            return
        if is_certain:
            doubt = "TeX may skip this branch of a conditional; if not, "
        else:
            doubt = "" if error.code == "syntax" else "if bipartitions are meant here, "
        entry = str(replace(error.place, line=None, character=None))
        reason = f"{doubt}{error.reason} ({entry})" if entry else doubt + error.reason
        self._not_checked.append(NotChecked(line, reason))
