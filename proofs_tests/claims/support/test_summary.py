"""The summary says that all is well only when it is."""

from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from .. import all_claims
from . import summary, table
from .claim import ERRATA, INVARIANTS, PROOFS, VERIFY
from .result import FAILED, NOT_RUN, SKIPPED, ClaimResult, result_of


def green(command=VERIFY):
    results = [
        ClaimResult(claim, claim.strength, 1.0, 100, "matrices")
        if claim.command == command
        else ClaimResult(claim, NOT_RUN)
        for claim in all_claims()
    ]
    return summary.SessionResult(command, results, 9, 0, [], True, 0, "--seed 0", Path("a.json"))


def with_first_claim(outcome, **fields):
    first, *others = green().results
    return replace(green(), results=[ClaimResult(first.claim, outcome, **fields), *others])


@pytest.mark.parametrize("command", [VERIFY, PROOFS])
def test_a_green_run_fits_one_screen_and_looks_green(command):
    text = summary.render(green(command))
    lines = text.splitlines()
    assert len(lines) <= 40
    assert max(map(len, lines)) <= table.WIDTH
    assert lines[-1].startswith("All is well")
    assert not [word for word in ("FAILED", "refuted", "not run", "partial") if word in text]


def test_duality_and_recovery_come_first():
    lines = summary.render(green()).splitlines()
    assert "duality" in lines[1]
    assert "Recovery" in lines[2]


def test_a_claim_with_a_title_is_shown_under_its_group():
    lines = summary.render(green()).splitlines()
    [k] = [k for k, line in enumerate(lines) if "the polytopes' cells" in line]
    assert (
        lines[k + 1] == "  ok       - The paper is right if no factor is decomposable: 100 matrices"
    )


def test_invariants_and_errata_have_titles():
    assert all(claim.title for claim in all_claims() if claim.group in (INVARIANTS, ERRATA))


@pytest.mark.parametrize(
    ("session", "verdict"),
    [
        (with_first_claim(FAILED), "NOT all is well: 1 claim failed."),
        (replace(green(), failed=["a", "b"]), "NOT all is well: 2 tests failed."),
        (replace(green(), exit_status=2), "NOT all is well: pytest stopped"),
        (with_first_claim(NOT_RUN), "This run was partial"),
        (replace(green(), is_whole=False), "This run was partial"),
    ],
)
def test_the_last_line_tells_of_anything_amiss(session, verdict):
    assert summary.render(session).splitlines()[-1].startswith(verdict)


def test_the_last_line_counts_skipped_tests():
    assert "3 skipped" in summary.verdict(replace(green(), skipped=3))


def test_a_claim_without_its_tool_is_counted_as_skipped():
    report = SimpleNamespace(passed=False, failed=False, duration=0)
    assert result_of(all_claims()[0], [report]).outcome == SKIPPED
    _, line, *_, verdict = summary.render(replace(with_first_claim(SKIPPED), skipped=3)).split("\n")
    total = sum(claim.command == VERIFY for claim in all_claims())
    assert line.split()[0] == "skipped"
    assert verdict.startswith(f"All is well: {total - 1} of {total} claims")
    assert "4 skipped" in verdict


def test_a_failing_claim_is_printed_in_full():
    session = with_first_claim(FAILED, failure=("Witness: 0/1", "Error"), failed_test="a.py::b")
    text = " ".join(summary.render(session).split())
    assert session.results[0].claim.statement in text
    assert "Witness: 0/1 Error To repeat it: .venv/bin/pytest --seed 0 a.py::b" in text


def test_nothing_is_called_proved_that_did_not_run():
    results = [ClaimResult(claim, NOT_RUN) for claim in all_claims()]
    text = summary.render(replace(green(), results=results)) + table.render(results)
    assert "proved" not in text.lower()


def test_the_table_has_every_claim_that_was_checked():
    text = " ".join(table.render(green().results).split())
    for claim in all_claims():
        assert (f"{claim.id} ({claim.source}" in text) == (claim.command == VERIFY)


def test_a_claim_passes_only_if_every_shard_does():
    claim = replace(all_claims()[0], shards=2)
    evidence = {"text": "matrices", "cases": 5, "kinds": {"tied": 2}, "examined": 3}
    passed, failed = (
        SimpleNamespace(
            passed=ok, failed=not ok, duration=1, nodeid="", user_properties={"evidence": evidence}
        )
        for ok in (True, False)
    )
    assert result_of(claim, [passed]).outcome == NOT_RUN
    assert result_of(claim, [passed, failed]).outcome == FAILED
    assert result_of(claim, [passed, passed]).to_dict() == {
        "id": claim.id,
        "statement": claim.statement,
        "source": claim.source,
        "recorded": "tested",
        "outcome": "tested",
        "cases": 10,
        "evidence": "matrices",
        "kinds": {"tied": 4},
        "examined": 6,
        "command": "make verify",
        "seconds": 2,
    }
