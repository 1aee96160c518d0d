"""The operations that the protocol lacks: the normal form, π, one step of factoring, and ties."""

from typing import overload

from bipmat.engines import EngineName, running
from bipmat_reference.values import BPM, Bipartition, InputError, Limits, Matrix, Product, TieBreak

from .arguments import DEFAULT_LIMITS, DividerSets, as_equalizer, as_matrix, as_plain
from .equalizers import require_non_null_equalizer


@overload
def normalize(
    matrix: BPM | Bipartition,
    *,
    engine: EngineName = ...,
    tie_break: TieBreak = ...,
    limits: Limits = ...,
) -> BPM: ...
@overload
def normalize(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = ...,
    tie_break: TieBreak = ...,
    limits: Limits = ...,
) -> Matrix: ...
def normalize(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Matrix:
    """Return the normal form: products factored fully, and elementary ones written as bipartitions.

    >>> from bipmat import parse
    >>> print(normalize(parse("(0/0; 2/0)(1/0)")))
    2|1/0|0
    """
    c = as_matrix(matrix)
    with running(engine, limits, tie_break) as e:
        return e.normalize(c, tie_break)


@overload
def pi(
    matrix: BPM | Bipartition,
    *,
    engine: EngineName = ...,
    tie_break: TieBreak = ...,
    limits: Limits = ...,
) -> BPM: ...
@overload
def pi(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = ...,
    tie_break: TieBreak = ...,
    limits: Limits = ...,
) -> Matrix: ...
def pi(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Matrix:
    """Return the matrix without its empty biblocks, and its products without null factors (π).

    >>> from bipmat import parse
    >>> print(pi(parse("0|0/0|1 0|0/0|0")))
    0/1 0/0
    """
    c = as_matrix(matrix)
    with running(engine, limits, tie_break) as e:
        return e.pi(c, tie_break)


@overload
def transverse_decomposition(
    matrix: BPM | Bipartition,
    equalizer: DividerSets | None = ...,
    *,
    engine: EngineName = ...,
    tie_break: TieBreak = ...,
    limits: Limits = ...,
) -> tuple[BPM, BPM]: ...
@overload
def transverse_decomposition(
    matrix: Matrix | Bipartition,
    equalizer: DividerSets | None = ...,
    *,
    engine: EngineName = ...,
    tie_break: TieBreak = ...,
    limits: Limits = ...,
) -> tuple[Matrix, Matrix]: ...
def transverse_decomposition(
    matrix: Matrix | Bipartition,
    equalizer: DividerSets | None = None,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> tuple[Matrix, Matrix]:
    """Return the two factors of Algorithm 2, at the maximal equalizer unless another is given.

    Each entry is parted at the equalizer's first divider or, under "last", at its last.

    >>> from bipmat import parse
    >>> print(*transverse_decomposition(parse("1|2/3|0 1|2/0|4")), sep=" · ")
    1/3 1/0; 0/3 0/0 · 2/0 2/0 2/4
    """
    c = as_matrix(matrix)
    with running(engine, limits, tie_break) as e:
        given = None if equalizer is None else as_equalizer(equalizer)
        if isinstance(c, Product):
            c = e.multiply(c.factors, tie_break)
        if given is not None:
            require_non_null_equalizer(e.outlines(c, tie_break), given)
        elif (given := e.maximal_equalizer(c, tie_break)).is_null:
            reason = "this matrix is indecomposable: its maximal equalizer is null"
            raise InputError("indecomposable", reason, "Algorithm 2")
        return e.transverse_decomposition(c, given, tie_break)


def is_tie_free(
    matrix: Matrix | Bipartition, *, engine: EngineName = "fast", limits: Limits = DEFAULT_LIMITS
) -> bool:
    """Return whether no matrix on the way to the dimension has two equalizers of maximal size.

    It follows both tie-breaks under both conventions. Even a tie-free matrix can break the
    paper's T-R duality.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_tie_free(EXAMPLE_3)
    False
    """
    c = as_plain(matrix, "is_tie_free")
    with running(engine, limits) as e:
        return e.is_tie_free(c)
