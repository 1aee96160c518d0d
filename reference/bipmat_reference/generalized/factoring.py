"""The normal form of a product, and the factorization of a matrix that holds products."""

from collections.abc import Iterable, Sequence
from typing import Protocol

from bipmat_reference.definitions.transverse import split
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Entry,
    Equalizer,
    Matrix,
    Product,
    TieBreak,
    is_plain,
    product_of,
)


class PlainEngine(Protocol):
    """What the generalization asks about plain matrices."""

    def maximal_equalizer(self, c: BPM, tie_break: TieBreak) -> Equalizer: ...
    def factorize(self, c: BPM, tie_break: TieBreak, full: bool) -> tuple[BPM, ...]: ...


def outlines(c: Matrix) -> BPM:
    """The plain matrix that has, in place of each product, its outline.

    >>> from bipmat import parse
    >>> print(outlines(parse("[(0/12; 0|0/1|2)(1/0 1/0 1/0)] 1/3")))
    0|1/12|0 1/3
    """
    return Matrix([e.outline if isinstance(e, Product) else e for e in row] for row in c.rows)


class Factoring:
    """Normalizing and factoring call each other, and both depend on the tie-break.

    `maximal_equalizer` and `factorize` take a matrix in normal form, and the factors are in it too.
    """

    def __init__(self, engine: PlainEngine, tie_break: TieBreak) -> None:
        self._engine = engine
        self._tie_break = tie_break
        # Without these, each level of nesting would work out all below it several times over.
        self._normal_forms: dict[Product, Entry] = {}
        self._refinements: dict[Matrix, tuple[Matrix, ...]] = {}

    def normalize(self, c: Matrix) -> Matrix:
        """Normalize each entry. A product at top level has its factors factored fully."""
        if not isinstance(c, Product):
            return c if is_plain(c) else Matrix(map(self.normalize_entry, row) for row in c.rows)
        factors = self._refine(c.factors)
        if c.shape == (1, 1) and _all_elementary(factors):
            return Matrix([[Product(factors).outline]])
        return Product(factors)

    def normalize_entry(self, entry: Entry) -> Entry:
        """Factor a product's factors fully; elementary ones make a bipartition."""
        if isinstance(entry, Bipartition):
            return entry
        if entry not in self._normal_forms:
            factors = self._refine(entry.factors)
            product = Product(factors)
            self._normal_forms[entry] = product.outline if _all_elementary(factors) else product
        return self._normal_forms[entry]

    def _refine(self, factors: Sequence[Matrix]) -> tuple[Matrix, ...]:
        for factor in factors:
            if factor not in self._refinements:
                self._refinements[factor] = self.factorize(self.normalize(factor), full=True)
        return tuple(piece for factor in factors for piece in self._refinements[factor])

    def multiply(self, factors: Iterable[Matrix]) -> Matrix:
        """Undo splitting: group the factors' rows and columns into entries, and normalize them."""
        return self.normalize(Matrix(product_of(factors).rows))

    def maximal_equalizer(self, c: Matrix) -> Equalizer:
        """That of the outlines: divider e of a product stands after its e-th factor."""
        if isinstance(c, Product):
            c = self.multiply([c])
        return self._engine.maximal_equalizer(outlines(c), self._tie_break)

    def factorize(self, c: Matrix, full: bool) -> tuple[Matrix, ...]:
        """Section 6, where the factorization of a 1×1 matrix is its entry's product."""
        before: list[Matrix] = []
        after: list[Matrix] = []
        while (rest := self._known_factors(c, full)) is None:
            c_1, c_2 = self._transverse_decomposition(c)
            if self._tie_break == "first":
                before.extend(self.factorize(c_1, full) if full else [c_1])
                c = c_2
            else:
                after[:0] = self.factorize(c_2, full) if full else [c_2]
                c = c_1
        return (*before, *rest, *after)

    def _known_factors(self, c: Matrix, full: bool) -> tuple[Matrix, ...] | None:
        """The factors of a matrix in which no product has to be split."""
        if is_plain(c):
            return self._engine.factorize(c, self._tie_break, full)
        if isinstance(c, Product):
            return c.factors
        if c.shape == (1, 1) and isinstance(entry := c.rows[0][0], Product):
            return entry.factors
        return (c,) if self.maximal_equalizer(c).is_null else None

    def _transverse_decomposition(self, c: Matrix) -> tuple[Matrix, Matrix]:
        end = 0 if self._tie_break == "first" else -1
        c_1: list[tuple[Entry, ...]] = []
        c_2: list[list[Entry]] = []
        for row, dividers in zip(c.rows, self.maximal_equalizer(c).rows, strict=True):
            parts = [self._split(entry, e[end]) for entry, e in zip(row, dividers, strict=True)]
            c_1.extend(zip(*(left for left, _ in parts), strict=True))
            c_2.append([entry for _, right in parts for entry in right])
        return Matrix(c_1), Matrix(c_2)

    def _split(self, entry: Entry, e: int) -> tuple[Iterable[Entry], Iterable[Entry]]:
        """The column that F_1 ... F_e multiply to, and the row that the later factors do."""
        if isinstance(entry, Bipartition):
            return split(entry, e)
        return self.multiply(entry.factors[:e]).entries, self.multiply(entry.factors[e:]).entries


def _all_elementary(factors: Iterable[Matrix]) -> bool:
    return all(factor.is_elementary for factor in factors)
