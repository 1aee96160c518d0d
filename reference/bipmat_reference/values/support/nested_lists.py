"""Read the paper's nested lists, with `{"product": [matrix, ...]}` for a product."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Generic, Literal, TypeVar, overload

from ..bipartition import Bipartition
from ..errors import Error, InputError, in_factor, place_in_entry
from ..fitting import require_shallow
from .arguments import as_grid, in_order


class Lists(Sequence["Lists"]):
    """For type checkers only: lists that may hold a product's `dict` at any depth, or be one."""

    @overload
    def __getitem__(self, key: int | Literal["product"], /) -> "Lists": ...
    @overload
    def __getitem__(self, key: slice, /) -> "Lists": ...
    @abstractmethod
    def __getitem__(self, key: int | str | slice, /) -> "Lists": ...
    @abstractmethod
    def __eq__(self, other: object, /) -> bool: ...


_Matrix = TypeVar("_Matrix")
_Entry = TypeVar("_Entry")


class Reader(Generic[_Matrix, _Entry]):
    """Reads nested lists. It is handed the constructors, since `Matrix` imports this module."""

    def __init__(
        self,
        matrix: Callable[[list[list[_Entry | Bipartition]]], _Matrix],
        product: Callable[[list[_Matrix]], _Matrix],
        entry: Callable[[_Matrix], _Entry],
    ) -> None:
        self._matrix, self._product, self._as_entry = matrix, product, entry

    def matrix(self, lists: object, nesting: int = 0) -> _Matrix:
        """Return the matrix that a list of rows, or a product, stands for."""
        if isinstance(lists, Mapping):
            if list(lists) != ["product"]:
                reason = 'a product is written {"product": [matrix, ...]}, with no other key'
                raise InputError("wrong_type", reason, "Section 8")
            require_shallow(nesting + 1)
            factors = self.factors(lists["product"], nesting + 1)
            return factors[0] if len(factors) == 1 else self._product(factors)
        grid: tuple[tuple[object, ...], ...] = as_grid(lists, "entries", "Definition 5")  # type: ignore[arg-type]
        rows: list[list[_Entry | Bipartition]] = []
        for i, row in enumerate(grid, 1):
            rows.append([])
            for j, entry in enumerate(row, 1):
                try:
                    rows[-1].append(self._entry(entry, nesting))
                except Error as error:
                    place_in_entry(error, i, j)
                    raise
        return self._matrix(rows)

    def factors(self, lists: object, nesting: int = 0) -> list[_Matrix]:
        """Return the matrices that a list stands for."""
        given: Iterable[object] = in_order(lists, "a list of matrices", "Section 8")  # type: ignore[arg-type]
        factors = []
        for k, factor in enumerate(given, 1):
            with in_factor(k):
                factors.append(self.matrix(factor, nesting))
        return factors

    def _entry(self, lists: object, nesting: int) -> _Entry | Bipartition:
        if type(lists) is list or not isinstance(lists, Mapping):
            return Bipartition.from_lists(lists)
        return self._as_entry(self.matrix(lists, nesting))
