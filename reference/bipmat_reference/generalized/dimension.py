"""π and the dimension of a generalized matrix."""

from dataclasses import dataclass

from bipmat_reference.definitions import dimension as definition_11
from bipmat_reference.values import Bipartition, Convention, Dimension, Entry, Matrix, Product

from .factoring import Factoring


def pi(c: Matrix, factoring: Factoring) -> Matrix:
    """π: drop null factors, as well as empty biblocks. C is in normal form, and so is π(C).

    >>> from bipmat import parse
    >>> print(pi(parse("[(0/0; 0|0/0|0)(1/0)] 1|0/0|0"), Factoring()))
    1/0 1/0
    """
    if not isinstance(c, Product):
        return Matrix([_pi_of_entry(entry, factoring) for entry in row] for row in c.rows)
    kept = [factor for factor in c.factors if not factor.is_null]
    if not kept:
        rows, columns = c.shape
        return Matrix([[Bipartition([[]], [[]])] * columns] * rows)
    return pi(kept[0], factoring) if len(kept) == 1 else factoring.normal_form(Product(kept))


def _pi_of_entry(entry: Entry, factoring: Factoring) -> Entry:
    if isinstance(entry, Bipartition):
        return definition_11.discard_empty_biblocks(entry)
    return pi(entry, factoring).rows[0][0]


@dataclass(frozen=True)
class Reading:
    """The two steps that Definition 11 calls on, for generalized matrices in normal form."""

    convention: Convention
    factoring: Factoring

    def factors(self, c: Matrix) -> tuple[Matrix, ...]:
        return self.factoring.factorize(c)

    def pi(self, c: Matrix) -> Matrix:
        return pi(c, self.factoring) if self.convention == "definition" else c


def dimension(c: Matrix, convention: Convention, factoring: Factoring) -> Dimension:
    """Dimension: Definition 11, clause for clause as for a plain matrix, on the normal form.

    >>> from bipmat import parse
    >>> print(dimension(parse("(0/12; 0|0/1|2)(1/0 1/0 1/0)"), "definition", Factoring()))
    1 (row 1, column 0, entry 0)
    """
    return definition_11.dimension(factoring.normal_form(c), Reading(convention, factoring))
