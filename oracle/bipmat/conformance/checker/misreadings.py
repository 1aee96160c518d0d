"""Known ways to misread the paper, each implemented so that its answers can be recognized.

The advice says how to mend the program. It never names a flag of `bipmat check`, because a flag
would only leave out the vectors that show the fault.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import count

import bipmat
from bipmat import Bipartition, Dimension, Error, Matrix, Partition
from bipmat.conformance.protocol.jsonlines import Object, dumps, same
from bipmat.conformance.protocol.operations import DEFAULTS, operation_of, result_of, to_json
from bipmat_reference.definitions import dimension as definition_11
from bipmat_reference.definitions.embedding import embedding_partition
from bipmat_reference.values import BPM, read_factors

_LONGEST_QUESTION = 2000
"""In characters of JSON. Some misreadings use the reference, which is slow on large matrices."""


@dataclass(frozen=True)
class Misreading:
    """A mistake that an implementation may make, and what to tell its author."""

    name: str
    advice: str
    answers: Callable[[Object], Iterator[object]]
    """Yields what a program with this mistake may answer, or nothing if it does not apply."""

    def gives(self, asked: Object, result: object) -> bool:
        """Return whether a program with this mistake may answer the question with `result`."""
        return any(same(answer, result) for answer in self._results(asked))

    def rules_out(self, asked: Object, result: object) -> bool:
        """Return whether the mistake applies to the question, and never leads to `result`."""
        answers = self._results(asked)
        return bool(answers) and not any(same(answer, result) for answer in answers)

    def _results(self, asked: Object) -> list[object]:
        """Return the answers as JSON values, or none if they cannot be computed quickly."""
        if len(dumps(asked)) > _LONGEST_QUESTION:
            return []
        try:
            return list(map(to_json, self.answers(asked)))
        except Error:
            return []


def _wrong_option(
    option: str, asked_for: object, taken: object
) -> Callable[[Object], Iterator[object]]:
    """Return the `answers` of a program that uses `taken` when the option is `asked_for`."""

    def answers(asked: Object) -> Iterator[object]:
        offered = option in operation_of(asked).options
        if offered and asked.get(option, DEFAULTS[option]) == asked_for:
            yield result_of({**asked, option: taken})

    return answers


def _plain_dimension(asked: Object) -> Iterator[tuple[BPM, Dimension, definition_11.Reading]]:
    """Yield the matrix, its dimension and the options, if a plain matrix's dimension is asked."""
    if asked["op"] == "dimension" and bipmat.is_plain(c := Matrix.from_lists(asked["matrix"])):
        reading = definition_11.Reading(
            "printed" if asked.get("convention") == "printed" else "definition",
            "last" if asked.get("tie_break") == "last" else "first",
            # The fast engine factors, since the reference's search would be slow.
            factorize=lambda part, tie_break, _: bipmat.factorize(part, tie_break=tie_break),
        )
        right = bipmat.dimension(c, convention=reading.convention, tie_break=reading.tie_break)
        yield c, right, reading


def _column_by_rotation(asked: Object) -> Iterator[object]:
    """Yield the dimension with the rotated matrix's row dimension as its column dimension."""
    for c, right, reading in _plain_dimension(asked):
        rotated = bipmat.dimension(
            bipmat.transpose_rotation(c), convention=reading.convention, tie_break=reading.tie_break
        )
        yield replace(right, column=rotated.row)


def _in_order_of_appearance(partition: Partition) -> list[list[int]]:
    """Return the partition with its labels replaced by 1, 2, 3, ... from left to right."""
    fresh = count(1)
    return [[next(fresh) for _ in block] for block in partition]


class _UnsortedUnions(definition_11.Reading):
    """Definition 11 with unsorted unions, which acts as if the labels rose from block to block."""

    def factors(self, c: BPM) -> tuple[BPM, ...]:
        if c.is_elementary:
            return (c,)
        if c.shape != (1, 1):
            return super().factors(c)
        b = c.entries[0]
        return bipmat.factor_bipartition(
            Bipartition(_in_order_of_appearance(b.inputs), _in_order_of_appearance(b.outputs))
        )


def _unsorted_unions(asked: Object) -> Iterator[object]:
    """Yield the answers when Algorithm 1 joins blocks end to end, and does not sort the union."""
    if asked["op"] == "factor_bipartition":
        b = Bipartition.from_lists(asked["bipartition"])
        yield [
            [
                [[[a], [b_i]] for a in embedding_partition(sum(b.inputs[: k + 1], ()), b.inputs[k])]
                for b_i in embedding_partition(sum(b.outputs[k:], ()), b.outputs[k])
            ]
            for k in range(len(b))
        ]
    for c, right, reading in _plain_dimension(asked):
        # Which parts suffer depends on where a program uses Algorithm 1 and where Algorithm 2.
        wrong = definition_11.dimension(c, _UnsortedUnions(**vars(reading)))
        yield from (wrong, replace(right, entry=wrong.entry))
        if c.shape == (1, 1):
            yield right


class _IgnoringElementary(definition_11.Reading):
    """Definition 11, ignoring the elementary entries of a column that has others too.

    Their outputs are removed, after which they add nothing to the column dimension.
    """

    def pi(self, c: BPM) -> BPM:
        c = super().pi(c)
        if c.is_elementary:
            return c
        return Matrix([Bipartition(b.inputs, [[]]) if b.is_elementary else b] for b in c.entries)


def _mixed_column(asked: Object) -> Iterator[object]:
    """Yield the dimension with the column dimension of `_IgnoringElementary`."""
    for c, right, reading in _plain_dimension(asked):
        column = definition_11.column_dimension(c, _IgnoringElementary(**vars(reading)))
        yield replace(right, column=column)


def _printed_algorithm_3(asked: Object) -> Iterator[object]:
    """Yield the bipartition that is read from only the two ends of each factor's top row."""
    if asked["op"] == "recover_bipartition":
        top_rows = [factor.rows[0] for factor in read_factors(asked["factors"])]
        yield [[row[-1].input_set for row in top_rows], [row[0].output_set for row in top_rows]]


MISREADINGS = (
    Misreading(
        "no-pi",
        'The step "set C = π(C)" of Definition 11 is left out, as in the paper\'s printed numbers. '
        'Those are the right answers only to requests with "convention": "printed".',
        _wrong_option("convention", "definition", "printed"),
    ),
    Misreading(
        "convention-ignored",
        'π is applied even under "convention": "printed". Leave it out there, or reply "skipped".',
        _wrong_option("convention", "printed", "definition"),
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
        _wrong_option("tie_break", "first", "last"),
    ),
    Misreading(
        "tie-break-ignored",
        '"tie_break": "last" is ignored. Implement it, or reply "skipped" to it.',
        _wrong_option("tie_break", "last", "first"),
    ),
    Misreading(
        "left-factors-refactored",
        'Left factors are factored again. Section 6 does not; that is "full": true.',
        _wrong_option("full", False, True),
    ),
    Misreading(
        "full-ignored",
        '"full": true is ignored. Implement it, or reply "skipped" to it.',
        _wrong_option("full", True, False),
    ),
)
