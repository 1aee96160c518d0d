"""The corpus alone catches plausible mistakes, shrinks them, and names those that it knows."""

import sys
from fnmatch import fnmatchcase
from functools import cache

import pytest

import bipmat
from bipmat.conformance.checker.selection import Selection
from bipmat.conformance.corpus.vectors import Vector
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.conformance.protocol.operations import result_of

from .faults import FAULTS, Correct
from .faults.products import WithProducts
from .support import ROOT, check, check_and_diagnose, corpus, run_check, store

MISREADINGS = [
    ("runs-of-dividers-collapse", "embedding_partition", None),
    ("last-empty-block-dropped", "embedding_partition", None),
    ("unsorted-unions", "factor_bipartition", "unsorted-unions"),
    ("embeds-in-all-inputs", "factor_bipartition", None),
    ("printed-recovery", "recover_bipartition", "printed-algorithm-3"),
    ("blocks-not-reversed", "transpose_rotation", None),
    ("not-transposed", "transpose_rotation", None),
    ("last-of-ties", "maximal_equalizer", "last-of-ties"),
    ("rows-only", "maximal_equalizer", None),
    ("columns-only", "maximal_equalizer", None),
    ("one-cut-is-enough", "maximal_equalizer", None),
    ("dividers-from-zero", "maximal_equalizer", None),
    ("sizes-for-sets", "maximal_equalizer", None),
    ("labels-sorted-as-text", "factorize", None),
    ("splits-at-the-last-divider", "factorize", None),
    ("stops-at-two-factors", "factorize", None),
    ("refactors-left-factors", "factorize", "left-factors-refactored"),
    ("no-pi", "dimension", "no-pi"),
    ("always-pi", "dimension", "convention-ignored"),
    ("column-by-rotation", "dimension", "column-by-rotation"),
    ("unsorted-unions", "dimension", "unsorted-unions"),
    ("mixed-column", "dimension", "mixed-column"),
    ("row-and-column-exchanged", "dimension", None),
    ("null-lines-count-less-one", "dimension", None),
    ("one-sided-entries-count", "dimension", None),
]

# Where in a default run each is caught. To ask the whole run of each would take minutes.
CAUGHT_IN = {
    "labels-in-a-mask": "big-labels/*/transpose_rotation",
    "key-of-digits": "lookalikes/digits*/dimension",
    "six-rounds": "chains/*/maximal_equalizer",
    "cuts-found-once": "left-factors/*/factorize",
    "left-factors-trusted": "errata/*/dimension",
    "null-lines-dropped": "ties/*/dimension",
    "unlabelled-lines-pooled": "paper/*/dimension",
    "sums-for-sets": "lookalikes/*/maximal_equalizer",
    "key-of-block-sizes": "long-lines/*/dimension",
    "embeddings-by-size": "lookalikes/*/factorize",
    "hash-for-key": "tiny/*/dimension",
    "order-of-neighbours": "invalid/*",
    "sets-by-their-ends": "invalid/*",
    "subtracting-comparator": "big-labels/*/factorize",
    "fourteen-digits": "big-labels/*/factorize",
    "boxed-labels": "big-labels/*/dimension",
    "hash-set-order": "labels-above-9/*/factorize",
    "dividers-in-a-word": "long-entries/*/maximal_equalizer",
    "work-list-in-a-word": "last-lines/*/maximal_equalizer",
    "counts-in-a-byte": "equal-lines/258/dimension",
    "short-dimensions": "long-sets/*/dimension",
    "thirty-two-factors": "many-factors/*/factorize",
    "line-buffer": "long-requests/*",
}


@cache
def by_default():
    return list(Selection().of(corpus()))


def asking(implementation):
    def ask(request):
        reply = implementation().answer(request)
        del reply["id"]
        return reply

    return ask


def test_every_fault_is_tried():
    """test_cases.py tries all those that offer products."""
    assert {name for name, _, _ in MISREADINGS} | CAUGHT_IN.keys() == {
        name for name, fault in FAULTS.items() if not issubclass(fault, WithProducts)
    }


