"""Known ways to misread the paper, each carried out so that its answers can be recognized."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import count

import bipmat
from bipmat import Bipartition, Dimension, Error, Matrix, Partition
from bipmat.conformance.protocol.jsonlines import Object, dumps, same
from bipmat.conformance.protocol.operations import DEFAULTS, OPERATIONS, result_of, to_json
from bipmat_reference.definitions import dimension as definition_11
from bipmat_reference.definitions.embedding import embedding_partition
from bipmat_reference.values import BPM, Equalizer, TieBreak, read_factors

_LONGEST_QUESTION = 2000
"""Some misreadings run on the transcription, which is slow on large matrices."""


@dataclass(frozen=True)
class Misreading:
    name: str
    advice: str
    answers: Callable[[Object], Iterator[object]]

    def allows(self, asked: Object, result: object) -> bool | None:
        """Whether one who misreads so could answer this; None if it has no bearing."""
        try:
            answers = list(self.answers(asked)) if len(dumps(asked)) <= _LONGEST_QUESTION else []
        except Error:
            return None
        return any(same(to_json(answer), result) for answer in answers) if answers else None


def _taking(option: str, asked_for: object, taken: object) -> Callable[[Object], Iterator[object]]:
    def answers(asked: Object) -> Iterator[object]:
        offered = option in OPERATIONS[str(asked["op"])].options
        if offered and asked.get(option, DEFAULTS[option]) == asked_for:
            yield result_of({**asked, option: taken})

    return answers


def _measured(asked: Object) -> Iterator[tuple[BPM, Dimension, definition_11.Reading]]:
    """The matrix, its true dimension and the reading, if the question is of a plain dimension."""
    if asked["op"] == "dimension" and bipmat.is_plain(c := Matrix.from_lists(asked["matrix"])):
        reading = definition_11.Reading(
            "printed" if asked.get("convention") == "printed" else "definition",
            "last" if asked.get("tie_break") == "last" else "first",
            _find,
        )
        right = bipmat.dimension(c, convention=reading.convention, tie_break=reading.tie_break)
        yield c, right, reading


def _find(c: BPM, tie_break: TieBreak) -> Equalizer:
    return bipmat.maximal_equalizer(c, tie_break=tie_break)


def _column_by_rotation(asked: Object) -> Iterator[object]:
    for c, right, reading in _measured(asked):
        turned = bipmat.dimension(
            bipmat.transpose_rotation(c), convention=reading.convention, tie_break=reading.tie_break
        )
        yield replace(right, column=turned.row)


def _in_order_of_appearance(partition: Partition) -> list[list[int]]:
    fresh = count(1)
    return [[next(fresh) for _ in block] for block in partition]


class _Unsorted(definition_11.Reading):
    """Not to sort a union is to act as if the labels rose from block to block."""

    def factors(self, c: BPM) -> tuple[BPM, ...]:
        if c.shape != (1, 1):
            return super().factors(c)
        b = c.entries[0]
        return bipmat.factor_bipartition(
            Bipartition(_in_order_of_appearance(b.inputs), _in_order_of_appearance(b.outputs))
        )


def _unsorted_unions(asked: Object) -> Iterator[object]:
    if asked["op"] == "factor_bipartition":
        b = Bipartition.from_lists(asked["bipartition"])
        yield [
            [
                [[[a], [b_i]] for a in embedding_partition(sum(b.inputs[: k + 1], ()), b.inputs[k])]
                for b_i in embedding_partition(sum(b.outputs[k:], ()), b.outputs[k])
            ]
            for k in range(len(b))
        ]
    for c, right, reading in _measured(asked):
        # Which parts suffer depends on where a program uses Algorithm 1 and where Algorithm 2.
        wrong = definition_11.dimension(c, _Unsorted(**vars(reading)))
        yield from (wrong, replace(right, entry=wrong.entry))
        if c.shape == (1, 1):
            yield right


class _PassingOver(definition_11.Reading):
    """Without its outputs, an elementary entry adds nothing to the column dimension."""

    def pi(self, c: BPM) -> BPM:
        c = super().pi(c)
        if c.is_elementary:
            return c
        return Matrix([Bipartition(b.inputs, [[]]) if b.is_elementary else b] for b in c.entries)


def _mixed_column(asked: Object) -> Iterator[object]:
    for c, right, reading in _measured(asked):
        column = definition_11.column_dimension(c, _PassingOver(**vars(reading)))
        yield replace(right, column=column)


def _printed_algorithm_3(asked: Object) -> Iterator[object]:
    if asked["op"] == "recover_bipartition":
        top_rows = [factor.rows[0] for factor in read_factors(asked["factors"])]
        yield [[row[-1].input_set for row in top_rows], [row[0].output_set for row in top_rows]]


MISREADINGS = (
    Misreading(
        "no-pi",
        'The step "set C = π(C)" of Definition 11 is left out, as in the paper\'s printed numbers. '
        "If that is meant, use --convention printed.",
        _taking("convention", "definition", "printed"),
    ),
    Misreading(
        "convention-ignored",
        'π is applied even under "convention": "printed". Reply "skipped" to that, or use '
        "--convention definition.",
        _taking("convention", "printed", "definition"),
    ),
    Misreading(
        "column-by-rotation",
        "The column dimension is taken as the row dimension of the transpose-rotation. The two "
        "can differ when equalizers tie, because rotation reverses the dividers.",
        _column_by_rotation,
    ),
    Misreading(
        "unsorted-unions",
        "Algorithm 1 joins blocks end to end. Each union is an ordered set and must be sorted.",
        _unsorted_unions,
    ),
    Misreading(
        "printed-algorithm-3",
        "Algorithm 3 is followed as printed, which loses labels. Unite the outputs down a column "
        "of each factor, and the inputs along a row.",
        _printed_algorithm_3,
    ),
    Misreading(
        "mixed-column",
        "The column dimension passes over the elementary entries of a column that has others too.",
        _mixed_column,
    ),
    Misreading(
        "last-of-ties",
        "Of several largest equalizers the last is taken. Definition 10 takes the first.",
        _taking("tie_break", "first", "last"),
    ),
    Misreading(
        "tie-break-ignored",
        '"tie_break": "last" is ignored. Reply "skipped" to it, or use --skip last.',
        _taking("tie_break", "last", "first"),
    ),
    Misreading(
        "left-factors-refactored",
        'Left factors are factored again. Section 6 does not; that is "full": true.',
        _taking("full", False, True),
    ),
    Misreading(
        "full-ignored",
        '"full": true is ignored. Reply "skipped" to it, or use --skip full.',
        _taking("full", True, False),
    ),
)
