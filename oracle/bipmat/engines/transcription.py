"""The reference and z3 engines: one transcription, and two ways to find its equalizers."""

from collections.abc import Sequence
from functools import cache

from bipmat_reference.definitions import equalizers, transverse
from bipmat_reference.definitions.dimension import Reading, dimension
from bipmat_reference.definitions.embedding import embedding_partition
from bipmat_reference.definitions.factoring import factor_bipartition
from bipmat_reference.definitions.recovery import recover_bipartition
from bipmat_reference.definitions.rotation import transpose_rotation
from bipmat_reference.values import (
    BPM,
    Bipartition,
    Convention,
    Dimension,
    Equalizer,
    LimitError,
    Limits,
    TieBreak,
)


class Transcription:
    embedding_partition = staticmethod(embedding_partition)
    recover_bipartition = staticmethod(recover_bipartition)
    transpose_rotation = staticmethod(transpose_rotation)

    def __init__(self, find: equalizers.Finder, limits: Limits) -> None:
        # Factors repeat their lines, and the three dimensions meet the same matrices.
        self._find = cache(find)
        self._limits = limits

    def maximal_equalizer(self, c: BPM, tie_break: TieBreak) -> Equalizer:
        return self._find(c, tie_break)

    def factor_bipartition(self, c: Bipartition) -> tuple[BPM, ...]:
        entries, earlier_inputs, later_outputs = 0, 0, len(c.output_set)
        for inputs, outputs in zip(c.inputs, c.outputs, strict=True):
            later_outputs -= len(outputs)
            entries += (1 + later_outputs) * (1 + earlier_inputs)
            earlier_inputs += len(inputs)
        self._afford(entries)
        return factor_bipartition(c)

    def factorize(self, c: BPM, tie_break: TieBreak, full: bool) -> tuple[BPM, ...]:
        entries = len(c.entries)

        def find_within_limit(matrix: BPM, tie_break: TieBreak) -> Equalizer:
            nonlocal entries
            equalizer = self._find(matrix, tie_break)
            if not equalizer.is_null:
                entries += _growth(matrix, equalizer, tie_break)
            self._afford(entries)
            return equalizer

        factorize = transverse.factorize_fully if full else transverse.factorize
        return factorize(c, tie_break, find_within_limit)

    def multiply(self, factors: Sequence[BPM]) -> None:
        """The paper has no such operation: the generalization supplies it."""

    def dimension(self, c: BPM, convention: Convention, tie_break: TieBreak) -> Dimension:
        return dimension(c, Reading(convention, tie_break, self._find))

    def _afford(self, entries: int) -> None:
        if entries > self._limits.max_entries:
            limit = self._limits.max_entries
            reason = f"the factors would have more than {limit} entries; raise max_entries to go on"
            raise LimitError("too_large", reason)


def _growth(c: BPM, equalizer: Equalizer, tie_break: TieBreak) -> int:
    """How many more entries C_1 and C_2 have than C, by the shapes that Section 6 states."""
    end = 0 if tie_break == "first" else -1
    q, p = c.shape
    first_row = zip(c.rows[0], equalizer.rows[0], strict=True)
    first_column = zip(c.columns[0], (row[0] for row in equalizer.rows), strict=True)
    earlier_inputs = sum(len(a) for entry, e in first_row for a in entry.inputs[: e[end]])
    later_outputs = sum(len(b) for entry, e in first_column for b in entry.outputs[e[end] :])
    return q * p + later_outputs * p + q * earlier_inputs


def reference_engine(limits: Limits) -> Transcription:
    return Transcription(lambda c, tie: equalizers.maximal_equalizer(c, tie, limits.budget), limits)


def z3_engine(limits: Limits) -> Transcription:
    from bipmat_solver import search

    return Transcription(lambda c, tie: search.maximal_equalizer(c, tie, limits.timeout), limits)
