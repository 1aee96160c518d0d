"""Definition 5: bipartition matrices; and their products (our reading of Section 8).

A product is a matrix, and may be an entry of one, so the two classes are defined together.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Generic, TypeAlias, TypeGuard, overload

from .bipartition import Bipartition
from .conditions import column_inputs, require_increasing, row_outputs
from .errors import InputError, Place
from .fitting import fit, require_shallow
from .partition import OrderedSet, union
from .support.arguments import as_grid, describe, in_order
from .support.display import latex_matrix
from .support.nested_lists import Lists, Reader
from .support.value import Value

if TYPE_CHECKING:
    # Only type checkers need the default, which `typing` lacks before Python 3.13.
    from typing_extensions import TypeVar

    _E_co = TypeVar("_E_co", bound="Entry", default="Entry", covariant=True)
else:
    from typing import TypeVar

    _E_co = TypeVar("_E_co", covariant=True)


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Matrix(Value, Generic[_E_co]):
    """Definition 5: one input set to a column and one output set to a row, both increasing.

    Conditions 3 and 4 are read as the sentence after the definition states them. An entry is a
    `Bipartition` or, in a generalized matrix, a `Product`; `Matrix[Bipartition]` is a plain one.

    >>> c = Matrix([[Bipartition([[3], []], [[1], [2]]), Bipartition([[4]], [[1, 2]])]])
    >>> print(c, c.shape, c.column_inputs, c.row_outputs)
    1|2/3|0 12/4 (1, 2) ((3,), (4,)) ((1, 2),)
    """

    _rows: tuple[tuple[_E_co, ...], ...]
    row_outputs: tuple[OrderedSet, ...]
    """The output set of each row."""
    column_inputs: tuple[OrderedSet, ...]
    """The input set of each column."""
    nesting: int
    """How deep products are nested in it: 0 for a plain matrix."""

    # Without the second, mypy takes a row of a product and a bipartition for one of any values.
    @overload
    def __init__(self, rows: Iterable[Iterable[_E_co]]) -> None: ...
    @overload
    def __init__(self: "Matrix[Entry]", rows: Iterable[Iterable["Entry"]]) -> None: ...
    def __init__(self, rows: Iterable[Iterable["Entry"]]) -> None:
        grid = as_grid(rows, "entries", "Definition 5")
        self._fill(
            _rows=grid,
            nesting=_nesting(grid),
            column_inputs=column_inputs(grid),
            row_outputs=row_outputs(grid),
        )
        require_increasing(self.column_inputs, "input")
        require_increasing(self.row_outputs, "output")

    def _fill(self, **fields: object) -> None:
        self.__dict__.update(fields)

    @staticmethod
    def from_lists(lists: object) -> "Matrix[Entry]":
        """Read the paper's nested lists, with `{"product": [matrix, ...]}` for a product.

        >>> print(Matrix.from_lists([[[[[3], []], [[1], [2]]], [[[4]], [[1, 2]]]]]))
        1|2/3|0 12/4
        """
        return _READER.matrix(lists)

    @overload
    def to_lists(self: "Matrix[Bipartition]") -> list[list[list[list[list[int]]]]]: ...  # type: ignore[overload-overlap]
    @overload
    def to_lists(self) -> Lists: ...
    def to_lists(self) -> object:
        """Return what `from_lists` reads, ready for `json.dumps`."""
        return [[entry.to_lists() for entry in row] for row in self.rows]

    @property
    def rows(self) -> tuple[tuple[_E_co, ...], ...]:
        """The entries, row by row."""
        return self._rows

    @property
    def columns(self) -> tuple[tuple[_E_co, ...], ...]:
        """The entries, column by column."""
        return tuple(zip(*self.rows, strict=True))

    @property
    def entries(self) -> tuple[_E_co, ...]:
        """The entries in reading order."""
        return tuple(chain.from_iterable(self.rows))

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self.row_outputs), len(self.column_inputs)

    @property
    def input_set(self) -> OrderedSet:
        """IS(C), the inputs of all columns."""
        return union(self.column_inputs)

    @property
    def output_set(self) -> OrderedSet:
        """OS(C), the outputs of all rows."""
        return union(self.row_outputs)

    @property
    def is_null(self) -> bool:
        """Whether every entry is null."""
        return not any(self.column_inputs) and not any(self.row_outputs)

    @property
    def is_elementary(self) -> bool:
        """Whether every entry is a bipartition of length 1."""
        return is_plain(self) and all(entry.is_elementary for entry in self.entries)

    def _arguments(self) -> tuple[object, ...]:
        return (self.rows,)

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Kept, since matrices are looked up again and again, and nested ones at every level."""
        return hash(self._arguments())

    def _largest_label(self) -> int:
        return max(self.input_set + self.output_set, default=0)

    def _text(self, braced: bool) -> str:
        def spell(entry: "Entry") -> str:
            text = entry._text(braced)
            return text if isinstance(entry, Bipartition) else f"[{text}]"

        return "; ".join(" ".join(map(spell, row)) for row in self.rows)

    def _latex(self, braced: bool) -> str:
        return latex_matrix([[entry._latex(braced) for entry in row] for row in self.rows])


