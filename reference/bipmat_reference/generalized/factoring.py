"""The normal form, equalizers, splitting and factorization of a generalized matrix."""

from collections.abc import Sequence
from dataclasses import dataclass

from bipmat_reference.definitions import equalizers, transverse
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Entry,
    Equalizer,
    Matrix,
    Product,
    TieBreak,
    lazy_rows,
    product_of,
)


def outlines(c: Matrix) -> BPM:
    """Outline: return the plain matrix that has, in place of each product, its outline.

    >>> from bipmat import parse
    >>> print(outlines(parse("[(0/12; 0|0/1|2)(1/0 1/0 1/0)] 1/3")))
    0|1/12|0 1/3
    """
    return Matrix([e.outline if isinstance(e, Product) else e for e in row] for row in c.rows)


def written_factors(c: Matrix) -> tuple[Matrix, ...]:
    """Return the factors of a product, in brackets or not. Any other matrix has none."""
    whole = c.rows[0][0] if c.shape == (1, 1) else c
    return whole.factors if isinstance(whole, Product) else ()


@dataclass(eq=False)
class Factoring:
    """The operations that call one another, under one tie-break.

    Those from `maximal_equalizer` on take a matrix in normal form, and what they return is in it.

    >>> from bipmat import parse
    >>> c = Factoring().normal_form(parse("[(0/12; 0|0/1|2)(1/0 1/0 1/0)] [(0/3; 0/3)(1/0 1/0)]"))
    >>> print(c)
    [(0/12; 0|0/1|2)(1/0 1/0 1/0)] 0|1/3|0
    >>> print(*Factoring().factorize(c), sep=" · ")
    0/12 0/3; 0|0/1|2 0/3 · 1/0 1/0 1/0 1/0 1/0
    """

    tie_break: TieBreak = "first"
    find: equalizers.Finder = equalizers.maximal_equalizer

    def normal_form(self, c: Matrix) -> Matrix:
        """Normal form: factor a product's factors fully. Elementary ones make a bipartition."""
        if not isinstance(c, Product):
            return Matrix(map(self.normal_entry, row) for row in c.rows)
        product = Product(self.factorize_each(c.factors))
        if c.shape == (1, 1) and all(factor.is_elementary for factor in product.factors):
            return Matrix([[product.outline]])
        return product

    def normal_entry(self, entry: Entry) -> Entry:
        """Return the normal form of one entry."""
        return entry if isinstance(entry, Bipartition) else self.normal_form(entry).rows[0][0]

    def factorize_each(self, factors: Sequence[Matrix]) -> tuple[Matrix, ...]:
        """Return the full factorization of each factor's normal form, one after another."""
        return tuple(piece for f in factors for piece in self.factorize_fully(self.normal_form(f)))

    def group(self, factors: Sequence[Matrix]) -> Matrix:
        """Group the factors' rows and columns into entries, as `Product.rows` does; normalize."""
        return Matrix(map(self.normal_entry, row) for row in lazy_rows(product_of(factors)))

    def maximal_equalizer(self, c: Matrix) -> Equalizer:
        """Equalizers: those of the outlines. Divider e of a product stands after factor e."""
        return self.find(outlines(c), self.tie_break)

    def split(self, entry: Entry, e: int) -> tuple[Sequence[Entry], Sequence[Entry]]:
        """Splitting: F_1 ... F_e group into a column, and the later factors into a row."""
        if isinstance(entry, Bipartition):
            return transverse.split(entry, e)
        return self.group(entry.factors[:e]).entries, self.group(entry.factors[e:]).entries

    def transverse_decomposition(self, c: Matrix, equalizer: Equalizer) -> tuple[Matrix, Matrix]:
        """Algorithm 2, with this splitting."""
        e = transverse.dividers_to_part_at(equalizer, self.tie_break)
        parts = [map(self.split, c_i, e_i) for c_i, e_i in zip(c.rows, e, strict=True)]
        return transverse.assemble(parts)

    def factorize(self, c: Matrix) -> tuple[Matrix, ...]:
        """Factorization: Section 6, except that a product has the factors that are written."""
        before: list[Matrix] = []
        after: list[Matrix] = []
        while not written_factors(c) and not (equalizer := self.maximal_equalizer(c)).is_null:
            c_1, c_2 = self.transverse_decomposition(c, equalizer)
            if self.tie_break == "first":
                before, c = [*before, c_1], c_2
            else:
                c, after = c_1, [c_2, *after]
        return (*before, *(written_factors(c) or [c]), *after)

    def factorize_fully(self, c: Matrix) -> tuple[Matrix, ...]:
        """Repeat the factorization on each factor, until none is decomposable."""
        factors = self.factorize(c)
        if len(factors) == 1:
            return factors
        return tuple(piece for c_k in factors for piece in self.factorize_fully(c_k))
