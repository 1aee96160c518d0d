"""The normal form of a product, and the factorization of a matrix that holds products."""

from collections.abc import Iterable, Sequence

from bipmat import fast
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Entry,
    Equalizer,
    Limits,
    Matrix,
    Product,
    TieBreak,
    is_plain,
    lazy_rows,
    product_of,
)
from bipmat_reference.values.deadline import check_deadline, checking_deadline
from bipmat_reference.values.options import require_few_reads, require_room

from .splitting import Halves, assemble, entries_after_split, split_bipartition


def outlines(c: Matrix) -> BPM:
    """Return the plain matrix that has, in place of each product, its outline."""
    if is_plain(c):
        return c
    return Matrix([e.outline if isinstance(e, Product) else e for e in row] for row in c.rows)


def as_product(c: Matrix) -> Product | None:
    """Return the product that C is, in brackets or not, or None if it is no product."""
    whole = c.rows[0][0] if c.shape == (1, 1) else c
    return whole if isinstance(whole, Product) else None


class Factoring:
    """Normalizing and factoring under one tie-break. Each calls the other.

    `decompose`, `peel` and `factorize` take a matrix in normal form, and the factors that they
    return are in it too. Divider e of a product stands after its e-th factor.
    """

    def __init__(self, tie_break: TieBreak, limits: Limits) -> None:
        self.tie_break = tie_break
        self.limits = limits
        # Without these, each level of nesting would work out all below it several times over.
        self._normal_forms: dict[Product, Entry] = {}
        self._full_factors: dict[Matrix, tuple[Matrix, ...]] = {}
        self._entries_read = 0

    def normalize(self, c: Matrix) -> Matrix:
        """Return the normal form of a matrix."""
        if not isinstance(c, Product):
            return c if is_plain(c) else Matrix(map(self.normalize_entry, row) for row in c.rows)
        if c.shape != (1, 1):
            return Product(self.factorize_each(c.factors))
        entry = self.normalize_entry(c)
        return entry if isinstance(entry, Product) else Matrix([[entry]])

    def normalize_entry(self, entry: Entry) -> Entry:
        """Return a product with its factors factored fully, or its outline if elementary."""
        if isinstance(entry, Bipartition):
            return entry
        if entry not in self._normal_forms:
            factors = self.factorize_each(entry.factors)
            product = entry if factors == entry.factors else Product(factors)
            elementary = all(factor.is_elementary for factor in factors)
            self._normal_forms[entry] = product.outline if elementary else product
        return self._normal_forms[entry]

    def factorize_each(self, factors: Sequence[Matrix]) -> tuple[Matrix, ...]:
        """Return the full factorization of each factor's normal form, one after another."""
        check_deadline()
        for factor in factors:
            if factor not in self._full_factors:
                c = self.normalize(factor)
                # Most factors have an elementary entry, which has no divider to split at.
                whole = any(type(e) is Bipartition and e.is_elementary for e in c.entries)
                self._full_factors[factor] = (c,) if whole else self.factorize(c, full=True)
        return tuple(piece for factor in factors for piece in self._full_factors[factor])

    def group(self, factors: Iterable[Matrix]) -> Matrix:
        """Group the factors' rows and columns into entries, and normalize each entry."""
        rows = lazy_rows(product_of(factors))
        return Matrix(map(self.normalize_entry, checking_deadline(row)) for row in rows)

    def decompose(self, c: Matrix, equalizer: Equalizer, built: int = 0) -> tuple[Matrix, Matrix]:
        """Return the two factors of Algorithm 2. `built` entries count towards the limit too."""
        end = 0 if self.tie_break == "first" else -1
        dividers = [[kept[end] for kept in row] for row in equalizer.rows]
        require_room(built + entries_after_split(outlines(c), dividers), self.limits)
        lines = zip(c.rows, dividers, strict=True)
        return assemble([list(map(self._split, row, at)) for row, at in lines])

    def peel(self, c: Matrix, built: int = 0) -> tuple[Matrix, Matrix] | None:
        """Return the next factor of Section 6 and the rest, or None if C is indecomposable."""
        if (equalizer := fast.maximal_equalizer(outlines(c), self.tie_break)).is_null:
            return None
        left, right = self.decompose(c, equalizer, built)
        return (left, right) if self.tie_break == "first" else (right, left)

    def factorize(self, c: Matrix, full: bool) -> tuple[Matrix, ...]:
        """Return the factors of Section 6. Those of a product are the ones that are written."""
        peeled: list[tuple[Matrix, ...]] = []
        built = 0
        while not is_plain(c) and not as_product(c) and (step := self.peel(c, built)):
            factor, c = step
            peeled.append(self.factorize(factor, full) if full else (factor,))
            built += sum(len(piece.entries) for piece in peeled[-1])
        if is_plain(c):
            peeled.append(fast.factorize(c, self.tie_break, full, self.limits))
        else:
            peeled.append(product.factors if (product := as_product(c)) else (c,))
        in_order = peeled if self.tie_break == "first" else peeled[::-1]
        return tuple(piece for pieces in in_order for piece in pieces)

    def _split(self, entry: Entry, divider: int) -> Halves:
        check_deadline()
        if isinstance(entry, Bipartition):
            return split_bipartition(entry, divider)
        self._entries_read += sum(len(factor.entries) for factor in entry.factors)
        require_few_reads(self._entries_read, self.limits)
        left, right = entry.factors[:divider], entry.factors[divider:]
        return self.group(left).entries, self.group(right).entries
