"""A closer look than the protocol takes: all equalizers, ties, π, normal forms and SMT-LIB."""

from collections.abc import Iterator
from typing import Literal

from bipmat.engines import Engine, EngineName, answer, require_option
from bipmat_reference.values import BPM, Bipartition, Equalizer, Limits, Matrix, TieBreak

from .arguments import DEFAULT_LIMITS, as_matrix, as_plain, factoring_by, require_tie_break


def normalize(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Matrix:
    """The normal form: products are factored fully, and a bipartition's product is the bipartition.

    >>> from bipmat import parse
    >>> print(normalize(parse("(0/0; 2/0)(1/0)")))
    2|1/0|0
    """
    c = as_matrix(matrix)
    require_tie_break(tie_break)
    return answer(
        engine,
        limits,
        lambda e: factoring_by(e, tie_break).normalize(c),
        lambda: f"the normal form ({tie_break}) of {c}",
    )


def pi(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Matrix:
    """Section 7: discard the empty biblocks, and the null factors of products in normal form.

    >>> from bipmat import parse
    >>> print(pi(parse("0|0/0|1 0|0/0|0")))
    0/1 0/0
    """
    from bipmat_reference.generalized import dimension

    c = as_matrix(matrix)
    require_tie_break(tie_break)

    def ask(e: Engine) -> Matrix:
        factoring = factoring_by(e, tie_break)
        return dimension.pi(factoring.normalize(c), factoring)

    return answer(engine, limits, ask, lambda: f"π ({tie_break}) of {c}")


def equalizers(
    matrix: Matrix | Bipartition,
    *,
    engine: Literal["reference", "z3"] = "reference",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Iterator[Equalizer]:
    """Definition 9: every equalizer, lazily and in no promised order.

    The tie-break matters only to the normal form of products.

    >>> from bipmat.examples import EXAMPLE_10
    >>> print(*sorted(equalizers(EXAMPLE_10)), sep="\\n")
    {} {}; {} {}
    {1} {1}; {2} {2}
    {1} {1}; {3} {3}
    """
    require_option("engine", engine, ("reference", "z3"))
    c = _outlines(matrix, engine, tie_break, limits)
    if engine == "z3":
        from bipmat_solver import search

        return search.equalizers(c, limits.timeout)
    from bipmat_reference.definitions import equalizers as definitions

    return definitions.equalizers(c, limits.budget)


def to_smtlib(matrix: Matrix | Bipartition, *, tie_break: TieBreak = "first") -> str:
    """The search for the maximal equalizer, as an SMT-LIB script with z3's optimization commands.

    >>> from bipmat.examples import EXAMPLE_10
    >>> "(check-sat)" in to_smtlib(EXAMPLE_10)
    True
    """
    from bipmat_solver import search

    return search.to_smtlib(_outlines(matrix, "fast", tie_break, DEFAULT_LIMITS), tie_break)


def _outlines(
    matrix: Matrix | Bipartition, engine: EngineName, tie_break: TieBreak, limits: Limits
) -> BPM:
    from bipmat_reference.generalized.factoring import outlines

    rows = as_matrix(matrix).rows
    return outlines(normalize(Matrix(rows), engine=engine, tie_break=tie_break, limits=limits))


def is_tie_free(
    matrix: Matrix | Bipartition, *, engine: EngineName = "fast", limits: Limits = DEFAULT_LIMITS
) -> bool:
    """Whether no matrix met on the way to the dimension has two equalizers of maximal size.

    It follows both tie-breaks under both conventions, and builds every factor to do so. Even a
    tie-free matrix can break the paper's T-R duality.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_tie_free(EXAMPLE_3)
    False
    """
    from bipmat_reference.definitions import ties

    c = as_plain(matrix, "is_tie_free")
    return answer(
        engine,
        limits,
        lambda e: ties.is_tie_free(c, e.maximal_equalizer),
        lambda: f"whether {c} is tie-free",
    )
