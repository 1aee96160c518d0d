"""Scanning a document or the files of a manuscript."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

from bipmat.api.arguments import DEFAULT_LIMITS
from bipmat.api.operations import dimension_and_other
from bipmat.engines import EngineName, require_options
from bipmat.notation.source import locate
from bipmat.notation.tex.passages import Passage
from bipmat.notation.tex.tokens import Token
from bipmat_reference.values import (
    OTHER_CONVENTION,
    Convention,
    Error,
    InputError,
    LimitError,
    Limits,
    TieBreak,
)
from bipmat_reference.values.deadline import check_deadline, within

from .equations import why_false
from .files import File
from .joining import join_equations
from .marked_formulas import Formula, as_one_matrix, formula_of
from .marks import tag_marks
from .omissions import Omissions, tagged_tokens
from .reading import read_manuscript
from .report import FileScan, Finding, NotChecked, Scan, abbreviated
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
    manuscript = read_manuscript(files, follow)
    scanners = [_Scanner(file, options) for file in manuscript.files]
    has_mark = any(formula.has_mark for scanner in scanners for formula in scanner.formulas)
    accounted = {tag for scanner in scanners for tag in scanner.judge(has_mark)}
    omissions = Omissions(manuscript, accounted)
    scans = [scanner.result(omissions) for scanner in scanners]
    check_deadline()
    return scans


class _Scanner:
    """Finds the candidates of one file. They are judged later, since any file may have the mark."""

    def __init__(self, file: File, options: Options) -> None:
        self.file = file
        self._options = options
        self.formulas = [formula_of(each, file.text) for each in join_equations(file.passages)]
        self._finds = [find for formula in self.formulas for find in formula.finds]
        for passage in file.passages:
            if passage.kind == "prose":
                self._finds += tag_marks(passage.tokens)
        self._findings: list[Finding] = []
        self._not_checked = list(file.unread)
        self._confirmed: list[int] = []
        self._symbolic: list[int] = []
        self._passed_over: list[int] = []
        self._unmeasured: list[tuple[int, Passage, list[Candidate]]] = []

    def judge(self, has_mark: bool) -> set[Hashable]:
        """Judge each formula, and return the tags of all that is thereby accounted for.

        `has_mark` says whether the manuscript has a mark.
        """
        judged = {tag for formula in self.formulas for tag in self._judge(formula, has_mark)}
        return judged | {tag for find in self._finds for tag in find.replaces}

    def result(self, omissions: Omissions) -> FileScan:
        """Return the scan of the file, once every file has been judged."""
        left_over = ((self.file.line(at), why) for at, why in omissions.of(self.file, self._finds))
        not_checked = self._not_checked + [NotChecked(*item) for item in dict.fromkeys(left_over)]
        found = Scan(
            tuple(sorted(self._findings, key=lambda finding: finding.line)),
            tuple(self._confirmed),
            tuple(self._symbolic),
            tuple(self._passed_over),
            tuple(self.file.other_files),
            tuple(sorted(not_checked, key=lambda item: item.line)),
        )
        return FileScan(self.file.name, self.file.position, found, self._unmeasured)

    def _judge(self, formula: Formula, has_mark: bool) -> set[Hashable]:
        contents, line = formula.contents, self.file.line(formula.passage.start)
        found = contents.candidates + contents.doubts
        kept = [c for c in found if verdict(c, has_mark) != "pass over"]
        accounted = {token.tag for token in tagged_tokens(formula.coefficients)}
        for candidate in kept:
            tokens = tagged_tokens(candidate.nodes or formula.passage.tokens)
            self._report(candidate, verdict(candidate, has_mark) == "error", tokens)
            accounted |= {token.tag for token in tokens}
        for equation in contents.equations:
            sides = equation.left[-1], equation.right[0]
            if all(verdict(side, has_mark) == "measure" for side in sides):
                self._check(equation)
        if kept and (whole := as_one_matrix(formula, self.file.text)):
            reason = f"this is taken as several matrices, but may be the one {abbreviated(whole)}"
            self._not_checked.append(NotChecked(line, reason))
        if contents.is_symbolic:
            self._symbolic.append(line)
        elif not kept and not formula.finds:
            self._passed_over.append(line)
        others = [c for c in contents.candidates if verdict(c, has_mark) == "pass over"]
        if others or contents.is_symbolic or not (kept or formula.finds):
            self._unmeasured.append((line, formula.passage, others))
        return accounted

    def _report(self, candidate: Candidate, is_certain: bool, tokens: list[Token]) -> None:
        if isinstance(c := candidate.value, Error):
            self._fault(c, candidate.at, is_certain, tokens)
            return
        engine, convention, tie_break, limits = self._options
        try:
            result, other = dimension_and_other(c, convention, engine, tie_break, limits)
        except LimitError as error:
            self._fault(error, candidate.at, True)
            return
        shown = "not computed, since a limit was reached" if isinstance(other, Error) else other
        flag = f"--convention {OTHER_CONVENTION[convention]}"
        note = "" if other == result else f"with {flag}: {shown}"
        self._findings.append(Finding(self.file.line(candidate.at), c, result, note=note))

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

    def _fault(self, error: Error, at: int, is_certain: bool, tokens: Sequence[Token] = ()) -> None:
        """Record an error as a finding if it is certain, and otherwise as not checked.

        The item stands for all these `tokens`, so it names their lines if they have several.
        """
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
        lines = {line, *(self.file.line(token.at) for token in tokens)}
        if len(lines) > 1:
            reason += f"; this concerns lines {min(lines)} to {max(lines)}"
        self._not_checked.append(NotChecked(line, reason))
