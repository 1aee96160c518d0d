"""What Definition 11 needs in order to measure a generalized matrix."""

from dataclasses import dataclass

from bipmat_reference.definitions.dimension import discard_empty_biblocks
from bipmat_reference.values import Bipartition, Convention, Entry, Matrix, Product, product_of

from .factoring import Factoring


def pi(c: Matrix, factoring: Factoring) -> Matrix:
    """π drops null factors as it does empty biblocks. C is in normal form, and so is π(C)."""
    if not isinstance(c, Product):
        return Matrix([_pi_of_entry(entry, factoring) for entry in row] for row in c.rows)
    if c.is_null:
        rows, columns = c.shape
        return Matrix([[Bipartition([[]], [[]])] * columns] * rows)
    return factoring.normalize(product_of(f for f in c.factors if not f.is_null))


def _pi_of_entry(entry: Entry, factoring: Factoring) -> Entry:
    if isinstance(entry, Bipartition):
        return discard_empty_biblocks(entry)
    return factoring.normalize_entry(pi(entry, factoring).rows[0][0])


@dataclass(frozen=True)
class GeneralizedReading:
    """The steps of Definition 11 for a matrix in normal form."""

    convention: Convention
    factoring: Factoring

    def factors(self, c: Matrix) -> tuple[Matrix, ...]:
        """The indecomposable factorization."""
        return self.factoring.factorize(c, full=False)

    def pi(self, c: Matrix) -> Matrix:
        """The step "set C = π(C)"."""
        return pi(c, self.factoring) if self.convention == "definition" else c
