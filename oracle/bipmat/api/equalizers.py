"""Section 5: recognizing, listing and applying equalizers.

The tie-break matters here only to the normal form of products, whose outlines stand in for them.
"""

from collections.abc import Callable, Iterator
from time import monotonic
from typing import TypeVar, get_args

from bipmat.engines import EngineName, listing, require_option, running
from bipmat.engines.listing import Enumerator
from bipmat_reference.definitions import equalizers as definitions
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Equalizer,
    InputError,
    Limits,
    Matrix,
    Place,
    TieBreak,
)
from bipmat_reference.values.deadline import check_deadline, within

from .arguments import DEFAULT_LIMITS, DividerSets, as_equalizer, as_matrix

_T = TypeVar("_T")


def is_row_equalizer(
    matrix: Matrix | Bipartition,
    equalizer: DividerSets,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> bool:
    """Return whether keeping only these dividers leaves each row one output partition.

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
    """Return whether keeping only these dividers leaves each column one input partition.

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
    """Return whether it is a row equalizer and a column equalizer at once (Definition 9).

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
    """Return the matrix with only the dividers of a row or column equalizer kept.

    >>> from bipmat.examples import EXAMPLE_3
    >>> print(equalization(EXAMPLE_3, Equalizer([[[1], []], [[1], []]])))
    1|2/3|0 12/4; 5|678/3|0 5678/4
    """

    def equalize(c: BPM, e: Equalizer) -> BPM:
        combined = definitions.equalization(c, e)
        if len(faults := _faults(combined)) == 2:
            reason = f"this is neither a row nor a column equalizer: {', and '.join(faults)}"
            raise InputError("bad_equalizer", reason, "Definitions 7 and 8")
        return combined

    return _apply(equalize, matrix, equalizer, engine, tie_break, limits)


def require_non_null_equalizer(c: BPM, e: Equalizer) -> None:
    """Refuse E unless it is an equalizer of C that keeps a divider, as Algorithm 2 needs."""
    _require_dividers_of(c, e)
    if faults := _faults(definitions.equalization(c, e)):
        reason = f"this is no equalizer: {', and '.join(faults)}"
        raise InputError("bad_equalizer", reason, "Definition 9")
    if e.is_null:
        raise InputError("bad_equalizer", "the null equalizer parts nothing", "Algorithm 2")


def _require_dividers_of(c: BPM, e: Equalizer) -> None:
    """Refuse E unless it has the shape of C, and names only dividers that the entries have."""
    if (len(e.rows), len(e.rows[0])) != c.shape:
        reason = "an equalizer of this matrix has {} row(s) and {} column(s)".format(*c.shape)
        raise InputError("bad_equalizer", reason, "Definition 7")
    for i, row in enumerate(e.rows):
        for j, dividers in enumerate(row):
            if dividers and dividers[-1] >= (length := len(c.rows[i][j])):
                reason = f"an entry of length {length} has no divider {dividers[-1]}"
                place = Place(row=i + 1, column=j + 1)
                raise InputError("bad_equalizer", reason, "Definition 7", place)


def _faults(combined: BPM) -> list[str]:
    """Return a phrase for the first row, and one for the first column, that is still unequal."""
    rows = [i for i, row in enumerate(combined.rows, 1) if len({b.outputs for b in row}) > 1]
    columns = [j for j, col in enumerate(combined.columns, 1) if len({b.inputs for b in col}) > 1]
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
    """Return `definition` of the matrix's outlines and the equalizer, once they are seen to fit."""
    with running(engine, limits, tie_break) as e:
        c, given = as_matrix(matrix), as_equalizer(equalizer)
        plain = e.outlines(c, tie_break)
        _require_dividers_of(plain, given)
        return definition(plain, given)


def row_equalizers(
    matrix: Matrix | Bipartition,
    *,
    engine: Enumerator = "reference",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Iterator[Equalizer]:
    """Return every row equalizer (Definition 7), lazily and in no promised order.

    >>> from bipmat.examples import EXAMPLE_3
    >>> Equalizer([[[], []], [[1, 3], [1, 2]]]) in row_equalizers(EXAMPLE_3)
    True
    """
    return _listed(listing.row_equalizers, matrix, engine, tie_break, limits)


def column_equalizers(
    matrix: Matrix | Bipartition,
    *,
    engine: Enumerator = "reference",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Iterator[Equalizer]:
    """Return every column equalizer (Definition 8), lazily and in no promised order.

    >>> from bipmat.examples import EXAMPLE_3
    >>> Equalizer([[[1], []], [[1], []]]) in column_equalizers(EXAMPLE_3)
    True
    """
    return _listed(listing.column_equalizers, matrix, engine, tie_break, limits)


def equalizers(
    matrix: Matrix | Bipartition,
    *,
    engine: Enumerator = "reference",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Iterator[Equalizer]:
    """Return every equalizer (Definition 9), lazily and in no promised order.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(*sorted(equalizers(EXAMPLE_10)), sep="\\n")
    {} {}; {} {}
    {1} {1}; {2} {2}
    {1} {1}; {3} {3}
    """
    return _listed(lambda c, lister: lister(c), matrix, engine, tie_break, limits)


def _listed(
    kind: Callable[[BPM, listing.Lister], Iterator[Equalizer]],
    matrix: Matrix | Bipartition,
    engine: Enumerator,
    tie_break: TieBreak,
    limits: Limits,
) -> Iterator[Equalizer]:
    """Return the equalizers that `kind` lists. The arguments are checked before the first."""
    require_option("engine", engine, get_args(Enumerator))
    c, began = as_matrix(matrix), monotonic()
    with running(engine, limits, tie_break) as e:
        found = kind(e.outlines(c, tie_break), listing.lister(engine, limits))
    return _by_the_deadline(found, limits.deadline, spent=monotonic() - began)


def _by_the_deadline(found: Iterator[_T], deadline: float | None, spent: float) -> Iterator[_T]:
    """Yield the items until the deadline. The caller's time between items does not count."""
    while True:
        began = monotonic()
        with within(deadline, spent):
            check_deadline()
            item = next(found, None)
            check_deadline()
        if item is None:
            return
        spent += monotonic() - began
        yield item


def to_smtlib(matrix: Matrix | Bipartition, *, tie_break: TieBreak = "first") -> str:
    """Return the search for the maximal equalizer as an SMT-LIB script, for z3's optimizer.

    >>> from bipmat.examples import EXAMPLE_10
    >>> "(check-sat)" in to_smtlib(EXAMPLE_10)
    True
    """
    from bipmat_solver import search

    c = as_matrix(matrix)
    with running("fast", DEFAULT_LIMITS, tie_break) as e:
        return search.to_smtlib(e.outlines(c, tie_break), tie_break)
