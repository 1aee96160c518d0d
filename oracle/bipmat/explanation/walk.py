"""Walking Definition 11 and recording each step."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TypeAlias, TypeVar

from bipmat_reference.values import Convention, Dimension, Matrix, Product

from .allowance import Allowance, require_shallow, size
from .questions import Questions
from .tree import Clause, Fork, Part, Step, Term

_WORDS = 80
"""About how many characters a step takes beside its matrices."""
_STEP = 20
"""What making a step costs, as the weight that would take the engine as long."""

_T = TypeVar("_T")
_Position: TypeAlias = tuple[int, ...]
_Pieces: TypeAlias = list[tuple[Matrix, list[_Position]]]


class Walk:
    """The steps under one choice of options.

    `others` are the walks under the other convention and the other tie-break, to which it forks.
    """

    def __init__(
        self,
        ask: Questions,
        convention: Convention,
        allowance: Allowance,
        others: "tuple[Walk, Walk] | None" = None,
    ) -> None:
        self._ask = ask
        self._convention: Convention = convention
        self._allowance = allowance
        self._others = others
        # Lines and entries recur in many factors. Each is walked once, though written each time.
        self._known: dict[tuple[Part, Matrix], tuple[Step, int]] = {}

    def measure(self, c: Matrix) -> Dimension:
        """What the engine says that the steps add up to."""
        return self._ask.dimension(c, self._convention)

    def start(self, part: Part, written: Matrix) -> Step:
        """The first step, which is on the normal form. That too depends on the tie-break."""
        if isinstance(written, Product):
            return self._step(part, written, 0)
        step = self._step(part, self._ask.normalize(written), 0)
        if self._others is None:
            return step
        _, mirror = self._others
        if mirror._ask.normalize(written) == step.matrix:
            return step
        forks = [fork for fork in step.forks if fork.option != mirror._ask.tie_break]
        if mirror._differs(step, written):
            forks.append(Fork(mirror._ask.tie_break, mirror.start(part, written)))
        return replace(step, forks=tuple(forks))

    def _step(self, part: Part, c: Matrix, depth: int) -> Step:
        if c.is_null:
            self._allowance.lengthen(_WORDS)
            return Step(part, c, "null", 0)
        if known := self._known.get((part, c)):
            step, length = known
            self._allowance.lengthen(length)
            return step
        require_shallow(depth)
        before = self._allowance.length
        self._allowance.work(_STEP)
        self._allowance.lengthen(_WORDS + size(c))
        step = self._apply_clause(part, c, depth + 1)
        step = replace(step, splits=self._ask.splits(c), forks=tuple(self._forks(step, depth + 1)))
        shown = [step.after_pi, *(split.matrix for split in step.splits[1:])]
        self._allowance.lengthen(sum(size(m) for m in shown if m))
        self._known[part, c] = step, self._allowance.length - before
        return step

    def _apply_clause(self, part: Part, c: Matrix, depth: int) -> Step:
        def add_up(clause: Clause, pieces: _Pieces) -> Step:
            terms = [Term(tuple(places), self._step(part, m, depth)) for m, places in pieces]
            return Step(part, c, clause, sum(term.value for term in terms), tuple(terms))

        if len(factors := self._ask.factors(c)) > 1:
            return add_up("factors", _pieces(_numbered(factors), lambda factor: factor))
        if part == "entry":
            if c.shape == (1, 1):
                return _elementary(part, c, counts=bool(c.input_set and c.output_set))
            return add_up("entries", _entries(c))
        if part == "row" and len(c.rows) > 1:
            return add_up("lines", _pieces(_numbered(c.rows), lambda row: Matrix([row])))
        if part == "column" and len(c.columns) > 1:
            return add_up("lines", _pieces(_numbered(c.columns), lambda line: Matrix(zip(line))))
        line = self._ask.pi(c) if self._convention == "definition" else c
        if line.is_elementary:
            step = _elementary(part, c, counts=not (c.output_set if part == "row" else c.input_set))
        else:
            step = add_up("entries", _entries(line))
        return step if line == c else replace(step, after_pi=line)

    def _forks(self, step: Step, depth: int) -> Iterator[Fork]:
        """Where another option does something else at this very step, and the value changes."""
        if self._others is None:
            return
        c, part = step.matrix, step.part
        other, mirror = self._others
        single_line = step.clause not in ("factors", "lines") and part != "entry"
        if single_line and self._ask.pi(c) != c and other._differs(step, c):
            yield Fork(other._convention, other._step(part, c, depth))
        # Whether a matrix is decomposable does not depend on the tie-break.
        if step.clause != "factors" or mirror._ask.factors(c) == self._ask.factors(c):
            return
        if mirror._differs(step, c):
            yield Fork(mirror._ask.tie_break, mirror._step(part, c, depth))

    def _differs(self, step: Step, c: Matrix) -> bool:
        return self.measure(c).to_dict()[step.part] != step.value


def _elementary(part: Part, c: Matrix, counts: bool) -> Step:
    if counts:
        return Step(part, c, "count", len(c.input_set) + len(c.output_set) - 1)
    return Step(part, c, "zero", 0)


def _numbered(things: Iterable[_T]) -> Iterator[tuple[_Position, _T]]:
    return (((k,), thing) for k, thing in enumerate(things, 1))


def _entries(c: Matrix) -> _Pieces:
    placed = (((i, j), e) for i, row in enumerate(c.rows, 1) for j, e in enumerate(row, 1))
    return _pieces(placed, lambda entry: Matrix([[entry]]))


def _pieces(placed: Iterable[tuple[_Position, _T]], as_matrix: Callable[[_T], Matrix]) -> _Pieces:
    """Equal things make one piece, and so do all null ones."""
    equal: dict[_T, list[_Position]] = {}
    for position, thing in placed:
        equal.setdefault(thing, []).append(position)
    pieces: dict[Matrix | None, tuple[Matrix, list[_Position]]] = {}
    for thing, positions in equal.items():
        c = as_matrix(thing)
        pieces.setdefault(None if c.is_null else c, (c, []))[1].extend(positions)
    return [(c, sorted(positions)) for c, positions in pieces.values()]
