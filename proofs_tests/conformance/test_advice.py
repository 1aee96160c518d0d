"""Advice needs strong evidence, and following it must not hide a wrong answer."""

import zlib
from functools import cache

import pytest

from bipmat.conformance.checker.judging import NoReplyError
from bipmat.conformance.checker.misreadings import MISREADINGS
from bipmat.conformance.checker.reports import Report
from bipmat.conformance.protocol.jsonlines import dumps
from bipmat.conformance.protocol.operations import result_of

from .support import check_and_diagnose, corpus


@cache
def tagged(tag, op):
    return [v for v in corpus() if tag in v.tags and op in (None, v.question["op"])]


def report(vectors, ask, max_failures=20):
    results = check_and_diagnose(vectors, ask, max_failures, shrinking_seconds=0)
    assert results.failures
    return Report(results, ["program"], {}, []).text()


def without_pi(share):
    """Return a program that leaves out π on about this share of all matrices."""

    def ask(request):
        faulty = zlib.crc32(dumps(request["matrix"]).encode()) % 100 < 100 * share
        return {"result": result_of({**request, "convention": "printed"} if faulty else request)}

    return ask


@pytest.mark.parametrize("max_failures", [1, 20])
@pytest.mark.parametrize("share", [0.5, 0.8, 1])
def test_a_misreading_is_named_only_if_no_right_answer_contradicts_it(share, max_failures):
    text = report(tagged("empty-biblocks", "dimension"), without_pi(share), max_failures)
    assert ("DIAGNOSIS no-pi" in text) == ("fits        no-pi" in text) == (share == 1)


def test_one_fit_is_too_little_evidence():
    vectors = [v for v in corpus() if v.id == "errata/pi-step/dimension"]
    assert "no-pi" not in report(vectors, without_pi(1))


def test_a_misreading_that_fits_few_of_the_wrong_answers_is_not_named():
    def ask(request):
        reply = without_pi(0.3)(request)
        return {"result": []} if reply["result"] == result_of(request) else reply

    assert "no-pi" not in report(tagged("empty-biblocks", "dimension"), ask)


def test_a_misreading_in_one_operation_is_said_to_be_in_that_one():
    def ask(request):
        ignored = {"tie_break": "first"} if request["op"] == "maximal_equalizer" else {}
        return {"result": result_of({**request, **ignored})}

    text = report(tagged("ties", None), ask, 5)
    assert "DIAGNOSIS tie-break-ignored" in text
    assert "that it would change in maximal_equalizer\n" in text


def test_no_misreading_is_met_with_a_flag_that_would_hide_it():
    assert not any("--" in misreading.advice for misreading in MISREADINGS)


def failing(vectors, count, reply):
    """Return a program that is right, except that the last `count` vectors get this reply."""
    replies = {v.id: v.expected for v in vectors} | {v.id: reply for v in vectors[-count:]}
    return lambda request: replies[request["id"]]


@pytest.mark.parametrize(
    ("asked", "failed", "advised"), [(12, 9, True), (12, 6, False), (2, 2, False)]
)
def test_skipping_invalid_input_is_advised_only_if_most_of_it_is_accepted(asked, failed, advised):
    vectors = tagged("invalid", "dimension")[:asked]
    assert (
        "--skip invalid" in report(vectors, failing(vectors, failed, {"result": []}))
    ) == advised


@pytest.mark.parametrize(
    ("reply", "advised"), [({"error": "no such option"}, True), ({"result": []}, False)]
)
def test_skipping_an_option_is_never_advised_for_wrong_answers(reply, advised):
    vectors = [v for v in tagged("ties", "maximal_equalizer") if "last" in v.tags]
    text = report(vectors, lambda _: reply)
    assert ('reply "skipped"' in text) == advised
    assert "--skip" not in text


@pytest.mark.parametrize("kind", ["wrong_answer", "rejected", "crash", "timeout"])
def test_only_a_time_out_is_put_down_to_size(kind):
    def ask(_):
        if kind in ("crash", "timeout"):
            raise NoReplyError(kind, "no reply")
        return {"result": []} if kind == "wrong_answer" else {"error": "too large"}

    vectors = [v for v in corpus() if v.id == "large/7-blocks/maximal_equalizer"]
    assert ("--skip large" in report(vectors, ask)) == (kind == "timeout")
