"""The operations of the protocol."""

from collections.abc import Iterable
from typing import get_args

from bipmat.engines import Engine, EngineName, Progress, answer, require_option
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Convention,
    Dimension,
    Equalizer,
    InputError,
    Labels,
    Limits,
    Matrix,
    Partition,
    Place,
    Product,
    TieBreak,
    as_factors,
    is_plain,
    ordered_set,
    product_of,
)

from .arguments import DEFAULT_LIMITS, as_matrix, factoring_by, require_tie_break


def embedding_partition(
    set: Labels, subset: Labels, *, engine: EngineName = "fast", limits: Limits = DEFAULT_LIMITS
) -> Partition:
    """Definition 6: how a subset lies in a set.

    >>> print(embedding_partition(range(1, 10), {3, 5, 8, 9}))
    0|0|3|5|0|89
    """
    b, a = ordered_set(set, Place(within=("set",))), ordered_set(subset, Place(within=("subset",)))
    if strays := frozenset(a).difference(b):
        reason = f"the label {min(strays)} is in the subset but not in the set"
        raise InputError("not_a_subset", reason, "Definition 6")
    return answer(
        engine,
        limits,
        lambda e: e.embedding_partition(b, a),
        lambda: f"the embedding partition of {list(a)} in {list(b)}",
    )


def factor_bipartition(
    bipartition: Bipartition | Matrix,
    *,
    engine: EngineName = "fast",
    limits: Limits = DEFAULT_LIMITS,
) -> tuple[BPM, ...]:
    """Algorithm 1: the elementary factors of a bipartition, or of its 1×1 matrix.

    >>> print(*factor_bipartition(Bipartition([[], []], [[2], [1]])), sep=" · ")
    0/0; 2/0 · 1/0
    """
    c = as_matrix(bipartition)
    if not is_plain(c) or c.shape != (1, 1):
        reason = "expected a single bipartition; factorize takes any matrix"
        raise InputError("wrong_type", reason, "Algorithm 1")
    b = c.rows[0][0]
    return answer(engine, limits, lambda e: e.factor_bipartition(b), lambda: f"the factors of {b}")


def recover_bipartition(
    factors: Iterable[Matrix], *, engine: EngineName = "fast", limits: Limits = DEFAULT_LIMITS
) -> Bipartition:
    """Algorithm 3, corrected: the bipartition whose Algorithm 1 factors these are.

    >>> from bipmat import parse
    >>> print(recover_bipartition([parse("0/0; 2/0"), parse("1/0")]))
    2|1/0|0
    """
    given = as_factors(factors)
    # Elementary matrices that fit, and multiply to 1×1, are Algorithm 1's factors of their outline.
    try:
        for k, factor in enumerate(given, 1):
            if not factor.is_elementary:
                raise _not_a_factorization(f"factor {k} is not elementary")
        if (shape := product_of(given).shape) != (1, 1):
            raise _not_a_factorization("the factors multiply to a {}x{} matrix".format(*shape))
    except InputError as error:
        reason = f"Algorithm 1 gives no bipartition these factors: {error.reason}"
        raise _not_a_factorization(reason) from None
    plain = [factor for factor in given if is_plain(factor)]
    return answer(
        engine,
        limits,
        lambda e: e.recover_bipartition(plain),
        lambda: f"the bipartition recovered from {product_of(given)}",
    )


def _not_a_factorization(reason: str) -> InputError:
    return InputError("not_a_factorization", reason, "Algorithm 3")


def maximal_equalizer(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Equalizer:
    """Definition 10: of the equalizers with the most dividers, the first (or the last).

    >>> from bipmat.examples import EXAMPLE_10
    >>> maximal_equalizer(EXAMPLE_10).to_lists()
    [[[1], [1]], [[2], [2]]]
    """
    c = as_matrix(matrix)
    require_tie_break(tie_break)

    def ask(e: Engine) -> Equalizer:
        if is_plain(c):
            return e.maximal_equalizer(c, tie_break)
        factoring = factoring_by(e, tie_break)
        return factoring.maximal_equalizer(factoring.normalize(c))

    return answer(engine, limits, ask, lambda: f"the maximal equalizer ({tie_break}) of {c}")


def factorize(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    full: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> tuple[Matrix, ...]:
    """Section 6: the factors of a matrix. With `full`, none of them is decomposable.

    >>> from bipmat.examples import EXAMPLE_15
    >>> [factor.shape for factor in factorize(EXAMPLE_15)]
    [(5, 2), (2, 6)]
    """
    c = as_matrix(matrix)
    require_tie_break(tie_break)
    require_option("full", full, (False, True))

    def ask(e: Engine) -> tuple[Matrix, ...]:
        if is_plain(c):
            return e.factorize(c, tie_break, full)
        factoring = factoring_by(e, tie_break)
        return factoring.factorize(factoring.normalize(c), full)

    return answer(engine, limits, ask, lambda: f"the factors ({tie_break}, full={full}) of {c}")


def multiply(
    factors: Iterable[Matrix],
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Matrix:
    """The inverse of `factorize`. The result is in normal form, and so plain wherever it can be.

    >>> from bipmat.examples import EXAMPLE_15
    >>> multiply(factorize(EXAMPLE_15)) == EXAMPLE_15
    True
    """
    product = product_of(factors)
    require_tie_break(tie_break)
    given = product.factors if isinstance(product, Product) else (product,)
    plain = [factor for factor in given if is_plain(factor)]

    def ask(e: Engine) -> Matrix:
        direct = e.multiply(plain) if len(plain) == len(given) else None
        return direct or factoring_by(e, tie_break).multiply([product])

    return answer(engine, limits, ask, lambda: f"the product ({tie_break}) {product}")


def transpose_rotation(
    matrix: Matrix | Bipartition, *, engine: EngineName = "fast", limits: Limits = DEFAULT_LIMITS
) -> Matrix:
    """Definition 12: transpose the matrix and rotate each entry.

    >>> from bipmat import parse
    >>> print(transpose_rotation(parse("1|2/3|0 12/4")))
    0|3/2|1; 4/12
    """
    c = as_matrix(matrix)

    def ask(e: Engine) -> Matrix:
        if is_plain(c):
            return e.transpose_rotation(c)
        from bipmat_reference.generalized import rotation

        return rotation.transpose_rotation(c)

    return answer(engine, limits, ask, lambda: f"the transpose-rotation of {c}")


def dimension(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    convention: Convention = "definition",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
    progress: Progress | None = None,
) -> Dimension:
    """Definition 11. The "printed" convention leaves out its π step, as the paper's numbers do.

    The fast engine calls `progress(done, total)` as it goes.

    >>> from bipmat.examples import EXAMPLE_17
    >>> dimension(EXAMPLE_17).total, dimension(EXAMPLE_17, convention="printed").total
    (40, 37)
    """
    c = as_matrix(matrix)
    require_option("convention", convention, get_args(Convention))
    require_tie_break(tie_break)

    def measure(e: Engine, m: Matrix) -> Dimension:
        if is_plain(m):
            return e.dimension(m, convention, tie_break)
        if isinstance(m, Product):
            return sum((measure(e, factor) for factor in m.factors), Dimension(0, 0, 0))
        from bipmat_reference.definitions.dimension import dimension as definition_11
        from bipmat_reference.generalized.dimension import GeneralizedReading

        factoring = factoring_by(e, tie_break)
        return definition_11(factoring.normalize(m), GeneralizedReading(convention, factoring))

    return answer(
        engine,
        limits,
        lambda e: measure(e, c),
        lambda: f"the dimension ({convention}, {tie_break}) of {c}",
        progress,
    )
