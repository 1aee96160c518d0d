"""The corpus alone catches plausible mistakes, shrinks them, and names those that it knows."""

import pytest

import bipmat
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.conformance.protocol.operations import result_of

from .flawed import Implementation
from .support import check, corpus

FLAWS = [
    ("runs of dividers collapse", "embedding_partition", None),
    ("last empty block dropped", "embedding_partition", None),
    ("unsorted unions", "factor_bipartition", "unsorted-unions"),
    ("embeds in all inputs", "factor_bipartition", None),
    ("printed Algorithm 3", "recover_bipartition", "printed-algorithm-3"),
    ("blocks not reversed", "transpose_rotation", None),
    ("not transposed", "transpose_rotation", None),
    ("last of ties", "maximal_equalizer", "last-of-ties"),
    ("rows only", "maximal_equalizer", None),
    ("columns only", "maximal_equalizer", None),
    ("one cut is enough", "maximal_equalizer", None),
    ("dividers count from 0", "maximal_equalizer", None),
    ("compares sizes, not sets", "maximal_equalizer", None),
    ("labels sorted as text", "factorize", None),
    ("splits at the last divider", "factorize", None),
    ("stops at two factors", "factorize", None),
    ("refactors left factors", "factorize", "left-factors-refactored"),
    ("no pi", "dimension", "no-pi"),
    ("always pi", "dimension", "convention-ignored"),
    ("column by rotation", "dimension", "column-by-rotation"),
    ("unsorted unions", "dimension", "unsorted-unions"),
    ("mixed column", "dimension", "mixed-column"),
    ("row and column exchanged", "dimension", None),
    ("null lines count -1", "dimension", None),
    ("one-sided entries count", "dimension", None),
]


def of_the_paper():
    return [v for v in corpus()[:3291] if not {"extension", "invalid"} & set(v.tags)]


def test_without_a_flaw_it_passes():
    run = check(of_the_paper(), Implementation().ask, 1)
    assert run.failures == []
    assert len(run.passed) > 2000


@pytest.mark.parametrize(("flaw", "op", "misreading"), FLAWS)
def test_a_flaw_is_caught_shrunk_and_diagnosed(flaw, op, misreading):
    ask = Implementation(flaw).ask
    # The largest matrices would add only time.
    vectors = [v for v in of_the_paper() if v.question["op"] == op and len(v.to_line()) < 600]
    run = check(vectors, ask, 2 if misreading else 3)
    assert run.failures
    named = [d.misreading.name for d in run.diagnoses]
    # So few failures may leave two misreadings that fit equally well.
    assert misreading in named[:2] if misreading else not named
    for failure in run.failures:
        witness = failure.witness
        assert ask(witness.question) == failure.reply != witness.expected
        assert witness.expected == Implementation().ask(witness.question)
        assert len(witness.confirmed_by) >= 2
    assert min(len(dumps(failure.witness.question)) for failure in run.failures) < 150


@pytest.mark.parametrize(
    ("option", "tag", "misreading"),
    [("tie_break", "last", "tie-break-ignored"), ("full", "full", "full-ignored")],
)
def test_an_ignored_option_is_named(option, tag, misreading):
    def ask(request):
        return {"result": result_of({k: v for k, v in request.items() if k != option})}

    run = check([v for v in corpus() if tag in v.tags], ask, 3)
    assert misreading in [d.misreading.name for d in run.diagnoses]


def test_accepting_invalid_input_is_caught_and_any_error_rejects_it():
    invalid = [v for v in corpus() if "invalid" in v.tags]
    assert {f.kind for f in check(invalid, lambda _: {"result": []}, 0).failures} == {"accepted"}
    assert check(invalid, lambda _: {"error": "no"}, 0).ok


def test_products_shrink_to_small_products():
    def ask(request):
        c = bipmat.Matrix.from_lists(request["matrix"])
        return {"result": [] if c.nesting and c.input_set else result_of(request)}

    vectors = [v for v in corpus() if v.id.startswith("generalized/") and "transpose" in v.id]
    failures = check(vectors, ask, 0).failures
    assert len(failures) > 10
    for failure in failures:
        c = bipmat.Matrix.from_lists(failure.witness.question["matrix"])
        assert (c.nesting, c.input_set, c.output_set) == (1, (1,), ())
        assert len(str(c)) <= len("0/1 [(0/0)(0/0)]")


def test_multiply_shrinks():
    def ask(request):
        return {"result": result_of(request) if len(request["factors"]) < 2 else []}

    vectors = [v for v in corpus() if v.id == "paper/example-15/multiply"]
    (failure,) = check(vectors, ask, 0).failures
    assert failure.witness.question["factors"] == [bipmat.parse("0/0").to_lists()] * 2
