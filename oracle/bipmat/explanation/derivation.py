"""`explain`, and the derivation that it returns."""

from dataclasses import dataclass

from bipmat.api.arguments import DEFAULT_LIMITS, as_matrix
from bipmat.engines import EngineName, require_options
from bipmat_reference.values import (
    OTHER_CONVENTION,
    OTHER_TIE_BREAK,
    Bipartition,
    Convention,
    DisagreementError,
    Limits,
    Matrix,
    TieBreak,
)
from bipmat_reference.values.deadline import check_deadline, within

from . import html, text
from .builder import StepBuilder
from .cached_engine import CachedEngine
from .costs import MAX_LENGTH, MAX_WORK, CostCounter
from .tree import DerivationData


@dataclass(frozen=True)
class Derivation(DerivationData):
    """How the three parts of a dimension come about. `str` gives it as an outline.

    A sum of zeros with no `Fork` below it is folded into one line, unless `all_steps` is set.
    """

    def to_text(self, *, all_steps: bool = False) -> str:
        """Return the steps as an indented outline.

        >>> from bipmat.examples import EXAMPLE_3
        >>> d = explain(EXAMPLE_3)
        >>> print(d.to_text().splitlines()[3])
        row dimension = 0: indecomposable, so the sum over its rows, all 0 (folded)
        >>> print(d.to_text(all_steps=True).splitlines()[3])
        row dimension = 0: indecomposable, so the sum over its rows, 0 + 0
        """
        return text.outline(self, all_steps)

    def to_html(self, *, all_steps: bool = False) -> str:
        """Return an HTML page that needs no other file, no script and no network.

        >>> from bipmat.examples import EXAMPLE_3
        >>> "<title>bipmat: dimension 6</title>" in explain(EXAMPLE_3).to_html()
        True
        """
        return html.page(self, all_steps)

    def __str__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return html.fragment(self, all_steps=False)


def explain(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    convention: Convention = "definition",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Derivation:
    """Return the steps of `dimension(matrix)`, checked to add up to what the engine answers.

    Too long a derivation raises `LimitError`; a larger `limits.max_entries` allows a longer one.

    >>> from bipmat.examples import EXAMPLE_3
    >>> column = explain(EXAMPLE_3).column
    >>> column.clause, [term.value for term in column.terms]
    ('lines', [0, 1])
    """
    c = as_matrix(matrix)
    require_options(convention=convention, tie_break=tie_break, limits=limits)
    with within(limits.deadline):
        return derive(c, engine, convention, tie_break, CostCounter(limits, MAX_LENGTH, MAX_WORK))


def derive(
    c: Matrix, engine: EngineName, convention: Convention, tie_break: TieBreak, costs: CostCounter
) -> Derivation:
    """Return what `explain` does, for checked arguments and within the caller's own bounds."""
    cached = CachedEngine(engine, tie_break, costs)
    mirrored = CachedEngine(engine, OTHER_TIE_BREAK[tie_break], costs)
    other_convention = StepBuilder(cached, OTHER_CONVENTION[convention], costs)
    other_tie_break = StepBuilder(mirrored, convention, costs)
    builder = StepBuilder(cached, convention, costs, others=(other_convention, other_tie_break))
    derivation = Derivation(
        c,
        convention,
        tie_break,
        row=builder.first_step("row", c),
        column=builder.first_step("column", c),
        entry=builder.first_step("entry", c),
        other_convention=other_convention.dimension(c),
        other_tie_break=other_tie_break.dimension(c),
    )
    expected = builder.dimension(c)
    if derivation.dimension != expected:
        reason = (
            f"the steps for {c} add up to {derivation.dimension}, but {engine} gives {expected}"
        )
        raise DisagreementError("disagreement", reason)
    check_deadline()
    return derivation
