"""Generate the questions of `bipmat check --fuzz`: the cases of `cases.py`, on fresh input."""

from collections.abc import Iterable, Iterator
from itertools import chain

from bipmat import transpose_rotation
from bipmat.conformance.generator import Draw, Generator, seeded
from bipmat.conformance.generator.families import FAMILIES
from bipmat.conformance.generator.products import matrix_of_nesting
from bipmat.conformance.generator.relabelling import BOUNDS, across, apart
from bipmat.conformance.protocol.jsonlines import Object
from bipmat.conformance.protocol.operations import OPERATIONS, non_default_options

from .cases import follow_up, follow_ups, invalid_questions, valid_questions
from .contents import UnansweredVector, size_tags
from .questions import Questions, bipartition_questions, paper_questions, prefixed
from .sizes import family_questions
from .vectors import needs_products


def fuzz(rounds: int, seed: int, generalized: bool) -> Iterator[UnansweredVector]:
    """Yield the questions of so many rounds. No round depends on those before it.

    A round asks every case of a plain matrix and, if `generalized`, of one with products. It also
    asks about one large input, and gives each operation an invalid one. A question that is invalid
    or sets an option is followed by one of its follow-ups, drawn at random.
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
            "bipartitions": bipartition_questions(Generator(draw, 1, 1, 5, 5).bipartition()),
            group: large,
            "invalid": (pool[draw(0, len(pool) - 1)] for pool in invalid_by_op if pool),
        }
        if generalized:
            parts["products"] = valid_questions(matrix_of_nesting(draw, 1 + number % 2).to_lists())
        for tag, questions in parts.items():
            for name, asked in wanted(prefixed(f"{prefix}/{tag}", questions)):
                sizes = size_tags(asked) if tag == group else ()
                yield UnansweredVector(name, asked, ("fuzz", tag, *sizes))
                if tag == "invalid" or non_default_options(asked):
                    choices = wanted(follow_ups(asked))
                    chosen = choices[draw(0, len(choices) - 1)]
                    yield UnansweredVector(*follow_up(name, chosen), ("fuzz",))


def _family_member(draw: Draw, turn: int) -> tuple[str, Questions]:
    """Return the family whose turn it is, and questions on one of its smaller matrices."""
    family = list(FAMILIES)[turn % len(FAMILIES)]
    make, sizes = FAMILIES[family]
    size = draw(sizes[0], max(sizes[:4]))
    c = make(draw, size)
    return family, family_questions(family, size, transpose_rotation(c) if draw(0, 1) else c)


def _big_labels(draw: Draw) -> tuple[str, Questions]:
    """Return the tag `big-labels`, and questions on a small matrix with such labels."""
    relabel = across if draw(0, 1) else apart
    c = relabel(Generator(draw).matrix(), BOUNDS[draw(0, len(BOUNDS) - 1)])
    return "big-labels", chain(paper_questions(c), bipartition_questions(c.entries[0]))
