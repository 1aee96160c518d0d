"""The whole table, which gives each claim that was checked with its sentence and its evidence."""

from itertools import groupby
from textwrap import fill

from .claim import REFUTED, TESTED
from .result import FAILED, NOT_RUN, SKIPPED

WIDTH = 100


def render(results):
    checked = [result for result in results if result.outcome not in (NOT_RUN, SKIPPED)]
    paragraphs = []
    for group, members in groupby(checked, lambda result: result.claim.group):
        paragraphs += [f"{group}\n{'-' * len(group)}", *map(describe, members)]
    return "\n\n".join(paragraphs)


def describe(result):
    """Return one claim in full. A witness stays on one line, so that it can be copied."""
    claim = result.claim
    lines = [f"{claim.id} ({claim.source}; {result.seconds:.1f} s)"]
    for text in claim.statement, _evidence(result):
        lines.append(fill(text, WIDTH, initial_indent="    ", subsequent_indent="    "))
    return "\n".join(lines + [f"    {line}" for line in result.failure])


def _evidence(result):
    if result.outcome == FAILED:
        return f"FAILED, though recorded as {result.claim.strength}."
    if result.outcome == REFUTED:
        return f"False, as recorded: {result.evidence}"
    if result.outcome == TESTED:
        shares = ", ".join(f"{n / result.examined:.0%} {kind}" for kind, n in result.kinds.items())
        among = shares and f" (among {result.examined:,} of them, {shares})"
        return f"Tested on {result.cases:,} {result.evidence}{among}"
    cases = f"{result.cases:,} " if result.cases else ""
    return f"{result.outcome.capitalize()}: {cases}{result.evidence}"
