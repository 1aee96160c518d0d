"""Generate the questions of `bipmat check --fuzz`: the cases of `cases.py`, on fresh input."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bipmat import transpose_rotation
from bipmat.conformance.generator import Draw, Generator, seeded
from bipmat.conformance.generator.families import FAMILIES
from bipmat.conformance.generator.products import matrix_of_nesting
from bipmat.conformance.protocol.jsonlines import Object
from bipmat.conformance.protocol.operations import OPERATIONS, non_default_options, operation_of

from .cases import (
    bipartition_questions,
    follow_up,
    follow_ups,
    invalid_questions,
    relabelled,
    valid_questions,
)
from .vectors import needs_products

_BOUNDS = (
    *(2**k for k in (4, 5, 6, 7, 8, 15, 16, 24, 31, 32)),
    *(10**k for k in (2, 3, 4, 5, 6, 9, 14)),
)
"""Values at which a bit mask or a number type overflows, or a language changes how it prints."""


class UnansweredVector(NamedTuple):
    """A generated question. `unconfirmed` takes these three fields, and adds the answer."""

    id: str
    question: Object
    tags: tuple[str, ...]


def fuzz(rounds: int, seed: int, generalized: bool) -> Iterator[UnansweredVector]:
    """Yield the questions of so many rounds. No round depends on those before it.

    A round asks every case of a plain matrix and, if `generalized`, of one with products. It does
    the same for a large matrix or one with big labels, and gives each operation an invalid input.
    A question that is invalid or sets an option is followed by one of its follow-ups.
    """

    def wanted(questions: Iterable[tuple[str, Object]]) -> list[tuple[str, Object]]:
        return [(name, q) for name, q in questions if generalized or not needs_products(q)]

    invalid = wanted(invalid_questions())
    invalid_by_op = [[(name, q) for name, q in invalid if q["op"] == op] for op in OPERATIONS]
    for number in range(rounds):
        draw = seeded(prefix := f"fuzz/{seed}-{number}")
        group, large = _family_member(draw, number // 2) if number % 2 else _big_labels(draw)
        parts = {
            "plain": valid_questions(matrix_of_nesting(draw, 0).to_lists()),
            "bipartitions": bipartition_questions(
                Generator(draw, max_blocks=5, max_labels=5).bipartition()
            ),
            group: valid_questions(large),
            "invalid": (pool[draw(0, len(pool) - 1)] for pool in invalid_by_op if pool),
        }
        if generalized:
            parts["products"] = valid_questions(matrix_of_nesting(draw, 1 + number % 2).to_lists())
        for tag, questions in parts.items():
            for name, asked in wanted(questions):
                full_name = f"{prefix}/{tag}/{name}"
                seeks_cuts = "tie_break" in operation_of(asked).options
                size = ("large",) if tag in FAMILIES and seeks_cuts else ()
                yield UnansweredVector(full_name, asked, ("fuzz", tag, *size))
                if tag == "invalid" or non_default_options(asked):
                    choices = wanted(follow_ups(asked))
                    chosen = choices[draw(0, len(choices) - 1)]
                    yield UnansweredVector(*follow_up(full_name, chosen), ("fuzz",))


def _family_member(draw: Draw, turn: int) -> tuple[str, object]:
    """Return the tag of the family whose turn it is, and one of its matrices in JSON form."""
    family = list(FAMILIES)[turn % len(FAMILIES)]
    make, least, most = FAMILIES[family]
    c = make(draw, draw(least, most))
    return family, (transpose_rotation(c) if draw(0, 1) else c).to_lists()


def _big_labels(draw: Draw) -> tuple[str, object]:
    """Return the tag `big-labels`, and a small matrix with such labels in JSON form."""
    matrix, bound = Generator(draw).matrix().to_lists(), _BOUNDS[draw(0, len(_BOUNDS) - 1)]
    # The labels either lie on both sides of the bound, or are all equal modulo it.
    shift, step = (bound - 3, 1) if draw(0, 1) else (1 - bound, bound)
    return "big-labels", relabelled(matrix, shift, step)
