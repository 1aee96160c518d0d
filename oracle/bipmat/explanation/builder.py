"""Following the recursion of Definition 11, and recording each step."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import TypeAlias, TypeVar

from bipmat_reference.values import Convention, Dimension, Matrix, Product

from .cached_engine import CachedEngine
from .costs import CostCounter, check_depth, text_length
from .tree import Clause, Fork, Part, Step, Term

_LENGTH_PER_STEP = 80
"""About how many characters a step takes, not counting its matrices."""
_WORK_PER_STEP = 20
"""The work of making a step, in the units of `costs.MAX_WORK`."""

_T = TypeVar("_T")
_Position: TypeAlias = tuple[int, ...]
_Summands: TypeAlias = list[tuple[Matrix, list[_Position]]]


class StepBuilder:
    """Makes the steps for one convention and one tie-break.

    `others` are the builders for the other convention and for the other tie-break. If they are
    given, a step at which one of them gets another value records that as a `Fork`.
    """

    def __init__(
        self,
        engine: CachedEngine,
        convention: Convention,
        costs: CostCounter,
        others: "tuple[StepBuilder, StepBuilder] | None" = None,
    ) -> None:
        self._engine = engine
        self._convention: Convention = convention
        self._costs = costs
        self._others = others
        # Rows, columns and entries recur in many factors, so each step is kept with its length.
        self._cache: dict[tuple[Part, Matrix], tuple[Step, int]] = {}

    def dimension(self, c: Matrix) -> Dimension:
        """Return the engine's answer, which the steps must add up to."""
        return self._engine.dimension(c, self._convention)

    def first_step(self, part: Part, written: Matrix) -> Step:
        """Return the step for the whole matrix, which is first put in normal form."""
        if isinstance(written, Product):
            return self._step(part, written, 0)
        step = self._step(part, self._engine.normalize(written), 0)
        if self._others is None:
            return step
        _, other = self._others
        if other._engine.normalize(written) == step.matrix:
            return step
        # The other tie-break has another normal form, so its fork must start from that one.
        forks = [fork for fork in step.forks if fork.option != other._engine.tie_break]
        if other._differs(step, written):
            forks.append(Fork(other._engine.tie_break, other.first_step(part, written)))
        return replace(step, forks=tuple(forks))

    def _step(self, part: Part, c: Matrix, depth: int) -> Step:
        if c.is_null:
            self._costs.add_length(_LENGTH_PER_STEP)
            return Step(part, c, "null", 0)
        if cached := self._cache.get((part, c)):
            step, length = cached
            self._costs.add_length(length)
            return step
        check_depth(depth)
        before = self._costs.length
        self._costs.add_work(_WORK_PER_STEP)
        self._costs.add_length(_LENGTH_PER_STEP + text_length(c))
        step = self._apply_clause(part, c, depth + 1)
        step = replace(
            step, splits=self._engine.splits(c), forks=tuple(self._forks(step, depth + 1))
        )
        shown = [step.after_pi, *(split.matrix for split in step.splits[1:])]
        self._costs.add_length(sum(text_length(m) for m in shown if m))
        self._cache[part, c] = step, self._costs.length - before
        return step

    def _apply_clause(self, part: Part, c: Matrix, depth: int) -> Step:
        """Return the step for the clause of Definition 11 that fits a matrix that is not null."""

        def add_up(clause: Clause, summands: _Summands) -> Step:
            terms = [Term(tuple(places), self._step(part, m, depth)) for m, places in summands]
            return Step(part, c, clause, sum(term.value for term in terms), tuple(terms))

        if len(factors := self._engine.factors(c)) > 1:
            return add_up("factors", _group_equal(_numbered(factors), lambda factor: factor))
        if part == "entry":
            if c.shape == (1, 1):
                return _elementary(part, c, counts=bool(c.input_set and c.output_set))
            return add_up("entries", _entries(c))
        if part == "row" and len(c.rows) > 1:
            return add_up("lines", _group_equal(_numbered(c.rows), lambda row: Matrix([row])))
        if part == "column" and len(c.columns) > 1:
            return add_up(
                "lines", _group_equal(_numbered(c.columns), lambda line: Matrix(zip(line)))
            )
        line = self._engine.pi(c) if self._convention == "definition" else c
        if line.is_elementary:
            step = _elementary(part, c, counts=not (c.output_set if part == "row" else c.input_set))
        else:
            step = add_up("entries", _entries(line))
        return step if line == c else replace(step, after_pi=line)

    def _forks(self, step: Step, depth: int) -> Iterator[Fork]:
        """Yield a fork for each other option that changes both this very step and its value."""
        if self._others is None:
            return
        c, part = step.matrix, step.part
        other_convention, other_tie_break = self._others
        single_line = step.clause not in ("factors", "lines") and part != "entry"
        if single_line and self._engine.pi(c) != c and other_convention._differs(step, c):
            yield Fork(other_convention._convention, other_convention._step(part, c, depth))
        # Whether a matrix is decomposable does not depend on the tie-break.
        if step.clause != "factors":
            return
        other_factors = other_tie_break._engine.factors(c)
        if other_factors != self._engine.factors(c) and other_tie_break._differs(step, c):
            yield Fork(other_tie_break._engine.tie_break, other_tie_break._step(part, c, depth))

    def _differs(self, step: Step, c: Matrix) -> bool:
        """Return whether this builder's options give `c` another value than `step` has."""
        return self.dimension(c).to_dict()[step.part] != step.value


def _elementary(part: Part, c: Matrix, counts: bool) -> Step:
    """Return the step for an elementary matrix: its labels less one if it `counts`, or else 0."""
    if counts:
        return Step(part, c, "count", len(c.input_set) + len(c.output_set) - 1)
    return Step(part, c, "zero", 0)


def _numbered(items: Iterable[_T]) -> Iterator[tuple[_Position, _T]]:
    return (((k,), item) for k, item in enumerate(items, 1))


def _entries(c: Matrix) -> _Summands:
    placed = (((i, j), e) for i, row in enumerate(c.rows, 1) for j, e in enumerate(row, 1))
    return _group_equal(placed, lambda entry: Matrix([[entry]]))


def _group_equal(
    placed: Iterable[tuple[_Position, _T]], as_matrix: Callable[[_T], Matrix]
) -> _Summands:
    """Return each distinct summand as a matrix, with its positions. Null ones count as equal."""
    as_matrix = cache(as_matrix)  # most entries of a large factor are equal
    summands: dict[Matrix | None, tuple[Matrix, list[_Position]]] = {}
    for position, item in placed:
        c = as_matrix(item)
        _, positions = summands.setdefault(None if c.is_null else c, (c, []))
        positions.append(position)
    return list(summands.values())
