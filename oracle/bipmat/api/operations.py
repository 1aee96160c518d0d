"""The operations of the protocol, and the rotation of one entry."""

from collections.abc import Iterable, Sequence
from typing import overload

from bipmat.engines import EngineName, Progress, require_option, require_options, running
from bipmat_reference.values import (
    BPM,
    OTHER_CONVENTION,
    Bipartition,
    Convention,
    Dimension,
    Equalizer,
    InputError,
    Labels,
    LimitError,
    Limits,
    Matrix,
    Partition,
    Place,
    Product,
    TieBreak,
    is_plain,
    ordered_set,
    product_of,
)

from .arguments import DEFAULT_LIMITS, as_bipartition, as_matrices, as_matrix


def embedding_partition(
    set: Labels, subset: Labels, *, engine: EngineName = "fast", limits: Limits = DEFAULT_LIMITS
) -> Partition:
    """Return the embedding partition of a subset in a set (Definition 6).

    >>> print(embedding_partition(range(1, 10), {3, 5, 8, 9}))
    0|0|3|5|0|89
    """
    with running(engine, limits) as e:
        b = ordered_set(set, Place(within=("set",)))
        a = ordered_set(subset, Place(within=("subset",)))
        if strays := frozenset(a).difference(b):
            reason = f"the label {min(strays)} is in the subset but not in the set"
            raise InputError("not_a_subset", reason, "Definition 6")
        return e.embedding_partition(b, a)


def factor_bipartition(
    bipartition: Bipartition | Matrix,
    *,
    engine: EngineName = "fast",
    limits: Limits = DEFAULT_LIMITS,
) -> tuple[BPM, ...]:
    """Return the elementary factors of a bipartition, or of its 1×1 matrix (Algorithm 1).

    >>> print(*factor_bipartition(Bipartition([[], []], [[2], [1]])), sep=" · ")
    0/0; 2/0 · 1/0
    """
    b = as_bipartition(bipartition, "Algorithm 1", "factorize")
    with running(engine, limits) as e:
        return e.factor_bipartition(b)


def recover_bipartition(
    factors: Iterable[Matrix | Bipartition],
    *,
    engine: EngineName = "fast",
    limits: Limits = DEFAULT_LIMITS,
) -> Bipartition:
    """Return the bipartition that Algorithm 1 gives these factors (Algorithm 3, corrected).

    >>> from bipmat import parse
    >>> print(recover_bipartition([parse("0/0; 2/0"), parse("1/0")]))
    2|1/0|0
    """
    with running(engine, limits) as e:
        given = as_matrices(factors)
        if fault := _why_not_from_algorithm_1(given):
            reason = f"Algorithm 1 gives no bipartition these factors: {fault}"
            raise InputError("not_a_factorization", reason, "Algorithm 3")
        return e.recover_bipartition([factor for factor in given if is_plain(factor)])


def _why_not_from_algorithm_1(factors: Sequence[Matrix]) -> str | None:
    """Return the fault, or None if the factors are elementary, fit, and multiply to 1×1."""
    for k, factor in enumerate(factors, 1):
        if not factor.is_elementary:
            return f"factor {k} is not elementary"
    try:
        q, p = product_of(factors).shape
    except InputError as error:
        return error.reason
    return None if q == p == 1 else f"the factors multiply to a {q}x{p} matrix"