BPM: TypeAlias = Matrix[Bipartition]
"""A bipartition matrix in the sense of Definition 5: no entry is a product."""


def is_plain(matrix: Matrix) -> TypeGuard[BPM]:
    """Return whether every entry is a bipartition.

    >>> is_plain(Matrix([[Bipartition([[1]], [[2]])]]))
    True
    """
    return matrix.nesting == 0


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
            raise InputError("empty", "a product has at least two factors", "Section 8")
        nesting = 1 + max(factor.nesting for factor in flat)
        require_shallow(nesting)
        numbers = range(1, len(flat) + 1)
        inputs, column_groups = fit([f.column_inputs for f in flat], numbers, "input")
        outputs, row_groups = fit([f.row_outputs for f in flat[::-1]], numbers[::-1], "output")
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
        return tuple(map(tuple, lazy_rows(self)))

    def _row(self, i: int) -> Iterator["Product"]:
        for j in range(self.shape[1]):
            parts = zip(self.factors, self._row_groups, self._column_groups, strict=True)
            yield Product(
                Matrix(row[columns[j]] for row in factor.rows[rows[i]])
                for factor, rows, columns in parts
            )

    @property
    def outline(self) -> Bipartition:
        """The bipartition whose k-th biblock holds all inputs and outputs of the k-th factor."""
        return Bipartition(
            inputs=[factor.input_set for factor in self.factors],
            outputs=[factor.output_set for factor in self.factors],
        )

    def to_lists(self) -> dict[str, list[Lists]]:  # type: ignore[override]
        """Return `{"product": [matrix, ...]}`."""
        return {"product": [factor.to_lists() for factor in self.factors]}

    def _arguments(self) -> tuple[object, ...]:
        return (self.factors,)

    def _text(self, braced: bool) -> str:
        return "".join(f"({factor._text(braced)})" for factor in self.factors)

    def _latex(self, braced: bool) -> str:
        return "\n".join(factor._latex(braced) for factor in self.factors)


Entry: TypeAlias = Bipartition | Product
"""What a matrix holds."""


def lazy_rows(c: Matrix) -> Iterable[Iterable[Entry]]:
    """Return `c.rows`, but build each entry of a product only when it is read."""
    if isinstance(c, Product) and c.shape != (1, 1):
        return map(c._row, range(c.shape[0]))
    return c.rows


def as_factors(factors: Iterable[Matrix]) -> tuple[Matrix, ...]:
    """Return one or more matrices as a tuple, and refuse anything else."""
    given = in_order(factors, "a list of factors", "Section 8")
    if not given:
        raise InputError("empty", "the list of factors is empty", "Section 8")
    for k, factor in enumerate(given, 1):
        if not isinstance(factor, Matrix):
            reason = f"expected a Matrix, found {describe(factor)}"
            raise InputError("wrong_type", reason, "Section 8", Place(within=(f"factor {k}",)))
    return given


def as_entry(matrix: Matrix) -> Entry:
    """Return a product as it is, and a 1×1 matrix as its entry."""
    if isinstance(matrix, Product):
        return matrix
    if matrix.shape != (1, 1):
        reason = "the only factor of a product that is an entry must be a 1x1 matrix"
        raise InputError("factors_do_not_fit", reason, "Section 8")
    return matrix.rows[0][0]


def _nesting(grid: Sequence[Sequence[object]]) -> int:
    deepest = 0
    for i, row in enumerate(grid, 1):
        for j, entry in enumerate(row, 1):
            if not isinstance(entry, Bipartition):
                deepest = max(deepest, _entry_nesting(entry, Place(row=i, column=j)))
    return deepest


def _entry_nesting(entry: object, place: Place) -> int:
    """Return the nesting of an entry that is no bipartition, and so must be a 1×1 product."""
    if not isinstance(entry, Product):
        reason = f"expected a Bipartition or a Product, found {describe(entry)}"
        raise InputError("wrong_type", reason, "Definition 5", place)
    if entry.shape != (1, 1):
        q, p = entry.shape
        reason = (
            "a product that is an entry begins with one column and ends with one row, "
            f"but this one multiplies to a {q}x{p} matrix"
        )
        raise InputError("factors_do_not_fit", reason, "Section 8", place)
    return entry.nesting


_READER: Reader[Matrix, Entry] = Reader(Matrix, Product, as_entry)
read_factors = _READER.factors
