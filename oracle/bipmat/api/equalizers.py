"""Section 5: telling, listing and applying equalizers.

The tie-break matters here only to the normal form of products, whose outlines stand in for them.
"""

from collections.abc import Callable, Iterator
from functools import partial
from time import monotonic
from typing import Literal, TypeAlias, TypeVar, get_args

from bipmat.engines import EngineName, answer, require_option
from bipmat_reference.deadline import check_deadline, within
from bipmat_reference.definitions import equalizers as definitions
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Equalizer,
    InputError,
    Limits,
    Matrix,
    TieBreak,
)

from .arguments import DEFAULT_LIMITS, DividerSets, as_equalizer, as_matrix

Enumerator: TypeAlias = Literal["reference", "z3"]

_T = TypeVar("_T")


def is_row_equalizer(
    matrix: Matrix | Bipartition,
    equalizer: DividerSets,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> bool:
    """Definition 7: whether, with only these dividers kept, each row has one output partition.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_row_equalizer(EXAMPLE_3, Equalizer([[[], []], [[1, 3], [1, 2]]]))
    True
    """
    return _apply(definitions.is_row_equalizer, matrix, equalizer, engine, tie_break, limits)


def is_column_equalizer(
    matrix: Matrix | Bipartition,
    equalizer: DividerSets,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> bool:
    """Definition 8: whether, with only these dividers kept, each column has one input partition.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_column_equalizer(EXAMPLE_3, Equalizer([[[1], []], [[1], []]]))
    True
    """
    return _apply(definitions.is_column_equalizer, matrix, equalizer, engine, tie_break, limits)


def is_equalizer(
    matrix: Matrix | Bipartition,
    equalizer: DividerSets,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> bool:
    """Definition 9: whether it is a row equalizer and a column equalizer at once.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_equalizer(EXAMPLE_3, Equalizer([[[1], []], [[1], []]]))
    False
    """
    return _apply(definitions.is_equalizer, matrix, equalizer, engine, tie_break, limits)


def equalization(
    matrix: Matrix | Bipartition,
    equalizer: DividerSets,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> BPM:
    """Definitions 7-9: the matrix with only the dividers of a row or column equalizer kept.

    >>> from bipmat.examples import EXAMPLE_3
    >>> print(equalization(EXAMPLE_3, Equalizer([[[1], []], [[1], []]])))
    1|2/3|0 12/4; 5|678/3|0 5678/4
    """

    def equalize(c: BPM, e: Equalizer) -> BPM:
        if len(faults := _faults(c, e)) == 2:
            reason = f"this is neither a row nor a column equalizer: {', and '.join(faults)}"
            raise InputError("bad_equalizer", reason, "Definitions 7 and 8")
        return definitions.equalization(c, e)

    return _apply(equalize, matrix, equalizer, engine, tie_break, limits)


def require_a_place_to_part(c: BPM, e: Equalizer) -> None:
    """Algorithm 2 needs an equalizer that keeps a divider."""
    if faults := _faults(c, e):
        reason = f"this is no equalizer: {', and '.join(faults)}"
        raise InputError("bad_equalizer", reason, "Definition 9")
    if e.is_null:
        raise InputError("bad_equalizer", "the null equalizer parts nothing", "Algorithm 2")


def _faults(c: BPM, e: Equalizer) -> list[str]:
    """The first row, and the first column, that E does not equalize."""
    combined = definitions.equalization(c, e)
    rows = definitions.unequal_rows(combined)
    columns = definitions.unequal_columns(combined)
    return [f"the outputs in row {i} differ" for i in rows[:1]] + [
        f"the inputs in column {j} differ" for j in columns[:1]
    ]


def _apply(
    definition: Callable[[BPM, Equalizer], _T],
    matrix: Matrix | Bipartition,
    equalizer: DividerSets,
    engine: EngineName,
    tie_break: TieBreak,
    limits: Limits,
) -> _T:
    c, given = as_matrix(matrix), as_equalizer(equalizer)
    return answer(
        engine,
        limits,
        lambda e: definition(e.outlines(c), given),
        lambda: f"{given} on {c}",
        tie_break,
    )


def row_equalizers(
    matrix: Matrix | Bipartition,
    *,
    engine: Enumerator = "reference",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Iterator[Equalizer]:
    """Definition 7: every row equalizer, lazily and in no promised order.

    >>> from bipmat.examples import EXAMPLE_3
    >>> Equalizer([[[], []], [[1, 3], [1, 2]]]) in row_equalizers(EXAMPLE_3)
    True
    """
    return _listed(definitions.row_equalizers, matrix, engine, tie_break, limits)


def column_equalizers(
    matrix: Matrix | Bipartition,
    *,
    engine: Enumerator = "reference",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Iterator[Equalizer]:
    """Definition 8: every column equalizer, lazily and in no promised order.

    >>> from bipmat.examples import EXAMPLE_3
    >>> Equalizer([[[1], []], [[1], []]]) in column_equalizers(EXAMPLE_3)
    True
    """
    return _listed(definitions.column_equalizers, matrix, engine, tie_break, limits)


def equalizers(
    matrix: Matrix | Bipartition,
    *,
    engine: Enumerator = "reference",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Iterator[Equalizer]:
    """Definition 9: every equalizer, lazily and in no promised order.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(*sorted(equalizers(EXAMPLE_10)), sep="\\n")
    {} {}; {} {}
    {1} {1}; {2} {2}
    {1} {1}; {3} {3}
    """
    return _listed(lambda c, of_any: of_any(c), matrix, engine, tie_break, limits)


def _listed(
    kind: Callable[[BPM, definitions.Lister], Iterator[Equalizer]],
    matrix: Matrix | Bipartition,
    engine: Enumerator,
    tie_break: TieBreak,
    limits: Limits,
) -> Iterator[Equalizer]:
    require_option("engine", engine, get_args(Enumerator))
    c, began = as_matrix(matrix), monotonic()

    def lister() -> definitions.Lister:
        if engine == "reference":
            return partial(definitions.equalizers, budget=limits.budget)
        from bipmat_solver import search

        return search.lister(limits.timeout)

    found = answer(engine, limits, lambda e: kind(e.outlines(c), lister()), str, tie_break)
    return _by_the_deadline(found, limits.deadline, spent=monotonic() - began)


def _by_the_deadline(found: Iterator[_T], deadline: float | None, spent: float) -> Iterator[_T]:
    """The time that the caller takes between two items is the caller's own."""
    while True:
        began = monotonic()
        with within(deadline, spent):
            check_deadline()
            item = next(found, None)
        if item is None:
            return
        spent += monotonic() - began
        yield item


def to_smtlib(matrix: Matrix | Bipartition, *, tie_break: TieBreak = "first") -> str:
    """The search for the maximal equalizer, as an SMT-LIB script with z3's optimization commands.

    >>> from bipmat.examples import EXAMPLE_10
    >>> "(check-sat)" in to_smtlib(EXAMPLE_10)
    True
    """
    from bipmat_solver import search

    c = as_matrix(matrix)
    return search.to_smtlib(
        answer("fast", DEFAULT_LIMITS, lambda e: e.outlines(c), str, tie_break), tie_break
    )
