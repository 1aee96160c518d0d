"""A right answer in the wrong shape is shown as JSON, once, with its likely cause."""

import pytest

from bipmat.conformance.checker.reports import Report
from bipmat.conformance.protocol.operations import result_of

from .support import check, corpus


def written_by(quirk, value):
    if isinstance(value, dict):
        return quirk({key: written_by(quirk, member) for key, member in value.items()})
    return quirk([written_by(quirk, x) for x in value] if isinstance(value, list) else value)


def text(op, quirk):
    def ask(request):
        return {"result": written_by(quirk, result_of(request))}

    vectors = [v for v in corpus() if "errata" in v.tags and v.question["op"] == op]
    return Report(check(vectors, ask, 3), ["subject"], {}, []).text()


def unboxing(value):
    return value[0] if isinstance(value, list) and [*map(type, value)] == [int] else value


@pytest.mark.parametrize(
    ("op", "quirk", "words"),
    [
        ("transpose_rotation", unboxing, "auto_unbox"),
        ("maximal_equalizer", unboxing, "auto_unbox"),
        ("factorize", lambda x: None if x == [] else x, "as Go does"),
        ("factorize", lambda x: {} if x == [] else x, "as Lua does"),
        ("dimension", lambda x: [x] if isinstance(x, int) else x, "unbox()"),
        ("dimension", lambda x: x["total"] if isinstance(x, dict) else x, '"row", "column"'),
        ("factorize", lambda x: str(x) if isinstance(x, int) else x, "written as text"),
    ],
)
def test_the_cause_is_named_once(op, quirk, words):
    report = text(op, quirk)
    assert (report.count("FAIL "), report.count(words)) == (1, 1)


def test_both_answers_are_json_and_the_first_difference_is_pointed_at():
    lines = text("transpose_rotation", unboxing).splitlines()
    assert lines[2:6] == [
        "  matrix      0/1",
        "  expected    [[[[[]],[[1]]]]]",
        "  got         [[[[[]],1]]]",
        "  differs     at result[0][0][1]: expected [[1]], got 1",
    ]


def test_a_wrong_value_of_the_right_shape_gets_no_such_cause():
    assert "likely" not in text("dimension", lambda x: x + 1 if isinstance(x, int) else x)
