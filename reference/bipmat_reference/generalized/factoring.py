"""The normal form of a product, and the factorization of a matrix that holds products."""

from collections.abc import Iterable, Sequence

from bipmat_reference.definitions.transverse import assemble, dividers_to_part_at, growth, split
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Entry,
    Equalizer,
    LimitError,
    Limits,
    Matrix,
    Product,
    TieBreak,
    is_plain,
    product_of,
)
from bipmat_reference.values.options import require_room

from .engine import PlainEngine


def outlines(c: Matrix) -> BPM:
    """The plain matrix that has, in place of each product, its outline.

    >>> from bipmat import parse
    >>> print(outlines(parse("[(0/12; 0|0/1|2)(1/0 1/0 1/0)] 1/3")))
    0|1/12|0 1/3
    """
    if is_plain(c):
        return c
    return Matrix([e.outline if isinstance(e, Product) else e for e in row] for row in c.rows)


class Factoring:
    """Normalizing and factoring call each other, and both depend on the tie-break.

    The calls end because a split parts each entry's graph into pieces with fewer vertices.
    `maximal_equalizer`, `decompose` and `factorize` take a matrix in normal form, and the factors
    are in it too.
    """

    def __init__(self, engine: PlainEngine, tie_break: TieBreak) -> None:
        self.engine = engine
        self.tie_break = tie_break
        # Without these, each level of nesting would work out all below it several times over.
        self._normal_forms: dict[Product, Entry] = {}
        self._refinements: dict[Matrix, tuple[Matrix, ...]] = {}
        self._read = 0

    def normalize(self, c: Matrix) -> Matrix:
        """Normalize each entry. A product at top level has its factors factored fully."""
        if not isinstance(c, Product):
            return c if is_plain(c) else Matrix(map(self.normalize_entry, row) for row in c.rows)
        if c.shape != (1, 1):
            return Product(self.refine(c.factors))
        entry = self.normalize_entry(c)
        return entry if isinstance(entry, Product) else Matrix([[entry]])

    def normalize_entry(self, entry: Entry) -> Entry:
        """Factor a product's factors fully; elementary ones make a bipartition."""
        if isinstance(entry, Bipartition):
            return entry
        if entry not in self._normal_forms:
            factors = self.refine(entry.factors)
            product = entry if factors == entry.factors else Product(factors)
            plain = all(factor.is_elementary for factor in factors)
            self._normal_forms[entry] = product.outline if plain else product
        return self._normal_forms[entry]

    def refine(self, factors: Sequence[Matrix]) -> tuple[Matrix, ...]:
        """The full factorization of each factor in turn."""
        for factor in factors:
            if factor not in self._refinements:
                c = self.normalize(factor)
                # An elementary entry has no divider, and most factors have one: spare the search.
                uncut = any(
                    entry.is_elementary for entry in c.entries if type(entry) is Bipartition
                )
                self._refinements[factor] = (c,) if uncut else self.factorize(c, full=True)
        return tuple(piece for factor in factors for piece in self._refinements[factor])

    def group(self, factors: Iterable[Matrix]) -> Matrix:
        """Group the factors' rows and columns into entries, and normalize them."""
        return self.normalize(Matrix(product_of(factors).rows))

    def maximal_equalizer(self, c: Matrix) -> Equalizer:
        """That of the outlines: divider e of a product stands after its e-th factor."""
        return self.engine.maximal_equalizer(outlines(c), self.tie_break)

    def decompose(self, c: Matrix, equalizer: Equalizer, built: int = 0) -> tuple[Matrix, Matrix]:
        """Algorithm 2. `built` counts the entries of other factors, towards the limit."""
        more = growth(outlines(c), equalizer, self.tie_break)
        require_room(built + len(c.entries) + more, self.engine.limits)
        e = dividers_to_part_at(equalizer, self.tie_break)
        return assemble([map(self._split, c_i, e_i) for c_i, e_i in zip(c.rows, e, strict=True)])

    def peel(self, c: Matrix, built: int = 0) -> tuple[Matrix, Matrix] | None:
        """One step of Section 6: a factor, and the rest. None if C is indecomposable."""
        if (equalizer := self.maximal_equalizer(c)).is_null:
            return None
        c_1, c_2 = self.decompose(c, equalizer, built)
        return (c_1, c_2) if self.tie_break == "first" else (c_2, c_1)

    def factorize(self, c: Matrix, full: bool) -> tuple[Matrix, ...]:
        """Section 6, where the factorization of a 1×1 matrix is its entry's product."""
        peeled: list[tuple[Matrix, ...]] = []
        built = 0
        while not (is_plain(c) or written_factors(c)) and (step := self.peel(c, built)):
            factor, c = step
            peeled.append(self.factorize(factor, full) if full else (factor,))
            built += sum(len(piece.entries) for piece in peeled[-1])
        if is_plain(c):
            peeled.append(self.engine.factorize(c, self.tie_break, full))
        else:
            peeled.append(written_factors(c) or (c,))
        in_order = peeled if self.tie_break == "first" else peeled[::-1]
        return tuple(piece for pieces in in_order for piece in pieces)

    def _split(self, entry: Entry, e: int) -> tuple[Sequence[Entry], Sequence[Entry]]:
        """The column that F_1 ... F_e group into, and the row that the later factors do."""
        if isinstance(entry, Bipartition):
            return split(entry, e)
        # Each split reads the whole product again, which no count of the factors' entries shows.
        self._read += sum(len(factor.entries) for factor in entry.factors)
        if self._read > max(self.engine.limits.max_entries, Limits.max_entries):
            reason = "splitting these products would take too long; raise max_entries to go on"
            raise LimitError("too_large", reason)
        return self.group(entry.factors[:e]).entries, self.group(entry.factors[e:]).entries


def written_factors(c: Matrix) -> tuple[Matrix, ...]:
    """The factors of a product, in brackets or not. Any other matrix has none."""
    whole = c.rows[0][0] if c.shape == (1, 1) else c
    return whole.factors if isinstance(whole, Product) else ()
