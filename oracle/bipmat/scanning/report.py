"""What a scan finds."""

from dataclasses import dataclass

from bipmat_reference.values import Dimension, Error, Matrix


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
        return f"line {self.line}: dimension {self.dimension}: {brief(self.matrix)}"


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


def brief(matrix: Matrix | None, width: int = 50) -> str:
    spelt = str(matrix)
    return spelt if len(spelt) <= width else f"{spelt[: width - 1].rstrip()}…"
