"""The screen that ends a run. Its last line says whether all is well."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from shlex import quote

from .claim import (
    BOUNDED,
    ERRATA,
    EXHAUSTIVE,
    INVARIANTS,
    PROOFS,
    PROVED,
    REFUTED,
    STRENGTHS,
    TESTED,
    VERIFY,
)
from .result import FAILED, NOT_RUN, SKIPPED, ClaimResult
from .table import describe

MOST_FAILED_TESTS_SHOWN = 10


@dataclass(frozen=True)
class SessionResult:
    """How a run of pytest came out. `passed`, `skipped` and `failed` leave the claims out."""

    command: str
    results: list[ClaimResult]
    passed: int
    skipped: int
    failed: list[str]
    is_whole: bool
    """Whether the command line asked for every test."""
    exit_status: int
    options: str
    """The options of pytest with which a failure can be repeated."""
    json_path: Path


def render(session):
    """Return the summary. It shows only the groups in which some claim was checked."""
    groups = {}
    for result in session.results:
        if result.claim.command == session.command:
            groups.setdefault(result.claim.group, []).append(result)
    groups = {
        title: results
        for title, results in groups.items()
        if any(result.outcome != NOT_RUN for result in results)
    }
    invariants, errata = groups.pop(INVARIANTS, []), groups.pop(ERRATA, [])
    strongest_first = sorted(groups.values(), key=_strongest)
    groups_and_titles = [
        line
        for results in strongest_first
        for line in (_group(results), *(_titled(r) for r in results if r.claim.title))
    ]
    paragraphs = [
        _section(f"{INVARIANTS} (proofs_tests/test_invariants.py)", map(_invariant, invariants)),
        _section("The claims by group (proofs_tests/claims/)", groups_and_titles),
        _section(f"{ERRATA}, each with a counterexample (docs/errata.md)", map(_erratum, errata)),
        f"{_what_the_other_command_adds(session)}\n"
        f"`{session.command} TABLE=1` prints each claim with its bounds. "
        f"They are also in {session.json_path}.",
        *(_failure(result, session) for result in session.results if result.outcome == FAILED),
        _section("Tests that FAILED", session.failed[:MOST_FAILED_TESTS_SHOWN]),
        verdict(session),
    ]
    return "\n\n".join(filter(None, paragraphs))


def verdict(session):
    """Return the last line. All is well only if all that has its tools ran and passed."""
    outcomes = [r.outcome for r in session.results if r.claim.command == session.command]
    if FAILED in outcomes or session.failed:
        failures = {"claim": outcomes.count(FAILED), "test": len(session.failed)}
        counts = [_count(number, noun) for noun, number in failures.items() if number]
        return f"NOT all is well: {' and '.join(counts)} failed."
    if session.exit_status:
        return f"NOT all is well: pytest stopped with exit status {session.exit_status:d}."
    tests = _count(session.passed, "other test")
    checked = len(outcomes) - outcomes.count(NOT_RUN) - outcomes.count(SKIPPED)
    if NOT_RUN in outcomes or not session.is_whole:
        return f"This run was partial: {checked} of {len(outcomes)} claims and {tests} passed."
    left_out = session.skipped + outcomes.count(SKIPPED)
    skipped = f" ({left_out} skipped, as listed above)" if left_out else ""
    claims = f"{checked} of {len(outcomes)}" if SKIPPED in outcomes else f"all {checked}"
    return f"All is well: {claims} claims and {tests} passed{skipped}."


def _section(heading, lines):
    indented = [f"  {line}" for line in lines]
    return "\n".join([heading, *indented]) if indented else ""


def _line(results, title, details, passed="ok"):
    outcomes = [result.outcome for result in results]
    status = next((each for each in (FAILED, NOT_RUN, SKIPPED) if each in outcomes), passed)
    if status in (NOT_RUN, SKIPPED) and set(outcomes) != {status}:
        status = "partial"
    return f"{status:<7}  {title:<34}  {details}".rstrip()


def _invariant(result):
    details = f"tested on {result.cases:,} distinct {result.evidence}" if result.cases else ""
    return _line([result], result.claim.title, details)


def _titled(result):
    """Return the line of a claim that has a title, and so is shown under its group."""
    details = f": {result.cases:,} {result.evidence}" if result.cases else ""
    return _line([result], f"- {result.claim.title}{details}", "")


def _erratum(result):
    return _line([result], f"{result.claim.title} ({result.claim.source})", "", "confirmed")


def _strongest(results):
    return min(STRENGTHS.index(result.claim.strength) for result in results)


def _group(results):
    counts = Counter(result.outcome for result in results)
    outcomes = filter(counts.get, (FAILED, PROVED, BOUNDED, EXHAUSTIVE, TESTED))
    parts = [f"{counts[each]} {each}".replace(EXHAUSTIVE, "exhaustive") for each in outcomes]
    if counts[REFUTED]:
        parts.append(_count(counts[REFUTED], "known limit"))
    cases = sum(result.cases or 0 for result in results)
    details = ", ".join(parts) + (f"; {cases:,} cases" if cases else "")
    return _line(results, results[0].claim.group, details)


def _what_the_other_command_adds(session):
    others = [r.claim for r in session.results if r.claim.command != session.command]
    if session.command == PROOFS:
        return f"`{VERIFY}` checks the other {len(others)} claims, the invariants among them."
    theorems = sum(claim.strength == PROVED for claim in others)
    return (
        f"`{PROOFS}` adds {theorems} theorems in Coq, "
        f"and {len(others) - theorems} claims that compare their model with the code."
    )


def _failure(result, session):
    command = f".venv/bin/pytest {session.options} {quote(result.failed_test)}"
    return f"FAILED {describe(result)}\n    To repeat it: {command}"


def _count(number, noun):
    return f"{number:,} {noun}" + ("" if number == 1 else "s")
