"""The reference and z3 engines: one transcription, and two ways to find its equalizers."""

from collections.abc import Sequence
from functools import cache

from bipmat_reference.definitions import equalizers, transverse
from bipmat_reference.definitions.dimension import Reading, dimension
from bipmat_reference.definitions.embedding import embedding_partition
from bipmat_reference.definitions.factoring import factor_bipartition
from bipmat_reference.definitions.recovery import recover_bipartition
from bipmat_reference.definitions.rotation import transpose_rotation
from bipmat_reference.definitions.ties import is_tie_free
from bipmat_reference.generalized.factoring import Factoring
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Convention,
    Dimension,
    Equalizer,
    Limits,
    TieBreak,
    is_plain,
)
from bipmat_reference.values.options import require_room


class Transcription:
    embedding_partition = staticmethod(embedding_partition)
    recover_bipartition = staticmethod(recover_bipartition)
    transpose_rotation = staticmethod(transpose_rotation)

    def __init__(self, find: equalizers.Finder, limits: Limits) -> None:
        # Factors repeat their lines, and the three dimensions meet the same matrices.
        self._find = cache(find)
        self.limits = limits
        self._factoring = Factoring(self, "first")

    def maximal_equalizer(self, c: BPM, tie_break: TieBreak) -> Equalizer:
        return self._find(c, tie_break)

    def factor_bipartition(self, c: Bipartition) -> tuple[BPM, ...]:
        entries, earlier_inputs, later_outputs = 0, 0, len(c.output_set)
        for inputs, outputs in zip(c.inputs, c.outputs, strict=True):
            later_outputs -= len(outputs)
            entries += (1 + later_outputs) * (1 + earlier_inputs)
            earlier_inputs += len(inputs)
        require_room(entries, self.limits)
        return factor_bipartition(c)

    def factorize(self, c: BPM, tie_break: TieBreak, full: bool) -> tuple[BPM, ...]:
        entries = len(c.entries)

        def find_within_limit(matrix: BPM, tie_break: TieBreak) -> Equalizer:
            nonlocal entries
            equalizer = self._find(matrix, tie_break)
            if not equalizer.is_null:
                entries += transverse.growth(matrix, equalizer, tie_break)
            require_room(entries, self.limits)
            return equalizer

        factorize = transverse.factorize_fully if full else transverse.factorize
        return factorize(c, tie_break, find_within_limit)

    def multiply(self, factors: Sequence[BPM]) -> BPM | None:
        """The paper has no such operation: the generalization supplies it."""
        c = self._factoring.group(factors)
        return c if is_plain(c) else None

    def dimensions(
        self, c: BPM, conventions: Sequence[Convention], tie_break: TieBreak
    ) -> tuple[Dimension, ...]:
        return tuple(dimension(c, Reading(each, tie_break, self._find)) for each in conventions)

    def is_tie_free(self, c: BPM) -> bool:
        return is_tie_free(c, self._find)


def reference_engine(limits: Limits) -> Transcription:
    return Transcription(lambda c, tie: equalizers.maximal_equalizer(c, tie, limits.budget), limits)


def z3_engine(limits: Limits) -> Transcription:
    from bipmat_solver import search

    return Transcription(lambda c, tie: search.maximal_equalizer(c, tie, limits.timeout), limits)
