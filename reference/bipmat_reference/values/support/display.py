"""Lay matrices out in LaTeX, and abridge a value that is too long for a notebook to show."""

from typing import Protocol, runtime_checkable

_MAX_SHOWN = 8_000


# The value types import this module, so it knows them only by what they have.
class _Value(Protocol):
    def to_latex(self) -> str: ...
    def _latex(self, braced: bool) -> str: ...
    def _largest_label(self) -> int: ...


@runtime_checkable
class _Matrix(_Value, Protocol):
    @property
    def shape(self) -> tuple[int, int]: ...
    @property
    def rows(self) -> tuple[tuple[_Value, ...], ...]: ...


@runtime_checkable
class _Product(Protocol):
    @property
    def shape(self) -> tuple[int, int]: ...
    @property
    def factors(self) -> tuple[_Value, ...]: ...


def latex_matrix(rows: list[list[str]]) -> str:
    """Return LaTeX that sets these cells between large parentheses."""
    body = " \\\\[1ex]\n".join(" & ".join(row) for row in rows)
    # amsmath's pmatrix stops at ten columns.
    if len(rows[0]) <= 10:
        return f"\\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}"
    return f"\\left(\\begin{{array}}{{{'c' * len(rows[0])}}}\n{body}\n\\end{{array}}\\right)"


def notebook_latex(value: _Value) -> str:
    """Return the formula that a notebook typesets: the whole value, or how a long one begins."""
    latex = value.to_latex()
    if len(latex) > _MAX_SHOWN:
        start = abridged_latex(value)
        start = start if len(start) <= _MAX_SHOWN else "\\cdots"
        latex = f"{start}\\quad\\text{{({_summary(value)}; print shows it all)}}"
    return f"$\\displaystyle {latex}$"


def notebook_text(value: _Value) -> str:
    """Return the `repr` of a value, or how a long one begins."""
    whole = repr(value)
    return whole if len(whole) <= _MAX_SHOWN else f"<{_summary(value)}: {whole[:200]}...>"


def abridged_latex(value: _Value) -> str:
    """Return LaTeX for the first factors of a product, or the top left corner of a matrix."""
    if isinstance(value, _Product):
        shown = [abridged_latex(factor) for factor in value.factors[:3]]
        return "\n".join(shown + ["\\cdots"] * (len(value.factors) > 3))
    if not isinstance(value, _Matrix):
        return "\\cdots"
    height, width = value.shape
    braced = value._largest_label() > 9
    corner = [[entry._latex(braced) for entry in row[:4]] for row in value.rows[:4]]
    if width > 4:
        corner = [[*row, "\\cdots"] for row in corner]
    if height > 4:
        corner.append(["\\vdots"] * len(corner[0]))
    return latex_matrix(corner)


def _summary(value: _Value) -> str:
    if isinstance(value, _Product):
        return "{}x{} Product of {} factors".format(*value.shape, len(value.factors))
    if isinstance(value, _Matrix):
        return "{}x{} Matrix".format(*value.shape)
    return type(value).__name__