def maximal_equalizer(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Equalizer:
    """Return the first, or the last, of the equalizers with the most dividers (Definition 10).

    >>> from bipmat.examples import EXAMPLE_10
    >>> maximal_equalizer(EXAMPLE_10).to_lists()
    [[[1], [1]], [[2], [2]]]
    """
    c = as_matrix(matrix)
    with running(engine, limits, tie_break) as e:
        return e.maximal_equalizer(c, tie_break)


@overload
def factorize(
    matrix: BPM | Bipartition,
    *,
    engine: EngineName = ...,
    tie_break: TieBreak = ...,
    full: bool = ...,
    limits: Limits = ...,
) -> tuple[BPM, ...]: ...
@overload
def factorize(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = ...,
    tie_break: TieBreak = ...,
    full: bool = ...,
    limits: Limits = ...,
) -> tuple[Matrix, ...]: ...
def factorize(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    full: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> tuple[Matrix, ...]:
    """Return the factors of a matrix (Section 6). With `full`, none of them is decomposable.

    >>> from bipmat.examples import EXAMPLE_15
    >>> [factor.shape for factor in factorize(EXAMPLE_15)]
    [(5, 2), (2, 6)]
    """
    c = as_matrix(matrix)
    require_option("full", full, (False, True))
    with running(engine, limits, tie_break) as e:
        return e.factorize(c, tie_break, full)


def multiply(
    factors: Iterable[Matrix | Bipartition],
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Matrix:
    """Return the plain matrix that has these factors, or else the factors grouped into entries.

    >>> from bipmat.examples import EXAMPLE_15
    >>> multiply(factorize(EXAMPLE_15)) == EXAMPLE_15
    True
    """
    with running(engine, limits, tie_break) as e:
        product = product_of(as_matrices(factors))
        given = product.factors if isinstance(product, Product) else (product,)
        return e.multiply(given, tie_break)


def rotation(
    bipartition: Bipartition | Matrix,
    *,
    engine: EngineName = "fast",
    limits: Limits = DEFAULT_LIMITS,
) -> Bipartition:
    """Return the fraction upside down and back to front (Definition 12).

    >>> print(rotation(Bipartition([[1], [2]], [[5, 6], []])))
    2|1/0|56
    """
    b = as_bipartition(bipartition, "Definition 12", "transpose_rotation")
    return transpose_rotation(b, engine=engine, limits=limits).rows[0][0]


@overload
def transpose_rotation(
    matrix: BPM | Bipartition, *, engine: EngineName = ..., limits: Limits = ...
) -> BPM: ...
@overload
def transpose_rotation(
    matrix: Matrix | Bipartition, *, engine: EngineName = ..., limits: Limits = ...
) -> Matrix: ...
def transpose_rotation(
    matrix: Matrix | Bipartition, *, engine: EngineName = "fast", limits: Limits = DEFAULT_LIMITS
) -> Matrix:
    """Return the transpose of the matrix, with each entry rotated (Definition 12).

    >>> from bipmat import parse
    >>> print(transpose_rotation(parse("1|2/3|0 12/4")))
    0|3/2|1; 4/12
    """
    c = as_matrix(matrix)
    with running(engine, limits) as e:
        return e.transpose_rotation(c)


def dimension(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    convention: Convention = "definition",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
    progress: Progress | None = None,
) -> Dimension:
    """Return the dimension of a matrix (Definition 11).

    The "printed" convention leaves out the step π, as the paper's numbers do.
    The fast engine calls `progress(done, total)` as it goes.

    >>> from bipmat.examples import EXAMPLE_17
    >>> dimension(EXAMPLE_17).total, dimension(EXAMPLE_17, convention="printed").total
    (40, 37)
    """
    return dimensions(as_matrix(matrix), (convention,), engine, tie_break, limits, progress)[0]


def dimensions(
    c: Matrix,
    conventions: Sequence[Convention],
    engine: EngineName,
    tie_break: TieBreak,
    limits: Limits,
    progress: Progress | None = None,
) -> tuple[Dimension, ...]:
    """Return `dimension` under several conventions in one pass."""
    for convention in conventions:
        require_options(convention=convention)
    with running(engine, limits, tie_break, progress) as e:
        return e.dimensions(c, conventions, tie_break)


def dimension_and_other(
    c: Matrix,
    convention: Convention,
    engine: EngineName,
    tie_break: TieBreak,
    limits: Limits,
    progress: Progress | None = None,
) -> tuple[Dimension, Dimension | LimitError]:
    """Return the dimension under this convention and under the other one.

    If only the other one reaches a limit, the error takes the place of its value.
    """
    both = convention, OTHER_CONVENTION[convention]
    try:
        result, other = dimensions(c, both, engine, tie_break, limits, progress)
    except LimitError as error:
        return dimensions(c, (convention,), engine, tie_break, limits, progress)[0], error
    return result, other
