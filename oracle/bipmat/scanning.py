"""Measuring every concrete matrix of a LaTeX document, and checking its equations."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from typing import get_args

from bipmat_reference.values import (
    Convention,
    Dimension,
    Error,
    InputError,
    LimitError,
    Limits,
    Matrix,
    Product,
    TieBreak,
    check_deadline,
)
from bipmat_reference.values.deadline import within

from .api.arguments import DEFAULT_LIMITS
from .api.operations import dimension, factorize, multiply
from .engines import EngineName, require_option
from .notation.latex.formulas import Document, Passage, read_document
from .notation.latex.mentions import Mention
from .notation.latex.statements import Equality, statements_of
from .notation.reading import require_backslashes
from .notation.source import as_text, point


@dataclass(frozen=True)
class Finding:
    """A matrix with its dimension, or else an error. A false equation is the `false_equation`.

    >>> print(scan(r"\\[ \\frac{1|2}{3|0} \\]").findings[0])
    line 1: dimension 1 (row 0, column 0, entry 1): 1|2/3|0
    """

    line: int
    """Where the matrix begins, or where the fault is."""
    matrix: Matrix | None = None
    dimension: Dimension | None = None
    error: Error | None = None

    def to_dict(self) -> dict[str, object]:
        """`{"line", "matrix", "dimension"}` or `{"line", "error"}`, in the protocol's forms."""
        if self.error is None and self.matrix is not None and self.dimension is not None:
            lists, measured = self.matrix.to_lists(), self.dimension.to_dict()
            return {"line": self.line, "matrix": lists, "dimension": measured}
        code = self.error.code if self.error else None
        return {"line": self.line, "error": {"code": code, "message": str(self.error)}}

    def __str__(self) -> str:
        if self.error:
            return str(self.error)
        return f"line {self.line}: dimension {self.dimension}: {_brief(self.matrix)}"


@dataclass(frozen=True)
class Scan:
    """What `scan` found. Each tuple of numbers holds lines.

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
    """Each `\\input` or its like, which is not followed."""

    @property
    def errors(self) -> tuple[Error, ...]:
        """Those of the findings: what is invalid or false, and what a limit left undecided."""
        return tuple(finding.error for finding in self.findings if finding.error)

    def __str__(self) -> str:
        report = [(finding.line, str(finding)) for finding in self.findings]
        report += [(line, f"line {line}: the equation holds") for line in self.confirmed]
        lines = [words for _, words in sorted(report, key=lambda pair: pair[0])]
        lines += [
            f"Matrices measured: {len(self.findings) - len(self.errors)}. "
            f"Equations confirmed: {len(self.confirmed)}. Errors: {len(self.errors)}.",
            f"Passed over: {len(self.passed_over)} without a bipartition, "
            f"{len(self.symbolic)} symbolic{_lines(self.symbolic)}.",
        ]
        if self.other_files:
            lines.append(f"Other files were not opened{_lines(self.other_files)}.")
        return "\n".join(lines)


def _lines(numbers: tuple[int, ...]) -> str:
    distinct = list(map(str, dict.fromkeys(numbers)))
    shown = ", ".join(distinct[:8] + ["…"] * bool(distinct[8:]))
    return f" (line{'s' * (len(distinct) > 1)} {shown})" if distinct else ""


def _brief(matrix: Matrix | None, width: int = 50) -> str:
    spelt = str(matrix)
    return spelt if len(spelt) <= width else f"{spelt[: width - 1].rstrip()}…"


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
        raise InputError("bad_option", "limits must be a bipmat.Limits")
    with within(limits.deadline):
        text = as_text(source)
        return _Scanner(text, engine, convention, tie_break, limits).scan(_document(text))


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
        engine: EngineName,
        convention: Convention,
        tie_break: TieBreak,
        limits: Limits,
    ) -> None:
        self._text = text
        self._line_starts = [0, *(found.end() for found in re.finditer("\n", text))]
        self._engine: EngineName = engine
        self._convention: Convention = convention
        self._tie_break: TieBreak = tie_break
        self._limits = limits

    def _line(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    def scan(self, document: Document) -> Scan:
        findings: list[Finding] = []
        confirmed, symbolic, passed_over = [], [], []
        for passage in document.passages:
            if passage.kind == "prose":
                continue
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
        check_deadline()
        return Finding(point(error, self._text, at).place.line or self._line(at), error=error)

    def _measure(self, mention: Mention) -> Finding:
        if isinstance(c := mention.outcome, Error):
            return self._fault(c, mention.at)
        try:
            measured = dimension(
                c,
                engine=self._engine,
                convention=self._convention,
                tie_break=self._tie_break,
                limits=self._limits,
            )
        except LimitError as error:
            return self._fault(error, mention.at)
        return Finding(self._line(mention.at), c, measured)

    def _refute(self, equality: Equality) -> Error | None:
        """An equation does not say which tie-break its author follows, so either will do."""
        _, left, right = equality
        try:
            for tie_break in get_args(TieBreak):
                if any(a == b for a, b in self._forms(left, right, tie_break)):
                    return None
            a, b = (self._multiplied(side, self._tie_break) for side in (left, right))
        except LimitError as error:
            return error
        return InputError("false_equation", f"this equation is false: {_difference(a, b)}")

    def _multiplied(self, c: Matrix, tie_break: TieBreak) -> Matrix:
        return multiply([c], engine=self._engine, tie_break=tie_break, limits=self._limits)

    def _forms(self, a: Matrix, b: Matrix, tie_break: TieBreak) -> Iterator[tuple[object, object]]:
        yield self._multiplied(a, tie_break), self._multiplied(b, tie_break)
        # Two generalized matrices can have the same factors, and `multiply` gives only one.
        for matrix, product in (a, b), (b, a):
            if isinstance(product, Product) and not isinstance(matrix, Product):
                for full in (False, True):
                    factors = factorize(
                        matrix,
                        engine=self._engine,
                        tie_break=tie_break,
                        full=full,
                        limits=self._limits,
                    )
                    yield factors, product.factors


def _difference(left: Matrix, right: Matrix) -> str:
    if left.shape != right.shape:
        return "its sides come to a {}x{} and a {}x{} matrix".format(*left.shape, *right.shape)
    k = next(k for k, entry in enumerate(left.entries) if entry != right.entries[k])
    i, j = divmod(k, left.shape[1])
    where = f" in row {i + 1}, column {j + 1}" if left.shape != (1, 1) else ""
    a, b = (_brief(Matrix([[side.entries[k]]]), 200) for side in (left, right))
    return f"the left side comes to {a} and the right side to {b}{where}"
