"""The reference and z3 engines: one transcription, and two ways to find its equalizers."""

from collections.abc import Sequence
from functools import cache

from bipmat_reference import search
from bipmat_reference.definitions import transverse
from bipmat_reference.definitions.dimension import Reading, dimension, pi
from bipmat_reference.definitions.embedding import embedding_partition
from bipmat_reference.definitions.equalizers import Finder
from bipmat_reference.definitions.factoring import factor_bipartition
from bipmat_reference.definitions.recovery import recover_bipartition
from bipmat_reference.definitions.rotation import transpose_rotation
from bipmat_reference.definitions.ties import is_tie_free
from bipmat_reference.generalized import dimension as generalized_dimension
from bipmat_reference.generalized import rotation as generalized_rotation
from bipmat_reference.generalized.factoring import outlines
from bipmat_reference.generalized.multiplying import multiplied_out, multiply
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Convention,
    Dimension,
    Equalizer,
    Limits,
    Matrix,
    TieBreak,
    is_plain,
)

from .limited import EntryCount, LimitedFactoring, require_room_for_algorithm_1, within_limits


class Transcription:
    """An `Engine` that gets its maximal equalizers from `find`.

    A plain matrix goes to the paper's definitions, and any other to the generalized ones.
    """

    embedding_partition = staticmethod(embedding_partition)
    recover_bipartition = staticmethod(recover_bipartition)

    def __init__(self, find: Finder, limits: Limits) -> None:
        self._limits = limits
        self._find = cache(find)
        self._factorize = within_limits(transverse.factorize, limits)
        self._factorize_fully = within_limits(transverse.factorize_fully, limits)
        self._generalized = {
            "first": LimitedFactoring("first", self._find, limits),
            "last": LimitedFactoring("last", self._find, limits),
        }

    def factor_bipartition(self, c: Bipartition) -> tuple[BPM, ...]:
        require_room_for_algorithm_1(Matrix([[c]]), self._limits)
        return factor_bipartition(c)

    def is_tie_free(self, c: BPM) -> bool:
        return is_tie_free(c, self._reading("definition", "first"))

    def transpose_rotation(self, c: Matrix) -> Matrix:
        return transpose_rotation(c) if is_plain(c) else generalized_rotation.transpose_rotation(c)

    def normalize(self, c: Matrix, tie_break: TieBreak) -> Matrix:
        return self._generalized[tie_break].normal_form(c)

    def pi(self, c: Matrix, tie_break: TieBreak) -> Matrix:
        if is_plain(c):
            return pi(c)
        return generalized_dimension.pi(self.normalize(c, tie_break), self._generalized[tie_break])

    def multiply(self, factors: Sequence[Matrix], tie_break: TieBreak) -> Matrix:
        return multiply(factors, self._generalized[tie_break])

    def outlines(self, c: Matrix, tie_break: TieBreak) -> BPM:
        return c if is_plain(c) else outlines(multiplied_out(c, self._generalized[tie_break]))

    def maximal_equalizer(self, c: Matrix, tie_break: TieBreak) -> Equalizer:
        return self._find(self.outlines(c, tie_break), tie_break)

    def transverse_decomposition(
        self, c: Matrix, equalizer: Equalizer, tie_break: TieBreak
    ) -> tuple[Matrix, Matrix]:
        if is_plain(c):
            EntryCount(c, self._limits).add_split(c, equalizer, tie_break)
            return transverse.transverse_decomposition(c, equalizer, tie_break)
        factoring = self._generalized[tie_break]
        return factoring.transverse_decomposition(factoring.normal_form(c), equalizer)

    def factorize(self, c: Matrix, tie_break: TieBreak, full: bool) -> tuple[Matrix, ...]:
        if is_plain(c):
            return (self._factorize_fully if full else self._factorize)(c, tie_break, self._find)
        factoring = self._generalized[tie_break]
        normal = factoring.normal_form(c)
        return factoring.factorize_fully(normal) if full else factoring.factorize(normal)

    def dimensions(
        self, c: Matrix, conventions: Sequence[Convention], tie_break: TieBreak
    ) -> tuple[Dimension, ...]:
        if is_plain(c):
            return tuple(dimension(c, self._reading(each, tie_break)) for each in conventions)
        factoring = self._generalized[tie_break]
        return tuple(generalized_dimension.dimension(c, each, factoring) for each in conventions)

    def _reading(self, convention: Convention, tie_break: TieBreak) -> Reading:
        return Reading(convention, tie_break, self._find, self._factorize)


def reference_engine(limits: Limits) -> Transcription:
    return Transcription(lambda c, tie: search.maximal_equalizer(c, tie, limits.budget), limits)


def z3_engine(limits: Limits) -> Transcription:
    from bipmat_solver import search

    return Transcription(lambda c, tie: search.maximal_equalizer(c, tie, limits.timeout), limits)
