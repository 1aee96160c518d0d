"""Going through a document, formula by formula."""

import re
from bisect import bisect_right
from collections.abc import Callable
from functools import partial
from typing import get_args

from bipmat.api.arguments import DEFAULT_LIMITS
from bipmat.api.operations import dimension
from bipmat.engines import EngineName, require_option
from bipmat.notation.reading import require_backslashes
from bipmat.notation.source import as_text, locate
from bipmat.notation.tex.passages import Document, Passage
from bipmat_reference.deadline import check_deadline, within
from bipmat_reference.values import (
    Convention,
    Dimension,
    Error,
    InputError,
    LimitError,
    Limits,
    Matrix,
    TieBreak,
)
from bipmat_reference.values.support.arguments import describe

from .continuation import continued
from .equations import refutation
from .formulas import read_document
from .report import Finding, Scan
from .statements import Equality, statements_of
from .terms import Mention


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
    require_option("engine", engine, get_args(EngineName))
    require_option("convention", convention, get_args(Convention))
    require_option("tie_break", tie_break, get_args(TieBreak))
    if not isinstance(limits, Limits):
        raise InputError("bad_option", f"limits must be a Limits, found {describe(limits)}")
    measure = partial(
        dimension, engine=engine, convention=convention, tie_break=tie_break, limits=limits
    )
    with within(limits.deadline):
        text = as_text(source)
        refute = partial(refutation, engine=engine, limits=limits)
        return _Scanner(text, measure, refute).scan(_document(text))


def _document(text: str) -> Document:
    """A report of no errors must not come from having read the wrong thing."""
    if not text.strip():
        raise InputError("empty", "the document is empty")
    if text.startswith(("%PDF-", "PK\x03\x04", "\x1f\udc8b")) or "\0" in text:
        raise InputError("unreadable", "this is no text; scan reads the LaTeX source of a document")
    if re.fullmatch(r"[^\n$%{}]*\.(?:la)?tex", text, re.IGNORECASE):
        raise InputError("unreadable", "expected the text of a document, found the name of a file")
    if "\frac" in text or "\begin" in text:
        require_backslashes(text)
    if "\\" not in text and "$" not in text:
        return Document([Passage("listing", 0, len(text))], False, [])
    return read_document(text, paragraphs_end_math=True)


class _Scanner:
    def __init__(
        self,
        text: str,
        measure: Callable[[Matrix], Dimension],
        refute: Callable[[Matrix, Matrix], Error | None],
    ) -> None:
        self._text = text
        self._line_starts = [0, *(found.end() for found in re.finditer("\n", text))]
        self._dimension = measure
        self._refutation = refute

    def _line(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    def scan(self, document: Document) -> Scan:
        findings: list[Finding] = []
        confirmed, symbolic, passed_over = [], [], []
        for passage in continued(document.passages):
            check_deadline()
            statements = statements_of(passage, self._text)
            meant = [mention for mention in statements.mentions if not mention.is_ordinary]
            findings += map(self._measure, meant)
            for equality in statements.equalities:
                if error := self._refute(equality):
                    findings.append(self._fault(error, equality.at))
                else:
                    confirmed.append(self._line(equality.at))
            line = self._line(passage.tokens[0].at if passage.tokens else passage.at)
            if statements.is_symbolic:
                symbolic.append(line)
            elif not meant:
                passed_over.append(line)
        findings.sort(key=lambda finding: finding.line)
        others = map(self._line, document.other_files)
        return Scan(tuple(findings), *map(tuple, (confirmed, symbolic, passed_over, others)))

    def _fault(self, error: Error, at: int) -> Finding:
        check_deadline()  # of all limits, that one ends the scan
        return Finding(locate(error, self._text, at).place.line or self._line(at), error=error)

    def _measure(self, mention: Mention) -> Finding:
        if isinstance(c := mention.outcome, Error):
            return self._fault(c, mention.at)
        try:
            return Finding(self._line(mention.at), c, self._dimension(c))
        except LimitError as error:
            return self._fault(error, mention.at)

    def _refute(self, equality: Equality) -> Error | None:
        try:
            return self._refutation(equality.left, equality.right)
        except LimitError as error:
            return error
