"""Formal products of matrices, at top level or as entries: our reading of Section 8."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import TypeAlias

from .base import describe, in_order
from .bipartition import Bipartition
from .errors import InputError, LimitError, Place
from .matrix import Matrix, require_increasing
from .partition import OrderedSet, spell_set, union

MAX_NESTING = 20
_SOURCE = "Section 8"


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Product(Matrix["Entry"]):
    """A matrix given as a formal product of two or more factors that fit as Algorithm 2's do.

    It has as many columns as its first factor and as many rows as its last. A 1×1 product can be
    an entry of another matrix. Factors are kept as given: `multiply` works the product out.

    >>> from bipmat import parse
    >>> p = Product([parse("0/12; 0|0/1|2"), parse("1/0 1/0 1/0")])
    >>> print(p, p.shape, p.outline)
    (0/12; 0|0/1|2)(1/0 1/0 1/0) (1, 1) 0|1/12|0
    """

    factors: tuple[Matrix, ...]
    _row_groups: tuple[list[slice], ...]
    _column_groups: tuple[list[slice], ...]

    def __init__(self, factors: Iterable[Matrix]) -> None:
        flat = tuple(
            inner
            for factor in as_factors(factors)
            for inner in (factor.factors if isinstance(factor, Product) else [factor])
        )
        if len(flat) < 2:
            raise InputError("empty", "a product has at least two factors", _SOURCE)
        nesting = 1 + max(factor.nesting for factor in flat)
        require_shallow(nesting)
        numbers = range(1, len(flat) + 1)
        inputs, column_groups = _fence([f.column_inputs for f in flat], numbers, "input")
        outputs, row_groups = _fence([f.row_outputs for f in flat[::-1]], numbers[::-1], "output")
        self._fill(
            factors=flat,
            nesting=nesting,
            column_inputs=inputs,
            row_outputs=outputs,
            _column_groups=column_groups,
            _row_groups=row_groups[::-1],
        )

    @property
    def rows(self) -> tuple[tuple["Entry", ...], ...]:
        """Each entry is the product of the rows and columns of the factors that belong to it."""
        return ((self,),) if self.shape == (1, 1) else self._grouped

    @cached_property
    def _grouped(self) -> tuple[tuple["Entry", ...], ...]:
        def entry(i: int, j: int) -> Product:
            parts = zip(self.factors, self._row_groups, self._column_groups, strict=True)
            return Product(
                Matrix(row[columns[j]] for row in factor.rows[rows[i]])
                for factor, rows, columns in parts
            )

        q, p = self.shape
        return tuple(tuple(entry(i, j) for j in range(p)) for i in range(q))

    @property
    def outline(self) -> Bipartition:
        """The bipartition whose k-th biblock holds all inputs and outputs of the k-th factor."""
        return Bipartition(
            inputs=[factor.input_set for factor in self.factors],
            outputs=[factor.output_set for factor in self.factors],
        )

    def to_lists(self) -> dict[str, object]:
        """`{"product": [matrix, ...]}`."""
        return {"product": [factor.to_lists() for factor in self.factors]}

    def _arguments(self) -> tuple[object, ...]:
        return (self.factors,)

    def _text(self, braced: bool) -> str:
        return "".join(f"({factor._text(braced)})" for factor in self.factors)

    def _latex(self, braced: bool) -> str:
        return "\n".join(factor._latex(braced) for factor in self.factors)


Entry: TypeAlias = Bipartition | Product
"""What a matrix holds."""


def as_factors(factors: Iterable[Matrix]) -> tuple[Matrix, ...]:
    """One or more matrices, in order."""
    given = in_order(factors, "a list of factors", _SOURCE)
    if not given:
        raise InputError("empty", "the list of factors is empty", _SOURCE)
    for k, factor in enumerate(given, 1):
        if not isinstance(factor, Matrix):
            reason = f"expected a Matrix, found {describe(factor)}"
            raise InputError("wrong_type", reason, _SOURCE, Place(within=(f"factor {k}",)))
    return given


def product_of(factors: Iterable[Matrix]) -> Matrix:
    """The formal product of the factors; that of a single factor is the factor.

    >>> from bipmat import parse
    >>> print(product_of([parse("1/2")]))
    1/2
    """
    given = as_factors(factors)
    return given[0] if len(given) == 1 else Product(given)


def require_shallow(nesting: int) -> None:
    """Refuse products nested beyond the limit."""
    if nesting > MAX_NESTING:
        raise LimitError("too_deep", f"products may be nested at most {MAX_NESTING} deep")


def entry_nesting(entry: object, place: Place) -> int:
    """The nesting of an entry that is no bipartition, and so must be a 1×1 product."""
    if not isinstance(entry, Product):
        reason = f"expected a Bipartition or a Product, found {describe(entry)}"
        raise InputError("wrong_type", reason, "Definition 5", place)
    if entry.shape != (1, 1):
        q, p = entry.shape
        reason = (
            "a product that is an entry begins with one column and ends with one row, "
            f"but this one multiplies to a {q}x{p} matrix"
        )
        raise InputError("factors_do_not_fit", reason, _SOURCE, place)
    return entry.nesting


def _fence(
    factors: Sequence[Sequence[OrderedSet]], numbers: Sequence[int], kind: str
) -> tuple[tuple[OrderedSet, ...], tuple[list[slice], ...]]:
    """Fit the columns of the factors from the left, or their rows from the right.

    A line of the product that has n labels so far takes n + 1 lines of the next factor, one for
    each gap between those labels. Returns each line's labels, and its lines in every factor.
    """
    line = "column" if kind == "input" else "row"
    fences = tuple(factors[0])
    groups = [[slice(i, i + 1) for i in range(len(fences))]]
    for sets, (neighbour, number) in zip(factors[1:], pairwise(numbers), strict=True):
        pair = f"factors {min(neighbour, number)} and {max(neighbour, number)} do not fit"
        ends = [0, *accumulate(len(fence) + 1 for fence in fences)]
        if len(sets) != ends[-1]:
            raise _misfit(
                f"{pair}: factor {number} must have {ends[-1]} {line}(s), not {len(sets)}; "
                f"that is {len(fences)} for the product's {line}(s), and one for each {kind} "
                f"of the factors {'before' if kind == 'input' else 'after'} it"
            )
        groups.append([slice(start, end) for start, end in pairwise(ends)])
        for fence, group in zip(fences, groups[-1], strict=True):
            for gap, labels in enumerate(sets[group]):
                for label in labels:
                    if bisect_left(fence, label) != gap or fence[gap : gap + 1] == (label,):
                        raise _misfit(
                            f"{pair}: {line} {group.start + gap + 1} of factor {number} holds the "
                            f"{kind} {label}, which is not in gap {gap + 1} of {spell_set(fence)}"
                        )
        fences = tuple(
            union([fence, *sets[group]]) for fence, group in zip(fences, groups[-1], strict=True)
        )
        try:
            require_increasing(fences, kind)
        except InputError as error:
            raise _misfit(f"{pair}: in their product, {error.place}: {error.reason}") from None
    return fences, tuple(groups)


def _misfit(reason: str) -> InputError:
    return InputError("factors_do_not_fit", reason, "Algorithm 2")
