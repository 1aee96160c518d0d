"""Ask each operation under each combination of its options, on every kind of input.

A *case* is an operation, a combination of options, a kind of input (plain, with products, or with
nested products), and whether that input is valid. The cases follow from `OPERATIONS`, and the
inputs come from `case_inputs.txt` and `invalid.py`. A test fails if a case has no input on which
its options matter.

A program may wrongly keep an option for the next request, above all after an error. So a question
that is invalid or sets an option gets a *follow-up*, whose answer that option would change.
"""

import json
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from itertools import chain, product

from bipmat import Bipartition, Matrix, factor_bipartition, factorize, is_plain, parse
from bipmat.conformance.generator import seeded
from bipmat.conformance.generator.products import matrix_of_nesting
from bipmat.conformance.protocol.jsonlines import Object
from bipmat.conformance.protocol.operations import (
    MATRIX_OPS,
    OPERATIONS,
    Questions,
    non_default_options,
    operation_of,
    option_words,
    question,
    result_of,
)

from .invalid import product_faults, simple_faults

_RANDOM_INPUTS = 10
"""How many random matrices of each nesting the corpus has beside the stored ones."""

_BEFORE_EVERY_FOLLOW_UP = (
    *("elementary/", "last-full/", "product-last/"),
    *("invalid/label-zero/", "invalid/short-row/", "invalid/too-few-rows/", "invalid/nested-gap/"),
)
"""Most questions get only their first follow-up. Those with these prefixes get each in turn."""


def case_questions() -> Questions:
    """Yield the questions of all cases, each directly before its follow-up."""
    inputs = dict(_stored_inputs())
    for nesting, number in product(range(3), range(_RANDOM_INPUTS)):
        name = f"random-{nesting}-{number}"
        inputs[name] = matrix_of_nesting(seeded(f"cases/{name}"), nesting).to_lists()
    groups = {name: valid_questions(matrix) for name, matrix in inputs.items()}
    for group, questions in {**groups, "invalid": invalid_questions()}.items():
        for name, asked in questions:
            yield from _with_follow_ups(f"{group}/{name}", asked)
    yield from _same_input_twice()


def _with_follow_ups(name: str, asked: Object) -> Questions:
    """Yield the question, and its follow-ups if it is invalid or sets an option."""
    yield name, asked
    if name.startswith("invalid/") or non_default_options(asked):
        first, *others = follow_ups(asked)
        yield follow_up(name, first)
        if name.startswith(_BEFORE_EVERY_FOLLOW_UP):
            for other in others:
                again = f"{name}/before-{other[0]}"
                yield again, asked
                yield follow_up(again, other)


def _same_input_twice() -> Questions:
    """Yield one input with options and then without, for a program that reuses its last answer."""
    for op, operation in OPERATIONS.items():
        for options in operation.option_choices()[1:]:
            asked = _first_changed_by(op, *options.items())
            name = f"same-input/{op}{suffix(options)}"
            yield name, {**asked, **options}
            yield f"{name}/then-{op}", asked


def valid_questions(matrix: object) -> Questions:
    """Yield a question for each operation that can take this matrix, under every option.

    The matrix is in JSON form, which can show what a `Matrix` cannot: a product of one factor.
    """
    c = Matrix.from_lists(matrix)
    questions = [(op, question(op, matrix)) for op in MATRIX_OPS]
    if is_plain(c):
        questions += bipartition_questions(c.entries[0])
    factor_lists = {
        "as-written": matrix["product"] if isinstance(matrix, dict) else [matrix],
        "factors": factorize(c),
        "factors-last-full": factorize(c, tie_break="last", full=True),
    }
    for name, factors in factor_lists.items():
        questions.append((f"{name}/multiply", question("multiply", factors)))
    return _with_every_option(questions)


def bipartition_questions(b: Bipartition) -> Questions:
    """Yield a question for each of Definition 6, Algorithm 1 and Algorithm 3."""
    yield "embedding_partition", question("embedding_partition", b.input_set, b.inputs[0])
    yield "factor_bipartition", question("factor_bipartition", b)
    yield "recover_bipartition", question("recover_bipartition", factor_bipartition(b))


def invalid_questions() -> Questions:
    """Yield each small invalid question under every option."""
    return _with_every_option(chain(simple_faults(), product_faults()))


def follow_ups(asked: Object) -> list[tuple[str, Object]]:
    """Return named questions whose answers would change if the options of `asked` were kept.

    The first has the same operation and no options. Then comes every other operation and
    combination of options that leaves one of those options at its default.
    """
    op, kept = str(asked["op"]), non_default_options(asked)
    found = {op: _first_changed_by(op, *kept.items())}
    for other, operation in OPERATIONS.items():
        for options in operation.option_choices():
            unset = [key for key in operation.options if key in kept and key not in options]
            if unset:
                name = other + suffix(options)
                found[name] = _first_changed_by(name, *((key, kept[key]) for key in unset))
    return list(found.items())


def follow_up(previous: str, chosen: tuple[str, Object]) -> tuple[str, Object]:
    """Return one of the `follow_ups` with a name and labels that depend on the previous name.

    With the same labels each time, a cache could give the right answer and hide the fault.
    """
    name, asked = f"{previous}/then-{chosen[0]}", chosen[1]
    draw = seeded(name)
    shift, step = draw(0, 99), draw(1, 9)
    arguments = {key: relabelled(asked[key], shift, step) for key in operation_of(asked).arguments}
    return name, {**asked, **arguments}


def relabelled(value: object, shift: int, step: int) -> object:
    """Return an argument in JSON form with each label x replaced by `shift + step * x`."""
    if isinstance(value, dict):
        return {"product": relabelled(value["product"], shift, step)}
    if isinstance(value, list):
        return [relabelled(member, shift, step) for member in value]
    return shift + step * value if isinstance(value, int) else value


def suffix(options: Object) -> str:
    """Return what the options add to the name of a question, such as "-last-full"."""
    return "".join(f"-{word}" for word in option_words(options))


def _with_every_option(questions: Iterable[tuple[str, Object]]) -> Questions:
    """Yield each question once for each combination of its operation's options."""
    for name, asked in questions:
        for options in operation_of(asked).option_choices():
            yield name + suffix(options), {**asked, **options}


@cache
def _stored_inputs() -> dict[str, object]:
    """Return the matrices of `case_inputs.txt` in JSON form, by their names."""
    lines = (files(__package__) / "case_inputs.txt").read_text().splitlines()
    pairs = (line.split(maxsplit=1) for line in lines if line and not line.startswith("#"))
    # The text notation always has a "/", and JSON here never does.
    return {
        name: parse(text).to_lists() if "/" in text else json.loads(text) for name, text in pairs
    }


@cache
def _first_changed_by(name: str, *options: tuple[str, object]) -> Object:
    """Return the first stored question of this name whose answer each of the options changes."""
    for matrix in _stored_inputs().values():
        for path, asked in valid_questions(matrix):
            if path.split("/")[-1] == name:
                right = result_of(asked)
                if all(result_of({**asked, key: value}) != right for key, value in options):
                    return asked
    raise LookupError(f"case_inputs.txt needs a matrix on which {dict(options)} changes {name}")
