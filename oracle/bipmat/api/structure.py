"""A closer look than the protocol takes: normal forms, π, one step of factoring, and ties."""

from typing import overload

from bipmat.engines import EngineName, answer
from bipmat.engines.general import GeneralEngine
from bipmat_reference.values import BPM, Bipartition, Limits, Matrix, TieBreak

from .arguments import DEFAULT_LIMITS, DividerSets, as_equalizer, as_matrix, as_plain
from .equalizers import require_a_place_to_part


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
    """The normal form: products are factored fully, and a bipartition's product is the bipartition.

    >>> from bipmat import parse
    >>> print(normalize(parse("(0/0; 2/0)(1/0)")))
    2|1/0|0
    """
    c = as_matrix(matrix)
    return answer(
        engine,
        limits,
        lambda e: e.normalize(c),
        lambda: f"the normal form ({tie_break}) of {c}",
        tie_break,
    )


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
    """Section 7: discard the empty biblocks, and the null factors of products in normal form.

    >>> from bipmat import parse
    >>> print(pi(parse("0|0/0|1 0|0/0|0")))
    0/1 0/0
    """
    c = as_matrix(matrix)
    return answer(engine, limits, lambda e: e.pi(c), lambda: f"π ({tie_break}) of {c}", tie_break)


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
    """Algorithm 2: C = C_1 C_2, at the maximal equalizer unless another is given.

    Each entry is parted at the equalizer's first divider or, under "last", at its last.

    >>> from bipmat import parse
    >>> print(*transverse_decomposition(parse("1|2/3|0 1|2/0|4")), sep=" · ")
    1/3 1/0; 0/3 0/0 · 2/0 2/0 2/4
    """
    c = as_matrix(matrix)
    given = None if equalizer is None else as_equalizer(equalizer)

    def ask(e: GeneralEngine) -> tuple[Matrix, Matrix]:
        if given is not None:
            require_a_place_to_part(e.outlines(c), given)
        return e.transverse_decomposition(c, given)

    return answer(
        engine, limits, ask, lambda: f"the transverse decomposition ({tie_break}) of {c}", tie_break
    )


def is_tie_free(
    matrix: Matrix | Bipartition, *, engine: EngineName = "fast", limits: Limits = DEFAULT_LIMITS
) -> bool:
    """Whether no matrix met on the way to the dimension has two equalizers of maximal size.

    It follows both tie-breaks under both conventions. Even a tie-free matrix can break the
    paper's T-R duality.

    >>> from bipmat.examples import EXAMPLE_3
    >>> is_tie_free(EXAMPLE_3)
    False
    """
    c = as_plain(matrix, "is_tie_free")
    return answer(
        engine,
        limits,
        lambda e: e.plain.is_tie_free(c),
        lambda: f"whether {c} is tie-free",
    )