def test_without_a_fault_it_passes(request):
    """The long lines are left to `--deep`."""
    deep = request.config.getoption("--deep")
    vectors = [
        v
        for v in by_default()
        if deep or ({"large", "cases"}.isdisjoint(v.tags) and len(dumps(v.question)) < 250)
    ]
    run = check(vectors, asking(Correct), 1)
    assert (run.failures, len(run.passed)) == ([], len(vectors))


@pytest.mark.parametrize(("name", "glob"), CAUGHT_IN.items(), ids=list(CAUGHT_IN))
def test_a_fault_is_caught_by_default(name, glob):
    vectors = (v for v in by_default() if fnmatchcase(v.id, glob))
    (failure,) = check(vectors, asking(FAULTS[name]), 1, shrinking_seconds=0).failures
    assert check([failure.vector], asking(Correct), 1).ok


@pytest.mark.parametrize("name", [name for name in FAULTS if hasattr(FAULTS[name], "witness")])
def test_a_fault_gets_its_own_witness_wrong(name):
    witness = FAULTS[name].witness
    asked = {key: value for key, value in witness.items() if key != "id"}
    try:
        vector = Vector(name, asked, {"result": result_of(asked)})
    except bipmat.InputError:
        vector = Vector(name, asked, {"error": "invalid"})
    assert check([vector], asking(Correct), 1).ok
    assert check([vector], asking(FAULTS[name]), 1, shrinking_seconds=0).failures


def test_a_fault_is_caught_over_the_protocol_too(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    options = (
        "--vectors",
        store(tmp_path, [v for v in corpus() if v.id == "big-labels/apart-64/transpose_rotation"]),
    )
    subject = sys.executable, "-m", f"{__package__}.faults", "labels-in-a-mask"
    status, out = run_check(capsys, *options, "--", *subject)
    assert status == 1
    assert "valid input rejected: transpose_rotation (Definition 12), shrunk" in out


def test_a_large_witness_shrinks_to_the_bound():
    def ask(request):
        return {"result": result_of(request) if len(request["matrix"]) <= 20 else []}

    vectors = [v for v in corpus() if v.id == "unlike-lines/130/transpose_rotation"]
    (failure,) = check(vectors, ask, 0).failures
    assert failure.witness.question["matrix"] == [[[[[]], [[]]]]] * 21


@cache
def short_vectors(op):
    """The largest matrices, and these groups, would add only time."""
    unwanted = {"extension", "invalid", "cells", "big-labels", "lookalikes", "relabelled", "cases"}
    return [
        v
        for v in by_default()
        if v.question["op"] == op and unwanted.isdisjoint(v.tags) and len(v.to_line()) < 600
    ]


@pytest.mark.parametrize(("name", "op", "misreading"), MISREADINGS)
def test_a_misreading_is_caught_shrunk_and_diagnosed(name, op, misreading):
    ask = asking(FAULTS[name])
    run = check_and_diagnose(short_vectors(op), ask, 2 if misreading else 3)
    assert run.failures
    named = [d.misreading.name for d in run.diagnoses]
    assert named == ([misreading] if misreading else [])
    for failure in run.failures:
        witness = failure.witness
        assert ask(witness.question) == failure.reply != witness.expected
        assert witness.expected == asking(Correct)(witness.question)
        assert len(witness.confirmed_by) >= 2
    assert min(len(dumps(failure.witness.question)) for failure in run.failures) < 150


@pytest.mark.parametrize(
    ("option", "tag", "misreading"),
    [("tie_break", "last", "tie-break-ignored"), ("full", "full", "full-ignored")],
)
def test_an_ignored_option_is_named(option, tag, misreading):
    def ask(request):
        return {"result": result_of({k: v for k, v in request.items() if k != option})}

    run = check_and_diagnose([v for v in corpus() if tag in v.tags], ask, 3)
    assert [d.misreading.name for d in run.diagnoses] == [misreading]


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
        assert c.nesting == 1
        assert len(str(c)) <= len("(0/0 0/0; 0/0 0/0)(0/1 0/0; 0/1 0/0)")


def test_multiply_shrinks():
    def ask(request):
        return {"result": result_of(request) if len(request["factors"]) < 2 else []}

    vectors = [v for v in corpus() if v.id == "paper/example-15/multiply"]
    (failure,) = check(vectors, ask, 0).failures
    assert failure.witness.question["factors"] == [bipmat.parse("0/0").to_lists()] * 2
