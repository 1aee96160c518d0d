"""Walking Definition 11 and recording each step."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, partial

from bipmat.api import operations, structure
from bipmat.api.arguments import DEFAULT_LIMITS, as_matrix
from bipmat.engines import EngineName
from bipmat_reference.values import (
    Bipartition,
    Convention,
    DisagreementError,
    LimitError,
    Limits,
    Matrix,
    Product,
    TieBreak,
    is_plain,
)

from .tree import Clause, Derivation, Fork, Part, Split, Step, Term

MAX_STEPS = 20_000

OTHER_CONVENTION: dict[Convention, Convention] = {"definition": "printed", "printed": "definition"}
OTHER_TIE_BREAK: dict[TieBreak, TieBreak] = {"first": "last", "last": "first"}


def explain(
    matrix: Matrix | Bipartition,
    *,
    engine: EngineName = "fast",
    convention: Convention = "definition",
    tie_break: TieBreak = "first",
    limits: Limits = DEFAULT_LIMITS,
) -> Derivation:
    """The derivation of `dimension(matrix)`, checked to add up to what the engine answers.

    >>> from bipmat.examples import EXAMPLE_3
    >>> column = explain(EXAMPLE_3).column
    >>> column.clause, [term.value for term in column.terms]
    ('lines', [0, 1])
    """
    c = as_matrix(matrix)
    measure = partial(operations.dimension, c, engine=engine, limits=limits)
    expected = measure(convention=convention, tie_break=tie_break)
    walk = _Walk(engine, convention, tie_break, limits, forking=True)
    start = c if isinstance(c, Product) else walk.normalize(c)
    derivation = Derivation(
        c,
        convention,
        tie_break,
        row=walk.step("row", start),
        column=walk.step("column", start),
        entry=walk.step("entry", start),
        other_convention=measure(convention=OTHER_CONVENTION[convention], tie_break=tie_break),
        other_tie_break=measure(convention=convention, tie_break=OTHER_TIE_BREAK[tie_break]),
    )
    if derivation.dimension != expected:
        reason = (
            f"the steps for {c} add up to {derivation.dimension}, but {engine} gives {expected}"
        )
        raise DisagreementError("disagreement", reason)
    return derivation


class _Walk:
    def __init__(
        self,
        engine: EngineName,
        convention: Convention,
        tie_break: TieBreak,
        limits: Limits,
        forking: bool,
    ) -> None:
        self._convention = convention
        self._tie_break = tie_break
        self._steps = 0
        self.normalize = partial(
            structure.normalize, engine=engine, tie_break=tie_break, limits=limits
        )
        self._pi = partial(structure.pi, engine=engine, tie_break=tie_break, limits=limits)
        self._multiply = partial(operations.multiply, engine=engine, limits=limits)
        self._factorize = cache(
            partial(operations.factorize, engine=engine, tie_break=tie_break, limits=limits)
        )
        self._equalizer = cache(
            partial(operations.maximal_equalizer, engine=engine, tie_break=tie_break, limits=limits)
        )
        self._measure = cache(
            partial(
                operations.dimension,
                engine=engine,
                convention=convention,
                tie_break=tie_break,
                limits=limits,
            )
        )
        self._others = None
        if forking:
            self._others = (
                _Walk(engine, OTHER_CONVENTION[convention], tie_break, limits, forking=False),
                _Walk(engine, convention, OTHER_TIE_BREAK[tie_break], limits, forking=False),
            )

    def step(self, part: Part, c: Matrix) -> Step:
        self._steps += 1
        if self._steps > MAX_STEPS:
            reason = f"the explanation has more than {MAX_STEPS} steps; dimension gives the result"
            raise LimitError("too_large", reason)
        step = self._apply_clause(part, c)
        return replace(step, forks=self._forks(step))

    def _apply_clause(self, part: Part, c: Matrix) -> Step:
        if c.is_null:
            return Step(part, c, "null", 0)
        factors = self._factors(c)
        splits = self._splits(c, factors)
        if len(factors) > 1:
            return replace(self._sum(part, c, "factors", _numbered(factors)), splits=splits)
        if part == "entry":
            if c.shape == (1, 1):
                return _elementary(part, c, counts=bool(c.input_set and c.output_set))
            return replace(self._sum(part, c, "entries", _entries(c)), splits=splits)
        if len(c.rows if part == "row" else c.columns) > 1:
            lines = (
                (Matrix([row]) for row in c.rows)
                if part == "row"
                else (Matrix(zip(column)) for column in c.columns)
            )
            return replace(self._sum(part, c, "lines", _numbered(lines)), splits=splits)
        line = self._pi(c) if self._convention == "definition" else c
        if line.is_elementary:
            step = _elementary(part, c, counts=not (c.output_set if part == "row" else c.input_set))
        else:
            step = self._sum(part, c, "entries", _entries(line))
        return replace(step, splits=splits, after_pi=None if line == c else line)

    def _factors(self, c: Matrix) -> tuple[Matrix, ...]:
        if isinstance(c, Product):
            return tuple(map(self.normalize, c.factors))
        return self._factorize(c)

    def _splits(self, c: Matrix, factors: tuple[Matrix, ...]) -> tuple[Split, ...]:
        if isinstance(c, Product) or c.is_elementary:
            return ()
        matrices = [c]
        # One bipartition is split at every divider, and products may regroup when multiplied.
        if is_plain(c) and c.shape != (1, 1):
            for k in range(1, len(factors) - 1):
                rest = factors[k:] if self._tie_break == "first" else factors[:-k]
                matrices.append(self._multiply(rest))
        return tuple(Split(m, self._equalizer(m)) for m in matrices)

    def _sum(
        self, part: Part, c: Matrix, clause: Clause, pieces: dict[tuple[int, ...], Matrix]
    ) -> Step:
        folded: dict[Matrix | None, list[tuple[int, ...]]] = {}
        for position, piece in pieces.items():
            folded.setdefault(None if piece.is_null else piece, []).append(position)
        terms = tuple(
            Term(tuple(positions), self.step(part, pieces[positions[0]]))
            for positions in folded.values()
        )
        return Step(part, c, clause, sum(term.value for term in terms), terms)

    def _forks(self, step: Step) -> tuple[Fork, ...]:
        """Where another option does something else at this very step, and the value changes."""
        if self._others is None or step.clause == "null":
            return ()
        c, part = step.matrix, step.part
        by_convention, by_tie_break = self._others
        parting: list[tuple[Convention | TieBreak, _Walk]] = []
        single_line = step.clause not in ("factors", "lines") and part != "entry"
        if single_line and self._pi(c) != c:
            parting.append((by_convention._convention, by_convention))
        if by_tie_break._factors(c) != self._factors(c):
            parting.append((by_tie_break._tie_break, by_tie_break))
        return tuple(
            Fork(option, walk.step(part, c))
            for option, walk in parting
            if walk._measure(c).to_dict()[part] != step.value
        )


def _elementary(part: Part, c: Matrix, counts: bool) -> Step:
    if counts:
        return Step(part, c, "count", len(c.input_set) + len(c.output_set) - 1)
    return Step(part, c, "zero", 0)


def _numbered(pieces: Iterable[Matrix]) -> dict[tuple[int, ...], Matrix]:
    return {(k,): piece for k, piece in enumerate(pieces, 1)}


def _entries(c: Matrix) -> dict[tuple[int, ...], Matrix]:
    return {
        (i, j): Matrix([[entry]])
        for i, row in enumerate(c.rows, 1)
        for j, entry in enumerate(row, 1)
    }
